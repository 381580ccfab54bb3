//! Takes the two optional certificates in, and says what a wrong one is.

use std::path::PathBuf;

use cotejo_providers::modo::{ClientCertificate, SigningKeys};
use serde::Deserialize;
use serde_json::Map;
use ts_rs::TS;

use crate::{
    Result, Text, Workspace, decode, documents,
    settings::{self, Section, Shown},
};

const MAX_FILE_BYTES: u64 = 1024 * 1024;

/// Which certificate.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Certificate {
    /// The organisation's own, with its private key, for TLS.
    Client,
    /// The PCP's, which its tokens are signed with.
    Signing,
}

/// Saves what the files hold between them, such as a certificate in one and its key in another.
pub fn import_certificate(workspace: &Workspace, which: Certificate, paths: &[PathBuf]) -> Result<Shown> {
    let (key, tidy): (_, fn(&str) -> _) = match which {
        Certificate::Client => ("client_certificate", tidy_client),
        Certificate::Signing => ("signing_certificate", tidy_signing),
    };
    let mut text = String::new();
    for path in paths {
        let (_, bytes) = documents::read_whole(path, MAX_FILE_BYTES).map_err(|problem| problem.at(key))?;
        text += &decode::unicode(&bytes).unwrap_or_else(|| SigningKeys::pem_of(&bytes).into());
    }
    // A blank value would clear the one that is there.
    let pem = tidy(&text).map_err(|fault| settings::invalid(key, fault))?;
    settings::set(workspace, Section::Modo, &Map::from_iter([(key.into(), pem.into())]))
}

/// Tidy PEM, or the end of a sentence that starts with the setting's name.
pub(crate) fn tidy_client(text: &str) -> Result<String, Text> {
    ClientCertificate::parse(text).map(|certificate| certificate.pem().expose().into()).ok_or_else(|| {
        if text.contains("ENCRYPTED") {
            text!(
                "tiene la clave protegida con contraseña. Pida a informática que se la quite con «openssl pkey».",
                "has a passphrase-protected key. Ask IT to remove the passphrase with “openssl pkey”."
            )
        } else {
            text!(
                "necesita un certificado y su propia clave privada, en PEM. Un .p12 o .pfx se convierte con «openssl pkcs12 -nodes».",
                "needs a certificate and its own private key, as PEM. A .p12 or .pfx is converted with “openssl pkcs12 -nodes”."
            )
        }
    })
}

pub(crate) fn tidy_signing(text: &str) -> Result<String, Text> {
    SigningKeys::parse(text).map(|(_, pem)| pem).ok_or_else(|| {
        text!(
            "debe ser el certificado o la clave pública del PCP, RSA o EC, y nunca una clave privada. Pídaselo al PCP.",
            "must be the PCP's certificate or public key, RSA or EC, and never a private key. Ask the PCP for it."
        )
    })
}
