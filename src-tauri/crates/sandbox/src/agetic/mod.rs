//! AGETIC Ciudadanía Digital: identity provider, both generations of the API, approval page and ledger.

mod api;
mod approval;
mod identity;
mod ledger;
mod people;

use std::{
    collections::HashMap,
    io,
    path::Path,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use axum::{Router, http::StatusCode};
use serde_json::{Value, json};

use crate::{page::Page, random_hex, wire::Wire};

const SERVICE: &str = "Ciudadanía Digital (simulada)";
const SYSTEM_TOKEN: &str = "sandbox-agetic-system-token";
const CALLBACK_TOKEN: &str = "sandbox-agetic-callback-token";
const CLIENT_ID: &str = "cotejo-sandbox";
const CLIENT_SECRET: &str = "sandbox-agetic-client-secret";

/// A generation of AGETIC's API. The sandbox serves both at once.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum AgeticApi {
    /// Specification 1.1.
    V1,
    /// The generation in use since 2025.
    Aprobador,
}

pub(crate) struct Agetic {
    base: String,
    callbacks: String,
    signer: crate::signer::Signer,
    wire: Arc<Wire>,
    state: Mutex<State>,
}

struct State {
    sessions: identity::Sessions,
    procedures: HashMap<String, approval::Procedure>,
    ledger: ledger::Ledger,
}

impl Agetic {
    pub fn new(
        sandbox_url: &str,
        callbacks: &str,
        state_folder: Option<&Path>,
        wire: Arc<Wire>,
    ) -> io::Result<Self> {
        let ledger = ledger::Ledger::open(state_folder.map(|folder| folder.join("agetic-ledger.jsonl")))?;
        Ok(Self {
            base: format!("{sandbox_url}/agetic"),
            callbacks: format!("{callbacks}/callbacks/agetic"),
            signer: crate::signer::Signer::default(),
            wire,
            state: Mutex::new(State { sessions: Default::default(), procedures: HashMap::new(), ledger }),
        })
    }

    pub fn settings(&self, api: AgeticApi) -> Value {
        let (name, approval, verification) = match api {
            AgeticApi::V1 => ("v1", "v1/aprobaciones", "v1/verificaciones"),
            AgeticApi::Aprobador => ("aprobador", "api/solicitudes", "api/documentos/verificar"),
        };
        json!({
            "api": name,
            "approval_url": format!("{}/{approval}", self.base),
            "verification_url": format!("{}/{verification}", self.base),
            "token": SYSTEM_TOKEN,
            "callback_token": CALLBACK_TOKEN,
            "issuer": self.issuer(),
            "client_id": CLIENT_ID,
            "client_secret": CLIENT_SECRET,
        })
    }

    fn issuer(&self) -> String {
        format!("{}/identidad", self.base)
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub(crate) fn routes(agetic: Arc<Agetic>) -> Router {
    Router::new()
        .nest("/identidad", identity::routes())
        .merge(api::routes())
        .merge(approval::routes())
        .with_state(agetic)
}

pub(crate) fn citizens() -> Value {
    let describe = |person: &people::Person| json!({"ci": person.ci, "name": person.name(), "token": person.standing_token()});
    people::PEOPLE.iter().map(describe).collect()
}

fn refusal(status: StatusCode, title: &str, explanation: &str) -> Page {
    Page::refusal(SERVICE, status, title, explanation)
}
