//! The demo: a workspace of its own, whose settings point at stand-ins inside this process.

use std::{
    fs,
    net::Ipv4Addr,
    path::{Path, PathBuf},
    time::Duration,
};

use cotejo_core::{
    Error, Progress, Result, Workspace, bmonkey, documents,
    settings::{self, Section},
    workspace::{Channel, Locations},
};
use cotejo_sandbox::{AgeticApi, IdgVersion, Options, Sandbox};
use serde_json::{Value, json};
use tauri::AppHandle;

use crate::{console::blocking, session::Session};

const LINK_LIFE: Duration = Duration::from_secs(48 * 60 * 60);
const CONTRACT: &[u8] = include_bytes!("../../assets/demo/contract.pdf");
const ARCHIVED: [(&str, &[u8]); 4] = [
    ("Actualización de datos.json", include_bytes!("../../assets/demo/form.json")),
    ("Acta del Comité 11-2026.pdf", include_bytes!("../../assets/demo/minutes.pdf")),
    ("Declaración de origen de fondos.pdf", include_bytes!("../../assets/demo/declaration.pdf")),
    ("Contrato de préstamo 2026-0147.pdf", CONTRACT),
];
const PHOTOS: [(&str, &[u8]); 2] = [
    ("Selfie de ejemplo.jpg", include_bytes!("../../assets/demo/people/ana-selfie.jpg")),
    ("Cédula de ejemplo.jpg", include_bytes!("../../assets/demo/people/ana-card.jpg")),
];

pub async fn start(app: &AppHandle, locations: &Locations) -> Result<Session> {
    let places = locations.clone();
    let workspace = blocking(move || open_or_create(&places)).await?;
    // Ports that the OS picks, so that the demo never takes the organisation's.
    set(&workspace, Section::Callbacks, &json!({ "listen": "127.0.0.1:0", "public_url": null }))?;
    let mut session = Session::start(app, workspace).await?;
    let callbacks = session.listener.url()?.parse().map_err(Error::internal)?;
    let options = Options {
        listen: (Ipv4Addr::LOCALHOST, 0).into(),
        callbacks,
        state: Some(locations.sandbox.clone()),
        link_life: LINK_LIFE,
    };
    session.sandbox = Some(Sandbox::start(options).await?);
    connect(&session)?;
    if let Some(sandbox) = &session.sandbox {
        bmonkey::describe_template(&session.workspace, &serde_json::from_value(sandbox.template())?)?;
    }
    Ok(session)
}

/// Points the settings at the stand-ins, for whichever version of each API is chosen.
pub fn connect(session: &Session) -> Result<()> {
    let (Some(sandbox), workspace) = (&session.sandbox, &session.workspace) else { return Ok(()) };
    let is_chosen = |section, key: &str, value: &str| {
        settings::show(workspace, section)
            .map(|shown| shown.values.get(key).is_some_and(|chosen| chosen == value))
    };
    let api = if is_chosen(Section::Agetic, "api", "v1")? { AgeticApi::V1 } else { AgeticApi::Aprobador };
    let version = if is_chosen(Section::Idg, "version", "1")? { IdgVersion::One } else { IdgVersion::Two };
    let settings = sandbox.settings(api, version);
    settings
        .as_object()
        .into_iter()
        .flatten()
        .try_for_each(|(section, values)| set(workspace, section.parse()?, values))
}

/// Writes files to try verification with: the archived ones, and a contract whose amount was changed.
pub fn write_samples(folder: &Path) -> Result<()> {
    fs::create_dir_all(folder)?;
    ARCHIVED.iter().try_for_each(|(name, bytes)| fs::write(folder.join(name), bytes))?;
    let mut tampered = CONTRACT.to_vec();
    let amount = tampered
        .windows(6)
        .position(|window| window == b"35.000")
        .ok_or_else(|| Error::internal("sample amount"))?;
    tampered[amount] = b'8';
    Ok(fs::write(folder.join("Contrato con otro monto.pdf"), tampered)?)
}

/// Writes a selfie and a card, and gives their paths in that order.
pub fn write_photos(folder: &Path) -> Result<Vec<PathBuf>> {
    fs::create_dir_all(folder)?;
    PHOTOS
        .iter()
        .map(|(name, bytes)| Ok(fs::write(folder.join(name), bytes).map(|()| folder.join(name))?))
        .collect()
}

/// Writes a table that every kind of batch can take, with two rows that a spreadsheet damaged.
pub fn write_table(folder: &Path) -> Result<PathBuf> {
    let path = folder.join("Clientes de ejemplo.csv");
    fs::create_dir_all(folder)?;
    Ok(fs::write(&path, include_bytes!("../../assets/demo/customers.csv")).map(|()| path)?)
}

fn open_or_create(locations: &Locations) -> Result<Workspace> {
    if Workspace::exists(&locations.demo) {
        return Workspace::open(&locations.demo, Channel::Window);
    }
    let workspace = Workspace::create_demo(&locations.demo, Channel::Window)?;
    write_samples(&locations.samples)?;
    documents::import(
        &workspace,
        &ARCHIVED.map(|(name, _)| locations.samples.join(name)),
        &Progress::default(),
    )?;
    Ok(workspace)
}

fn set(workspace: &Workspace, section: Section, values: &Value) -> Result<()> {
    settings::set(workspace, section, &values.as_object().cloned().unwrap_or_default()).map(drop)
}
