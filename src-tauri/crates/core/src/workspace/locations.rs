use std::path::PathBuf;

use crate::Result;

/// Where Cotejo keeps things on this machine.
#[derive(Debug, Clone)]
pub struct Locations {
    /// The organisation's workspace.
    pub workspace: PathBuf,
    /// The demo workspace.
    pub demo: PathBuf,
    /// The ledgers of the demo's stand-in providers.
    pub sandbox: PathBuf,
    /// The demo's sample files.
    pub samples: PathBuf,
    /// The window's preferences.
    pub preferences: PathBuf,
}

impl Locations {
    /// The usual places, with the workspace in `home` if one is given.
    pub fn find(home: Option<PathBuf>) -> Result<Self> {
        // Not the roaming profile: a database must not be synchronised while it is open.
        let root = dirs::data_local_dir()
            .map(|folder| folder.join("Cotejo"))
            .or_else(|| home.clone())
            .ok_or_else(|| {
                error!(
                    Input,
                    "no_home",
                    "Esta cuenta no tiene carpeta de datos. Indique una con --home.",
                    "This account has no data folder. Give one with --home."
                )
            })?;
        Ok(Self {
            workspace: home.unwrap_or_else(|| root.join("workspace")),
            demo: root.join("demo"),
            sandbox: root.join("demo-sandbox"),
            samples: root.join("demo-samples"),
            preferences: root.join("preferences.json"),
        })
    }
}
