//! Batches and their rows in the database.

use rusqlite::{Connection, Params, params};
use serde::Serialize;
use serde_json::json;
use ts_rs::TS;

use super::{Counts, Field, Kind, Options, Page, Plan, Preview, Row, RowState, row::Planned, run::LOCK};
use crate::{
    Error, Origin, Result, Time, Workspace, audit,
    cases::{self, Summary},
    sql::{self, Json},
};

/// A row that failed counts as sent once its case was sent again, from the batch or not.
const STILL_FAILED: &str =
    "state = 'failed' AND NOT EXISTS (SELECT 1 FROM cases WHERE id = case_id AND status != 'failed')";
const DOES_NOT_HOLD: &str = "NOT finding ->> 'holds'";

/// A stored batch.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Batch {
    /// Unique in this workspace.
    pub number: u32,
    /// What it does.
    pub kind: Kind,
    /// Whether its requests are real.
    pub origin: Origin,
    /// The name of its file or folder. Blank for pasted cells.
    pub name: String,
    /// What all its rows share.
    pub options: Options,
    /// The fields that its rows give.
    pub fields: Vec<Field>,
    /// Whether it is under way.
    pub state: BatchState,
    /// Its rows in each state.
    pub counts: Counts,
    /// What stopped it, or what it is waiting out.
    pub problem: Option<Error>,
    /// When it was stored.
    pub created_at: Time,
}

/// Whether a batch is under way.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum BatchState {
    /// Some process is sending it.
    Running,
    /// It has rows to send, and nobody is sending them.
    Paused,
    /// It has none left.
    Finished,
}

/// Stores a plan, and sends nothing. If the same one is stored already, that is the batch.
pub fn create(workspace: &Workspace, plan: &Plan) -> Result<Batch> {
    let Preview { kind, name, origin, fields, counts, cost, problems, obstacle, digest, .. } = &plan.preview;
    Error::gather(problems.iter().chain(obstacle).cloned().collect())?;
    let number = workspace.change(|change| {
        // Verifying again, or sending again on purpose, is new work once the earlier batch is over.
        let same = "SELECT seq FROM batches WHERE digest = ?1
                    AND (NOT ?2 OR EXISTS (SELECT 1 FROM batch_rows WHERE batch = seq AND state = 'waiting')) ORDER BY seq";
        if let Some(number) = sql::column(change, same, params![digest, plan.is_repeatable])?.pop() {
            return Ok(number);
        }
        let used: Vec<_> = fields.iter().filter(|field| plan.rows.iter().any(|row| row.given.contains_key(&field.key))).collect();
        let number: u32 = change.query_row(
            "INSERT INTO batches (kind, origin, name, digest, options, fields, created_at) VALUES (?, ?, ?, ?, ?, ?, ?) RETURNING seq",
            params![kind, origin, name, digest, Json(&plan.options), Json(used), Time(change.at())],
            |row| row.get(0),
        )?;
        // Another batch with some of these rows may have been stored since the preview.
        let mut insert = change.prepare(
            "INSERT INTO batch_rows VALUES (?1, ?2, ?3,
                 coalesce((SELECT case_id FROM batch_rows WHERE digest = ?5 AND NOT ?10 ORDER BY batch DESC LIMIT 1), ?4),
                 ?5, ?6, ?7, ?8, ?9, NULL)",
        )?;
        for Planned { line, state, case_id, digest, given, sent, subjects, problems, .. } in &plan.rows {
            insert.execute(params![number, line, state, case_id, digest, Json(given), sent, Json(subjects), Json(problems), plan.is_repeatable])?;
        }
        supersede(change, number, *kind, *origin)?;
        change.record("batch.created", &subject(number), json!({ "kind": kind, "origin": origin, "rows": counts, "cost": cost }))?;
        Ok(number)
    })?;
    show(workspace, number)
}

/// An unsent row of an earlier batch gives way to this one's correction of it, or resuming would send both.
fn supersede(db: &Connection, number: u32, kind: Kind, origin: Option<Origin>) -> Result<()> {
    let corrected = error!(
        Input,
        "row_superseded",
        "El lote {number} trae esta referencia con otros datos, así que esta fila ya no se envía.",
        "Batch {number} has this reference with other data, so this row is no longer sent."
    );
    let update = "UPDATE batch_rows SET state = 'invalid', problems = ?4, digest = NULL, case_id = NULL
        WHERE batch IN (SELECT seq FROM batches WHERE seq != ?1 AND kind = ?2 AND origin = ?3) AND state = 'waiting'
          AND lower(sent ->> 'reference') IN (SELECT lower(sent ->> 'reference') FROM batch_rows WHERE batch = ?1 AND digest IS NOT NULL)
          AND digest NOT IN (SELECT digest FROM batch_rows WHERE batch = ?1 AND digest IS NOT NULL)
          AND NOT EXISTS (SELECT 1 FROM cases WHERE id = case_id)";
    Ok(db.execute(update, params![number, kind, origin, Json([corrected])]).map(drop)?)
}

