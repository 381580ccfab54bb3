//! Discovery, requests for a presentation, and the holder's answer to them.

use std::sync::Arc;

use axum::{
    Json, Router,
    extract::{Path, State},
    http::StatusCode,
    routing::{get, post},
};
use jiff::Timestamp;
use serde::Deserialize;
use serde_json::{Map, Value, json};

use super::{
    Bmonkey, Shared, TENANT,
    holders::Holder,
    in_minutes, new_id,
    problem::{Payload, Problem, Reply},
    wallet::SignedIn,
};

const DAY: i64 = 24 * 60;

pub(super) struct Request {
    pub id: String,
    pub token: String,
    pub holder: &'static Holder,
    pub asked: Asked,
    pub expires_at: Timestamp,
    pub is_denied: bool,
    pub grant: Option<Grant>,
}

pub(super) struct Grant {
    pub id: String,
    pub presentation_id: String,
    pub given_at: Timestamp,
    pub valid_until: Timestamp,
    pub is_revoked: bool,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Document {
    document_type: String,
    document_id: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Asked {
    document_type: String,
    document_id: String,
    pub required_claims: Vec<String>,
    required_loa: String,
    pub purpose: String,
    notify_via: Vec<String>,
    expires_in_min: u16,
}

impl Request {
    pub fn status(&self) -> &'static str {
        match self {
            Self { grant: Some(_), .. } => "granted",
            Self { is_denied: true, .. } => "denied",
            _ if self.expires_at <= Timestamp::now() => "expired",
            _ => "awaiting_consent",
        }
    }

    pub fn active_grant(&self) -> Option<&Grant> {
        self.grant.as_ref().filter(|grant| !grant.is_revoked && grant.valid_until > Timestamp::now())
    }
}

pub(super) fn merchant_routes() -> Router<Arc<Bmonkey>> {
    Router::new()
        .route("/v1/wallet/discover", post(discover))
        .route("/v1/wallet/request-presentation", post(request))
}

pub(super) fn public_routes() -> Router<Arc<Bmonkey>> {
    let approving = async |State(bmonkey): Shared, SignedIn(holder), Path(token): Path<String>| {
        approve(&bmonkey, holder, &token, 30 * DAY).await
    };
    let rejecting = async |State(bmonkey): Shared, Path(token): Path<String>| reject(&bmonkey, &token).await;
    Router::new()
        .route("/consent/{token}", get(show))
        .route("/consent/{token}/approve", post(approving))
        .route("/consent/{token}/reject", post(rejecting))
}

async fn discover(State(bmonkey): Shared, Payload(document, _): Payload<Document>) -> Reply {
    // As in the document's example, this reply does not say what it cost.
    bmonkey.state().account.debit("discover", 1)?;
    Ok(Json(match Holder::with_document(&document.document_type, &document.document_id) {
        Some(holder) => {
            json!({ "wallet_exists": true, "active_loa": holder.level, "expires_at": in_minutes(290 * DAY), "origin_tenant_known": true })
        }
        None => json!({ "wallet_exists": false }),
    }))
}

async fn request(
    State(bmonkey): Shared,
    Payload(asked, _): Payload<Asked>,
) -> Reply<(StatusCode, Json<Value>)> {
    let refusal =
        || Problem::new(422, "presentation-refused", "La billetera no puede atender esta solicitud");
    let holder = Holder::with_document(&asked.document_type, &asked.document_id)
        .ok_or_else(|| refusal().at("document_id", "no tiene billetera"))?;
    let faults = [
        (
            "required_loa",
            "la billetera no llega a ese nivel",
            !("LoA1"..=holder.level).contains(&asked.required_loa.as_str()),
        ),
        (
            "required_claims",
            "pide un dato que la billetera no tiene",
            asked.required_claims.iter().any(|claim| holder.claim(claim).is_none()),
        ),
        (
            "notify_via",
            "admite push y email",
            asked.notify_via.iter().any(|channel| channel != "push" && channel != "email"),
        ),
        ("purpose", "es obligatorio", asked.purpose.is_empty()),
        ("expires_in_min", "debe ser positivo", asked.expires_in_min == 0),
    ];
    faults
        .iter()
        .filter(|(.., is_faulty)| *is_faulty)
        .fold(refusal(), |problem, (path, fault, _)| problem.at(*path, *fault))
        .if_any()?;

    let (id, mut state) = (new_id("req"), bmonkey.state());
    let debited = state.account.debit("request", 5)?;
    bmonkey.announce(
        "presentation.requested",
        json!({ "request_id": id, "document_type": asked.document_type, "document_id": asked.document_id }),
    );
    let (token, expires_at) = (crate::random_hex(), in_minutes(asked.expires_in_min.into()));
    state.requests.push(Request {
        id: id.clone(),
        token,
        holder,
        asked,
        expires_at,
        is_denied: false,
        grant: None,
    });
    Ok((
        StatusCode::ACCEPTED,
        Json(json!({ "request_id": id, "status": "awaiting_consent", "acai_debited": debited })),
    ))
}

async fn show(State(bmonkey): Shared, Path(token): Path<String>) -> Reply {
    let state = bmonkey.state();
    let request =
        state.requests.iter().find(|request| request.token == token).ok_or_else(Problem::not_found)?;
    let Asked { purpose, required_claims, required_loa, .. } = &request.asked;
    Ok(Json(json!({
        "request_id": request.id, "tenant_name": TENANT, "purpose": purpose, "required_claims": required_claims,
        "required_loa": required_loa, "status": request.status(), "expires_at": request.expires_at,
    })))
}

/// Grants a presentation that lasts `minutes`.
pub(super) async fn approve(bmonkey: &Bmonkey, holder: &Holder, token: &str, minutes: i64) -> Reply {
    let payload = {
        let state = &mut *bmonkey.state();
        let request = awaiting(&mut state.requests, token)?;
        if !request.holder.is(holder) {
            return Err(Problem::new(403, "other-holder", "La solicitud es para otra persona"));
        }
        let debited = state.account.debit("presentation", 32)?;
        let grant = Grant {
            id: new_id("grt"),
            presentation_id: new_id("prs"),
            given_at: Timestamp::now(),
            valid_until: in_minutes(minutes),
            is_revoked: false,
        };
        let claims: Map<_, _> = request
            .asked
            .required_claims
            .iter()
            .map(|name| (name.clone(), holder.claim(name).into()))
            .collect();
        let payload = json!({
            "request_id": request.id, "presentation_id": grant.presentation_id, "subject_id": holder.subject_id,
            "acr": holder.level, "issued_at": in_minutes(-75 * DAY), "claims": claims, "valid_until": grant.valid_until,
            "acai_debited": debited, "revenue_share": { "origin_tenant_credit": 12 },
        });
        request.grant = Some(grant);
        payload
    };
    bmonkey.publish("presentation.granted", payload).await;
    Ok(Json(json!({ "status": "granted", "acai_credited": 5 })))
}

pub(super) async fn reject(bmonkey: &Bmonkey, token: &str) -> Reply {
    let id = awaiting(&mut bmonkey.state().requests, token).map(|request| {
        request.is_denied = true;
        request.id.clone()
    })?;
    let payload = json!({ "request_id": id, "reason": "user_denied", "fallback_recommended": "kyc_from_scratch", "acai_debited": 5 });
    bmonkey.publish("presentation.denied", payload).await;
    Ok(Json(json!({ "status": "denied" })))
}

fn awaiting<'a>(requests: &'a mut [Request], token: &str) -> Reply<&'a mut Request> {
    let request =
        requests.iter_mut().find(|request| request.token == token).ok_or_else(Problem::not_found)?;
    Some(request)
        .filter(|request| request.status() == "awaiting_consent")
        .ok_or_else(|| Problem::new(410, "consent-closed", "La solicitud ya terminó"))
}
