//! IDG Secure Link: token registration, both versions of the link, the person's page and the callback.

mod api;
mod journey;
mod result;

use std::{
    collections::{HashMap, HashSet},
    fs, io,
    path::Path,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
    time::Duration,
};

use axum::Router;
use jiff::Timestamp;
use jsonwebtoken::{Algorithm, DecodingKey, EncodingKey, jwk::Jwk};
use serde_json::{Value, json};

use crate::{Options, rsa, wire::Wire};

const SERVICE: &str = "IDG Secure Link (simulado)";
const CLIENT_ID: &str = "cotejo-sandbox";
const AUDIENCE: &str = "https://idg.globalbridgeconnections.com.py";

const DOCUMENT: &str = "1099";
const SANCTIONS: &str = "1095";
const LIVENESS: &str = "1096";
const FACE_MATCH: &str = "1098";

/// The version of the link that an IDG account is set to. The sandbox has an account of each.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum IdgVersion {
    /// Every module, always.
    One = 1,
    /// The modules that each request names.
    Two = 2,
}

pub(crate) struct Idg {
    base: String,
    private_key: String,
    public_key: DecodingKey,
    link_life: Duration,
    wire: Arc<Wire>,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    registered: HashSet<String>,
    /// By token.
    links: HashMap<String, Link>,
    /// By image id, with the tracking id of their link.
    images: HashMap<String, (String, &'static [u8])>,
}

#[derive(Clone)]
struct Link {
    tracking_id: String,
    external_id: String,
    callback: String,
    authorization: Option<String>,
    modules: Vec<String>,
    /// The name that the client supplied for screening.
    given_name: String,
    expires_at: Timestamp,
    failed_attempts: HashMap<String, u8>,
    is_finished: bool,
}

impl Link {
    fn has(&self, module: &str) -> bool {
        self.modules.iter().any(|chosen| chosen == module)
    }
}

impl Idg {
    pub fn new(sandbox_url: &str, options: &Options, wire: Arc<Wire>) -> io::Result<Self> {
        let private_key = client_key(options.state.as_deref())?;
        let public_key = EncodingKey::from_rsa_pem(private_key.as_bytes())
            .and_then(|key| DecodingKey::from_jwk(&Jwk::from_encoding_key(&key, Algorithm::RS256)?))
            .map_err(io::Error::other)?;
        Ok(Self {
            base: format!("{sandbox_url}/idg"),
            private_key,
            public_key,
            link_life: options.link_life,
            wire,
            state: Mutex::default(),
        })
    }

    pub fn settings(&self, version: IdgVersion) -> Value {
        json!({
            "base_url": format!("{}/v{}/", self.base, version as u8),
            "client_id": CLIENT_ID,
            "private_key": self.private_key,
            "version": version as u8,
        })
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub(crate) fn routes(idg: Arc<Idg>) -> Router {
    Router::new()
        .nest("/v1", api::routes(IdgVersion::One))
        .nest("/v2", api::routes(IdgVersion::Two))
        .merge(journey::routes())
        .with_state(idg)
}

/// Kept with the state, so that settings copied from an earlier start still work.
fn client_key(state_folder: Option<&Path>) -> io::Result<String> {
    let file = state_folder.map(|folder| folder.join("idg-key.pem"));
    if let Some(kept) = file.as_ref().and_then(|file| fs::read_to_string(file).ok()) {
        return Ok(kept);
    }
    let key = rsa::generate().ok_or_else(|| io::Error::other("no RSA key could be made"))?;
    state_folder.map(fs::create_dir_all).transpose()?;
    file.map(|file| fs::write(file, &key)).transpose()?;
    Ok(key)
}
