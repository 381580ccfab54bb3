//! Removes records and files for good. The audit chain holds nothing personal, and is only added to.

use std::collections::BTreeSet;

use cotejo_vault::Change;
use rusqlite::{Connection, params};
use serde::{Deserialize, Serialize};
use serde_json::json;
use sha2::{Digest, Sha256};
use ts_rs::TS;

use super::{Plan, Target, plan::draw_up, required_reason};
use crate::{
    Result, Time, Workspace, agetic, audit, backup, batches, identifiers,
    sql::{self, Json},
    workspace::FILES_LOCK,
};

/// In an order that leaves no reference dangling. `$cases` is the cases that go.
const CASE_ROWS: [&str; 15] = [
    "INSERT OR IGNORE INTO erased_requests SELECT key FROM requests WHERE case_id IN $cases UNION SELECT provider_id FROM requests WHERE case_id IN $cases",
    "DELETE FROM deliveries WHERE case_id IN $cases OR request_key IN (SELECT key FROM requests WHERE case_id IN $cases)",
    "DELETE FROM request_documents WHERE request_key IN (SELECT key FROM requests WHERE case_id IN $cases)",
    "DELETE FROM requests WHERE case_id IN $cases",
    "DELETE FROM case_events WHERE case_id IN $cases",
    "DELETE FROM case_findings WHERE case_id IN $cases",
    "DELETE FROM case_consents WHERE case_id IN $cases",
    "DELETE FROM case_files WHERE case_id IN $cases",
    "DELETE FROM hit_rulings WHERE case_id IN $cases",
    "DELETE FROM decisions WHERE case_id IN $cases",
    "DELETE FROM modo_consents WHERE case_id IN $cases",
    "DELETE FROM verification_pages WHERE case_id IN $cases",
    "UPDATE charges SET case_id = NULL WHERE case_id IN $cases",
    "UPDATE cases SET replaced_by = NULL WHERE replaced_by IN $cases",
    "DELETE FROM cases WHERE id IN $cases",
];

/// What is left of an erasure.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Erasure {
    /// From 1.
    pub number: u32,
    /// When.
    pub at: Time,
    /// Who.
    pub officer: String,
    /// Why.
    pub reason: String,
    /// The cases that went.
    pub cases: Vec<ErasedCase>,
    /// How many documents went.
    pub documents: u32,
}

/// A case that is no more.
#[derive(Debug, Clone, Serialize, Deserialize, TS)]
pub struct ErasedCase {
    /// As the audit log names it.
    pub id: String,
    /// As people knew it.
    pub number: u32,
}

/// Erases what [`plan`](super::plan) showed. If anything of that has changed since, nothing is erased.
pub fn erase(workspace: &Workspace, target: &Target, reason: &str, confirmation: &str) -> Result<Erasure> {
    let reason = required_reason(reason)?;
    // Waits for a backup, an export or a check that is reading the files.
    let _alone = workspace.vault().lock(FILES_LOCK)?;
    let erasure = workspace.change(|change| {
        let plan = draw_up(change, target)?;
        plan.obstacle.clone().map_or(Ok(()), Err)?;
        if !plan.confirmation.eq_ignore_ascii_case(confirmation.trim()) {
            return Err(error!(
                Input,
                "not_confirmed",
                "No se borró nada: la confirmación no corresponde a lo que se borraría ahora. Revíselo de nuevo y confírmelo.",
                "Nothing was erased: the confirmation is not for what would be erased now. Review it again and confirm."
            ));
        }
        let before = audit::stored_files(change)?;
        delete_rows(change, &plan)?;
        let after: BTreeSet<_> = audit::stored_files(change)?.into_iter().collect();
        let gone: Vec<_> = before.into_iter().filter(|sha256| !after.contains(sha256)).collect();
        change.execute("INSERT OR IGNORE INTO files_to_remove SELECT value FROM json_each(?)", [Json(&gone)])?;
        audit::forget_files(change, &gone).and(backup::forget_files(change, &gone))?;
        record(change, &plan, reason)
    })?;
    remove_files(workspace).map(|()| erasure)
}

/// Removes the files that a crash left behind after their records had gone.
pub(crate) fn finish_interrupted(workspace: &Workspace) -> Result<()> {
    if workspace
        .read(|db| sql::column::<String>(db, "SELECT sha256 FROM files_to_remove LIMIT 1", []))?
        .is_empty()
    {
        return Ok(());
    }
    let _alone = workspace.vault().lock(FILES_LOCK)?;
    remove_files(workspace)
}

