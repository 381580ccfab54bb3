#![expect(deprecated, reason = "X25519 is the key type that every release of the stock `age` tool can open")]

use std::{
    fmt,
    io::{self, BufRead, Write},
    iter,
    str::FromStr,
};

use age::{
    DecryptError,
    secrecy::ExposeSecret,
    stream::{StreamReader, StreamWriter},
    x25519,
};
use hkdf::Hkdf;
use sha2::Sha256;
use zeroize::Zeroizing;

use crate::{Error, Result};

const KEY_PREFIX: &str = "AGE-SECRET-KEY-1";

/// The one secret of a workspace: an `age` X25519 identity, which is also its recovery key.
#[derive(Clone)]
pub struct WorkspaceKey(x25519::Identity);

impl WorkspaceKey {
    /// Makes a new random key.
    pub fn generate() -> Self {
        Self(x25519::Identity::generate())
    }

    /// The key as the stock `age` tool writes it.
    pub fn recovery_key(&self) -> Zeroizing<String> {
        Zeroizing::new(self.0.to_string().expose_secret().to_owned())
    }

    pub(crate) fn recipient(&self) -> x25519::Recipient {
        self.0.to_public()
    }

    /// The raw SQLCipher key, in hex.
    pub(crate) fn database_key(&self) -> Result<Zeroizing<String>> {
        Ok(Zeroizing::new(hex::encode(self.derive("cotejo/v1/database")?.as_ref())))
    }

    pub(crate) fn derive(&self, purpose: &str) -> Result<Zeroizing<[u8; 32]>> {
        let mut key = Zeroizing::new([0; 32]);
        Hkdf::<Sha256>::new(None, self.recovery_key().as_bytes())
            .expand(purpose.as_bytes(), key.as_mut())
            .map_err(|_| Error::MalformedKey)?;
        Ok(key)
    }

    /// Starts an `age` stream that only this key opens.
    pub(crate) fn encrypt<W: Write>(&self, out: W) -> io::Result<StreamWriter<W>> {
        age::Encryptor::with_recipients(iter::once(&self.recipient() as _))
            .map_err(io::Error::other)?
            .wrap_output(out)
    }

    pub(crate) fn decrypt<R: BufRead>(&self, input: R) -> Result<StreamReader<R>, DecryptError> {
        age::Decryptor::new_buffered(input)?.decrypt(iter::once(&self.0 as _))
    }
}

/// Reads a key as people type it from paper: in any case, with spaces, dashes or line breaks
/// anywhere, or as a whole `age` identity file with its comment lines.
impl FromStr for WorkspaceKey {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let symbols: Zeroizing<String> = Zeroizing::new(
            text.lines()
                .filter(|line| !line.trim_start_matches(['\u{feff}', ' ']).starts_with('#'))
                .flat_map(str::chars)
                .filter(char::is_ascii_alphanumeric)
                .map(|symbol| symbol.to_ascii_uppercase())
                .collect(),
        );
        let body = symbols.strip_prefix(&KEY_PREFIX.replace('-', "")).ok_or(Error::MalformedKey)?;
        // The key's alphabet has no letter O, so one can only be a misread zero.
        let canonical = Zeroizing::new(format!("{KEY_PREFIX}{}", body.replace('O', "0")));
        canonical.parse().map(Self).map_err(|_| Error::MalformedKey)
    }
}

impl fmt::Debug for WorkspaceKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "WorkspaceKey({})", self.recipient())
    }
}
