//! Soyio Disclosure: templates, requests, the person's page, identities, agreements, events and webhooks.

mod api;
mod evidence;
mod grant;
mod listing;
mod matchers;
mod templates;
mod widget;

use std::{
    sync::{Arc, Mutex, MutexGuard, PoisonError},
    time::Duration,
};

use axum::Router;
use jiff::Timestamp;
use serde_json::{Value, json};

use crate::{Options, new_id, wire::Wire};

const SERVICE: &str = "Soyio (simulado)";
const API_KEY: &str = "sandbox-soyio-api-key";
const WEBHOOK_SECRET: &str = "sandbox-soyio-webhook-secret";
const FINAL_STATUSES: [&str; 3] = ["granted", "timed_out", "failed"];

pub(crate) struct Soyio {
    base: String,
    webhook_url: String,
    request_life: Duration,
    wire: Arc<Wire>,
    state: Mutex<State>,
}

/// Objects are kept as the API serves them.
#[derive(Default)]
struct State {
    requests: Vec<Request>,
    events: Vec<Value>,
    grants: Vec<grant::Grant>,
}

struct Request {
    id: String,
    template: &'static templates::Template,
    object: Value,
    forced_error: Option<String>,
}

impl Request {
    fn is_open(&self) -> bool {
        !FINAL_STATUSES.iter().any(|status| self.object["status"] == *status)
    }

    /// Ends the request, and gives the event that says so.
    fn end(&mut self, status: &str) -> Value {
        self.object["status"] = status.into();
        let mut payload =
            json!({ "user_reference": self.object["user_reference"], "disclosure_request_id": self.id });
        if let Some(identity_id) = self.object.get("identity_id") {
            payload["identity_id"] = identity_id.clone();
        }
        event(&format!("disclosure_request.{status}"), payload)
    }
}

impl Soyio {
    pub fn new(sandbox_url: &str, callbacks: &str, options: &Options, wire: Arc<Wire>) -> Self {
        Self {
            base: format!("{sandbox_url}/soyio"),
            webhook_url: format!("{callbacks}/callbacks/soyio"),
            request_life: options.link_life,
            wire,
            state: Mutex::default(),
        }
    }

    pub fn settings(&self) -> Value {
        json!({
            "base_url": format!("{}/api/v1", self.base),
            "widget_url": self.base,
            "api_key": API_KEY,
            "webhook_secret": WEBHOOK_SECRET,
        })
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Lists the events and posts each once. One that does not arrive can still be polled for.
    async fn publish(&self, events: Vec<Value>) {
        self.state().events.extend(events.iter().cloned());
        for body in events.iter().map(Value::to_string) {
            self.wire
                .post_signed("soyio", &self.webhook_url, ("X-Hub-Signature-256", WEBHOOK_SECRET), body)
                .await;
        }
    }

    async fn time_out(&self, id: &str) {
        let ended = self.state().open_request(id).map(|request| request.end("timed_out"));
        self.publish(ended.into_iter().collect()).await;
    }
}

impl State {
    fn open_request(&mut self, id: &str) -> Option<&mut Request> {
        self.requests.iter_mut().find(|request| request.id == id && request.is_open())
    }
}

pub(crate) fn routes(soyio: Arc<Soyio>) -> Router {
    Router::new().nest("/api/v1", api::routes()).merge(widget::routes()).with_state(soyio)
}

fn event(name: &str, payload: Value) -> Value {
    json!({ "id": new_id("evt"), "name": name, "payload": payload, "created_at": now() })
}

fn now() -> String {
    format!("{:.3}", Timestamp::now())
}
