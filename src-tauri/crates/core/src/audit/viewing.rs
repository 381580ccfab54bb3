use jiff::SignedDuration;
use serde_json::json;

use crate::{Result, Time, Workspace, sql};

/// A screen reloads at every change, and that is still one look.
const SAME_LOOK: SignedDuration = SignedDuration::from_mins(30);

/// Logs that the officer was shown personal data. A full disk does not keep them from reading.
pub(crate) fn note_viewing(workspace: &Workspace, action: &str, subject: &str) -> Result<()> {
    let officer = workspace.officer()?;
    let latest = "SELECT at FROM audit_log WHERE subject = ? AND action = ? AND actor = ? AND channel = ? ORDER BY seq DESC LIMIT 1";
    let is_noted = |db: &_| -> Result<bool> {
        let at = sql::column::<Time>(db, latest, [subject, action, &officer.name, officer.channel])?.pop();
        Ok(at.is_some_and(|at| (Time::ago(SAME_LOOK)..=Time::now()).contains(&at)))
    };
    if workspace.read(is_noted)? {
        return Ok(());
    }
    // Asked again under the write lock, since a screen loads several things at once.
    match workspace.change(|change| {
        if is_noted(change)? { Ok(()) } else { Ok(change.record(action, subject, json!({}))?) }
    }) {
        Err(problem) if problem.code == "disk_full" => Ok(()),
        outcome => outcome,
    }
}
