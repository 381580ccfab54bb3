//! Each callback is stored raw before it is applied, and applied before it is answered.

use jiff::{SignedDuration, Timestamp};
use rusqlite::params;
use serde::{Deserialize, Serialize};
use serde_json::json;
use sha2::{Digest, Sha256};
use ts_rs::TS;

use crate::{Provider, Result, Time, Workspace, agetic, sql};

/// Anyone can send an unauthenticated call, so these must not be able to fill the disk.
const MAX_UNAUTHENTICATED: u32 = 200;
const MAX_UNAUTHENTICATED_PER_MINUTE: u32 = 60;
const RECENT: SignedDuration = SignedDuration::from_hours(7 * 24);

/// What became of a callback.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum DeliveryState {
    /// Authenticated and stored, and not yet applied.
    Received,
    Applied,
    /// It lacks something that the provider must be asked for.
    Unconfirmed,
    Unauthenticated,
    Unreadable,
    /// It names no request of this workspace.
    Unmatched,
    /// It contradicts the request that it names.
    Mismatched,
}

stored_as_word!(DeliveryState);

pub(crate) struct Applied {
    pub state: DeliveryState,
    pub case_id: Option<String>,
}

pub(super) struct Delivery {
    pub provider: Provider,
    pub route: String,
    pub authorization: String,
    pub body: Vec<u8>,
}

/// Callbacks of the last seven days that changed nothing.
#[derive(Debug, Clone, Copy, Serialize, TS)]
#[ts(rename = "UnusedDeliveries")]
pub struct Unused {
    /// With a wrong token or signature.
    pub unauthenticated: u32,
    /// Authentic, and unreadable or about no case here.
    pub unmatched: u32,
}

pub(super) fn receive(workspace: &Workspace, delivery: &Delivery) -> Result<Applied> {
    let authentic = match delivery.provider {
        Provider::Agetic => agetic::is_authentic(workspace, &delivery.authorization)?,
        Provider::Idg | Provider::Soyio | Provider::Bmonkey | Provider::Modo => false,
    };
    if !authentic {
        set_aside(workspace, delivery)?;
        return Ok(Applied { state: DeliveryState::Unauthenticated, case_id: None });
    }
    let id = workspace.change_by(delivery.provider, |change| {
        // The token has done its job, and evidence must not hold it.
        let id = insert(change, delivery, DeliveryState::Received, json!({}))?;
        change.record(
            "delivery.received",
            &id.to_string(),
            json!({ "sha256": hex::encode(Sha256::digest(&delivery.body)) }),
        )?;
        Ok(id)
    })?;
    apply(workspace, id, delivery.provider, &delivery.body)
}

/// Applies the callbacks that were stored just before a crash.
pub fn apply_interrupted(workspace: &Workspace) -> Result<()> {
    let query = "SELECT id, provider, body FROM deliveries WHERE state = 'received' ORDER BY id";
    let stored: Vec<(i64, Provider, Vec<u8>)> =
        workspace.read(|db| sql::all(db, query, [], |row| row.try_into()))?;
    stored.iter().try_for_each(|(id, provider, body)| apply(workspace, *id, *provider, body).map(drop))
}

pub(crate) fn count_unused(workspace: &Workspace) -> Result<Unused> {
    let query = "SELECT count(*) FILTER (WHERE state = 'unauthenticated'), count(*) FILTER (WHERE state != 'unauthenticated')
                 FROM deliveries WHERE state IN ('unauthenticated', 'unreadable', 'unmatched') AND received_at > ?";
    let (unauthenticated, unmatched) =
        workspace.read(|db| Ok(db.query_row(query, [ago(RECENT)], |row| row.try_into())?))?;
    Ok(Unused { unauthenticated, unmatched })
}

fn apply(workspace: &Workspace, id: i64, provider: Provider, body: &[u8]) -> Result<Applied> {
    workspace.change_by(provider, |change| {
        let applied = match provider {
            Provider::Agetic => agetic::apply(change, body)?,
            Provider::Idg | Provider::Soyio | Provider::Bmonkey | Provider::Modo => {
                Applied { state: DeliveryState::Unmatched, case_id: None }
            }
        };
        change.execute(
            "UPDATE deliveries SET state = ?, case_id = ? WHERE id = ?",
            params![applied.state, applied.case_id, id],
        )?;
        change.record(
            "delivery.processed",
            &id.to_string(),
            json!({ "state": applied.state, "case": applied.case_id }),
        )?;
        Ok(applied)
    })
}

/// Keeps the latest unauthenticated calls, since the fault may be a mistyped secret on this side.
fn set_aside(workspace: &Workspace, delivery: &Delivery) -> Result<()> {
    workspace.bookkeep(|db| {
        let count = "SELECT count(*) FROM deliveries WHERE state = 'unauthenticated' AND received_at > ?";
        if db.query_row(count, [ago(SignedDuration::from_mins(1))], |row| row.get::<_, u32>(0))? >= MAX_UNAUTHENTICATED_PER_MINUTE {
            return Ok(());
        }
        insert(db, delivery, DeliveryState::Unauthenticated, json!({ "authorization": delivery.authorization }))?;
        db.execute(
            "DELETE FROM deliveries WHERE id IN
                 (SELECT id FROM deliveries WHERE state = 'unauthenticated' ORDER BY id DESC LIMIT -1 OFFSET ?)",
            [MAX_UNAUTHENTICATED],
        )?;
        Ok(())
    })
}

fn insert(
    db: &rusqlite::Connection,
    delivery: &Delivery,
    state: DeliveryState,
    headers: serde_json::Value,
) -> Result<i64> {
    db.execute(
        "INSERT INTO deliveries (provider, route, received_at, state, headers, body) VALUES (?, ?, ?, ?, ?, ?)",
        params![delivery.provider, delivery.route, Time::now(), state, headers, delivery.body],
    )?;
    Ok(db.last_insert_rowid())
}

fn ago(duration: SignedDuration) -> Time {
    Time(Timestamp::now() - duration)
}
