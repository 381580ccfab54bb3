use std::{
    collections::HashMap,
    sync::{Mutex, MutexGuard, PoisonError},
};

use cotejo_core::Progress;
use serde::Deserialize;
use ts_rs::TS;

/// Long work that the page can watch and cancel.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Job {
    Import,
    Verify,
    PcpCheck,
    Export,
    Integrity,
    Backup,
    Restore,
    Plan,
    Batch,
}

/// The latest run of each job.
#[derive(Default)]
pub struct Jobs(Mutex<HashMap<Job, Progress>>);

impl Jobs {
    /// Starts a job afresh.
    pub fn begin(&self, job: Job) -> Progress {
        let progress = Progress::default();
        self.all().insert(job, progress.clone());
        progress
    }

    /// The job's latest run, unless that was cancelled.
    pub fn join(&self, job: Job) -> Progress {
        let latest = self.all().get(&job).filter(|progress| !progress.is_cancelled()).cloned();
        latest.unwrap_or_else(|| self.begin(job))
    }

    pub fn progress(&self, job: Job) -> Progress {
        self.all().get(&job).cloned().unwrap_or_default()
    }

    pub fn cancel_all(&self) {
        self.all().values().for_each(Progress::cancel);
    }

    fn all(&self) -> MutexGuard<'_, HashMap<Job, Progress>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
