//! An open workspace, with what runs in the background for as long as it is open.

use std::{
    sync::{Arc, Mutex, MutexGuard, PoisonError},
    time::Duration,
};

use cotejo_core::{
    Progress, Result, Workspace, catch_up, documents, error,
    inbox::{Listener, Reception},
    upkeep,
};
use cotejo_sandbox::Sandbox;
use tauri::AppHandle;
use tokio::{task::JoinSet, time};

use crate::{
    notifications,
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

/// What hears from providers and asks them. The demo stops it, to show a closed laptop.
#[derive(Default)]
pub struct Presence(Mutex<Option<(Listener, JoinSet<()>)>>);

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
        self.presence.running().take();
    }
}

impl Presence {
    pub fn reception(&self) -> Reception {
        self.running()
            .as_ref()
            .map_or_else(|| Reception::Failed { problem: away() }, |(listener, _)| listener.reception())
    }

    /// The address at which callbacks are received.
    pub fn url(&self) -> Result<String> {
        self.running().as_ref().ok_or_else(away)?.0.url()
    }

    pub fn is_away(&self) -> bool {
        self.running().is_none()
    }

    /// Closes the port and asks nobody, as a laptop that is shut.
    pub async fn leave(&self) {
        let listener = self.running().take().map(|(listener, _)| listener);
        if let Some(listener) = listener {
            listener.stop().await;
        }
    }

    pub async fn come_back(&self, workspace: &Workspace) -> Result<()> {
        if self.is_away() {
            self.listen(workspace).await?;
            self.catch_up(workspace);
        }
        Ok(())
    }

    async fn listen(&self, workspace: &Workspace) -> Result<()> {
        let listener = Listener::start(workspace).await?;
        *self.running() = Some((listener, JoinSet::new()));
        Ok(())
    }

    fn catch_up(&self, workspace: &Workspace) {
        if let Some((_, tasks)) = &mut *self.running() {
            tasks.spawn(catch_up::watch(workspace.clone()));
        }
    }

    fn running(&self) -> MutexGuard<'_, Option<(Listener, JoinSet<()>)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn away() -> cotejo_core::Error {
    error!(
        Input,
        "laptop_closed",
        "El recorrido simula un portátil cerrado. Termínelo para seguir.",
        "The tour is simulating a closed laptop. Finish it to go on."
    )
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
