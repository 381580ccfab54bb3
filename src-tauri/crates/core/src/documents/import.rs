//! Archives files and folders, many at a time.

use std::{
    path::{Path, PathBuf},
    thread,
};

use rayon::{ThreadPoolBuilder, prelude::*};
use serde::Serialize;
use ts_rs::TS;

use super::{
    Document, archive, intake,
    walk::{self, Found},
};
use crate::{Error, ErrorKind, Progress, Result, Text, Workspace};

/// A run of files shares one transaction and one flush of each folder.
const RUN_FILES: usize = 512;
const RUN_BYTES: u64 = 128 * 1024 * 1024;
/// Threads wait for the disk much of the time, so two share a core. More would starve the window.
const THREADS_PER_CORE: usize = 2;
const MAX_THREADS: usize = 8;

/// What became of a file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Outcome {
    /// It is new to the archive.
    Added,
    /// The same bytes were already there.
    Duplicate,
    /// It was not archived.
    Refused,
}

/// One file of an import.
#[derive(Debug, Clone, Serialize, TS)]
pub struct ImportedFile {
    /// As it was given.
    pub path: String,
    /// What became of it.
    pub outcome: Outcome,
    /// Absent if it was refused.
    pub sha256: Option<String>,
    /// Why it was refused.
    pub reason: Option<Text>,
    /// The code of that reason.
    pub reason_code: Option<String>,
    /// Why its text cannot be searched, once indexing has tried.
    pub not_searchable: Option<Text>,
}

/// The result of an import.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Imported {
    /// Every file that was reached.
    pub files: Vec<ImportedFile>,
    /// System files and folders that were passed over.
    pub ignored: Vec<String>,
    /// Whether it was stopped before the end.
    pub cancelled: bool,
}

/// Archives files and folders. One refusal stops nothing, and what was read before a cancellation is kept.
pub fn import(workspace: &Workspace, paths: &[PathBuf], progress: &Progress) -> Result<Imported> {
    let walk = walk::list(Some(workspace.home()), paths, progress)?;
    let threads = MAX_THREADS.min(THREADS_PER_CORE * thread::available_parallelism().map_or(1, usize::from));
    let pool = ThreadPoolBuilder::new().num_threads(threads).build().map_err(Error::internal)?;
    let mut files = Vec::new();
    for run in walk::runs(&walk.files, RUN_FILES, RUN_BYTES, Found::bytes) {
        if progress.is_cancelled() {
            break;
        }
        let outcomes = pool.install(|| archive_together(workspace, run, progress)).unwrap_or_else(|_| {
            // As the disk fills, one at a time saves those that fit and names those that do not.
            let alone = |found: &Found| archive(workspace, &found.path, &progress.unmeasured());
            run.iter().map(|found| found.size.clone().and_then(|_| alone(found))).collect()
        });
        let reached = run
            .iter()
            .zip(outcomes)
            .filter(|(_, outcome)| !outcome.as_ref().is_err_and(Error::is_cancellation));
        files.extend(reached.map(|(found, outcome)| describe(found, outcome)));
    }
    Ok(Imported { files, ignored: walk.ignored, cancelled: progress.is_cancelled() })
}

/// Archives one file, or fails with the reason it is refused.
pub fn archive_one(workspace: &Workspace, path: &Path) -> Result<Document> {
    let (_, sha256) = archive(workspace, path, &Progress::default())?;
    super::find(workspace, &sha256)
}

/// Each file's outcome and SHA-256, or its refusal. It fails as a whole if the workspace's own storage does.
fn archive_together(
    workspace: &Workspace,
    run: &[Found],
    progress: &Progress,
) -> Result<Vec<Result<(Outcome, String)>>> {
    let _kept = workspace.keep_files()?;
    let stage = |found: &Found| {
        let staged = found.size.clone().and_then(|_| intake::stage(workspace, &found.path, progress));
        progress.add_file();
        match staged {
            Err(problem) if problem.kind == ErrorKind::Storage => Err(problem),
            staged => Ok(staged),
        }
    };
    let mut accepted = Vec::new();
    let staged = run.par_iter().map(stage).collect::<Result<Vec<_>>>()?;
    let refusals: Vec<_> = staged.into_iter().map(|staged| staged.map(|file| accepted.push(file))).collect();
    let mut committed = intake::commit(workspace, accepted)?.into_iter();
    Ok(refusals.into_iter().filter_map(|refusal| refusal.map(|()| committed.next()).transpose()).collect())
}

fn describe(found: &Found, outcome: Result<(Outcome, String)>) -> ImportedFile {
    let (outcome, sha256, refusal) = match outcome {
        Ok((outcome, sha256)) => (outcome, Some(sha256), None),
        Err(refusal) => (Outcome::Refused, None, Some((refusal.code, refusal.message))),
    };
    let (path, (reason_code, reason)) = (found.path.display().to_string(), refusal.unzip());
    ImportedFile { path, outcome, sha256, reason, reason_code, not_searchable: None }
}
