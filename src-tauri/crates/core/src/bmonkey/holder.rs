//! The wallet as its holder sees it, for trying out what a customer goes through.
//!
//! Approving and enrolling are refused in production: a consent that the asker gives itself proves nothing.

use cotejo_providers::{
    Failure, Secret,
    bmonkey::{Holder, SoftPasskey},
    without_bearer,
};
use serde::{Deserialize, Serialize};
use serde_json::json;
use ts_rs::TS;
use url::Url;

use super::config;
use crate::{
    Error, Origin,
    Provider::Bmonkey,
    Result, Text, Time, Workspace,
    review::labels,
    settings::{Section, Stored},
    state,
};

const KEPT: &str = "bmonkey.holder";
const PASSKEY_NAME: &str = "Cotejo (pruebas)";

/// What the workspace has of a holder.
#[derive(Debug, Clone, Copy, Serialize, TS)]
#[ts(rename = "HolderStatus")]
pub struct Status {
    /// Whether it has a wallet session.
    pub is_signed_in: bool,
    /// Whether it has a test passkey to open one with.
    pub has_passkey: bool,
}

/// What a wallet holds.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Wallet {
    /// The holder's own Açaí.
    pub balance: i64,
    /// The accesses that they have given.
    pub grants: Vec<Access>,
    /// Their movements.
    pub ledger: Vec<Movement>,
    /// What opens the wallet.
    pub passkeys: Vec<Enrolled>,
}

/// An access that a holder has given, or is asked for.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "WalletAccess")]
pub struct Access {
    /// What revoking names a grant by. Empty for a request.
    pub id: String,
    /// Who has it or asks for it.
    pub requester: String,
    /// What for.
    pub purpose: String,
    /// To which data.
    pub claims: Vec<Text>,
    /// When it ends.
    pub until: Option<Time>,
}

/// A request that a holder was sent.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "WalletRequest")]
pub struct Asked {
    /// What is asked.
    #[serde(flatten)]
    pub access: Access,
    /// At what level.
    pub level: String,
    /// Bmonkey's word for its state.
    pub status: String,
}

/// A movement of a holder's Açaí.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "WalletMovement")]
pub struct Movement {
    /// When.
    pub at: Option<Time>,
    /// Negative for a debit.
    pub amount: i64,
    /// What for.
    pub description: String,
}

/// A passkey that opens a wallet.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "WalletPasskey")]
pub struct Enrolled {
    /// What revoking names it by.
    pub id: String,
    /// The holder's name for it.
    pub name: String,
    /// When it was enrolled.
    pub created_at: Option<Time>,
}

/// It goes only to the address that it came from.
#[derive(Serialize, Deserialize)]
struct Kept {
    base_url: Url,
    session: Option<Secret>,
    passkey: Option<SoftPasskey>,
}

struct Visit<'a> {
    workspace: &'a Workspace,
    client: Holder,
    origin: Origin,
    kept: Kept,
}

/// What the workspace has of a holder. Opens no connection.
pub fn status(workspace: &Workspace) -> Result<Status> {
    let Kept { session, passkey, .. } = Visit::open(workspace)?.kept;
    Ok(Status { is_signed_in: session.is_some(), has_passkey: passkey.is_some() })
}

/// Opens a wallet with its session token or, given none, with the test passkey.
pub async fn sign_in(workspace: &Workspace, token: Option<&Secret>) -> Result<Wallet> {
    let mut visit = Visit::open(workspace)?;
    let session = match (token, &visit.kept.passkey) {
        (Some(token), _) => Secret::new(without_bearer(token.expose())),
        (None, Some(passkey)) => {
            let ceremony = explained(visit.client.begin_login(&passkey.username).await)?;
            let credential = explained(passkey.sign(&visit.kept.base_url, &ceremony).await)?;
            explained(visit.client.finish_login(&ceremony, &credential).await)?
        }
        (None, None) => return Err(not_signed_in()),
    };
    visit.kept.session = Some(session);
    let wallet = visit.wallet().await?;
    visit.save("holder.signed_in").map(|()| wallet)
}

/// Forgets the wallet's session.
pub fn sign_out(workspace: &Workspace) -> Result<()> {
    let mut visit = Visit::open(workspace)?;
    visit.kept.session = None;
    visit.save("holder.signed_out")
}

/// The balance, grants, ledger and passkeys of the wallet that is open.
pub async fn wallet(workspace: &Workspace) -> Result<Wallet> {
    Visit::open(workspace)?.wallet().await
}

/// Takes an access back.
pub async fn revoke_grant(workspace: &Workspace, id: &str) -> Result<Wallet> {
    let visit = Visit::open(workspace)?;
    explained(visit.client.revoke_grant(visit.session()?, id).await)?;
    visit.save("holder.grant_revoked")?;
    visit.wallet().await
}

/// Enrols a passkey that this workspace holds, in place of any that it held.
pub async fn enrol_passkey(workspace: &Workspace) -> Result<Wallet> {
    let mut visit = Visit::open(workspace)?.outside_production()?;
    let ceremony = explained(visit.client.begin_registration(visit.session()?).await)?;
    let (passkey, credential) = explained(SoftPasskey::create(&visit.kept.base_url, &ceremony).await)?;
    explained(
        visit.client.finish_registration(visit.session()?, &ceremony, PASSKEY_NAME, &credential).await,
    )?;
    visit.kept.passkey = Some(passkey);
    visit.save("holder.passkey_enrolled")?;
    visit.wallet().await
}

