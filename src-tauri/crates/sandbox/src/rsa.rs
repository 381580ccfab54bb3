//! RSA keys are made at run time, so that no private key ships with the program.

use aws_lc_rs::{
    encoding::AsDer,
    rsa::{KeyPair, KeySize},
};
use base64::{Engine, prelude::BASE64_STANDARD};

const PEM_LINE: usize = 64;

/// A new 2,048-bit key, as PKCS#8 PEM.
pub(crate) fn generate() -> Option<String> {
    let der = KeyPair::generate(KeySize::Rsa2048).ok()?.as_der().ok()?;
    let body = BASE64_STANDARD.encode(der.as_ref());
    let lines: Vec<_> = body.as_bytes().chunks(PEM_LINE).map(String::from_utf8_lossy).collect();
    Some(format!("-----BEGIN PRIVATE KEY-----\n{}\n-----END PRIVATE KEY-----\n", lines.join("\n")))
}
