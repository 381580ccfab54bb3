//! Sealed deliveries, from their commit until every console has them or their time runs out.

use super::{Mailbox, now};
use crate::{
    Error, Result,
    database::{
        Parameter::{self, Bytes, Int, Text},
        Sql,
    },
    protocol::{Acknowledged, MAX_BATCH, Waiting},
};

/// Anyone can send to the root, so only the latest of those are kept.
const MAX_ANONYMOUS: i64 = 1000;

pub(crate) struct Sealed {
    pub id: String,
    /// The ids of the consoles that can open it.
    pub consoles: Vec<String>,
    pub is_anonymous: bool,
    pub bytes: Vec<u8>,
}

impl Mailbox {
    /// Commits a delivery, unless the mailbox would then hold more than `room` bytes. Says whether it did.
    pub(crate) async fn keep(
        &self,
        Sealed { id, consoles, is_anonymous, bytes }: Sealed,
        room: i64,
    ) -> Result<bool> {
        let size = i64::try_from(bytes.len()).map_err(Error::internal)?;
        self.database
            .write(move |db| {
                let reserve = "UPDATE mailbox SET last_seq = last_seq + 1, stored_bytes = stored_bytes + $1
                               WHERE stored_bytes + $1 <= $2 RETURNING last_seq";
                let Some(mut reserved) = db.first(reserve, &[Int(size), Int(room)])? else { return Ok(false) };
                let (id, seq) = (Text(&id), Int(reserved.int()?));
                let values = [id, Int(now()), seq, Int(is_anonymous.into()), Int(size), Bytes(&bytes)];
                db.run("INSERT INTO deliveries VALUES ($1, $2, $3, $4, $5, $6)", &values)?;
                for console in &consoles {
                    // It may have been removed while the body came in.
                    db.run("INSERT INTO waiting SELECT $1, id, $2 FROM consoles WHERE id = $3", &[id, seq, Text(console)])?;
                }
                if is_anonymous {
                    let surplus = "DELETE FROM deliveries WHERE is_anonymous = 1 AND seq <=
                        (SELECT seq FROM deliveries WHERE is_anonymous = 1 ORDER BY seq DESC LIMIT 1 OFFSET $1) RETURNING size";
                    delete(db, surplus, &[Int(MAX_ANONYMOUS)])?;
                }
                Ok(true)
            })
            .await
    }

    /// How a console's mailbox stands. `None` if the console has been removed.
    pub(crate) async fn waiting(&self, console: String, room: i64) -> Result<Option<Waiting>> {
        self.database
            .read(move |db| {
                let standing = "SELECT missed, round, stored_bytes FROM consoles, mailbox WHERE id = $1";
                let Some(mut row) = db.first(standing, &[Text(&console)])? else { return Ok(None) };
                let oldest = "SELECT delivery FROM waiting WHERE console = $1 ORDER BY seq LIMIT $2";
                let ids = db.run(oldest, &[Text(&console), Int(MAX_BATCH as i64)])?;
                Ok(Some(Waiting {
                    ids: ids.into_iter().map(|mut row| row.text()).collect::<Result<_>>()?,
                    missed: row.int()?.try_into().unwrap_or(u32::MAX),
                    round: row.int()?.try_into().unwrap_or(u32::MAX),
                    is_nearly_full: row.int()? >= room / 5 * 4,
                }))
            })
            .await
    }

    pub(crate) async fn envelope(&self, console: String, id: String) -> Result<Option<Vec<u8>>> {
        let query =
            "SELECT sealed FROM deliveries JOIN waiting ON delivery = id WHERE id = $1 AND console = $2";
        let row = self.database.read(move |db| db.first(query, &[Text(&id), Text(&console)])).await?;
        row.map(|mut row| row.bytes()).transpose()
    }

    pub(crate) async fn acknowledge(
        &self,
        console: String,
        Acknowledged { ids, round }: Acknowledged,
    ) -> Result<()> {
        let collected = "DELETE FROM deliveries WHERE id = $1 AND NOT EXISTS (SELECT 1 FROM waiting WHERE delivery = $1) RETURNING size";
        self.database
            .write(move |db| {
                db.run(
                    "UPDATE consoles SET round = $2 WHERE id = $1 AND round < $2",
                    &[Text(&console), Int(round.into())],
                )?;
                ids.iter().try_for_each(|id| {
                    db.run(
                        "DELETE FROM waiting WHERE delivery = $1 AND console = $2",
                        &[Text(id), Text(&console)],
                    )?;
                    delete(db, collected, &[Text(id)]).map(drop)
                })
            })
            .await
    }

    /// Deletes what has waited over `seconds`, and counts it against each console that never came for it.
    pub(crate) async fn expire(&self, seconds: i64) -> Result<usize> {
        let count = "UPDATE consoles SET missed = missed + lost.number FROM (
                SELECT console, count(*) AS number FROM deliveries JOIN waiting ON delivery = id
                WHERE received_at < $1 AND is_anonymous = 0 GROUP BY console
            ) AS lost WHERE lost.console = consoles.id";
        self.database
            .write(move |db| {
                let cutoff = [Int(now() - seconds)];
                db.run(count, &cutoff)?;
                delete(db, "DELETE FROM deliveries WHERE received_at < $1 RETURNING size", &cutoff)
            })
            .await
    }

    pub(crate) async fn stored_bytes(&self) -> Result<i64> {
        self.database.read(|db| db.only("SELECT stored_bytes FROM mailbox", &[])?.int()).await
    }
}

/// Runs a deletion that returns sizes, gives their room back, and says how many went.
pub(super) fn delete(
    db: &mut dyn Sql,
    deletion: &'static str,
    parameters: &[Parameter<'_>],
) -> Result<usize> {
    let sizes: Vec<_> =
        db.run(deletion, parameters)?.into_iter().map(|mut row| row.int()).collect::<Result<_>>()?;
    if !sizes.is_empty() {
        db.run("UPDATE mailbox SET stored_bytes = stored_bytes - $1", &[Int(sizes.iter().sum())])?;
    }
    Ok(sizes.len())
}
