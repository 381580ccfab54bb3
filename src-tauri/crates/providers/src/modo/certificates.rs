//! The PCP's signing keys, and the organisation's TLS certificate.

use jsonwebtoken::DecodingKey;
use serde_json::Value;

use crate::{Network, Secret, pem::blocks};

/// What a PCP's signatures are checked against.
#[derive(Default)]
pub struct SigningKeys {
    /// The document at its JWKS address.
    pub key_set: Option<Value>,
    pub(super) supplied: Vec<DecodingKey>,
}

/// A certificate and its private key, to present in TLS.
#[derive(Debug, Clone)]
pub struct ClientCertificate(Secret);

impl SigningKeys {
    /// Reads certificates or public keys, and gives them as tidy PEM too. `None` unless all can be used.
    pub fn parse(text: &str) -> Option<(Self, String)> {
        let key = |(label, pem): &(String, String)| {
            let pem = Some(pem.as_bytes()).filter(|_| !label.contains("PRIVATE"))?;
            DecodingKey::from_rsa_pem(pem).or_else(|_| DecodingKey::from_ec_pem(pem)).ok()
        };
        let blocks = blocks(text).filter(|blocks| !blocks.is_empty())?;
        let supplied = blocks.iter().map(key).collect::<Option<_>>()?;
        Some((Self { key_set: None, supplied }, blocks.into_iter().map(|(_, pem)| pem).collect()))
    }

    pub(super) fn is_empty(&self) -> bool {
        self.key_set.is_none() && self.supplied.is_empty()
    }
}

impl ClientCertificate {
    /// `None` unless the text has a certificate and that certificate's unprotected key.
    pub fn parse(text: &str) -> Option<Self> {
        let certificate =
            Self(Secret::new(blocks(text)?.into_iter().map(|(_, pem)| pem).collect::<String>()));
        Network::default().client(Some(&certificate.0), true).map(|_| certificate)
    }

    /// Both, as tidy PEM.
    pub fn pem(&self) -> &Secret {
        &self.0
    }
}
