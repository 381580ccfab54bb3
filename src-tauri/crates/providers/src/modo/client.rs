use jiff::Timestamp;
use oauth2::{CsrfToken, PkceCodeChallenge};
use reqwest::{Method, header};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use url::Url;

use super::{ClientCertificate, SCOPES};
use crate::{
    Failure, Secret, Transport,
    lenient::{self, text},
    transport::{self, MAX_QUOTED_CHARS},
};

/// Where a PCP takes tokens.
#[derive(Debug, Clone)]
pub struct Endpoints {
    /// Where the person signs in.
    pub authorize: Url,
    /// Where codes and refresh tokens are exchanged.
    pub token: Url,
    /// RFC 7009.
    pub revoke: Option<Url>,
    /// RFC 7662.
    pub introspection: Option<Url>,
}

/// A PCP's authorization server. No call is retried, since codes and refresh tokens work once.
#[derive(Debug, Clone)]
pub struct Client {
    /// Its addresses.
    pub endpoints: Endpoints,
    transport: Transport,
    certified: Transport,
    id: String,
    secret: Secret,
}

/// A sign-in that is about to start.
#[derive(Debug, Clone)]
pub struct Authorization {
    /// What the person opens.
    pub url: Url,
    /// Ties the redirect to it.
    pub state: Secret,
    /// Proves, at the exchange, who started it.
    pub verifier: Secret,
}

/// What a code is exchanged with.
#[derive(Debug, Clone)]
pub struct Exchange {
    /// From the redirect.
    pub code: Secret,
    /// From the start of the sign-in.
    pub verifier: Secret,
    /// The CUIT of the person whom the organisation expects.
    pub user_identifier: String,
    /// As at the start of the sign-in.
    pub redirect_uri: String,
}

/// What the token endpoint gave.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Tokens {
    /// Authorises debits.
    pub access: Secret,
    /// Is the consent, for as long as it works.
    pub refresh: Option<Secret>,
    /// The reply's `scope`. Empty if it had none.
    pub scope: String,
    /// The reply's `refresh_expires_in`, which Keycloak adds.
    pub refresh_seconds: Option<u32>,
    /// By this machine's clock.
    pub received_at: Timestamp,
}

/// Which of the two a token is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Use {
    /// An access token.
    Access,
    /// A refresh token.
    Refresh,
}

/// What a PCP says of a token.
#[derive(Debug, Clone, Copy)]
pub struct Introspection {
    /// Whether it works.
    pub is_active: bool,
    /// When it ends, if the PCP adds that.
    pub expires_at: Option<Timestamp>,
}

const MAX_GATEWAYS: usize = 3;

/// The first answer that a browser would get from the PCP itself.
#[derive(Debug, Clone)]
pub struct Knock {
    /// Its status.
    pub status: u16,
    /// Where it redirects to, if it does.
    pub location: Option<Url>,
}

impl Client {
    /// A client that presents `certificate`, if there is one, wherever it sends its secret.
    pub fn new(
        transport: Transport,
        endpoints: Endpoints,
        id: String,
        secret: Secret,
        certificate: Option<&ClientCertificate>,
    ) -> Self {
        let certified = certificate
            .map_or_else(|| transport.clone(), |certificate| transport.presenting(certificate.pem()));
        Self { endpoints, transport, certified, id, secret }
    }

    /// The same client with another secret, to see whether the PCP notices.
    pub fn with_secret(&self, secret: Secret) -> Self {
        Self { secret, ..self.clone() }
    }

    /// Starts a sign-in that returns to `redirect_uri`.
    pub fn authorization(&self, redirect_uri: &str) -> Authorization {
        let (challenge, verifier) = PkceCodeChallenge::new_random_sha256();
        // The document wants `state` alphanumeric.
        let state = hex::encode(CsrfToken::new_random_len(18).secret());
        let mut url = self.endpoints.authorize.clone();
        url.query_pairs_mut().extend_pairs([
            ("response_type", "code"),
            ("client_id", &self.id),
            ("redirect_uri", redirect_uri),
            ("scope", &SCOPES.join(" ")),
            ("state", &state),
            ("code_challenge", challenge.as_str()),
            ("code_challenge_method", "S256"),
        ]);
        Authorization { url, state: Secret::new(state), verifier: Secret::new(verifier.into_secret()) }
    }

    /// Opens a sign-in's address with no cookies. It follows only a gateway that passes the whole request on.
    pub async fn knock(&self, url: &Url) -> Result<Knock, Failure> {
        let is_passed_on = |place: &&Url| {
            transport::is_safe_to_open(place)
                && url.query_pairs().all(|asked| place.query_pairs().any(|pair| pair == asked))
        };
        let mut knock = self.knock_once(url).await?;
        for _ in 0..MAX_GATEWAYS {
            let Some(next) = knock.location.as_ref().filter(is_passed_on) else { break };
            knock = self.knock_once(next).await?;
        }
        Ok(knock)
    }

