//! An abandoned link and a consent that runs out send nothing, so each ends at the time that its provider gave.

use rusqlite::Connection;

use super::{
    EventKind, Flag, Status, Summary, select,
    write::{Editor, Happening},
};
use crate::{Result, Time, Workspace, review::consent};

/// Marks the cases whose request or consent has run out. A result that comes later is still taken.
pub(crate) fn expire_due(workspace: &Workspace) -> Result<()> {
    let now = Time::now();
    if workspace
        .read(|db| Ok(expiring_by(db, now)?.is_empty() && consent::lapsing_by(db, now)?.is_empty()))?
    {
        return Ok(());
    }
    workspace.change_by_clock(|change| {
        for case in expiring_by(change, now)? {
            let editor = Editor::new(change, &case.id);
            editor.report(Status::Expired, None)?;
            editor.log(Happening::of(if case.link.is_some() {
                EventKind::Expired
            } else {
                EventKind::Unanswered
            }))?;
        }
        for id in consent::lapsing_by(change, now)? {
            consent::mark_lapsed(change, &id)?;
            if super::summary(change, &id)?.status != Status::Revoked {
                let editor = Editor::new(change, &id);
                editor.flag(Flag::ConsentExpired)?;
                editor.log(Happening::of(EventKind::ConsentExpired))?;
            }
        }
        Ok(())
    })
}

/// The waiting cases whose link ends by `time`, soonest first.
fn expiring_by(db: &Connection, time: Time) -> Result<Vec<Summary>> {
    select(db, "status = 'pending' AND link_expires_at <= ? ORDER BY link_expires_at", [time])
}
