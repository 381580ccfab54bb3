//! The callbacks that changed nothing: showing them, trying them again, and letting them go.

use jiff::SignedDuration;
use rusqlite::{Connection, Params, params};
use serde::{Deserialize, Serialize};
use serde_json::json;
use ts_rs::TS;

use super::{
    DeliveryState, FollowUp, deliveries,
    intake::{self, Credentials},
};
use crate::{
    Provider, Result, Text, Time, Workspace,
    sql::{self, Json},
};

const KEPT: SignedDuration = SignedDuration::from_hours(30 * 24);
const COLLEAGUES_KEPT: SignedDuration = SignedDuration::from_hours(7 * 24);
/// For each provider's unauthenticated callbacks. Whoever has the public URL can send that.
const MAX_UNAUTHENTICATED: u32 = 20_000;
const MAX_UNAUTHENTICATED_BYTES: u32 = 256 * 1024 * 1024;
const DEFAULT_LIMIT: u32 = 100;

/// One that is still `received` after a minute could not be applied. AGETIC's mismatch is a flag on its case.
const UNUSED: &str = "state IN ('unauthenticated', 'unreadable', 'unmatched', 'mismatched', 'received')
    AND (state != 'mismatched' OR provider = 'idg')
    AND (state != 'received' OR received_at < strftime('%Y-%m-%dT%H:%M:%fZ', 'now', '-1 minute'))";
const COLLEAGUES: &str = "(may_be_colleagues AND state IN ('unauthenticated', 'unmatched', 'ignored'))";

/// How many callbacks changed nothing and have not been dismissed.
#[derive(Debug, Clone, Copy, Serialize, TS)]
#[ts(rename = "UnusedDeliveries")]
pub struct Unused {
    /// With a wrong token or signature.
    pub unauthenticated: u32,
    /// Authentic, and unreadable or about no case here.
    pub unmatched: u32,
}

/// Which callbacks to list.
#[derive(Debug, Clone, Copy, Default, Deserialize, TS)]
#[ts(rename = "DeliveryQuery")]
pub struct Query {
    /// Every one, and not only those that need the officer.
    pub all: bool,
    /// At most this many. The default is 100.
    pub limit: Option<u32>,
}

/// A callback, without its content.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "Delivery")]
pub struct Entry {
    /// Unique in this workspace.
    pub id: u32,
    /// Whose route it came to.
    pub provider: Provider,
    /// When it reached the relay or the listener.
    pub arrived_at: Time,
    /// Whether it came by the relay.
    pub is_relayed: bool,
    /// What became of it.
    pub state: DeliveryState,
    /// Whether it is taken to be another console's.
    pub is_colleagues: bool,
    /// Whether it changed nothing, so that it can be tried again.
    pub is_unused: bool,
    /// Whether the officer has set it aside.
    pub is_dismissed: bool,
    /// The case that it is about.
    pub case_id: Option<String>,
    /// The digest of its body.
    pub sha256: String,
    /// What that means, and what to do.
    pub explanation: Text,
}

/// Callbacks, newest first.
pub fn list(workspace: &Workspace, Query { all, limit }: Query) -> Result<Vec<Entry>> {
    let wanted = if all { "route LIKE '/%'".into() } else { needing_the_officer() };
    workspace.read(|db| {
        select(db, &format!("{wanted} ORDER BY id DESC LIMIT ?"), [limit.unwrap_or(DEFAULT_LIMIT)])
    })
}

/// Authenticates and applies a callback again, or with `None` every one that a fix could help. Gives how they now stand.
pub async fn retry(workspace: &Workspace, id: Option<u32>) -> Result<Vec<Entry>> {
    let helped = format!(
        "{UNUSED} AND NOT is_dismissed AND case_id IS NULL AND (provider != 'idg' OR state = 'received')"
    );
    let (mut now, mut follow_ups) = (Vec::new(), Vec::new());
    for entry in workspace.read(|db| chosen(db, id, &helped))? {
        let id = entry.id;
        follow_ups.extend(workspace.blocking(move |workspace| try_again(workspace, &entry)).await?);
        now.extend(workspace.read(|db| select(db, "id = ?", [id]))?);
    }
    FollowUp::run_all(workspace, follow_ups).await;
    Ok(now)
}

