//! Signed statements of where the audit chain stood. One that is kept elsewhere exposes a rewritten chain.

use jiff::Timestamp;
use rusqlite::{Connection, params};

use crate::{PublicKey, Result, Signer, audit};

const TITLE: &str = "cotejo audit checkpoint 1";

/// A statement and its signature, each as the text of a file.
#[derive(Debug, Clone)]
pub struct Checkpoint {
    /// A title, then a line each for the workspace, the entry, its hash and the time.
    pub statement: String,
    /// In minisign's format.
    pub signature: String,
}

/// A place in the chain. Its hash stands for every entry up to it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Position {
    /// The entry's number.
    pub seq: i64,
    /// The entry's hash.
    pub hash: String,
}

impl Checkpoint {
    /// Signs the chain's head. An earlier checkpoint of the same entry is kept.
    pub(crate) fn make(db: &Connection, signer: &Signer, workspace: &str, at: Timestamp) -> Result<Self> {
        let (seq, hash) = audit::head(db)?;
        let statement = format!("{TITLE}\nworkspace {workspace}\nentry {seq}\nhash {hash}\nat {at:.3}\n");
        let signature = signer.sign(statement.as_bytes(), TITLE)?;
        db.execute(
            "INSERT OR IGNORE INTO audit_checkpoints VALUES (?, ?, ?)",
            params![seq, statement, signature],
        )?;
        Ok(Self { statement, signature })
    }

    pub(crate) fn all(db: &Connection) -> Result<Vec<(i64, Self)>> {
        let mut query = db.prepare("SELECT seq, statement, signature FROM audit_checkpoints ORDER BY seq")?;
        let rows = query.query_map([], |row| {
            Ok((row.get(0)?, Self { statement: row.get(1)?, signature: row.get(2)? }))
        })?;
        Ok(rows.collect::<Result<_, _>>()?)
    }

    /// What it states, if `key` signed it.
    pub fn position(&self, key: &PublicKey) -> Option<Position> {
        let value = |name| self.statement.lines().find_map(|line| line.strip_prefix(name));
        let is_signed =
            self.statement.starts_with(TITLE) && key.has_signed(self.statement.as_bytes(), &self.signature);
        is_signed.then_some(Position { seq: value("entry ")?.parse().ok()?, hash: value("hash ")?.into() })
    }
}

impl Position {
    /// Whether the log has that entry, with that hash.
    pub fn is_in(&self, db: &Connection) -> Result<bool> {
        Ok(db
            .prepare_cached("SELECT 1 FROM audit_log WHERE seq = ? AND hash = ?")?
            .exists(params![self.seq, self.hash])?)
    }
}
