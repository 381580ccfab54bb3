//! One encrypted file that holds a whole workspace, and brings it back on any machine.

mod schedule;

use std::path::Path;

use cotejo_vault::{Backup, Copied, WorkspaceKey};
pub use schedule::{Standing, file_name, standing};
pub(crate) use schedule::{default_settings, forget_files, make_if_due};
use serde::{Deserialize, Serialize};
use serde_json::json;
use ts_rs::TS;

use crate::{
    Error, Progress, Result, Time, Workspace, audit,
    documents::{self, walk},
    workspace::{Channel, KeyKeeper},
};

const MAX_PROBLEMS: usize = 1000;

/// A backup that was written or restored, and read through.
#[derive(Debug, Clone, Serialize, Deserialize, TS)]
#[ts(rename = "BackupOutcome")]
pub struct Outcome {
    /// The backup's file.
    pub path: String,
    /// When the backup was made.
    pub created_at: Time,
    /// Its size in bytes.
    pub size: u64,
    /// How many documents and photographs in it are whole.
    pub files: u64,
    /// The digests of those that are not.
    pub damaged: Vec<String>,
    /// The first 1,000 of those by name, each with its next step.
    pub problems: Vec<Error>,
}

/// Writes a backup to `destination` and reads it back. A file there is replaced only if that succeeds.
pub fn make(workspace: &Workspace, destination: &Path, progress: &Progress) -> Result<Outcome> {
    let outcome = write(workspace, destination, progress)?;
    workspace.change(|change| schedule::record(change, &outcome)).map(|()| outcome)
}

/// Makes the workspace in a backup anew in `home`, which must hold none.
pub fn restore(
    backup: &Path,
    home: &Path,
    recovery_key: &str,
    channel: Channel,
    progress: &Progress,
) -> Result<Outcome> {
    cotejo_vault::Vault::ensure_vacant(home)?;
    let key: WorkspaceKey = recovery_key.parse()?;
    let copied = Backup::read(walk::open(backup)?, key).map_err(unopened)?.restore(
        home,
        &channel.actor(),
        Time::now().0,
        progress,
    )?;
    let workspace = Workspace::unlock(home, recovery_key, KeyKeeper::User, channel)?;
    let outcome = describe(&workspace, backup, copied)?;
    workspace.bookkeep(|db| schedule::note_restored(db, &outcome))?;
    Ok(outcome)
}

fn write(workspace: &Workspace, destination: &Path, progress: &Progress) -> Result<Outcome> {
    let (destination, _kept) = (documents::outside(workspace, destination)?, workspace.keep_files()?);
    let copied = workspace.vault().back_up(&destination, Time::now().0, audit::stored_files, progress)?;
    describe(workspace, &destination, copied)
}

fn unopened(cause: cotejo_vault::Error) -> Error {
    match cause {
        cotejo_vault::Error::WrongKey => error!(
            Locked,
            "wrong_key",
            "Esa clave no abre este respaldo: es de otro espacio de trabajo, o el comienzo del archivo está dañado. Pruebe otra clave u otra copia.",
            "That key does not open this backup: it is another workspace's, or the start of the file is damaged. Try another key or another copy."
        ),
        other => other.into(),
    }
}

fn describe(
    workspace: &Workspace,
    path: &Path,
    Copied { created_at, files, damaged }: Copied,
) -> Result<Outcome> {
    let named = damaged.iter().take(MAX_PROBLEMS);
    Ok(Outcome {
        problems: workspace.read(|db| named.map(|sha256| audit::damaged_file(db, sha256)).collect())?,
        path: path.display().to_string(),
        created_at: Time(created_at),
        size: path.metadata()?.len(),
        files,
        damaged,
    })
}

impl Outcome {
    fn figures(&self) -> serde_json::Value {
        json!({ "size": self.size, "files": self.files, "damaged": self.damaged.len() })
    }
}