/// The batches that have rows to send, and then the others, newest first.
pub fn list(workspace: &Workspace, limit: u32) -> Result<Vec<Batch>> {
    let order = "EXISTS (SELECT 1 FROM batch_rows WHERE batch = seq AND state = 'waiting') DESC, seq DESC";
    select(workspace, &format!("TRUE ORDER BY {order} LIMIT ?"), [limit])
}

/// A batch, by its number.
pub fn show(workspace: &Workspace, number: u32) -> Result<Batch> {
    select(workspace, "seq = ?", [number])?.pop().ok_or_else(|| {
        error!(
            Input,
            "batch_not_found",
            "No existe el lote {number}. Búsquelo en la lista de lotes.",
            "There is no batch {number}. Look for it in the list of batches."
        )
    })
}

/// Some of a batch's rows, with their cases as they are now.
pub fn rows(workspace: &Workspace, number: u32, page: Page) -> Result<Vec<Row>> {
    cases::expire_due(workspace)?;
    let wanted = if page.only_problems {
        &format!("state = 'invalid' OR {STILL_FAILED} OR {DOES_NOT_HOLD}")
    } else {
        "TRUE"
    };
    let condition = format!("batch = ? AND ({wanted}) ORDER BY line LIMIT ? OFFSET ?");
    let rows = workspace.read(|db| {
        select_rows(db, &condition, [number, page.limit, page.offset])?
            .iter()
            .map(|row| shown(db, row))
            .collect()
    })?;
    audit::note_viewing(workspace, "batch.viewed", &subject(number)).map(|()| rows)
}

/// Deletes the rows that were never sent, and the batch if that leaves none. Gives how many went.
pub fn discard(workspace: &Workspace, number: u32) -> Result<usize> {
    if show(workspace, number)?.state == BatchState::Running {
        return Err(error!(
            Input,
            "batch_running",
            "El lote está en marcha. Páuselo primero.",
            "The batch is under way. Pause it first."
        ));
    }
    workspace.change(|change| {
        let unsent = "SELECT rowid FROM batch_rows WHERE batch = ? AND finding IS NULL AND NOT EXISTS (SELECT 1 FROM cases WHERE id = case_id)";
        let rows = sql::column(change, unsent, [number])?;
        remove_rows(change, &rows)?;
        // One that was tried keeps its case, which says what went wrong.
        change.execute("UPDATE batch_rows SET state = 'failed' WHERE batch = ? AND state = 'waiting'", [number])?;
        change.execute("UPDATE batches SET problem = NULL WHERE seq = ?", [number])?;
        change.record("batch.discarded", &subject(number), json!({ "rows": rows.len() }))?;
        Ok(rows.len())
    })
}

/// The rows of these cases, or about these ID numbers or documents.
pub(crate) fn rows_about(db: &Connection, case_ids: &[String], subjects: &[&String]) -> Result<Vec<i64>> {
    let query = "SELECT rowid FROM batch_rows WHERE case_id IN (SELECT value FROM json_each(?1))
                 UNION SELECT r.rowid FROM batch_rows r, json_each(r.subjects) s WHERE s.value IN (SELECT value FROM json_each(?2))";
    sql::column(db, query, params![Json(case_ids), Json(subjects)])
}

pub(crate) fn remove_rows(db: &Connection, rows: &[i64]) -> Result<()> {
    const CHOSEN: &str = "batch_rows WHERE rowid IN (SELECT value FROM json_each(?))";
    // Its digest stood for all its rows.
    db.execute(
        &format!("UPDATE batches SET digest = '' WHERE seq IN (SELECT batch FROM {CHOSEN})"),
        [Json(rows)],
    )?;
    db.execute(&format!("DELETE FROM {CHOSEN}"), [Json(rows)])?;
    db.execute("DELETE FROM batches WHERE NOT EXISTS (SELECT 1 FROM batch_rows WHERE batch = seq)", [])?;
    Ok(())
}

