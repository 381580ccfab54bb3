use cotejo_core::{
    Error, ErrorKind, Language, Result, Time, Workspace, diagnostics,
    first_steps::{self, Answer, FirstSteps},
    overview::{self, Overview},
    preferences::Preferences,
    settings::{self, Section},
    workspace::{self, Channel, KeyKeeper},
};
use serde::Serialize;
use ts_rs::TS;

use crate::{
    console::{Console, blocking},
    demo, dialogs,
    session::Session,
    window,
};

#[derive(Serialize, TS)]
pub struct Appearance {
    preferences: Preferences,
    system_language: Language,
    version: &'static str,
}

/// What the window shows.
#[derive(Serialize, TS)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Stage {
    /// The organisation has no workspace yet.
    Welcome,
    /// It has one, whose key the keychain did not give.
    Locked,
    Open {
        demo: bool,
        home: String,
    },
}

pub async fn appearance(console: &Console) -> Result<Appearance> {
    let preferences = Preferences::load(&console.locations.preferences);
    Ok(Appearance { preferences, system_language: Language::of_system(), version: env!("CARGO_PKG_VERSION") })
}

pub async fn save_preferences(console: &Console, preferences: Preferences) -> Result<()> {
    preferences.save(&console.locations.preferences)
}

pub async fn start(console: &Console) -> Result<Stage> {
    match console.workspace().await {
        Ok(workspace) => Ok(open_stage(&workspace)),
        Err(_) if console.start.is_in_demo => open_demo(console).await,
        Err(_) => open_organisation(console).await,
    }
}

pub async fn open_demo(console: &Console) -> Result<Stage> {
    enter(console, demo::start(console).await?).await
}

pub async fn reset_demo(console: &Console) -> Result<Stage> {
    console.switch_to(None).await;
    demo::remove(&console.locations).await?;
    open_demo(console).await
}

pub async fn open_organisation(console: &Console) -> Result<Stage> {
    let home = console.locations.workspace.clone();
    let closed = if Workspace::exists(&home) {
        match blocking(move || Workspace::open(&home, Channel::Window)).await {
            Ok(workspace) => return enter(console, Session::start(&console.app, workspace).await?).await,
            Err(problem) if problem.kind == ErrorKind::Locked => Stage::Locked,
            Err(problem) => return Err(problem),
        }
    } else {
        Stage::Welcome
    };
    console.switch_to(None).await;
    Ok(closed)
}

/// The same key until it is used, so that going back a step does not void a printed one.
pub async fn new_recovery_key(console: &Console) -> Result<String> {
    Ok(console.new_key.lock().await.get_or_insert_with(workspace::new_recovery_key).expose().into())
}

pub async fn print_page(console: &Console) -> Result<()> {
    window::main(&console.app).map_or(Ok(()), |window| window.print().map_err(Error::internal))
}

pub async fn create_workspace(console: &Console, officer: String, use_keychain: bool) -> Result<Stage> {
    let mut shown = console.new_key.lock().await;
    let (key, home) = (
        shown.clone().ok_or_else(|| Error::internal("no key was shown"))?,
        console.locations.workspace.clone(),
    );
    let workspace =
        blocking(move || Workspace::create(&home, &key, keeper(use_keychain), Channel::Window)).await?;
    *shown = None;
    // A name that is refused must not strand a workspace that now exists. Settings can take it later.
    let _ = settings::set(
        &workspace,
        Section::General,
        &[("officer".into(), officer.into())].into_iter().collect(),
    );
    enter(console, Session::start(&console.app, workspace).await?).await
}

pub async fn unlock(console: &Console, recovery_key: String, use_keychain: bool) -> Result<Stage> {
    let home = console.locations.workspace.clone();
    let workspace =
        blocking(move || Workspace::unlock(&home, &recovery_key, keeper(use_keychain), Channel::Window))
            .await?;
    enter(console, Session::start(&console.app, workspace).await?).await
}

pub async fn save_diagnostics(console: &Console) -> Result<Option<String>> {
    let (dialog, locations, workspace) =
        (dialogs::file(console), console.locations.clone(), console.workspace().await);
    let name = format!("cotejo-{}.json", Time::now().local_date());
    blocking(move || dialogs::save_as(dialog, &name, |path| diagnostics::save(&locations, workspace, path)))
        .await
}

pub async fn overview(console: &Console) -> Result<Overview> {
    console.workspace().await?.blocking(overview::overview).await
}

pub async fn first_steps(console: &Console) -> Result<Option<FirstSteps>> {
    console.workspace().await?.blocking(first_steps::show).await
}

pub async fn answer_first_steps(console: &Console, answer: Answer) -> Result<()> {
    console.workspace().await?.blocking(move |workspace| first_steps::answer(workspace, answer)).await
}

async fn enter(console: &Console, session: Session) -> Result<Stage> {
    let stage = open_stage(&session.workspace);
    console.switch_to(Some(session)).await;
    Ok(stage)
}

fn open_stage(workspace: &Workspace) -> Stage {
    Stage::Open { demo: workspace.is_demo(), home: workspace.home().display().to_string() }
}

fn keeper(use_keychain: bool) -> KeyKeeper {
    if use_keychain { KeyKeeper::Keychain } else { KeyKeeper::User }
}
