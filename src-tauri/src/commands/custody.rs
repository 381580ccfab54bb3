use cotejo_core::{
    Result,
    backup::{self, Outcome},
    retention::{self, Erasure, Plan, Target},
    workspace::Channel,
};
use serde::Serialize;
use ts_rs::TS;

use crate::{
    console::{Console, blocking},
    dialogs,
    jobs::Job,
};

const RESTORED_FOLDER: &str = "cotejo-restaurado";

#[derive(Serialize, TS)]
pub struct Restored {
    home: String,
    outcome: Outcome,
}

pub async fn backups(console: &Console) -> Result<backup::Standing> {
    console.workspace().await?.blocking(backup::standing).await
}

pub async fn back_up(console: &Console) -> Result<Option<Outcome>> {
    let (dialog, progress) = (dialogs::file(console), console.jobs.begin(Job::Backup));
    let save = move |workspace: &_| {
        dialogs::produce(dialog, &backup::file_name(workspace), |path| {
            backup::make(workspace, path, &progress)
        })
    };
    console.workspace().await?.blocking(save).await
}

/// Into a new folder under `folder`, or else as the organisation's workspace. It is left closed.
pub async fn restore(
    console: &Console,
    path: String,
    recovery_key: String,
    folder: Option<String>,
) -> Result<Restored> {
    let home = match folder {
        Some(folder) => console.grants.resolve_one(&folder)?.join(RESTORED_FOLDER),
        None => console.locations.workspace.clone(),
    };
    let (path, progress) = (console.grants.resolve_one(&path)?, console.jobs.begin(Job::Restore));
    blocking(move || {
        let outcome = backup::restore(&path, &home, &recovery_key, Channel::Window, &progress)?;
        Ok(Restored { home: home.display().to_string(), outcome })
    })
    .await
}

pub async fn retention(console: &Console) -> Result<retention::Standing> {
    console.workspace().await?.blocking(retention::standing).await
}

pub async fn set_hold(console: &Console, ids: Vec<String>, is_held: bool, reason: String) -> Result<()> {
    console
        .workspace()
        .await?
        .blocking(move |workspace| retention::set_hold(workspace, &ids, is_held, &reason).map(drop))
        .await
}

pub async fn plan_erasure(console: &Console, target: Target) -> Result<Plan> {
    console.workspace().await?.blocking(move |workspace| retention::plan(workspace, &target)).await
}

pub async fn erase(
    console: &Console,
    target: Target,
    reason: String,
    confirmation: String,
) -> Result<Erasure> {
    *console.report.lock().await = None;
    console
        .workspace()
        .await?
        .blocking(move |workspace| retention::erase(workspace, &target, &reason, &confirmation))
        .await
}