/// How the audit log names a batch.
pub(super) fn subject(number: u32) -> String {
    format!("batch-{number}")
}

/// The lines that are to be sent, in order.
pub(super) fn lines_to_send(db: &Connection, number: u32, with_failed: bool) -> Result<Vec<u32>> {
    let query = format!(
        "SELECT line FROM batch_rows WHERE batch = ? AND (state = 'waiting' OR ? AND {STILL_FAILED}) ORDER BY line"
    );
    sql::column(db, &query, params![number, with_failed])
}

/// `None` once it has been erased.
pub(super) fn load_row(db: &Connection, number: u32, line: u32) -> Result<Option<Planned>> {
    Ok(select_rows(db, "batch = ? AND line = ?", [number, line])?.pop())
}

pub(super) fn save_row(db: &Connection, number: u32, row: &Planned) -> Result<()> {
    let Planned { line, state, case_id, subjects, problems, finding, .. } = row;
    db.execute(
        "UPDATE batch_rows SET state = ?, case_id = ?, subjects = ?, problems = ?, finding = ? WHERE batch = ? AND line = ?",
        params![state, case_id, Json(subjects), Json(problems), finding.as_ref().map(Json), number, line],
    )?;
    if *state == RowState::Sent {
        db.execute(
            "UPDATE batch_rows SET state = 'sent_before' WHERE case_id = ? AND state = 'waiting'",
            [case_id],
        )?;
    }
    Ok(())
}

pub(super) fn case_of(db: &Connection, row: &Planned) -> Result<Option<Summary>> {
    Ok(cases::select(db, "id = ?", [&row.case_id])?.pop())
}

pub(super) fn shown(db: &Connection, row: &Planned) -> Result<Row> {
    Ok(row.shown(case_of(db, row)?))
}

fn select(workspace: &Workspace, condition: &str, values: impl Params) -> Result<Vec<Batch>> {
    let query = format!(
        "SELECT seq, kind, origin, name, options, fields, is_running, problem, created_at FROM batches WHERE {condition}"
    );
    let mut batches = workspace.read(|db| {
        let mut batches = sql::all(db, &query, values, |row| {
            let (
                number,
                kind,
                origin,
                name,
                Json(options),
                Json(fields),
                is_running,
                Json(problem),
                created_at,
            ) = row.try_into()?;
            let state = if is_running { BatchState::Running } else { BatchState::Paused };
            Ok(Batch {
                number,
                kind,
                origin,
                name,
                options,
                fields,
                state,
                counts: Counts::default(),
                problem,
                created_at,
            })
        })?;
        for batch in &mut batches {
            batch.counts = count(db, batch)?;
        }
        Ok(batches)
    })?;
    for batch in &mut batches {
        // A process that died left its mark, and not its lock.
        if batch.state != BatchState::Running || workspace.vault().try_lock(LOCK)?.is_some() {
            batch.state = if batch.counts.waiting > 0 { BatchState::Paused } else { BatchState::Finished };
        }
    }
    Ok(batches)
}

fn count(db: &Connection, Batch { number, kind, .. }: &Batch) -> Result<Counts> {
    let mut counts = Counts::default();
    let by_state = "SELECT state, count(*) FROM batch_rows WHERE batch = ? GROUP BY state";
    for (state, count) in sql::all(db, by_state, [number], |row| <(RowState, u32)>::try_from(row))? {
        counts.add(state, count);
    }
    let failed = sql::count(db, &format!("batch_rows WHERE batch = ? AND {STILL_FAILED}"), [number])?;
    let findings = if *kind == Kind::Verify {
        sql::count(db, &format!("batch_rows WHERE batch = ? AND {DOES_NOT_HOLD}"), [number])?
    } else {
        0
    };
    Ok(Counts { sent: counts.sent + counts.failed - failed, failed, findings, ..counts })
}

fn select_rows(db: &Connection, condition: &str, values: impl Params) -> Result<Vec<Planned>> {
    let query = format!(
        "SELECT line, state, case_id, digest, given, sent, subjects, problems, finding FROM batch_rows WHERE {condition}"
    );
    sql::all(db, &query, values, |row| {
        let (line, state, case_id, digest, Json(given), sent, Json(subjects), Json(problems), Json(finding)) =
            row.try_into()?;
        Ok(Planned { line, state, given, sent, subjects, problems, digest, case_id, finding })
    })
}
