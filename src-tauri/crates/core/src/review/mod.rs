//! The review desk: what a provider found, how it measures up, and what the officer decides.
//!
//! Each flow turns its provider's result into `Findings`. From there on nothing knows the provider.

mod checks;
pub(crate) mod consent;
mod decisions;
mod findings;
mod hits;
pub(crate) mod labels;
mod measures;
mod thresholds;

pub use checks::{Check, CheckKind, Outcome, Score};
pub use consent::{Consent, ConsentState, Permission};
pub(crate) use decisions::of_case as decisions_of;
pub use decisions::{Decided, decide};
pub(crate) use findings::{
    Assurance, Defect, Findings, ListedName, adds_to_what_is_known, differs, has_findings, lacks_detail,
    reassess, reassess_undecided, record, speaks_to,
};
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

impl Field {
    /// In reading order.
    pub(crate) fn all(pairs: &[(String, String)]) -> Vec<Self> {
        let field = |(key, value): &(String, String)| Self {
            key: key.clone(),
            label: labels::field(key),
            value: value.clone(),
        };
        labels::worth_showing(pairs).into_iter().map(field).collect()
    }
}

pub(crate) fn of_case(db: &Connection, case: &Summary, decisions: &[Decided]) -> Result<Option<Review>> {
    let Some(findings) = findings::of_case(db, &case.id)? else { return Ok(None) };
    let thresholds = match decisions.last().filter(|_| case.is_decided) {
        Some(standing) => standing.thresholds,
        None => Thresholds::in_force(db)?,
    };
    let (mut checks, hits) = (checks::all(&findings, thresholds), hits::of_case(db, &case.id, &findings)?);
    let sanctions = checks.iter_mut().find(|check| check.kind == CheckKind::Sanctions);
    if let Some((check, words)) = sanctions.zip(hits::outcome(&hits)) {
        check.explanation = words;
    }
    Ok(Some(Review {
        checks,
        hits,
        fields: Field::all(&findings.fields),
        screened_name: findings.name,
        thresholds,
    }))
}
