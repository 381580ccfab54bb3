//! Bmonkey: KYC, wallets, sign-in and the Açaí that they cost. Where the document gives no body, this has
//! the one that the manual lists as assumed.

mod account;
mod auth;
mod consent;
mod holders;
mod kyc;
mod pages;
mod passkeys;
mod problem;
mod templates;
mod wallet;

use std::{
    io,
    net::SocketAddr,
    path::{Path, PathBuf},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use axum::{Router, extract::DefaultBodyLimit};
pub(crate) use holders::described as holders;
use jiff::{SignedDuration, Timestamp};
use serde_json::{Value, json};
pub(crate) use templates::standard as standard_template;
use uuid::Uuid;

use crate::{new_id, signer::Signer, wire::Wire};

const SERVICE: &str = "Bmonkey (simulado)";
const TENANT: &str = "Financiera Ejemplo (ficticia)";
const TENANT_ID: &str = "00000000-0000-4000-8000-000000000001";
const API_KEY: &str = "dj_test_sandbox";
const WEBHOOK_SECRET: &str = "sandbox-bmonkey-webhook-secret";
const MAX_BODY_BYTES: usize = 32 * 1024 * 1024;

type Shared = axum::extract::State<Arc<Bmonkey>>;

pub(crate) struct Bmonkey {
    base: String,
    webhook_url: String,
    templates_file: Option<PathBuf>,
    wire: Arc<Wire>,
    signer: Signer,
    webauthn: webauthn_rs::Webauthn,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    account: account::Account,
    templates: Vec<Value>,
    kyc: kyc::Submissions,
    auth: auth::SignIns,
    requests: Vec<consent::Request>,
    passkeys: passkeys::Passkeys,
}

impl Bmonkey {
    pub fn new(
        address: SocketAddr,
        callbacks: &str,
        folder: Option<&Path>,
        wire: Arc<Wire>,
    ) -> io::Result<Self> {
        let templates_file = folder.map(|folder| folder.join("bmonkey-templates.jsonl"));
        Ok(Self {
            base: format!("http://{address}/bmonkey"),
            webhook_url: format!("{callbacks}/callbacks/bmonkey"),
            wire,
            signer: Signer::default(),
            webauthn: passkeys::relying_party(address.port())?,
            state: Mutex::new(State {
                templates: templates::load(templates_file.as_deref()),
                ..State::default()
            }),
            templates_file,
        })
    }

    pub fn settings(&self) -> Value {
        json!({
            "base_url": self.base,
            "api_key": API_KEY,
            "webhook_secret": WEBHOOK_SECRET,
            "jwks_url": format!("{}/.well-known/jwks.json", self.base),
        })
    }

    pub fn set_out_of_acai(&self, is_out: bool) {
        self.state().account.mishap = if is_out { account::Mishap::OutOfAcai } else { account::Mishap::None };
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Posts an event once. The document promises no retry.
    async fn publish(&self, name: &str, payload: Value) {
        let mut event = json!({ "event_type": format!("bmonkey.{name}"), "payload": payload });
        // The document's denial has no envelope.
        if name != "presentation.denied" {
            event["event_id"] = Uuid::new_v4().to_string().into();
            (event["tenant_id"], event["module"], event["occurred_at"]) =
                (TENANT_ID.into(), "bmonkey".into(), now().into());
        }
        let (body, copies) = (event.to_string(), self.state().account.webhooks.copies());
        for _ in 0..copies {
            self.wire
                .post_signed(
                    "bmonkey",
                    &self.webhook_url,
                    ("X-Bjungle-Signature", WEBHOOK_SECRET),
                    body.clone(),
                )
                .await;
        }
    }

    /// Publishes without holding up the reply, which the event may so overtake.
    fn announce(self: &Arc<Self>, name: &'static str, payload: Value) {
        let bmonkey = self.clone();
        tokio::spawn(async move { bmonkey.publish(name, payload).await });
    }
}

pub(crate) fn routes(bmonkey: Arc<Bmonkey>) -> Router {
    let merchant = [templates::routes(), kyc::routes(), auth::routes(), consent::merchant_routes()];
    let merchant = merchant.into_iter().fold(Router::new(), Router::merge);
    let gate = axum::middleware::from_fn_with_state(bmonkey.clone(), account::admit);
    [consent::public_routes(), wallet::routes(), passkeys::routes(), auth::key_routes(), pages::routes()]
        .into_iter()
        .fold(merchant.route_layer(gate), Router::merge)
        .layer(DefaultBodyLimit::max(MAX_BODY_BYTES))
        .with_state(bmonkey)
}

fn now() -> String {
    format!("{:.0}", Timestamp::now())
}

fn in_minutes(minutes: i64) -> Timestamp {
    Timestamp::now() + SignedDuration::from_mins(minutes)
}
