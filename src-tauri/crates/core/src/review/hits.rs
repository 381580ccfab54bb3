//! List hits, and the officer's ruling on each.

use rusqlite::{Connection, params};
use serde::{Deserialize, Serialize};
use serde_json::json;
use ts_rs::TS;

use super::{Findings, findings, labels};
use crate::{
    Result, Text, Time, Workspace,
    cases::{
        self, Case, EventKind,
        write::{Editor, Happening},
    },
    sql, typed,
};

/// Whether a listed name is the person.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Ruling {
    /// It is.
    Confirmed,
    /// It is someone else.
    Dismissed,
}

stored_as_word!(Ruling);

/// The latest ruling on a hit. Earlier ones are on the timeline.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Ruled {
    /// What was ruled.
    pub ruling: Ruling,
    /// Why. It may be empty.
    pub reason: String,
    /// Who ruled.
    pub officer: String,
    /// When.
    pub at: Time,
}

/// A listed name that resembles the person's.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Hit {
    /// From 1, within its case.
    pub number: u32,
    /// The provider's code for the list.
    pub list: String,
    /// What kind of list that is, if Cotejo knows.
    pub list_kind: Option<Text>,
    /// The listed name and its aliases. Empty if the provider did not mark them.
    pub names: String,
    /// How alike the names are, out of 100.
    pub score: Option<f64>,
    /// All that the provider said of it.
    pub text: String,
    /// Absent until the officer rules.
    pub ruled: Option<Ruled>,
}

/// Confirms or dismisses hits. Changing a ruling sends a decided case back to review.
pub fn rule(
    workspace: &Workspace,
    case_id: &str,
    numbers: &[u32],
    ruling: Ruling,
    reason: &str,
) -> Result<Case> {
    let reason = typed::paragraph(reason, "reason")?;
    workspace.change(|change| {
        let case = cases::summary(change, case_id)?;
        let hits = of_case(change, &case.id, &findings::of_case(change, &case.id)?.unwrap_or_default())?;
        let editor = Editor::new(change, &case.id);
        for number in numbers {
            let count = hits.len();
            let hit = hits.iter().find(|hit| hit.number == *number).ok_or_else(|| {
                error!(
                    Input,
                    "hit_not_found",
                    "Este caso no tiene la coincidencia {number}: tiene {count}. Vea sus números en el caso.",
                    "This case has no hit {number}: it has {count}. See their numbers in the case."
                )
            })?;
            let before = hit.ruled.as_ref();
            if before.is_some_and(|before| before.ruling == ruling && before.reason == reason) {
                continue;
            }
            change.execute(
                "INSERT INTO hit_rulings (case_id, number, ruling, reason, officer, at) VALUES (?, ?, ?, ?, ?, ?)",
                params![case.id, number, ruling, reason, change.actor().name, Time(change.at())],
            )?;
            if before.is_some_and(|before| before.ruling != ruling) {
                editor.return_to_review()?;
            }
            let list = &hit.list;
            let words = match ruling {
                Ruling::Confirmed => text!("Coincidencia {number} ({list}) confirmada", "Hit {number} ({list}) confirmed"),
                Ruling::Dismissed => text!("Coincidencia {number} ({list}) descartada", "Hit {number} ({list}) dismissed"),
            };
            let facts = json!({ "hit": number, "ruling": ruling });
            editor.log(Happening { note: &reason, words: Some(words), facts, ..Happening::of(EventKind::HitRuled) })?;
        }
        Ok(())
    })?;
    cases::show(workspace, case_id)
}

/// What the rulings came to, once there are hits and each has one.
pub(super) fn outcome(hits: &[Hit]) -> Option<Text> {
    let rulings = hits.iter().map(|hit| Some(hit.ruled.as_ref()?.ruling)).collect::<Option<Vec<_>>>()?;
    let confirmed = rulings.iter().filter(|ruling| **ruling == Ruling::Confirmed).count();
    let dismissed = rulings.len() - confirmed;
    (!hits.is_empty()).then(|| {
        text!(
            "Coincidencias resueltas. Confirmadas: {confirmed}. Descartadas: {dismissed}.",
            "The hits are ruled on. Confirmed: {confirmed}. Dismissed: {dismissed}."
        )
    })
}

pub(super) fn of_case(db: &Connection, case_id: &str, findings: &Findings) -> Result<Vec<Hit>> {
    let latest = "SELECT ruling, reason, officer, at FROM hit_rulings WHERE case_id = ? AND number = ? ORDER BY id DESC";
    let hit = |(number, listed): (u32, &super::ListedName)| {
        let ruled = sql::first(db, latest, params![case_id, number], |row| {
            Ok(Ruled { ruling: row.get(0)?, reason: row.get(1)?, officer: row.get(2)?, at: row.get(3)? })
        })?;
        let super::ListedName { list, names, score, text } = listed.clone();
        Ok(Hit { number, list_kind: labels::list(&list), list, names, score, text, ruled })
    };
    (1..).zip(findings.hits.iter().flatten()).map(hit).collect()
}
