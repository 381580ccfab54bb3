use std::fmt;

use hmac::{Hmac, KeyInit, Mac};
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use subtle::ConstantTimeEq;

/// Shorter than this, a secret is likely to be part of an ordinary word.
const SHORTEST_TO_MASK: usize = 6;

/// A token or password. It stays out of `Debug`, and has no `Display`.
#[derive(Clone, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Secret(String);

impl Secret {
    /// Wraps `text`.
    pub fn new(text: impl Into<String>) -> Self {
        Self(text.into())
    }

    /// The secret itself, to send it.
    pub fn expose(&self) -> &str {
        &self.0
    }

    /// Compares in a time that reveals neither the content nor the length.
    pub fn matches(&self, candidate: &str) -> bool {
        !self.0.is_empty() && bool::from(Sha256::digest(&self.0)[..].ct_eq(&Sha256::digest(candidate)[..]))
    }

    /// Whether `digits` is the HMAC-SHA256 of `body` under this secret, in hex. It takes constant time.
    pub(crate) fn signs(&self, body: &[u8], digits: &str) -> bool {
        let (claimed, mac) =
            (hex::decode(digits).ok(), Hmac::<Sha256>::new_from_slice(self.0.as_bytes()).ok());
        claimed.zip(mac).is_some_and(|(claimed, mac)| mac.chain_update(body).verify_slice(&claimed).is_ok())
    }

    /// `text` without this secret. Servers do quote a refused token back.
    pub fn mask_in(&self, text: &str) -> String {
        if self.0.len() < SHORTEST_TO_MASK { text.into() } else { self.mask_however_short(text) }
    }

    /// As [`Self::mask_in`], for a person's password or code, which must not be kept even at the cost of a word.
    pub(crate) fn mask_however_short(&self, text: &str) -> String {
        if self.0.is_empty() { text.into() } else { text.replace(&self.0, "•••") }
    }
}

impl fmt::Debug for Secret {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Secret(…)")
    }
}

/// An `Authorization` header's credential, which senders give with or without the scheme.
pub fn without_bearer(value: &str) -> &str {
    match value.trim().split_once(' ') {
        Some((scheme, token)) if scheme.eq_ignore_ascii_case("bearer") => token.trim_start(),
        _ => value.trim(),
    }
}
