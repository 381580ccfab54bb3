//! The routes that providers post to.

use axum::{
    Json, Router,
    body::{Body, Bytes},
    extract::State,
    http::{HeaderMap, StatusCode},
    response::{IntoResponse, Response},
    routing::post,
};
use cotejo_relay::protocol::{MAX_BODY_BYTES, MAX_IDG_BODY_BYTES, TEST_ROUTE};
use http_body_util::BodyExt;
use serde_json::json;

use super::{
    DeliveryState, FollowUp,
    intake::{self, Credentials, Delivery},
    reach,
    routes::Context,
};
use crate::{Provider, idg};

pub(super) fn routes() -> Router<Context> {
    intake::POSTERS.into_iter().fold(Router::new().route(TEST_ROUTE, post(tested)), |router, provider| {
        let handler = move |State(context), headers, body| delivered(context, provider, headers, body);
        router.route(&intake::route(provider), post(handler))
    })
}

async fn tested(State(context): State<Context>, headers: HeaderMap, _: Bytes) -> StatusCode {
    let noted = reach::note_test(&context.workspace, &header(&headers, "authorization").unwrap_or_default());
    noted.map_or(StatusCode::INTERNAL_SERVER_ERROR, |()| StatusCode::OK)
}

async fn delivered(
    Context { workspace, .. }: Context,
    provider: Provider,
    headers: HeaderMap,
    body: Body,
) -> Response {
    let credentials = Credentials::read(provider, |name| header(&headers, name));
    let receive = async {
        let secret = credentials.authorization.clone();
        let (limit, keep) = match provider {
            // Only a caller with a link's secret gets this much kept in memory.
            Provider::Idg => {
                let request =
                    workspace.blocking(move |workspace| idg::request_with_secret(workspace, &secret));
                (MAX_IDG_BODY_BYTES, request.await?.is_some())
            }
            _ => (MAX_BODY_BYTES, true),
        };
        let delivery = match read(body, limit, keep).await {
            Ok(body) => Delivery { provider, credentials, body, relayed: None },
            Err(refusal) => return Ok(Err(refusal)),
        };
        workspace.blocking(move |workspace| intake::take_direct(workspace, &delivery)).await.map(Ok)
    };
    let (status, complaint) = match receive.await {
        Ok(Ok(applied)) => {
            let answer = answer(provider, applied.state);
            FollowUp::after(provider, applied).map(|follow_up| tokio::spawn(follow_up.run(workspace)));
            answer
        }
        Ok(Err(refusal)) => (refusal, Some("El mensaje es demasiado grande o llegó incompleto")),
        Err(problem) if problem.code == "disk_full" => {
            (StatusCode::INSUFFICIENT_STORAGE, Some("No queda espacio para guardar el mensaje"))
        }
        Err(_) => (StatusCode::INTERNAL_SERVER_ERROR, Some("No se pudo guardar el mensaje")),
    };
    // AGETIC asks for this shape, and the others read only the status.
    (status, Json(json!({ "finalizado": complaint.is_none(), "mensaje": complaint.unwrap_or("Recibido") })))
        .into_response()
}

fn header(headers: &HeaderMap, name: &str) -> Option<String> {
    headers.get(name).map(|value| String::from_utf8_lossy(value.as_bytes()).into())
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
