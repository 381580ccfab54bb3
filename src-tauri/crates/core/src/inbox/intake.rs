//! Authenticates a callback and stores it raw, alike whether it came directly or by the relay.

use cotejo_providers::without_bearer;
use cotejo_relay::{envelope::Label, protocol::TEST_ROUTE};
use cotejo_vault::Change;
use jiff::SignedDuration;
use rusqlite::{Connection, params};
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::{
    Applied, DeliveryState, FollowUp,
    deliveries::{self, Row},
    reach, redirects,
};
use crate::{
    Provider, Result, Time, Workspace, agetic, bmonkey, cases, idg,
    settings::{Section, Stored},
    soyio, sql,
};

pub(super) const POSTERS: [Provider; 4] =
    [Provider::Agetic, Provider::Idg, Provider::Soyio, Provider::Bmonkey];
/// Anyone can call the listener, so what fails authentication must not be able to fill the disk.
const MAX_UNAUTHENTICATED: u32 = 200;
const MAX_UNAUTHENTICATED_PER_MINUTE: u32 = 60;

pub(super) struct Delivery {
    pub provider: Provider,
    pub credentials: Credentials,
    pub body: Vec<u8>,
    /// How the relay got it, if it came that way.
    pub relayed: Option<Label>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Credentials {
    pub authorization: String,
    pub signature: String,
}

/// That a callback is its provider's.
pub(super) struct Proof {
    /// The request whose secret it carried.
    request_key: Option<String>,
}

impl Credentials {
    pub fn read(provider: Provider, header: impl Fn(&str) -> Option<String>) -> Self {
        let signature = header(match provider {
            Provider::Bmonkey => cotejo_providers::bmonkey::SIGNATURE_HEADER,
            _ => cotejo_providers::soyio::SIGNATURE_HEADER,
        });
        Self {
            authorization: header("authorization").unwrap_or_default(),
            signature: signature.unwrap_or_default(),
        }
    }

    pub fn prove(&self, workspace: &Workspace, provider: Provider, body: &[u8]) -> Result<Option<Proof>> {
        let is_authentic = match provider {
            Provider::Idg => {
                let request_key = idg::request_with_secret(workspace, &self.authorization)?;
                return Ok(request_key.is_some().then_some(Proof { request_key }));
            }
            Provider::Agetic => agetic::is_authentic(workspace, &self.authorization)?,
            Provider::Soyio => soyio::is_authentic(workspace, &self.signature, body)?,
            Provider::Bmonkey => bmonkey::is_authentic(workspace, &self.signature, body)?,
            Provider::Modo => false,
        };
        Ok(is_authentic.then_some(Proof { request_key: None }))
    }

