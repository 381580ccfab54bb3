//! What the settings mean for MODO.

use cotejo_providers::{
    Failure, Secret,
    modo::{Client, ClientCertificate, Endpoints, Exchange, SigningKeys, Use},
};
use serde::Serialize;
use ts_rs::TS;
use url::Url;

use super::CALLBACK_ROUTE;
use crate::{
    Error, Origin,
    Provider::Modo,
    Result, Text, Workspace, inbox, relay,
    settings::{Probe, Section, Stored},
};

const REQUIRED: [&str; 6] =
    ["authorize_url", "token_url", "client_id", "client_secret", "pcp_bcra_id", "client_bcra_id"];

pub(super) struct Connection {
    pub workspace: Workspace,
    pub client: Client,
    pub origin: Origin,
    pub pcp_bcra_id: String,
    pub client_bcra_id: String,
    pub redirect_uri: String,
    /// Tells one PCP and client from another, so that a token never goes to the wrong one.
    pub account: String,
    settings: Stored,
}

impl Connection {
    pub fn open(workspace: &Workspace) -> Result<Self> {
        let settings = Stored::load(workspace, Section::Modo)?;
        let endpoints = Endpoints {
            authorize: settings.url("authorize_url")?,
            token: settings.url("token_url")?,
            revoke: settings.url("revoke_url").ok(),
            introspection: settings.url("introspection_url").ok(),
        };
        let (id, pcp_bcra_id) = (settings.require("client_id")?, settings.require("pcp_bcra_id")?);
        let certificate = settings.get("client_certificate").and_then(ClientCertificate::parse);
        Ok(Self {
            workspace: workspace.clone(),
            origin: settings.origin_of(&endpoints.token, is_test_host),
            account: format!("{} {id}", endpoints.token.host_str().unwrap_or_default()),
            client: Client::new(
                settings.transport(workspace)?,
                endpoints,
                id.into(),
                settings.secret("client_secret")?,
                certificate.as_ref(),
            ),
            pcp_bcra_id: pcp_bcra_id.into(),
            client_bcra_id: settings.require("client_bcra_id")?.into(),
            redirect_uri: redirect_uri(workspace)?,
            settings,
        })
    }

    /// A connection to the PCP that a request was made to.
    pub fn open_to(workspace: &Workspace, origin: Origin, account: &str) -> Result<Self> {
        Some(Self::open(workspace)?).filter(|open| open.origin == origin && open.account == account).ok_or_else(|| {
            error!(
                Input,
                "other_environment",
                "Este caso es de otro PCP, cliente o ambiente ({account}). Vuelva a ponerlo en Ajustes para trabajar con él.",
                "This case belongs to another PCP, client or environment ({account}). Put that back in Settings to work on it."
            )
        })
    }

    /// The supplied keys, and those that the PCP publishes now. Either is enough.
    pub async fn keys(&self) -> Result<SigningKeys> {
        let mut keys =
            self.settings.get("signing_certificate").and_then(SigningKeys::parse).unwrap_or_default().0;
        if let Ok(url) = self.settings.url("jwks_url") {
            match self.client.key_set(&url).await {
                Ok(key_set) => keys.key_set = Some(key_set),
                Err(_) if self.settings.get("signing_certificate").is_some() => {}
                Err(failure) => return Modo.contacted(&self.workspace, Err(failure)),
            }
        }
        Ok(keys)
    }

    /// Takes a consent back, and its access token with it if the PCP allows.
    pub async fn revoke(&self, access: &Secret, refresh: Option<&Secret>) -> Result<()> {
        let (token, kind) = refresh.map_or((access, Use::Access), |refresh| (refresh, Use::Refresh));
        let Some(outcome) = self.client.revoke(token, kind).await else {
            return self.settings.require("revoke_url").map(drop);
        };
        let outcome = outcome.or_else(|failure| match &failure {
            // Some PCPs refuse a token that is dead already.
            Failure::Refused(400, words)
                if words.starts_with("invalid_grant") || words.starts_with("invalid_token") =>
            {
                Ok(())
            }
            _ => Err(failure),
        });
        Modo.contacted(&self.workspace, outcome)?;
        if refresh.is_some() {
            // RFC 7009 lets a server refuse to revoke access tokens.
            let _ = self.client.revoke(access, Use::Access).await;
        }
        Ok(())
    }
}

