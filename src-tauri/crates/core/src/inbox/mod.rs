//! Receives what providers and browsers send back.

mod callbacks;
mod deliveries;
mod listener;
mod pages;
mod routes;

use std::{net::SocketAddr, time::Duration};

pub(crate) use deliveries::{
    Applied, DeliveryState, apply_waiting, count_unused, is_first_sight, keep_reply,
};
pub use deliveries::{Unused, apply_interrupted};
pub use listener::{Listener, Reception};

use crate::{
    Error, Result, Workspace,
    settings::{Section, Stored},
    state,
};

const DEFAULT_LISTEN: &str = "127.0.0.1:8719";
/// Where the address that was really bound is kept, for when the settings leave the port to the OS.
const BOUND_ADDRESS: &str = "listener.address";
const HEALTH_ROUTE: &str = "/health";
const HEALTH_TIMEOUT: Duration = Duration::from_secs(5);

pub(crate) fn default_settings(
    workspace: &Workspace,
    settings: &Stored,
) -> Result<Vec<(&'static str, String)>> {
    let listen = settings.get("listen").unwrap_or(DEFAULT_LISTEN).parse().map_err(Error::internal)?;
    Ok(vec![("listen", DEFAULT_LISTEN.into()), ("public_url", local_url(usual_address(workspace, listen)?))])
}

/// The address under which providers and browsers reach the callback routes, without a final slash.
pub fn public_url(workspace: &Workspace) -> Result<String> {
    Ok(Stored::load(workspace, Section::Callbacks)?.require("public_url")?.trim_end_matches('/').into())
}

pub(crate) async fn probe(workspace: &Workspace) -> Result<()> {
    let url = public_url(workspace)?;
    if answers_for(workspace, &url).await {
        return Ok(());
    }
    Err(error!(
        Provider,
        "callbacks_unreachable",
        "{url} no llega a esta consola. Revise la dirección pública y el proxy que la atiende.",
        "{url} does not reach this console. Check the public address and the proxy that serves it."
    ))
}

/// Whether a listener of this very workspace answers at `url`.
async fn answers_for(workspace: &Workspace, url: &str) -> bool {
    let Ok(url) = format!("{url}{HEALTH_ROUTE}").parse() else { return false };
    let health = workspace.transport(Some(HEALTH_TIMEOUT)).get_json(&url, None).await;
    health.is_ok_and(|health| health["workspace"] == workspace.vault().manifest().id())
}

/// `configured`, with port 0 replaced by the port that was taken last.
fn usual_address(workspace: &Workspace, configured: SocketAddr) -> Result<SocketAddr> {
    let last: Option<SocketAddr> = workspace.read(|db| state::get(db, BOUND_ADDRESS))?;
    Ok(last.filter(|last| configured.port() == 0 && last.ip() == configured.ip()).unwrap_or(configured))
}

fn local_url(address: SocketAddr) -> String {
    if address.ip().is_unspecified() {
        format!("http://127.0.0.1:{}", address.port())
    } else {
        format!("http://{address}")
    }
}
