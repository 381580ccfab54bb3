//! Takes one file into the archive: its digests, its encrypted copy and its record.

use std::{
    io::{Cursor, Write},
    path::Path,
};

use cotejo_vault::{Change, StagedFile};
use rusqlite::params;
use serde_json::{Value, json};
use unicode_normalization::UnicodeNormalization;

use super::{
    Digester, Digests, DocumentKind, Outcome, TextState,
    digest::Base64Digester,
    errors,
    fingerprint::{self, Fingerprint},
    read_through, walk,
};
use crate::{Error, Progress, Result, Time, Workspace, decode, search::spellings};

/// What the record of a file says.
struct Incoming {
    name: String,
    kind: DocumentKind,
    size: u64,
    digests: Digests,
    head_sha256: Option<String>,
    pdf_id: Option<String>,
    /// Absent for what a provider sent.
    path: Option<String>,
}

/// A file that was read and accepted, and is not archived yet.
pub(super) struct Staged {
    incoming: Incoming,
    copy: StagedFile,
}

pub(crate) fn archive(workspace: &Workspace, path: &Path, progress: &Progress) -> Result<(Outcome, String)> {
    let _kept = workspace.keep_files()?;
    let staged = stage(workspace, path, progress)?;
    commit(workspace, vec![staged])?.pop().ok_or_else(|| Error::internal("nothing was committed"))
}

/// One pass over the file gives both digests and the encrypted copy, so all three agree.
///
/// The caller keeps the workspace's files from here until [`commit`].
pub(super) fn stage(workspace: &Workspace, path: &Path, progress: &Progress) -> Result<Staged> {
    let name: String = path.file_name().unwrap_or_default().to_string_lossy().nfc().collect();
    let mut file = walk::open(path)?;
    let marks = Fingerprint::of(&mut file).map_err(|cause| Error::reading(path, &cause))?;
    let kind = DocumentKind::recognise(&name, &marks.head)?;
    let expected_size = file.metadata()?.len();
    if expected_size > kind.max_bytes() {
        return Err(errors::too_large(&name, kind.max_bytes()));
    }

    let (mut copy, mut digester, mut json) =
        (workspace.files().writer()?, Base64Digester::default(), Vec::new());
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
    let copy = copy.stage()?;
    let digests = Digests { sha256: copy.sha256().into(), agetic_hash: digester.finish() };
    let (Fingerprint { head_sha256, pdf_id, .. }, path) = (marks, Some(fingerprint::path_key(path)));
    Ok(Staged { incoming: Incoming { name, kind, size, digests, head_sha256, pdf_id, path }, copy })
}

/// Archives staged files in one transaction, and gives each one's outcome and SHA-256.
pub(super) fn commit(workspace: &Workspace, files: Vec<Staged>) -> Result<Vec<(Outcome, String)>> {
    let (records, copies): (Vec<_>, Vec<_>) =
        files.into_iter().map(|file| (file.incoming, file.copy)).unzip();
    // The files first: a crash in between leaves spare files, never a record without its bytes.
    workspace.files().publish(copies)?;
    workspace.change(|change| {
        records.into_iter().map(|record| Ok((catalogue(change, &record)?, record.digests.sha256))).collect()
    })
}

/// Archives a PDF that a provider sent, and gives its SHA-256; or `None` if it is not a PDF.
pub(crate) fn archive_received(
    workspace: &Workspace,
    change: &Change<'_>,
    name: &str,
    bytes: &[u8],
) -> Result<Option<String>> {
    let Fingerprint { head, head_sha256, pdf_id } = Fingerprint::of(&mut Cursor::new(bytes))?;
    let Ok(kind @ DocumentKind::Pdf) = DocumentKind::recognise(name, &head) else { return Ok(None) };
    let mut digester = Digester::default();
    digester.update(bytes);
    let (sha256, size, digests) = (workspace.files().put(bytes)?, bytes.len() as u64, digester.finish());
    let incoming = Incoming { name: name.into(), kind, size, digests, head_sha256, pdf_id, path: None };
    catalogue(change, &incoming).map(|_| Some(sha256))
}

fn catalogue(change: &Change<'_>, incoming: &Incoming) -> Result<Outcome> {
    let Incoming { name, kind, size, digests: Digests { sha256, agetic_hash }, head_sha256, pdf_id, path } =
        incoming;
    let (at, pdf_id) = (Time(change.at()), pdf_id.as_ref().filter(|_| *kind == DocumentKind::Pdf));
    let insert = "INSERT OR IGNORE INTO documents (sha256, agetic_hash, kind, name, size, head_sha256, pdf_id, text_state, imported_at)
                  VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)";
    let row = params![
        sha256,
        agetic_hash,
        kind,
        name,
        size.cast_signed(),
        head_sha256,
        pdf_id,
        TextState::Pending,
        at
    ];
    let added = change.prepare_cached(insert)?.execute(row)? == 1;
    if added {
        change
            .prepare_cached("INSERT INTO document_text (rowid, name, body, spellings) VALUES (?, ?, '', ?)")?
            .execute(params![change.last_insert_rowid(), name, spellings::to_index(name, &[])])?;
        change.record("document.imported", sha256, json!({ "agetic_hash": agetic_hash, "size": size }))?;
    }
    let remember = |path| {
        change
            .prepare_cached("INSERT OR IGNORE INTO document_paths VALUES (?, ?, ?)")?
            .execute(params![path, sha256, at])
    };
    let new_path = path.as_ref().map(remember).transpose()? == Some(1);
    if new_path && !added {
        change.record("document.seen_again", sha256, json!({}))?;
    }
    Ok(if added { Outcome::Added } else { Outcome::Duplicate })
}
