//! The listener's routes, and those of them that a browser comes to.

use std::{sync::Arc, time::Duration};

use axum::{
    Json, Router,
    extract::{Path, Query, State},
    http::HeaderMap,
    response::Response,
    routing::get,
};
use serde_json::json;
use tokio::{sync::Notify, time};

use super::{FollowUp, HEALTH_ROUTE, callbacks, pages::Page, redirects::Parameters};
use crate::{
    Error, Workspace, agetic, cases,
    modo::{self, Returned},
};

const RETURN_PAGE_PATIENCE: Duration = Duration::from_secs(15);

#[derive(Clone)]
pub(super) struct Context {
    pub workspace: Workspace,
    returned: Arc<Notify>,
}

pub(super) fn all(workspace: Workspace, returned: Arc<Notify>) -> Router {
    let health = Json(json!({ "service": "cotejo", "workspace": workspace.vault().manifest().id() }));
    Router::new()
        .route(HEALTH_ROUTE, get(|| async { health }))
        .route(agetic::LOGIN_ROUTE, get(signed_in))
        .route(agetic::RETURN_ROUTE, get(returned_from_approval))
        .route(&format!("{}/{{client}}", modo::CALLBACK_ROUTE), get(returned_from_pcp))
        .merge(callbacks::routes())
        .with_state(Context { workspace, returned })
}

async fn signed_in(
    State(context): State<Context>,
    Query(parameters): Query<Parameters>,
    headers: HeaderMap,
) -> Response {
    let outcome = parameters.sign_in().run(context.workspace).await;
    outcome.map_or_else(Page::sign_in_failed, |()| Page::signed_in()).respond(&headers)
}

async fn returned_from_approval(
    State(Context { workspace, returned }): State<Context>,
    Query(parameters): Query<Parameters>,
    headers: HeaderMap,
) -> Response {
    let outcome = async {
        let case_id = parameters.approval(&workspace).ok()??;
        let summary = || workspace.read(|db| cases::summary(db, &case_id)).ok();
        if summary()?.status == cases::Status::Pending {
            let ask = FollowUp::Ledger { case_id: case_id.clone(), is_in_doubt: true };
            // If the ledger does not answer, the page says that confirmation is awaited.
            let _ = time::timeout(RETURN_PAGE_PATIENCE, ask.run(workspace.clone())).await;
        }
        returned.notify_one();
        summary()
    };
    Page::after_approval(outcome.await.as_ref()).respond(&headers)
}

async fn returned_from_pcp(
    State(Context { workspace, returned }): State<Context>,
    Path(client): Path<String>,
    Query(parameters): Query<Parameters>,
    headers: HeaderMap,
) -> Response {
    // A browser that is closed must not cut the exchange off between the reply and the write.
    let outcome = tokio::spawn(async move {
        let taken = modo::take(&workspace, &parameters.consent(&client))?;
        let Returned::Case(case) = taken else { return Ok::<_, Error>(taken) };
        modo::finish(&workspace, &case.id).await?;
        Ok(Returned::Case(workspace.read(|db| cases::summary(db, &case.id))?.into()))
    });
    let outcome = outcome.await.ok().and_then(Result::ok);
    if !matches!(outcome, Some(Returned::Unknown)) {
        returned.notify_one();
    }
    Page::after_consent(outcome).respond(&headers)
}
