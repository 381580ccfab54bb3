//! The encrypted workspace on disk: its key, database, files and audit chain.
//!
//! Nothing here speaks HTTP or knows what a provider is. `docs/formats.md` specifies every byte
//! that this crate writes.

mod audit;
mod database;
mod error;
mod files;
mod key;
pub mod keychain;
mod manifest;
mod vault;

pub use audit::{Actor, ChainFault, ChainReport, Change};
pub use error::{Error, Result};
pub use files::{FileStore, FileWriter, write_atomically};
pub use key::WorkspaceKey;
pub use manifest::{Kind, Manifest};
pub use vault::{Revision, Vault};