/// Stops a callback from raising an alarm, or with `None` all that do. Gives how they now stand.
pub fn dismiss(workspace: &Workspace, id: Option<u32>) -> Result<Vec<Entry>> {
    workspace.change(|change| {
        let mut entries = chosen(change, id, &needing_the_officer())?;
        for entry in &mut entries {
            change.execute("UPDATE deliveries SET is_dismissed = TRUE WHERE id = ?", [entry.id])?;
            change.record("delivery.dismissed", &entry.id.to_string(), json!({ "state": entry.state }))?;
            entry.is_dismissed = true;
        }
        Ok(entries)
    })
}

pub(crate) fn count_unused(workspace: &Workspace) -> Result<Unused> {
    let query = format!(
        "SELECT count(*) FILTER (WHERE state = 'unauthenticated'), count(*) FILTER (WHERE state != 'unauthenticated')
         FROM deliveries WHERE {}",
        needing_the_officer()
    );
    let (unauthenticated, unmatched) =
        workspace.read(|db| Ok(db.query_row(&query, [], |row| row.try_into())?))?;
    Ok(Unused { unauthenticated, unmatched })
}

/// Deletes the old callbacks that belong to no case.
pub(crate) fn purge(workspace: &Workspace) -> Result<()> {
    let due = format!(
        "FROM deliveries WHERE case_id IS NULL AND state IN ('unauthenticated', 'unreadable', 'unmatched', 'ignored')
         AND (received_at < iif({COLLEAGUES}, ?1, ?2) OR id IN (SELECT id FROM (
             SELECT id, count(*) OVER newest AS number, sum(length(body)) OVER newest AS bytes FROM deliveries
             WHERE state = 'unauthenticated' WINDOW newest AS (PARTITION BY provider ORDER BY id DESC)) WHERE number > ?3 OR bytes > ?4))"
    );
    let limits =
        params![Time::ago(COLLEAGUES_KEPT), Time::ago(KEPT), MAX_UNAUTHENTICATED, MAX_UNAUTHENTICATED_BYTES];
    workspace.change_by_clock(|change| match change.execute(&format!("DELETE {due}"), limits)? {
        0 => Ok(()),
        count => Ok(change.record("deliveries.purged", "inbox", json!({ "count": count }))?),
    })
}

fn needing_the_officer() -> String {
    format!("{UNUSED} AND NOT is_dismissed AND NOT {COLLEAGUES}")
}

/// The unused callback `id`, or else those that meet `otherwise`, oldest first.
fn chosen(db: &Connection, id: Option<u32>, otherwise: &str) -> Result<Vec<Entry>> {
    let Some(id) = id else { return select(db, &format!("{otherwise} ORDER BY id"), []) };
    Some(select(db, &format!("id = ? AND {UNUSED}"), [id])?).filter(|found| !found.is_empty()).ok_or_else(
        || {
            error!(
                Input,
                "delivery_not_found",
                "La notificación {id} no existe o ya se aplicó. Búsquela en la bandeja.",
                "Delivery {id} does not exist, or has been applied. Look for it in the inbox."
            )
        },
    )
}

fn try_again(workspace: &Workspace, entry: &Entry) -> Result<Option<FollowUp>> {
    let id = entry.id.into();
    if entry.state == DeliveryState::Unauthenticated {
        let query = "SELECT headers, body FROM deliveries WHERE id = ?";
        let stored = workspace
            .read(|db| sql::first(db, query, [id], |row| <(Json<Credentials>, Vec<u8>)>::try_from(row)))?;
        let Some((Json(credentials), body)) = stored else { return Ok(None) };
        let Some(proof) = credentials.prove(workspace, entry.provider, &body)? else { return Ok(None) };
        workspace.change(|change| intake::admit_late(change, id, &credentials, &proof))?;
    } else {
        workspace.change(|change| {
            change.execute(
                "UPDATE deliveries SET state = 'received' WHERE id = ? AND state = ?",
                params![id, entry.state],
            )?;
            Ok(change.record("delivery.retried", &id.to_string(), json!({}))?)
        })?;
    }
    Ok(FollowUp::after(entry.provider, deliveries::apply(workspace, id)?))
}

