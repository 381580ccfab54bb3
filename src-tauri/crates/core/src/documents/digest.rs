use std::{
    fs::File,
    io::{self, BufRead, BufReader},
    path::Path,
};

use base64::{Engine, prelude::BASE64_STANDARD};
use serde::Serialize;
use sha2::{Digest, Sha256};

use super::walk;
use crate::{Error, Progress, Result};

const CHUNK_BYTES: usize = 96 * 1024;

/// A file's two digests, in lowercase hex.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct Digests {
    /// Of its bytes.
    pub sha256: String,
    /// Of its base64 text.
    pub agetic_hash: String,
}

/// Computes the digest of the base64 text of a stream that arrives in pieces of any size.
#[derive(Default)]
pub(super) struct Base64Digester {
    hasher: Sha256,
    /// Base64 takes three bytes at a time; these wait for the next piece.
    leftover: Vec<u8>,
    encoded: String,
}

impl Base64Digester {
    pub fn update(&mut self, piece: &[u8]) {
        self.leftover.extend_from_slice(piece);
        let whole = self.leftover.len() / 3 * 3;
        self.encoded.clear();
        BASE64_STANDARD.encode_string(&self.leftover[..whole], &mut self.encoded);
        self.hasher.update(&self.encoded);
        self.leftover.drain(..whole);
    }

    pub fn finish(mut self) -> String {
        self.hasher.update(BASE64_STANDARD.encode(&self.leftover));
        hex::encode(self.hasher.finalize())
    }
}

/// Computes both digests of such a stream.
#[derive(Default)]
pub(crate) struct Digester {
    bytes: Sha256,
    base64: Base64Digester,
}

impl Digester {
    pub fn update(&mut self, piece: &[u8]) {
        self.bytes.update(piece);
        self.base64.update(piece);
    }

    pub fn finish(self) -> Digests {
        Digests { sha256: hex::encode(self.bytes.finalize()), agetic_hash: self.base64.finish() }
    }
}

/// Both digests of any file, in one pass and constant memory.
pub fn hash_file(path: &Path, progress: &Progress) -> Result<Digests> {
    let mut digester = Digester::default();
    read_through(&mut walk::open(path)?, path, progress, |piece| {
        digester.update(piece);
        Ok(())
    })?;
    Ok(digester.finish())
}

/// The SHA-256 and the length of a file.
pub(crate) fn sha256_of(path: &Path, progress: &Progress) -> Result<(String, u64)> {
    let mut hasher = Sha256::new();
    let size = read_through(&mut walk::open(path)?, path, progress, |piece| {
        hasher.update(piece);
        Ok(())
    })?;
    Ok((hex::encode(hasher.finalize()), size))
}

/// Hands the rest of `file` to `take`, piece by piece, and returns its length.
pub(crate) fn read_through(
    file: &mut File,
    path: &Path,
    progress: &Progress,
    mut take: impl FnMut(&[u8]) -> Result<()>,
) -> Result<u64> {
    // Unlike a `Vec`, this buffer is not zeroed first, which shows on many small files.
    let (mut reader, mut total) = (BufReader::with_capacity(CHUNK_BYTES, file), 0);
    while !progress.is_cancelled() {
        match reader.fill_buf() {
            Ok([]) => return Ok(total),
            Ok(piece) => {
                let length = piece.len();
                take(piece)?;
                reader.consume(length);
                progress.add_bytes(length);
                total += length as u64;
            }
            Err(cause) if cause.kind() == io::ErrorKind::Interrupted => {}
            Err(cause) => return Err(Error::reading(path, &cause)),
        }
    }
    Err(Error::cancelled())
}

#[cfg(test)]
mod tests {
    use proptest::{collection::vec, prelude::*, test_runner::RngSeed};

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

        #[test]
        fn how_the_stream_is_cut_changes_neither_digest(pieces in vec(vec(any::<u8>(), 0..20), 0..12)) {
            let mut digester = Digester::default();
            pieces.iter().for_each(|piece| digester.update(piece));
            let whole = pieces.concat();
            let expected = Digests {
                sha256: hex::encode(Sha256::digest(&whole)),
                agetic_hash: hex::encode(Sha256::digest(BASE64_STANDARD.encode(&whole))),
            };
            prop_assert_eq!(digester.finish(), expected);
        }
    }
}
