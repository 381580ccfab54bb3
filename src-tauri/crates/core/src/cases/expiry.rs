//! An abandoned link sends nothing, so its end is taken from the time that its provider gave.

use rusqlite::Connection;

use super::{
    EventKind, Status, Summary, select,
    write::{Editor, Happening},
};
use crate::{Result, Time, Workspace};

/// Marks the cases whose link has run out. A result that comes later is still taken.
pub(crate) fn expire_due(workspace: &Workspace) -> Result<()> {
    if workspace.read(|db| expiring_by(db, Time::now()))?.is_empty() {
        return Ok(());
    }
    workspace.change_by_clock(|change| {
        expiring_by(change, Time(change.at()))?.iter().try_for_each(|case| {
            let editor = Editor::new(change, &case.id);
            editor.report(Status::Expired, None)?;
            editor.log(Happening::of(EventKind::Expired))
        })
    })
}

/// The waiting cases whose link ends by `time`, soonest first.
pub(crate) fn expiring_by(db: &Connection, time: Time) -> Result<Vec<Summary>> {
    select(db, "status = 'pending' AND link_expires_at <= ? ORDER BY link_expires_at", [time])
}
