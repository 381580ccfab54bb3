//! What a signed-in holder can see and take back.

use std::sync::Arc;

use axum::{
    Json, Router,
    extract::{FromRequestParts, Path, State},
    http::{StatusCode, request::Parts},
    routing::{delete, get},
};
use serde_json::{Value, json};

use super::{
    Bmonkey, Shared, TENANT,
    consent::Request,
    holders::{HOLDERS, Holder},
    problem::{Problem, Reply},
};

/// What a holder earns for each presentation.
const REWARD: usize = 5;

/// The holder whose wallet session a call carries.
pub(super) struct SignedIn(pub &'static Holder);

impl FromRequestParts<Arc<Bmonkey>> for SignedIn {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, bmonkey: &Arc<Bmonkey>) -> Reply<Self> {
        let token = crate::bearer(&parts.headers).unwrap_or_default();
        let holder = HOLDERS.iter().find(|holder| holder.session == token).or(bmonkey
            .state()
            .passkeys
            .sessions
            .get(token)
            .copied());
        holder
            .map(Self)
            .ok_or_else(|| Problem::new(401, "invalid-session", "Sesión de billetera no reconocida"))
    }
}

pub(super) fn routes() -> Router<Arc<Bmonkey>> {
    let revoking = async |State(bmonkey): Shared, SignedIn(holder), Path(id): Path<String>| {
        revoke(&bmonkey, holder, &id).await
    };
    let balance = async |State(bmonkey): Shared, SignedIn(holder)| {
        Json(json!({ "acai_balance": balance(&bmonkey.state().requests, holder) }))
    };
    let ledger = async |State(bmonkey): Shared, SignedIn(holder)| {
        Json(json!({ "items": ledger(&bmonkey.state().requests, holder) }))
    };
    Router::new()
        .route("/v1/wallet/me/grants", get(grants))
        .route("/v1/wallet/me/grants/{id}", delete(revoking))
        .route("/v1/wallet/me/balance", get(balance))
        .route("/v1/wallet/me/ledger", get(ledger))
}

pub(super) fn balance(requests: &[Request], holder: &Holder) -> usize {
    ledger(requests, holder).len() * REWARD
}

pub(super) fn ledger(requests: &[Request], holder: &Holder) -> Vec<Value> {
    let entry = |request: &Request| {
        let at = request.grant.as_ref()?.given_at;
        Some(
            json!({ "occurred_at": at, "amount": REWARD, "description": format!("Datos compartidos con {TENANT}") }),
        )
    };
    requests.iter().rev().filter(|request| request.holder.is(holder)).filter_map(entry).collect()
}

pub(super) async fn revoke(bmonkey: &Bmonkey, holder: &Holder, id: &str) -> Reply<StatusCode> {
    let revoked = |request: &mut Request| {
        let grant = request.grant.as_mut().filter(|grant| grant.id == id && !grant.is_revoked)?;
        grant.is_revoked = true;
        Some(
            json!({ "grant_id": id, "presentation_id": grant.presentation_id, "subject_id": holder.subject_id }),
        )
    };
    let payload =
        bmonkey.state().requests.iter_mut().filter(|request| request.holder.is(holder)).find_map(revoked);
    bmonkey.publish("wallet.grant.revoked", payload.ok_or_else(Problem::not_found)?).await;
    Ok(StatusCode::NO_CONTENT)
}

async fn grants(State(bmonkey): Shared, SignedIn(holder): SignedIn) -> Json<Value> {
    let grant = |request: &Request| {
        let (grant, asked) = (request.active_grant()?, &request.asked);
        Some(json!({
            "grant_id": grant.id, "tenant_name": TENANT, "purpose": asked.purpose,
            "claims": asked.required_claims, "valid_until": grant.valid_until,
        }))
    };
    let items: Vec<_> = bmonkey
        .state()
        .requests
        .iter()
        .filter(|request| request.holder.is(holder))
        .filter_map(grant)
        .collect();
    Json(json!({ "items": items }))
}
