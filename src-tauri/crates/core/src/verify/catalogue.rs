//! What files are verified against: a workspace or an evidence pack.

use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use rusqlite::params;

use super::Expected;
use crate::{
    Result, Workspace,
    approvals::{self, Approval},
    documents::{self, Document, fingerprint},
    sql,
};

/// Documents are named by their `sha256` throughout.
pub(crate) trait Catalogue: Sync {
    /// A folder that is not to be verified, since it is the catalogue's own.
    fn home(&self) -> Option<&Path>;
    fn find(&self, sha256: &str) -> Result<(Option<Document>, Vec<Approval>)>;
    /// By a digest of any kind.
    fn known_by_digest(&self, digest: &str) -> Result<Option<String>>;
    fn known_by_transaction(&self, id: &str) -> Result<Option<String>>;
    /// The sizes under `size` of the documents that may start as a file does, ascending.
    fn shorter_lengths(&self, head_sha256: Option<&str>, size: u64) -> Result<Vec<i64>>;
    fn imported_from(&self, path_key: &str) -> Result<Vec<String>>;
    fn with_pdf_id(&self, id: &str) -> Result<Vec<String>>;
    fn original(&self, sha256: &str) -> Result<Vec<u8>>;
    /// The documents that `folders` should hold. With no folders, that is all of them.
    fn expected_in(&self, folders: &[PathBuf]) -> Result<(Expected, Vec<String>)>;
}

impl Catalogue for Workspace {
    fn home(&self) -> Option<&Path> {
        Some(Self::home(self))
    }

    fn find(&self, sha256: &str) -> Result<(Option<Document>, Vec<Approval>)> {
        self.read(|db| Ok((documents::by_sha256(db, sha256)?, approvals::of_document(db, sha256)?)))
    }

    fn known_by_digest(&self, digest: &str) -> Result<Option<String>> {
        self.read(|db| match documents::by_digest(db, digest)? {
            Some(document) => Ok(Some(document.sha256)),
            None => Ok(approvals::of_digest(db, digest)?.pop().map(|approval| approval.sha256)),
        })
    }

    fn known_by_transaction(&self, id: &str) -> Result<Option<String>> {
        Ok(self.read(|db| approvals::of_transaction(db, id))?.pop().map(|approval| approval.sha256))
    }

    fn shorter_lengths(&self, head_sha256: Option<&str>, size: u64) -> Result<Vec<i64>> {
        let query = "SELECT DISTINCT size FROM documents WHERE (head_sha256 = ?1 OR head_sha256 IS NULL) AND size < ?2 ORDER BY size";
        self.read(|db| sql::column(db, query, params![head_sha256, size.cast_signed()]))
    }

    fn imported_from(&self, path_key: &str) -> Result<Vec<String>> {
        self.read(|db| {
            sql::column(db, "SELECT sha256 FROM document_paths WHERE path = ? ORDER BY seen_at", [path_key])
        })
    }

    fn with_pdf_id(&self, id: &str) -> Result<Vec<String>> {
        self.read(|db| sql::column(db, "SELECT sha256 FROM documents WHERE pdf_id = ? ORDER BY id", [id]))
    }

    fn original(&self, sha256: &str) -> Result<Vec<u8>> {
        Ok(self.files().get(sha256)?)
    }

    fn expected_in(&self, folders: &[PathBuf]) -> Result<(Expected, Vec<String>)> {
        let prefix = |folder: &PathBuf| {
            format!("{}{MAIN_SEPARATOR}", fingerprint::path_key(folder).trim_end_matches(MAIN_SEPARATOR))
        };
        let prefixes = sql::Json(folders.iter().map(prefix).collect::<Vec<_>>());
        let from_there = "SELECT sha256 FROM documents WHERE sha256 IN (
                              SELECT sha256 FROM document_paths, json_each(?) WHERE substr(document_paths.path, 1, length(value)) = value)
                          ORDER BY id";
        self.read(|db| match sql::column(db, from_there, [prefixes])? {
            none if none.is_empty() => {
                Ok((Expected::Archive, sql::column(db, "SELECT sha256 FROM documents ORDER BY id", [])?))
            }
            some => Ok((Expected::Folder, some)),
        })
    }
}
