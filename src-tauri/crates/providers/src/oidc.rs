//! OpenID Connect: the authorization code flow with PKCE, refresh and sign-out.

use std::pin::Pin;

use base64::{Engine, prelude::BASE64_STANDARD};
use oauth2::{
    AsyncHttpClient, AuthUrl, AuthorizationCode, ClientId, ClientSecret, CsrfToken, EndpointNotSet,
    EndpointSet, ExtraTokenFields, HttpRequest, HttpResponse, PkceCodeChallenge, PkceCodeVerifier,
    RedirectUrl, RefreshToken, RequestTokenError, Scope, StandardRevocableToken, StandardTokenResponse,
    TokenResponse, TokenUrl,
    basic::{
        BasicErrorResponse, BasicErrorResponseType, BasicRevocationErrorResponse,
        BasicTokenIntrospectionResponse, BasicTokenType,
    },
};
use reqwest::{Method, Request, header};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use url::{Url, form_urlencoded};

use crate::{Failure, Secret, Transport, is_loopback, jwt};

/// How the organisation is registered with an identity provider.
#[derive(Debug, Clone)]
pub struct Registration {
    /// The provider's issuer URL.
    pub issuer: Url,
    /// The organisation's client id.
    pub client_id: String,
    /// Absent for a public client.
    pub client_secret: Option<Secret>,
}

/// What must be kept from the start of a sign-in until the browser comes back.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Attempt {
    /// Ties the redirect to this attempt.
    pub state: Secret,
    nonce: Secret,
    verifier: Secret,
    redirect: Url,
}

/// A signed-in person's tokens.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Tokens {
    /// The person's identifier at the issuer.
    pub subject: String,
    /// Acts for the person.
    pub access: Secret,
    /// Seconds that `access` lasts from its issue, if the provider said.
    pub lifetime: Option<u64>,
    /// Renews `access`, if the provider granted it.
    pub refresh: Option<Secret>,
    id: Secret,
}

#[derive(Debug, Deserialize)]
struct Metadata {
    issuer: String,
    authorization_endpoint: Url,
    token_endpoint: Url,
    userinfo_endpoint: Url,
    jwks_uri: Url,
    revocation_endpoint: Option<Url>,
    end_session_endpoint: Option<Url>,
    scopes_supported: Option<Vec<String>>,
}

impl Metadata {
    fn endpoints(&self) -> impl Iterator<Item = &Url> {
        let required =
            [&self.authorization_endpoint, &self.token_endpoint, &self.userinfo_endpoint, &self.jwks_uri];
        required.into_iter().chain(&self.revocation_endpoint).chain(&self.end_session_endpoint)
    }
}

#[derive(Debug, Serialize, Deserialize)]
struct IdToken {
    id_token: Option<Secret>,
}

impl ExtraTokenFields for IdToken {}

type Granted = StandardTokenResponse<IdToken, BasicTokenType>;
type OAuth<Authorization = EndpointSet, Token = EndpointSet> = oauth2::Client<
    BasicErrorResponse,
    Granted,
    BasicTokenIntrospectionResponse,
    StandardRevocableToken,
    BasicRevocationErrorResponse,
    Authorization,
    EndpointNotSet,
    EndpointNotSet,
    EndpointNotSet,
    Token,
>;

/// An identity provider whose endpoints have been discovered.
#[derive(Debug)]
pub struct Provider {
    transport: Transport,
    registration: Registration,
    metadata: Metadata,
}

impl Provider {
    /// Reads the issuer's discovery document.
    pub async fn discover(transport: Transport, registration: Registration) -> Result<Self, Failure> {
        let issuer = registration.issuer.as_str().trim_end_matches('/');
        let url = format!("{issuer}/.well-known/openid-configuration").parse().map_err(untrusted)?;
        let document = transport.get_json(&url, None).await?;
        let metadata: Metadata = serde_json::from_value(document).map_err(|_| Failure::Unexpected(200))?;
        if metadata.issuer.trim_end_matches('/') != issuer {
            return Err(untrusted(format!("issuer {}", metadata.issuer)));
        }
        let local = is_loopback(&registration.issuer);
        let protected =
            |url: &Url| url.scheme() == "https" || (local && url.scheme() == "http" && is_loopback(url));
        if let Some(exposed) = metadata.endpoints().find(|url| !protected(url)) {
            return Err(untrusted(exposed));
        }
        Ok(Self { transport, registration, metadata })
    }

