//! A workspace as one file: a tar archive inside an `age` stream, which stock tools unpack into a workspace.
//!
//! Its first member lists the others with their sizes. A reader can so step over a damaged stretch.

mod read;
mod write;

use jiff::Timestamp;
pub use read::Backup;
use serde::{Deserialize, Serialize};

use crate::Manifest;

const FORMAT: u32 = 1;
const CONTENTS: &str = "backup.json";
const TAR_BLOCK: u64 = 512;

/// What a backup holds, after its manifest and its database, in order.
#[derive(Debug, Serialize, Deserialize)]
struct Contents {
    format: u32,
    created_at: Timestamp,
    workspace: Manifest,
    manifest_size: u64,
    database_size: u64,
    files: Vec<Member>,
    /// Files that the database names and the workspace did not have.
    missing: Vec<String>,
}

#[derive(Debug, Serialize, Deserialize)]
struct Member {
    sha256: String,
    size: u64,
}

/// How a backup or a restore went.
#[derive(Debug)]
pub struct Copied {
    /// When the backup was made.
    pub created_at: Timestamp,
    /// How many files are whole.
    pub files: u64,
    /// The digests of those that are not.
    pub damaged: Vec<String>,
}

/// Follows a backup or a restore, and may stop it.
pub trait Watcher {
    /// A pass over this many files starts.
    fn begin(&self, files: usize);
    /// One is done. `false` stops the work.
    fn step(&self) -> bool;
}

/// A member's header and padded content.
fn space_for(size: u64) -> u64 {
    size.div_ceil(TAR_BLOCK).saturating_add(1).saturating_mul(TAR_BLOCK)
}
