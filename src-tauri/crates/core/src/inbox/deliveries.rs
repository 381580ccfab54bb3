//! Stored callbacks, and applying each of them once.

use cotejo_relay::envelope::Label;
use cotejo_vault::Change;
use jiff::SignedDuration;
use rusqlite::{Connection, params};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use sha2::{Digest, Sha256};
use ts_rs::TS;

use crate::{Provider, Result, Time, Workspace, agetic, bmonkey, idg, retention, soyio, sql};

const RECENT: SignedDuration = SignedDuration::from_hours(7 * 24);
/// Long enough for a reply that its own webhook overtook.
const JUST_NOW: SignedDuration = SignedDuration::from_mins(2);

/// What became of a callback.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum DeliveryState {
    /// Authenticated and stored, and not yet applied.
    Received,
    /// Its case has taken it.
    Applied,
    /// It lacks something that the provider must be asked for.
    Unconfirmed,
    /// Its token or signature is wrong.
    Unauthenticated,
    /// It is authentic, and not in the provider's format.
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

impl Applied {
    pub fn to_no_case(state: DeliveryState) -> Self {
        Self { state, case_id: None }
    }
}

/// A delivery that is about to be stored.
pub(super) struct Row<'a> {
    pub provider: Provider,
    pub route: &'a str,
    pub state: DeliveryState,
    pub relayed: Option<&'a Label>,
    pub may_be_colleagues: bool,
    pub case_id: Option<&'a str>,
    pub sha256: String,
    pub headers: Value,
    pub body: &'a [u8],
}

impl<'a> Row<'a> {
    pub fn new(provider: Provider, route: &'a str, state: DeliveryState, body: &'a [u8]) -> Self {
        let sha256 = hex::encode(Sha256::digest(body));
        Self {
            provider,
            route,
            state,
            relayed: None,
            may_be_colleagues: false,
            case_id: None,
            sha256,
            headers: json!({}),
            body,
        }
    }

    /// Gives its id, or `None` if the relay has handed this very one over before.
    pub fn insert(&self, db: &Connection) -> Result<Option<i64>> {
        let Self { provider, route, state, relayed, may_be_colleagues, case_id, sha256, headers, body } =
            self;
        let (now, relay_id) = (Time::now(), relayed.map(|label| &label.id));
        let arrived_at = relayed.map_or(now, |label| Time(label.received_at));
        let insert = "INSERT INTO deliveries (provider, route, received_at, arrived_at, relay_id, state, may_be_colleagues, case_id, sha256, headers, body)
                      VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT (relay_id) DO NOTHING";
        let values = params![
            provider,
            route,
            now,
            arrived_at,
            relay_id,
            state,
            may_be_colleagues,
            case_id,
            sha256,
            headers,
            body
        ];
        Ok((db.execute(insert, values)? > 0).then(|| db.last_insert_rowid()))
    }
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
    let row =
        Row { case_id: Some(case_id), ..Row::new(provider, route, DeliveryState::Applied, body.as_bytes()) };
    let id = row.insert(change)?.unwrap_or_default();
    Ok(change.record(
        "delivery.fetched",
        &id.to_string(),
        json!({ "sha256": row.sha256, "case": case_id }),
    )?)
}

/// Applies the callbacks that a crash or a full disk left stored and no more. One that fails does not stop the others.
pub(crate) fn apply_interrupted(workspace: &Workspace) -> Result<()> {
    let query = "SELECT id FROM deliveries WHERE state = 'received' ORDER BY id";
    let ids: Vec<i64> = workspace.read(|db| sql::column(db, query, []))?;
    let outcomes: Vec<_> = ids.into_iter().map(|id| apply(workspace, id).map(drop)).collect();
    outcomes.into_iter().collect()
}

/// Applies a stored callback, unless another process just has.
pub(super) fn apply(workspace: &Workspace, id: i64) -> Result<Applied> {
    let provider = workspace.read(|db| {
        Ok(db.query_row("SELECT provider FROM deliveries WHERE id = ?", [id], |row| row.get(0))?)
    })?;
    workspace.change_by(provider, |change| {
        let query = "SELECT state, case_id, request_key, arrived_at, may_be_colleagues, body FROM deliveries WHERE id = ?";
        let (state, case_id, request_key, arrived_at, may_be_colleagues, body): (_, _, Option<String>, _, _, Vec<u8>) =
            change.query_row(query, [id], |row| row.try_into())?;
        let applied = match provider {
            _ if state != DeliveryState::Received => return Ok(Applied { state, case_id }),
            Provider::Agetic => agetic::apply(change, &body)?,
            Provider::Idg => {
                idg::apply(workspace, change, &request_key.unwrap_or_default(), arrived_at, &body)?
            }
            Provider::Soyio => soyio::apply(change, &body)?,
            Provider::Bmonkey => bmonkey::apply(change, &body, may_be_colleagues)?,
            Provider::Modo => Applied::to_no_case(DeliveryState::Unmatched),
        };
        if applied.case_id.is_none() && retention::answers_erased_request(change, &body)? {
            change.execute("DELETE FROM deliveries WHERE id = ?", [id])?;
            change.record("delivery.discarded", &id.to_string(), json!({}))?;
            return Ok(Applied::to_no_case(DeliveryState::Ignored));
        }
        mark(change, id, &applied).map(|()| applied)
    })
}

/// Gives `apply` the recent callbacks that matched nothing, since what they follow from may now be known.
pub(crate) fn apply_waiting(
    change: &Change<'_>,
    provider: Provider,
    apply: impl Fn(&[u8], bool) -> Result<Applied>,
) -> Result<()> {
    let query = "SELECT id, may_be_colleagues, body FROM deliveries WHERE provider = ?
                 AND (state = 'unmatched' AND received_at > ? OR state = 'ignored' AND received_at > ?) ORDER BY id";
    let values = params![provider, Time::ago(RECENT), Time::ago(JUST_NOW)];
    // One that is applied may be what another waits for.
    let mut has_progressed = true;
    while std::mem::take(&mut has_progressed) {
        for (id, may_be_colleagues, body) in
            sql::all(change, query, values, |row| <(i64, bool, Vec<u8>)>::try_from(row))?
        {
            let applied = apply(&body, may_be_colleagues)?;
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

fn mark(change: &Change<'_>, id: i64, Applied { state, case_id }: &Applied) -> Result<()> {
    change
        .execute("UPDATE deliveries SET state = ?, case_id = ? WHERE id = ?", params![state, case_id, id])?;
    Ok(change.record("delivery.processed", &id.to_string(), json!({ "state": state, "case": case_id }))?)
}
