use std::{io, net::SocketAddr, sync::Arc, time::Duration};

use serde::Serialize;
use tokio::{
    net::TcpListener,
    sync::{Notify, oneshot, watch},
    task::JoinHandle,
    time,
};
use ts_rs::TS;

use super::{BOUND_ADDRESS, answers_for, apply_interrupted, local_url, routes, usual_address};
use crate::{
    Error, Result, Workspace, relay,
    settings::{Section, Stored},
    state,
};

const RECHECK_EVERY: Duration = Duration::from_secs(1);
const DRAIN_TIMEOUT: Duration = Duration::from_secs(3);

/// Whether callbacks are being received.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, TS)]
#[serde(tag = "state", rename_all = "snake_case")]
pub enum Reception {
    /// This process has the port.
    Listening {
        /// Where.
        url: String,
    },
    /// Another Cotejo process on the same workspace has it, which serves as well.
    Shared {
        /// Where.
        url: String,
    },
    /// The port cannot be had, and the relay serves in its place.
    Relayed {
        /// The public URL.
        url: String,
    },
    /// Nothing is received.
    Failed {
        /// Why.
        problem: Error,
    },
}

/// Serves the callback routes and collects from the relay. It follows the settings, and takes the port over when another process lets it go.
pub struct Listener {
    reception: watch::Receiver<Reception>,
    returned: Arc<Notify>,
    stop: oneshot::Sender<()>,
    supervisor: JoinHandle<()>,
}

struct Server {
    configured: SocketAddr,
    url: String,
    stop: oneshot::Sender<()>,
    task: JoinHandle<io::Result<()>>,
}

impl Listener {
    /// Starts, and returns once the first attempt to bind has succeeded or failed.
    pub async fn start(workspace: &Workspace) -> Result<Self> {
        // What cannot be applied shows in the inbox, and must not keep new callbacks out.
        let _ = workspace.blocking(apply_interrupted).await;
        let (workspace, returned, mut server) = (workspace.clone(), Arc::new(Notify::new()), None);
        let (report, reception) = watch::channel(attend(&workspace, &returned, &mut server).await);
        let (stop, mut stopped) = oneshot::channel();
        let signal = returned.clone();
        let supervisor = tokio::spawn(async move {
            let attending = async {
                // Dropping the listener ends the wait too.
                while time::timeout(RECHECK_EVERY, &mut stopped).await.is_err() {
                    report.send_replace(attend(&workspace, &signal, &mut server).await);
                }
            };
            tokio::select! {
                () = attending => {}
                () = relay::keep_collecting(&workspace, &signal) => {}
            }
            if let Some(server) = server {
                server.drain().await;
            }
        });
        Ok(Self { reception, returned, stop, supervisor })
    }

    /// Whether callbacks are being received now.
    pub fn reception(&self) -> Reception {
        self.reception.borrow().clone()
    }

    /// Follows the reception as it changes.
    pub fn watch(&self) -> watch::Receiver<Reception> {
        self.reception.clone()
    }

    /// The address at which this or another process receives callbacks.
    pub fn url(&self) -> Result<String> {
        match self.reception() {
            Reception::Listening { url } | Reception::Shared { url } | Reception::Relayed { url } => Ok(url),
            Reception::Failed { problem } => Err(problem),
        }
    }

    /// Waits up to `patience` for the person's browser to have fetched the page that ends a flow.
    pub async fn await_browser(&self, patience: Duration) {
        if matches!(self.reception(), Reception::Listening { .. }) {
            let _ = time::timeout(patience, self.returned.notified()).await;
        }
    }

    /// Finishes the answers under way, and stops.
    pub async fn stop(self) {
        drop(self.stop);
        let _ = self.supervisor.await;
    }
}

/// Makes `server` match the settings.
async fn attend(workspace: &Workspace, returned: &Arc<Notify>, server: &mut Option<Server>) -> Reception {
    let attempt = async {
        let configured = Stored::load(workspace, Section::Callbacks)?
            .require("listen")?
            .parse()
            .map_err(Error::internal)?;
        if let Some(outdated) = server.take_if(|server| server.configured != configured) {
            outdated.drain().await;
        }
        if let Some(running) = server {
            return Ok(Reception::Listening { url: running.url.clone() });
        }
        let usual = usual_address(workspace, configured)?;
        let socket = match TcpListener::bind(usual).await {
            Ok(socket) => socket,
            Err(_) if answers_for(workspace, &local_url(usual)).await => {
                return Ok(Reception::Shared { url: local_url(usual) });
            }
            Err(_) => {
                TcpListener::bind(configured).await.map_err(|cause| cannot_listen(configured, &cause))?
            }
        };
        let running = server.insert(Server::start(workspace, configured, socket, returned.clone())?);
        Ok(Reception::Listening { url: running.url.clone() })
    };
    attempt.await.unwrap_or_else(|problem| match relay::in_use(workspace) {
        Ok(Some(relay)) => Reception::Relayed { url: relay.public_url },
        _ => Reception::Failed { problem },
    })
}

impl Server {
    fn start(
        workspace: &Workspace,
        configured: SocketAddr,
        socket: TcpListener,
        returned: Arc<Notify>,
    ) -> Result<Self> {
        let bound = socket.local_addr()?;
        workspace.bookkeep(|db| state::put(db, BOUND_ADDRESS, &bound))?;
        let (stop, stopped) = oneshot::channel::<()>();
        let serving =
            axum::serve(socket, routes::all(workspace.clone(), returned)).with_graceful_shutdown(async {
                let _ = stopped.await;
            });
        Ok(Self { configured, url: local_url(bound), stop, task: tokio::spawn(serving.into_future()) })
    }

    async fn drain(self) {
        drop(self.stop);
        let _ = time::timeout(DRAIN_TIMEOUT, self.task).await;
    }
}

fn cannot_listen(address: SocketAddr, cause: &io::Error) -> Error {
    let problem = if cause.kind() == io::ErrorKind::AddrInUse {
        error!(
            Input,
            "port_in_use",
            "Otro programa, u otro espacio de trabajo, ocupa {address}, y las respuestas no pueden llegar. Ciérrelo o \
             cambie la dirección de escucha en Ajustes.",
            "Another program, or another workspace, has {address}, so answers cannot arrive. Close it, or change the \
             listening address in Settings."
        )
    } else {
        error!(
            Input,
            "cannot_listen",
            "No se puede escuchar en {address} ({cause}). Cambie la dirección de escucha en Ajustes.",
            "Cotejo cannot listen on {address} ({cause}). Change the listening address in Settings."
        )
    };
    problem.at("listen")
}
