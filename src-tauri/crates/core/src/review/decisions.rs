//! The officer's decisions. They are only ever added, each with what was known when it was made.

use rusqlite::{Connection, params};
use serde::Serialize;
use serde_json::json;
use ts_rs::TS;

use super::{Ruling, Thresholds, findings, hits};
use crate::{
    Result, Time, Workspace,
    cases::{
        self, Case, Decision, EventKind, Flag, Status,
        write::{Editor, Happening},
    },
    sql::{self, Json},
    typed,
};

/// One decision on a case.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Decided {
    /// What was decided.
    pub decision: Decision,
    /// Why.
    pub reason: String,
    /// By whom.
    pub officer: String,
    /// When.
    pub at: Time,
    /// The provider's side at that time.
    pub status: Status,
    /// The thresholds then in force.
    pub thresholds: Thresholds,
    /// The flags that they gave.
    pub flags: Vec<Flag>,
    /// The ruling on each hit, in order.
    pub hits: Vec<Ruling>,
}

/// Records a decision. It needs a reason and a ruling on every hit, and an approval needs a result.
pub fn decide(workspace: &Workspace, case_id: &str, decision: Decision, reason: &str) -> Result<Case> {
    let reason = typed::paragraph(reason, "reason")?;
    if reason.is_empty() {
        let missing = error!(
            Input,
            "reason_missing",
            "Falta el motivo. Escriba lo que un auditor necesitará saber de esta decisión.",
            "The reason is missing. Write what an auditor will need to know of this decision."
        );
        return Err(missing.at("reason"));
    }
    workspace.change(|change| {
        let case = cases::summary(change, case_id)?;
        if decision == Decision::Approved && case.status != Status::Completed {
            return Err(error!(
                Input,
                "nothing_to_approve",
                "Solo se aprueba un caso que la persona completó. Espere su resultado, o rechácelo o pida repetirlo.",
                "Only a case that the person completed can be approved. Wait for its result, or reject it or ask to redo."
            ));
        }
        let (rulings, thresholds) = (rulings(change, &case.id)?, Thresholds::in_force(change)?);
        findings::reassess(change, &case.id)?;
        let flags = cases::summary(change, &case.id)?.flags;
        change.execute(
            "INSERT INTO decisions (case_id, decision, reason, officer, at, status, thresholds, flags, hits)
             VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
            params![
                case.id, decision, reason, change.actor().name, Time(change.at()), case.status,
                Json(thresholds), Json(&flags), Json(&rulings)
            ],
        )?;
        let editor = Editor::new(change, &case.id);
        editor.settle(decision)?;
        let words = match decision {
            Decision::Approved => text!("Decisión: aprobar", "Decision: approve"),
            Decision::Rejected => text!("Decisión: rechazar", "Decision: reject"),
            Decision::Redo => text!("Decisión: pedir que se repita", "Decision: ask to redo"),
        };
        let facts = json!({ "decision": decision, "thresholds": thresholds, "flags": flags, "hits": rulings });
        editor.log(Happening { note: &reason, words: Some(words), facts, ..Happening::of(EventKind::Decided) })
    })?;
    cases::show(workspace, case_id)
}

/// Oldest first.
pub(crate) fn of_case(db: &Connection, case_id: &str) -> Result<Vec<Decided>> {
    sql::all(db, "SELECT * FROM decisions WHERE case_id = ? ORDER BY id", [case_id], |row| {
        Ok(Decided {
            decision: row.get("decision")?,
            reason: row.get("reason")?,
            officer: row.get("officer")?,
            at: row.get("at")?,
            status: row.get("status")?,
            thresholds: row.get::<_, Json<_>>("thresholds")?.0,
            flags: row.get::<_, Json<_>>("flags")?.0,
            hits: row.get::<_, Json<_>>("hits")?.0,
        })
    })
}

fn rulings(db: &Connection, case_id: &str) -> Result<Vec<Ruling>> {
    let hits = hits::of_case(db, case_id, &findings::of_case(db, case_id)?.unwrap_or_default())?;
    let open: Vec<_> =
        hits.iter().filter(|hit| hit.ruled.is_none()).map(|hit| hit.number.to_string()).collect();
    if open.is_empty() {
        return Ok(hits.into_iter().filter_map(|hit| Some(hit.ruled?.ruling)).collect());
    }
    let open = open.join(", ");
    Err(error!(
        Input,
        "hits_unresolved",
        "Antes de decidir, confirme o descarte cada coincidencia en listas. Faltan: {open}. Hágalo en el caso, o con «cotejo case hit».",
        "Before deciding, confirm or dismiss each list hit. Still open: {open}. Do it in the case, or with “cotejo case hit”."
    ))
}
