//! Each callback is stored raw before it is applied, and applied before it is answered.

use std::borrow::Cow;

use cotejo_vault::Change;
use jiff::SignedDuration;
use rusqlite::{Connection, params};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use sha2::{Digest, Sha256};
use ts_rs::TS;

use crate::{Provider, Result, Time, Workspace, agetic, bmonkey, idg, soyio, sql};

/// Anyone can send an unauthenticated call, so these must not be able to fill the disk.
const MAX_UNAUTHENTICATED: u32 = 200;
const MAX_UNAUTHENTICATED_PER_MINUTE: u32 = 60;
const RECENT: SignedDuration = SignedDuration::from_hours(7 * 24);
/// Long enough for a reply that its own webhook overtook.
const JUST_NOW: SignedDuration = SignedDuration::from_mins(2);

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
    /// It is about something else that the provider does.
    Ignored,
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
    pub signature: String,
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

/// A stored delivery that has yet to be applied.
struct Stored<'a> {
    id: i64,
    provider: Provider,
    /// The request whose secret it carried.
    request_key: Option<String>,
    body: Cow<'a, [u8]>,
}

pub(super) fn receive(workspace: &Workspace, delivery: &Delivery) -> Result<Applied> {
    let Delivery { provider, route, authorization, signature, body } = delivery;
    let request_key = match provider {
        Provider::Idg => idg::request_with_secret(workspace, authorization)?,
        _ => None,
    };
    let authentic = match provider {
        Provider::Agetic => agetic::is_authentic(workspace, authorization)?,
        Provider::Idg => request_key.is_some(),
        Provider::Soyio => soyio::is_authentic(workspace, signature, body)?,
        Provider::Bmonkey => bmonkey::is_authentic(workspace, signature, body)?,
        Provider::Modo => false,
    };
    if !authentic {
        set_aside(workspace, delivery)?;
        return Ok(Applied { state: DeliveryState::Unauthenticated, case_id: None });
    }
    let id = workspace.change_by(*provider, |change| {
        // A token has done its job, and evidence must not hold it. A signature is evidence.
        let headers = if signature.is_empty() { json!({}) } else { json!({ "signature": signature }) };
        let id = insert(change, (*provider, route), DeliveryState::Received, &headers, body)?;
        if request_key.is_some() {
            change.execute("UPDATE deliveries SET request_key = ? WHERE id = ?", params![request_key, id])?;
        }
        change.record(
            "delivery.received",
            &id.to_string(),
            json!({ "sha256": hex::encode(Sha256::digest(body)) }),
        )?;
        Ok(id)
    })?;
    apply(workspace, &Stored { id, provider: *provider, request_key, body: body.into() })
}

/// Keeps what a provider answered when asked, for a case that rests on it.
pub(crate) fn keep_reply(
    change: &Change<'_>,
    provider: Provider,
    route: &str,
    case_id: &str,
    reply: &Value,
) -> Result<()> {
    let body = reply.to_string();
    let id = insert(change, (provider, route), DeliveryState::Applied, &json!({}), body.as_bytes())?;
    change.execute("UPDATE deliveries SET case_id = ? WHERE id = ?", params![case_id, id])?;
    let detail = json!({ "sha256": hex::encode(Sha256::digest(&body)), "case": case_id });
    Ok(change.record("delivery.fetched", &id.to_string(), detail)?)
}

/// Applies the callbacks that were stored just before a crash.
pub fn apply_interrupted(workspace: &Workspace) -> Result<()> {
    let query = "SELECT id, provider, request_key, body FROM deliveries WHERE state = 'received' ORDER BY id";
    let stored = workspace.read(|db| {
        sql::all(db, query, [], |row| {
            Ok(Stored {
                id: row.get(0)?,
                provider: row.get(1)?,
                request_key: row.get(2)?,
                body: Cow::Owned(row.get(3)?),
            })
        })
    })?;
    stored.iter().try_for_each(|delivery| apply(workspace, delivery).map(drop))
}

