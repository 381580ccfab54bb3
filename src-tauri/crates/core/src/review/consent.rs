//! What a person allowed, as it stood when they allowed it.

use cotejo_vault::Change;
use jiff::civil::Date;
use rusqlite::{Connection, params};
use serde::{Deserialize, Serialize};
use serde_json::json;
use ts_rs::TS;

use super::labels;
use crate::{
    Result, Text,
    sql::{self, Json},
};

/// A person's consent.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Consent {
    /// The provider's identifier for the agreement.
    pub agreement_id: String,
    /// Its version, if the provider numbers them.
    pub version: Option<u32>,
    /// What is allowed.
    pub permissions: Vec<Permission>,
}

/// Leave to use one datum for one purpose.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Permission {
    /// The datum, in words.
    pub data: Text,
    /// The purpose, in words.
    pub purpose: Text,
    /// Its last day. Absent if it has none.
    #[ts(type = "string | null")]
    pub expires_on: Option<Date>,
    /// Whether that day has passed.
    pub has_expired: bool,
}

/// A permission as it is stored: in the provider's codes.
#[derive(Serialize, Deserialize)]
pub(crate) struct Granted {
    pub data: String,
    pub purpose: String,
    pub expires_on: Option<Date>,
}

pub(crate) fn record(
    change: &Change<'_>,
    case_id: &str,
    agreement_id: &str,
    version: Option<u32>,
    granted: &[Granted],
) -> Result<()> {
    change.execute(
        "INSERT INTO case_consents VALUES (?, ?, ?, ?)",
        params![case_id, agreement_id, version, Json(granted)],
    )?;
    Ok(change.record("case.consent", case_id, json!({ "agreement": agreement_id, "version": version }))?)
}

pub(crate) fn of_case(db: &Connection, case_id: &str, today: Date) -> Result<Option<Consent>> {
    let in_words = |Granted { data, purpose, expires_on }| Permission {
        data: labels::field(&data),
        purpose: labels::purpose(&purpose),
        expires_on,
        has_expired: expires_on.is_some_and(|last_day| last_day < today),
    };
    let query = "SELECT agreement_id, version, permissions FROM case_consents WHERE case_id = ?";
    sql::first(db, query, [case_id], |row| {
        let Json::<Vec<_>>(granted) = row.get(2)?;
        Ok(Consent {
            agreement_id: row.get(0)?,
            version: row.get(1)?,
            permissions: granted.into_iter().map(in_words).collect(),
        })
    })
}

pub(crate) fn cases_under(db: &Connection, agreement_id: &str) -> Result<Vec<String>> {
    sql::all(db, "SELECT case_id FROM case_consents WHERE agreement_id = ?", [agreement_id], |row| row.get(0))
}
