//! The relay's HTTP server. Its log has routes, statuses and sizes, and nothing that a caller wrote.

mod intake;
mod page;
mod pickup;
mod refusal;

use std::{
    io,
    num::NonZeroU32,
    sync::{
        Arc,
        atomic::{AtomicU64, Ordering::Relaxed},
    },
    time::Duration,
};

use axum::{Json, Router, extract::State, routing::get, serve::ListenerExt};
use governor::{DefaultDirectRateLimiter, Quota, RateLimiter};
use refusal::Refusal;
use serde_json::{Value, json};
use tokio::{
    net::TcpListener,
    sync::{Semaphore, watch},
    time,
};

use crate::{Mailbox, protocol::MAX_IDG_BODY_BYTES};

const SWEEP_EVERY: Duration = Duration::from_secs(60);
/// For each route that anyone can find: joining, and MODO's at the root.
const OPEN_CALLS: Quota = Quota::per_second(NonZeroU32::new(20).unwrap());
const MAX_BYTES_IN_FLIGHT: usize = 4 * MAX_IDG_BODY_BYTES;

/// What an administrator may change.
#[derive(Debug, Clone, Copy)]
pub struct Limits {
    /// How many days a delivery waits for a console.
    pub keep_days: u16,
    /// How many MiB may wait in all.
    pub max_stored_mib: u32,
    /// How many deliveries this instance takes in a second.
    pub max_per_second: NonZeroU32,
}

struct Relay {
    mailbox: Mailbox,
    room: i64,
    deliveries: DefaultDirectRateLimiter,
    anonymous: DefaultDirectRateLimiter,
    joins: DefaultDirectRateLimiter,
    /// A permit for each byte of the bodies that are coming in.
    memory: Semaphore,
    /// Changes with each delivery, and turns true when the server is to stop.
    news: watch::Sender<bool>,
    /// How many deliveries this instance has turned away since it started.
    refused: AtomicU64,
}

type Shared = State<Arc<Relay>>;

/// Serves until `stop` ends and the calls under way have been answered.
pub async fn serve(
    socket: TcpListener,
    mailbox: Mailbox,
    limits: Limits,
    stop: impl Future<Output = ()> + Send + 'static,
) -> io::Result<()> {
    let relay = Arc::new(Relay {
        mailbox,
        room: i64::from(limits.max_stored_mib) << 20,
        deliveries: RateLimiter::direct(Quota::per_second(limits.max_per_second)),
        anonymous: RateLimiter::direct(OPEN_CALLS),
        joins: RateLimiter::direct(OPEN_CALLS),
        memory: Semaphore::new(MAX_BYTES_IN_FLIGHT),
        news: watch::Sender::new(false),
        refused: AtomicU64::new(0),
    });
    let health = || Router::new().route("/health", get(health));
    let routes = health()
        .nest(&relay.mailbox.path, intake::routes().merge(health()))
        .merge(intake::root_routes())
        .merge(pickup::routes())
        .with_state(relay.clone());
    // The first sweep comes before any call, so that a restart never hands out what is overdue.
    sweep(&relay, limits).await;
    let sweeping = async {
        loop {
            time::sleep(SWEEP_EVERY).await;
            sweep(&relay, limits).await;
        }
    };
    let news = relay.news.clone();
    let socket = socket.tap_io(|stream| _ = stream.set_nodelay(true));
    let serving = axum::serve(socket, routes).with_graceful_shutdown(async move {
        stop.await;
        news.send_replace(true);
    });
    tokio::select! {
        ended = serving => ended,
        never = sweeping => never,
    }
}

async fn sweep(relay: &Relay, limits: Limits) {
    match relay.mailbox.expire(i64::from(limits.keep_days) * 24 * 60 * 60).await {
        Ok(0) => {}
        Ok(deliveries) => tracing::warn!(deliveries, "expired before every console collected them"),
        Err(cause) => tracing::error!(%cause, "old deliveries could not be deleted"),
    }
}

/// It fails only if the database cannot be read: an instance that is full must stay in reach of its consoles.
async fn health(State(relay): Shared) -> Result<Json<Value>, Refusal> {
    Ok(Json(json!({
        "service": "cotejo-relay",
        "percent_full": relay.mailbox.stored_bytes().await? * 100 / relay.room.max(1),
        "refused": relay.refused.load(Relaxed),
    })))
}
