//! An account provider (PCP) as MODO Conexiones wants one, with switches that each break one rule.

mod api;
mod authorize;
mod bank;
mod issuing;
mod parties;
mod switches;

use std::{
    collections::{BTreeSet, HashMap},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use axum::Router;
use jiff::Timestamp;
pub(crate) use parties::customers;
use parties::{CLIENTS, Client, Customer};
use serde_json::{Value, json};

use crate::signer::Signer;

const SERVICE: &str = "Banco Ejemplo (PCP simulado)";
const BCRA_ID: &str = "00998";

type Shared = axum::extract::State<Arc<Pcp>>;
type Parameters = HashMap<String, String>;

pub(crate) struct Pcp {
    base: String,
    callbacks: String,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    switches: BTreeSet<&'static str>,
    /// The last one signs. All are published.
    signers: Vec<Signer>,
    sign_ins: HashMap<String, authorize::SignIn>,
    grants: Vec<Grant>,
}

/// A consent, from its code to its latest refresh token.
struct Grant {
    client: &'static Client,
    customer: &'static Customer,
    accounts: Vec<String>,
    scope: String,
    redirect_uri: String,
    challenge: Option<String>,
    code: String,
    is_code_spent: bool,
    given_at: Timestamp,
    /// Each token with its end, oldest first.
    access: Vec<(String, Timestamp)>,
    refresh: Vec<(String, Timestamp)>,
    is_revoked: bool,
}

impl Pcp {
    pub fn new(sandbox_url: &str, callbacks: &str) -> Self {
        let state = State { signers: vec![Signer::default()], ..State::default() };
        Self { base: format!("{sandbox_url}/modo"), callbacks: callbacks.into(), state: Mutex::new(state) }
    }

    pub fn settings(&self) -> Value {
        let (at, [client, ..]) = (|path| format!("{}/{path}", self.base), &CLIENTS);
        json!({
            "authorize_url": at("authorize"), "token_url": at("token"), "revoke_url": at("revoke"),
            "introspection_url": at("introspect"), "jwks_url": at("jwks"),
            "client_id": client.id(), "client_secret": client.secret(), "pcp_bcra_id": BCRA_ID, "client_bcra_id": client.bcra_id,
        })
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl State {
    fn has(&self, switch: &str) -> bool {
        self.switches.contains(switch)
    }
}

impl Grant {
    /// When a token ends, if it is this consent's and works.
    fn honours(&self, token: &str) -> Option<Timestamp> {
        let found = self.access.iter().chain(self.refresh.last()).find(|(issued, _)| issued == token);
        found.map(|(_, end)| *end).filter(|end| !self.is_revoked && *end > Timestamp::now())
    }
}

pub(crate) fn routes(pcp: Arc<Pcp>) -> Router {
    authorize::routes().merge(api::routes()).merge(bank::routes()).with_state(pcp)
}

fn given<'a>(parameters: &'a Parameters, name: &str) -> &'a str {
    parameters.get(name).map_or("", String::as_str)
}
