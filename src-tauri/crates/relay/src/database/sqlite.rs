use std::{fs::File, io, path::Path, time::Duration};

use rusqlite::{
    ffi::{SQLITE_FULL, SQLITE_IOERR_SHMSIZE},
    params_from_iter,
    types::{ToSqlOutput, ValueRef},
};

use super::{Access, Connection, Parameter, Row, Sql, Value, unexpected};
use crate::{Error, Result};

const BUSY_TIMEOUT: Duration = Duration::from_secs(10);

pub(super) fn connect(path: &str) -> Result<Box<dyn Connection>> {
    // An absolute path is never read as `:memory:` or a URI.
    let path = std::path::absolute(path).and_then(|path| create_private(&path).map(|()| path));
    let connection = rusqlite::Connection::open(path.map_err(|cause| Error::Database(cause.to_string()))?)?;
    connection.busy_timeout(BUSY_TIMEOUT)?;
    connection.set_prepared_statement_cache_capacity(32);
    connection.execute_batch(
        "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; PRAGMA foreign_keys = ON;",
    )?;
    Ok(Box::new(connection))
}

/// The file holds the public URL. One that exists is not opened, since closing it would drop SQLite's locks.
fn create_private(path: &Path) -> io::Result<()> {
    let mut options = File::options();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    match options.write(true).create_new(true).open(path) {
        Err(cause) if cause.kind() != io::ErrorKind::AlreadyExists => Err(cause),
        _ => Ok(()),
    }
}

impl Connection for rusqlite::Connection {
    fn begin(&mut self, access: Access) -> Result<()> {
        self.script(if access == Access::Write { "BEGIN IMMEDIATE" } else { "BEGIN" })
    }
}

impl Sql for rusqlite::Connection {
    fn run(&mut self, statement: &'static str, parameters: &[Parameter<'_>]) -> Result<Vec<Row>> {
        // SQLite takes `$1` for a name, and would number it by where it first appears.
        let mut statement = self.prepare_cached(&statement.replace('$', "?"))?;
        let columns = statement.column_count();
        let parameters = parameters.iter().map(|parameter| {
            ToSqlOutput::Borrowed(match *parameter {
                Parameter::Int(number) => ValueRef::Integer(number),
                Parameter::Text(text) => text.into(),
                Parameter::Bytes(bytes) => bytes.into(),
            })
        });
        let read = |row: &rusqlite::Row<'_>| {
            let values = (0..columns).map(|column| match row.get(column)? {
                rusqlite::types::Value::Integer(number) => Ok(Value::Int(number)),
                rusqlite::types::Value::Text(text) => Ok(Value::Text(text)),
                rusqlite::types::Value::Blob(bytes) => Ok(Value::Bytes(bytes)),
                _ => Err(unexpected()),
            });
            Ok(Row(values.collect::<Result<Vec<_>>>()?.into_iter()))
        };
        statement.query_and_then(params_from_iter(parameters), read)?.collect()
    }

    fn script(&mut self, statements: &str) -> Result<()> {
        Ok(self.execute_batch(statements)?)
    }
}

impl From<rusqlite::Error> for Error {
    fn from(cause: rusqlite::Error) -> Self {
        match cause.sqlite_error().map(|error| error.extended_code) {
            Some(SQLITE_FULL | SQLITE_IOERR_SHMSIZE) => Self::DiskFull,
            _ => Self::Database(cause.to_string()),
        }
    }
}
