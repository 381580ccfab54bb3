//! The encrypted workspace on disk: its key, database, files, audit chain and backups.
//!
//! Nothing here speaks HTTP or knows what a provider is. `docs/formats.md` specifies every byte
//! that this crate writes.

mod audit;
mod backup;
mod chain;
mod checkpoint;
mod database;
mod disk;
mod error;
mod files;
mod format;
mod key;
pub mod keychain;
mod manifest;
mod signing;
mod vault;

pub use audit::{Actor, Change, Entry};
pub use backup::{Backup, Copied, Watcher};
pub use chain::{ChainFault, ChainReport};
pub use checkpoint::{Checkpoint, Position};
pub use disk::write_atomically;
pub use error::{Error, Result};
pub use files::{FileStore, FileWriter, StagedFile};
pub use format::is_later_format;
pub use key::WorkspaceKey;
pub use manifest::{Kind, Manifest};
pub use signing::{PublicKey, Signer};
pub use vault::{Revision, Vault};
