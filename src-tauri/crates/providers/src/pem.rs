//! Certificates as people have them: PEM with any line ends, pasted into one line, or DER.

use base64::{Engine, prelude::BASE64_STANDARD};

const PEM_LINE: usize = 64;

/// A binary file as PEM. A private key starts with its version number, and a certificate does not.
pub fn of_der(der: &[u8]) -> String {
    const INTEGER: u8 = 2;
    let header =
        der.get(1).map_or(0, |length| if *length < 0x80 { 2 } else { 2 + usize::from(length & 0x7f) });
    pem(if der.get(header) == Some(&INTEGER) { "PRIVATE KEY" } else { "CERTIFICATE" }, der)
}

/// Each block's label, and the block written afresh. `None` if one is damaged.
pub(crate) fn blocks(text: &str) -> Option<Vec<(String, String)>> {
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
