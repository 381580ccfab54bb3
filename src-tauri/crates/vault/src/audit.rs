use std::{cell::Cell, ops::Deref};

use jiff::Timestamp;
use rusqlite::{Connection, OptionalExtension, params};
use sha2::{Digest, Sha256};

use crate::Result;

const GENESIS: &str = "0000000000000000000000000000000000000000000000000000000000000000";

/// Who makes a change, and through what.
#[derive(Debug, Clone)]
pub struct Actor {
    /// An officer, or the provider whose message is being applied.
    pub name: String,
    /// Such as `window`, `cli` or `provider`.
    pub channel: &'static str,
}

/// A write transaction, which commits only if it records what it did.
pub struct Change<'a> {
    connection: &'a Connection,
    actor: &'a Actor,
    at: Timestamp,
    recorded: Cell<bool>,
}

impl<'a> Change<'a> {
    pub(crate) fn new(connection: &'a Connection, actor: &'a Actor, at: Timestamp) -> Self {
        Self { connection, actor, at, recorded: Cell::new(false) }
    }

    pub(crate) fn has_recorded(&self) -> bool {
        self.recorded.get()
    }

    /// Who makes this change.
    pub fn actor(&self) -> &Actor {
        self.actor
    }

    /// The time that every row of this change carries.
    pub fn at(&self) -> Timestamp {
        self.at
    }

    /// Appends to the audit chain.
    ///
    /// Entries can never be erased, so `subject` and `detail` take identifiers and digests only:
    /// no secret, and no name or number of a person.
    pub fn record(&self, action: &str, subject: &str, detail: serde_json::Value) -> Result<()> {
        let (last, previous) = head(self.connection)?;
        let entry = Entry {
            seq: last + 1,
            fields: [
                format!("{:.3}", self.at),
                self.actor.name.clone(),
                self.actor.channel.into(),
                action.into(),
                subject.into(),
                detail.to_string(),
            ],
            previous,
        };
        let hash = entry.hash();
        let [at, actor, channel, action, subject, detail] = &entry.fields;
        self.prepare_cached("INSERT INTO audit_log VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)")?.execute(params![
            entry.seq,
            at,
            actor,
            channel,
            action,
            subject,
            detail,
            entry.previous,
            hash
        ])?;
        self.prepare_cached("REPLACE INTO audit_head VALUES (1, ?, ?)")?.execute(params![entry.seq, hash])?;
        self.recorded.set(true);
        Ok(())
    }
}

impl Deref for Change<'_> {
    type Target = Connection;

    fn deref(&self) -> &Connection {
        self.connection
    }
}

struct Entry {
    seq: i64,
    /// Time, actor, channel, action, subject and detail.
    fields: [String; 6],
    previous: String,
}

impl Entry {
    /// Each part goes in behind its length, so that no two entries share an input.
    fn hash(&self) -> String {
        let mut hasher = Sha256::new();
        for part in [&self.previous, &self.seq.to_string()].into_iter().chain(&self.fields) {
            hasher.update(format!("{}:", part.len()));
            hasher.update(part);
        }
        hex::encode(hasher.finalize())
    }
}

fn head(connection: &Connection) -> Result<(i64, String)> {
    let head = connection
        .prepare_cached("SELECT seq, hash FROM audit_head")?
        .query_row([], |row| Ok((row.get(0)?, row.get(1)?)))
        .optional()?;
    Ok(head.unwrap_or((0, GENESIS.into())))
}

/// What a walk over the whole audit chain found.
#[derive(Debug)]
pub struct ChainReport {
    /// How many entries there are.
    pub entries: u64,
    /// Empty if the chain is intact.
    pub faults: Vec<ChainFault>,
}

/// A break in the audit chain.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ChainFault {
    /// This entry's content does not give its hash.
    Edited(i64),
    /// This entry does not follow the one before it.
    Unlinked(i64),
    /// The log ends at this entry, and not where it was last written.
    Truncated(i64),
}

pub(crate) fn verify(connection: &Connection) -> Result<ChainReport> {
    let mut report = ChainReport { entries: 0, faults: Vec::new() };
    let mut last = (0, GENESIS.to_owned());
    let mut statement = connection.prepare(
        "SELECT seq, at, actor, channel, action, subject, detail, previous, hash FROM audit_log ORDER BY seq",
    )?;
    let mut rows = statement.query([])?;
    while let Some(row) = rows.next()? {
        let entry = Entry {
            seq: row.get(0)?,
            fields: [row.get(1)?, row.get(2)?, row.get(3)?, row.get(4)?, row.get(5)?, row.get(6)?],
            previous: row.get(7)?,
        };
        let hash: String = row.get(8)?;
        if entry.hash() != hash {
            report.faults.push(ChainFault::Edited(entry.seq));
        } else if entry.seq != last.0 + 1 || entry.previous != last.1 {
            report.faults.push(ChainFault::Unlinked(entry.seq));
        }
        report.entries += 1;
        last = (entry.seq, hash);
    }
    // Creating a workspace is its first entry, so an empty log has lost something too.
    if report.entries == 0 || last != head(connection)? {
        report.faults.push(ChainFault::Truncated(last.0));
    }
    Ok(report)
}
