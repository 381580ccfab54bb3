//! The demo: a workspace of its own, whose settings point at stand-ins inside this process.

mod samples;
mod script;
mod seed;
mod tour;

use std::{fs, io, net::Ipv4Addr, time::Duration};

use cotejo_core::{
    Error, Progress, Result, Workspace, bmonkey, documents,
    settings::{self, Section},
    workspace::{Channel, Locations},
};
use cotejo_sandbox::{AgeticApi, IdgVersion, Options, Sandbox};
pub use samples::{write_photos, write_samples, write_table};
pub use script::{Ending, endings};
use serde_json::{Value, json};
pub use tour::{Scene, Tour, sandbox};

use crate::{
    console::{Console, blocking},
    session::Session,
};

const LINK_LIFE: Duration = Duration::from_secs(48 * 60 * 60);
/// Windows deletes no file that a task of the closed session still has open.
const REMOVAL_TRIES: u32 = 50;

pub async fn start(console: &Console) -> Result<Session> {
    let (locations, is_new) = (&console.locations, !Workspace::exists(&console.locations.demo));
    let places = locations.clone();
    let workspace =
        blocking(
            move || if is_new { create(&places) } else { Workspace::open(&places.demo, Channel::Window) },
        )
        .await?;
    // Ports that the OS picks, so that the demo never takes the organisation's.
    set(&workspace, Section::Callbacks, &json!({ "listen": "127.0.0.1:0", "public_url": null }))?;
    let mut session = Session::start(&console.app, workspace).await?;
    let options = Options {
        listen: (Ipv4Addr::LOCALHOST, 0).into(),
        callbacks: session.presence.url()?.parse().map_err(Error::internal)?,
        state: Some(locations.sandbox.clone()),
        link_life: LINK_LIFE,
    };
    let sandbox = Sandbox::start(options).await?;
    let template = serde_json::from_value(sandbox.template())?;
    session.sandbox = Some(sandbox);
    connect(&session)?;
    bmonkey::describe_template(&session.workspace, &template)?;
    if is_new && !console.start.has_bare_demo {
        seed::fill(&session, &locations.samples).await?;
    }
    Ok(session)
}

/// Deletes the demo workspace and its stand-ins' ledgers. It must be closed.
pub async fn remove(locations: &Locations) -> Result<()> {
    // Whatever `--home` says, nothing real is ever deleted.
    if Workspace::holds_real_data(&locations.demo) {
        return Err(Error::internal("the demo's folder holds an organisation's workspace"));
    }
    for folder in [&locations.sandbox, &locations.demo] {
        for turn in 1.. {
            match fs::remove_dir_all(folder) {
                Err(cause) if cause.kind() == io::ErrorKind::NotFound => break,
                Err(_) if turn < REMOVAL_TRIES => tokio::time::sleep(Duration::from_millis(100)).await,
                outcome => {
                    outcome?;
                    break;
                }
            }
        }
    }
    Ok(())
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

fn create(locations: &Locations) -> Result<Workspace> {
    let workspace = Workspace::create_demo(&locations.demo, Channel::Window)?;
    write_samples(&locations.samples)?;
    documents::import(
        &workspace,
        &samples::ARCHIVED.map(|(name, _)| locations.samples.join(name)),
        &Progress::default(),
    )?;
    Ok(workspace)
}

fn set(workspace: &Workspace, section: Section, values: &Value) -> Result<()> {
    settings::set(workspace, section, &values.as_object().cloned().unwrap_or_default()).map(drop)
}
