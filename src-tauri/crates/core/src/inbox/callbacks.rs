//! The routes that providers post to.

use axum::{
    Json, Router,
    body::Body,
    extract::State,
    http::{HeaderMap, StatusCode, header},
    response::{IntoResponse, Response},
    routing::post,
};
use http_body_util::BodyExt;
use serde_json::json;

use super::{
    Applied, DeliveryState,
    deliveries::{self, Delivery},
    routes::Context,
};
use crate::{
    Provider, Result, agetic,
    cases::{self, Status},
    idg, soyio, sql,
};

const MAX_BODY_BYTES: usize = 256 * 1024;
/// IDG's result carries photographs. Only a caller with a link's secret gets this much kept in memory.
const MAX_IDG_BODY_BYTES: usize = 48 * 1024 * 1024;

pub(super) fn routes() -> Router<Context> {
    let providers = [Provider::Agetic, Provider::Idg, Provider::Soyio, Provider::Bmonkey];
    providers.into_iter().fold(Router::new(), |router, provider| {
        let handler = move |State(context), headers, body| delivered(context, provider, headers, body);
        router.route(&route(provider), post(handler))
    })
}

fn route(provider: Provider) -> String {
    format!("/callbacks/{}", sql::word(&provider))
}

async fn delivered(context: Context, provider: Provider, headers: HeaderMap, body: Body) -> Response {
    let text = |name: &str| {
        headers.get(name).map_or_else(String::new, |value| String::from_utf8_lossy(value.as_bytes()).into())
    };
    let signature = text(match provider {
        Provider::Bmonkey => cotejo_providers::bmonkey::SIGNATURE_HEADER,
        _ => cotejo_providers::soyio::SIGNATURE_HEADER,
    });
    let authorization = text(header::AUTHORIZATION.as_str());
    let receive = async {
        let secret = authorization.clone();
        let (limit, keep) = match provider {
            Provider::Idg => {
                let request =
                    context.workspace.blocking(move |workspace| idg::request_with_secret(workspace, &secret));
                (MAX_IDG_BODY_BYTES, request.await?.is_some())
            }
            _ => (MAX_BODY_BYTES, true),
        };
        let body = match read(body, limit, keep).await {
            Ok(body) => body,
            Err(refusal) => return Ok(Err(refusal)),
        };
        let delivery = Delivery { provider, route: route(provider), authorization, signature, body };
        context.workspace.blocking(move |workspace| deliveries::receive(workspace, &delivery)).await.map(Ok)
    };
    let (status, complaint) = match receive.await {
        Ok(Ok(Applied { state, case_id })) => {
            if let Some(case_id) = case_id {
                tokio::spawn(follow_up(context, provider, case_id, state));
            }
            answer(provider, state)
        }
        Ok(Err(refusal)) => (refusal, Some("El mensaje es demasiado grande o llegó incompleto")),
        Err(_) => (StatusCode::INTERNAL_SERVER_ERROR, Some("No se pudo guardar el mensaje")),
    };
    // AGETIC asks for this shape, and the others read only the status.
    (status, Json(json!({ "finalizado": complaint.is_none(), "mensaje": complaint.unwrap_or("Recibido") })))
        .into_response()
}

/// A body that is not kept is still read, or its sender would see a broken connection and not the refusal.
async fn read(mut body: Body, limit: usize, keep: bool) -> Result<Vec<u8>, StatusCode> {
    let (mut bytes, mut length) = (Vec::new(), 0);
    while let Some(frame) = body.frame().await {
        let data = frame.map_err(|_| StatusCode::BAD_REQUEST)?.into_data().unwrap_or_default();
        length += data.len();
        if length > limit {
            return Err(StatusCode::PAYLOAD_TOO_LARGE);
        }
        if keep {
            bytes.extend_from_slice(&data);
        }
    }
    Ok(bytes)
}

fn answer(provider: Provider, state: DeliveryState) -> (StatusCode, Option<&'static str>) {
    use DeliveryState::*;
    match state {
        Applied | Unconfirmed | Received | Ignored => (StatusCode::OK, None),
        Unauthenticated => (StatusCode::UNAUTHORIZED, Some("Credencial no reconocida")),
        Unreadable => (StatusCode::BAD_REQUEST, Some("El mensaje no tiene el formato esperado")),
        Unmatched => (StatusCode::OK, Some("Trámite desconocido")),
        Mismatched if provider == Provider::Idg => {
            (StatusCode::UNAUTHORIZED, Some("La credencial es de otro enlace"))
        }
        Mismatched => (StatusCode::OK, Some("hashDatos no corresponde al documento enviado")),
    }
}

/// Fetches what a callback only points to. If this fails the callback still stands, and a sync tries again.
async fn follow_up(
    context: Context,
    provider: Provider,
    case_id: String,
    state: DeliveryState,
) -> Result<()> {
    let workspace = &context.workspace;
    match provider {
        Provider::Idg => idg::fetch_images(workspace, &cases::show(workspace, &case_id)?.summary).await,
        Provider::Soyio => soyio::follow_up(workspace, &case_id).await,
        Provider::Bmonkey | Provider::Modo => Ok(()),
        // A notification has neither the approver's name nor the ledger's time.
        Provider::Agetic => {
            let _turn = context.ledger_turns.acquire().await;
            let case = cases::show(workspace, &case_id)?;
            let unconfirmed = case.summary.status != Status::Pending
                && case.approvals.iter().any(|approval| approval.confirmed_at.is_none());
            if unconfirmed || state == DeliveryState::Unconfirmed {
                agetic::check(workspace, &case_id).await?;
            }
            Ok(())
        }
    }
}
