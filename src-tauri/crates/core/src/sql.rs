//! How values are written in the database.

use std::fmt;

use jiff::{SignedDuration, Timestamp, civil::Date, tz::TimeZone};
use rusqlite::{
    Connection, Params, Row, ToSql,
    types::{FromSql, FromSqlError, FromSqlResult, ToSqlOutput, ValueRef},
};
use serde::{Deserialize, Serialize, Serializer, de::DeserializeOwned};
use serde_json::Value;
use ts_rs::TS;

use crate::Result;

/// Stores an enum as the same word that it has in JSON.
macro_rules! stored_as_word {
    ($($name:ty),+) => {$(
        impl rusqlite::ToSql for $name {
            fn to_sql(&self) -> rusqlite::Result<rusqlite::types::ToSqlOutput<'_>> {
                Ok($crate::sql::word(self).into())
            }
        }

        impl rusqlite::types::FromSql for $name {
            fn column_result(value: rusqlite::types::ValueRef<'_>) -> rusqlite::types::FromSqlResult<Self> {
                serde_json::from_value(value.as_str()?.into()).map_err(rusqlite::types::FromSqlError::other)
            }
        }
    )+};
}

/// A unit variant's name in JSON.
pub(crate) fn word(variant: &impl Serialize) -> String {
    match serde_json::to_value(variant) {
        Ok(Value::String(word)) => word,
        _ => String::new(),
    }
}

/// Every row of a query.
pub(crate) fn all<T>(
    db: &Connection,
    sql: &str,
    params: impl Params,
    read: impl FnMut(&Row<'_>) -> rusqlite::Result<T>,
) -> Result<Vec<T>> {
    Ok(db.prepare_cached(sql)?.query_map(params, read)?.collect::<Result<_, _>>()?)
}

/// The first column of every row.
pub(crate) fn column<T: FromSql>(db: &Connection, sql: &str, params: impl Params) -> Result<Vec<T>> {
    all(db, sql, params, |row| row.get(0))
}

/// How many rows `source` has. It is what follows `FROM`.
pub(crate) fn count(db: &Connection, source: &str, params: impl Params) -> Result<u32> {
    Ok(db.prepare_cached(&format!("SELECT count(*) FROM {source}"))?.query_row(params, |row| row.get(0))?)
}

/// The first row of a query, if it has one.
pub(crate) fn first<T>(
    db: &Connection,
    sql: &str,
    params: impl Params,
    read: impl FnMut(&Row<'_>) -> rusqlite::Result<T>,
) -> Result<Option<T>> {
    Ok(db.prepare_cached(sql)?.query_map(params, read)?.next().transpose()?)
}

/// Reads a row whose one column holds JSON.
pub(crate) fn json<T: DeserializeOwned>(row: &Row<'_>) -> rusqlite::Result<T> {
    row.get(0).map(|Json(value)| value)
}

/// A column that holds JSON.
pub(crate) struct Json<T>(pub T);

impl<T: Serialize> ToSql for Json<T> {
    fn to_sql(&self) -> rusqlite::Result<ToSqlOutput<'_>> {
        let text = serde_json::to_string(&self.0);
        text.map(Into::into).map_err(|error| rusqlite::Error::ToSqlConversionFailure(error.into()))
    }
}

impl<T: DeserializeOwned> FromSql for Json<T> {
    fn column_result(value: ValueRef<'_>) -> FromSqlResult<Self> {
        // An absent value reads as `null`, which only an `Option` accepts.
        serde_json::from_str(value.as_str_or_null()?.unwrap_or("null")).map(Self).map_err(FromSqlError::other)
    }
}

/// An instant, written as RFC 3339 in UTC with milliseconds so that it sorts as text.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Deserialize, TS)]
pub struct Time(#[ts(type = "string")] pub Timestamp);

impl Time {
    /// This machine's clock.
    pub fn now() -> Self {
        Self(Timestamp::now())
    }

    pub(crate) fn ago(duration: SignedDuration) -> Self {
        Self(Timestamp::now() - duration)
    }

    /// In this machine's zone, which is named.
    pub fn with_zone(self) -> String {
        self.0.to_zoned_datetime(TimeZone::system()).strftime("%Y-%m-%d %H:%M:%S UTC%:z").to_string()
    }

    /// The day that it falls on in this machine's zone.
    pub fn local_date(self) -> Date {
        self.0.to_zoned_datetime(TimeZone::system()).date()
    }
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.3}", self.0)
    }
}

impl Serialize for Time {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

stored_as_word!(Time);
