//! Reads IDG's RSA key in whatever state it survived email, JSON files and the clipboard.

use base64::{Engine, prelude::BASE64_STANDARD};
use jsonwebtoken::{Algorithm, EncodingKey, Header};
use serde::Serialize;

use crate::Secret;

const PKCS1: &str = "RSA PRIVATE KEY";
const PKCS8: &str = "PRIVATE KEY";
const PEM_LINE: usize = 64;

/// What was given in place of a usable key.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum KeyFault {
    /// The public half.
    #[error("a public key")]
    PublicKey,
    /// A certificate, or a request for one.
    #[error("a certificate")]
    Certificate,
    /// A key that needs its passphrase.
    #[error("a passphrase-protected key")]
    Passphrase,
    /// A key in OpenSSH's or PuTTY's own format.
    #[error("an SSH key")]
    Ssh,
    /// A private key that cannot sign RS256: cut short, not RSA, or under 2,048 bits.
    #[error("a key that cannot sign RS256")]
    Unusable,
    /// Something else.
    #[error("not a key")]
    NotAKey,
}

/// An RSA key that has been seen to sign.
pub struct PrivateKey {
    pem: Secret,
    key: EncodingKey,
}

impl PrivateKey {
    /// Reads PKCS#1 or PKCS#8, with any line ends or none, and with or without its BEGIN and END lines.
    pub fn parse(text: &str) -> Result<Self, KeyFault> {
        let text = text.replace("\\r", "\n").replace("\\n", "\n").replace("\\/", "/");
        let has = |label: &str| text.contains(&format!("-----BEGIN {label}"));
        if has("ENCRYPTED") || text.contains("Proc-Type") {
            return Err(KeyFault::Passphrase);
        }
        // A bundle may hold a certificate as well, so the private key is looked for first.
        if let Some(block) = [PKCS1, PKCS8].iter().find_map(|label| after_heading(&text, label)) {
            return Self::from_base64(block).ok_or(KeyFault::Unusable);
        }
        if has("CERTIFICATE") {
            Err(KeyFault::Certificate)
        } else if has("PUBLIC KEY") || has("RSA PUBLIC KEY") || text.contains("ssh-rsa AAAA") {
            Err(KeyFault::PublicKey)
        } else if has("OPENSSH") || text.contains("PuTTY-User-Key-File") {
            Err(KeyFault::Ssh)
        } else if has("EC ") || has("DSA ") {
            Err(KeyFault::Unusable)
        } else {
            Self::from_base64(&text).ok_or(KeyFault::NotAKey)
        }
    }

    /// Reads a key file in binary form.
    pub fn from_der(der: &[u8]) -> Option<Self> {
        Self::from_base64(&BASE64_STANDARD.encode(der))
    }

    /// The key as tidy PEM.
    pub fn pem(&self) -> &Secret {
        &self.pem
    }

    pub(super) fn sign(&self, key_id: &str, claims: &impl Serialize) -> Option<String> {
        let mut header = Header::new(Algorithm::RS256);
        header.kid = Some(key_id.into());
        jsonwebtoken::encode(&header, claims, &self.key).ok()
    }

    /// People add the heading by hand, and often the wrong one, so both are tried.
    fn from_base64(text: &str) -> Option<Self> {
        let symbols: Vec<char> =
            text.chars().filter(|symbol| symbol.is_ascii_alphanumeric() || "+/=".contains(*symbol)).collect();
        let body = symbols.chunks(PEM_LINE).map(String::from_iter).collect::<Vec<_>>().join("\n");
        [PKCS8, PKCS1].iter().find_map(|label| {
            let pem = format!("-----BEGIN {label}-----\n{body}\n-----END {label}-----\n");
            let key = Self { key: EncodingKey::from_rsa_pem(pem.as_bytes()).ok()?, pem: Secret::new(pem) };
            key.sign("trial", &serde_json::json!({})).map(|_| key)
        })
    }
}

fn after_heading<'a>(text: &'a str, label: &str) -> Option<&'a str> {
    text.split_once(&format!("-----BEGIN {label}-----"))?.1.split("--").next()
}
