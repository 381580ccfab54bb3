//! Certificates as people have them: PEM with any line ends, pasted into one line, or DER.

use base64::{Engine, prelude::BASE64_STANDARD};
use jsonwebtoken::DecodingKey;
use serde_json::Value;

use crate::{Secret, Transport};

const PEM_LINE: usize = 64;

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

    /// A binary certificate as PEM.
    pub fn pem_of(der: &[u8]) -> String {
        pem("CERTIFICATE", der)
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
        Transport::can_present(&certificate.0).then_some(certificate)
    }

    /// Both, as tidy PEM.
    pub fn pem(&self) -> &Secret {
        &self.0
    }
}

/// Each block's label, and the block written afresh. `None` if one is damaged.
fn blocks(text: &str) -> Option<Vec<(String, String)>> {
    let block = |block: &str| {
        let (label, rest) = block.split_once("-----")?;
        let body = rest
            .split_once("-----END")?
            .0
            .replace("\\r", "")
            .replace("\\n", "")
            .replace(char::is_whitespace, "");
        Some((label.to_owned(), pem(label, &BASE64_STANDARD.decode(body).ok()?)))
    };
    text.split("-----BEGIN ").skip(1).map(block).collect()
}

fn pem(label: &str, der: &[u8]) -> String {
    let body = BASE64_STANDARD.encode(der);
    let lines: Vec<_> = body.as_bytes().chunks(PEM_LINE).map(String::from_utf8_lossy).collect();
    format!("-----BEGIN {label}-----\n{}\n-----END {label}-----\n", lines.join("\n"))
}
