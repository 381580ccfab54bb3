use std::{
    io::{Cursor, Write},
    path::{Path, PathBuf},
};

use cotejo_vault::Change;
use rusqlite::params;
use serde::Serialize;
use serde_json::{Value, json};
use ts_rs::TS;
use unicode_normalization::UnicodeNormalization;

use super::{
    Digester, Digests, Document, DocumentKind, TextState, errors,
    fingerprint::{self, Fingerprint},
    read_through, walk,
};
use crate::{Error, Progress, Result, Text, Time, Workspace, decode};

/// What became of a file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Outcome {
    /// It is new to the archive.
    Added,
    /// The same bytes were already there.
    Duplicate,
    /// It was not archived.
    Refused,
}

/// One file of an import.
#[derive(Debug, Clone, Serialize, TS)]
pub struct ImportedFile {
    /// As it was given.
    pub path: String,
    /// What became of it.
    pub outcome: Outcome,
    /// Absent if it was refused.
    pub sha256: Option<String>,
    /// Why it was refused.
    pub reason: Option<Text>,
    /// The code of that reason.
    pub reason_code: Option<String>,
    /// Why its text cannot be searched, once indexing has tried.
    pub not_searchable: Option<Text>,
}

/// The result of an import.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Imported {
    /// Every file that was reached.
    pub files: Vec<ImportedFile>,
    /// System files and folders that were passed over.
    pub ignored: Vec<String>,
    /// Whether it was stopped before the end.
    pub cancelled: bool,
}

/// Archives files and folders. Each file is committed by itself, so one refusal stops nothing.
pub fn import(workspace: &Workspace, paths: &[PathBuf], progress: &Progress) -> Result<Imported> {
    let walk = walk::list(Some(workspace.home()), paths, progress)?;
    let mut files = Vec::new();
    for found in walk.files {
        let (outcome, sha256, refusal) =
            match found.size.and_then(|_| archive(workspace, &found.path, progress)) {
                Ok((outcome, sha256)) => (outcome, Some(sha256), None),
                Err(_) if progress.is_cancelled() => break,
                Err(refusal) => (Outcome::Refused, None, Some(refusal)),
            };
        let (reason_code, reason) = refusal.map(|refusal| (refusal.code, refusal.message)).unzip();
        let path = found.path.display().to_string();
        files.push(ImportedFile { path, outcome, sha256, reason, reason_code, not_searchable: None });
        progress.add_file();
    }
    Ok(Imported { files, ignored: walk.ignored, cancelled: progress.is_cancelled() })
}

/// Archives one file, or fails with the reason it is refused.
pub fn archive_one(workspace: &Workspace, path: &Path) -> Result<Document> {
    let (_, sha256) = archive(workspace, path, &Progress::default())?;
    super::find(workspace, &sha256)
}

struct Incoming {
    name: String,
    kind: DocumentKind,
    size: u64,
    digests: Digests,
    marks: Fingerprint,
}

/// One pass over the file gives both digests and the encrypted copy, so all three agree.
pub(crate) fn archive(workspace: &Workspace, path: &Path, progress: &Progress) -> Result<(Outcome, String)> {
    let name: String = path.file_name().unwrap_or_default().to_string_lossy().nfc().collect();
    let mut file = walk::open(path)?;
    let marks = Fingerprint::of(&mut file).map_err(|cause| Error::reading(path, &cause))?;
    let kind = DocumentKind::recognise(&name, &marks.head)?;
    let expected_size = file.metadata()?.len();
    if expected_size > kind.max_bytes() {
        return Err(errors::too_large(&name, kind.max_bytes()));
    }

    let (mut copy, mut digester, mut json) = (workspace.files().writer()?, Digester::default(), Vec::new());
    let size = read_through(&mut file, path, progress, |piece| {
        digester.update(piece);
        if kind == DocumentKind::Json {
            json.extend_from_slice(piece);
        }
        Ok(copy.write_all(piece)?)
    })?;
    if size != expected_size {
        return Err(error!(
            Input,
            "file_changing",
            "«{name}» cambió mientras se leía. Espere a que termine de copiarse e impórtelo de nuevo.",
            "“{name}” changed while it was read. Wait until it has been copied, and import it again."
        ));
    }
    if kind == DocumentKind::Json
        && !matches!(decode::json(&json, &name)?, Value::Object(_) | Value::Array(_))
    {
        return Err(error!(
            Input,
            "invalid_json",
            "«{name}» contiene un valor suelto. Un documento JSON es un objeto o una lista.",
            "“{name}” holds a lone value. A JSON document is an object or a list."
        ));
    }
    // The file first: a crash in between leaves a spare file, never a record without its bytes.
    let _kept = workspace.keep_files()?;
    copy.commit()?;
    let incoming = Incoming { name, kind, size, digests: digester.finish(), marks };
    let outcome =
        workspace.change(|change| catalogue(change, &incoming, Some(&fingerprint::path_key(path))))?;
    Ok((outcome, incoming.digests.sha256))
}

/// Archives a PDF that a provider sent, and gives its SHA-256; or `None` if it is not a PDF.
pub(crate) fn archive_received(
    workspace: &Workspace,
    change: &Change<'_>,
    name: &str,
    bytes: &[u8],
) -> Result<Option<String>> {
    let marks = Fingerprint::of(&mut Cursor::new(bytes))?;
    let Ok(kind @ DocumentKind::Pdf) = DocumentKind::recognise(name, &marks.head) else { return Ok(None) };
    let mut digester = Digester::default();
    digester.update(bytes);
    let sha256 = workspace.files().put(bytes)?;
    let incoming =
        Incoming { name: name.into(), kind, size: bytes.len() as u64, digests: digester.finish(), marks };
    catalogue(change, &incoming, None).map(|_| Some(sha256))
}

fn catalogue(change: &Change<'_>, incoming: &Incoming, path: Option<&str>) -> Result<Outcome> {
    let Incoming { name, kind, size, digests: Digests { sha256, agetic_hash }, marks } = incoming;
    let (at, pdf_id) = (Time(change.at()), marks.pdf_id.as_ref().filter(|_| *kind == DocumentKind::Pdf));
    let added = change.execute(
        "INSERT INTO documents (sha256, agetic_hash, kind, name, size, head_sha256, pdf_id, text_state, imported_at)
         VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
        params![sha256, agetic_hash, kind, name, size.cast_signed(), marks.head_sha256, pdf_id, TextState::Pending, at],
    )? == 1;
    if added {
        let id = change.last_insert_rowid();
        change
            .execute("INSERT INTO document_text (rowid, name, body) VALUES (?, ?, '')", params![id, name])?;
        change.record("document.imported", sha256, json!({ "agetic_hash": agetic_hash, "size": size }))?;
    }
    let remember = |path| {
        change.execute("INSERT OR IGNORE INTO document_paths VALUES (?, ?, ?)", params![path, sha256, at])
    };
    let new_path = path.map(remember).transpose()? == Some(1);
    if new_path && !added {
        change.record("document.seen_again", sha256, json!({}))?;
    }
    Ok(if added { Outcome::Added } else { Outcome::Duplicate })
}