fn select(db: &Connection, condition: &str, values: impl Params) -> Result<Vec<Entry>> {
    let query = format!(
        "SELECT id, provider, arrived_at, relay_id IS NOT NULL, state, {COLLEAGUES}, {UNUSED}, is_dismissed, case_id, sha256
         FROM deliveries WHERE {condition}"
    );
    sql::all(db, &query, values, |row| {
        let (
            id,
            provider,
            arrived_at,
            is_relayed,
            state,
            is_colleagues,
            is_unused,
            is_dismissed,
            case_id,
            sha256,
        ) = row.try_into()?;
        let explanation = explain(provider, state, is_colleagues);
        Ok(Entry {
            id,
            provider,
            arrived_at,
            is_relayed,
            state,
            is_colleagues,
            is_unused,
            is_dismissed,
            case_id,
            sha256,
            explanation,
        })
    })
}

fn explain(provider: Provider, state: DeliveryState, is_colleagues: bool) -> Text {
    use DeliveryState::*;
    let name = provider.name();
    match (state, provider) {
        _ if is_colleagues => text!(
            "Es de otra consola de su organización. Se borra a los 7 días.",
            "It is for another of your organisation's consoles. It is deleted after 7 days."
        ),
        (Unauthenticated, Provider::Idg) => text!(
            "No trae el secreto de ningún enlace de aquí. Pruebe la recepción en Ajustes, pues un proxy puede estar quitando la cabecera Authorization, y repita los casos sin resultado.",
            "It carries the secret of no link made here. Test the callbacks in Settings, since a proxy may be dropping the Authorization header, and repeat the cases that have no result."
        ),
        (Unauthenticated, Provider::Agetic) => text!(
            "Su token no es el token de notificación de Ajustes. Si ese está mal, corríjalo y procésela de nuevo. Si no, es de otra cuenta o ambiente.",
            "Its token is not the notification token in Settings. If that is wrong, correct it and process this again. If not, this is from another account or environment."
        ),
        (Unauthenticated, _) => text!(
            "Su firma no corresponde al secreto del webhook de Ajustes. Si ese está mal, corríjalo y procésela de nuevo. Si no, es de otra cuenta o ambiente.",
            "Its signature does not fit the webhook secret in Settings. If that is wrong, correct it and process this again. If not, this is from another account or environment."
        ),
        (Unreadable, _) => text!(
            "Es auténtica, pero no tiene el formato de {name}. Pida el resultado a {name}, o actualice Cotejo y procésela de nuevo.",
            "It is authentic, and not in {name}'s format. Ask {name} for the result, or update Cotejo and process this again."
        ),
        (Unmatched, _) => text!(
            "Es auténtica, pero de una solicitud que no se hizo aquí. Quizá otro sistema usa la misma cuenta.",
            "It is authentic, and about a request that was not made here. Another system may use the same account."
        ),
        (Mismatched, _) => text!(
            "Contradice a su caso. Ábralo y consulte a {name}.",
            "It contradicts its case. Open it, and ask {name}."
        ),
        (Received, _) => text!(
            "Está guardada y falta aplicarla. Compruebe el espacio libre y procésela de nuevo.",
            "It is stored, and has yet to be applied. Check free space, and process it again."
        ),
        (Unconfirmed, _) => text!(
            "No dice qué se aprobó, así que se consulta el registro.",
            "It does not say what was approved, so the ledger is asked."
        ),
        (Ignored, _) => {
            text!("Trata de otro servicio de {name}.", "It is about another of {name}'s services.")
        }
        (Applied, _) => text!("Se aplicó.", "It was applied."),
    }
}
