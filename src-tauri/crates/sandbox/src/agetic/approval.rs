//! What the citizen sees and does, and the notification that follows.

use std::{mem, sync::Arc};

use axum::{
    Form, Router,
    body::Bytes,
    extract::{Path, State},
    http::{StatusCode, header},
    response::{IntoResponse, Redirect},
    routing::get,
};
use jiff::Timestamp;
use maud::html;
use serde::Deserialize;
use serde_json::json;

use super::{
    Agetic, CALLBACK_TOKEN, SERVICE,
    ledger::{Entry, bolivian_time},
    people::Person,
    refusal,
};
use crate::page::Page;

/// A request for approval. Its documents are discarded once it is answered, and its id stays taken.
pub(super) struct Procedure {
    pub person: &'static Person,
    pub requested: Timestamp,
    pub documents: Vec<Document>,
}

pub(super) struct Document {
    pub is_pdf: bool,
    pub bytes: Bytes,
    pub hash: String,
    pub description: String,
}

#[derive(Deserialize)]
struct Answer {
    decision: Decision,
    ledger_down: Option<String>,
    lose_notification: Option<String>,
}

#[derive(Deserialize, PartialEq)]
#[serde(rename_all = "snake_case")]
enum Decision {
    Approve,
    Reject,
}

pub(super) fn routes() -> Router<Arc<Agetic>> {
    Router::new()
        .route("/tramite/{id}", get(show).post(answer))
        .route("/tramite/{id}/documentos/{position}", get(download))
        .route("/verificacion/{transaction}", get(show_entry))
}

fn gone() -> Page {
    let explanation = "Ya fue respondida, o la simulación se reinició. Pida que se la envíen de nuevo.";
    refusal(StatusCode::NOT_FOUND, "Esta solicitud ya no está disponible", explanation)
}

async fn show(State(agetic): State<Arc<Agetic>>, Path(id): Path<String>) -> Result<Page, Page> {
    let state = agetic.state();
    let procedure =
        state.procedures.get(&id).filter(|procedure| !procedure.documents.is_empty()).ok_or_else(gone)?;
    Ok(Page::new(
        SERVICE,
        "Aprobación de documentos",
        html! {
            p { strong { (procedure.person.name()) } " (CI " (procedure.person.ci) "), revise y responda." }
            @for (position, document) in procedure.documents.iter().enumerate() {
                @let address = format!("{}/tramite/{id}/documentos/{position}", agetic.base);
                h2 { (document.description) }
                @if document.is_pdf {
                    iframe src=(address) title=(document.description) {}
                    a href=(address) target="_blank" { "Abrir el PDF en otra pestaña" }
                } @else {
                    pre { (String::from_utf8_lossy(&document.bytes)) }
                }
            }
            form method="post" {
                .actions {
                    button.main name="decision" value="approve" { "Aprobar" }
                    button name="decision" value="reject" { "Rechazar" }
                }
                fieldset {
                    legend { "Simular una falla" }
                    label { input type="checkbox" name="ledger_down"; " El registro de AGETIC no está disponible" }
                    label { input type="checkbox" name="lose_notification"; " La notificación se pierde en el camino" }
                }
            }
        },
    ))
}

async fn download(
    State(agetic): State<Arc<Agetic>>,
    Path((id, position)): Path<(String, usize)>,
) -> Result<impl IntoResponse, Page> {
    let state = agetic.state();
    let document =
        state.procedures.get(&id).and_then(|procedure| procedure.documents.get(position)).ok_or_else(gone)?;
    let kind = if document.is_pdf { "application/pdf" } else { "application/json" };
    Ok(([(header::CONTENT_TYPE, kind), (header::X_CONTENT_TYPE_OPTIONS, "nosniff")], document.bytes.clone()))
}

async fn answer(
    State(agetic): State<Arc<Agetic>>,
    Path(id): Path<String>,
    Form(answer): Form<Answer>,
) -> Result<Redirect, Page> {
    let accepted = answer.decision == Decision::Approve;
    let procedure = close(&agetic, &id).ok_or_else(gone)?;
    let mut last = None;
    // How AGETIC notifies a request of several documents is not published. This sends one for each.
    for document in &procedure.documents {
        let record = || {
            agetic.state().ledger.append(
                procedure.person,
                &document.hash,
                &document.description,
                procedure.requested,
            )
        };
        let entry = if accepted && answer.ledger_down.is_none() { record().ok() } else { None };
        if answer.lose_notification.is_none() {
            let notification = json!({
                "aceptado": accepted,
                "introducido": entry.is_some(),
                "requestUuid": id,
                "codigoOperacion": entry.as_ref().map_or("", |entry| &entry.uuid),
                "transaction_id": entry.as_ref().map_or("", |entry| &entry.transaction),
                "mensaje": message(accepted, entry.as_ref()),
                "fechaHoraSolicitud": bolivian_time(procedure.requested),
                "hashDatos": document.hash,
                "ci": procedure.person.ci,
            });
            let request = agetic.wire.post(&agetic.callbacks).header(header::AUTHORIZATION, CALLBACK_TOKEN);
            // No retry is documented, so a notification that fails is lost.
            agetic.wire.call_back("agetic", request.json(&notification)).await;
        }
        last = entry;
    }
    Ok(Redirect::to(&return_address(&agetic, &id, accepted, last.as_ref())))
}

fn close(agetic: &Agetic, id: &str) -> Option<Procedure> {
    let mut state = agetic.state();
    let open = state.procedures.get_mut(id).filter(|procedure| !procedure.documents.is_empty())?;
    Some(Procedure { documents: mem::take(&mut open.documents), ..*open })
}

fn message(accepted: bool, entry: Option<&Entry>) -> &'static str {
    match (accepted, entry) {
        (false, _) => "La persona no aprobó el documento",
        (true, None) => "El registro cronológico no respondió",
        (true, Some(_)) => "Completado",
    }
}

fn return_address(agetic: &Agetic, id: &str, accepted: bool, entry: Option<&Entry>) -> String {
    let general = format!("{}/verificacion/", agetic.base);
    let query = url::form_urlencoded::Serializer::new(String::new())
        .append_pair("estado", &accepted.to_string())
        .append_pair("finalizado", &entry.is_some().to_string())
        .append_pair("mensaje", message(accepted, entry))
        .append_pair("linkVerificacion", &general)
        .append_pair(
            "linkVerificacionUnico",
            &entry.map_or(String::new(), |entry| format!("{general}{}", entry.transaction)),
        )
        .append_pair("transactionCode", entry.map_or("", |entry| &entry.transaction))
        .append_pair("uuidBlockchain", entry.map_or("", |entry| &entry.uuid))
        .append_pair("requestUuid", id)
        .finish();
    format!("{}/return?{query}", agetic.callbacks)
}

async fn show_entry(
    State(agetic): State<Arc<Agetic>>,
    Path(transaction): Path<String>,
) -> Result<Page, Page> {
    let state = agetic.state();
    let entry = state.ledger.entries().find(|entry| entry.transaction == transaction);
    let entry =
        entry.ok_or_else(|| refusal(StatusCode::NOT_FOUND, "Sin registro", "Esa transacción no existe."))?;
    Ok(Page::new(
        SERVICE,
        "Aprobación registrada",
        html! {
            dl {
                dt { "Trámite" } dd { (entry.descripcion) }
                dt { "Persona" } dd { (entry.nombres) " " (entry.primer_apellido) " " (entry.segundo_apellido) ", CI " (entry.ci) }
                dt { "Registrada" } dd { (entry.timestamp) }
                dt { "Huella" } dd { (entry.hash) }
            }
        },
    ))
}
