//! The calls that a wallet's holder makes. None is charged, and none carries the organisation's key.

use jiff::Timestamp;
use reqwest::Method;
use serde_json::{Value, json};
use url::Url;

use super::client::{Api, Call, listed};
use crate::{
    Failure, Secret, Transport,
    lenient::{self, text, time, words},
};

/// Bmonkey's API for a person.
pub struct Holder {
    api: Api,
}

/// What an organisation asks a holder to present.
#[derive(Debug, Clone)]
pub struct ConsentRequest {
    /// Who asks.
    pub requester: String,
    /// What for.
    pub purpose: String,
    /// Which data.
    pub claims: Vec<String>,
    /// At what level.
    pub level: String,
    /// Bmonkey's word for its state.
    pub status: String,
    /// When it ends.
    pub expires_at: Option<Timestamp>,
}

/// An access that a holder has given.
#[derive(Debug, Clone)]
pub struct Grant {
    /// What revoking names it by.
    pub id: String,
    /// Who has it.
    pub requester: String,
    /// What for.
    pub purpose: String,
    /// To which data.
    pub claims: Vec<String>,
    /// When it ends.
    pub valid_until: Option<Timestamp>,
}

/// A movement of a holder's own Açaí.
#[derive(Debug, Clone)]
pub struct Entry {
    /// When.
    pub at: Option<Timestamp>,
    /// Negative for a debit.
    pub amount: i64,
    /// What for.
    pub description: String,
}

/// A passkey that opens a wallet.
#[derive(Debug, Clone)]
pub struct Passkey {
    /// What revoking names it by.
    pub id: String,
    /// The holder's name for it.
    pub name: String,
    /// When it was enrolled.
    pub created_at: Option<Timestamp>,
}

/// A WebAuthn ceremony that has begun.
#[derive(Debug, Clone)]
pub struct Ceremony {
    id: String,
    /// What an authenticator takes: `{publicKey: {...}}`.
    pub options: Value,
}

impl Holder {
    /// A client for the API at `base_url`.
    pub fn new(transport: Transport, base_url: Url) -> Self {
        Self { api: Api::new(transport, base_url) }
    }

    /// `GET /consent/{token}`
    pub async fn consent(&self, token: &Secret) -> Result<ConsentRequest, Failure> {
        let read = |body: &Value| {
            body.is_object().then(|| ConsentRequest {
                requester: text(body, &["tenant_name", "tenant_id"]),
                purpose: text(body, &["purpose"]),
                claims: words(&body["required_claims"]),
                level: text(body, &["required_loa"]),
                status: text(body, &["status"]),
                expires_at: time(body, &["expires_at"]),
            })
        };
        Ok(self.api.call(Method::GET, &["consent", token.expose()]).hiding(token).read(read).await?.value)
    }

    /// `POST /consent/{token}/approve`, for which the requester is charged.
    pub async fn approve(&self, token: &Secret, session: &Secret) -> Result<(), Failure> {
        let call = self.api.call(Method::POST, &["consent", token.expose(), "approve"]).hiding(token);
        call.bearer(session).json(json!({})).done().await.map(drop)
    }

    /// `POST /consent/{token}/reject`
    pub async fn reject(&self, token: &Secret) -> Result<(), Failure> {
        let call = self.api.call(Method::POST, &["consent", token.expose(), "reject"]).hiding(token);
        call.json(json!({})).done().await.map(drop)
    }

    /// `GET /v1/wallet/me/grants`
    pub async fn grants(&self, session: &Secret) -> Result<Vec<Grant>, Failure> {
        let grant = |grant: &Value| {
            Some(Grant {
                id: identifier(grant, "grant_id")?,
                requester: text(grant, &["tenant_name", "tenant_id"]),
                purpose: text(grant, &["purpose"]),
                claims: words(&grant["claims"]),
                valid_until: time(grant, &["valid_until"]),
            })
        };
        Ok(self.me(Method::GET, &["grants"], session).read(|body| listed(body, "grants", grant)).await?.value)
    }

    /// `DELETE /v1/wallet/me/grants/{id}`
    pub async fn revoke_grant(&self, session: &Secret, id: &str) -> Result<(), Failure> {
        self.me(Method::DELETE, &["grants", id], session).done().await.map(drop)
    }

