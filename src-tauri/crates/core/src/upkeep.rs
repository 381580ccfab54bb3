//! What looks after the archive while the window or `serve` runs: scheduled backups and the weekly check.

use std::time::Duration;

use jiff::SignedDuration;
use tokio::time;

use crate::{Progress, Result, Time, Workspace, audit, backup, diagnostics::log, retention, sql};

const LOOK_EVERY: Duration = Duration::from_secs(10);
const CHECK_EVERY: SignedDuration = SignedDuration::from_hours(7 * 24);
const WAIT_AFTER_FAILURE: Duration = Duration::from_secs(60 * 60);

struct CancelOnDrop(Progress);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

/// Does what is due, for as long as it is awaited. Cancelling `progress` stops the work in hand.
pub async fn watch(workspace: Workspace, progress: Progress) {
    let work = CancelOnDrop(progress);
    loop {
        let progress = work.0.clone();
        // What failed is still due, and Home shows it as overdue.
        let done = workspace.blocking(move |workspace| do_what_is_due(workspace, &progress)).await;
        done.as_ref().err().iter().for_each(|problem| log::failure("upkeep", problem));
        time::sleep(if done.is_ok() { LOOK_EVERY } else { WAIT_AFTER_FAILURE }).await;
    }
}

fn do_what_is_due(workspace: &Workspace, progress: &Progress) -> Result<()> {
    let Some(_alone) = workspace.vault().try_lock("upkeep")? else { return Ok(()) };
    retention::finish_interrupted(workspace)
        .and(backup::make_if_due(workspace, progress))
        .and(check_if_due(workspace, progress))
}

fn check_if_due(workspace: &Workspace, progress: &Progress) -> Result<()> {
    let last = match audit::last_check(workspace)? {
        Some(check) => Some(check.at),
        None => workspace.read(|db| sql::column(db, "SELECT at FROM audit_log WHERE seq = 1", []))?.pop(),
    };
    if last.is_some_and(|at| (Time::ago(CHECK_EVERY)..=Time::now()).contains(&at)) {
        return Ok(());
    }
    audit::verify(workspace, None, progress).map(drop)
}
