//! What a provider reported of a person. It is written once, and is part of the stored format.

use cotejo_vault::Change;
use jiff::civil::Date;
use rusqlite::{Connection, params};
use serde::{Deserialize, Serialize};
use serde_json::json;
use sha2::{Digest, Sha256};

use super::{CheckKind, Thresholds, checks};
use crate::{
    Result, Time,
    cases::{self, write::Editor},
    sql::{self, Json},
};

/// What is absent was not reported, which is never the same as clear.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Findings {
    /// The day of the result. Ages and expiries are judged on it, so a verdict does not drift.
    pub as_of: Date,
    pub name: String,
    /// The checks that the request included.
    pub asked: Vec<CheckKind>,
    /// Those that the provider says were passed.
    pub attested: Vec<CheckKind>,
    /// Whether a liveness step gave a selfie, with no word on how it went.
    pub took_selfie: bool,
    pub fields: Vec<(String, String)>,
    pub born_on: Option<Date>,
    pub document_expires_on: Option<Date>,
    pub face_match: Option<f64>,
    pub hits: Option<Vec<ListedName>>,
    pub defects: Option<Vec<Defect>>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct ListedName {
    pub list: String,
    pub names: String,
    pub score: Option<f64>,
    pub text: String,
}

#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Defect {
    Blurred,
    ScreenPhoto,
    Incomplete,
    Skewed,
}

/// Stores a case's findings and flags it by them. A decision made without them no longer stands.
pub(crate) fn record(change: &Change<'_>, case_id: &str, findings: &Findings) -> Result<()> {
    let text = serde_json::to_string(findings)?;
    change
        .execute("INSERT INTO case_findings VALUES (?, ?, ?)", params![case_id, text, Time(change.at())])?;
    change.record("case.findings", case_id, json!({ "sha256": hex::encode(Sha256::digest(&text)) }))?;
    Editor::new(change, case_id).return_to_review()?;
    reassess(change, case_id, Thresholds::in_force(change)?)
}

pub(crate) fn has_findings(db: &Connection, case_id: &str) -> Result<bool> {
    Ok(sql::first(db, "SELECT 1 FROM case_findings WHERE case_id = ?", [case_id], |_| Ok(()))?.is_some())
}

/// Flags every undecided case by the thresholds now in force.
pub(crate) fn reassess_undecided(change: &Change<'_>) -> Result<()> {
    let thresholds = Thresholds::in_force(change)?;
    let to_review = cases::select(change, cases::View::Review.condition(), [])?;
    to_review.iter().try_for_each(|case| reassess(change, &case.id, thresholds))
}

pub(super) fn reassess(change: &Change<'_>, case_id: &str, thresholds: Thresholds) -> Result<()> {
    let Some(findings) = of_case(change, case_id)? else { return Ok(()) };
    let raised = checks::all(&findings, thresholds).into_iter().filter_map(|check| check.flag);
    Editor::new(change, case_id).replace_measured_flags(raised)
}

pub(super) fn of_case(db: &Connection, case_id: &str) -> Result<Option<Findings>> {
    let query = "SELECT findings FROM case_findings WHERE case_id = ?";
    sql::first(db, query, [case_id], |row| Ok(row.get::<_, Json<_>>(0)?.0))
}