/// The address to register with the PCP. Until the client's BCRA id is set, it ends where that goes.
pub fn redirect_uri(workspace: &Workspace) -> Result<String> {
    let settings = Stored::load(workspace, Section::Modo)?;
    // The document puts this route at the root of the domain, so a relay serves it there too.
    let base =
        relay::in_use(workspace)?.map_or_else(|| inbox::public_url(workspace), |relay| Ok(relay.url))?;
    Ok(format!("{base}{CALLBACK_ROUTE}/{}", settings.get("client_bcra_id").unwrap_or_default()))
}

/// What can be done with the present settings. Finding out opens no connection.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "ModoReadiness")]
pub struct Readiness {
    /// The first setting that a consent lacks, if any.
    pub missing: Option<Error>,
    /// Whether new consents would be real.
    pub origin: Option<Origin>,
    /// Present if the person's browser might not find its way back.
    pub warning: Option<Text>,
}

/// What can be done with the present settings.
pub fn readiness(workspace: &Workspace) -> Result<Readiness> {
    let settings = Stored::load(workspace, Section::Modo)?;
    let origin = settings.url("token_url").ok().map(|url| settings.origin_of(&url, is_test_host));
    let consequence = text!(
        "El navegador de la persona podría no volver a Cotejo. Revise Ajustes → Recepción.",
        "The person's browser may not find its way back to Cotejo. See to Settings → Callbacks."
    );
    Ok(Readiness {
        missing: settings.first_missing(&REQUIRED),
        origin,
        warning: inbox::unreachable(workspace, origin)?.map(|cause| Text::join([cause, consequence], " ")),
    })
}

pub(crate) async fn probe(workspace: &Workspace) -> Result<Vec<Probe>> {
    let sign_in = async {
        let Connection { client, redirect_uri, .. } = Connection::open(workspace)?;
        let knock = client
            .knock(&client.authorization(&redirect_uri).url)
            .await
            .map_err(|failure| Modo.explain(failure))?;
        super::check::refusal(&knock).map_or(Ok(()), |said| {
            Err(error!(
                Provider,
                "provider_refused",
                "El PCP no abre el inicio de sesión ({said}). Revise client_id, y que tenga registrada {redirect_uri}.",
                "The PCP does not open its sign-in ({said}). Check client_id, and that it has {redirect_uri} registered."
            ))
        })
    };
    let credentials = async {
        let Connection { client, redirect_uri, .. } = Connection::open(workspace)?;
        let made_up = client.authorization(&redirect_uri);
        let exchange = Exchange {
            code: made_up.state,
            verifier: made_up.verifier,
            user_identifier: "20000000001".into(),
            redirect_uri,
        };
        let outcome = match client.exchange(&exchange).await {
            Err(Failure::Refused(400..=403, words)) if words.starts_with("invalid_") => Ok(()),
            outcome => outcome.map(drop),
        };
        Modo.contacted(workspace, outcome)
    };
    let keys = async {
        let connection = Connection::open(workspace)?;
        connection
            .settings
            .require("signing_certificate")
            .or_else(|_| connection.settings.require("jwks_url"))?;
        connection.keys().await.map(drop)
    };
    let revocation = async {
        let connection = Connection::open(workspace)?;
        connection.revoke(&connection.client.authorization("").verifier, None).await
    };
    Ok(vec![
        Probe::new(text!("Página de inicio de sesión", "Sign-in page"), sign_in.await),
        Probe::new(
            text!("Credenciales, con un código inventado", "Credentials, with a made-up code"),
            credentials.await,
        ),
        Probe::new(text!("Claves de firma", "Signing keys"), keys.await),
        Probe::new(
            text!("Revocación de un token inventado", "Revocation of a made-up token"),
            revocation.await,
        ),
    ])
}

fn is_test_host(url: &Url) -> bool {
    url.host_str().is_some_and(|host| host.contains("staging") || host.contains("homologa"))
}
