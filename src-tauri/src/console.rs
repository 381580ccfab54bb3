use std::sync::Arc;

use cotejo_core::{
    Error, Result, Secret, Workspace, batches::Plan, error, evidence::Pack, verify::Report,
    workspace::Locations,
};
use tauri::AppHandle;
use tokio::sync::Mutex;

use crate::{demo::Tour, grants::Grants, jobs::Jobs, session::Session};

/// How the program was asked to start.
#[derive(clap::Args)]
pub struct Start {
    /// Open the demo workspace
    #[arg(long = "demo")]
    pub is_in_demo: bool,
    /// Give a new demo its sample documents, and no cases
    #[arg(long = "bare-demo", env = "COTEJO_BARE_DEMO")]
    pub has_bare_demo: bool,
}

/// What the running program holds between commands.
pub struct Console {
    pub app: AppHandle,
    pub locations: Locations,
    pub grants: Grants,
    pub jobs: Jobs,
    pub start: Start,
    /// The evidence pack that files are being verified against.
    pub pack: Mutex<Option<Arc<Pack>>>,
    /// The latest offline verification, in case it is to be saved.
    pub report: Mutex<Option<Arc<Report>>>,
    /// The batch that is being previewed.
    pub plan: Mutex<Option<Arc<Plan>>>,
    /// The guided tour that is under way.
    pub tour: Mutex<Option<Tour>>,
    /// The key that set-up has shown, until the workspace is created with it.
    pub new_key: Mutex<Option<Secret>>,
    session: Mutex<Option<Arc<Session>>>,
}

impl Console {
    pub fn new(app: AppHandle, locations: Locations, start: Start) -> Self {
        Self {
            app,
            locations,
            start,
            grants: Grants::default(),
            jobs: Jobs::default(),
            pack: Mutex::default(),
            report: Mutex::default(),
            plan: Mutex::default(),
            tour: Mutex::default(),
            new_key: Mutex::default(),
            session: Mutex::default(),
        }
    }

    pub async fn session(&self) -> Result<Arc<Session>> {
        self.session.lock().await.clone().ok_or_else(|| {
            error!(
                Locked,
                "not_open",
                "No hay un espacio de trabajo abierto. Abra uno.",
                "No workspace is open. Open one."
            )
        })
    }

    pub async fn workspace(&self) -> Result<Workspace> {
        Ok(self.session().await?.workspace.clone())
    }

    /// Closes the open workspace, if there is one, for `next`.
    pub async fn switch_to(&self, next: Option<Session>) {
        self.jobs.cancel_all();
        (*self.pack.lock().await, *self.report.lock().await) = (None, None);
        (*self.plan.lock().await, *self.tour.lock().await) = (None, None);
        *self.session.lock().await = next.map(Session::watching).map(Arc::new);
    }

    /// Readies the open workspace for the exit of the process.
    pub fn halt(&self) {
        self.jobs.cancel_all();
        if let Some(session) = &*self.session.blocking_lock() {
            session.cancel_chores();
            session.workspace.halt();
        }
    }

    /// Only addresses that the core produced come here; the page cannot name one.
    pub fn open_in_browser(&self, url: &str) -> Result<()> {
        tauri_plugin_opener::open_url(url, None::<&str>).map_err(|cause| {
            error!(
                Input,
                "no_browser",
                "No se pudo abrir el navegador ({cause}). Elija un navegador predeterminado en el sistema.",
                "The browser could not be opened ({cause}). Choose a default browser in the system's settings."
            )
        })
    }
}

/// Runs work that blocks, such as a keychain call or a dialog, off the async threads.
pub async fn blocking<T: Send + 'static>(work: impl FnOnce() -> Result<T> + Send + 'static) -> Result<T> {
    tokio::task::spawn_blocking(work).await.map_err(Error::from)?
}
