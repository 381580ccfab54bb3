//! The routes that consoles call.

use std::{sync::Arc, time::Duration};

use axum::{
    Json, Router,
    extract::{DefaultBodyLimit, FromRequestParts, Path, Query, State},
    http::{HeaderMap, header, request::Parts},
    response::IntoResponse,
    routing::{get, post},
};
use serde::Deserialize;
use serde_json::{Value, json};
use tokio::time::{self, Instant};

use super::{Refusal, Relay, Shared};
use crate::{
    envelope,
    protocol::{
        ACKNOWLEDGE_ROUTE, Acknowledged, CONSOLE_ROUTE, DELIVERIES_ROUTE, Joined, Joining, MAX_BATCH,
        MAX_WAIT_SECONDS, Waiting,
    },
};

/// Another instance's deliveries show only in the database.
const LOOK_EVERY: Duration = Duration::from_millis(200);
const MAX_REQUEST_BYTES: usize = 16 * 1024;
const MIN_TOKEN_CHARS: usize = 32;

/// The id of the console that is calling.
struct Caller(String);

#[derive(Deserialize)]
struct Patience {
    #[serde(default)]
    wait: u64,
}

pub(super) fn routes() -> Router<Arc<Relay>> {
    Router::new()
        .route(CONSOLE_ROUTE, post(join).delete(leave))
        .route(DELIVERIES_ROUTE, get(list))
        .route(&format!("{DELIVERIES_ROUTE}/{{id}}"), get(fetch))
        .route(ACKNOWLEDGE_ROUTE, post(acknowledge))
        .layer(DefaultBodyLimit::max(MAX_REQUEST_BYTES))
}

impl FromRequestParts<Arc<Relay>> for Caller {
    type Rejection = Refusal;

    async fn from_request_parts(request: &mut Parts, relay: &Arc<Relay>) -> Result<Self, Refusal> {
        relay.mailbox.identify(token(&request.headers)?).await?.map(Self).ok_or(Refusal::UnknownConsole)
    }
}

async fn join(
    State(relay): Shared,
    headers: HeaderMap,
    Json(joining): Json<Joining>,
) -> Result<Json<Joined>, Refusal> {
    relay.joins.check().map_err(|_| Refusal::TooMany)?;
    // A key that cannot be sealed to would fail every delivery.
    if !envelope::is_recipient(&joining.recipient) {
        return Err(Refusal::Malformed);
    }
    let console = relay.mailbox.enrol(token(&headers)?, joining).await?.ok_or(Refusal::BadInvitation)?;
    tracing::info!(console, "joined");
    Ok(Json(Joined { console, path: relay.mailbox.path.clone() }))
}

async fn leave(State(relay): Shared, Caller(console): Caller) -> Result<Json<Value>, Refusal> {
    relay.mailbox.remove(console.clone()).await?;
    tracing::info!(console, "left");
    Ok(Json(json!({})))
}

async fn list(
    State(relay): Shared,
    Caller(console): Caller,
    Query(Patience { wait }): Query<Patience>,
) -> Result<impl IntoResponse, Refusal> {
    let (deadline, mut news) =
        (Instant::now() + Duration::from_secs(wait.min(MAX_WAIT_SECONDS)), relay.news.subscribe());
    loop {
        let waiting: Waiting =
            relay.mailbox.waiting(console.clone(), relay.room).await?.ok_or(Refusal::UnknownConsole)?;
        if !waiting.ids.is_empty() || Instant::now() >= deadline || *news.borrow() {
            return Ok(([(header::CACHE_CONTROL, "no-store")], Json(waiting)));
        }
        let _ = time::timeout(LOOK_EVERY, news.changed()).await;
    }
}

async fn fetch(
    State(relay): Shared,
    Caller(console): Caller,
    Path(id): Path<String>,
) -> Result<Vec<u8>, Refusal> {
    if !is_id(&id) {
        return Err(Refusal::NotFound);
    }
    relay.mailbox.envelope(console, id).await?.ok_or(Refusal::NotFound)
}

async fn acknowledge(
    State(relay): Shared,
    Caller(console): Caller,
    Json(acknowledged): Json<Acknowledged>,
) -> Result<Json<Value>, Refusal> {
    let ids = &acknowledged.ids;
    if ids.len() > MAX_BATCH || !ids.iter().all(|id| is_id(id)) {
        return Err(Refusal::Malformed);
    }
    tracing::info!(console, deliveries = ids.len(), "collected");
    relay.mailbox.acknowledge(console, acknowledged).await?;
    Ok(Json(json!({})))
}

fn token(headers: &HeaderMap) -> Result<&str, Refusal> {
    let token =
        headers.get(header::AUTHORIZATION).and_then(|value| value.to_str().ok()?.strip_prefix("Bearer "));
    token.filter(|token| token.len() >= MIN_TOKEN_CHARS).ok_or(Refusal::UnknownConsole)
}

/// PostgreSQL refuses some text, and would fail the deliveries that share its commit.
fn is_id(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_hexdigit())
}
