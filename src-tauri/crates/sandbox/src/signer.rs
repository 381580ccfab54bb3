use std::sync::OnceLock;

use jsonwebtoken::{Algorithm, EncodingKey, Header, jwk::Jwk};
use serde_json::{Value, json};

const KEY_ID: &str = "sandbox";

/// Signs tokens with a key made on first use.
#[derive(Default)]
pub(crate) struct Signer(OnceLock<Option<EncodingKey>>);

impl Signer {
    pub fn sign(&self, claims: &Value) -> Option<String> {
        let mut header = Header::new(Algorithm::RS256);
        header.kid = Some(KEY_ID.into());
        jsonwebtoken::encode(&header, claims, self.key()?).ok()
    }

    pub fn key_set(&self) -> Option<Value> {
        let mut key = Jwk::from_encoding_key(self.key()?, Algorithm::RS256).ok()?;
        key.common.key_id = Some(KEY_ID.into());
        Some(json!({ "keys": [key] }))
    }

    fn key(&self) -> Option<&EncodingKey> {
        let generate = || EncodingKey::from_rsa_pem(crate::rsa::generate()?.as_bytes()).ok();
        self.0.get_or_init(generate).as_ref()
    }
}
