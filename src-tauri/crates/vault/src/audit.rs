use std::{cell::Cell, ops::Deref};

use jiff::Timestamp;
use rusqlite::{Connection, OptionalExtension, Row, params};
use serde::Serialize;
use sha2::{Digest, Sha256};

use crate::Result;

pub(crate) const GENESIS: &str = "0000000000000000000000000000000000000000000000000000000000000000";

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
            at: format!("{:.3}", self.at),
            actor: self.actor.name.clone(),
            channel: self.actor.channel.into(),
            action: action.into(),
            subject: subject.into(),
            detail: detail.to_string(),
            previous,
            hash: String::new(),
        };
        let hash = entry.hash_at(entry.seq);
        let Entry { seq, at, actor, channel, detail, previous, .. } = &entry;
        self.prepare_cached("INSERT INTO audit_log VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)")?
            .execute(params![seq, at, actor, channel, action, subject, detail, previous, hash])?;
        self.prepare_cached("REPLACE INTO audit_head VALUES (1, ?, ?)")?.execute(params![seq, hash])?;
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

/// One entry of the audit chain, exactly as it is stored and hashed.
#[derive(Debug, Clone, Serialize)]
pub struct Entry {
    /// From 1, with no gaps.
    pub seq: i64,
    /// RFC 3339, in UTC.
    pub at: String,
    /// Who.
    pub actor: String,
    /// Through what.
    pub channel: String,
    /// What they did.
    pub action: String,
    /// To what.
    pub subject: String,
    /// The text of a JSON object.
    pub detail: String,
    /// The hash of the entry before it.
    pub previous: String,
    /// Its own hash.
    pub hash: String,
}

impl Entry {
    /// Reads a row that starts with the columns of `audit_log`.
    pub fn read(row: &Row<'_>) -> rusqlite::Result<Self> {
        let (seq, at, actor, channel, action, subject, detail, previous, hash) = row.try_into()?;
        Ok(Self { seq, at, actor, channel, action, subject, detail, previous, hash })
    }

    /// The hash that it would have at `seq`. Each part goes in behind its length, so that no two entries
    /// share an input.
    pub(crate) fn hash_at(&self, seq: i64) -> String {
        let Self { at, actor, channel, action, subject, detail, previous, .. } = self;
        let mut hasher = Sha256::new();
        for part in [previous, &seq.to_string(), at, actor, channel, action, subject, detail] {
            hasher.update(format!("{}:", part.len()));
            hasher.update(part);
        }
        hex::encode(hasher.finalize())
    }
}

/// The last entry's number and hash.
pub(crate) fn head(connection: &Connection) -> Result<(i64, String)> {
    let head = connection
        .prepare_cached("SELECT seq, hash FROM audit_head")?
        .query_row([], |row| Ok((row.get(0)?, row.get(1)?)))
        .optional()?;
    Ok(head.unwrap_or((0, GENESIS.into())))
}
