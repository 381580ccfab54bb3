//! What the settings mean for AGETIC.

use cotejo_providers::{
    Transport,
    agetic::{self, Api, Client, Content, Form, Preset, Record},
    oidc,
};
use serde::Serialize;
use ts_rs::TS;
use url::Url;

use crate::{
    Error, Origin, Provider, Result, Time, Workspace,
    settings::{Probe, Section, Stored},
};

pub(super) struct Config {
    pub settings: Stored,
    pub api: Api,
    pub transport: Transport,
}

impl Config {
    pub fn load(workspace: &Workspace) -> Result<Self> {
        let settings = Stored::load(workspace, Section::Agetic)?;
        Ok(Self { api: api(&settings), transport: settings.transport(workspace)?, settings })
    }

    pub fn client(&self) -> Result<Client> {
        Ok(Client::new(self.transport.clone(), self.api, self.settings.secret("token")?))
    }

    pub fn registration(&self) -> Result<oidc::Registration> {
        Ok(oidc::Registration {
            issuer: self.settings.url("issuer")?,
            client_id: self.settings.require("client_id")?.into(),
            client_secret: self.settings.secret("client_secret").ok(),
        })
    }

    pub fn origin_of(&self, url: &Url) -> Origin {
        self.settings.origin_of(url, agetic::is_test_host)
    }
}

fn api(settings: &Stored) -> Api {
    if settings.get("api") == Some("aprobador") { Api::Aprobador } else { Api::V1 }
}

/// Nothing points off this machine until an environment is chosen.
pub(crate) fn default_settings(settings: &Stored) -> Vec<(&'static str, String)> {
    let preset = settings.by_environment(Preset::test(api(settings)), Preset::production(api(settings)));
    let defaults = [
        ("api", Some("v1")),
        ("approval_url", preset.and_then(|preset| preset.approval_url)),
        ("verification_url", preset.and_then(|preset| preset.verification_url)),
        ("issuer", preset.map(|preset| preset.issuer)),
    ];
    defaults.into_iter().filter_map(|(key, value)| Some((key, value?.into()))).collect()
}

/// The ledger that the settings name.
pub(crate) struct Ledger {
    pub origin: Origin,
    workspace: Workspace,
    client: Client,
    url: Url,
    transaction_url: Option<Url>,
}

impl Ledger {
    pub fn connect(workspace: &Workspace) -> Result<Self> {
        let config = Config::load(workspace)?;
        let url = config.settings.url("verification_url")?;
        Ok(Self {
            origin: config.origin_of(&url),
            workspace: workspace.clone(),
            client: config.client()?,
            url,
            transaction_url: config.settings.url("transaction_url").ok(),
        })
    }

    /// The approvals of `content`: all of them, or the one under `transaction`.
    pub async fn records(&self, content: &Content, transaction: Option<&str>) -> Result<Vec<Record>> {
        let outcome = match transaction {
            Some(id) => {
                self.client.verify_transaction(&self.url, self.transaction_url.as_ref(), content, id).await
            }
            None => self.client.verify(&self.url, content).await,
        };
        Provider::Agetic.contacted(&self.workspace, outcome)
    }
}

/// What one request may carry.
#[derive(Debug, Clone, Copy, Serialize, TS)]
#[ts(rename = "AgeticLimits")]
pub struct Limits {
    /// Bytes, over all its documents.
    pub bytes: u64,
    /// Documents.
    pub documents: usize,
}

/// What can be done with the present settings. Finding out opens no connection.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "AgeticReadiness")]
pub struct Readiness {
    /// The first setting that a request lacks, if any.
    pub missing: Option<Error>,
    /// Whether the ledger can be asked.
    pub can_verify: bool,
    /// Whether new requests would be real.
    pub origin: Option<Origin>,
    /// When the organisation's token runs out, if it says.
    pub token_expires_at: Option<Time>,
    /// What one request may carry.
    pub limits: Limits,
}

/// What can be done with the present settings.
pub fn readiness(workspace: &Workspace) -> Result<Readiness> {
    let config = Config::load(workspace)?;
    let settings = &config.settings;
    Ok(Readiness {
        missing: settings.first_missing(&["approval_url", "token", "issuer", "client_id"]),
        can_verify: Ledger::connect(workspace).is_ok(),
        origin: settings.url("approval_url").ok().map(|url| config.origin_of(&url)),
        token_expires_at: settings
            .secret("token")
            .ok()
            .and_then(|token| agetic::token_expiry(&token))
            .map(Time),
        limits: Limits { bytes: config.api.max_bytes(), documents: config.api.max_documents() },
    })
}

pub(crate) async fn probe(workspace: &Workspace) -> Result<Vec<Probe>> {
    let config = Config::load(workspace)?;
    let approval = async {
        let outcome = config.client()?.probe_approval(&config.settings.url("approval_url")?).await;
        Provider::Agetic.contacted(workspace, outcome)
    };
    let verification = async {
        let nothing_real =
            Content::new(b"%PDF-1.4\n", Form::Base64).ok_or_else(|| Error::internal("probe content"))?;
        Ledger::connect(workspace)?.records(&nothing_real, None).await.map(drop)
    };
    let identity = async {
        let discovered = oidc::Provider::discover(config.transport.clone(), config.registration()?).await;
        discovered.map(drop).map_err(|failure| Provider::Agetic.explain(failure))
    };
    let (approval, verification, identity) = tokio::join!(approval, verification, identity);
    Ok(vec![
        Probe::new(text!("Servicio de aprobación y token", "Approval service and token"), approval),
        Probe::new(text!("Servicio de verificación", "Verification service"), verification),
        Probe::new(text!("Proveedor de identidad", "Identity provider"), identity),
    ])
}