    /// The address to open in the browser, and what to keep until it returns to `redirect`.
    pub fn begin(&self, redirect: Url) -> (Url, Attempt) {
        let (challenge, verifier) = PkceCodeChallenge::new_random_sha256();
        let nonce = CsrfToken::new_random().into_secret();
        let client = self.oauth().set_redirect_uri(RedirectUrl::from_url(redirect.clone()));
        let mut request = client
            .authorize_url(CsrfToken::new_random)
            .add_scopes(["openid", "profile"].map(|scope| Scope::new(scope.into())))
            .add_extra_param("nonce", &nonce)
            .set_pkce_challenge(challenge);
        if self
            .metadata
            .scopes_supported
            .as_ref()
            .is_none_or(|scopes| scopes.iter().any(|s| s == "offline_access"))
        {
            request =
                request.add_scope(Scope::new("offline_access".into())).add_extra_param("prompt", "consent");
        }
        let (url, state) = request.url();
        let (state, verifier) = (Secret::new(state.into_secret()), Secret::new(verifier.into_secret()));
        (url, Attempt { state, nonce: Secret::new(nonce), verifier, redirect })
    }

    /// Trades the code from the redirect for tokens, and checks the ID token.
    pub async fn complete(&self, attempt: &Attempt, code: &str) -> Result<Tokens, Failure> {
        let client = self.oauth().set_redirect_uri(RedirectUrl::from_url(attempt.redirect.clone()));
        let granted = client
            .exchange_code(AuthorizationCode::new(code.into()))
            .set_pkce_verifier(PkceCodeVerifier::new(attempt.verifier.expose().into()))
            .request_async(&self.transport)
            .await
            .map_err(explain)?;
        let id = granted.extra_fields().id_token.clone().ok_or_else(|| untrusted("id_token"))?;
        let claims = self.validate(&id).await?;
        if !attempt.nonce.matches(claims["nonce"].as_str().unwrap_or_default()) {
            return Err(untrusted("nonce"));
        }
        let subject = claims["sub"].as_str().ok_or_else(|| untrusted("sub"))?;
        Ok(tokens(&granted, subject.into(), id, None))
    }

    /// New tokens for the same person. The old refresh token may stop working at once.
    pub async fn refresh(&self, old: &Tokens) -> Result<Tokens, Failure> {
        let refresh = old.refresh.as_ref().ok_or(Failure::SessionRefused(String::new()))?;
        let (client, token) = (self.oauth(), RefreshToken::new(refresh.expose().into()));
        let granted =
            client.exchange_refresh_token(&token).request_async(&self.transport).await.map_err(explain)?;
        Ok(tokens(&granted, old.subject.clone(), old.id.clone(), Some(refresh)))
    }

    /// The person's claims.
    pub async fn user_info(&self, tokens: &Tokens) -> Result<Value, Failure> {
        let claims = self.transport.get_json(&self.metadata.userinfo_endpoint, Some(&tokens.access)).await?;
        if claims["sub"] == tokens.subject { Ok(claims) } else { Err(untrusted("sub")) }
    }

    /// Revokes the tokens, where the provider offers that.
    pub async fn revoke(&self, tokens: &Tokens) -> Result<(), Failure> {
        let Some(endpoint) = &self.metadata.revocation_endpoint else { return Ok(()) };
        // `oauth2` revokes over https only, which would leave this untested on loopback.
        for token in tokens.refresh.iter().chain([&tokens.access]) {
            let mut request = Request::new(Method::POST, endpoint.clone());
            let mut form = vec![("token", token.expose())];
            match self.basic_credentials() {
                Some(credentials) => _ = request.headers_mut().insert(header::AUTHORIZATION, credentials),
                None => form.push(("client_id", &self.registration.client_id)),
            }
            let content_type = header::HeaderValue::from_static("application/x-www-form-urlencoded");
            request.headers_mut().insert(header::CONTENT_TYPE, content_type);
            *request.body_mut() =
                Some(form_urlencoded::Serializer::new(String::new()).extend_pairs(form).finish().into());
            let status = self.transport.send(request).await?.status;
            if !status.is_success() {
                return Err(Failure::Refused(status.as_u16(), String::new()));
            }
        }
        Ok(())
    }