/// Gives `apply` the recent callbacks that matched nothing, since what they follow from may now be known.
pub(crate) fn apply_waiting(
    change: &Change<'_>,
    provider: Provider,
    apply: impl Fn(&[u8]) -> Result<Applied>,
) -> Result<()> {
    let query = "SELECT id, body FROM deliveries WHERE provider = ?
                 AND (state = 'unmatched' AND received_at > ? OR state = 'ignored' AND received_at > ?) ORDER BY id";
    let values = params![provider, Time::ago(RECENT), Time::ago(JUST_NOW)];
    // One that is applied may be what another waits for.
    let mut has_progressed = true;
    while std::mem::take(&mut has_progressed) {
        for (id, body) in sql::all(change, query, values, |row| <(i64, Vec<u8>)>::try_from(row))? {
            let applied = apply(&body)?;
            if applied.state == DeliveryState::Applied {
                mark(change, id, &applied)?;
                has_progressed = true;
            }
        }
    }
    Ok(())
}

/// Notes an event's identifier, and says whether it is new.
pub(crate) fn is_first_sight(change: &Change<'_>, provider: Provider, event_id: &str) -> Result<bool> {
    let is_new = change
        .execute("INSERT OR IGNORE INTO provider_events VALUES (?, ?)", params![provider, event_id])?
        > 0;
    if is_new {
        change.record("event.applied", event_id, json!({ "provider": provider }))?;
    }
    Ok(is_new)
}

pub(crate) fn count_unused(workspace: &Workspace) -> Result<Unused> {
    let query = "SELECT count(*) FILTER (WHERE state = 'unauthenticated'), count(*) FILTER (WHERE state != 'unauthenticated')
                 FROM deliveries WHERE (state IN ('unauthenticated', 'unreadable', 'unmatched') OR state = 'mismatched' AND provider = 'idg') AND received_at > ?";
    let (unauthenticated, unmatched) =
        workspace.read(|db| Ok(db.query_row(query, [Time::ago(RECENT)], |row| row.try_into())?))?;
    Ok(Unused { unauthenticated, unmatched })
}

fn apply(workspace: &Workspace, Stored { id, provider, request_key, body }: &Stored<'_>) -> Result<Applied> {
    workspace.change_by(*provider, |change| {
        let applied = match provider {
            Provider::Agetic => agetic::apply(change, body)?,
            Provider::Idg => idg::apply(workspace, change, request_key.as_deref().unwrap_or_default(), body)?,
            Provider::Soyio => soyio::apply(change, body)?,
            Provider::Bmonkey => bmonkey::apply(change, body)?,
            Provider::Modo => Applied { state: DeliveryState::Unmatched, case_id: None },
        };
        mark(change, *id, &applied)?;
        Ok(applied)
    })
}

fn mark(change: &Change<'_>, id: i64, applied: &Applied) -> Result<()> {
    change.execute(
        "UPDATE deliveries SET state = ?, case_id = ? WHERE id = ?",
        params![applied.state, applied.case_id, id],
    )?;
    change.record(
        "delivery.processed",
        &id.to_string(),
        json!({ "state": applied.state, "case": applied.case_id }),
    )?;
    Ok(())
}

/// Keeps the latest unauthenticated calls, since the fault may be a mistyped secret on this side.
fn set_aside(workspace: &Workspace, delivery: &Delivery) -> Result<()> {
    workspace.bookkeep(|db| {
        let count = "SELECT count(*) FROM deliveries WHERE state = 'unauthenticated' AND received_at > ?";
        if db.query_row(count, [Time::ago(SignedDuration::from_mins(1))], |row| row.get::<_, u32>(0))? >= MAX_UNAUTHENTICATED_PER_MINUTE {
            return Ok(());
        }
        let headers = json!({ "authorization": delivery.authorization, "signature": delivery.signature });
        insert(db, (delivery.provider, &delivery.route), DeliveryState::Unauthenticated, &headers, &delivery.body)?;
        db.execute(
            "DELETE FROM deliveries WHERE id IN
                 (SELECT id FROM deliveries WHERE state = 'unauthenticated' ORDER BY id DESC LIMIT -1 OFFSET ?)",
            [MAX_UNAUTHENTICATED],
        )?;
        Ok(())
    })
}

fn insert(
    db: &Connection,
    (provider, route): (Provider, &str),
    state: DeliveryState,
    headers: &Value,
    body: &[u8],
) -> Result<i64> {
    db.execute(
        "INSERT INTO deliveries (provider, route, received_at, state, headers, body) VALUES (?, ?, ?, ?, ?, ?)",
        params![provider, route, Time::now(), state, headers, body],
    )?;
    Ok(db.last_insert_rowid())
}
