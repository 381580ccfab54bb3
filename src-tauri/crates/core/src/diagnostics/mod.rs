//! What support needs to know about an installation. It holds names of settings, counts and error codes, and no value
//! that a person typed or a provider sent.

pub mod log;

use std::{collections::BTreeMap, env::consts, path::Path};

use serde_json::{Value, json};

use crate::{
    Error, Result, Time, Workspace, documents,
    overview::{self, Overview},
    settings::{self, Section},
    sheets, sql,
    workspace::Locations,
};

const SECTIONS: [&str; 11] = [
    "general",
    "review",
    "callbacks",
    "network",
    "backup",
    "retention",
    "agetic",
    "idg",
    "soyio",
    "bmonkey",
    "modo",
];
/// The only settings whose values are given. Each is one of a few fixed words.
const CHOICES: [&str; 3] = ["environment", "api", "version"];

/// Writes the report as JSON, replacing any file there. `workspace` is the open one, or why none is.
pub fn save(locations: &Locations, workspace: Result<Workspace>, destination: &Path) -> Result<()> {
    if let Ok(workspace) = &workspace {
        documents::outside(workspace, destination)?;
    }
    let report = json!({
        "version": env!("CARGO_PKG_VERSION"),
        "system": format!("{} {}", consts::OS, consts::ARCH),
        "created_at": Time::now(),
        "workspace": workspace.and_then(|workspace| describe(&workspace)).unwrap_or_else(|problem| json!({ "problem": problem.code })),
        "log": log::read(locations),
    });
    sheets::write(destination, &serde_json::to_vec_pretty(&report)?)
}

fn describe(workspace: &Workspace) -> Result<Value> {
    let Overview {
        documents, cases, relay, relay_warnings, deliveries, backups, integrity, providers, ..
    } = overview::overview(workspace)?;
    let codes = |problems: &[Error]| problems.iter().map(|problem| problem.code.clone()).collect::<Vec<_>>();
    let providers = providers.into_iter().map(|state| {
        let contact = state.contact.map(|contact| json!({ "at": contact.at, "problem": contact.problem.map(|problem| problem.code) }));
        json!({ "provider": state.provider, "is_set_up": state.is_set_up, "origin": state.origin, "last_contact": contact })
    });
    let by_state = "SELECT text_state, count(*) FROM documents GROUP BY 1";
    let (schema, texts) = workspace.read(|db| {
        Ok((
            sql::column::<u32>(db, "PRAGMA user_version", [])?.pop(),
            sql::all(db, by_state, [], |row| <(String, u32)>::try_from(row))?,
        ))
    })?;
    Ok(json!({
        "is_demo": workspace.is_demo(),
        "schema": schema,
        "documents": documents,
        "texts": BTreeMap::from_iter(texts),
        "cases": cases,
        "deliveries": deliveries,
        "providers": providers.collect::<Vec<_>>(),
        "relay": relay.map(|_| json!({ "warnings": codes(&relay_warnings) })),
        "last_backup_at": backups.last.map(|backup| backup.created_at),
        "integrity": integrity.map(|check| json!({ "at": check.at, "intact": check.intact, "problems": codes(&check.problems) })),
        "settings": SECTIONS.into_iter().map(|name| Ok((name, set_in(workspace, name.parse()?)?))).collect::<Result<BTreeMap<_, _>>>()?,
    }))
}

fn set_in(workspace: &Workspace, section: Section) -> Result<BTreeMap<String, String>> {
    let values = workspace.read(|db| settings::values(db, section))?;
    Ok(values
        .into_iter()
        .map(|(key, value)| if CHOICES.contains(&key.as_str()) { (key, value) } else { (key, "set".into()) })
        .collect())
}
