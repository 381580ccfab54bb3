//! SQLite or PostgreSQL behind one small interface, so that the mailbox's SQL is written once.

mod postgres;
mod sqlite;
mod worker;

use worker::Worker;

use crate::{Error, Result};

/// Append only: a released migration is never edited.
const MIGRATIONS: &[&str] = &[include_str!("../../migrations/0001_mailbox.sql")];

/// A statement's parameter, written `$1` in its text.
#[derive(Clone, Copy)]
pub(crate) enum Parameter<'a> {
    Int(i64),
    Text(&'a str),
    Bytes(&'a [u8]),
}

enum Value {
    Int(i64),
    Text(String),
    Bytes(Vec<u8>),
}

/// A row, whose columns are taken from left to right.
pub(crate) struct Row(std::vec::IntoIter<Value>);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Access {
    Read,
    /// One at a time, across every process on the database.
    Write,
}

/// A connection, inside a transaction.
pub(crate) trait Sql {
    /// Runs any statement, and gives the rows that it returns.
    fn run(&mut self, statement: &'static str, parameters: &[Parameter<'_>]) -> Result<Vec<Row>>;

    fn first(&mut self, statement: &'static str, parameters: &[Parameter<'_>]) -> Result<Option<Row>> {
        Ok(self.run(statement, parameters)?.into_iter().next())
    }

    fn only(&mut self, statement: &'static str, parameters: &[Parameter<'_>]) -> Result<Row> {
        self.first(statement, parameters)?.ok_or_else(unexpected)
    }

    fn script(&mut self, statements: &str) -> Result<()>;
}

trait Connection: Sql {
    fn begin(&mut self, access: Access) -> Result<()>;
}

/// Reads have a connection of their own, so that a large pick-up does not hold a provider up.
pub(crate) struct Database {
    reads: Worker,
    writes: Worker,
}

impl Database {
    /// Opens a file or a `postgres://` address, and brings its tables up to date.
    pub async fn open(location: &str) -> Result<Self> {
        if !is_postgres(location) && ["://", "host=", "dbname="].iter().any(|part| location.contains(part)) {
            return Err(Error::Database("it is neither a file's path nor a postgres:// address".into()));
        }
        let worker = |access| {
            let location = location.to_owned();
            Worker::start(access, move || match is_postgres(&location) {
                true => postgres::connect(&location),
                false => sqlite::connect(&location),
            })
        };
        let database = Self { reads: worker(Access::Read), writes: worker(Access::Write) };
        database.write(migrate).await.map(|()| database)
    }

    pub async fn read<T: Send + 'static>(
        &self,
        work: impl FnOnce(&mut dyn Sql) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        self.reads.run(work).await
    }

    /// Returns once the work is on disk.
    pub async fn write<T: Send + 'static>(
        &self,
        work: impl FnOnce(&mut dyn Sql) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        self.writes.run(work).await
    }
}

pub(crate) fn is_postgres(location: &str) -> bool {
    location.starts_with("postgres://") || location.starts_with("postgresql://")
}

fn migrate(db: &mut dyn Sql) -> Result<()> {
    db.script("CREATE TABLE IF NOT EXISTS migrations (version BIGINT PRIMARY KEY)")?;
    let applied = db.run("SELECT version FROM migrations", &[])?.len();
    if applied > MIGRATIONS.len() {
        return Err(Error::TooNew);
    }
    (1..).zip(MIGRATIONS).skip(applied).try_for_each(|(version, migration)| {
        db.script(migration)?;
        db.run("INSERT INTO migrations VALUES ($1)", &[Parameter::Int(version)]).map(drop)
    })
}

impl Row {
    pub fn int(&mut self) -> Result<i64> {
        if let Some(Value::Int(number)) = self.0.next() { Ok(number) } else { Err(unexpected()) }
    }

    pub fn text(&mut self) -> Result<String> {
        if let Some(Value::Text(text)) = self.0.next() { Ok(text) } else { Err(unexpected()) }
    }

    pub fn bytes(&mut self) -> Result<Vec<u8>> {
        if let Some(Value::Bytes(bytes)) = self.0.next() { Ok(bytes) } else { Err(unexpected()) }
    }
}

fn unexpected() -> Error {
    Error::Database("its tables are not as the relay left them".into())
}
