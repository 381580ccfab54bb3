//! Receives what providers and browsers send back.

mod callbacks;
mod deliveries;
mod follow_up;
mod intake;
mod listener;
mod pages;
mod reach;
mod redirects;
mod routes;
mod unused;

use std::{net::SocketAddr, time::Duration};

pub use deliveries::DeliveryState;
pub(crate) use deliveries::{Applied, apply_interrupted, apply_waiting, is_first_sight, keep_reply};
pub(crate) use follow_up::FollowUp;
pub(crate) use intake::take_relayed;
pub use listener::{Listener, Reception};
pub use reach::is_public;
pub(crate) use reach::{probe, unreachable};
pub use unused::{Entry, Query, Unused, dismiss, list, retry};
pub(crate) use unused::{count_unused, purge};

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

/// Whether a listener of this very workspace answers at `url`.
async fn answers_for(workspace: &Workspace, url: &str) -> bool {
    let Ok(url) = format!("{url}{HEALTH_ROUTE}").parse() else { return false };
    let Ok(transport) = workspace.transport(Some(HEALTH_TIMEOUT)) else { return false };
    transport
        .get_json(&url, None)
        .await
        .is_ok_and(|health| health["workspace"] == workspace.vault().manifest().id())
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
