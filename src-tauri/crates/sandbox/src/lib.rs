//! Stand-ins for the providers, served over real HTTP.
//!
//! They are written from the providers' documents and share no code with Cotejo's clients, so that
//! a mistake in one is caught by the other. They refuse whatever a document does not allow.

mod agetic;
mod page;

use std::{io, net::SocketAddr, path::PathBuf, sync::Arc};

use axum::{Router, routing::get};
use maud::html;
use serde_json::{Value, json};
use tokio::{net::TcpListener, task::JoinHandle};
use url::Url;

pub use agetic::AgeticApi;

/// How to run the sandbox.
#[derive(Debug, Clone)]
pub struct Options {
    /// Where to listen. Port 0 takes a free one.
    pub listen: SocketAddr,
    /// The console's public URL, as an organisation would register it with each provider.
    pub callbacks: Url,
    /// A folder in which ledgers outlast a restart. Without one, everything is in memory.
    pub state: Option<PathBuf>,
}

/// The running stand-ins. They stop when this is dropped.
pub struct Sandbox {
    url: String,
    agetic: Arc<agetic::Agetic>,
    server: JoinHandle<()>,
}

impl Sandbox {
    /// Binds and starts serving.
    pub async fn start(options: Options) -> io::Result<Self> {
        let listener = TcpListener::bind(options.listen).await?;
        let url = format!("http://{}", listener.local_addr()?);
        let callbacks = options.callbacks.as_str().trim_end_matches('/');
        let agetic = Arc::new(agetic::Agetic::new(&url, callbacks, options.state.as_deref())?);
        let routes = Router::new().route("/", get(index)).nest("/agetic", agetic::routes(agetic.clone()));
        let server = tokio::spawn(async move {
            // Serving ends only when the task is aborted.
            let _ = axum::serve(listener, routes).await;
        });
        Ok(Self { url, agetic, server })
    }

    /// Where it listens.
    pub fn url(&self) -> &str {
        &self.url
    }

    /// The settings that reach the stand-ins, by section.
    pub fn settings(&self, api: AgeticApi) -> Value {
        json!({ "agetic": self.agetic.settings(api) })
    }

    /// AGETIC's fictitious citizens, each with an access token that needs no sign-in.
    pub fn citizens(&self) -> Value {
        agetic::citizens()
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
            p { "Este servidor imita a AGETIC Ciudadanía Digital para demostraciones y pruebas." }
            p { "Cree una solicitud en Cotejo y abra su enlace." }
        },
    )
}
