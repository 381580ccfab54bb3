//! Checks that the audit log, the records that it names and the stored files are as they were written.

use cotejo_vault::ChainFault;
use rayon::prelude::*;
use rusqlite::Connection;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{findings, records};
use crate::{Error, Progress, Result, Time, Workspace, evidence::Pack, sql, state};

const LAST_CHECK: &str = "audit.last_check";
const MAX_PROBLEMS: usize = 1000;

/// What the check found.
#[derive(Debug, Clone, Serialize, Deserialize, TS)]
pub struct Integrity {
    /// Whether it ran to the end and found nothing.
    pub intact: bool,
    /// When it ran.
    pub at: Time,
    /// How many audit entries there are.
    pub entries: u64,
    /// How many signed checkpoints were compared with them.
    pub checkpoints: u64,
    /// How many files were read through.
    pub files: u64,
    /// Each finding, with its next step. At most 1,000.
    pub problems: Vec<Error>,
}

/// Recomputes the audit chain, and reads every stored file and provider message. The checkpoint in `earlier`,
/// a pack of this workspace, must be in the chain too. A chain that is sound gets a new checkpoint.
pub fn verify(workspace: &Workspace, earlier: Option<&Pack>, progress: &Progress) -> Result<Integrity> {
    let (vault, at, _kept) = (workspace.vault(), Time::now(), workspace.keep_files()?);
    if !is_database_sound(workspace)? {
        let found = Integrity {
            intact: false,
            at,
            entries: 0,
            checkpoints: 0,
            files: 0,
            problems: vec![Error::database_damaged()],
        };
        // The damage may be in the very place where this is noted.
        let _ = workspace.bookkeep(|db| state::put(db, LAST_CHECK, &found));
        return Ok(found);
    }
    let key = vault.signer()?.public_key().clone();
    let outside = earlier
        .map(|pack| pack.checkpoint()?.position(&key).ok_or_else(findings::foreign_pack))
        .transpose()?;
    let mut chain = vault.verify_chain()?;
    let (stored, lost) = vault.read_aside(|db| {
        if let Some(position) = outside {
            chain.checkpoints += 1;
            chain.faults.extend((!position.is_in(db)?).then_some(ChainFault::Rewritten(position.seq)));
        }
        Ok::<_, Error>((stored_files(db)?, records::check(db, None, progress)?))
    })?;
    if chain.faults.is_empty() {
        vault.checkpoint(at.0)?;
    }

    progress.begin(stored.len(), 0);
    let damaged = stored.par_iter().filter(|sha256| {
        !progress.is_cancelled() && {
            progress.add_file();
            workspace.files().check(sha256).is_err()
        }
    });
    let mut problems: Vec<_> = chain.faults.into_iter().map(findings::of_chain).chain(lost).collect();
    for sha256 in damaged.collect::<Vec<_>>().into_iter().take(MAX_PROBLEMS) {
        problems.push(workspace.read(|db| findings::damaged_file(db, sha256))?);
    }
    if progress.is_cancelled() {
        return Err(Error::cancelled());
    }
    problems.truncate(MAX_PROBLEMS);
    let (entries, checkpoints, files) = (chain.entries, chain.checkpoints, progress.advance().files);
    let integrity = Integrity { intact: problems.is_empty(), at, entries, checkpoints, files, problems };
    workspace.bookkeep(|db| state::put(db, LAST_CHECK, &integrity)).map(|()| integrity)
}

/// The latest check that ran to its end.
pub fn last_check(workspace: &Workspace) -> Result<Option<Integrity>> {
    workspace.read(|db| state::get(db, LAST_CHECK))
}

/// The digest of every file that a record names.
pub(crate) fn stored_files(db: &Connection) -> Result<Vec<String>> {
    let stored = "SELECT sha256 FROM documents UNION SELECT sha256 FROM case_files WHERE sha256 IS NOT NULL
                  UNION SELECT sent_hash FROM request_documents JOIN documents d USING (sha256)
                        WHERE sent_hash NOT IN (d.sha256, d.agetic_hash)";
    sql::column(db, stored, [])
}

/// An erased file is no longer a finding, and its name must not linger in one.
pub(crate) fn forget_files(db: &Connection, digests: &[String]) -> Result<()> {
    let Some(mut last) = state::get::<Integrity>(db, LAST_CHECK)? else { return Ok(()) };
    // A full list was cut, so emptying it proves nothing.
    let was_cut = last.problems.len() >= MAX_PROBLEMS || (last.problems.is_empty() && !last.intact);
    last.problems.retain(|problem| !findings::is_about_any(problem, digests));
    state::put(db, LAST_CHECK, &Integrity { intact: last.problems.is_empty() && !was_cut, ..last })
}

/// Reads every page that is in use.
fn is_database_sound(workspace: &Workspace) -> Result<bool> {
    match workspace.vault().read_aside(|db| sql::column::<String>(db, "PRAGMA quick_check(1)", [])) {
        Err(problem) if problem.code == Error::database_damaged().code => Ok(false),
        verdict => Ok(verdict? == ["ok"]),
    }
}
