//! What a person allowed, and how much of that still holds.

use cotejo_vault::Change;
use jiff::civil::Date;
use rusqlite::{Connection, params};
use serde::{Deserialize, Serialize};
use serde_json::json;
use ts_rs::TS;

use super::labels;
use crate::{
    Result, Text, Time,
    cases::Status,
    sql::{self, Json},
};

/// A person's consent.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Consent {
    /// The provider's identifier for the agreement.
    pub agreement_id: String,
    /// Its version, if the provider numbers them.
    pub version: Option<u32>,
    /// Whether it still holds.
    pub state: ConsentState,
    /// When all of it ends, if the provider gives one time for that.
    pub valid_until: Option<Time>,
    /// What is allowed.
    pub permissions: Vec<Permission>,
}

/// Whether a consent still holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum ConsentState {
    /// Some of it does.
    Active,
    /// All of it has run out.
    Expired,
    /// The person took it back.
    Revoked,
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
    /// Whether the person took it back.
    pub is_withdrawn: bool,
}

/// A permission as it is stored: in the provider's codes.
#[derive(Serialize, Deserialize)]
pub(crate) struct Granted {
    pub data: String,
    pub purpose: String,
    pub expires_on: Option<Date>,
    pub is_withdrawn: bool,
}

pub(crate) fn record(
    change: &Change<'_>,
    case_id: &str,
    agreement_id: &str,
    version: Option<u32>,
    valid_until: Option<Time>,
    granted: &[Granted],
) -> Result<()> {
    change.execute(
        "REPLACE INTO case_consents VALUES (?, ?, ?, ?, ?, FALSE)",
        params![case_id, agreement_id, version, Json(granted), valid_until],
    )?;
    Ok(change.record("case.consent", case_id, json!({ "agreement": agreement_id, "version": version }))?)
}

pub(crate) fn of_case(db: &Connection, case_id: &str, now: Time) -> Result<Option<Consent>> {
    let query = "SELECT agreement_id, version, permissions, valid_until, status
                 FROM case_consents JOIN cases ON id = case_id WHERE case_id = ?";
    sql::first(db, query, [case_id], |row| {
        let (Json::<Vec<_>>(granted), valid_until): (_, Option<Time>) = (row.get(2)?, row.get(3)?);
        let is_revoked = row.get::<_, Status>(4)? == Status::Revoked;
        let has_ended = valid_until.is_some_and(|end| end <= now);
        let in_words = |Granted { data, purpose, expires_on, is_withdrawn }| Permission {
            is_withdrawn: is_withdrawn || is_revoked,
            data: labels::field(&data),
            purpose: labels::purpose(&purpose),
            expires_on,
            has_expired: has_ended || expires_on.is_some_and(|last_day| last_day < now.local_date()),
        };
        let permissions: Vec<_> = granted.into_iter().map(in_words).collect();
        let holds_of_all =
            |test: fn(&Permission) -> bool| !permissions.is_empty() && permissions.iter().all(test);
        let state = if is_revoked || holds_of_all(|one| one.is_withdrawn) {
            ConsentState::Revoked
        } else if has_ended || holds_of_all(|one| one.has_expired || one.is_withdrawn) {
            ConsentState::Expired
        } else {
            ConsentState::Active
        };
        Ok(Consent { agreement_id: row.get(0)?, version: row.get(1)?, state, valid_until, permissions })
    })
}

/// Marks the permissions that a later `version` no longer `allows`, and says whether there were any.
pub(crate) fn withdraw_the_rest(
    change: &Change<'_>,
    case_id: &str,
    version: Option<u64>,
    allows: impl Fn(&str, &str) -> bool,
) -> Result<bool> {
    let query = "SELECT version, permissions FROM case_consents WHERE case_id = ?";
    let (held, Json(mut granted)): (Option<u32>, Json<Vec<Granted>>) =
        change.query_row(query, [case_id], |row| row.try_into())?;
    let is_later = version.zip(held).is_none_or(|(version, held)| version > held.into());
    let today = Time(change.at()).local_date();
    let is_live =
        |one: &&mut Granted| !one.is_withdrawn && one.expires_on.is_none_or(|last_day| last_day >= today);
    let mut count = 0;
    for one in granted.iter_mut().filter(is_live).filter(|one| is_later && !allows(&one.data, &one.purpose)) {
        (one.is_withdrawn, count) = (true, count + 1);
    }
    if count > 0 {
        change.execute(
            "UPDATE case_consents SET permissions = ? WHERE case_id = ?",
            params![Json(granted), case_id],
        )?;
        change.record("case.consent_withdrawn", case_id, json!({ "permissions": count }))?;
    }
    Ok(count > 0)
}

/// The cases whose consent ends by `time`, and that are not yet marked for it.
pub(crate) fn lapsing_by(db: &Connection, time: Time) -> Result<Vec<String>> {
    sql::all(
        db,
        "SELECT case_id FROM case_consents WHERE NOT has_lapsed AND valid_until <= ?",
        [time],
        |row| row.get(0),
    )
}

pub(crate) fn mark_lapsed(change: &Change<'_>, case_id: &str) -> Result<()> {
    change.execute("UPDATE case_consents SET has_lapsed = TRUE WHERE case_id = ?", [case_id])?;
    Ok(change.record("case.consent_ended", case_id, json!({}))?)
}

pub(crate) fn cases_under(db: &Connection, agreement_id: &str) -> Result<Vec<String>> {
    sql::all(
        db,
        "SELECT case_id FROM case_consents WHERE agreement_id = ?1 AND ?1 != ''",
        [agreement_id],
        |row| row.get(0),
    )
}
