use std::sync::{Mutex, MutexGuard, PoisonError};

use cotejo_core::{
    Result, Workspace, catch_up, error,
    inbox::{Listener, Reception},
};
use tokio::task::JoinSet;

/// What hears from providers and asks them. The demo stops it, to show a closed laptop.
#[derive(Default)]
pub struct Presence(Mutex<Option<(Listener, JoinSet<()>)>>);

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

    /// As [`Self::leave`], without waiting for the port to close.
    pub fn stop(&self) {
        self.running().take();
    }

    pub async fn listen(&self, workspace: &Workspace) -> Result<()> {
        let listener = Listener::start(workspace).await?;
        *self.running() = Some((listener, JoinSet::new()));
        Ok(())
    }

    pub fn catch_up(&self, workspace: &Workspace) {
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
