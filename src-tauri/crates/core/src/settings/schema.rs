//! Which settings exist. The names are a public contract.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Error, sql};

/// A group of settings.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Section {
    /// Who uses this workspace.
    General,
    /// The thresholds that results are measured against.
    Review,
    /// Where providers reach the console.
    Callbacks,
    /// The proxy and the extra authority that an office may need.
    Network,
    /// Where and how often backups are made.
    Backup,
    /// For how many years each provider's cases are to be kept.
    Retention,
    /// AGETIC.
    Agetic,
    /// IDG.
    Idg,
    /// Soyio.
    Soyio,
    /// Bmonkey.
    Bmonkey,
    /// MODO.
    Modo,
}

stored_as_word!(Section);

/// What a setting may hold.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    Line,
    Url,
    SocketAddress,
    /// One that exists, by its whole path.
    Folder,
    OneOf(&'static [&'static str]),
    Between(u64, u64),
    /// From 0 to 1.
    Fraction,
    /// A secret that travels in a header, where `Bearer` is added on sending.
    Token,
    /// A token that is easily mistaken for its id.
    SoyioKey,
    Secret,
    /// Five digits, whose leading zeros matter.
    BcraId,
    /// An RSA key.
    PrivateKey,
    /// A certificate with its private key.
    ClientCertificate,
    /// Certificates or public keys.
    SigningCertificate,
    /// Certificates of authorities.
    Authorities,
    /// A host and a port. Plain `http` will do, since TLS runs through it.
    Proxy,
}

type Key = (&'static str, Shape);

const ENVIRONMENT: Key = ("environment", Shape::OneOf(&["test", "production"]));
const YEARS: Shape = Shape::Between(1, 100);
const TIMEOUT: Key = ("timeout_seconds", Shape::Between(1, 600));

impl Shape {
    pub fn is_secret(self) -> bool {
        matches!(self, Self::Token | Self::SoyioKey | Self::Secret) || self.is_pem()
    }

    /// These span lines. Even a public one is too long to show.
    pub fn is_pem(self) -> bool {
        matches!(
            self,
            Self::PrivateKey | Self::ClientCertificate | Self::SigningCertificate | Self::Authorities
        )
    }
}

impl Section {
    pub(super) const ALL: [Self; 11] = [
        Self::General,
        Self::Review,
        Self::Callbacks,
        Self::Network,
        Self::Backup,
        Self::Retention,
        Self::Agetic,
        Self::Idg,
        Self::Soyio,
        Self::Bmonkey,
        Self::Modo,
    ];

    pub(super) fn keys(self) -> &'static [Key] {
        use Shape::*;
        match self {
            Self::General => &[("officer", Line)],
            Self::Review => {
                &[("face_match", Fraction), ("liveness", Fraction), ("minimum_age", Between(0, 120))]
            }
            Self::Callbacks => &[("listen", SocketAddress), ("public_url", Url)],
            Self::Network => &[
                ("proxy_url", Proxy),
                ("proxy_user", Line),
                ("proxy_password", Secret),
                ("ca_certificate", Authorities),
            ],
            Self::Backup => {
                &[("folder", Folder), ("every_days", Between(1, 365)), ("copies", Between(1, 1000))]
            }
            Self::Retention => {
                &[("agetic", YEARS), ("idg", YEARS), ("soyio", YEARS), ("bmonkey", YEARS), ("modo", YEARS)]
            }
            Self::Agetic => &[
                ENVIRONMENT,
                ("api", OneOf(&["v1", "aprobador"])),
                ("approval_url", Url),
                ("verification_url", Url),
                ("transaction_url", Url),
                ("token", Token),
                ("callback_token", Secret),
                ("issuer", Url),
                ("client_id", Line),
                ("client_secret", Secret),
                TIMEOUT,
            ],
            Self::Idg => &[
                ENVIRONMENT,
                ("base_url", Url),
                ("client_id", Line),
                ("private_key", PrivateKey),
                ("audience", Line),
                ("version", Between(1, 2)),
                TIMEOUT,
            ],
            Self::Soyio => &[
                ENVIRONMENT,
                ("base_url", Url),
                ("widget_url", Url),
                ("api_key", SoyioKey),
                ("webhook_secret", Secret),
                TIMEOUT,
            ],
            Self::Bmonkey => &[
                ENVIRONMENT,
                ("base_url", Url),
                ("api_key", Token),
                ("webhook_secret", Secret),
                ("jwks_url", Url),
                ("redirect_uri", Url),
                ("monthly_budget", Between(1, 1_000_000_000)),
                TIMEOUT,
            ],
            Self::Modo => &[
                ENVIRONMENT,
                ("authorize_url", Url),
                ("token_url", Url),
                ("revoke_url", Url),
                ("introspection_url", Url),
                ("jwks_url", Url),
                ("client_id", Line),
                ("client_secret", Secret),
                ("pcp_bcra_id", BcraId),
                ("client_bcra_id", BcraId),
                ("signing_certificate", SigningCertificate),
                ("client_certificate", ClientCertificate),
                TIMEOUT,
            ],
        }
    }
}

impl std::str::FromStr for Section {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::ALL.into_iter().find(|section| sql::word(section).eq_ignore_ascii_case(name)).ok_or_else(|| {
            let known = Self::ALL.map(|section| sql::word(&section)).join(", ");
            error!(
                Input,
                "unknown_section",
                "No existe la sección «{name}». Las secciones son: {known}.",
                "There is no section “{name}”. The sections are: {known}."
            )
        })
    }
}
