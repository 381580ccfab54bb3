//! What the settings mean for IDG, and the registered token that every call needs.

use std::time::Duration;

use cotejo_providers::{
    Failure,
    idg::{self, Client, Credentials, PrivateKey, Session},
};
use jiff::Timestamp;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use ts_rs::TS;

use crate::{
    Error, Origin, Provider, Result, Text, Workspace, inbox,
    settings::{Probe, Section, Stored},
    state,
};

const SESSION: &str = "idg.session";

pub(super) struct Connection {
    pub client: Client,
    pub origin: Origin,
    workspace: Workspace,
    credentials: Credentials,
    /// Changes with any setting that would make a kept token wrong.
    account: String,
}

#[derive(Serialize, Deserialize)]
struct Kept {
    account: String,
    session: Session,
}

impl Connection {
    pub fn open(workspace: &Workspace) -> Result<Self> {
        let settings = Stored::load(workspace, Section::Idg)?;
        let (url, client_id) = (settings.url("base_url")?, settings.require("client_id")?);
        let (pem, audience) = (settings.require("private_key")?, settings.require("audience")?);
        let key = PrivateKey::parse(pem).map_err(Error::internal)?;
        Ok(Self {
            account: hex::encode(Sha256::digest([url.as_str(), client_id, audience, pem].join("\n"))),
            origin: settings.origin_of(&url, idg::is_test_host),
            client: Client::new(settings.transport(workspace)?, url),
            workspace: workspace.clone(),
            credentials: Credentials { client_id: client_id.into(), key, audience: audience.into() },
        })
    }

    /// The token that all processes share, unless it is near expiry or is the one that IDG `refused`.
    ///
    /// The outer error is this machine's, and the inner one IDG's.
    pub async fn session(&self, refused: Option<&Session>) -> Result<Result<Session, Failure>> {
        let _alone = self.workspace.lock("idg-session").await?;
        let kept: Option<Kept> = self.workspace.read(|db| state::get(db, SESSION))?;
        if let Some(Kept { session, .. }) = kept.filter(|kept| kept.account == self.account) {
            let is_refused = refused.is_some_and(|refused| refused.issued_at() == session.issued_at());
            if !is_refused && session.is_fresh(Timestamp::now()) {
                return Ok(Ok(session));
            }
            // Signed within the same second, the new token would be the old one.
            while Timestamp::now().as_second() == session.issued_at().as_second() {
                tokio::time::sleep(Duration::from_millis(100)).await;
            }
        }
        let registered = self.client.register(&self.credentials, Timestamp::now()).await;
        if let Ok(session) = &registered {
            let kept = Kept { account: self.account.clone(), session: session.clone() };
            self.workspace.bookkeep(|db| state::put(db, SESSION, &kept))?;
        }
        Ok(registered)
    }

    /// Makes a call, and once more with a new token if IDG refuses the one that was kept.
    pub async fn call<T, Call>(&self, call: impl Fn(Session) -> Call) -> Result<Result<T, Failure>>
    where
        Call: Future<Output = Result<T, Failure>>,
    {
        let first = match self.session(None).await? {
            Ok(session) => session,
            Err(failure) => return Ok(Err(failure)),
        };
        match call(first.clone()).await {
            Err(Failure::CredentialsRefused(_)) => match self.session(Some(&first)).await? {
                Ok(second) => Ok(call(second).await),
                Err(failure) => Ok(Err(failure)),
            },
            outcome => Ok(outcome),
        }
    }
}

/// Nothing points off this machine until an environment is chosen.
pub(crate) fn default_settings(settings: &Stored) -> Vec<(&'static str, String)> {
    let base_url =
        settings.by_environment(idg::TEST_URL, idg::PRODUCTION_URL).map(|url| ("base_url", url.into()));
    [("version", "2".into()), ("audience", idg::AUDIENCE.into())].into_iter().chain(base_url).collect()
}

/// What can be done with the present settings. Finding out opens no connection.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "IdgReadiness")]
pub struct Readiness {
    /// The first setting that a link lacks, if any.
    pub missing: Option<Error>,
    /// Whether new links would be real.
    pub origin: Option<Origin>,
    /// Whether the account is on version 2, where modules can be chosen.
    pub chooses_modules: bool,
    /// Present if the result could not reach this console.
    pub warning: Option<Text>,
}

/// What can be done with the present settings.
pub fn readiness(workspace: &Workspace) -> Result<Readiness> {
    let settings = Stored::load(workspace, Section::Idg)?;
    let origin = settings.url("base_url").ok().map(|url| settings.origin_of(&url, idg::is_test_host));
    let consequence = text!(
        "El resultado podría no llegar, e IDG no lo reenvía. Revise Ajustes → Recepción antes de entregar el enlace.",
        "The result may not arrive, and IDG does not send it twice. See to Settings → Callbacks before handing out the link."
    );
    Ok(Readiness {
        missing: settings.first_missing(&["base_url", "client_id", "private_key"]),
        origin,
        chooses_modules: settings.get("version") != Some("1"),
        warning: inbox::unreachable(workspace, origin)?.map(|cause| Text::join([cause, consequence], " ")),
    })
}

pub(crate) async fn probe(workspace: &Workspace) -> Result<Vec<Probe>> {
    let registration = async {
        let connection = Connection::open(workspace)?;
        // A kept token would pass without IDG being asked.
        let kept = workspace.read(|db| state::get::<Kept>(db, SESSION))?.map(|kept| kept.session);
        let mut outcome = connection.session(kept.as_ref()).await?;
        // Two fresh tokens in a row cannot both have been registered before.
        if let Some(doubted) = outcome.as_ref().ok().filter(|session| session.objection.is_some()) {
            outcome = connection.session(Some(doubted)).await?;
        }
        Provider::Idg.contacted(workspace, outcome.and_then(|session| session.objection.map_or(Ok(()), Err)))
    };
    Ok(vec![Probe::new(
        text!("Registro del token firmado", "Registration of the signed token"),
        registration.await,
    )])
}