pub(crate) fn erased_at(db: &Connection, id: &str, number: Option<u32>) -> Result<Option<Time>> {
    let query =
        "SELECT at FROM erasures, json_each(cases) WHERE value ->> 'id' = ? OR value ->> 'number' = ?";
    Ok(sql::column(db, query, params![id, number])?.pop())
}

pub(super) fn history(db: &Connection, limit: u32) -> Result<Vec<Erasure>> {
    sql::all(db, "SELECT * FROM erasures ORDER BY seq DESC LIMIT ?", [limit], |row| {
        let (number, at, officer, reason, Json(cases), documents) = row.try_into()?;
        Ok(Erasure { number, at, officer, reason, cases, documents })
    })
}

fn delete_rows(db: &Change<'_>, plan: &Plan) -> Result<()> {
    let ids: Vec<_> = plan.cases.iter().map(|case| &case.id).collect();
    db.execute(
        "DELETE FROM deliveries WHERE id IN (SELECT value FROM json_each(?))",
        [Json(&plan.message_rows)],
    )?;
    db.execute(
        "DELETE FROM sign_ins WHERE seq IN (SELECT value FROM json_each(?))",
        [Json(&plan.sign_in_rows)],
    )?;
    batches::remove_rows(db, &plan.batch_row_ids)?;
    let approvals =
        "DELETE FROM approvals WHERE id IN (SELECT value FROM json_each(?)) RETURNING sha256, transaction_id";
    for (sha256, transaction) in
        sql::all(db, approvals, [Json(&plan.approval_rows)], |row| <(String, String)>::try_from(row))?
    {
        db.record("approval.erased", &sha256, json!({ "transaction": transaction }))?;
    }
    for statement in CASE_ROWS {
        db.execute(&statement.replace("$cases", "(SELECT value FROM json_each(?1))"), [Json(&ids)])?;
    }
    for document in &plan.documents {
        db.execute(
            "DELETE FROM document_text WHERE rowid = (SELECT id FROM documents WHERE sha256 = ?)",
            [&document.sha256],
        )?;
        db.execute("DELETE FROM document_paths WHERE sha256 = ?", [&document.sha256])?;
        db.execute("DELETE FROM documents WHERE sha256 = ?", [&document.sha256])?;
    }
    if let Some(key) = &plan.person_key {
        db.execute("DELETE FROM pcp_checks WHERE record ->> 'cuit' = ?", [key])?;
        agetic::forget_citizen(db, |ci| identifiers::person_key(ci).as_ref() == Some(key))?;
    }
    Ok(())
}

fn record(change: &Change<'_>, plan: &Plan, reason: String) -> Result<Erasure> {
    let (at, officer) = (Time(change.at()), change.actor().name.clone());
    let cases: Vec<_> =
        plan.cases.iter().map(|case| ErasedCase { id: case.id.clone(), number: case.number }).collect();
    let documents = plan.documents.len() as u32;
    let number: u32 = change.query_row(
        "INSERT INTO erasures (at, officer, reason, cases, documents) VALUES (?, ?, ?, ?, ?) RETURNING seq",
        params![at, officer, reason, Json(&cases), documents],
        |row| row.get(0),
    )?;
    for case in &cases {
        change.record("case.erased", &case.id, json!({ "number": case.number, "erasure": number }))?;
    }
    for document in &plan.documents {
        change.record("document.erased", &document.sha256, json!({ "erasure": number }))?;
    }
    let reason_sha256 = hex::encode(Sha256::digest(&reason));
    let detail = json!({ "cases": cases.len(), "documents": documents, "approvals": plan.approvals, "reason_sha256": reason_sha256 });
    change.record("erasure.made", &number.to_string(), detail)?;
    Ok(Erasure { number, at, officer, reason, cases, documents })
}

fn remove_files(workspace: &Workspace) -> Result<()> {
    workspace.bookkeep(|db| {
        // The same bytes may have been archived again since a crash.
        let needed: BTreeSet<_> = audit::stored_files(db)?.into_iter().collect();
        let listed: Vec<String> = sql::column(db, "DELETE FROM files_to_remove RETURNING sha256", [])?;
        Ok(listed
            .iter()
            .filter(|sha256| !needed.contains(*sha256))
            .try_for_each(|sha256| workspace.files().remove(sha256))?)
    })?;
    // If a reader is in the way, those pages are overwritten later, and are encrypted meanwhile.
    Ok(workspace.vault().forget_deleted().map(drop)?)
}
