//! Makes archived documents searchable. Nothing else waits on this or depends on it.

use cotejo_pdf::{Failure, Reader};
use rayon::prelude::*;
use rusqlite::params;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{Document, DocumentKind, Imported, by_sha256, find};
use crate::{Progress, Result, Text, Workspace, decode, sql};

/// A PDF is held in memory to be read or drawn.
pub(crate) const MAX_READER_BYTES: u64 = 256 * 1024 * 1024;

/// Whether a document's text can be searched.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum TextState {
    /// It has not been read yet.
    Pending,
    /// It can.
    Indexed,
    /// It has no text, as with a scan.
    NoText,
    /// It needs a password.
    Password,
    /// The reader refused it or crashed.
    Unreadable,
    /// It is past the reader's limit on size, time or memory.
    OverLimit,
}

stored_as_word!(TextState);

impl TextState {
    pub(super) fn why_not_searchable(self) -> Option<Text> {
        Some(match self {
            Self::Indexed => return None,
            Self::Pending => text!("Su texto aún no se ha leído.", "Its text has not been read yet."),
            Self::NoText => text!(
                "No se halló texto en sus páginas; puede ser un escaneo, o usar letras que Cotejo no sabe leer.",
                "No text was found on its pages; it may be a scan, or use fonts that Cotejo cannot read."
            ),
            Self::Password => text!("Está protegido con contraseña.", "It is protected by a password."),
            Self::Unreadable => text!(
                "El lector de PDF no pudo interpretar su texto.",
                "The PDF reader could not make out its text."
            ),
            Self::OverLimit => text!(
                "Leerlo supera el límite de tamaño, tiempo o memoria.",
                "Reading it is over the limit on size, time or memory."
            ),
        })
    }
}

/// Reads the text of every document that still waits for it, on all cores.
pub fn index_pending(workspace: &Workspace, progress: &Progress) -> Result<()> {
    let query = "SELECT sha256 FROM documents WHERE text_state = 'pending' ORDER BY id";
    let pending: Vec<String> = workspace.read(|db| sql::all(db, query, [], |row| row.get(0)))?;
    progress.begin(pending.len(), 0);
    // A pool of its own, so that verifying never queues behind a slow PDF.
    let pool = rayon::ThreadPoolBuilder::new().build().map_err(crate::Error::internal)?;
    pool.install(|| {
        pending.par_iter().filter(|_| !progress.is_cancelled()).try_for_each(|sha256| {
            index(workspace, sha256, progress)?;
            progress.add_file();
            Ok(())
        })
    })
}

/// Indexes now, and notes in `imported` which files cannot be searched and why.
pub fn index_imported(workspace: &Workspace, imported: &mut Imported, progress: &Progress) -> Result<()> {
    index_pending(workspace, progress)?;
    for file in &mut imported.files {
        if let Some(sha256) = &file.sha256 {
            file.not_searchable = find(workspace, sha256)?.not_searchable;
        }
    }
    Ok(())
}

fn index(workspace: &Workspace, sha256: &str, progress: &Progress) -> Result<()> {
    let document = workspace.read(|db| by_sha256(db, sha256))?;
    let Some(document) = document.filter(|document| document.text_state == TextState::Pending) else {
        return Ok(());
    };
    let (state, text) = match extract(workspace, &document) {
        Ok(text) if text.chars().any(char::is_alphanumeric) => (TextState::Indexed, text),
        Ok(_) => (TextState::NoText, String::new()),
        // Ctrl+C reaches the child too. Neither that nor a child that never ran is the file's fault.
        Err(failure) if failure == Failure::NotStarted || progress.is_cancelled() => return Ok(()),
        Err(Failure::Password) => (TextState::Password, String::new()),
        Err(Failure::TimedOut | Failure::OutOfMemory) => (TextState::OverLimit, String::new()),
        Err(_) => (TextState::Unreadable, String::new()),
    };
    workspace.bookkeep(|db| {
        db.execute("UPDATE documents SET text_state = ? WHERE sha256 = ?", params![state, sha256])?;
        let store =
            "UPDATE document_text SET body = ? WHERE rowid = (SELECT id FROM documents WHERE sha256 = ?)";
        db.execute(store, params![text, sha256])?;
        Ok(())
    })
}

fn extract(workspace: &Workspace, document: &Document) -> Result<String, Failure> {
    if document.size > MAX_READER_BYTES {
        return Err(Failure::OutOfMemory);
    }
    // A damaged copy stays pending, to be read once it is mended.
    let bytes = workspace.files().get(&document.sha256).map_err(|_| Failure::NotStarted)?;
    let text = match document.kind {
        DocumentKind::Pdf => Reader::default().text(&bytes)?,
        DocumentKind::Json => decode::unicode(&bytes).ok_or(Failure::Unreadable)?.into_owned(),
    };
    Ok(text
        .split(|symbol: char| symbol.is_whitespace() || symbol.is_control())
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join(" "))
}