    /// A token has done its job, and evidence must not hold it. A signature is evidence.
    fn evidence(&self) -> serde_json::Value {
        if self.signature.is_empty() { json!({}) } else { json!({ "signature": self.signature }) }
    }
}

pub(super) fn route(provider: Provider) -> String {
    format!("/callbacks/{}", sql::word(&provider))
}

/// Stores a callback that came directly, and applies it.
pub(super) fn take_direct(workspace: &Workspace, delivery: &Delivery) -> Result<Applied> {
    match store(workspace, delivery)? {
        Some(id) => deliveries::apply(workspace, id),
        None => Ok(Applied::to_no_case(DeliveryState::Unauthenticated)),
    }
}

/// Takes what was in an envelope. Once this succeeds, the relay may forget it.
pub(crate) fn take_relayed(workspace: &Workspace, label: Label, body: Vec<u8>) -> Result<Option<FollowUp>> {
    let header = |name: &str| label.headers.get(name).cloned();
    if label.route == TEST_ROUTE {
        return reach::note_test(workspace, &header("authorization").unwrap_or_default()).map(|()| None);
    }
    let Some(provider) = POSTERS.into_iter().find(|provider| route(*provider) == label.route) else {
        return redirects::take_relayed(workspace, &label);
    };
    let delivery =
        Delivery { provider, credentials: Credentials::read(provider, header), body, relayed: Some(label) };
    // One that cannot be applied now is safe in the inbox, and each catch-up tries it again.
    let applied = store(workspace, &delivery)?.and_then(|id| deliveries::apply(workspace, id).ok());
    Ok(applied.and_then(|applied| FollowUp::after(provider, applied)))
}

/// Gives the id of an authentic callback that was not here before.
fn store(workspace: &Workspace, delivery: &Delivery) -> Result<Option<i64>> {
    let Delivery { provider, credentials, body, relayed } = delivery;
    let (route, is_shared) = (route(*provider), relayed.as_ref().is_some_and(|label| label.is_shared));
    let row = |state, headers| Row {
        relayed: relayed.as_ref(),
        headers,
        ..Row::new(*provider, &route, state, body)
    };
    if let Some(proof) = credentials.prove(workspace, *provider, body)? {
        return workspace.change_by(*provider, |change| {
            let id =
                Row { may_be_colleagues: is_shared, ..row(DeliveryState::Received, credentials.evidence()) }
                    .insert(change)?;
            id.map(|id| admit(change, id, &proof).map(|()| id)).transpose()
        });
    }
    let row = if is_shared
        && *provider == Provider::Idg
        && idg::is_a_secret(without_bearer(&credentials.authorization))
    {
        // Each link has its own secret, so no setting could make this ours. Its photographs are not kept.
        Row { body: &[], may_be_colleagues: true, ..row(DeliveryState::Unmatched, json!({})) }
    } else {
        let may_be_colleagues = is_shared && expects_nothing(workspace, *provider)?;
        Row { may_be_colleagues, ..row(DeliveryState::Unauthenticated, json!(credentials)) }
    };
    workspace
        .bookkeep(|db| if relayed.is_some() { row.insert(db).map(drop) } else { set_aside(db, &row) })
        .map(|()| None)
}

/// Lets in a stored callback that a corrected secret now proves.
pub(super) fn admit_late(
    change: &Change<'_>,
    id: i64,
    credentials: &Credentials,
    proof: &Proof,
) -> Result<()> {
    let update =
        "UPDATE deliveries SET state = 'received', headers = ? WHERE id = ? AND state = 'unauthenticated'";
    if change.execute(update, params![credentials.evidence(), id])? > 0 {
        admit(change, id, proof)
    } else {
        Ok(())
    }
}

fn admit(change: &Change<'_>, id: i64, Proof { request_key }: &Proof) -> Result<()> {
    if request_key.is_some() {
        change.execute("UPDATE deliveries SET request_key = ? WHERE id = ?", params![request_key, id])?;
    }
    let sha256: String =
        change.query_row("SELECT sha256 FROM deliveries WHERE id = ?", [id], |row| row.get(0))?;
    Ok(change.record("delivery.received", &id.to_string(), json!({ "sha256": sha256 }))?)
}

/// Whether this console has no secret for a provider's callbacks, and no case that needs one. Soyio can be asked.
fn expects_nothing(workspace: &Workspace, provider: Provider) -> Result<bool> {
    let (section, key) = match provider {
        Provider::Agetic => (Section::Agetic, "callback_token"),
        Provider::Soyio => (Section::Soyio, "webhook_secret"),
        Provider::Bmonkey => (Section::Bmonkey, "webhook_secret"),
        Provider::Idg | Provider::Modo => return Ok(false),
    };
    let waiting = "provider = ? AND provider != 'soyio' AND status = 'pending' AND NOT is_decided LIMIT 1";
    Ok(Stored::load(workspace, section)?.get(key).is_none()
        && workspace.read(|db| cases::select(db, waiting, [provider]))?.is_empty())
}

/// Keeps the latest unauthenticated calls to the listener, since the fault may be a mistyped secret on this side.
fn set_aside(db: &Connection, row: &Row<'_>) -> Result<()> {
    const DIRECT: &str = "FROM deliveries WHERE state = 'unauthenticated' AND relay_id IS NULL";
    let minute = [Time::ago(SignedDuration::from_mins(1))];
    if db.query_row(&format!("SELECT count(*) {DIRECT} AND received_at > ?"), minute, |row| {
        row.get::<_, u32>(0)
    })? < MAX_UNAUTHENTICATED_PER_MINUTE
    {
        row.insert(db)?;
        let surplus = format!(
            "DELETE FROM deliveries WHERE id IN (SELECT id {DIRECT} ORDER BY id DESC LIMIT -1 OFFSET ?)"
        );
        db.execute(&surplus, [MAX_UNAUTHENTICATED])?;
    }
    Ok(())
}
