//! The person's pages: consent first, then verification, where the visitor picks what happens.

use std::sync::Arc;

use axum::{
    Form, Router,
    extract::{Path, State},
    http::StatusCode,
    routing::get,
};
use maud::html;
use serde::Deserialize;
use serde_json::{Value, json};

use super::{
    Request, SERVICE, Soyio, event,
    grant::{Grant, Verified},
    new_id, templates,
};
use crate::{cast, page::Page};

/// Each scenario's key, its title, and the reason that it fails an attempt with, if it does.
const SCENARIOS: [(&str, &str, Option<&str>); 5] = [
    ("clean", "Todo en orden", None),
    ("face_mismatch", "El rostro no coincide", Some("similarity_threshold_not_passed")),
    ("expired_document", "Documento vencido", Some("document_has_expired")),
    (
        "list_hit",
        "El rostro figura en una lista de fraudes",
        Some("fraudster_face_match_in_client_collection"),
    ),
    ("other_person", "Se presenta otra persona", None),
];

#[derive(Deserialize)]
struct Choice {
    /// `consent`, `abandon` or a scenario's key.
    step: String,
}

pub(super) fn routes() -> Router<Arc<Soyio>> {
    Router::new().route("/widget/disclosures/{id}", get(show).post(act))
}

async fn show(State(soyio): State<Arc<Soyio>>, Path(id): Path<String>) -> Result<Page, Page> {
    let mut state = soyio.state();
    let request = state.open_request(&id).ok_or_else(closed)?;
    if request.object["status"] == "validating" {
        return Ok(verification(None));
    }
    request.object["status"] = "awaiting_permissions".into();
    let content = html! {
        p { "Una organización pide estos datos, por " (request.template.months) " meses:" }
        dl {
            @for (datum, uses) in request.template.data {
                dt { (datum.label) }
                dd { "Para " (uses.iter().map(|data_use| templates::purpose(data_use)).collect::<Vec<_>>().join(" y ")) }
            }
        }
        form.actions method="post" {
            button.main name="step" value="consent" { "Acepto compartirlos" }
            button name="step" value="abandon" { "Simular que lo deja sin terminar" }
        }
    };
    Ok(Page::new(SERVICE, request.template.name, content))
}

async fn act(
    State(soyio): State<Arc<Soyio>>,
    Path(id): Path<String>,
    Form(choice): Form<Choice>,
) -> Result<Page, Page> {
    let (page, events) = advance(&soyio, &id, &choice.step)?;
    soyio.publish(events).await;
    Ok(page)
}

fn advance(soyio: &Soyio, id: &str, step: &str) -> Result<(Page, Vec<Value>), Page> {
    let mut state = soyio.state();
    let request = state.open_request(id).ok_or_else(closed)?;
    let ending = |title, words: &str| Page::new(SERVICE, title, html! { p { (words) } });
    if step == "abandon" {
        return Ok((
            ending("La solicitud caducó", "Pasó el plazo sin actividad."),
            vec![request.end("timed_out")],
        ));
    }
    if step == "consent" {
        request.object["status"] = "validating".into();
        return Ok((verification(None), Vec::new()));
    }
    let scenario =
        SCENARIOS.iter().find(|(key, ..)| *key == step && request.object["status"] == "validating");
    let (_, _, failure) = scenario.ok_or_else(|| {
        Page::refusal(SERVICE, StatusCode::CONFLICT, "Falta su consentimiento", "Abra de nuevo el enlace.")
    })?;
    if let Some(reason) = request.forced_error.as_deref().or(*failure) {
        let details =
            json!({ "error_reason": reason, "errors_array": [{ "code": "sim-001", "message": reason }] });
        return Ok((verification(Some(reason)), vec![attempt(request, "failed", details)]));
    }

    let verified = if step == "other_person" {
        Verified::of(&cast::DARIO, "22.222.222-2", request)
    } else {
        let mut expected = Verified::of(&cast::FABIAN, cast::FABIAN.number, request);
        expected.take_on(request);
        expected
    };
    let passed = attempt(request, "successful", json!({}));
    if !verified.matches(request) {
        let page = ending(
            "Los datos no coinciden",
            "No son los que la organización tiene de usted. No se compartió nada.",
        );
        return Ok((page, vec![passed, request.end("failed")]));
    }
    let grant = Grant::new(request, verified);
    request.object["identity_id"] = grant.identity_id.clone().into();
    let events = vec![passed, event("agreement.created", grant.agreement.clone()), request.end("granted")];
    state.grants.push(grant);
    Ok((
        ending("Datos compartidos", "Su consentimiento quedó registrado. Puede cerrar esta pestaña."),
        events,
    ))
}

fn attempt(request: &Request, outcome: &str, mut payload: Value) -> Value {
    payload["user_reference"] = request.object["user_reference"].clone();
    payload["requestable_type"] = "DisclosureRequest".into();
    payload["requestable_id"] = request.id.clone().into();
    payload["validation_attempt_id"] = new_id("va").into();
    event(&format!("validation_attempt.{outcome}"), payload)
}

fn verification(failure: Option<&str>) -> Page {
    let content = html! {
        @if let Some(reason) = failure { p.notice { "No pudimos verificarle (" (reason) "). Puede intentarlo de nuevo." } }
        p { "En lugar de usar la cámara, elija qué ocurre." }
        form method="post" {
            @for (key, title, _) in SCENARIOS { button.person name="step" value=(key) { (title) } }
        }
    };
    Page::new(SERVICE, "Verifique su identidad", content)
}

fn closed() -> Page {
    Page::refusal(
        SERVICE,
        StatusCode::GONE,
        "Solicitud no disponible",
        "Terminó, caducó o no existe. Pida un enlace nuevo.",
    )
}
