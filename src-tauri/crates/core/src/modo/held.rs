//! What is kept of a consent, and what of that may be shown.

use cotejo_providers::modo::{Jwt, Tokens};
use cotejo_vault::Change;
use jiff::{SignedDuration, Timestamp};
use rusqlite::{Connection, params};
use serde::{Deserialize, Serialize};
use serde_json::json;
use ts_rs::TS;

use super::{
    Finding,
    redirect::STRAY,
    token_rules::{self, IDLE_LIFE},
};
use crate::{
    Result, Time,
    cases::{self, Status, Summary},
    sql::{self, Json},
    state,
};

/// How long before its end a consent is warned of.
const NOTICE: SignedDuration = SignedDuration::from_hours(14 * 24);

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Held {
    /// Absent once the consent is known to be over.
    pub tokens: Option<Tokens>,
    pub terms: Terms,
    pub findings: Vec<Finding>,
    pub validated_at: Option<Time>,
    /// Whether a refresh was sent whose answer was never stored.
    pub is_refresh_in_doubt: bool,
    /// Whether the PCP has ever called this consent's refresh token active. Some never do.
    pub introspects_refresh: bool,
}

/// A consent in words: what its latest tokens say.
#[derive(Debug, Clone, Serialize, Deserialize, TS)]
#[ts(rename = "ModoTerms")]
pub struct Terms {
    /// Whose, if the token says.
    pub cuit: Option<String>,
    /// Each CBU or CVU that may be debited.
    pub accounts: Vec<String>,
    /// What is allowed.
    pub scopes: Vec<String>,
    /// The BCRA id of the PCP that issued it.
    pub pcp_bcra_id: Option<String>,
    /// That of the client that it was issued to.
    pub client_bcra_id: Option<String>,
    /// What the PCP traces it by.
    pub trace_id: Option<String>,
    /// When the tokens came.
    pub refreshed_at: Time,
    /// When the access token ends.
    pub access_until: Option<Time>,
    /// When the consent ends unless it is refreshed.
    pub valid_until: Time,
    /// Whether the PCP said so. Otherwise it is 90 days by the rule.
    pub is_end_stated: bool,
}

/// The part of a case that only MODO's have.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "ModoStanding")]
pub struct Standing {
    /// Absent until the PCP has issued tokens.
    pub terms: Option<Terms>,
    /// What the latest validation found.
    pub rules: Vec<Finding>,
    /// When that was.
    pub validated_at: Option<Time>,
    /// Whether there are tokens to validate, refresh or revoke.
    pub has_tokens: bool,
    /// Whether it ends within 14 days unless it is refreshed.
    pub ends_soon: bool,
    /// When a browser last came back with an unknown `state`, if that was while this case waited.
    pub stray_redirect_at: Option<Time>,
}

impl Terms {
    pub(super) fn of(tokens: &Tokens, stated_end: Option<Timestamp>) -> Self {
        let jwt = Jwt::decode(&tokens.access);
        let text = |name| jwt.as_ref().and_then(|jwt| jwt.text(name));
        let access_until = jwt.as_ref().and_then(|jwt| jwt.time("exp"));
        let by_rule = if tokens.refresh.is_some() {
            tokens.received_at + IDLE_LIFE
        } else {
            access_until.unwrap_or(tokens.received_at)
        };
        Self {
            cuit: text("user_cuit"),
            accounts: jwt.as_ref().map(|jwt| jwt.list("accounts")).unwrap_or_default(),
            scopes: token_rules::granted_scopes(tokens),
            pcp_bcra_id: text("iss_bcra_id"),
            client_bcra_id: text("aud_bcra_id"),
            trace_id: text("trace_id"),
            refreshed_at: Time(tokens.received_at),
            access_until: access_until.map(Time),
            valid_until: Time(stated_end.unwrap_or(by_rule)),
            is_end_stated: stated_end.is_some(),
        }
    }
}

impl Held {
    pub fn new(tokens: Tokens) -> Self {
        let terms = Terms::of(&tokens, token_rules::refresh_ends(&tokens, None));
        Self {
            tokens: Some(tokens),
            terms,
            findings: Vec::new(),
            validated_at: None,
            is_refresh_in_doubt: false,
            introspects_refresh: false,
        }
    }

    pub fn of_case(db: &Connection, case_id: &str) -> Result<Option<Self>> {
        sql::first(db, "SELECT record FROM modo_consents WHERE case_id = ?", [case_id], sql::json)
    }

    pub fn save(&self, change: &Change<'_>, case_id: &str, action: &str) -> Result<()> {
        change.execute("REPLACE INTO modo_consents VALUES (?, ?)", params![case_id, Json(self)])?;
        Ok(change.record(action, case_id, json!({ "valid_until": self.terms.valid_until }))?)
    }
}

pub(crate) fn standing(db: &Connection, case: &Summary) -> Result<Standing> {
    let held = Held::of_case(db, &case.id)?;
    let has_tokens = held.as_ref().is_some_and(|held| held.tokens.is_some());
    let ends_soon =
        |held: &Held| (Timestamp::now()..Timestamp::now() + NOTICE).contains(&held.terms.valid_until.0);
    Ok(Standing {
        has_tokens,
        ends_soon: has_tokens && held.as_ref().is_some_and(ends_soon),
        validated_at: held.as_ref().and_then(|held| held.validated_at),
        stray_redirect_at: state::get(db, STRAY)?
            .filter(|at| case.status == Status::Pending && *at > case.updated_at),
        rules: held.as_ref().map(|held| held.findings.clone()).unwrap_or_default(),
        terms: held.map(|held| held.terms),
    })
}

/// The consents that end within 14 days unless they are refreshed, soonest first.
pub(crate) fn ending_soon(db: &Connection) -> Result<Vec<Summary>> {
    let end = "(SELECT valid_until FROM case_consents WHERE case_id = cases.id AND NOT has_lapsed)";
    // `+` keeps the planner from starting at every MODO case, when so few consents are near their end.
    let condition = format!(
        "+provider = 'modo' AND +status = 'completed' AND id IN (SELECT case_id FROM case_consents WHERE valid_until <= ? AND NOT has_lapsed) ORDER BY {end}"
    );
    cases::select(db, &condition, [Time(Timestamp::now() + NOTICE)])
}
