//! Takes certificates in from their files.

use std::path::PathBuf;

use cotejo_providers::pem;
use serde::Deserialize;
use serde_json::Map;
use ts_rs::TS;

use super::{Section, Shown, invalid, network};
use crate::{Result, Workspace, decode, documents, modo};

const MAX_FILE_BYTES: u64 = 1024 * 1024;

/// Which certificate.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Certificate {
    /// The organisation's own, with its private key, to present to a PCP.
    Client,
    /// The PCP's, which its tokens are signed with.
    Signing,
    /// An authority to trust beside the system's.
    Ca,
}

/// Saves what the files hold between them, such as a certificate in one and its key in another.
pub fn import_certificate(workspace: &Workspace, which: Certificate, paths: &[PathBuf]) -> Result<Shown> {
    let (section, key, tidy): (_, _, fn(&str) -> _) = match which {
        Certificate::Client => (Section::Modo, "client_certificate", modo::tidy_client),
        Certificate::Signing => (Section::Modo, "signing_certificate", modo::tidy_signing),
        Certificate::Ca => (Section::Network, "ca_certificate", network::tidy_authorities),
    };
    let mut text = String::new();
    for path in paths {
        let (_, bytes) = documents::read_whole(path, MAX_FILE_BYTES).map_err(|problem| problem.at(key))?;
        text += &decode::unicode(&bytes).unwrap_or_else(|| pem::of_der(&bytes).into());
    }
    // A blank value would clear the one that is there.
    let pem = tidy(&text).map_err(|fault| invalid(key, fault))?;
    super::set(workspace, section, &Map::from_iter([(key.into(), pem.into())]))
}
