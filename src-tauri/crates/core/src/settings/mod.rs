//! Settings for the console and for each provider. Secrets go in and never come back out.

mod certificates;
pub(crate) mod network;
mod probe;
mod schema;
mod stored;
mod validate;

use std::{collections::BTreeMap, path::Path};

pub use certificates::{Certificate, import_certificate};
use cotejo_vault::Change;
pub use probe::{Probe, test};
use rusqlite::{Connection, params};
pub use schema::Section;
use serde::Serialize;
use serde_json::{Map, Value, json};
pub(crate) use stored::Stored;
use ts_rs::TS;
pub(crate) use validate::{invalid, url as check_url};

use crate::{
    Error, Result, Workspace, documents, first_steps, review,
    sql::{self, Json},
};

/// A section as it may be shown.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Shown {
    /// The values that were set, other than secrets.
    pub values: BTreeMap<String, String>,
    /// What applies where nothing was set.
    pub defaults: BTreeMap<String, String>,
    /// The names of the secrets that are set.
    pub secrets: Vec<String>,
}

/// A section's settings, without its secrets.
pub fn show(workspace: &Workspace, section: Section) -> Result<Shown> {
    let Stored { mut values, defaults, .. } = Stored::load(workspace, section)?;
    let secret_keys = section.keys().iter().filter(|(_, shape)| shape.is_secret());
    let secrets = secret_keys.filter_map(|(key, _)| values.remove(*key).map(|_| key.to_string())).collect();
    Ok(Shown { values, defaults, secrets })
}

/// Merges `changes` into a section: all of them, or none. `null` or an empty text clears a setting.
pub fn set(workspace: &Workspace, section: Section, changes: &Map<String, Value>) -> Result<Shown> {
    let mut tidied = Vec::new();
    for (written, value) in changes {
        let known = section.keys().iter().find(|(key, _)| key.eq_ignore_ascii_case(written.trim()));
        let &(key, shape) = known.ok_or_else(|| unknown_key(section, written))?;
        tidied.push((key, validate::tidy(key, shape, value, workspace.is_demo())?));
    }
    if let Some((key, Some(folder))) =
        tidied.iter().find(|(key, _)| section == Section::Backup && *key == "folder")
    {
        documents::outside(workspace, &Path::new(folder).join("backup"))
            .map_err(|problem| problem.at(key))?;
    }
    workspace.change(|change| write(change, section, tidied))?;
    show(workspace, section)
}

/// Stores values that are known to be sound. `None` clears a setting.
pub(crate) fn write(
    change: &Change<'_>,
    section: Section,
    mut tidied: Vec<(&str, Option<String>)>,
) -> Result<()> {
    let mut values = values(change, section)?;
    tidied.retain(|(key, value)| values.get(*key) != value.as_ref());
    if tidied.is_empty() {
        return Ok(());
    }
    let keys: Vec<_> = tidied.iter().map(|(key, _)| *key).collect();
    for (key, value) in tidied {
        match value {
            Some(value) => values.insert(key.into(), value),
            None => values.remove(key),
        };
    }
    change.execute("REPLACE INTO settings VALUES (?, ?)", params![section, Json(&values)])?;
    change.record("settings.changed", &sql::word(&section), json!({ "keys": keys }))?;
    first_steps::note_tested(change, section, false)?;
    if section == Section::Retention {
        change.record("retention.changed", "retention", json!(values))?;
    }
    if section == Section::Review {
        change.record("thresholds.changed", "review", json!(review::Thresholds::in_force(change)?))?;
        review::reassess_undecided(change)?;
    }
    Ok(())
}

pub(crate) fn officer(workspace: &Workspace) -> Result<Option<String>> {
    Ok(workspace.read(|db| values(db, Section::General))?.remove("officer"))
}

/// What was set in a section, secrets included.
pub(crate) fn values(db: &Connection, section: Section) -> Result<BTreeMap<String, String>> {
    let stored = sql::first(db, "SELECT value FROM settings WHERE section = ?", [section], |row| row.get(0))?;
    Ok(stored.map(|Json(values)| values).unwrap_or_default())
}

/// Every secret that is set, so that an export can be kept clear of them.
pub(crate) fn secrets(db: &Connection) -> Result<Vec<String>> {
    let mut secrets = Vec::new();
    for section in Section::ALL {
        let mut values = values(db, section)?;
        let keys = section.keys().iter().filter(|(_, shape)| shape.is_secret());
        secrets.extend(keys.filter_map(|(key, _)| values.remove(*key)));
    }
    Ok(secrets)
}

fn unknown_key(section: Section, key: &str) -> Error {
    let known = section.keys().iter().map(|(key, _)| *key).collect::<Vec<_>>().join(", ");
    let section = sql::word(&section);
    error!(
        Input,
        "unknown_setting",
        "La sección {section} no tiene el ajuste «{key}». Sus ajustes son: {known}.",
        "The section {section} has no setting “{key}”. Its settings are: {known}."
    )
}
