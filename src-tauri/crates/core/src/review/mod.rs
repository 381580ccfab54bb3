//! The review desk: what a provider found, how it measures up, and what the officer decides.
//!
//! Each flow turns its provider's result into `Findings`. From there on nothing knows the provider.

mod checks;
pub(crate) mod consent;
mod decisions;
mod findings;
mod hits;
pub(crate) mod labels;
mod thresholds;

pub use checks::{Check, CheckKind, Outcome, Score};
pub use consent::{Consent, Permission};
pub(crate) use decisions::of_case as decisions_of;
pub use decisions::{Decided, decide};
pub(crate) use findings::{Defect, Findings, ListedName, has_findings, reassess_undecided, record};
pub use hits::{Hit, Ruled, Ruling, rule};
use rusqlite::Connection;
use serde::Serialize;
pub use thresholds::Thresholds;
pub(crate) use thresholds::default_settings;
use ts_rs::TS;

use crate::{Result, Text, cases::Summary};

/// A provider's result, laid out for the officer.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Review {
    /// Every check, whether or not it ran.
    pub checks: Vec<Check>,
    /// The name that was looked up in the lists.
    pub screened_name: String,
    /// Listed names that resemble it.
    pub hits: Vec<Hit>,
    /// What was read or disclosed.
    pub fields: Vec<Field>,
    /// What the checks are measured against: today's, or those of the decision that stands.
    pub thresholds: Thresholds,
}

/// One datum, in the provider's own words.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "ResultField")]
pub struct Field {
    /// The provider's name for it.
    pub key: String,
    /// Its name for people.
    pub label: Text,
    /// As it came.
    pub value: String,
}

pub(crate) fn of_case(db: &Connection, case: &Summary, decisions: &[Decided]) -> Result<Option<Review>> {
    let Some(findings) = findings::of_case(db, &case.id)? else { return Ok(None) };
    let thresholds = match decisions.last().filter(|_| case.is_decided) {
        Some(standing) => standing.thresholds,
        None => Thresholds::in_force(db)?,
    };
    let field = |(key, value): &(String, String)| Field {
        key: key.clone(),
        label: labels::field(key),
        value: value.clone(),
    };
    let (mut checks, hits) = (checks::all(&findings, thresholds), hits::of_case(db, &case.id, &findings)?);
    let sanctions = checks.iter_mut().find(|check| check.kind == CheckKind::Sanctions);
    if let Some((check, words)) = sanctions.zip(hits::outcome(&hits)) {
        check.explanation = words;
    }
    Ok(Some(Review {
        checks,
        hits,
        fields: labels::worth_showing(&findings.fields).into_iter().map(field).collect(),
        screened_name: findings.name,
        thresholds,
    }))
}
