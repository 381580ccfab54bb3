//! What files are verified against: a workspace or an evidence pack.

use std::{
    collections::BTreeSet,
    path::{MAIN_SEPARATOR, Path, PathBuf},
};

use rusqlite::{Connection, params};
use unicode_normalization::UnicodeNormalization;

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
    /// As [`Self::find`] for each, in order.
    fn find_all(&self, digests: &[&str]) -> Result<Vec<(Option<Document>, Vec<Approval>)>> {
        digests.iter().map(|sha256| self.find(sha256)).collect()
    }
    /// The case that has these bytes as a photograph or an attachment, and their name there.
    fn case_file(&self, sha256: &str) -> Result<Option<(u32, String)>>;
    /// By a digest of any kind.
    fn known_by_digest(&self, digest: &str) -> Result<Option<String>>;
    fn known_by_transaction(&self, id: &str) -> Result<Option<String>>;
    /// The sizes under `size` of the documents that may start as a file does, ascending.
    fn shorter_lengths(&self, head_sha256: Option<&str>, size: u64) -> Result<Vec<i64>>;
    fn imported_from(&self, path_key: &str) -> Result<Vec<String>>;
    fn with_pdf_id(&self, id: &str) -> Result<Vec<String>>;
    fn original(&self, sha256: &str) -> Result<Vec<u8>>;
    /// The documents that `folders` should hold, given the files `found` there. With no folders, that is all of them.
    fn expected_in(&self, folders: &[PathBuf], found: &[(&Path, &str)]) -> Result<(Expected, Vec<String>)>;
}

impl Catalogue for Workspace {
    fn home(&self) -> Option<&Path> {
        Some(Self::home(self))
    }

    fn find(&self, sha256: &str) -> Result<(Option<Document>, Vec<Approval>)> {
        self.read(|db| records_of(db, sha256))
    }

    fn find_all(&self, digests: &[&str]) -> Result<Vec<(Option<Document>, Vec<Approval>)>> {
        self.read(|db| digests.iter().map(|sha256| records_of(db, sha256)).collect())
    }

    fn case_file(&self, sha256: &str) -> Result<Option<(u32, String)>> {
        let query = "SELECT seq, name FROM case_files JOIN cases ON cases.id = case_id WHERE sha256 = ?";
        self.read(|db| sql::first(db, query, [sha256], |row| row.try_into()))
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

    fn expected_in(&self, folders: &[PathBuf], found: &[(&Path, &str)]) -> Result<(Expected, Vec<String>)> {
        self.read(|db| {
            let own = archived_from(db, folders.iter().map(|folder| fingerprint::path_key(folder)))?;
            if !own.is_empty() {
                return Ok((Expected::Folder, own));
            }
            Ok(match archived_from(db, sources(db, folders, found)?)? {
                none if none.is_empty() => {
                    (Expected::Archive, sql::column(db, "SELECT sha256 FROM documents ORDER BY id", [])?)
                }
                some => (Expected::Source, some),
            })
        })
    }
}

fn records_of(db: &Connection, sha256: &str) -> Result<(Option<Document>, Vec<Approval>)> {
    let document = documents::by_sha256(db, sha256)?;
    let has_none = document.as_ref().is_some_and(|document| document.approved_in.is_none());
    Ok((document, if has_none { Vec::new() } else { approvals::of_document(db, sha256)? }))
}

fn archived_from(db: &Connection, folders: impl IntoIterator<Item = String>) -> Result<Vec<String>> {
    let prefix = |folder: String| format!("{}{MAIN_SEPARATOR}", folder.trim_end_matches(MAIN_SEPARATOR));
    let query = "SELECT DISTINCT p.sha256 FROM json_each(?) folder
                 JOIN document_paths p ON p.path > folder.value AND p.path < folder.value || char(0x10FFFF)";
    sql::column(db, query, [sql::Json(folders.into_iter().map(prefix).collect::<Vec<_>>())])
}

/// Where a folder that was renamed or copied used to be. Files that are still in their places tell it best.
fn sources(db: &Connection, folders: &[PathBuf], found: &[(&Path, &str)]) -> Result<BTreeSet<String>> {
    let (mut roots, mut parents) = (BTreeSet::new(), BTreeSet::new());
    for (path, sha256) in found {
        let Some(inside) = folders.iter().find_map(|folder| path.strip_prefix(folder).ok()) else { continue };
        let inside: String = format!("{MAIN_SEPARATOR}{}", inside.display()).nfc().collect();
        let earlier: Vec<String> =
            sql::column(db, "SELECT path FROM document_paths WHERE sha256 = ? ORDER BY seen_at", [sha256])?;
        roots.extend(earlier.iter().find_map(|path| path.strip_suffix(&inside)).map(String::from));
        parents.extend(
            earlier
                .first()
                .and_then(|path| path.rsplit_once(MAIN_SEPARATOR))
                .map(|(parent, _)| parent.into()),
        );
    }
    Ok(if roots.is_empty() { parents } else { roots })
}
