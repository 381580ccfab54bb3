//! Calls to a relay.

use std::time::Duration;

use axum::http::Method;
use cotejo_providers::{Failure, Secret};
use cotejo_relay::protocol::{
    ACKNOWLEDGE_ROUTE, Acknowledged, CONSOLE_ROUTE, DELIVERIES_ROUTE, Joined, Joining, MAX_IDG_BODY_BYTES,
    Waiting,
};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use url::Url;

use crate::{Error, Result, Workspace, failure};

const TIMEOUT: Duration = Duration::from_secs(20);
/// The largest envelope, on a slow line.
const DOWNLOAD_TIMEOUT: Duration = Duration::from_secs(600);
const MAX_REPLY_BYTES: usize = MAX_IDG_BODY_BYTES + 1024 * 1024;

pub(super) struct Client<'a> {
    pub workspace: &'a Workspace,
    /// The relay's address, without a final slash.
    pub url: &'a str,
    pub token: &'a Secret,
}

impl Client<'_> {
    pub async fn join(&self, joining: &Joining) -> Result<Joined> {
        self.json(Method::POST, CONSOLE_ROUTE, Some(json!(joining)), TIMEOUT).await
    }

    pub async fn leave(&self) -> Result<()> {
        self.json::<Value>(Method::DELETE, CONSOLE_ROUTE, None, TIMEOUT).await.map(drop)
    }

    /// Waits up to `seconds` for there to be something.
    pub async fn waiting(&self, seconds: u64) -> Result<Waiting> {
        let route = format!("{DELIVERIES_ROUTE}?wait={seconds}");
        self.json(Method::GET, &route, None, TIMEOUT + Duration::from_secs(seconds)).await
    }

    /// `None` if another process on this workspace has just collected it.
    pub async fn envelope(&self, id: &str) -> Result<Option<Vec<u8>>> {
        self.call(Method::GET, &format!("{DELIVERIES_ROUTE}/{id}"), None, DOWNLOAD_TIMEOUT).await
    }

    pub async fn acknowledge(&self, ids: Vec<String>, round: u32) -> Result<()> {
        self.json::<Value>(Method::POST, ACKNOWLEDGE_ROUTE, Some(json!(Acknowledged { ids, round })), TIMEOUT)
            .await
            .map(drop)
    }

    async fn json<T: DeserializeOwned>(
        &self,
        method: Method,
        route: &str,
        body: Option<Value>,
        timeout: Duration,
    ) -> Result<T> {
        let reply = self.call(method, route, body, timeout).await?;
        reply.and_then(|bytes| serde_json::from_slice(&bytes).ok()).ok_or_else(|| self.not_a_relay(200))
    }

    async fn call(
        &self,
        method: Method,
        route: &str,
        body: Option<Value>,
        timeout: Duration,
    ) -> Result<Option<Vec<u8>>> {
        let url: Url = format!("{}{route}", self.url).parse().map_err(Error::internal)?;
        let reply = self
            .workspace
            .transport(Some(timeout))?
            .call((method, &url), self.token, body, MAX_REPLY_BYTES)
            .await;
        let (status, bytes) = match reply {
            Ok((200, bytes)) => return Ok(Some(bytes)),
            Ok(reply) => reply,
            Err(Failure::WebPage(status)) => (status, Vec::new()),
            Err(Failure::Unreachable(host) | Failure::TimedOut(host, _) | Failure::Interrupted(host)) => {
                return Err(error!(
                    Provider,
                    "no_network",
                    "No hay conexión con el buzón ({host}). Revise la red; si funciona, avise a informática.",
                    "There is no connection to the relay ({host}). Check the network; if that works, tell IT."
                ));
            }
            Err(other) => return Err(failure::explain("Cotejo Relay", other)),
        };
        Err(match (status, serde_json::from_slice::<Value>(&bytes).unwrap_or_default()["error"].as_str()) {
            (404, Some("not_waiting")) => return Ok(None),
            (401, Some("unknown_console")) => error!(
                Provider,
                "relay_removed",
                "El buzón ya no reconoce esta consola, y no le guarda nada. Pida a informática una invitación y únase de nuevo.",
                "The relay no longer knows this console, and keeps nothing for it. Ask IT for an invitation, and join again."
            ),
            (403, Some("bad_invitation")) => error!(
                Input,
                "bad_invitation",
                "Esa invitación ya se usó, venció, tiene un error o es de otro buzón. Pida otra a informática.",
                "That invitation is spent, too old, mistyped or for another relay. Ask IT for another."
            )
            .at("code"),
            (507, _) => full(),
            (429 | 500.., _) => error!(
                Provider,
                "relay_unavailable",
                "El buzón no está disponible (HTTP {status}). Si sigue así, avise a informática.",
                "The relay is unavailable (HTTP {status}). If it stays so, tell IT."
            ),
            _ => self.not_a_relay(status),
        })
    }

    fn not_a_relay(&self, status: u16) -> Error {
        let url = self.url;
        error!(
            Provider,
            "not_a_relay",
            "{url} no respondió como un buzón de Cotejo (HTTP {status}). Revise la dirección, o si la red pide iniciar sesión.",
            "{url} did not answer as a Cotejo relay does (HTTP {status}). Check the address, or whether the network wants a sign-in."
        )
        .at("url")
    }
}

pub(crate) fn full() -> Error {
    error!(
        Provider,
        "relay_full",
        "Al buzón no le queda espacio, y rechaza lo que llega. Avise a informática.",
        "The relay has no room left, and refuses what comes. Tell IT."
    )
}
