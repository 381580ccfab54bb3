//! A sealed delivery: an `age` file that holds one line of JSON, and then the body as it came.

#![expect(deprecated, reason = "X25519 is the key type that every release of the stock `age` tool can open")]

use std::{collections::BTreeMap, io::Write};

use age::{secrecy::ExposeSecret, stream::StreamWriter, x25519};
use jiff::Timestamp;
use serde::{Deserialize, Serialize};

use crate::{Error, Result};

/// How a delivery came.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Label {
    /// The relay's id for it.
    pub id: String,
    /// Its path under the public URL.
    pub route: String,
    /// Its query string, undecoded.
    pub query: String,
    /// The headers that authenticate it, in lower case.
    pub headers: BTreeMap<String, String>,
    /// By the relay's clock.
    pub received_at: Timestamp,
    /// Whether other consoles get it too.
    pub is_shared: bool,
}

/// What opens a console's envelopes.
pub struct Key(x25519::Identity);

impl Key {
    /// A new random key.
    pub fn generate() -> Self {
        Self(x25519::Identity::generate())
    }

    /// Reads what [`Self::expose`] wrote.
    pub fn parse(text: &str) -> Option<Self> {
        text.parse().ok().map(Self)
    }

    /// The key itself, to store it.
    pub fn expose(&self) -> String {
        self.0.to_string().expose_secret().into()
    }

    /// Its public half.
    pub fn recipient(&self) -> String {
        self.0.to_public().to_string()
    }

    /// An envelope's label and body. `None` if it is damaged, or was not sealed to this key.
    pub fn open(&self, sealed: &[u8]) -> Option<(Label, Vec<u8>)> {
        let mut plain = age::decrypt(&self.0, sealed).ok()?;
        let end = plain.iter().position(|byte| *byte == b'\n')?;
        let label = serde_json::from_slice(&plain[..end]).ok()?;
        plain.drain(..=end);
        Some((label, plain))
    }
}

/// Whether these bytes start as an envelope does, and so are no proxy's words.
pub fn is_labelled_age(bytes: &[u8]) -> bool {
    bytes.starts_with(b"age-encryption.org/v1\n")
}

pub(crate) fn is_recipient(text: &str) -> bool {
    text.parse::<x25519::Recipient>().is_ok()
}

/// Seals a body piece by piece, so that it is never whole in the clear.
pub(crate) struct Sealer(StreamWriter<Vec<u8>>);

impl Sealer {
    pub fn new<'a>(label: &Label, recipients: impl Iterator<Item = &'a str>) -> Result<Self> {
        let keys: Vec<x25519::Recipient> =
            recipients.map(str::parse).collect::<Result<_, _>>().map_err(Error::internal)?;
        let encryptor =
            age::Encryptor::with_recipients(keys.iter().map(|key| key as _)).map_err(Error::internal)?;
        let mut sealer = Self(encryptor.wrap_output(Vec::new()).map_err(Error::internal)?);
        sealer.add(&serde_json::to_vec(label).map_err(Error::internal)?)?;
        sealer.add(b"\n").map(|()| sealer)
    }

    pub fn add(&mut self, bytes: &[u8]) -> Result<()> {
        self.0.write_all(bytes).map_err(Error::internal)
    }

    pub fn finish(self) -> Result<Vec<u8>> {
        self.0.finish().map_err(Error::internal)
    }
}

#[cfg(test)]
mod tests {
    use proptest::{collection::vec, prelude::*, sample::Index, test_runner::RngSeed};

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

        #[test]
        fn only_its_consoles_open_an_envelope_and_only_whole(text in "(?s).*", pieces in vec(vec(any::<u8>(), 0..64), 0..4), cut: Index) {
            let (ours, stranger) = ([Key::generate(), Key::generate()], Key::generate());
            let label = Label {
                id: "1".into(),
                route: text.clone(),
                query: text.clone(),
                headers: [("authorization".into(), text)].into(),
                received_at: Timestamp::UNIX_EPOCH,
                is_shared: true,
            };
            let mut sealer = Sealer::new(&label, ours.each_ref().map(Key::recipient).iter().map(String::as_str))?;
            pieces.iter().try_for_each(|piece| sealer.add(piece))?;
            let sealed = sealer.finish()?;
            for key in &ours {
                prop_assert_eq!(key.open(&sealed), Some((label.clone(), pieces.concat())));
                prop_assert_eq!(key.open(&sealed[..cut.index(sealed.len())]), None);
            }
            prop_assert_eq!(stranger.open(&sealed), None);
        }
    }
}
