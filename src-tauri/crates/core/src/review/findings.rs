//! What a provider reported of a person. It is part of the stored format.

use cotejo_providers::bmonkey::Level;
use cotejo_vault::Change;
use jiff::civil::Date;
use rusqlite::{Connection, params};
use serde::{Deserialize, Serialize};
use serde_json::json;
use sha2::{Digest, Sha256};

use super::{Check, CheckKind, Outcome, Thresholds, checks};
use crate::{
    Result, Time,
    cases::{self, Flag, write::Editor},
    sql,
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
    /// Those that the person passed on an earlier day, outside this request.
    pub attested_before: Vec<(CheckKind, Date)>,
    /// Whether a liveness step gave a selfie, with no word on how it went.
    pub took_selfie: bool,
    pub fields: Vec<(String, String)>,
    pub born_on: Option<Date>,
    pub document_expires_on: Option<Date>,
    pub face_match: Option<f64>,
    pub liveness: Option<f64>,
    /// Whether the document agrees with what the organisation gave.
    pub document_match: Option<bool>,
    pub assurance: Option<Assurance>,
    pub hits: Option<Vec<ListedName>>,
    pub defects: Option<Vec<Defect>>,
}

#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Assurance {
    pub required: Level,
    pub reached: Option<Level>,
}

impl Findings {
    /// Scores count for more than data.
    fn detail(&self) -> (bool, bool) {
        (self.face_match.or(self.liveness).is_some(), !self.fields.is_empty())
    }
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
        .execute("REPLACE INTO case_findings VALUES (?, ?, ?)", params![case_id, text, Time(change.at())])?;
    change.record("case.findings", case_id, json!({ "sha256": hex::encode(Sha256::digest(&text)) }))?;
    Editor::new(change, case_id).return_to_review()
}

pub(crate) fn has_findings(db: &Connection, case_id: &str) -> Result<bool> {
    Ok(sql::first(db, "SELECT 1 FROM case_findings WHERE case_id = ?", [case_id], |_| Ok(()))?.is_some())
}

/// Whether a case has neither a score nor a datum yet.
pub(crate) fn lacks_detail(db: &Connection, case_id: &str) -> Result<bool> {
    Ok(of_case(db, case_id)?.is_none_or(|known| known.detail() == (false, false)))
}

pub(crate) fn adds_to_what_is_known(db: &Connection, case_id: &str, findings: &Findings) -> Result<bool> {
    Ok(of_case(db, case_id)?.is_none_or(|known| findings.detail() > known.detail()))
}

/// Whether a case holds other findings than these, whatever day they came on.
pub(crate) fn differs(db: &Connection, case_id: &str, findings: &Findings) -> Result<bool> {
    Ok(of_case(db, case_id)?
        .is_some_and(|known| json!(Findings { as_of: findings.as_of, ..known }) != json!(findings)))
}

/// Whether a case's result has the last word on a flag that a failed attempt would raise.
pub(crate) fn speaks_to(db: &Connection, case_id: &str, flag: Flag) -> Result<bool> {
    let thresholds = Thresholds::in_force(db)?;
    Ok(of_case(db, case_id)?.is_some_and(|findings| is_decided_by(&checks::all(&findings, thresholds), flag)))
}

/// Flags every undecided case by the thresholds now in force.
pub(crate) fn reassess_undecided(change: &Change<'_>) -> Result<()> {
    cases::select(change, cases::View::Review.condition(), [])?
        .iter()
        .try_for_each(|case| reassess(change, &case.id))
}

pub(crate) fn reassess(change: &Change<'_>, case_id: &str) -> Result<()> {
    let Some(findings) = of_case(change, case_id)? else { return Ok(()) };
    let checks = checks::all(&findings, Thresholds::in_force(change)?);
    Editor::new(change, case_id)
        .replace_flags(|flag| is_decided_by(&checks, flag), checks.iter().filter_map(|check| check.flag))
}

/// A result always rests on a later photograph than the faulty one. Other flags stay until their check is made.
fn is_decided_by(checks: &[Check], flag: Flag) -> bool {
    flag == Flag::CaptureQuality
        || checks.iter().any(|check| Some(check.kind) == flag.check() && check.outcome != Outcome::NotChecked)
}

pub(super) fn of_case(db: &Connection, case_id: &str) -> Result<Option<Findings>> {
    let query = "SELECT findings FROM case_findings WHERE case_id = ?";
    sql::first(db, query, [case_id], sql::json)
}
