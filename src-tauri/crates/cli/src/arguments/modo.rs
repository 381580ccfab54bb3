use std::path::PathBuf;

use clap::Subcommand;
use cotejo_core::{modo::Rule, settings::Certificate};

use super::{
    Waiting,
    cases::{from_word, one_of},
};

#[derive(Subcommand)]
pub enum Modo {
    /// Have a person sign in at the PCP and consent to debits
    Consent {
        /// The account holder's CUIT or CUIL
        #[arg(long, value_name = "N")]
        cuit: String,
        /// Your own label for the case [default: the CUIT]
        #[arg(long, value_name = "TEXT")]
        reference: Option<String>,
        #[command(flatten)]
        waiting: Waiting,
    },
    /// Validate a consent's tokens by signature, claims and introspection
    Validate {
        /// The case's id or number
        case: String,
    },
    /// Trade a consent's tokens for new ones, which restarts its 90 days
    Refresh {
        /// The case's id or number
        case: String,
    },
    /// Revoke a consent at the PCP
    Revoke {
        /// The case's id or number
        case: String,
    },
    /// Run MODO's rules against the PCP with a test user, and revoke what that obtained
    Check {
        /// The test user's CUIT or CUIL
        #[arg(long, value_name = "N")]
        cuit: String,
        /// Give up on a sign-in after this long
        #[arg(long, default_value_t = 900, value_name = "SECONDS")]
        timeout: u32,
    },
    /// List the latest checks, or show one
    Checks {
        /// The check's number
        number: Option<u32>,
    },
    /// Record what you saw of a rule that HTTP does not show
    Answer {
        /// The check's number
        number: u32,
        /// Such as second_factor
        #[arg(value_parser = from_word::<Rule>)]
        rule: Rule,
        #[arg(value_parser = ["pass", "fail"])]
        outcome: String,
        #[arg(long, default_value = "", hide_default_value = true, value_name = "TEXT")]
        note: String,
    },
    /// Write a check's report as a web page
    Export {
        /// The check's number
        number: u32,
        /// A file that does not exist yet
        #[arg(long, value_name = "FILE.html")]
        out: PathBuf,
    },
    /// Save your TLS client certificate with its key, or the PCP's signing certificate
    ImportCertificate {
        #[arg(value_parser = one_of::<Certificate>(&["client", "signing"]))]
        which: Certificate,
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
    },
}
