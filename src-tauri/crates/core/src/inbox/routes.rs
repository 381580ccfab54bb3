use std::{collections::HashMap, sync::Arc, time::Duration};

use axum::{
    Json, Router,
    body::Bytes,
    extract::{DefaultBodyLimit, Query, State},
    http::{HeaderMap, StatusCode, header},
    response::{IntoResponse, Response},
    routing::{get, post},
};
use serde_json::json;
use tokio::{
    sync::{Notify, Semaphore},
    time,
};

use super::{
    Applied, DeliveryState, HEALTH_ROUTE,
    deliveries::{self, Delivery},
    pages::Page,
};
use crate::{
    Provider, Result, Workspace, agetic,
    cases::{self, Status, requests},
    sql,
};

const MAX_BODY_BYTES: usize = 256 * 1024;
/// Each question uploads a document, and anyone who has a link can reload the return page.
const LEDGER_QUESTIONS_AT_ONCE: usize = 2;
const RETURN_PAGE_PATIENCE: Duration = Duration::from_secs(15);
const MAX_ERROR_CHARS: usize = 80;

type Parameters = Query<HashMap<String, String>>;

#[derive(Clone)]
struct Context {
    workspace: Workspace,
    returned: Arc<Notify>,
    ledger_turns: Arc<Semaphore>,
}

pub(super) fn all(workspace: Workspace, returned: Arc<Notify>) -> Router {
    let health = Json(json!({ "service": "cotejo", "workspace": workspace.vault().manifest().id() }));
    let mut router = Router::new()
        .route(HEALTH_ROUTE, get(|| async { health }))
        .route(agetic::LOGIN_ROUTE, get(signed_in))
        .route(agetic::RETURN_ROUTE, get(returned_from_approval));
    for provider in [Provider::Agetic, Provider::Idg, Provider::Soyio, Provider::Bmonkey] {
        let route = format!("/callbacks/{}", sql::word(&provider));
        let path = route.clone();
        let handler = move |State(context), headers: HeaderMap, body: Bytes| {
            let authorization = headers
                .get(header::AUTHORIZATION)
                .map(|value| String::from_utf8_lossy(value.as_bytes()).into());
            delivered(
                context,
                Delivery {
                    provider,
                    route,
                    authorization: authorization.unwrap_or_default(),
                    body: body.into(),
                },
            )
        };
        router = router.route(&path, post(handler));
    }
    let context =
        Context { workspace, returned, ledger_turns: Arc::new(Semaphore::new(LEDGER_QUESTIONS_AT_ONCE)) };
    router.layer(DefaultBodyLimit::max(MAX_BODY_BYTES)).with_state(context)
}

async fn delivered(context: Context, delivery: Delivery) -> Response {
    let received =
        context.workspace.blocking(move |workspace| deliveries::receive(workspace, &delivery)).await;
    let (status, message) = match received.as_ref().map(|applied| applied.state) {
        Ok(DeliveryState::Applied | DeliveryState::Unconfirmed | DeliveryState::Received) => {
            (StatusCode::OK, None)
        }
        Ok(DeliveryState::Unauthenticated) => (StatusCode::UNAUTHORIZED, Some("Credencial no reconocida")),
        Ok(DeliveryState::Unreadable) => {
            (StatusCode::BAD_REQUEST, Some("El mensaje no tiene el formato esperado"))
        }
        Ok(DeliveryState::Unmatched) => (StatusCode::OK, Some("Trámite desconocido")),
        Ok(DeliveryState::Mismatched) => {
            (StatusCode::OK, Some("hashDatos no corresponde al documento enviado"))
        }
        Err(_) => (StatusCode::INTERNAL_SERVER_ERROR, Some("No se pudo guardar el mensaje")),
    };
    if let Ok(Applied { state, case_id: Some(case_id) }) = received {
        tokio::spawn(follow_up(context, case_id, state));
    }
    (status, Json(json!({ "finalizado": message.is_none(), "mensaje": message.unwrap_or("Recibido") })))
        .into_response()
}

/// A notification has neither the approver's name nor the ledger's time. If this fails, it still stands.
async fn follow_up(context: Context, case_id: String, state: DeliveryState) -> Result<()> {
    let _turn = context.ledger_turns.acquire().await;
    let case = cases::show(&context.workspace, &case_id)?;
    let unconfirmed = case.summary.status != Status::Pending
        && case.approvals.iter().any(|approval| approval.confirmed_at.is_none());
    if unconfirmed || state == DeliveryState::Unconfirmed {
        agetic::check(&context.workspace, &case_id).await?;
    }
    Ok(())
}

async fn signed_in(
    State(context): State<Context>,
    Query(parameters): Parameters,
    headers: HeaderMap,
) -> Response {
    let parameter = |name| parameters.get(name).map(String::as_str);
    let words: String = parameter("error")
        .unwrap_or("no code")
        .chars()
        .filter(char::is_ascii_graphic)
        .take(MAX_ERROR_CHARS)
        .collect();
    let code = parameter("code").ok_or(words.as_str());
    let page = match agetic::complete_sign_in(
        &context.workspace,
        parameter("state").unwrap_or_default(),
        code,
    )
    .await
    {
        Ok(()) => Page::signed_in(),
        Err(problem) => Page::sign_in_failed(problem),
    };
    page.respond(&headers)
}

/// Anyone can forge this redirect, so all it does is name a request to ask the ledger about.
async fn returned_from_approval(
    State(context): State<Context>,
    Query(parameters): Parameters,
    headers: HeaderMap,
) -> Response {
    let key = ["requestUuid", "uuidSolicitud"]
        .iter()
        .find_map(|name| parameters.get(*name))
        .map(|key| key.to_lowercase());
    let outcome = async {
        let workspace = &context.workspace;
        let Some(request) = workspace.read(|db| requests::by_key(db, &key.unwrap_or_default()))? else {
            return Ok(None);
        };
        let summary = || workspace.read(|db| cases::summary(db, &request.case_id));
        if summary()?.status == Status::Pending {
            let ask = async {
                let _turn = context.ledger_turns.acquire().await;
                agetic::check(workspace, &request.case_id).await
            };
            // If the ledger does not answer, the page says that confirmation is awaited.
            let _ = time::timeout(RETURN_PAGE_PATIENCE, ask).await;
        }
        context.returned.notify_one();
        summary().map(Some)
    };
    Page::after_approval(outcome.await.ok().flatten().as_ref()).respond(&headers)
}
