//! What the relay keeps: who may collect, and what waits for them.

mod consoles;
mod deliveries;

use std::path::Path;

pub use consoles::{Console, Invitation};
pub(crate) use deliveries::Sealed;
use jiff::Timestamp;

use crate::{
    Result,
    database::{self, Database, Parameter::Text},
};

/// A relay's database. Any number of processes may have the same one open.
pub struct Mailbox {
    database: Database,
    pub(crate) path: String,
}

impl Mailbox {
    /// Opens the SQLite file or the `postgres://` address at `location`, and sets it up if it is new.
    pub async fn open(location: &str) -> Result<Self> {
        let (database, fresh) =
            (Database::open(location).await?, format!("/r/{}", crate::random_hex::<16>()?));
        let path = database.write(move |db| match db.first("SELECT path FROM mailbox", &[])? {
            Some(mut row) => row.text(),
            None => db.only("INSERT INTO mailbox VALUES ($1, 0, 0) RETURNING path", &[Text(&fresh)])?.text(),
        });
        Ok(Self { path: path.await?, database })
    }

    /// Whether [`Self::open`] would have to create a file.
    pub fn is_absent(location: &str) -> bool {
        !database::is_postgres(location) && !Path::new(location).exists()
    }
}

fn now() -> i64 {
    Timestamp::now().as_second()
}