    /// `GET /v1/wallet/me/balance`
    pub async fn balance(&self, session: &Secret) -> Result<i64, Failure> {
        let read = |body: &Value| text(body, &["acai_balance", "balance"]).parse().ok();
        Ok(self.me(Method::GET, &["balance"], session).read(read).await?.value)
    }

    /// `GET /v1/wallet/me/ledger`
    pub async fn ledger(&self, session: &Secret) -> Result<Vec<Entry>, Failure> {
        let entry = |entry: &Value| {
            Some(Entry {
                at: time(entry, &["occurred_at", "created_at"]),
                amount: text(entry, &["amount", "acai"]).parse().ok()?,
                description: text(entry, &["description", "reason"]),
            })
        };
        Ok(self
            .me(Method::GET, &["ledger"], session)
            .read(|body| listed(body, "entries", entry))
            .await?
            .value)
    }

    /// `GET /v1/wallet/me/passkeys`
    pub async fn passkeys(&self, session: &Secret) -> Result<Vec<Passkey>, Failure> {
        let passkey = |passkey: &Value| {
            Some(Passkey {
                id: identifier(passkey, "passkey_id")?,
                name: text(passkey, &["name"]),
                created_at: time(passkey, &["created_at"]),
            })
        };
        Ok(self
            .me(Method::GET, &["passkeys"], session)
            .read(|body| listed(body, "passkeys", passkey))
            .await?
            .value)
    }

    /// `DELETE /v1/wallet/me/passkeys/{id}`
    pub async fn revoke_passkey(&self, session: &Secret, id: &str) -> Result<(), Failure> {
        self.me(Method::DELETE, &["passkeys", id], session).done().await.map(drop)
    }

    /// `POST /v1/wallet/webauthn/register/begin`
    pub async fn begin_registration(&self, session: &Secret) -> Result<Ceremony, Failure> {
        Ok(self
            .webauthn("register", "begin")
            .bearer(session)
            .json(json!({}))
            .read(Ceremony::read)
            .await?
            .value)
    }

    /// `POST /v1/wallet/webauthn/register/finish`
    pub async fn finish_registration(
        &self,
        session: &Secret,
        ceremony: &Ceremony,
        name: &str,
        credential: &Value,
    ) -> Result<(), Failure> {
        let body = json!({ "ceremony_id": ceremony.id, "name": name, "credential": credential });
        self.webauthn("register", "finish").bearer(session).json(body).done().await.map(drop)
    }

    /// `POST /v1/wallet/webauthn/login/begin`
    pub async fn begin_login(&self, username: &str) -> Result<Ceremony, Failure> {
        Ok(self
            .webauthn("login", "begin")
            .json(json!({ "username": username }))
            .read(Ceremony::read)
            .await?
            .value)
    }

    /// `POST /v1/wallet/webauthn/login/finish`. Gives the wallet's session.
    pub async fn finish_login(&self, ceremony: &Ceremony, credential: &Value) -> Result<Secret, Failure> {
        let read = |body: &Value| {
            ["access_token", "session_token", "token"].iter().find_map(|name| lenient::scalar(&body[*name]))
        };
        let body = json!({ "ceremony_id": ceremony.id, "credential": credential });
        Ok(Secret::new(self.webauthn("login", "finish").json(body).read(read).await?.value))
    }

    fn me<'a>(&'a self, method: Method, path: &[&str], session: &'a Secret) -> Call<'a> {
        self.api.call(method, &[&["v1", "wallet", "me"], path].concat()).bearer(session)
    }

    fn webauthn(&self, ceremony: &str, step: &str) -> Call<'_> {
        self.api.call(Method::POST, &["v1", "wallet", "webauthn", ceremony, step])
    }
}

impl Ceremony {
    fn read(body: &Value) -> Option<Self> {
        let options = [&body["publicKey"], &body["options"]["publicKey"]]
            .into_iter()
            .find(|options| options.is_object())?;
        Some(Self { id: text(body, &["ceremony_id"]), options: json!({ "publicKey": options }) })
    }
}

fn identifier(object: &Value, name: &str) -> Option<String> {
    lenient::scalar(&object[name]).or_else(|| lenient::scalar(&object["id"]))
}