    /// The page that ends the person's session in the browser.
    pub fn end_session_url(&self, tokens: &Tokens) -> Option<Url> {
        let mut url = self.metadata.end_session_endpoint.clone()?;
        url.query_pairs_mut().append_pair("id_token_hint", tokens.id.expose());
        Some(url)
    }

    fn oauth(&self) -> OAuth {
        let mut client =
            OAuth::<EndpointNotSet, EndpointNotSet>::new(ClientId::new(self.registration.client_id.clone()));
        if let Some(secret) = &self.registration.client_secret {
            client = client.set_client_secret(ClientSecret::new(secret.expose().into()));
        }
        client
            .set_auth_uri(AuthUrl::from_url(self.metadata.authorization_endpoint.clone()))
            .set_token_uri(TokenUrl::from_url(self.metadata.token_endpoint.clone()))
    }

    fn basic_credentials(&self) -> Option<header::HeaderValue> {
        let encode = |text: &str| form_urlencoded::byte_serialize(text.as_bytes()).collect::<String>();
        let secret = self.registration.client_secret.as_ref()?;
        let pair = format!("{}:{}", encode(&self.registration.client_id), encode(secret.expose()));
        format!("Basic {}", BASE64_STANDARD.encode(pair)).try_into().ok()
    }

    async fn validate(&self, id_token: &Secret) -> Result<Value, Failure> {
        let key_set = self.transport.get_json(&self.metadata.jwks_uri, None).await?;
        let claims = jwt::verify(id_token, &key_set, |validation| {
            validation.set_issuer(&[&self.metadata.issuer]);
            validation.set_audience(&[&self.registration.client_id]);
            validation.set_required_spec_claims(&["exp", "iss", "aud", "sub"]);
        });
        claims.map_err(untrusted)
    }
}

fn tokens(granted: &Granted, subject: String, id: Secret, old_refresh: Option<&Secret>) -> Tokens {
    Tokens {
        subject,
        access: Secret::new(granted.access_token().secret()),
        lifetime: granted.expires_in().map(|lifetime| lifetime.as_secs()),
        refresh: granted.refresh_token().map(|token| Secret::new(token.secret())).or(old_refresh.cloned()),
        id,
    }
}

fn untrusted(check: impl ToString) -> Failure {
    Failure::UntrustedSignIn(check.to_string())
}

fn explain(error: RequestTokenError<Failure, BasicErrorResponse>) -> Failure {
    match error {
        RequestTokenError::Request(failure) => failure,
        RequestTokenError::ServerResponse(refusal) => {
            let words = refusal.error().to_string();
            match refusal.error() {
                BasicErrorResponseType::InvalidGrant => Failure::SessionRefused(words),
                BasicErrorResponseType::InvalidClient => Failure::CredentialsRefused(words),
                _ => Failure::Refused(400, words),
            }
        }
        RequestTokenError::Parse(..) | RequestTokenError::Other(_) => Failure::Unexpected(200),
    }
}

impl<'c> AsyncHttpClient<'c> for Transport {
    type Error = Failure;
    type Future = Pin<Box<dyn Future<Output = Result<HttpResponse, Failure>> + Send + 'c>>;

    fn call(&'c self, request: HttpRequest) -> Self::Future {
        Box::pin(async move {
            let reply = self.send(request.try_into().map_err(untrusted)?).await?;
            if reply.status.is_server_error() {
                return Err(Failure::Unavailable(reply.status.as_u16(), String::new()));
            }
            let mut response = HttpResponse::new(reply.body);
            (*response.status_mut(), *response.headers_mut()) = (reply.status, reply.headers);
            Ok(response)
        })
    }
}
