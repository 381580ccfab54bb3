//! What the settings mean for Soyio.

use cotejo_providers::soyio::{self, Client};
use serde::Serialize;
use ts_rs::TS;
use url::Url;

use crate::{
    Error, Origin, Provider, Result, Text, Workspace,
    settings::{Probe, Section, Stored},
};

pub(super) struct Connection {
    pub client: Client,
    pub origin: Origin,
    pub base_url: Url,
    pub widget_url: Url,
}

impl Connection {
    pub fn open(workspace: &Workspace) -> Result<Self> {
        let settings = Stored::load(workspace, Section::Soyio)?;
        let base_url = settings.url("base_url")?;
        Ok(Self {
            client: Client::new(
                settings.transport(workspace)?,
                base_url.clone(),
                settings.secret("api_key")?,
            ),
            origin: settings.origin_of(&base_url, soyio::is_test_host),
            widget_url: settings.url("widget_url")?,
            base_url,
        })
    }

    /// A connection to the environment that a case was opened in.
    pub fn open_in(workspace: &Workspace, origin: Origin) -> Result<Self> {
        let open = Self::open(workspace)?;
        Provider::Soyio.same_environment(origin, open.origin).map(|()| open)
    }
}

/// Nothing points off this machine until an environment is chosen. The widget is on the API's host.
pub(crate) fn default_settings(settings: &Stored) -> Vec<(&'static str, String)> {
    let preset = settings.by_environment(soyio::TEST_URL, soyio::PRODUCTION_URL);
    let host =
        settings.get("base_url").or(preset).map(|url| url.trim_end_matches('/').trim_end_matches("/api/v1"));
    [("base_url", preset), ("widget_url", host)]
        .into_iter()
        .filter_map(|(key, url)| Some((key, url?.into())))
        .collect()
}

/// The key, or the end of a sentence that starts with the setting's name.
pub(crate) fn tidy_api_key(key: String) -> Result<String, Text> {
    if !key.starts_with("ak_") {
        return Ok(key);
    }
    Err(text!(
        "empieza por ak_, así que es el identificador de la clave y no su secreto. Copie el secreto, que es mucho más largo.",
        "starts with ak_, so it is the key's id and not its secret. Copy the secret, which is much longer."
    ))
}

/// What can be done with the present settings. Finding out opens no connection.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "SoyioReadiness")]
pub struct Readiness {
    /// The first setting that a request lacks, if any.
    pub missing: Option<Error>,
    /// Whether new requests would be real.
    pub origin: Option<Origin>,
    /// Whether a request may force an error, which is never so in production.
    pub can_force_error: bool,
}

/// What can be done with the present settings.
pub fn readiness(workspace: &Workspace) -> Result<Readiness> {
    let settings = Stored::load(workspace, Section::Soyio)?;
    let url = settings.url("base_url").ok();
    let origin = url.as_ref().map(|url| settings.origin_of(url, soyio::is_test_host));
    let says_production = settings.get("environment") == Some("production")
        || url.is_some_and(|url| url.as_str().starts_with(soyio::PRODUCTION_URL));
    Ok(Readiness {
        missing: settings.first_missing(&["base_url", "api_key"]),
        origin,
        can_force_error: !says_production && origin.is_some_and(|origin| origin != Origin::Production),
    })
}

pub(crate) async fn probe(workspace: &Workspace) -> Result<Vec<Probe>> {
    let templates = super::templates(workspace).await.map(drop);
    let events = async {
        let outcome = Connection::open(workspace)?.client.probe_events().await;
        outcome.map_err(|failure| Provider::Soyio.explain(failure))
    };
    Ok(vec![
        Probe::new(text!("Clave y lista de plantillas", "Key and list of templates"), templates),
        Probe::new(text!("Lectura de eventos", "Reading events"), events.await),
    ])
}
