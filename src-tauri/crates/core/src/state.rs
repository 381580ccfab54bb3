//! Working state that every process on a workspace shares, and that is not a record.

use rusqlite::{Connection, params};
use serde::{Serialize, de::DeserializeOwned};

use crate::{
    Result,
    sql::{self, Json},
};

pub(crate) fn get<T: DeserializeOwned>(db: &Connection, key: &str) -> Result<Option<T>> {
    sql::first(db, "SELECT value FROM state WHERE key = ?", [key], sql::json)
}

pub(crate) fn put(db: &Connection, key: &str, value: &impl Serialize) -> Result<()> {
    db.execute("REPLACE INTO state VALUES (?, ?)", params![key, Json(value)])?;
    Ok(())
}

pub(crate) fn remove(db: &Connection, key: &str) -> Result<()> {
    db.execute("DELETE FROM state WHERE key = ?", [key])?;
    Ok(())
}
