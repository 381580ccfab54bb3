//! What the settings mean for Bmonkey.

use cotejo_providers::bmonkey::{self, Client};
use serde::Serialize;
use ts_rs::TS;
use url::Url;

use super::{Budget, Prices, budget};
use crate::{
    Error, Origin,
    Provider::Bmonkey,
    Result, Text, Workspace, inbox,
    settings::{Probe, Section, Stored},
};

pub(super) struct Connection {
    pub workspace: Workspace,
    pub client: Client,
    pub origin: Origin,
    pub jwks_url: Option<Url>,
}

impl Connection {
    pub fn open(workspace: &Workspace) -> Result<Self> {
        let settings = Stored::load(workspace, Section::Bmonkey)?;
        Ok(Self {
            workspace: workspace.clone(),
            client: Client::new(
                settings.transport(workspace)?,
                settings.url("base_url")?,
                settings.secret("api_key")?,
            ),
            origin: origin_in(&settings)?,
            jwks_url: settings.url("jwks_url").ok(),
        })
    }

    /// A connection to the environment that a case or a sign-in was opened in.
    pub fn open_in(workspace: &Workspace, origin: Origin) -> Result<Self> {
        let open = Self::open(workspace)?;
        Bmonkey.same_environment(origin, open.origin).map(|()| open)
    }
}

/// The environment that the settings name. Each has its own templates and its own ledger.
pub(super) fn origin(workspace: &Workspace) -> Result<Origin> {
    origin_in(&Stored::load(workspace, Section::Bmonkey)?)
}

pub(super) fn origin_in(settings: &Stored) -> Result<Origin> {
    let has_test_key = settings.get("api_key").is_some_and(|key| key.starts_with(bmonkey::TEST_KEY_PREFIX));
    Ok(match settings.origin_of(&settings.url("base_url")?, bmonkey::is_test_host) {
        Origin::Production if has_test_key => Origin::Test,
        origin => origin,
    })
}

/// Nothing points off this machine until an environment is chosen.
pub(crate) fn default_settings(settings: &Stored) -> Vec<(&'static str, String)> {
    let preset = settings.by_environment(bmonkey::TEST_URL, bmonkey::PRODUCTION_URL);
    preset.map(|url| ("base_url", url.into())).into_iter().collect()
}

/// What can be done with the present settings. Finding out opens no connection.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "BmonkeyReadiness")]
pub struct Readiness {
    /// The first setting that a call lacks, if any.
    pub missing: Option<Error>,
    /// Whether new requests would be real.
    pub origin: Option<Origin>,
    /// Present if webhooks could not be taken, which reuse depends on.
    pub warning: Option<Text>,
    /// What each operation is expected to cost.
    pub prices: Prices,
    /// How this month stands, if a budget is set.
    pub budget: Option<Budget>,
}

/// What can be done with the present settings.
pub fn readiness(workspace: &Workspace) -> Result<Readiness> {
    let settings = Stored::load(workspace, Section::Bmonkey)?;
    let origin = origin_in(&settings).ok();
    let no_secret = settings
        .get("webhook_secret")
        .is_none()
        .then(|| text!("Falta el secreto del webhook.", "The webhook secret is missing."));
    let consequence = text!(
        "La respuesta de la persona solo llega por webhook, así que podría pagar sin recibirla. Revise Ajustes.",
        "The person's answer comes only by webhook, so you may pay and not get it. See to Settings."
    );
    Ok(Readiness {
        missing: settings.first_missing(&["base_url", "api_key"]),
        origin,
        warning: no_secret
            .or(inbox::unreachable(workspace, origin)?)
            .map(|cause| Text::join([cause, consequence], " ")),
        prices: Prices::listed(),
        budget: budget(workspace)?,
    })
}

pub(crate) async fn probe(workspace: &Workspace) -> Result<Vec<Probe>> {
    let key = async { Bmonkey.contacted(workspace, Connection::open(workspace)?.client.probe().await) };
    let mut probes = vec![Probe::new(text!("Clave de API (sin costo)", "API key (free)"), key.await)];
    if let Ok(Connection { client, jwks_url: Some(url), .. }) = Connection::open(workspace) {
        let outcome = client.key_set(&url).await.map(drop).map_err(|failure| Bmonkey.explain(failure));
        probes.push(Probe::new(text!("Claves de firma (JWKS)", "Signing keys (JWKS)"), outcome));
    }
    Ok(probes)
}
