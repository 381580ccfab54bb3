//! The archive: importing, finding, showing and giving back documents.

mod catalogue;
mod digest;
mod errors;
pub(crate) mod fingerprint;
mod import;
mod index;
mod intake;
mod kind;
mod original;
mod photo;
pub(crate) mod walk;

pub use catalogue::{Detail, Listing, Query, detail, find, list};
pub(crate) use catalogue::{by_digest, by_id, by_sha256};
pub(crate) use digest::{Digester, read_through, sha256_of};
pub use digest::{Digests, hash_file};
pub use import::{Imported, ImportedFile, Outcome, archive_one, import};
pub(crate) use index::MAX_READER_BYTES;
pub use index::{TextState, count_unread, index_imported, index_pending, index_protected};
pub(crate) use intake::{archive, archive_received};
pub use kind::DocumentKind;
pub use original::{Preview, preview, save_original};
pub(crate) use original::{outside, write_out};
pub(crate) use photo::read_photo;
use serde::Serialize;
use ts_rs::TS;
pub(crate) use walk::read_whole;

use crate::{Origin, Text, Time};

/// An archived file. Its bytes never change.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Document {
    /// The SHA-256 of its bytes.
    pub sha256: String,
    /// The SHA-256 of its base64 text, which is what AGETIC's ledger holds for a PDF.
    pub agetic_hash: String,
    /// PDF or JSON.
    pub kind: DocumentKind,
    /// The name it was first imported under.
    pub name: String,
    /// In bytes.
    pub size: u64,
    /// Whether its text can be searched.
    pub text_state: TextState,
    /// Why its text cannot be searched, if it cannot.
    pub not_searchable: Option<Text>,
    /// When it was first imported.
    pub imported_at: Time,
    /// Where its approvals on record come from; the most real, if they differ. Absent if it has none.
    pub approved_in: Option<Origin>,
    /// The passage that matched a search.
    pub snippet: Option<String>,
}
