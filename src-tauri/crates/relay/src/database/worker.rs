//! A thread that owns one connection. Whatever queued up while it was busy shares the next commit, so the
//! number of durable writes a second is not bound by the disk's flushes.

use std::{iter, sync::mpsc, thread};

use tokio::sync::oneshot;

use super::{Access, Connection, Sql};
use crate::{Error, Result};

const MAX_JOBS_PER_COMMIT: usize = 128;

type Work = Box<dyn FnOnce(&mut dyn Sql) -> Result<()> + Send>;
type Connected = Result<Box<dyn Connection>>;

pub(super) struct Worker(mpsc::Sender<(Work, oneshot::Sender<Result<()>>)>);

impl Worker {
    pub fn start(access: Access, connect: impl Fn() -> Connected + Send + 'static) -> Self {
        let (worker, queue) = mpsc::channel::<(Work, oneshot::Sender<Result<()>>)>();
        thread::spawn(move || {
            let mut kept = None;
            while let Ok(first) = queue.recv() {
                let (works, waiters): (Vec<_>, Vec<_>) =
                    iter::once(first).chain(queue.try_iter()).take(MAX_JOBS_PER_COMMIT).unzip();
                // After a failure the connection is dropped, which rolls its transaction back.
                let outcome = begin(kept.take(), access, &connect).and_then(|mut connection| {
                    works.into_iter().try_for_each(|work| work(&mut *connection))?;
                    connection.script("COMMIT").map(|()| kept = Some(connection))
                });
                waiters.into_iter().for_each(|waiter| _ = waiter.send(outcome.clone()));
            }
        });
        Self(worker)
    }

    pub async fn run<T: Send + 'static>(
        &self,
        work: impl FnOnce(&mut dyn Sql) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let ((give, value), (tell, committed)) = (oneshot::channel(), oneshot::channel());
        self.0
            .send((Box::new(|db| work(db).map(|value| _ = give.send(value))), tell))
            .map_err(Error::internal)?;
        committed.await.map_err(Error::internal)??;
        value.await.map_err(Error::internal)
    }
}

/// A kept connection may have died while idle, and that must not cost a delivery.
fn begin(kept: Option<Box<dyn Connection>>, access: Access, connect: &impl Fn() -> Connected) -> Connected {
    let begun = |mut connection: Box<dyn Connection>| connection.begin(access).map(|()| connection);
    kept.and_then(|kept| begun(kept).ok()).map_or_else(|| begun(connect()?), Ok)
}