/// Stops a passkey from opening the wallet.
pub async fn revoke_passkey(workspace: &Workspace, id: &str) -> Result<Wallet> {
    let visit = Visit::open(workspace)?;
    explained(visit.client.revoke_passkey(visit.session()?, id).await)?;
    visit.save("holder.passkey_revoked")?;
    visit.wallet().await
}

/// Shows a request, given its token or the link that ends in it.
pub async fn consent(workspace: &Workspace, link: &Secret) -> Result<Asked> {
    let asked = explained(Visit::open(workspace)?.client.consent(&token_in(link)?).await)?;
    let access = Access {
        id: String::new(),
        requester: asked.requester,
        purpose: asked.purpose,
        claims: in_words(&asked.claims),
        until: asked.expires_at.map(Time),
    };
    Ok(Asked { access, level: asked.level, status: asked.status })
}

/// Approves a request as the holder of the wallet that is open. Whoever asked is charged.
pub async fn approve(workspace: &Workspace, link: &Secret) -> Result<()> {
    let visit = Visit::open(workspace)?.outside_production()?;
    explained(visit.client.approve(&token_in(link)?, visit.session()?).await)?;
    visit.save("holder.consent_approved")
}

/// Rejects a request.
pub async fn reject(workspace: &Workspace, link: &Secret) -> Result<()> {
    let visit = Visit::open(workspace)?;
    explained(visit.client.reject(&token_in(link)?).await)?;
    visit.save("holder.consent_rejected")
}

impl<'a> Visit<'a> {
    fn open(workspace: &'a Workspace) -> Result<Self> {
        let settings = Stored::load(workspace, Section::Bmonkey)?;
        let base_url = settings.url("base_url")?;
        let kept =
            workspace.read(|db| state::get::<Kept>(db, KEPT))?.filter(|kept| kept.base_url == base_url);
        Ok(Self {
            workspace,
            client: Holder::new(settings.transport(workspace)?, base_url.clone()),
            origin: config::origin_in(&settings)?,
            kept: kept.unwrap_or(Kept { base_url, session: None, passkey: None }),
        })
    }

    fn outside_production(self) -> Result<Self> {
        Some(self).filter(|visit| visit.origin != Origin::Production).ok_or_else(|| {
            error!(
                Input,
                "test_only",
                "En producción solo la persona aprueba y registra passkeys, desde su propio dispositivo. Use el ambiente de pruebas.",
                "In production only the person approves and enrols passkeys, from their own device. Use the test environment."
            )
        })
    }

    fn session(&self) -> Result<&Secret> {
        self.kept.session.as_ref().ok_or_else(not_signed_in)
    }

    fn save(&self, action: &str) -> Result<()> {
        self.workspace.change(|change| {
            state::put(change, KEPT, &self.kept)?;
            Ok(change.record(action, "bmonkey", json!({ "origin": self.origin }))?)
        })
    }

    async fn wallet(&self) -> Result<Wallet> {
        let (client, session) = (&self.client, self.session()?);
        let all = tokio::try_join!(
            client.balance(session),
            client.grants(session),
            client.ledger(session),
            client.passkeys(session)
        );
        let (balance, grants, ledger, passkeys) = explained(all)?;
        let grants = grants.into_iter().map(|grant| Access {
            claims: in_words(&grant.claims),
            id: grant.id,
            requester: grant.requester,
            purpose: grant.purpose,
            until: grant.valid_until.map(Time),
        });
        let ledger = ledger.into_iter().map(|entry| Movement {
            at: entry.at.map(Time),
            amount: entry.amount,
            description: entry.description,
        });
        let passkeys = passkeys.into_iter().map(|key| Enrolled {
            id: key.id,
            name: key.name,
            created_at: key.created_at.map(Time),
        });
        Ok(Wallet {
            balance,
            grants: grants.collect(),
            ledger: ledger.collect(),
            passkeys: passkeys.collect(),
        })
    }
}

/// No call here carries the organisation's key, so a 401 is about the holder.
fn explained<T>(outcome: Result<T, Failure>) -> Result<T> {
    outcome.map_err(|failure| match failure {
        Failure::Problem(problem) if matches!(problem.status, 401 | 403) => {
            Bmonkey.explain(Failure::SessionRefused(problem.words))
        }
        Failure::CredentialsRefused(words) => Bmonkey.explain(Failure::SessionRefused(words)),
        failure => Bmonkey.explain(failure),
    })
}

fn in_words(claims: &[String]) -> Vec<Text> {
    claims.iter().map(|claim| labels::field(claim)).collect()
}

fn token_in(link: &Secret) -> Result<Secret> {
    let path = link.expose().trim().split(['?', '#']).next().unwrap_or_default().trim_end_matches('/');
    path.rsplit('/').next().filter(|token| token.contains(char::is_alphanumeric)).map(Secret::new).ok_or_else(
        || {
            error!(
                Input,
                "consent_token_missing",
                "Falta el enlace de consentimiento que recibió la persona, o su token.",
                "The consent link that the person got, or its token, is missing."
            )
            .at("link")
        },
    )
}

fn not_signed_in() -> Error {
    error!(
        Input,
        "not_signed_in",
        "No hay una billetera abierta. Ábrala con su token de sesión, o con una passkey registrada desde aquí.",
        "No wallet is open. Open one with its session token, or with a passkey that was enrolled from here."
    )
    .at("token")
}
