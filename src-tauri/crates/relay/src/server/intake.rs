//! The routes that providers and browsers call. Each call is sealed and committed before it is answered.

use std::{
    collections::BTreeMap,
    sync::{Arc, atomic::Ordering::Relaxed},
    time::Duration,
};

use axum::{
    Json, Router,
    extract::{Request, State},
    routing::{MethodRouter, get, post},
};
use http_body_util::BodyExt;
use jiff::Timestamp;
use serde_json::json;
use tokio::time;

use super::{Refusal, Relay, Shared, page};
use crate::{
    envelope::{Label, Sealer},
    mailbox::Sealed,
    protocol::{MAX_BODY_BYTES, MAX_IDG_BODY_BYTES, TEST_ROUTE},
};

const CALLBACKS: [(&str, usize); 5] = [
    ("/callbacks/agetic", MAX_BODY_BYTES),
    ("/callbacks/idg", MAX_IDG_BODY_BYTES),
    ("/callbacks/soyio", MAX_BODY_BYTES),
    ("/callbacks/bmonkey", MAX_BODY_BYTES),
    (TEST_ROUTE, MAX_BODY_BYTES),
];
const MODO: &str = "/connections/callback/{client}";
const REDIRECTS: [&str; 3] = ["/callbacks/agetic/login", "/callbacks/agetic/return", MODO];
/// Cookies and callers' addresses are not among them.
const KEPT_HEADERS: [&str; 3] = ["authorization", "x-hub-signature-256", "x-bjungle-signature"];
/// For the address and the kept headers together.
const MAX_LABEL_BYTES: usize = 16 * 1024;
const BODY_TIMEOUT: Duration = Duration::from_secs(120);

/// A way in.
#[derive(Clone, Copy)]
struct Door {
    route: &'static str,
    max_body: usize,
    is_anonymous: bool,
}

pub(super) fn routes() -> Router<Arc<Relay>> {
    let mut router = Router::new();
    for (route, max_body) in CALLBACKS {
        let handler = move |State(relay): Shared, request| async move {
            let taken = take(&relay, Door { route, max_body, is_anonymous: false }, request).await;
            // AGETIC asks for this shape, and the others read only the status.
            taken.map(|()| Json(json!({ "finalizado": true, "mensaje": "Recibido" })))
        };
        router = router.route(route, post(handler));
    }
    REDIRECTS.into_iter().fold(router, |router, route| router.route(route, redirect(route, false)))
}

/// MODO's document fixes this path at the root of the domain.
pub(super) fn root_routes() -> Router<Arc<Relay>> {
    Router::new().route(MODO, redirect(MODO, true))
}

fn redirect(route: &'static str, is_anonymous: bool) -> MethodRouter<Arc<Relay>> {
    get(move |State(relay): Shared, request: Request| async move {
        let is_english = page::is_english(request.headers());
        page::after(take(&relay, Door { route, max_body: 0, is_anonymous }, request).await, is_english)
    })
}

async fn take(relay: &Relay, door: Door, request: Request) -> Result<(), Refusal> {
    let outcome = match if door.is_anonymous { &relay.anonymous } else { &relay.deliveries }.check() {
        Ok(()) => seal_and_keep(relay, door, request).await,
        Err(_) => Err(Refusal::TooMany),
    };
    relay.refused.fetch_add((outcome.is_err() && !door.is_anonymous).into(), Relaxed);
    match outcome {
        Ok(bytes) => {
            relay.news.send_modify(|_| {});
            tracing::info!(route = door.route, bytes, "kept");
        }
        // A flood must not fill the log.
        Err(Refusal::TooMany) => {}
        Err(refusal) => {
            let (status, reason, _) = refusal.parts();
            tracing::warn!(route = door.route, status = status.as_u16(), reason, "refused");
        }
    }
    outcome.map(drop)
}

/// Gives the size of the body.
async fn seal_and_keep(relay: &Relay, door: Door, request: Request) -> Result<usize, Refusal> {
    let ((head, mut body), recipients) = (request.into_parts(), relay.mailbox.recipients().await?);
    if recipients.is_empty() {
        return Err(Refusal::NoConsoles);
    }
    let kept =
        |name: &str| Some((name.into(), String::from_utf8_lossy(head.headers.get(name)?.as_bytes()).into()));
    let label = Label {
        id: crate::random_hex::<16>()?,
        route: head.uri.path().into(),
        query: head.uri.query().unwrap_or_default().into(),
        headers: KEPT_HEADERS.into_iter().filter_map(kept).collect::<BTreeMap<_, String>>(),
        received_at: Timestamp::now(),
        is_shared: recipients.len() > 1,
    };
    if label.headers.values().chain([&label.route, &label.query]).map(String::len).sum::<usize>()
        > MAX_LABEL_BYTES
    {
        return Err(Refusal::TooLarge);
    }

    let mut sealer = Sealer::new(&label, recipients.iter().map(|(_, key)| key.as_str()))?;
    let (deadline, mut size) = (time::Instant::now() + BODY_TIMEOUT, 0);
    let mut memory = relay.memory.try_acquire_many(0).map_err(|_| Refusal::Busy)?;
    while let Some(frame) = time::timeout_at(deadline, body.frame()).await.map_err(|_| Refusal::TooSlow)? {
        let piece = frame.map_err(|_| Refusal::Malformed)?.into_data().unwrap_or_default();
        size += piece.len();
        let permits =
            u32::try_from(piece.len()).ok().filter(|_| size <= door.max_body).ok_or(Refusal::TooLarge)?;
        memory.merge(relay.memory.try_acquire_many(permits).map_err(|_| Refusal::Busy)?);
        sealer.add(&piece)?;
    }
    let consoles = recipients.into_iter().map(|(id, _)| id).collect();
    let sealed = Sealed { id: label.id, consoles, is_anonymous: door.is_anonymous, bytes: sealer.finish()? };
    relay.mailbox.keep(sealed, relay.room).await?.then_some(size).ok_or(Refusal::Full)
}
