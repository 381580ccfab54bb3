//! The listener's routes, and those of them that a browser comes to.

use std::{collections::HashMap, sync::Arc, time::Duration};

use axum::{
    Json, Router,
    extract::{Path, Query, State},
    http::HeaderMap,
    response::Response,
    routing::get,
};
use serde_json::json;
use tokio::{
    sync::{Notify, Semaphore},
    time,
};

use super::{HEALTH_ROUTE, callbacks, pages::Page};
use crate::{
    Secret, Workspace, agetic,
    cases::{self, Status, requests},
    modo, typed,
};

/// Each question uploads a document, and anyone who has a link can reload the return page.
const LEDGER_QUESTIONS_AT_ONCE: usize = 2;
const RETURN_PAGE_PATIENCE: Duration = Duration::from_secs(15);
const MAX_ERROR_CHARS: usize = 80;

type Parameters = Query<HashMap<String, String>>;

#[derive(Clone)]
pub(super) struct Context {
    pub workspace: Workspace,
    returned: Arc<Notify>,
    pub ledger_turns: Arc<Semaphore>,
}

pub(super) fn all(workspace: Workspace, returned: Arc<Notify>) -> Router {
    let health = Json(json!({ "service": "cotejo", "workspace": workspace.vault().manifest().id() }));
    let context =
        Context { workspace, returned, ledger_turns: Arc::new(Semaphore::new(LEDGER_QUESTIONS_AT_ONCE)) };
    Router::new()
        .route(HEALTH_ROUTE, get(|| async { health }))
        .route(agetic::LOGIN_ROUTE, get(signed_in))
        .route(agetic::RETURN_ROUTE, get(returned_from_approval))
        .route(&format!("{}/{{client}}", modo::CALLBACK_ROUTE), get(returned_from_pcp))
        .merge(callbacks::routes())
        .with_state(context)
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
        let Some(request) = workspace
            .read(|db| requests::by_key(db, &key.unwrap_or_default()))?
            .filter(|request| !request.documents.is_empty())
        else {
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

async fn returned_from_pcp(
    State(context): State<Context>,
    Path(client_bcra_id): Path<String>,
    Query(parameters): Parameters,
    headers: HeaderMap,
) -> Response {
    let given = |name| parameters.get(name).filter(|value| !value.is_empty());
    let said = ["error", "error_description"].into_iter().filter_map(given).map(|text| typed::one_line(text));
    let redirect = modo::Redirect {
        client_bcra_id,
        state: Secret::new(given("state").cloned().unwrap_or_default()),
        code: given("code").filter(|_| given("error").is_none()).map(Secret::new),
        error: said.collect::<Vec<_>>().join(": ").chars().take(3 * MAX_ERROR_CHARS).collect(),
    };
    // A browser that is closed must not cut the exchange off between the reply and the write.
    let workspace = context.workspace.clone();
    let returned = tokio::spawn(async move { modo::receive(&workspace, &redirect).await }).await;
    let returned = returned.ok().and_then(Result::ok);
    if !matches!(returned, Some(modo::Returned::Unknown)) {
        context.returned.notify_one();
    }
    Page::after_consent(returned).respond(&headers)
}
