//! Ranks the documents that match.
//!
//! Scoring every match of a common word would take most of a second in a large archive. So the matches come in
//! tiers, each a query that stops early: by identifier, by name, by whole words, by approver, and by words' starts.

use std::collections::HashSet;

use rusqlite::{Connection, params};

use super::{Hit, passage::Marker, terms::Terms, what_counts};
use crate::{
    Result,
    documents::{Document, by_id},
    sql, verify,
};

/// Within a tier, only this many of the newest are scored.
const SCORED: u32 = 1000;
/// Fewer digits of a digest could be a word or a number.
const SHORTEST_DIGEST: usize = 8;

/// How far the matches are counted. Counting them all takes longer than finding the best.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Count {
    /// Exactly.
    All,
    /// Only until it is known that there are more than were asked for.
    PastLimit,
}

/// The best `limit` documents, and how many match.
pub(crate) fn documents(db: &Connection, typed: &str, limit: u32, count: Count) -> Result<(Vec<Hit>, u32)> {
    let typed = what_counts(typed);
    let mut ranked = by_identifier(db, typed)?;
    let is_named_outright = !ranked.is_empty() && verify::tidy_digest(typed).is_some();
    let terms = Terms::of(typed).filter(|_| !is_named_outright);
    let is_full = |ranked: &[i64]| ranked.iter().collect::<HashSet<_>>().len() > limit as usize;
    // Oldest first.
    let mut in_text: Vec<i64> = Vec::new();
    if let Some(terms) = &terms {
        let starts = terms.as_starts();
        ranked.extend(best(db, "document_names", "", &starts)?);
        if !terms.are_all_common() && !is_full(&ranked) {
            ranked.extend(best(db, "document_text", ", 5.0, 1.0, 1.0", &terms.as_whole_words())?);
        }
        if count == Count::All || !is_full(&ranked) {
            in_text = matching(
                db,
                &starts,
                (count == Count::PastLimit).then(|| SCORED.max(limit.saturating_add(1))),
            )?;
            // Behind so many, nobody would reach them.
            if in_text.len() < SCORED as usize {
                ranked.extend(by_approver(db, &starts)?);
            }
        }
    }

    let others: HashSet<_> = ranked.iter().filter(|id| in_text.binary_search(id).is_err()).collect();
    let (marker, mut seen) = (terms.as_ref().and_then(Marker::of), HashSet::new());
    let page = ranked.iter().chain(in_text.iter().rev()).filter(|id| seen.insert(**id)).take(limit as usize);
    let hits = page.filter_map(|id| hit(db, *id, marker.as_ref()).transpose()).collect::<Result<_>>()?;
    Ok((hits, (in_text.len() + others.len()) as u32))
}

/// By a digest of either kind or its start, or by the transaction id of an approval.
fn by_identifier(db: &Connection, typed: &str) -> Result<Vec<i64>> {
    let is_start =
        |text: &String| text.len() >= SHORTEST_DIGEST && text.bytes().all(|byte| byte.is_ascii_hexdigit());
    let digest = verify::tidy_digest(typed)
        .or(Some(typed.trim().trim_end_matches(['.', '…']).to_lowercase()).filter(is_start));
    let query = "SELECT id FROM documents WHERE sha256 BETWEEN ?1 AND ?1 || 'g' OR agetic_hash BETWEEN ?1 AND ?1 || 'g'
                 UNION SELECT d.id FROM approvals a JOIN documents d USING (sha256)
                       WHERE ledger_hash = ?1 OR transaction_id = ?2 OR operation_code = ?2 OR ledger_uuid = ?2";
    sql::column(db, query, params![digest, verify::tidy_transaction(typed).ok()])
}

/// Every match or only the `newest`, in the order of their ids.
fn matching(db: &Connection, expression: &str, newest: Option<u32>) -> Result<Vec<i64>> {
    let Some(newest) = newest else {
        return sql::column(db, "SELECT rowid FROM document_text (?) ORDER BY rowid", [expression]);
    };
    let query =
        "SELECT id FROM (SELECT rowid AS id FROM document_text (?) ORDER BY rowid DESC LIMIT ?) ORDER BY id";
    sql::column(db, query, params![expression, newest])
}

fn by_approver(db: &Connection, expression: &str) -> Result<Vec<i64>> {
    let query = "SELECT d.id FROM approval_text (?) t CROSS JOIN approvals a ON a.id = t.rowid JOIN documents d USING (sha256)
                 ORDER BY t.rowid DESC LIMIT ?";
    sql::column(db, query, params![expression, SCORED])
}

fn best(db: &Connection, index: &str, weights: &str, expression: &str) -> Result<Vec<i64>> {
    let query = format!(
        "SELECT id FROM (SELECT rowid AS id, bm25({index}{weights}) AS score FROM {index} (?) ORDER BY rowid DESC LIMIT ?)
         ORDER BY score, id DESC"
    );
    sql::column(db, &query, params![expression, SCORED])
}

fn hit(db: &Connection, id: i64, marker: Option<&Marker>) -> Result<Option<Hit>> {
    let Some(document) = by_id(db, id)? else { return Ok(None) };
    let Some(marker) = marker else { return Ok(Some(Hit { document, passage: Vec::new() })) };
    let texts = "SELECT body FROM document_text WHERE rowid = ?1
                 UNION ALL SELECT concat_ws(' · ', name, 'CI ' || ci, description) FROM approvals WHERE sha256 = ?2";
    let passage = marker.passage(&sql::column(db, texts, params![id, document.sha256])?);
    let snippet = Some(passage.iter().map(|stretch| stretch.text.as_str()).collect());
    Ok(Some(Hit { document: Document { snippet, ..document }, passage }))
}
