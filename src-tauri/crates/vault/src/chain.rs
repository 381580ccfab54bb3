//! Walks the audit chain, and names each break in it.

use rusqlite::Connection;

use crate::{
    Checkpoint, PublicKey, Result,
    audit::{Entry, GENESIS, head},
};

/// Past this many, the chain is broken beyond doubt and the rest would only bury the first.
const MAX_FAULTS: usize = 200;

/// What a walk over the whole audit chain found.
#[derive(Debug)]
pub struct ChainReport {
    /// How many entries there are.
    pub entries: u64,
    /// How many signed checkpoints were compared with them.
    pub checkpoints: u64,
    /// Empty if the chain is intact.
    pub faults: Vec<ChainFault>,
}

/// A break in the audit chain.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ChainFault {
    /// This entry's content does not give its hash.
    Edited(i64),
    /// The entry now at the first number was written at the second.
    Moved(i64, i64),
    /// The entries from the first number to the second are gone.
    Removed(i64, i64),
    /// This entry does not follow the one before it, though neither looks edited.
    Unlinked(i64),
    /// The log ends at this entry, and not where it was last written.
    Truncated(i64),
    /// The checkpoint at this entry is not signed by this workspace.
    ForgedCheckpoint(i64),
    /// This entry is not the one that a checkpoint signed.
    Rewritten(i64),
}

pub(crate) fn verify(db: &Connection, key: &PublicKey) -> Result<ChainReport> {
    let mut report = ChainReport { entries: 0, checkpoints: 0, faults: Vec::new() };
    let (mut last, mut was_sound, mut unsound) = ((0, GENESIS.to_owned()), true, Vec::new());
    for entry in db.prepare("SELECT * FROM audit_log ORDER BY seq")?.query_map([], Entry::read)? {
        let entry = entry?;
        let is_sound = entry.hash_at(entry.seq) == entry.hash;
        if report.faults.len() + unsound.len() < MAX_FAULTS {
            if entry.seq > last.0 + 1 {
                report.faults.push(ChainFault::Removed(last.0 + 1, entry.seq - 1));
            } else if is_sound && was_sound && entry.previous != last.1 {
                report.faults.push(ChainFault::Unlinked(entry.seq));
            }
            unsound.extend((!is_sound).then(|| entry.clone()));
        }
        report.entries += 1;
        (last, was_sound) = ((entry.seq, entry.hash), is_sound);
    }
    // A moved entry still gives its hash at the place of another that is out of place.
    report.faults.extend(unsound.iter().map(|entry| {
        let places = unsound.iter().map(|other| other.seq).chain([entry.seq.saturating_add(1)]);
        let place = places.into_iter().find(|seq| entry.hash_at(*seq) == entry.hash);
        place.map_or(ChainFault::Edited(entry.seq), |seq| ChainFault::Moved(entry.seq, seq))
    }));
    // Creating a workspace is its first entry, so an empty log has lost something too.
    let head = head(db)?;
    if report.entries == 0 || last.0 != head.0 || (was_sound && last.1 != head.1) {
        report.faults.push(ChainFault::Truncated(last.0));
    }

    for (seq, checkpoint) in Checkpoint::all(db)? {
        report.checkpoints += 1;
        let fault = match checkpoint.position(key) {
            None => Some(ChainFault::ForgedCheckpoint(seq)),
            Some(position) => (!position.is_in(db)?).then_some(ChainFault::Rewritten(position.seq)),
        };
        report.faults.extend(fault.filter(|_| report.faults.len() < MAX_FAULTS));
    }
    Ok(report)
}
