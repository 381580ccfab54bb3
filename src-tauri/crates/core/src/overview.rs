//! What needs the officer now.

use jiff::{SignedDuration, Timestamp};
use rusqlite::params;
use serde::Serialize;
use ts_rs::TS;

use crate::{
    Contact, Error, Origin, Provider, Result, Time, Workspace, agetic,
    audit::{self, Integrity},
    backup,
    bmonkey::{self, Budget},
    cases::{self, Counts, Query, Summary, View},
    idg,
    inbox::{self, Unused},
    modo, relay, retention, soyio, sql,
};

const CASES_SHOWN: u32 = 5;
const EXPIRING_SOON: SignedDuration = SignedDuration::from_hours(24);

/// The state of the workspace at a glance.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Overview {
    /// Archived documents.
    pub documents: u32,
    /// Cases in each view.
    pub cases: Counts,
    /// The newest cases that wait for a decision.
    pub to_review: Vec<Summary>,
    /// The newest cases that failed or expired.
    pub stalled: Vec<Summary>,
    /// Links that end within a day, soonest first.
    pub expiring: Vec<Summary>,
    /// MODO consents that end within 14 days unless they are refreshed, soonest first.
    pub to_refresh: Vec<Summary>,
    /// The newest cases.
    pub recent: Vec<Summary>,
    /// The relay, if one has been joined.
    pub relay: Option<relay::Standing>,
    /// What was lost at the relay, or may soon be.
    pub relay_warnings: Vec<Error>,
    /// Callbacks that changed nothing.
    pub deliveries: Unused,
    /// This month's Açaí, if a budget is set.
    pub budget: Option<Budget>,
    /// How backups stand.
    pub backups: backup::Standing,
    /// The latest check of the audit log and the files.
    pub integrity: Option<Integrity>,
    /// How many cases are past their retention period.
    pub past_retention: u32,
    /// Each provider.
    pub providers: Vec<ProviderState>,
}

/// How things stand with a provider.
#[derive(Debug, Clone, Serialize, TS)]
pub struct ProviderState {
    /// Which.
    pub provider: Provider,
    /// Whether it has the settings that a request needs.
    pub is_set_up: bool,
    /// Whether new requests would be real.
    pub origin: Option<Origin>,
    /// The latest call to it.
    pub contact: Option<Contact>,
}

/// Gathers the overview. Opens no connection.
pub fn overview(workspace: &Workspace) -> Result<Overview> {
    let newest = |view| cases::list(workspace, &Query { view, limit: Some(CASES_SHOWN), ..Query::default() });
    let (counts, relay) = (cases::count(workspace)?, relay::standing(workspace)?);
    let soon = "status = 'pending' AND link_expires_at <= ? AND NOT is_decided AND replaced_by IS NULL
                ORDER BY link_expires_at LIMIT ?";
    let expiring = workspace
        .read(|db| cases::select(db, soon, params![Time(Timestamp::now() + EXPIRING_SOON), CASES_SHOWN]))?;
    Ok(Overview {
        documents: workspace.read(|db| sql::count(db, "documents", []))?,
        cases: counts,
        to_review: newest(View::Review)?,
        stalled: newest(View::Stalled)?,
        expiring,
        to_refresh: workspace.read(modo::ending_soon)?,
        recent: newest(View::All)?,
        relay_warnings: relay.iter().flat_map(relay::Standing::warnings).collect(),
        relay,
        deliveries: inbox::count_unused(workspace)?,
        budget: bmonkey::budget(workspace)?,
        backups: backup::standing(workspace)?,
        integrity: audit::last_check(workspace)?,
        past_retention: workspace.read(retention::count_due)?,
        providers: Provider::ALL
            .into_iter()
            .map(|provider| provider.state(workspace))
            .collect::<Result<_>>()?,
    })
}

impl Provider {
    pub(crate) fn state(self, workspace: &Workspace) -> Result<ProviderState> {
        let (missing, origin) = match self {
            Self::Agetic => agetic::readiness(workspace).map(|ready| (ready.missing, ready.origin)),
            Self::Idg => idg::readiness(workspace).map(|ready| (ready.missing, ready.origin)),
            Self::Soyio => soyio::readiness(workspace).map(|ready| (ready.missing, ready.origin)),
            Self::Bmonkey => bmonkey::readiness(workspace).map(|ready| (ready.missing, ready.origin)),
            Self::Modo => modo::readiness(workspace).map(|ready| (ready.missing, ready.origin)),
        }?;
        let contact = self.last_contact(workspace)?;
        Ok(ProviderState { provider: self, is_set_up: missing.is_none(), origin, contact })
    }
}
