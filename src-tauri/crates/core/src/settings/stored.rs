use std::{collections::BTreeMap, time::Duration};

use cotejo_providers::{Secret, Transport, is_loopback};
use url::Url;

use super::{Section, values};
use crate::{
    Error, Origin, Result, Text, Workspace, agetic, backup, bmonkey, idg, inbox, review, soyio, sql,
};

/// A section as the flows read it, secrets included.
pub(crate) struct Stored {
    section: Section,
    pub(super) values: BTreeMap<String, String>,
    pub(super) defaults: BTreeMap<String, String>,
}

impl Stored {
    pub fn load(workspace: &Workspace, section: Section) -> Result<Self> {
        let mut stored =
            Self { section, values: workspace.read(|db| values(db, section))?, defaults: BTreeMap::new() };
        let defaults = match section {
            Section::Agetic => agetic::default_settings(&stored),
            Section::Idg => idg::default_settings(&stored),
            Section::Soyio => soyio::default_settings(&stored),
            Section::Bmonkey => bmonkey::default_settings(&stored),
            Section::Review => review::default_settings(),
            Section::Backup => backup::default_settings(),
            Section::Callbacks => inbox::default_settings(workspace, &stored)?,
            _ => Vec::new(),
        };
        stored.defaults = defaults.into_iter().map(|(key, value)| (key.into(), value)).collect();
        Ok(stored)
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        self.values.get(key).or(self.defaults.get(key)).map(String::as_str)
    }

    pub fn require(&self, key: &str) -> Result<&str> {
        self.get(key).ok_or_else(|| {
            let section = sql::word(&self.section);
            let Text { es, en } = if key == "base_url" { text!(", que «environment» completa", ", which “environment” fills in,") } else { Text::default() };
            error!(
                Input,
                "not_configured",
                "Falta el ajuste «{key}» de {section}{es}. Póngalo en Ajustes, o con «cotejo settings set {section} --file ARCHIVO».",
                "The {section} setting “{key}”{en} is missing. Set it under Settings, or with “cotejo settings set {section} --file FILE”."
            )
            .at(key)
        })
    }

    /// The refusal of the first of `keys` that is not set.
    pub fn first_missing(&self, keys: &[&str]) -> Option<Error> {
        keys.iter().find_map(|key| self.require(key).err())
    }

    pub fn url(&self, key: &str) -> Result<Url> {
        self.require(key)?.parse().map_err(Error::internal)
    }

    pub fn secret(&self, key: &str) -> Result<Secret> {
        self.require(key).map(Secret::new)
    }

    /// Whichever the chosen environment calls for, if one is chosen.
    pub fn by_environment<T>(&self, test: T, production: T) -> Option<T> {
        match self.get("environment")? {
            "production" => Some(production),
            _ => Some(test),
        }
    }

    /// The address decides before the setting does: calling a stand-in "production" must not make it so.
    pub fn origin_of(&self, url: &Url, is_test_host: fn(&Url) -> bool) -> Origin {
        if is_loopback(url) {
            Origin::Sandbox
        } else if is_test_host(url) || self.get("environment") == Some("test") {
            Origin::Test
        } else {
            Origin::Production
        }
    }

    pub fn transport(&self, workspace: &Workspace) -> Result<Transport> {
        workspace.transport(
            self.get("timeout_seconds").and_then(|text| text.parse().ok()).map(Duration::from_secs),
        )
    }
}
