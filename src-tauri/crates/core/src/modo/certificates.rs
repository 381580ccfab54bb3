//! Says what is wrong with either of the two optional certificates.

use cotejo_providers::modo::{ClientCertificate, SigningKeys};

use crate::Text;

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
            "debe ser el certificado o la clave pública del PCP, RSA o EC, en PEM o DER, y nunca una clave privada. Un .p7b se convierte con «openssl pkcs7 -print_certs».",
            "must be the PCP's certificate or public key, RSA or EC, as PEM or DER, and never a private key. A .p7b is converted with “openssl pkcs7 -print_certs”."
        )
    })
}
