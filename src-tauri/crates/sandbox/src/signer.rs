use std::sync::OnceLock;

use jsonwebtoken::{Algorithm, EncodingKey, Header, jwk::Jwk};
use serde_json::{Value, json};

/// Signs tokens with a key made on first use.
pub(crate) struct Signer {
    id: String,
    key: OnceLock<Option<EncodingKey>>,
}

impl Default for Signer {
    fn default() -> Self {
        Self { id: uuid::Uuid::new_v4().to_string(), key: OnceLock::new() }
    }
}

impl Signer {
    pub fn sign(&self, claims: &Value) -> Option<String> {
        self.sign_as("JWT", claims)
    }

    pub fn sign_as(&self, kind: &str, claims: &Value) -> Option<String> {
        let mut header = Header::new(Algorithm::RS256);
        (header.typ, header.kid) = (Some(kind.into()), Some(self.id.clone()));
        jsonwebtoken::encode(&header, claims, self.key()?).ok()
    }

    pub fn public_key(&self) -> Option<Jwk> {
        let mut key = Jwk::from_encoding_key(self.key()?, Algorithm::RS256).ok()?;
        key.common.key_id = Some(self.id.clone());
        Some(key)
    }

    pub fn key_set(&self) -> Option<Value> {
        Some(json!({ "keys": [self.public_key()?] }))
    }

    fn key(&self) -> Option<&EncodingKey> {
        let generate = || EncodingKey::from_rsa_pem(crate::rsa::generate()?.as_bytes()).ok();
        self.key.get_or_init(generate).as_ref()
    }
}
