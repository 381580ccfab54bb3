//! Makes archived documents searchable. Nothing else waits on this or depends on it.

use cotejo_pdf::{Failure, Reader};
use rayon::prelude::*;
use rusqlite::{Connection, params};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use ts_rs::TS;

use super::{Document, DocumentKind, Imported, by_id, find, walk};
use crate::{
    Error, Progress, Result, Text, Workspace, decode,
    search::spellings,
    sql::{self, Json},
};

/// A PDF is held in memory to be read or drawn.
pub(crate) const MAX_READER_BYTES: u64 = 256 * 1024 * 1024;
/// Raising it has every document read again, in the background.
const TEXT_VERSION: i64 = 1;
/// A run of documents shares one transaction.
const RUN_FILES: usize = 64;
const RUN_BYTES: u64 = 4 * 1024 * 1024;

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

/// Reads the text of every document that still waits for it, on all cores. Stopped, it resumes where it was.
pub fn index_pending(workspace: &Workspace, progress: &Progress) -> Result<()> {
    // Documents that were never read come before those that only newer readers have not seen.
    let query = "SELECT id, size FROM documents WHERE text_version < ? ORDER BY text_state != 'pending', id";
    let unread: Vec<(i64, u32)> = workspace.read(|db| {
        sql::all(db, query, [TEXT_VERSION], |row| Ok((row.get(0)?, row.get(1).unwrap_or(u32::MAX))))
    })?;
    progress.begin(unread.len(), 0);
    if unread.is_empty() {
        return Ok(());
    }
    // A pool of its own, so that verifying never queues behind a slow PDF.
    let pool = rayon::ThreadPoolBuilder::new().build().map_err(Error::internal)?;
    for run in walk::runs(&unread, RUN_FILES, RUN_BYTES, |(_, size)| (*size).into()) {
        let reached = run.par_iter().with_max_len(1).filter(|_| !progress.is_cancelled());
        let texts = pool.install(|| {
            reached.map(|(id, _)| read_unread(workspace, *id, progress)).collect::<Result<Vec<_>>>()
        })?;
        workspace.bookkeep(|db| store(db, texts.iter().flatten()))?;
        if progress.is_cancelled() {
            break;
        }
    }
    Ok(())
}

/// How many documents wait for their text to be read.
pub fn count_unread(workspace: &Workspace) -> Result<u32> {
    workspace.read(|db| sql::count(db, "documents WHERE text_version < ?", [TEXT_VERSION]))
}

/// Makes a protected PDF searchable. Its text is kept, encrypted like all else; the password is not.
pub fn index_protected(workspace: &Workspace, digest: &str, password: &str) -> Result<Document> {
    let document = find(workspace, digest)?;
    workspace.files().check(&document.sha256)?;
    let text = match extract(workspace, &document, password) {
        Err(Failure::Password) => {
            let wrong = error!(
                Input,
                "wrong_password",
                "Esa no es la contraseña de este PDF. Pídala a quien lo envió.",
                "That is not this PDF's password. Ask whoever sent it."
            );
            return Err(wrong.at("password"));
        }
        Err(failure @ Failure::NotStarted) => return Err(Error::internal(failure)),
        outcome => Searchable::of(&document, outcome),
    };
    workspace.change(|change| {
        store(change, [&text])?;
        Ok(change.record("document.unlocked", &document.sha256, json!({}))?)
    })?;
    find(workspace, digest)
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

/// What the index keeps of a document.
struct Searchable {
    sha256: String,
    state: TextState,
    body: String,
    spellings: String,
}

impl Searchable {
    /// `readings` has the better text first.
    fn of(document: &Document, readings: Result<Vec<String>, Failure>) -> Self {
        let state = match &readings {
            Ok(texts) if texts.iter().any(|text| text.chars().any(char::is_alphanumeric)) => {
                TextState::Indexed
            }
            Ok(_) => TextState::NoText,
            Err(Failure::Password) => TextState::Password,
            Err(Failure::TimedOut | Failure::OutOfMemory) => TextState::OverLimit,
            Err(_) => TextState::Unreadable,
        };
        let texts: Vec<_> = readings.iter().flatten().map(|text| spellings::plain(text)).collect();
        let spellings = spellings::to_index(&document.name, &texts);
        Self {
            sha256: document.sha256.clone(),
            state,
            body: texts.into_iter().next().unwrap_or_default(),
            spellings,
        }
    }
}

fn read_unread(workspace: &Workspace, id: i64, progress: &Progress) -> Result<Option<Searchable>> {
    let document = workspace.read(|db| {
        // Another process may have read it meanwhile.
        let is_unread =
            sql::count(db, "documents WHERE id = ? AND text_version < ?", [id, TEXT_VERSION])? == 1;
        if is_unread { by_id(db, id) } else { Ok(None) }
    })?;
    let text = document.and_then(|document| match extract(workspace, &document, "") {
        // Ctrl+C reaches the child too. Neither that nor a child that never ran is the file's fault.
        Err(Failure::NotStarted) => None,
        _ if progress.is_cancelled() => None,
        outcome => Some(Searchable::of(&document, outcome)),
    });
    progress.add_file();
    Ok(text)
}

fn store<'a>(db: &Connection, texts: impl IntoIterator<Item = &'a Searchable>) -> Result<()> {
    // A reading that fails does not take away a text that an earlier one gave.
    let mark =
        "UPDATE documents SET text_version = ?2, text_state = iif(text_state = 'indexed', text_state, ?3)
                WHERE sha256 = ?1 RETURNING id, name, text_state = ?3";
    let mut rows = Vec::new();
    for Searchable { sha256, state, body, spellings } in texts {
        let marked: Option<(i64, String, bool)> =
            sql::first(db, mark, params![sha256, TEXT_VERSION, state], |row| row.try_into())?;
        if let Some((id, name, true)) = marked {
            rows.push((id, name, body, spellings));
        }
    }
    // The index writes a segment for each statement, and for each row that is replaced in place.
    let ids: Vec<_> = rows.iter().map(|(id, ..)| id).collect();
    db.execute("DELETE FROM document_text WHERE rowid IN (SELECT value FROM json_each(?))", [Json(ids)])?;
    let insert = "INSERT INTO document_text (rowid, name, body, spellings)
                  SELECT value ->> 0, value ->> 1, value ->> 2, value ->> 3 FROM json_each(?)";
    Ok(db.execute(insert, [Json(rows)]).map(drop)?)
}

fn extract(workspace: &Workspace, document: &Document, password: &str) -> Result<Vec<String>, Failure> {
    if document.size > MAX_READER_BYTES {
        return Err(Failure::OutOfMemory);
    }
    // A damaged copy stays unread, to be read once it is mended.
    let bytes = workspace.files().get(&document.sha256).map_err(|_| Failure::NotStarted)?;
    match document.kind {
        DocumentKind::Pdf => Reader::default().texts(&bytes, password),
        DocumentKind::Json => Ok(vec![words_of(&decode::json(&bytes, "").map_err(|_| Failure::Unreadable)?)]),
    }
}

/// Keys and values without JSON's signs and escapes.
fn words_of(value: &Value) -> String {
    match value {
        Value::Object(fields) => fields
            .iter()
            .map(|(key, value)| format!("{key}: {}", words_of(value)))
            .collect::<Vec<_>>()
            .join(" · "),
        Value::Array(items) => items.iter().map(words_of).collect::<Vec<_>>().join(" · "),
        Value::String(text) => text.clone(),
        Value::Null => String::new(),
        other => other.to_string(),
    }
}
