//! Invitations, and the consoles that they let in. Of codes and tokens, only digests are kept.

use jiff::Timestamp;
use serde::Serialize;
use sha2::{Digest, Sha256};

use super::{Mailbox, deliveries, now};
use crate::{
    Error, Result,
    database::Parameter::{Int, Text},
    protocol::Joining,
};

const INVITATION_SECONDS: i64 = 7 * 24 * 60 * 60;
/// A console asks twice a minute, and that need not be a write each time.
const SEEN_EVERY_SECONDS: i64 = 60;

/// What lets one console join, once.
#[derive(Serialize)]
pub struct Invitation {
    /// It is shown only now.
    pub code: String,
    /// When it stops working.
    pub expires_at: Timestamp,
}

/// An enrolled console, as the administrator sees it.
#[derive(Serialize)]
pub struct Console {
    /// What it is removed by.
    pub id: String,
    /// The name on its invitation.
    pub name: String,
    /// When it joined.
    pub joined_at: Timestamp,
    /// When it last called, to the minute.
    pub seen_at: Timestamp,
    /// How many deliveries it has yet to collect.
    pub waiting: i64,
    /// How many expired before it did.
    pub missed: i64,
}

impl Mailbox {
    /// Makes an invitation that lasts seven days, for the console that will be known as `name`.
    pub async fn invite(&self, name: String) -> Result<Invitation> {
        let groups: Result<Vec<_>> = (0..6).map(|_| crate::random_hex::<2>()).collect();
        let (code, end) = (groups?.join("-"), now() + INVITATION_SECONDS);
        let digest = code_digest(&code);
        let insert = "INSERT INTO invitations VALUES ($1, $2, $3)";
        self.database.write(move |db| db.run(insert, &[Text(&digest), Text(&name), Int(end)])).await?;
        Ok(Invitation { code, expires_at: time(end)? })
    }

    /// The enrolled consoles, oldest first.
    pub async fn consoles(&self) -> Result<Vec<Console>> {
        let query =
            "SELECT id, name, joined_at, seen_at, (SELECT count(*) FROM waiting WHERE console = id), missed
                     FROM consoles ORDER BY joined_at, name";
        let rows = self.database.read(|db| db.run(query, &[])).await?;
        rows.into_iter()
            .map(|mut row| {
                Ok(Console {
                    id: row.text()?,
                    name: row.text()?,
                    joined_at: time(row.int()?)?,
                    seen_at: time(row.int()?)?,
                    waiting: row.int()?,
                    missed: row.int()?,
                })
            })
            .collect()
    }

    /// Removes a console, and what waited only for it.
    pub async fn remove(&self, id: String) -> Result<()> {
        self.database
            .write(move |db| {
                db.run("DELETE FROM consoles WHERE id = $1", &[Text(&id)])?;
                let unwanted = "DELETE FROM deliveries WHERE NOT EXISTS (SELECT 1 FROM waiting WHERE delivery = id) RETURNING size";
                deliveries::delete(db, unwanted, &[]).map(drop)
            })
            .await
    }

    /// Gives the new console's id, or `None` for a code that is unknown, spent or too old.
    ///
    /// A console that never got the answer may ask again with the same token.
    pub(crate) async fn enrol(&self, token: &str, joining: Joining) -> Result<Option<String>> {
        let (id, token) = (crate::random_hex::<4>()?, digest(token));
        self.database
            .write(move |db| {
                if let Some(mut known) =
                    db.first("SELECT id FROM consoles WHERE token_sha256 = $1", &[Text(&token)])?
                {
                    return known.text().map(Some);
                }
                db.run("DELETE FROM invitations WHERE expires_at <= $1", &[Int(now())])?;
                let spend = "DELETE FROM invitations WHERE code_sha256 = $1 RETURNING name";
                let Some(mut invitation) = db.first(spend, &[Text(&code_digest(&joining.code))])? else {
                    return Ok(None);
                };
                let values = [
                    Text(&id),
                    Text(&invitation.text()?),
                    Text(&token),
                    Text(&joining.recipient),
                    Int(now()),
                ];
                db.only("INSERT INTO consoles VALUES ($1, $2, $3, $4, $5, $5, 0, 0) RETURNING id", &values)?
                    .text()
                    .map(Some)
            })
            .await
    }

    /// The id of the console whose token this is.
    pub(crate) async fn identify(&self, token: &str) -> Result<Option<String>> {
        let (query, token) = ("SELECT id, seen_at FROM consoles WHERE token_sha256 = $1", digest(token));
        let Some(mut row) = self.database.read(move |db| db.first(query, &[Text(&token)])).await? else {
            return Ok(None);
        };
        let id = row.text()?;
        if (now() - row.int()?).abs() >= SEEN_EVERY_SECONDS {
            let (update, id) = ("UPDATE consoles SET seen_at = $2 WHERE id = $1", id.clone());
            // On a full disk a console must still be able to collect.
            let _ = self.database.write(move |db| db.run(update, &[Text(&id), Int(now())])).await;
        }
        Ok(Some(id))
    }

    /// Each console's id and public key.
    pub(crate) async fn recipients(&self) -> Result<Vec<(String, String)>> {
        let rows = self.database.read(|db| db.run("SELECT id, recipient FROM consoles", &[])).await?;
        rows.into_iter().map(|mut row| Ok((row.text()?, row.text()?))).collect()
    }
}

/// A code may be read out over the phone, so its case, spaces and dashes do not count.
fn code_digest(code: &str) -> String {
    digest(&code.chars().filter(char::is_ascii_alphanumeric).collect::<String>().to_lowercase())
}

fn digest(secret: &str) -> String {
    hex::encode(Sha256::digest(secret))
}

fn time(seconds: i64) -> Result<Timestamp> {
    Timestamp::from_second(seconds).map_err(Error::internal)
}
