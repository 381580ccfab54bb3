//! Evidence packs: a signed BagIt bag in a ZIP, for people who have no Cotejo. `docs/formats.md` specifies it.

mod bag;
mod certificate;
mod container;
mod export;
mod facts;
mod index;
mod messages;
mod names;
mod pack;
mod packer;
mod page;
mod readme;
mod refusals;
mod seal;
mod selection;

pub use export::{Exported, export, file_name};
pub use pack::{About, Pack, Trust, read_key, tidy_key};
pub use selection::{Selection, Size, size};

use crate::{Result, Workspace};

/// The public half of the key that signs this workspace's evidence, as minisign writes it.
pub fn public_key(workspace: &Workspace) -> Result<String> {
    Ok(workspace.vault().signer()?.public_key().to_string())
}
