//! Choices that must be known before any workspace is unlocked. Nothing here is personal.

use std::{fs, io::Write, path::Path};

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Language, Result};

/// Light or dark.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Theme {
    /// Dark on light.
    Light,
    /// Light on dark.
    Dark,
}

/// How the window looks, and whom it trusts. A look that is absent follows the OS.
#[derive(Debug, Clone, Default, Serialize, Deserialize, TS)]
#[serde(default)]
pub struct Preferences {
    /// The language.
    pub language: Option<Language>,
    /// The theme.
    pub theme: Option<Theme>,
    /// The public key that evidence packs are expected to be signed with.
    pub pinned_key: Option<String>,
}

impl Preferences {
    /// Reads `path`. A missing or damaged file only costs the choices.
    pub fn load(path: &Path) -> Self {
        fs::read(path)
            .ok()
            .and_then(|bytes| crate::decode::json(&bytes, "preferences").ok())
            .unwrap_or_default()
    }

    /// Writes `path`.
    pub fn save(&self, path: &Path) -> Result<()> {
        path.parent().map(fs::create_dir_all).transpose()?;
        cotejo_vault::write_atomically(path, |file| Ok(file.write_all(&serde_json::to_vec_pretty(self)?)?))
    }
}
