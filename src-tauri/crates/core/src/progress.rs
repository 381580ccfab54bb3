use std::sync::{
    Arc, Mutex, MutexGuard, PoisonError,
    atomic::{AtomicBool, Ordering},
};

use serde::Serialize;
use ts_rs::TS;

/// Lets one thread watch, and cancel, long work that another is doing.
#[derive(Debug, Clone, Default)]
pub struct Progress {
    advance: Arc<Mutex<Advance>>,
    cancelled: Arc<AtomicBool>,
}

/// How far the current stage of the work has come.
#[derive(Debug, Clone, Copy, Default, Serialize, TS)]
pub struct Advance {
    /// Files finished.
    pub files: u64,
    /// Files in all; zero while they are being counted.
    pub total_files: u64,
    /// Bytes read.
    pub bytes: u64,
    /// Bytes in all; zero if the stage is not measured in bytes.
    pub total_bytes: u64,
}

impl Progress {
    /// The figures now.
    pub fn advance(&self) -> Advance {
        *self.figures()
    }

    /// Asks the work to stop. What it has finished is kept and reported.
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// Whether the work was asked to stop.
    pub fn is_cancelled(&self) -> bool {
        self.cancelled.load(Ordering::Relaxed)
    }

    /// For work that stops with this, and is not counted in it.
    pub(crate) fn unmeasured(&self) -> Self {
        Self { advance: Arc::default(), cancelled: self.cancelled.clone() }
    }

    pub(crate) fn begin(&self, total_files: usize, total_bytes: u64) {
        *self.figures() = Advance { total_files: total_files as u64, total_bytes, ..Advance::default() };
    }

    pub(crate) fn add_bytes(&self, bytes: usize) {
        self.figures().bytes += bytes as u64;
    }

    pub(crate) fn add_file(&self) {
        self.figures().files += 1;
    }

    fn figures(&self) -> MutexGuard<'_, Advance> {
        self.advance.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl cotejo_vault::Watcher for Progress {
    fn begin(&self, files: usize) {
        Self::begin(self, files, 0);
    }

    fn step(&self) -> bool {
        self.add_file();
        !self.is_cancelled()
    }
}
