//! One search over documents and cases. Nothing that is typed is ever query syntax.

mod documents;
mod passage;
pub(crate) mod spellings;
mod terms;

pub use documents::Count;
pub(crate) use documents::documents;
pub use passage::Stretch;
use rusqlite::{Connection, params};
use serde::Serialize;
use ts_rs::TS;

use crate::{
    Result, Workspace, audit,
    cases::{self, Query, Summary},
    documents::{Document, count_unread},
    identifiers, typed, verify,
};

/// The rest of a longer text is ignored.
const MAX_TYPED_BYTES: usize = 4096;

/// What a search found, the best first.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "SearchResults")]
pub struct Results {
    /// The first documents that match.
    pub documents: Vec<Hit>,
    /// How many documents match, as far as they were counted.
    pub total: u32,
    /// The first cases that match.
    pub cases: Vec<Summary>,
    /// How many documents could not match by their text, since it has not been read yet.
    pub unread: u32,
}

/// A document that matches.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "SearchHit")]
pub struct Hit {
    /// The document.
    #[serde(flatten)]
    pub document: Document,
    /// Its snippet, cut where the matches start and end.
    pub passage: Vec<Stretch>,
}

/// Finds up to `limit` documents and as many cases by their words, ID numbers, digests or transaction ids.
pub fn everything(workspace: &Workspace, typed: &str, limit: u32, count: Count) -> Result<Results> {
    cases::expire_due(workspace)?;
    let ((documents, total), cases) = workspace.read(|db| {
        Ok((documents(db, typed, limit, count)?, matching_cases(db, what_counts(typed), limit)?))
    })?;
    if !documents.is_empty() {
        audit::note_viewing(workspace, "documents.listed", "documents")?;
    }
    if !cases.is_empty() {
        audit::note_viewing(workspace, "cases.listed", "cases")?;
    }
    Ok(Results { documents, total, cases, unread: count_unread(workspace)? })
}

/// Without what names the kind of an ID number, as in `RUT 11.111.111-1`, since records seldom have that word.
fn what_counts(typed: &str) -> &str {
    let typed = typed[..typed.floor_char_boundary(MAX_TYPED_BYTES)].trim();
    let (label, number) = typed.split_at(typed.find(|symbol: char| symbol.is_ascii_digit()).unwrap_or(0));
    let is_label = ["rut", "run", "ci", "cc", "dni", "cuit", "cuil", "cedula"]
        .contains(&typed::searchable(label).trim());
    if is_label && spellings::words(number).map(str::len).sum::<usize>() >= spellings::SHORTEST_IDENTIFIER {
        number
    } else {
        typed
    }
}

/// Those that `typed` names outright come before those that only have its words.
fn matching_cases(db: &Connection, typed: &str, limit: u32) -> Result<Vec<Summary>> {
    let text = typed::one_line(typed);
    if text.is_empty() {
        return Ok(Vec::new());
    }
    let named = "id IN (
            SELECT id FROM cases WHERE reference = ?1 OR id = lower(?2) OR person_key = ?3
            UNION ALL SELECT case_id FROM requests WHERE key = lower(?2) OR provider_id IN (?2, lower(?2))
            UNION ALL SELECT case_id FROM approvals WHERE transaction_id = ?2 OR operation_code = ?2 OR ledger_uuid = ?2)
        ORDER BY seq DESC LIMIT ?4";
    let id = verify::tidy_transaction(&text).ok();
    let mut found = cases::select(db, named, params![text, id, identifiers::person_key(&text), limit])?;
    if let Some(digest) = verify::tidy_digest(&text) {
        let document = crate::documents::by_digest(db, &digest)?;
        found.extend(cases::of_document(db, &document.map_or(digest, |document| document.sha256))?);
    }
    // The first letters of a word would have every case read, at each key.
    if text.starts_with('#')
        || typed::search_words(&text).iter().any(|word| word.chars().count() >= cases::TRIGRAM)
    {
        found.extend(cases::matching(db, &Query { text, limit: Some(limit), ..Query::default() })?);
    }
    let mut seen = std::collections::HashSet::new();
    Ok(found.into_iter().filter(|case| seen.insert(case.number)).take(limit as usize).collect())
}
