//! Compares the records that matter most with what the log says of them.

use rusqlite::Connection;
use sha2::{Digest, Sha256};

use super::findings;
use crate::{
    Error, Progress, Result,
    sql::{self, Json},
};

/// `?1` is the ids of the cases to look at, or null for all.
const CHOSEN: &str = "(?1 IS NULL OR c.id IN (SELECT value FROM json_each(?1)))";

/// Of the whole workspace, or only of the cases `ids`.
pub(crate) fn check(db: &Connection, ids: Option<&[&str]>, progress: &Progress) -> Result<Vec<Error>> {
    let chosen = ids.map(Json);
    let mut problems = if ids.is_none() { unlogged_removals(db)? } else { Vec::new() };
    let lost_files = format!(
        "SELECT DISTINCT c.seq FROM cases c JOIN audit_log a ON a.subject = c.id AND a.action = 'case.file_added' WHERE {CHOSEN}
         AND NOT EXISTS (SELECT 1 FROM case_files WHERE case_id = c.id AND instr(a.detail, sha256))"
    );
    problems.extend(sql::column(db, &lost_files, [&chosen])?.into_iter().map(findings::case_file_gone));
    problems.extend(edited_decisions(db, &chosen)?.into_iter().map(findings::decisions_edited));

    let messages = format!(
        "SELECT DISTINCT a.subject FROM audit_log a JOIN cases c ON c.id = iif(json_valid(a.detail), a.detail ->> 'case', NULL)
         WHERE a.action IN ('delivery.processed', 'delivery.fetched') AND {CHOSEN}"
    );
    for id in sql::column::<String>(db, &messages, [&chosen])?.iter().take_while(|_| !progress.is_cancelled())
    {
        let body = sql::column::<Vec<u8>>(db, "SELECT body FROM deliveries WHERE id = ?", [id])?.pop();
        let logged =
            "SELECT 1 FROM audit_log WHERE subject = ? AND action GLOB 'delivery.*' AND instr(detail, ?)";
        let is_logged = |body| {
            sql::column::<i64>(db, logged, [id, &hex::encode(Sha256::digest(body))])
                .map(|rows| !rows.is_empty())
        };
        problems
            .extend((body.map(is_logged).transpose()? != Some(true)).then(|| findings::message_edited(id)));
    }
    Ok(problems)
}

/// Cases, documents and approvals whose last word in the log is that they came, and that are not here.
fn unlogged_removals(db: &Connection) -> Result<Vec<Error>> {
    let gone = "SELECT coalesce(transaction_id, subject) FROM (
                    SELECT subject, action, max(seq), iif(json_valid(detail), detail ->> 'transaction', NULL) AS transaction_id FROM audit_log
                    WHERE action IN ('case.created', 'case.erased', 'document.imported', 'document.erased',
                                     'approval.recorded', 'approval.kept', 'approval.erased')
                    GROUP BY subject, transaction_id) last
                WHERE action = 'case.created' AND subject NOT IN (SELECT id FROM cases)
                   OR action = 'document.imported' AND subject NOT IN (SELECT sha256 FROM documents)
                   OR action IN ('approval.recorded', 'approval.kept') AND NOT EXISTS (
                          SELECT 1 FROM approvals a WHERE a.sha256 = subject AND a.transaction_id = last.transaction_id)";
    Ok(sql::column::<String>(db, gone, [])?.iter().map(|id| findings::record_gone(id)).collect())
}

/// The numbers of the cases whose decisions, officers and reasons are not those that were logged.
fn edited_decisions(db: &Connection, chosen: &Option<Json<&[&str]>>) -> Result<Vec<u32>> {
    let decided = format!(
        "SELECT c.seq, c.id FROM cases c WHERE {CHOSEN} AND (c.id IN (SELECT case_id FROM decisions)
             OR EXISTS (SELECT 1 FROM audit_log WHERE subject = c.id AND action = 'case.decided'))"
    );
    let mut edited = Vec::new();
    for (number, id) in sql::all(db, &decided, [chosen], |row| <(u32, String)>::try_from(row))? {
        let stored = "SELECT decision, officer, reason FROM decisions WHERE case_id = ? ORDER BY id";
        let stored = sql::all(db, stored, [&id], |row| <(String, String, String)>::try_from(row))?;
        let logged =
            "SELECT actor, detail FROM audit_log WHERE subject = ? AND action = 'case.decided' ORDER BY seq";
        let logged = sql::all(db, logged, [&id], |row| <(String, String)>::try_from(row))?;
        let agree = |((decision, officer, reason), (actor, detail)): (
            &(String, String, String),
            &(String, String),
        )| {
            let detail: serde_json::Value = serde_json::from_str(detail).unwrap_or_default();
            officer == actor
                && detail["decision"] == *decision
                && detail["note_sha256"] == hex::encode(Sha256::digest(reason))
        };
        edited.extend(
            (stored.len() != logged.len() || !stored.iter().zip(&logged).all(agree)).then_some(number),
        );
    }
    Ok(edited)
}
