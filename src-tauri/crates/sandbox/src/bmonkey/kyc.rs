//! Submissions and subjects. The document number picks what happens.

use std::{collections::HashMap, sync::Arc, time::Duration};

use axum::{
    Json, Router,
    extract::{Path, Query, State},
    http::{HeaderMap, StatusCode},
    routing::{get, post},
};
use serde::Deserialize;
use serde_json::{Map, Value, json};
use sha2::{Digest, Sha256};
use uuid::Uuid;

use super::{
    Bmonkey, Shared, new_id, now,
    problem::{Biometric, Payload, Problem, Reply},
    templates,
};
use crate::cast;

const PROCESSING: Duration = Duration::from_millis(800);
const PAGE: usize = 25;
/// Each document number, and what it makes happen.
pub(super) const SCENARIOS: [(&str, &str); 3] = [
    (FACE_MISMATCH, "Rechazo: el rostro no coincide"),
    (NOT_LIVE, "Error 422: prueba de vida bajo el umbral"),
    (BAD_DOCUMENT, "Rechazo: documento no válido"),
];
const FACE_MISMATCH: &str = "9900005";
const NOT_LIVE: &str = "9900006";
const BAD_DOCUMENT: &str = "9900007";

#[derive(Default)]
pub(super) struct Submissions {
    /// Oldest first, as the API serves them.
    all: Vec<Value>,
    /// The digest of each key's body, and its reply.
    by_key: HashMap<String, (Vec<u8>, Value)>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Submission {
    template_code: String,
    external_ref: String,
    answers: Map<String, Value>,
    biometric: Option<Biometric>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Reverification {
    biometric: Option<Biometric>,
}

#[derive(Deserialize)]
struct Paging {
    cursor: Option<String>,
}

pub(super) fn routes() -> Router<Arc<Bmonkey>> {
    Router::new()
        .route("/v1/kyc/submissions", post(submit))
        .route("/v1/submissions", get(list))
        .route("/v1/subjects/{id}", get(subject))
        .route("/v1/subjects/{id}/reverify", post(reverify))
}

async fn submit(
    State(bmonkey): Shared,
    headers: HeaderMap,
    Payload(submission, bytes): Payload<Submission>,
) -> Reply<(StatusCode, Json<Value>)> {
    let key = headers.get("idempotency-key").and_then(|key| key.to_str().ok());
    let (digest, mut state) = (Sha256::digest(bytes).to_vec(), bmonkey.state());
    match key.and_then(|key| state.kyc.by_key.get(key)) {
        Some((first, reply)) if *first == digest => return Ok((StatusCode::ACCEPTED, Json(reply.clone()))),
        Some(_) => {
            return Err(Problem::new(
                409,
                "idempotency-conflict",
                "Esa Idempotency-Key ya se usó con otro cuerpo",
            ));
        }
        None => {}
    }
    let Submission { template_code, external_ref, answers, biometric } = submission;
    let template = state.templates.iter().find(|template| template["code"] == template_code);
    templates::check(
        template.ok_or_else(|| Problem::malformed("template_code", "no existe esa plantilla"))?,
        &answers,
    )?;
    let selfie = biometric.map(|photos| photos.document().and_then(|_| photos.selfie())).transpose()?;
    let answer = |key: &str| answers.get(key).and_then(Value::as_str).unwrap_or_default();
    if selfie.is_some() && answer("numero_documento") == NOT_LIVE {
        let problem =
            Problem::new(422, "biometric-low-score", "La prueba de vida dio 0.38 y el umbral es 0.70");
        return Err(problem.at("biometric.liveness_score", "0.38 < 0.70"));
    }
    let debited = state.account.debit("kyc", if selfie.is_some() { 80 } else { 30 })?;
    let attributes = json!({
        "full_name": format!("{} {}", answer("primer_nombre"), answer("primer_apellido")).trim(),
        "document_id": answer("numero_documento"),
        "document_type": answer("tipo_documento"),
    });
    let about = json!({ "subject_id": Uuid::new_v4().to_string(), "external_ref": external_ref, "attributes": attributes });
    let reply = receive(&bmonkey, &mut state.kyc, &about, selfie.as_deref(), debited);
    state.kyc.by_key.extend(key.map(|key| (key.into(), (digest, reply.clone()))));
    Ok((StatusCode::ACCEPTED, Json(reply)))
}

async fn reverify(
    State(bmonkey): Shared,
    Path(id): Path<String>,
    Payload(body, _): Payload<Reverification>,
) -> Reply<(StatusCode, Json<Value>)> {
    let (selfie, mut state) = (body.biometric.map(|photos| photos.selfie()).transpose()?, bmonkey.state());
    let known = latest_of(&state.kyc, &id)
        .filter(|known| known["attributes"].is_object())
        .ok_or_else(Problem::not_found)?;
    let debited = state.account.debit("reverify", 50)?;
    Ok((StatusCode::ACCEPTED, Json(receive(&bmonkey, &mut state.kyc, &known, selfie.as_deref(), debited))))
}

async fn subject(State(bmonkey): Shared, Path(id): Path<String>) -> Reply {
    let mut state = bmonkey.state();
    let mut subject = latest_of(&state.kyc, &id).ok_or_else(Problem::not_found)?;
    subject["acai_debited"] = state.account.debit("subject", 1)?.into();
    Ok(Json(subject))
}

/// Newest first, and without scores or attributes.
async fn list(State(bmonkey): Shared, Query(paging): Query<Paging>) -> Reply {
    let mut state = bmonkey.state();
    let end = match paging.cursor {
        Some(cursor) => state
            .kyc
            .all
            .iter()
            .position(|one| one["submission_id"] == cursor)
            .ok_or_else(|| Problem::malformed("cursor", "no existe"))?,
        None => state.kyc.all.len(),
    };
    let brief = |one: &Value| {
        ["submission_id", "subject_id", "external_ref", "status", "reason", "created_at"]
            .into_iter()
            .filter_map(|key| Some((key.to_owned(), one.get(key)?.clone())))
            .collect::<Map<_, _>>()
    };
    let items: Vec<_> = state.kyc.all[..end].iter().rev().take(PAGE).map(brief).collect();
    let next_cursor = items.last().filter(|_| end > PAGE).and_then(|last| last.get("submission_id"));
    Ok(Json(
        json!({ "items": items, "next_cursor": next_cursor, "acai_debited": state.account.debit("list", 1)? }),
    ))
}

fn latest_of(submissions: &Submissions, subject_id: &str) -> Option<Value> {
    submissions.all.iter().rev().find(|one| one["subject_id"] == subject_id).cloned()
}

/// Takes a submission, sets its worker going, and gives the receipt.
fn receive(
    bmonkey: &Arc<Bmonkey>,
    submissions: &mut Submissions,
    about: &Value,
    selfie: Option<&[u8]>,
    debited: u32,
) -> Value {
    let ids = json!({ "submission_id": new_id("sub"), "subject_id": about["subject_id"], "external_ref": about["external_ref"] });
    let (verdict, index) = (judge(ids.clone(), &about["attributes"], selfie), submissions.all.len());
    let mut received = ids.clone();
    (received["status"], received["created_at"]) = ("received".into(), now().into());
    submissions.all.push(received);
    let receipt = json!({ "submission_id": ids["submission_id"], "subject_id": ids["subject_id"], "status": "received", "acai_debited": debited });
    let bmonkey = bmonkey.clone();
    tokio::spawn(async move {
        bmonkey.publish("subject.created", ids).await;
        tokio::time::sleep(PROCESSING).await;
        if let Some(kept) = bmonkey.state().kyc.all.get_mut(index) {
            verdict.as_object().into_iter().flatten().for_each(|(key, value)| kept[key] = value.clone());
            kept["status"] = verdict["decision"].clone();
        }
        let name = if verdict["decision"] == "verified" { "subject.verified" } else { "subject.rejected" };
        bmonkey.publish(name, verdict).await;
    });
    receipt
}

fn judge(mut verdict: Value, attributes: &Value, selfie: Option<&[u8]>) -> Value {
    let is_stranger = selfie
        .is_some_and(|selfie| selfie == cast::ELENA.selfie || attributes["document_id"] == FACE_MISMATCH);
    let is_bad_document = attributes["document_id"] == BAD_DOCUMENT;
    verdict["decision"] = if is_stranger || is_bad_document { "rejected" } else { "verified" }.into();
    if is_stranger || is_bad_document {
        verdict["reason"] = if is_stranger { "biometric_mismatch" } else { "document_invalid" }.into();
    }
    if selfie.is_some() {
        (verdict["biometric_score"], verdict["liveness_score"]) =
            (if is_stranger { 0.24 } else { 0.96 }.into(), 0.98.into());
    }
    (verdict["document_match"], verdict["attributes"]) = ((!is_bad_document).into(), attributes.clone());
    verdict
}
