//! Backups that make themselves, and how things stand.

use std::{
    fs,
    path::{Path, PathBuf},
};

use cotejo_vault::Change;
use jiff::SignedDuration;
use rusqlite::Connection;
use serde::{Deserialize, Serialize};
use serde_json::json;
use ts_rs::TS;

use super::Outcome;
use crate::{
    Contact, Error, Progress, Result, Time, Workspace, audit,
    settings::{Section, Stored},
    state,
};

const STATE: &str = "backup";
const ENDING: &str = ".tar.age";
const RETRY_AFTER: SignedDuration = SignedDuration::from_hours(1);
/// So that a daily backup does not slip later each day until it misses the working hours.
const SLACK: SignedDuration = SignedDuration::from_hours(4);
const OVERDUE_AFTER: SignedDuration = SignedDuration::from_hours(7 * 24);

/// How backups stand.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "BackupStanding")]
pub struct Standing {
    /// The latest backup, scheduled or not.
    pub last: Option<Outcome>,
    /// Why the latest scheduled one failed, if it did.
    pub failure: Option<Contact>,
    /// When the next scheduled one is due, if a folder is set.
    pub next_at: Option<Time>,
    /// Whether there are records and no backup, or none for a week longer than the schedule allows.
    pub is_overdue: bool,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct History {
    last: Option<Outcome>,
    /// The latest scheduled try, and the folder that it was for.
    tried: Option<(PathBuf, Contact)>,
    /// What the schedule wrote and has not deleted, oldest first. It deletes nothing else.
    written: Vec<PathBuf>,
}

struct Schedule {
    folder: PathBuf,
    every: SignedDuration,
    copies: usize,
}

pub(crate) fn default_settings() -> Vec<(&'static str, String)> {
    vec![("every_days", "1".into()), ("copies", "7".into())]
}

/// How backups stand.
pub fn standing(workspace: &Workspace) -> Result<Standing> {
    let (schedule, history) = (Schedule::load(workspace)?, workspace.read(History::load)?);
    let records = "SELECT EXISTS (SELECT 1 FROM cases) OR EXISTS (SELECT 1 FROM documents)";
    let has_records: bool = workspace.read(|db| Ok(db.query_row(records, [], |row| row.get(0))?))?;
    let stale =
        Time::ago(OVERDUE_AFTER + schedule.as_ref().map_or(SignedDuration::ZERO, |schedule| schedule.every));
    let tried = schedule.as_ref().and_then(|schedule| schedule.tried(&history));
    Ok(Standing {
        failure: tried.filter(|tried| tried.problem.is_some()).cloned(),
        next_at: schedule.as_ref().map(|schedule| schedule.next_at(&history)),
        is_overdue: has_records && history.last.as_ref().is_none_or(|last| last.created_at < stale),
        last: history.last,
    })
}

/// A name for a backup made now, which no other workspace's shares.
pub fn file_name(workspace: &Workspace) -> String {
    let (id, mark) = (workspace.vault().manifest().id(), if workspace.is_demo() { "demo-" } else { "" });
    let now = Time::now().0.strftime("%Y-%m-%dT%H%M%SZ");
    format!("cotejo-{mark}{}-{now}{ENDING}", id.get(..8).unwrap_or(id))
}

/// A failure to write is kept to be shown, and tried again in an hour.
pub(crate) fn make_if_due(workspace: &Workspace, progress: &Progress) -> Result<()> {
    let Some(schedule) = Schedule::load(workspace)? else { return Ok(()) };
    if schedule.next_at(&workspace.read(History::load)?) > Time::now() {
        return Ok(());
    }
    let path = schedule.folder.join(file_name(workspace));
    let made = match super::write(workspace, &path, progress) {
        Err(_) if progress.is_cancelled() => return Ok(()),
        Err(_) if !schedule.folder.is_dir() => Err(folder_gone(&schedule.folder)),
        made => made,
    };
    let tried =
        Some((schedule.folder.clone(), Contact { at: Time::now(), problem: made.as_ref().err().cloned() }));
    let Ok(outcome) = made else {
        return workspace.bookkeep(|db| state::put(db, STATE, &History { tried, ..History::load(db)? }));
    };
    workspace.change_by_clock(|change| {
        record(change, &outcome)?;
        let mut history = History { tried, ..History::load(change)? };
        history.written.retain(|earlier| earlier.parent() == Some(&schedule.folder) && earlier.exists());
        history.written.push(path);
        // An older backup may have the only whole copy of a damaged file.
        while history.written.len() > schedule.copies && outcome.damaged.is_empty() {
            let oldest = history.written.remove(0);
            if fs::remove_file(&oldest).is_ok() {
                change.record(
                    "backup.removed",
                    &oldest.file_name().unwrap_or_default().to_string_lossy(),
                    json!({}),
                )?;
            }
        }
        state::put(change, STATE, &history)
    })
}

pub(super) fn record(change: &Change<'_>, outcome: &Outcome) -> Result<()> {
    state::put(change, STATE, &History { last: Some(outcome.clone()), ..History::load(change)? })?;
    Ok(change.record("backup.made", "backup", outcome.figures())?)
}

/// A restored workspace must not delete the backups of the one that it came from.
pub(super) fn note_restored(db: &Connection, outcome: &Outcome) -> Result<()> {
    state::put(db, STATE, &History { last: Some(outcome.clone()), ..History::default() })
}

/// An erased file's name must not linger in the latest backup's findings.
pub(crate) fn forget_files(db: &Connection, digests: &[String]) -> Result<()> {
    let mut history = History::load(db)?;
    let Some(last) = &mut history.last else { return Ok(()) };
    last.problems.retain(|problem| !audit::is_about_any(problem, digests));
    last.damaged.retain(|sha256| !digests.contains(sha256));
    state::put(db, STATE, &history)
}

impl History {
    fn load(db: &Connection) -> Result<Self> {
        Ok(state::get(db, STATE)?.unwrap_or_default())
    }
}

impl Schedule {
    fn load(workspace: &Workspace) -> Result<Option<Self>> {
        let stored = Stored::load(workspace, Section::Backup)?;
        let Some(folder) = stored.get("folder") else { return Ok(None) };
        let number = |key| stored.require(key)?.parse::<u16>().map_err(Error::internal);
        let every = SignedDuration::from_hours(24 * i64::from(number("every_days")?));
        Ok(Some(Self { folder: folder.into(), every, copies: number("copies")?.into() }))
    }

    fn tried<'a>(&self, history: &'a History) -> Option<&'a Contact> {
        history.tried.as_ref().filter(|(folder, _)| *folder == self.folder).map(|(_, tried)| tried)
    }

    /// A try that lies in the future was timed by a wrong clock, and does not count.
    fn next_at(&self, history: &History) -> Time {
        match self.tried(history).filter(|tried| tried.at <= Time::now()) {
            Some(Contact { at, problem: None }) => Time(at.0 + (self.every - SLACK)),
            Some(Contact { at, .. }) => Time(at.0 + RETRY_AFTER),
            None => Time::now(),
        }
    }
}

fn folder_gone(folder: &Path) -> Error {
    let folder = folder.display();
    error!(
        Storage,
        "backup_folder_missing",
        "No se encuentra la carpeta de respaldos «{folder}». Conecte esa unidad, o elija otra carpeta.",
        "The backup folder “{folder}” cannot be found. Connect that drive, or choose another folder."
    )
}
