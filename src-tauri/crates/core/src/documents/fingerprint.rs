//! Marks by which a changed file can be traced to an archived one. No PDF is parsed to find them.

use std::{
    io::{self, Read, Seek, SeekFrom},
    path::Path,
    sync::LazyLock,
};

use regex::bytes::Regex;
use sha2::{Digest, Sha256};
use unicode_normalization::UnicodeNormalization;

/// Part of the stored format: `head_sha256` is the digest of this many bytes.
const HEAD_BYTES: usize = 512;
/// The trailer is at the end of a PDF, or at the start of a linearized one.
const ID_SEARCH_BYTES: u64 = 256 * 1024;
const SHORTEST_ID: usize = 8;

static ID_ENTRY: LazyLock<Option<Regex>> = LazyLock::new(|| Regex::new(r"(?-u)/ID[\s\x00]*\[[\s\x00]*").ok());

pub(crate) struct Fingerprint {
    /// The first bytes, enough to tell the file's kind.
    pub head: Vec<u8>,
    /// Absent for a file too short to have one.
    pub head_sha256: Option<String>,
    /// The permanent half of the PDF's `/ID`, in hex.
    pub pdf_id: Option<String>,
}

impl Fingerprint {
    /// Reads both ends of `file`, and leaves it at its start.
    pub fn of(file: &mut (impl Read + Seek)) -> io::Result<Self> {
        let length = file.seek(SeekFrom::End(0))?;
        let mut read_at = |start| -> io::Result<Vec<u8>> {
            let mut bytes = Vec::new();
            file.seek(SeekFrom::Start(start))?;
            file.by_ref().take(ID_SEARCH_BYTES).read_to_end(&mut bytes)?;
            Ok(bytes)
        };
        let head = read_at(0)?;
        let tail = if length > ID_SEARCH_BYTES { read_at(length - ID_SEARCH_BYTES)? } else { Vec::new() };
        file.rewind()?;
        Ok(Self {
            head_sha256: head.get(..HEAD_BYTES).map(|bytes| hex::encode(Sha256::digest(bytes))),
            pdf_id: last_id(&tail).or_else(|| last_id(&head)),
            head,
        })
    }
}

/// One spelling for a path, whatever folder it was reached from and however the OS composes accents.
pub(crate) fn path_key(path: &Path) -> String {
    let key: String =
        dunce::canonicalize(path).unwrap_or_else(|_| path.into()).to_string_lossy().nfc().collect();
    // Windows marks a long or a network path, and the key of a file must start with that of its folder.
    let shared = key.strip_prefix(r"\\?\UNC\").map(|rest| format!(r"\\{rest}"));
    shared.or_else(|| key.strip_prefix(r"\\?\").map(String::from)).unwrap_or(key)
}

fn last_id(bytes: &[u8]) -> Option<String> {
    let id =
        ID_ENTRY.as_ref()?.find_iter(bytes).filter_map(|entry| pdf_string(&bytes[entry.end()..])).last()?;
    // Some producers write zeros or a few letters, which would relate every file that they made.
    (id.len() >= SHORTEST_ID && id.iter().any(|byte| *byte != id[0])).then(|| hex::encode(id))
}

/// Decodes the hex or literal string at the start of `bytes`.
fn pdf_string(bytes: &[u8]) -> Option<Vec<u8>> {
    const LONGEST: usize = 1024;
    let (opening, rest) = bytes[..bytes.len().min(LONGEST)].split_first()?;
    match opening {
        b'<' => {
            let digits = &rest[..rest.iter().position(|byte| *byte == b'>')?];
            hex::decode(digits.iter().copied().filter(|byte| !byte.is_ascii_whitespace()).collect::<Vec<_>>())
                .ok()
        }
        b'(' => literal_string(rest),
        _ => None,
    }
}

fn literal_string(bytes: &[u8]) -> Option<Vec<u8>> {
    let (mut bytes, mut decoded, mut depth) = (bytes.iter().copied().peekable(), Vec::new(), 0);
    loop {
        match bytes.next()? {
            b')' if depth == 0 => return Some(decoded),
            b'\\' => decoded.push(match bytes.next()? {
                b'n' => b'\n',
                b'r' => b'\r',
                b't' => b'\t',
                b'b' => 8,
                b'f' => 12,
                digit @ b'0'..=b'7' => (0..2)
                    .filter_map(|_| bytes.next_if(|next| (b'0'..=b'7').contains(next)))
                    .fold(digit - b'0', |value, next| value << 3 | (next - b'0')),
                other => other,
            }),
            byte => {
                depth += i32::from(byte == b'(') - i32::from(byte == b')');
                decoded.push(byte);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::{collection::vec, prelude::*, test_runner::RngSeed};

    use super::*;

    #[test]
    fn ids_that_tell_nothing_are_ignored() {
        assert_eq!(last_id(b"/ID [<00000000000000000000000000000000><01>]"), None);
        assert_eq!(last_id(b"/ID[(id)(id)]"), None);
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

        #[test]
        fn an_id_reads_the_same_in_hex_and_as_a_literal(id in vec(any::<u8>(), 16), noise in vec(any::<u8>(), 0..64)) {
            let octal: String = id.iter().map(|byte| format!("\\{byte:03o}")).collect();
            let raw: Vec<u8> = id.iter().flat_map(|&byte| if b"()\\".contains(&byte) { vec![b'\\', byte] } else { vec![byte] }).collect();
            for written in [format!("<{}>", hex::encode_upper(&id)).into_bytes(), format!("({octal})").into_bytes(), [b"(", &raw[..], b")"].concat()] {
                let file = [&noise, &b"/ID\r\n[ "[..], &written, b"<00>]"].concat();
                prop_assert_eq!(last_id(&file), Some(hex::encode(&id)));
            }
        }
    }
}
