use jiff::Timestamp;
use serde_json::Value;
use url::Url;

use super::Client;
use crate::{
    Failure, Secret, jwt,
    lenient::{self, text, words},
};

/// What a finished sign-in, or a request for a machine token, gives.
#[derive(Debug, Clone)]
pub struct Tokens {
    /// The bearer token.
    pub access: Secret,
    /// Empty for a machine token.
    pub session_id: String,
    /// What the reply says beside the tokens, which nothing signs.
    pub stated: Claims,
    id: Option<Secret>,
}

/// What is said of a session.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Claims {
    /// Its level. Empty if none is given.
    pub acr: String,
    /// The methods that were used.
    pub amr: Vec<String>,
    /// When it ends.
    pub expires_at: Option<Timestamp>,
}

impl Tokens {
    /// The token's claims, unverified. `None` if it is not a JWT.
    pub fn decode(&self) -> Option<Claims> {
        let token = jsonwebtoken::dangerous::insecure_decode::<Value>(self.attesting().expose()).ok()?;
        Some(Claims::read(&token.claims))
    }

    /// The token's claims, or the check that it failed. Bmonkey names no issuer or audience to require.
    pub fn verify(&self, key_set: &Value) -> Result<Claims, String> {
        let claims = jwt::verify(self.attesting(), key_set, |validation| validation.validate_aud = false)?;
        Ok(Claims::read(&claims))
    }

    fn attesting(&self) -> &Secret {
        self.id.as_ref().unwrap_or(&self.access)
    }

    pub(super) fn read(body: &Value) -> Option<Self> {
        let seconds = text(body, &["expires_in"]).parse::<u32>().ok();
        let expires_at =
            seconds.map(|seconds| Timestamp::now() + jiff::SignedDuration::from_secs(seconds.into()));
        Some(Self {
            access: Secret::new(lenient::scalar(&body["access_token"])?),
            id: lenient::scalar(&body["id_token"]).map(Secret::new),
            session_id: text(body, &["session_id"]),
            stated: Claims { expires_at, ..Claims::read(body) },
        })
    }
}

impl Claims {
    fn read(object: &Value) -> Self {
        Self {
            acr: text(object, &["acr"]),
            amr: words(&object["amr"]),
            expires_at: object["exp"].as_i64().and_then(|seconds| Timestamp::from_second(seconds).ok()),
        }
    }
}

impl Client {
    /// The keys at a JWKS address. The API key is not sent, since that may be another host.
    pub async fn key_set(&self, url: &Url) -> Result<Value, Failure> {
        self.api.transport.key_set(url).await
    }
}
