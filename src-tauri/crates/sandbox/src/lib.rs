//! Stand-ins for the providers, served over real HTTP.
//!
//! They are written from the providers' documents and share no code with Cotejo's clients, so that
//! a mistake in one is caught by the other. They refuse whatever a document does not allow.

mod agetic;
mod bmonkey;
mod cast;
mod idg;
mod modo;
mod page;
mod phone;
mod rsa;
mod signer;
mod soyio;
mod wire;

use std::{io, net::SocketAddr, path::PathBuf, sync::Arc, time::Duration};

use axum::{
    Router,
    http::{HeaderMap, header},
    routing::get,
};
use maud::html;
use serde_json::{Value, json};
use tokio::{net::TcpListener, task::JoinHandle};
use url::Url;
use uuid::Uuid;

pub use agetic::AgeticApi;
pub use idg::IdgVersion;
pub use phone::Phone;
use wire::Wire;
pub use wire::{Exchange, Message, Party};

/// How to run the sandbox.
#[derive(Debug, Clone)]
pub struct Options {
    /// Where to listen. Port 0 takes a free one.
    pub listen: SocketAddr,
    /// The console's public URL, as an organisation would register it with each provider.
    pub callbacks: Url,
    /// A folder in which ledgers and keys outlast a restart. Without one, everything is in memory.
    pub state: Option<PathBuf>,
    /// How long an IDG link or a Soyio request stays open.
    pub link_life: Duration,
}

/// The running stand-ins. They stop when this is dropped.
pub struct Sandbox {
    url: String,
    agetic: Arc<agetic::Agetic>,
    idg: Arc<idg::Idg>,
    soyio: Arc<soyio::Soyio>,
    bmonkey: Arc<bmonkey::Bmonkey>,
    modo: Arc<modo::Pcp>,
    wire: Arc<Wire>,
    server: JoinHandle<()>,
}

impl Sandbox {
    /// Binds and starts serving.
    pub async fn start(options: Options) -> io::Result<Self> {
        let listener = TcpListener::bind(options.listen).await?;
        let url = format!("http://{}", listener.local_addr()?);
        let callbacks = options.callbacks.as_str().trim_end_matches('/');
        let wire = Arc::new(Wire::new()?);
        let agetic = Arc::new(agetic::Agetic::new(&url, callbacks, options.state.as_deref(), wire.clone())?);
        let idg = Arc::new(idg::Idg::new(&url, &options, wire.clone())?);
        let soyio = Arc::new(soyio::Soyio::new(&url, callbacks, &options, wire.clone()));
        let bmonkey = Arc::new(bmonkey::Bmonkey::new(
            listener.local_addr()?,
            callbacks,
            options.state.as_deref(),
            wire.clone(),
        )?);
        let modo = Arc::new(modo::Pcp::new(&url, callbacks));
        let routes = Router::new()
            .route("/", get(index))
            .nest("/agetic", agetic::routes(agetic.clone()))
            .nest("/idg", idg::routes(idg.clone()))
            .nest("/soyio", soyio::routes(soyio.clone()))
            .nest("/bmonkey", bmonkey::routes(bmonkey.clone()))
            .nest("/modo", modo::routes(modo.clone()))
            .layer(axum::middleware::from_fn_with_state(wire.clone(), wire::observe));
        let server = tokio::spawn(async move {
            // Serving ends only when the task is aborted.
            let _ = axum::serve(listener, routes).await;
        });
        Ok(Self { url, agetic, idg, soyio, bmonkey, modo, wire, server })
    }

    /// Where it listens.
    pub fn url(&self) -> &str {
        &self.url
    }

    /// The settings that reach the stand-ins, by section.
    pub fn settings(&self, api: AgeticApi, version: IdgVersion) -> Value {
        json!({
            "agetic": self.agetic.settings(api),
            "idg": self.idg.settings(version),
            "soyio": self.soyio.settings(),
            "bmonkey": self.bmonkey.settings(),
            "modo": self.modo.settings(),
        })
    }

    /// AGETIC's fictitious citizens, each with an access token that needs no sign-in.
    pub fn citizens(&self) -> Value {
        agetic::citizens()
    }

    /// Bmonkey's fictitious wallet holders, each with a password and a wallet session.
    pub fn holders(&self) -> Value {
        bmonkey::holders()
    }

    /// The PCP's fictitious customers, each with a password and an app's session.
    pub fn customers(&self) -> Value {
        modo::customers()
    }

    /// The form template that Bmonkey's stand-in starts with.
    pub fn template(&self) -> Value {
        bmonkey::standard_template()
    }

    /// Starts a new record of exchanges, or stops and forgets it.
    pub fn set_recording(&self, is_on: bool) {
        self.wire.set_recording(is_on);
    }

    /// The latest 500 exchanges of the record.
    pub fn exchanges(&self) -> Vec<Exchange> {
        self.wire.exchanges()
    }

    /// A browser for one of the fictitious people.
    pub fn phone(&self) -> Phone {
        Phone::new(self.wire.clone(), &self.url)
    }

    /// Has Bmonkey's stand-in refuse every paid call, or take them again.
    pub fn set_out_of_acai(&self, is_out: bool) {
        self.bmonkey.set_out_of_acai(is_out);
    }
}

impl Drop for Sandbox {
    fn drop(&mut self) {
        self.server.abort();
    }
}

async fn index() -> page::Page {
    page::Page::new(
        "Cotejo",
        "Proveedores simulados",
        html! {
            p { "Este servidor imita a AGETIC Ciudadanía Digital, IDG Secure Link, Soyio, Bmonkey y un PCP de MODO para demostraciones y pruebas." }
            p { "Cree una solicitud en Cotejo y abra su enlace, o abra " a href="/bmonkey/simulation" { "las billeteras de Bmonkey" } " o " a href="/modo/simulation" { "el banco simulado" } "." }
        },
    )
}

fn bearer(headers: &HeaderMap) -> Option<&str> {
    headers.get(header::AUTHORIZATION)?.to_str().ok()?.strip_prefix("Bearer ")
}

fn new_id(prefix: &str) -> String {
    format!("{prefix}_{}", Uuid::new_v4().simple())
}

fn random_hex() -> String {
    format!("{}{}", Uuid::new_v4().simple(), Uuid::new_v4().simple())
}
