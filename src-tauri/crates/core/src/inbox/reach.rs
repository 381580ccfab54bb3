//! Whether providers can reach this console.

use std::time::Duration;

use cotejo_providers::{Failure, Secret, is_loopback};
use cotejo_relay::protocol::TEST_ROUTE;
use serde::{Deserialize, Serialize};
use serde_json::json;
use url::{Host, Url};
use uuid::Uuid;

use super::public_url;
use crate::{Error, ErrorKind, Origin, Result, Text, Workspace, failure, relay, settings::Probe, state};

const TEST: &str = "callbacks.test";
const TEST_TIMEOUT: Duration = Duration::from_secs(15);
const MAX_REPLY_BYTES: usize = 1024 * 1024;

/// The latest test delivery.
#[derive(Serialize, Deserialize)]
struct Test {
    public_url: String,
    /// It travels as `Authorization`, which some proxies drop and IDG's results depend on.
    secret: Secret,
    has_arrived: bool,
}

/// Whether the callback routes have an address that can be reached from outside the office.
pub fn is_public(workspace: &Workspace) -> Result<bool> {
    Ok(!public_url(workspace)?.parse().is_ok_and(|url| is_private(&url)))
}

/// Why a provider's callback would not get here, if it would not. Opens no connection.
pub(crate) fn unreachable(workspace: &Workspace, origin: Option<Origin>) -> Result<Option<Text>> {
    let url = public_url(workspace)?;
    if origin.is_some_and(|origin| origin != Origin::Sandbox) && !is_public(workspace)? {
        return Ok(Some(text!(
            "Esta consola no tiene dirección pública.",
            "This console has no public address."
        )));
    }
    let problem = relay::in_use(workspace)?
        .and_then(|relay| relay.contact?.problem.or(relay.is_nearly_full.then(relay::nearly_full)));
    if let Some(problem) = problem.filter(|problem| problem.kind == ErrorKind::Provider) {
        return Ok(Some(problem.message));
    }
    let has_failed = workspace
        .read(|db| state::get::<Test>(db, TEST))?
        .is_some_and(|test| test.public_url == url && !test.has_arrived);
    Ok(has_failed.then(|| {
        text!(
            "La última prueba de la dirección pública falló.",
            "The last test of the public address failed."
        )
    }))
}

/// Sends a delivery as a provider would, and sees that it gets here.
pub(crate) async fn probe(workspace: &Workspace) -> Result<Vec<Probe>> {
    let test =
        Test { public_url: public_url(workspace)?, secret: Secret::new(Uuid::new_v4()), has_arrived: false };
    workspace.bookkeep(|db| state::put(db, TEST, &test))?;
    let mut probes = vec![Probe::new(
        text!("La dirección pública acepta un envío de prueba", "The public address takes a test delivery"),
        send(workspace, &test).await,
    )];
    if probes.iter().all(|probe| probe.problem.is_none()) {
        let name = text!("El envío llega a esta consola", "The delivery reaches this console");
        probes.push(Probe::new(name, receive(workspace, &test).await));
    }
    Ok(probes)
}

/// Notes a test delivery, if it is this console's.
pub(super) fn note_test(workspace: &Workspace, authorization: &str) -> Result<()> {
    let is_it = |test: &Test| test.secret.matches(cotejo_providers::without_bearer(authorization));
    match workspace.read(|db| state::get(db, TEST))?.filter(is_it) {
        Some(test) => workspace.bookkeep(|db| state::put(db, TEST, &Test { has_arrived: true, ..test })),
        None => Ok(()),
    }
}

async fn send(workspace: &Workspace, Test { public_url, secret, .. }: &Test) -> Result<()> {
    let url: Url = format!("{public_url}{TEST_ROUTE}").parse().map_err(Error::internal)?;
    let transport = workspace.transport(Some(TEST_TIMEOUT))?;
    let cause = match transport
        .call((axum::http::Method::POST, &url), secret, Some(json!({})), MAX_REPLY_BYTES)
        .await
    {
        Ok((200, _)) => return Ok(()),
        Ok((507, _)) => relay::full().message,
        Ok((status, _)) | Err(Failure::WebPage(status)) => {
            text!("Respondió HTTP {status}.", "It answered HTTP {status}.")
        }
        Err(failure) => failure::explain(url.host_str().unwrap_or_default(), failure).message,
    };
    Err(does_not_reach(public_url, cause))
}

async fn receive(workspace: &Workspace, test: &Test) -> Result<()> {
    relay::drain(workspace).await?;
    if workspace.read(|db| state::get::<Test>(db, TEST))?.is_some_and(|test| test.has_arrived) {
        return Ok(());
    }
    let cause = text!(
        "El envío fue a otro sitio, o perdió por el camino su cabecera Authorization.",
        "The delivery went elsewhere, or lost its Authorization header on the way."
    );
    Err(does_not_reach(&test.public_url, cause))
}

fn does_not_reach(url: &str, Text { es, en }: Text) -> Error {
    error!(
        Provider,
        "callbacks_unreachable",
        "{url} no llega a esta consola. {es} Revise la dirección pública y el proxy que la atiende.",
        "{url} does not reach this console. {en} Check the public address and the proxy that serves it."
    )
}

/// Whether only this machine or its office could reach it.
fn is_private(url: &Url) -> bool {
    is_loopback(url)
        || match url.host() {
            Some(Host::Ipv4(address)) => address.is_private() || address.is_link_local(),
            Some(Host::Ipv6(address)) => address.is_unique_local() || address.is_unicast_link_local(),
            Some(Host::Domain(name)) => {
                !name.contains('.') || [".local", ".internal", ".lan"].iter().any(|end| name.ends_with(end))
            }
            None => true,
        }
}
