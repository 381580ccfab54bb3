//! Looks documents up.

use rusqlite::{Connection, Row, params};
use serde::{Deserialize, Serialize};
use ts_rs::TS;
use unicode_normalization::UnicodeNormalization;

use super::{Document, TextState, errors};
use crate::{
    Result, Workspace,
    approvals::{self, Approval},
    audit,
    cases::{self, Summary},
    sql, verify,
};

const COLUMNS: &str = "d.sha256, d.agetic_hash, d.kind, d.name, d.size, d.text_state, d.imported_at,
                       (SELECT origin FROM approvals a WHERE a.sha256 = d.sha256
                        ORDER BY origin = 'production' DESC, origin = 'test' DESC LIMIT 1)";
const MAX_SEARCH_WORDS: usize = 32;

/// Which documents to list.
#[derive(Debug, Clone, Deserialize, TS)]
#[ts(rename = "DocumentQuery")]
pub struct Query {
    /// Words from the name or the text, or a digest. Blank lists everything, newest first.
    pub text: String,
    /// At most this many.
    pub limit: u32,
}

/// A page of documents.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "DocumentListing")]
pub struct Listing {
    /// The first that match.
    pub documents: Vec<Document>,
    /// How many match in all.
    pub total: u32,
}

/// A document with everything that is known about it.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "DocumentDetail")]
pub struct Detail {
    /// The document.
    #[serde(flatten)]
    pub document: Document,
    /// Where it was imported from.
    pub paths: Vec<String>,
    /// Its approvals.
    pub approvals: Vec<Approval>,
    /// The cases in which it was sent.
    pub cases: Vec<Summary>,
}

/// Lists or searches the archive.
pub fn list(workspace: &Workspace, query: &Query) -> Result<Listing> {
    let listing = matching(workspace, query)?;
    if listing.total > 0 {
        audit::note_viewing(workspace, "documents.listed", "documents")?;
    }
    Ok(listing)
}

fn matching(workspace: &Workspace, query: &Query) -> Result<Listing> {
    workspace.read(|db| {
        if query.text.trim().is_empty() {
            let newest = format!("SELECT {COLUMNS}, NULL FROM documents d ORDER BY d.id DESC LIMIT ?");
            let total = db.query_row("SELECT count(*) FROM documents", [], |row| row.get(0))?;
            return Ok(Listing { documents: sql::all(db, &newest, [query.limit], read)?, total });
        }
        if let Some(document) =
            verify::tidy_digest(&query.text).map(|digest| by_digest(db, &digest)).transpose()?.flatten()
        {
            return Ok(Listing { documents: vec![document], total: 1 });
        }
        let Some(words) = match_expression(&query.text) else {
            return Ok(Listing { documents: Vec::new(), total: 0 });
        };
        let best = format!(
            "SELECT {COLUMNS}, snippet(document_text, 1, '', '', '…', 16) FROM document_text
             JOIN documents d ON d.id = document_text.rowid
             WHERE document_text MATCH ? ORDER BY bm25(document_text, 5.0, 1.0) LIMIT ?"
        );
        let total = db.query_row(
            "SELECT count(*) FROM document_text WHERE document_text MATCH ?",
            [&words],
            |row| row.get(0),
        )?;
        Ok(Listing { documents: sql::all(db, &best, params![words, query.limit], read)?, total })
    })
}

/// The document that has `digest`, of either kind.
pub fn find(workspace: &Workspace, digest: &str) -> Result<Document> {
    let tidy = verify::tidy_digest(digest).unwrap_or_default();
    workspace.read(|db| by_digest(db, &tidy))?.ok_or_else(|| errors::not_archived(digest))
}

/// A document with its paths, approvals and cases.
pub fn detail(workspace: &Workspace, digest: &str) -> Result<Detail> {
    let document = find(workspace, digest)?;
    audit::note_viewing(workspace, "document.viewed", &document.sha256)?;
    workspace.read(|db| {
        let paths = "SELECT path FROM document_paths WHERE sha256 = ? ORDER BY seen_at";
        Ok(Detail {
            paths: sql::all(db, paths, [&document.sha256], |row| row.get(0))?,
            approvals: approvals::of_document(db, &document.sha256)?,
            cases: cases::of_document(db, &document.sha256)?,
            document,
        })
    })
}

pub(crate) fn by_sha256(db: &Connection, sha256: &str) -> Result<Option<Document>> {
    sql::first(db, &format!("SELECT {COLUMNS}, NULL FROM documents d WHERE d.sha256 = ?"), [sha256], read)
}

pub(crate) fn by_digest(db: &Connection, digest: &str) -> Result<Option<Document>> {
    let query = format!("SELECT {COLUMNS}, NULL FROM documents d WHERE d.sha256 = ?1 OR d.agetic_hash = ?1");
    sql::first(db, &query, [digest], read)
}

/// Every typed word as a quoted prefix, so that nothing typed is query syntax.
fn match_expression(typed: &str) -> Option<String> {
    let composed: String = typed.nfc().collect();
    let words = composed.split(|symbol: char| !symbol.is_alphanumeric()).filter(|word| !word.is_empty());
    let quoted: Vec<_> = words.take(MAX_SEARCH_WORDS).map(|word| format!("\"{word}\"*")).collect();
    (!quoted.is_empty()).then(|| quoted.join(" "))
}

fn read(row: &Row<'_>) -> rusqlite::Result<Document> {
    let text_state: TextState = row.get(5)?;
    Ok(Document {
        sha256: row.get(0)?,
        agetic_hash: row.get(1)?,
        kind: row.get(2)?,
        name: row.get(3)?,
        size: row.get::<_, i64>(4)?.cast_unsigned(),
        text_state,
        not_searchable: text_state.why_not_searchable(),
        imported_at: row.get(6)?,
        approved_in: row.get(7)?,
        snippet: row.get(8)?,
    })
}
