//! An open workspace, with what runs in the background for as long as it is open.

use std::{sync::Arc, time::Duration};

use cotejo_core::{Progress, Result, Workspace, documents, upkeep};
use cotejo_sandbox::Sandbox;
use tauri::AppHandle;
use tokio::{task::JoinSet, time};

use crate::{
    notifications,
    presence::Presence,
    window::{self, Signal},
};

const WATCH_EVERY: Duration = Duration::from_millis(300);
const INDEX_EVERY: Duration = Duration::from_secs(1);

pub struct Session {
    pub workspace: Workspace,
    /// The demo's stand-in providers.
    pub sandbox: Option<Sandbox>,
    pub presence: Arc<Presence>,
    app: AppHandle,
    indexing: Progress,
    upkeep: Progress,
    background: JoinSet<()>,
}

impl Session {
    pub async fn start(app: &AppHandle, workspace: Workspace) -> Result<Self> {
        let (presence, indexing, mut background) =
            (Arc::new(Presence::default()), Progress::default(), JoinSet::new());
        presence.listen(&workspace).await?;
        background.spawn(announce_changes(app.clone(), workspace.clone(), presence.clone()));
        background.spawn(keep_indexing(workspace.clone(), indexing.clone()));
        Ok(Self {
            workspace,
            sandbox: None,
            presence,
            app: app.clone(),
            indexing,
            upkeep: Progress::default(),
            background,
        })
    }

    /// Starts asking providers and looking after the archive. It comes last, since the demo's addresses change at each start.
    pub fn watching(mut self) -> Self {
        self.presence.catch_up(&self.workspace);
        self.background.spawn(notifications::announce_results(self.app.clone(), self.workspace.clone()));
        self.background.spawn(upkeep::watch(self.workspace.clone(), self.upkeep.clone()));
        self
    }

    /// Stops the long work in the background.
    pub fn cancel_chores(&self) {
        self.indexing.cancel();
        self.upkeep.cancel();
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        self.cancel_chores();
        self.presence.stop();
    }
}

/// Polling sees the command line's writes too, which no in-process event would.
async fn announce_changes(app: AppHandle, workspace: Workspace, presence: Arc<Presence>) {
    let mut seen = None;
    loop {
        let revision = workspace.blocking(Workspace::revision).await.ok();
        let now = Some((revision, presence.reception()));
        if now != seen {
            seen = now;
            window::signal(&app, Signal::Changed);
        }
        time::sleep(WATCH_EVERY).await;
    }
}

async fn keep_indexing(workspace: Workspace, progress: Progress) {
    let mut indexed_at = None;
    loop {
        let revision = workspace.blocking(Workspace::revision).await.ok();
        if revision != indexed_at {
            indexed_at = revision;
            let progress = progress.clone();
            // What fails stays pending, is shown as such, and is tried again after the next change.
            let _ = workspace.blocking(move |workspace| documents::index_pending(workspace, &progress)).await;
        }
        time::sleep(INDEX_EVERY).await;
    }
}