    async fn knock_once(&self, url: &Url) -> Result<Knock, Failure> {
        let mut request = transport::request(Method::GET, url, None)?;
        request.headers_mut().insert(header::ACCEPT, header::HeaderValue::from_static("text/html, */*"));
        let reply = self.transport.fetch(request).await?;
        let location =
            reply.headers.get(header::LOCATION).and_then(|place| url.join(place.to_str().ok()?).ok());
        Ok(Knock { status: reply.status.as_u16(), location })
    }

    /// The document at a JWKS address. It is fetched for each use, so a new key is always seen.
    pub async fn key_set(&self, url: &Url) -> Result<Value, Failure> {
        self.transport.key_set(url).await
    }

    /// Exchanges a code.
    pub async fn exchange(
        &self,
        Exchange { code, verifier, user_identifier, redirect_uri }: &Exchange,
    ) -> Result<Tokens, Failure> {
        let open = [
            ("grant_type", "authorization_code"),
            ("user_identifier", user_identifier),
            ("redirect_uri", redirect_uri),
        ];
        tokens(
            &self.post(&self.endpoints.token, &open, &[("code", code), ("code_verifier", verifier)]).await?,
        )
    }

    /// Exchanges a refresh token, which may then stop working at once.
    pub async fn refresh(&self, token: &Secret) -> Result<Tokens, Failure> {
        tokens(
            &self
                .post(&self.endpoints.token, &[("grant_type", "refresh_token")], &[("refresh_token", token)])
                .await?,
        )
    }

    /// Revokes a token. `None` if there is no address for that.
    pub async fn revoke(&self, token: &Secret, kind: Use) -> Option<Result<(), Failure>> {
        Some(self.post(self.endpoints.revoke.as_ref()?, &[kind.hint()], &[("token", token)]).await.map(drop))
    }

    /// Asks whether a token works. `None` if there is no address for that.
    pub async fn introspect(&self, token: &Secret, kind: Use) -> Option<Result<Introspection, Failure>> {
        let reply =
            self.post(self.endpoints.introspection.as_ref()?, &[kind.hint()], &[("token", token)]).await;
        Some(reply.and_then(|body| {
            let expires_at = body["exp"].as_i64().and_then(|seconds| Timestamp::from_second(seconds).ok());
            Ok(Introspection {
                is_active: body["active"].as_bool().ok_or(Failure::Unexpected(200))?,
                expires_at,
            })
        }))
    }

    /// A refusal's words start with its OAuth error code, if it has one.
    async fn post(
        &self,
        url: &Url,
        open: &[(&str, &str)],
        secrets: &[(&str, &Secret)],
    ) -> Result<Value, Failure> {
        let secrets = [secrets, &[("client_secret", &self.secret)]].concat();
        let hidden = secrets.iter().map(|(name, secret)| (*name, secret.expose()));
        let form: Vec<_> =
            [("client_id", self.id.as_str())].into_iter().chain(open.iter().copied()).chain(hidden).collect();
        let reply = self.certified.post_form(url, &form).await?;
        let body = lenient::json(&reply.body).unwrap_or_default();
        if reply.status.is_success() {
            return Ok(body);
        }
        let code = text(&body, &["error"]);
        let said = [code.clone(), text(&body, &["error_description", "message", "detail"])];
        let said = said.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(": ");
        let words = secrets
            .iter()
            .fold(said, |words, (_, secret)| secret.mask_in(&words))
            .chars()
            .take(MAX_QUOTED_CHARS)
            .collect();
        Err(match (reply.status.as_u16(), code.as_str()) {
            (status @ (429 | 500..), _) => Failure::Unavailable(status, words),
            (_, "invalid_client" | "unauthorized_client") | (401, "") => Failure::CredentialsRefused(words),
            (status, _) => Failure::Refused(status, words),
        })
    }
}

impl Use {
    fn hint(self) -> (&'static str, &'static str) {
        ("token_type_hint", if self == Self::Access { "access_token" } else { "refresh_token" })
    }
}

fn tokens(body: &Value) -> Result<Tokens, Failure> {
    Ok(Tokens {
        access: Secret::new(lenient::scalar(&body["access_token"]).ok_or(Failure::Unexpected(200))?),
        refresh: lenient::scalar(&body["refresh_token"]).map(Secret::new),
        scope: text(body, &["scope"]),
        refresh_seconds: text(body, &["refresh_expires_in"]).parse().ok().filter(|seconds| *seconds > 0),
        received_at: Timestamp::now(),
    })
}
