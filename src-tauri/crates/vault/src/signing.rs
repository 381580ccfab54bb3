//! Signatures in minisign's format, so that the stock tool checks them.

use std::{fmt, io::Cursor, str::FromStr};

use minisign::{SecretKey, SignatureBox};
use zeroize::Zeroizing;

use crate::{Error, Result, WorkspaceKey};

const KEY_ID_BYTES: usize = 8;
/// Ed25519, no password, BLAKE2b; then an unused salt and two unused limits.
const SECRET_KEY_PREFIX: [&[u8]; 2] = [b"Ed\0\0B2", &[0; 48]];

/// The key that signs a workspace's evidence. It derives from the workspace key, so a restore keeps it.
pub struct Signer {
    secret: SecretKey,
    public: PublicKey,
}

/// The half of a signing key that may be given to anyone.
#[derive(Debug, Clone)]
pub struct PublicKey(minisign::PublicKey);

impl Signer {
    pub(crate) fn of(key: &WorkspaceKey) -> Result<Self> {
        let pair = ed25519_dalek::SigningKey::from_bytes(&*key.derive("cotejo/v1/signing")?);
        let (id, pair) = (key.derive("cotejo/v1/signing-id")?, Zeroizing::new(pair.to_keypair_bytes()));
        let [algorithms, unused] = SECRET_KEY_PREFIX;
        let checksum = [0; 32];
        let bytes = Zeroizing::new([algorithms, unused, &id[..KEY_ID_BYTES], &*pair, &checksum].concat());
        let secret = SecretKey::from_bytes(&bytes).map_err(failed)?;
        Ok(Self { public: PublicKey(minisign::PublicKey::from_secret_key(&secret).map_err(failed)?), secret })
    }

    /// The public half.
    pub fn public_key(&self) -> &PublicKey {
        &self.public
    }

    /// The text of a `.minisig` file for `bytes`. The one-line `comment` is signed too.
    pub fn sign(&self, bytes: &[u8], comment: &str) -> Result<String> {
        let signature = minisign::sign(Some(&self.public.0), &self.secret, bytes, Some(comment), None);
        Ok(signature.map_err(failed)?.into_string())
    }
}

impl PublicKey {
    /// Whether `signature`, the text of a `.minisig` file, is this key's over `bytes`.
    pub fn has_signed(&self, bytes: &[u8], signature: &str) -> bool {
        SignatureBox::from_string(signature)
            .and_then(|signature| {
                minisign::verify(&self.0, &signature, Cursor::new(bytes), true, false, false)
            })
            .is_ok()
    }

    /// The text of a `minisign.pub` file.
    pub fn to_file(&self) -> String {
        format!("untrusted comment: Cotejo workspace\n{self}\n")
    }
}

impl PartialEq for PublicKey {
    fn eq(&self, other: &Self) -> bool {
        self.0.to_bytes() == other.0.to_bytes()
    }
}

impl fmt::Display for PublicKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.to_base64())
    }
}

/// Reads the key alone, even split by spaces or line breaks, or a whole `minisign.pub` file.
impl FromStr for PublicKey {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let is_symbol = |symbol: &char| symbol.is_ascii_alphanumeric() || matches!(symbol, '+' | '/');
        let lines = text.split(['\r', '\n']).map(|line| line.chars().filter(is_symbol).collect::<String>());
        let symbols: String = lines.filter(|line| !line.contains("untrustedcomment")).collect();
        let key = minisign::PublicKey::from_base64(&symbols).ok();
        key.filter(|key| key.to_bytes().starts_with(b"Ed")).map(Self).ok_or(Error::MalformedPublicKey)
    }
}

fn failed(cause: minisign::PError) -> Error {
    std::io::Error::other(cause.to_string()).into()
}
