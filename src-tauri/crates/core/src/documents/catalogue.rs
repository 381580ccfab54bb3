//! Looks documents up.

use rusqlite::{Connection, Row};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{Document, TextState, errors};
use crate::{
    Result, Workspace,
    approvals::{self, Approval},
    audit,
    cases::{self, Summary},
    search, sql, verify,
};

const SELECT: &str = "SELECT d.sha256, d.agetic_hash, d.kind, d.name, d.size, d.text_state, d.imported_at,
                          (SELECT origin FROM approvals a WHERE a.sha256 = d.sha256
                           ORDER BY origin = 'production' DESC, origin = 'test' DESC LIMIT 1)
                      FROM documents d";

/// Which documents to list.
#[derive(Debug, Clone, Deserialize, TS)]
#[ts(rename = "DocumentQuery")]
pub struct Query {
    /// Words from the name or the text, an ID number, a digest or a transaction id. Blank lists everything, newest first.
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

fn matching(workspace: &Workspace, Query { text, limit }: &Query) -> Result<Listing> {
    workspace.read(|db| {
        if text.trim().is_empty() {
            let newest = format!("{SELECT} ORDER BY d.id DESC LIMIT ?");
            return Ok(Listing {
                documents: sql::all(db, &newest, [limit], read)?,
                total: sql::count(db, "documents", [])?,
            });
        }
        let (hits, total) = search::documents(db, text, *limit, search::Count::All)?;
        Ok(Listing { documents: hits.into_iter().map(|hit| hit.document).collect(), total })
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
            paths: sql::column(db, paths, [&document.sha256])?,
            approvals: approvals::of_document(db, &document.sha256)?,
            cases: cases::of_document(db, &document.sha256)?,
            document,
        })
    })
}

pub(crate) fn by_id(db: &Connection, id: i64) -> Result<Option<Document>> {
    sql::first(db, &format!("{SELECT} WHERE d.id = ?"), [id], read)
}

pub(crate) fn by_sha256(db: &Connection, sha256: &str) -> Result<Option<Document>> {
    sql::first(db, &format!("{SELECT} WHERE d.sha256 = ?"), [sha256], read)
}

pub(crate) fn by_digest(db: &Connection, digest: &str) -> Result<Option<Document>> {
    sql::first(db, &format!("{SELECT} WHERE d.sha256 = ?1 OR d.agetic_hash = ?1"), [digest], read)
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
        snippet: None,
    })
}
