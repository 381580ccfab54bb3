//! Reads digests and transaction ids as they come out of emails, PDFs and terminals.

use crate::Result;

const DIGEST_CHARS: usize = 64;
const MAX_ID_CHARS: usize = 128;
const MAX_PASTED_BYTES: usize = 4096;

/// The SHA-256 in `pasted`, in lowercase. It may be split by spaces or colons, or be part of a line
/// from `sha256sum`, `openssl` or `certutil`.
pub(crate) fn tidy_digest(pasted: &str) -> Option<String> {
    if pasted.len() > MAX_PASTED_BYTES {
        return None;
    }
    let is_digest =
        |text: &&str| text.len() == DIGEST_CHARS && text.bytes().all(|byte| byte.is_ascii_hexdigit());
    let lowercase = pasted.to_lowercase();
    let joined: String = lowercase.chars().filter(|symbol| symbol.is_alphanumeric()).collect();
    let joined = ["sha256", "0x"].iter().find_map(|label| joined.strip_prefix(label)).unwrap_or(&joined);
    let mut words = lowercase.split(|symbol: char| !symbol.is_alphanumeric());
    Some(joined).filter(is_digest).or_else(|| words.find(is_digest)).map(String::from)
}

pub(super) fn digest(pasted: &str) -> Result<String> {
    tidy_digest(pasted).ok_or_else(|| {
        let length = pasted.chars().filter(char::is_ascii_hexdigit).count();
        error!(
            Input,
            "invalid_digest",
            "Una huella tiene {DIGEST_CHARS} caracteres, solo 0-9 y a-f, y aquí hay {length} de esos. Cópiela entera.",
            "A digest has {DIGEST_CHARS} characters, only 0-9 and a-f, and there are {length} of those here. Copy it whole."
        )
        .at("hash")
    })
}

/// The id in `pasted`, which may also be a verification link that ends in one.
pub(crate) fn transaction(pasted: &str) -> Result<String> {
    let is_part = |symbol: char| symbol.is_ascii_alphanumeric() || matches!(symbol, '-' | '_');
    let is_noise = |symbol: char| symbol.is_whitespace() || "\"'“”«»\u{200b}\u{feff}".contains(symbol);
    let joined: String = pasted.chars().filter(|symbol| !is_noise(*symbol)).collect();
    let id = match joined.starts_with("http") && joined.contains("://") {
        true => joined.trim_end_matches('/').rsplit(|symbol| !is_part(symbol)).next().unwrap_or_default(),
        false => &joined,
    };
    if !(1..=MAX_ID_CHARS).contains(&id.len()) || !id.chars().all(is_part) {
        return Err(error!(
            Input,
            "invalid_transaction",
            "Eso no es una huella ni un código de transacción: solo llevan letras, cifras y guiones. Cópielo de nuevo.",
            "That is not a digest or a transaction id: they have only letters, digits and dashes. Copy it again."
        )
        .at("transaction"));
    }
    // AGETIC's ids are lowercase hex, and its lookup may mind the case.
    let is_hex = id.chars().all(|symbol| symbol.is_ascii_hexdigit() || symbol == '-');
    Ok(if is_hex { id.to_ascii_lowercase() } else { id.into() })
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

        #[test]
        fn a_digest_survives_being_pasted(hex in "[0-9a-f]{64}", cut in 0..64usize, gap in "[ \t\r\n\u{a0}\u{200b}:]{0,3}") {
            let spaced = format!("{gap}{}{gap}{}{gap}", hex[..cut].to_uppercase(), &hex[cut..]);
            for pasted in [spaced, format!("{hex} *acta.pdf"), format!("SHA256(acta.pdf)= {hex}"), format!("sha256:{hex}")] {
                prop_assert_eq!(tidy_digest(&pasted), Some(hex.clone()));
            }
        }

        #[test]
        fn no_other_length_is_a_digest(hex in "[0-9a-f]{0,63}|[0-9a-f]{65,80}") {
            prop_assert_eq!(tidy_digest(&hex), None);
        }

        #[test]
        fn a_transaction_id_can_never_leave_its_path_segment(pasted in ".{0,40}|https://[a-z./?=%]{0,20}") {
            if let Ok(id) = transaction(&pasted) {
                prop_assert!(!id.is_empty() && !id.contains(['/', '.', '?', '#', '%', ' ']));
            }
        }
    }
}
