use std::{collections::HashMap, env, error::Error as _, time::Duration};

use postgres::{
    Client, Config, NoTls, Statement,
    config::SslMode,
    error::SqlState,
    types::{ToSql, Type},
};
use rustls_platform_verifier::ConfigVerifierExt;
use tokio_postgres_rustls::MakeRustlsConnect;

use super::{Access, Connection, Parameter, Row, Sql, Value};
use crate::{Error, Result};

const NETWORK_TIMEOUT: Duration = Duration::from_secs(10);
/// The limits keep an instance that hangs from holding the others up for ever.
const SESSION: &str = "SET synchronous_commit = on; SET statement_timeout = '60s';
    SET idle_in_transaction_session_timeout = '30s'; SET client_min_messages = error";
/// Writers take turns, as they do on SQLite. The number is "cotejo" in ASCII.
const BEGIN_WRITE: &str =
    "BEGIN ISOLATION LEVEL READ COMMITTED; SELECT pg_advisory_xact_lock(109330244921967)";

struct Postgres {
    client: Client,
    prepared: HashMap<&'static str, Statement>,
}

pub(super) fn connect(address: &str) -> Result<Box<dyn Connection>> {
    // Here `require` verifies the certificate, which other clients call `verify-full`.
    let mut config: Config = address.replace("sslmode=verify-full", "sslmode=require").parse()?;
    if let (None, Ok(password)) = (config.get_password(), env::var("PGPASSWORD")) {
        config.password(password);
    }
    config
        .connect_timeout(NETWORK_TIMEOUT)
        .tcp_user_timeout(NETWORK_TIMEOUT)
        .application_name("cotejo-relay");
    let mut client = if config.get_ssl_mode() == SslMode::Require {
        config.connect(MakeRustlsConnect::new(
            rustls::ClientConfig::with_platform_verifier().map_err(Error::internal)?,
        ))?
    } else {
        config.connect(NoTls)?
    };
    client.batch_execute(SESSION)?;
    Ok(Box::new(Postgres { client, prepared: HashMap::new() }))
}

impl Connection for Postgres {
    fn begin(&mut self, access: Access) -> Result<()> {
        self.script(if access == Access::Write { BEGIN_WRITE } else { "BEGIN READ ONLY" })
    }
}

impl Sql for Postgres {
    fn run(&mut self, text: &'static str, parameters: &[Parameter<'_>]) -> Result<Vec<Row>> {
        if !self.prepared.contains_key(text) {
            self.prepared.insert(text, self.client.prepare(text)?);
        }
        let parameters = parameters.iter().map(|parameter| match parameter {
            Parameter::Int(number) => number as &(dyn ToSql + Sync),
            Parameter::Text(text) => text,
            Parameter::Bytes(bytes) => bytes,
        });
        let read = |row: postgres::Row| {
            let values = row.columns().iter().enumerate().map(|(index, column)| match *column.type_() {
                Type::INT8 => row.try_get(index).map(Value::Int),
                Type::BYTEA => row.try_get(index).map(Value::Bytes),
                _ => row.try_get(index).map(Value::Text),
            });
            Ok(Row(values.collect::<Result<Vec<_>, _>>()?.into_iter()))
        };
        self.client
            .query(&self.prepared[text], &parameters.collect::<Vec<_>>())?
            .into_iter()
            .map(read)
            .collect()
    }

    fn script(&mut self, statements: &str) -> Result<()> {
        Ok(self.client.batch_execute(&statements.replace(" BLOB ", " BYTEA "))?)
    }
}

impl From<postgres::Error> for Error {
    fn from(cause: postgres::Error) -> Self {
        match (cause.as_db_error(), cause.source()) {
            (Some(refusal), _) if *refusal.code() == SqlState::DISK_FULL => Self::DiskFull,
            // Its detail may quote a row.
            (Some(refusal), _) => Self::Database(refusal.message().into()),
            (None, Some(source)) => Self::Database(format!("{cause}: {source}")),
            (None, None) => Self::Database(cause.to_string()),
        }
    }
}
