//! Traces a file that matches nothing to the archived document it stems from.

use std::{
    fs::File,
    io::{self, Read, Seek},
    path::Path,
};

use serde::Serialize;
use sha2::{Digest, Sha256};
use ts_rs::TS;

use super::{Catalogue, Changes};
use crate::{
    Error, Result, Text,
    approvals::Approval,
    documents::{
        Document,
        fingerprint::{self, Fingerprint},
    },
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
    /// How the text differs, if that was asked for.
    pub changes: Option<Changes>,
}

pub(super) fn trace(
    catalogue: &dyn Catalogue,
    path: &Path,
    file: &mut File,
    size: u64,
) -> Result<Option<Original>> {
    let unreadable = |cause| Error::reading(path, &cause);
    let marks = Fingerprint::of(file).map_err(unreadable)?;
    let lengths = catalogue.shorter_lengths(marks.head_sha256.as_deref(), size)?;
    let candidates = [
        (Evidence::Appended, prefix_digests(file, &lengths).map_err(unreadable)?),
        (Evidence::SamePath, catalogue.imported_from(&fingerprint::path_key(path))?),
        (
            Evidence::SamePdfId,
            marks.pdf_id.map(|id| catalogue.with_pdf_id(&id)).transpose()?.unwrap_or_default(),
        ),
    ];

    for (_, digests) in &candidates {
        let found = digests.iter().map(|digest| catalogue.find(digest)).collect::<Result<Vec<_>>>()?;
        let archived = found.into_iter().filter_map(|(document, approvals)| Some((document?, approvals)));
        // The last is the longest or the newest; an approved one matters more than either.
        let Some((document, approvals)) = archived.max_by_key(|(_, approvals)| !approvals.is_empty()) else {
            continue;
        };
        let evidence: Vec<_> = candidates
            .iter()
            .filter(|(_, digests)| digests.contains(&document.sha256))
            .map(|(kind, _)| *kind)
            .collect();
        let reasons =
            evidence.iter().map(|evidence| evidence.in_words(size.saturating_sub(document.size))).collect();
        return Ok(Some(Original { document, evidence, reasons, approvals, changes: None }));
    }
    Ok(None)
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
    pub(crate) fn in_words(self, added: u64) -> Text {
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
