use cotejo_providers::bmonkey::{Claims, Tokens};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Provider::Bmonkey, Text, Time, bmonkey::config::Connection};

/// How far a token's claims can be trusted.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Signature {
    /// A key at the JWKS address signed them, and they had not expired.
    Verified,
    /// They were only read.
    Decoded,
    /// They were checked, and did not hold.
    Invalid,
}

/// What a token says.
#[derive(Debug, Clone, Serialize, Deserialize, TS)]
pub struct Attested {
    /// The level. Empty if it gives none.
    pub acr: String,
    /// The methods that were used.
    pub amr: Vec<String>,
    /// When it ends.
    pub expires_at: Option<Time>,
    /// How far that can be trusted.
    pub signature: Signature,
    /// Why, in words.
    pub explanation: Text,
}

impl Attested {
    /// The token's own claims count. The reply around it is used only if the token cannot be read.
    pub(super) async fn by(connection: &Connection, tokens: &Tokens) -> Self {
        let decoded = tokens.decode();
        let key_set = match &connection.jwks_url {
            Some(url) => Some(connection.client.key_set(url).await),
            None => None,
        };
        let (signature, explanation) = match key_set.map(|fetched| fetched.map(|keys| tokens.verify(&keys))) {
            Some(Ok(Ok(_))) => (
                Signature::Verified,
                text!(
                    "La firma se verificó con las claves de la dirección JWKS.",
                    "The signature was verified with the keys at the JWKS address."
                ),
            ),
            Some(Ok(Err(check))) => (
                Signature::Invalid,
                text!(
                    "El token no pasó la verificación ({check}). No confíe en él; revise la dirección JWKS y el reloj del equipo.",
                    "The token failed verification ({check}). Do not trust it; check the JWKS address and this computer's clock."
                ),
            ),
            Some(Err(failure)) => {
                let context = text!(
                    "La firma no se verificó, porque no se obtuvieron las claves.",
                    "The signature was not verified, because the keys could not be had."
                );
                (Signature::Decoded, Bmonkey.explain(failure).within(context).message)
            }
            None if decoded.is_none() => (
                Signature::Decoded,
                text!(
                    "El token no es un JWT. Se muestra lo que dice la respuesta, sin firma.",
                    "The token is not a JWT. This is what the reply says, unsigned."
                ),
            ),
            None => (
                Signature::Decoded,
                text!(
                    "La firma no se verificó. Pida a Bmonkey su dirección JWKS y guárdela en Ajustes.",
                    "The signature was not verified. Ask Bmonkey for its JWKS address and save it in Settings."
                ),
            ),
        };
        let Claims { acr, amr, expires_at } = decoded.unwrap_or_else(|| tokens.stated.clone());
        Self {
            acr,
            amr,
            expires_at: expires_at.or(tokens.stated.expires_at).map(Time),
            signature,
            explanation,
        }
    }
}
