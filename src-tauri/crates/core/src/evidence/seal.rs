//! Follows a pack's signature to its tag manifest, that to its manifest, and that to every byte.

use std::collections::BTreeMap;

use cotejo_vault::PublicKey;
use sha2::{Digest, Sha256};

use super::{container::Container, names, refusals};
use crate::{Error, Progress, Result};

/// The most of any one file that is held in memory.
const MAX_HELD_BYTES: u64 = 256 * 1024 * 1024;

/// A pack in which every file is the one that `key` signed, and there is no other.
pub(super) struct Sealed {
    container: Container,
    pub key: PublicKey,
    digests: BTreeMap<String, String>,
}

impl Sealed {
    pub fn check(container: Container, pinned: Option<&PublicKey>, progress: &Progress) -> Result<Self> {
        let text = |name| whole(&container, name).map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        let (tag_manifest, signature) = (whole(&container, names::TAG_MANIFEST)?, text(names::SIGNATURE)?);
        let key: PublicKey =
            text(names::PUBLIC_KEY)?.parse().map_err(|_| refusals::changed(names::PUBLIC_KEY))?;
        if !key.has_signed(&tag_manifest, &signature) {
            return Err(refusals::bad_signature());
        }
        if let Some(pinned) = pinned.filter(|pinned| **pinned != key) {
            return Err(refusals::other_signer(key, pinned));
        }

        let digests = parse_manifest(&tag_manifest).ok_or_else(|| refusals::changed(names::TAG_MANIFEST))?;
        let mut sealed = Self { container, key, digests };
        let payload = parse_manifest(&sealed.read(names::MANIFEST)?)
            .ok_or_else(|| refusals::changed(names::MANIFEST))?;
        sealed.digests.extend(payload);
        let is_signed = |name: &String| {
            sealed.digests.contains_key(name)
                || [names::TAG_MANIFEST, names::SIGNATURE].contains(&name.as_str())
        };
        if let Some(name) =
            sealed.container.names().filter(|name| !is_signed(name)).chain(&sealed.container.strays).next()
        {
            return Err(refusals::added(name));
        }

        progress.begin(
            sealed.digests.len(),
            sealed.digests.keys().filter_map(|name| sealed.container.size(name)).sum(),
        );
        let mut buffer = vec![0; 64 * 1024];
        for (name, expected) in &sealed.digests {
            let digest = sealed.container.read(name, |content| {
                let mut hasher = Sha256::new();
                while let length @ 1.. =
                    if progress.is_cancelled() { 0 } else { content.read(&mut buffer)? }
                {
                    hasher.update(&buffer[..length]);
                    progress.add_bytes(length);
                }
                Ok(hex::encode(hasher.finalize()))
            })?;
            if digest != *expected {
                return Err(if progress.is_cancelled() {
                    Error::cancelled()
                } else {
                    refusals::changed(name)
                });
            }
            progress.add_file();
        }
        Ok(sealed)
    }

    /// A file's bytes. They are checked again, since the pack may have changed after it was opened.
    pub fn read(&self, name: &str) -> Result<Vec<u8>> {
        let bytes = whole(&self.container, name)?;
        let is_signed = self.digests.get(name) == Some(&hex::encode(Sha256::digest(&bytes)));
        if is_signed { Ok(bytes) } else { Err(refusals::changed(name)) }
    }
}

fn whole(container: &Container, name: &str) -> Result<Vec<u8>> {
    if container.size(name).is_some_and(|size| size > MAX_HELD_BYTES) {
        return Err(refusals::over_limit(name.as_ref()));
    }
    let mut bytes = Vec::new();
    container.read(name, |content| content.read_to_end(&mut bytes)).map(|_| bytes)
}

/// Each path's digest, or `None` if a line is not a digest and a path, or a path comes twice.
fn parse_manifest(bytes: &[u8]) -> Option<BTreeMap<String, String>> {
    let mut digests = BTreeMap::new();
    for line in str::from_utf8(bytes).ok()?.lines() {
        let (digest, path) = line.split_once("  ").filter(|(digest, _)| digest.len() == 64)?;
        if digests.insert(path.into(), digest.into()).is_some() {
            return None;
        }
    }
    Some(digests)
}

#[cfg(test)]
mod tests {
    use proptest::{collection::btree_map, prelude::*, test_runner::RngSeed};

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

        #[test]
        fn a_manifest_reads_back_and_one_line_more_spoils_it(digests in btree_map("data/[a-z./-]{1,20}", "[0-9a-f]{64}", 1..8), junk in "[a-z ]{1,30}") {
            let lines: Vec<_> = digests.iter().map(|(path, digest)| format!("{digest}  {path}\n")).collect();
            prop_assert_eq!(parse_manifest(lines.concat().as_bytes()), Some(digests));
            for extra in [&junk, &lines[0]] {
                prop_assert_eq!(parse_manifest((lines.concat() + extra).as_bytes()), None);
            }
        }
    }
}
