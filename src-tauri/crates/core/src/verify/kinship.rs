//! Traces a file that matches nothing to the archived document it stems from.

use std::{
    fs::File,
    io::{self, Read, Seek},
    path::Path,
};

use rusqlite::params;
use serde::Serialize;
use sha2::{Digest, Sha256};
use ts_rs::TS;

use crate::{
    Error, Result, Text, Workspace,
    approvals::{self, Approval},
    documents::{
        self, Document,
        fingerprint::{self, Fingerprint},
    },
    sql,
};

/// Why a file is taken to stem from a document, strongest first. A shared name is not a reason.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Evidence {
    /// It is the whole document followed by more bytes.
    Appended,
    /// The document was imported from this very path.
    SamePath,
    /// Both have the same PDF `/ID`.
    SamePdfId,
}

/// The archived document that an altered file stems from.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Original {
    /// The document.
    #[serde(flatten)]
    pub document: Document,
    /// What links the two.
    pub evidence: Vec<Evidence>,
    /// The same, in words.
    pub reasons: Vec<Text>,
    /// The original's approvals. They do not cover the altered file.
    pub approvals: Vec<Approval>,
}

pub(super) fn trace(
    workspace: &Workspace,
    path: &Path,
    file: &mut File,
    size: u64,
) -> Result<Option<Original>> {
    let unreadable = |cause| Error::reading(path, &cause);
    let marks = Fingerprint::of(file).map_err(unreadable)?;
    let digests = |query, value: Option<&str>| {
        workspace.read(|db| sql::all::<String>(db, query, [value], |row| row.get(0)))
    };
    let lengths = "SELECT DISTINCT size FROM documents WHERE (head_sha256 = ?1 OR head_sha256 IS NULL) AND size < ?2 ORDER BY size";
    let lengths = workspace
        .read(|db| sql::all(db, lengths, params![marks.head_sha256, size.cast_signed()], |row| row.get(0)))?;
    let candidates = [
        (Evidence::Appended, prefix_digests(file, &lengths).map_err(unreadable)?),
        (
            Evidence::SamePath,
            digests(
                "SELECT sha256 FROM document_paths WHERE path = ? ORDER BY seen_at",
                Some(&fingerprint::path_key(path)),
            )?,
        ),
        (
            Evidence::SamePdfId,
            digests("SELECT sha256 FROM documents WHERE pdf_id = ? ORDER BY id", marks.pdf_id.as_deref())?,
        ),
    ];

    workspace.read(|db| {
        for (_, digests) in &candidates {
            let archived = digests.iter().filter_map(|digest| documents::by_sha256(db, digest).transpose());
            // The last is the longest or the newest; an approved one matters more than either.
            let Some(document) = archived
                .collect::<Result<Vec<_>>>()?
                .into_iter()
                .max_by_key(|document| document.approved_in.is_some())
            else {
                continue;
            };
            let evidence: Vec<_> = candidates
                .iter()
                .filter(|(_, digests)| digests.contains(&document.sha256))
                .map(|(kind, _)| *kind)
                .collect();
            let reasons = evidence
                .iter()
                .map(|evidence| evidence.in_words(size.saturating_sub(document.size)))
                .collect();
            return Ok(Some(Original {
                approvals: approvals::of_document(db, &document.sha256)?,
                document,
                evidence,
                reasons,
            }));
        }
        Ok(None)
    })
}

/// The digest of the file's first bytes at each of the ascending `lengths`, in one pass.
fn prefix_digests(file: &mut File, lengths: &[i64]) -> io::Result<Vec<String>> {
    file.rewind()?;
    let (mut hasher, mut buffer, mut position, mut digests) =
        (Sha256::new(), vec![0; 64 * 1024], 0, Vec::new());
    for length in lengths {
        let mut stretch = file.by_ref().take((length - position).cast_unsigned());
        while let read @ 1.. = stretch.read(&mut buffer)? {
            hasher.update(&buffer[..read]);
        }
        position = *length;
        digests.push(hex::encode(hasher.clone().finalize()));
    }
    Ok(digests)
}

impl Evidence {
    fn in_words(self, added: u64) -> Text {
        match self {
            Self::Appended if added == 1 => {
                text!(
                    "Contiene el original entero y 1 byte más al final.",
                    "It holds the whole original and 1 more byte at the end."
                )
            }
            Self::Appended => text!(
                "Contiene el original entero y {added} bytes más al final, como al firmarlo o anotarlo después.",
                "It holds the whole original and {added} more bytes at the end, as after a later signature or note."
            ),
            Self::SamePath => text!(
                "Está en la ruta desde la que se archivó el original.",
                "It is at the path from which the original was archived."
            ),
            Self::SamePdfId => text!(
                "Lleva el mismo identificador interno de PDF (/ID) que el original.",
                "It carries the same internal PDF identifier (/ID) as the original."
            ),
        }
    }
}
