use std::{path::Path, time::Duration};

use rusqlite::{Connection, ErrorCode, OpenFlags, config::DbConfig};
use rusqlite_migration::{M, Migrations};
use zeroize::Zeroizing;

use crate::{Error, Result, WorkspaceKey};

/// Append only: a released migration is never edited.
const MIGRATIONS: &[M<'_>] = &[
    M::up(include_str!("../migrations/0001_workspace.sql")),
    M::up(include_str!("../migrations/0002_batches_and_search.sql")),
];

/// How long a write waits for another process, such as the window, to finish its own.
const BUSY_TIMEOUT: Duration = Duration::from_secs(30);

pub(crate) fn create(path: &Path, key: &WorkspaceKey) -> Result<Connection> {
    connect(path, key, OpenFlags::SQLITE_OPEN_CREATE)
}

/// Opens an existing database. A lost one is reported, never replaced by an empty one.
pub(crate) fn open(path: &Path, key: &WorkspaceKey) -> Result<Connection> {
    if !path.metadata().is_ok_and(|file| file.len() > 0) {
        return Err(Error::Damaged(path.into()));
    }
    connect(path, key, OpenFlags::empty())
}

fn connect(path: &Path, key: &WorkspaceKey, flags: OpenFlags) -> Result<Connection> {
    let flags = flags | OpenFlags::SQLITE_OPEN_READ_WRITE | OpenFlags::SQLITE_OPEN_NO_MUTEX;
    let mut connection = Connection::open_with_flags(path, flags)?;
    connection.execute_batch(&Zeroizing::new(format!("PRAGMA key = \"x'{}'\"", *key.database_key()?)))?;
    connection.busy_timeout(BUSY_TIMEOUT)?;
    connection.set_prepared_statement_cache_capacity(128);
    // Or SQLite plans a cached statement again each time that its values change.
    connection.set_db_config(DbConfig::SQLITE_DBCONFIG_ENABLE_QPSG, true)?;
    // Temporary tables stay in memory because SQLCipher does not encrypt them. The cache, in KiB, spares
    // decrypting the indexes again for each query. Without `fullfsync`, macOS leaves a commit in the drive's cache.
    let settings = "PRAGMA cipher_log_level = NONE; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL;
                    PRAGMA foreign_keys = ON; PRAGMA temp_store = MEMORY; PRAGMA secure_delete = ON;
                    PRAGMA cache_size = -32000; PRAGMA fullfsync = ON;";
    connection.execute_batch(settings).map_err(|error| match error.sqlite_error_code() {
        Some(ErrorCode::NotADatabase | ErrorCode::DatabaseCorrupt) => Error::Damaged(path.into()),
        _ => error.into(),
    })?;
    migrate(&mut connection, path)?;
    Ok(connection)
}

fn migrate(connection: &mut Connection, path: &Path) -> Result<()> {
    let version: u32 = connection.pragma_query_value(None, "user_version", |row| row.get(0))?;
    if version as usize > MIGRATIONS.len() {
        return Err(Error::TooNew);
    }
    Migrations::from_slice(MIGRATIONS).to_latest(connection).map_err(|error| match error {
        rusqlite_migration::Error::RusqliteError { err, .. } => err.into(),
        _ => Error::Damaged(path.into()),
    })
}
