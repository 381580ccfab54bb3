//! What a folder should hold and does not. Content alone counts, so a moved or renamed file is not missing.

use std::{collections::HashSet, path::PathBuf};

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{Catalogue, Subject};
use crate::{Result, Text, documents::Document};

/// Which documents to look for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum LookFor {
    /// Those archived from these folders, or from where their files came. Failing both, or for a pack, all of them.
    TheirOwn,
    /// All of them.
    Everything,
}

/// Which documents were looked for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Expected {
    /// Those archived from the folders that were checked.
    Folder,
    /// Those archived from the folders of which these are copies.
    Source,
    /// The whole archive.
    Archive,
    /// Those of the pack.
    Pack,
}

/// The outcome of looking for them.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Missing {
    /// Which were looked for.
    pub expected: Expected,
    /// How many that is.
    pub total: usize,
    /// Both, and how many are missing, in words.
    pub summary: Text,
    /// Those whose bytes no file has. An altered copy does not stand in for one.
    pub documents: Vec<Document>,
}

pub(super) fn find(
    catalogue: &dyn Catalogue,
    look_for: LookFor,
    folders: &[PathBuf],
    subjects: &[Subject],
) -> Result<Missing> {
    let found: Vec<_> = subjects
        .iter()
        .filter_map(|subject| subject.path.as_deref().zip(subject.sha256.as_deref()))
        .collect();
    let (expected, digests) =
        catalogue.expected_in(if look_for == LookFor::TheirOwn { folders } else { &[] }, &found)?;
    let present: HashSet<_> = found.iter().map(|(_, sha256)| *sha256).collect();
    let mut documents = Vec::new();
    for sha256 in digests.iter().filter(|sha256| !present.contains(sha256.as_str())) {
        documents.extend(catalogue.find(sha256)?.0);
    }
    documents.sort_by(|one, other| one.name.cmp(&other.name));
    let (total, count) = (digests.len(), documents.len());
    let summary = match expected {
        Expected::Folder => text!(
            "Documentos archivados desde aquí: {total}. Faltan: {count}.",
            "Documents archived from here: {total}. Missing: {count}."
        ),
        Expected::Source => text!(
            "Nada se archivó desde esta ruta. Documentos de la carpeta de la que vienen sus archivos: {total}. Faltan: {count}.",
            "Nothing was archived from this path. Documents of the folder that its files came from: {total}. Missing: {count}."
        ),
        Expected::Archive => text!(
            "Documentos de todo el archivo: {total}. Faltan aquí: {count}.",
            "Documents in the whole archive: {total}. Missing here: {count}."
        ),
        Expected::Pack => text!(
            "Documentos del paquete: {total}. Faltan aquí: {count}.",
            "Documents in the pack: {total}. Missing here: {count}."
        ),
    };
    Ok(Missing { expected, total, summary, documents })
}
