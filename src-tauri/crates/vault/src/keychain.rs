//! The workspace key's entry in the OS keychain.

use keyring::Entry;
use zeroize::Zeroizing;

use crate::{Error, Manifest, Result, WorkspaceKey};

const SERVICE: &str = "cotejo";

/// The key of this workspace, or `None` if the keychain works and has no entry for it.
pub fn load(manifest: &Manifest) -> Result<Option<WorkspaceKey>> {
    match entry(manifest)?.get_password() {
        Ok(text) => Zeroizing::new(text).parse().map(Some),
        Err(keyring::Error::NoEntry) => Ok(None),
        Err(error) => Err(failed(error)),
    }
}

/// Stores the key and reads it back, since some keychains accept a write that they do not keep.
pub fn store(manifest: &Manifest, key: &WorkspaceKey) -> Result<()> {
    manifest.check_key(key)?;
    entry(manifest)?.set_password(&key.recovery_key()).map_err(failed)?;
    let kept = load(manifest)?.ok_or_else(|| Error::Keychain("the entry was not kept".into()))?;
    manifest.check_key(&kept)
}

fn entry(manifest: &Manifest) -> Result<Entry> {
    Entry::new(SERVICE, manifest.id()).map_err(failed)
}

fn failed(error: keyring::Error) -> Error {
    Error::Keychain(error.to_string())
}
