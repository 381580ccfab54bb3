//! Takes IDG's private key in, and says what a wrong one is.

use std::path::Path;

use cotejo_providers::idg::{KeyFault, PrivateKey};
use serde_json::Map;

use crate::{
    Result, Text, Workspace, decode, documents,
    settings::{self, Section, Shown},
};

const MAX_KEY_FILE_BYTES: u64 = 1024 * 1024;
/// The tag that every DER structure starts with.
const DER_SEQUENCE: u8 = 0x30;

/// Saves the key that a file holds, as PEM in any encoding or as DER.
pub fn import_key(workspace: &Workspace, path: &Path) -> Result<Shown> {
    let (name, bytes) =
        documents::read_whole(path, MAX_KEY_FILE_BYTES).map_err(|problem| problem.at("private_key"))?;
    let text = match (decode::unicode(&bytes), PrivateKey::from_der(&bytes)) {
        (_, Some(key)) => key.pem().expose().into(),
        (Some(text), _) => text.into_owned(),
        (None, _) if bytes.starts_with(&[DER_SEQUENCE]) => {
            let binary = error!(
                Input,
                "invalid_setting",
                "«{name}» es un certificado o un almacén con contraseña (.cer, .p12, .pfx). Use la clave privada del Portal KYC, en Mi Perfil.",
                "“{name}” is a certificate or a password-protected store (.cer, .p12, .pfx). Use the private key from the KYC portal, under Mi Perfil."
            );
            return Err(binary.at("private_key"));
        }
        // The key itself is ASCII, whatever the words around it were saved in.
        (None, _) => String::from_utf8_lossy(&bytes).into_owned(),
    };
    // A blank value would clear the key that is there.
    let pem = tidy_key(&text).map_err(|fault| settings::invalid("private_key", fault))?;
    settings::set(workspace, Section::Idg, &Map::from_iter([("private_key".into(), pem.into())]))
}

/// The key as tidy PEM, or the end of a sentence that starts with the setting's name.
pub(crate) fn tidy_key(text: &str) -> Result<String, Text> {
    PrivateKey::parse(text).map(|key| key.pem().expose().into()).map_err(|fault| match fault {
        KeyFault::PublicKey => text!(
            "es una clave pública, y hace falta la privada. Cópiela del Portal KYC, en Mi Perfil.",
            "is a public key, and the private one is needed. Copy it from the KYC portal, under Mi Perfil."
        ),
        KeyFault::Certificate => text!(
            "es un certificado, y hace falta la clave privada. Cópiela del Portal KYC, en Mi Perfil.",
            "is a certificate, and the private key is needed. Copy it from the KYC portal, under Mi Perfil."
        ),
        KeyFault::Passphrase => text!(
            "es una clave protegida con contraseña. Use la del Portal KYC, o pida a informática que le quite la contraseña con «openssl pkey».",
            "is a passphrase-protected key. Use the one from the KYC portal, or ask IT to remove the passphrase with “openssl pkey”."
        ),
        KeyFault::Ssh => text!(
            "es una clave de SSH, y no la de IDG. Cópiela del Portal KYC, en Mi Perfil.",
            "is an SSH key, and not IDG's. Copy that from the KYC portal, under Mi Perfil."
        ),
        KeyFault::Unusable => text!(
            "no sirve para firmar: está incompleta, o no es una clave RSA de 2048 bits o más. Cópiela entera de nuevo.",
            "cannot sign: it is incomplete, or is not an RSA key of 2048 bits or more. Copy the whole of it again."
        ),
        KeyFault::NotAKey => text!(
            "no es una clave. Pegue su texto, desde «-----BEGIN» hasta la línea «-----END», y no el nombre del archivo.",
            "is not a key. Paste its text, from “-----BEGIN” to the “-----END” line, and not the file's name."
        ),
    })
}
