//! What is about a person and hangs from none of their cases: inbox messages and sign-ins.

use std::sync::LazyLock;

use regex::bytes::Regex;
use rusqlite::{Connection, params};

use crate::{
    Result,
    sql::{self, Json},
};

/// Shorter identifiers could stand in a stranger's message by chance.
const SHORTEST_IDENTIFIER: u32 = 5;

static QUOTED_ID: LazyLock<Option<Regex>> = LazyLock::new(|| Regex::new(r#"(?-u)"([\w-]{5,128})""#).ok());

/// The messages that matched no case and name the cases `ids`, or the person. What also names a case that stays is spared.
pub(super) fn messages(db: &Connection, ids: &[String], person_key: Option<&str>) -> Result<Vec<i64>> {
    let names = |among| {
        format!(
            "SELECT name.value FROM cases c JOIN requests r ON r.case_id = c.id,
                 json_each(json_array(r.key, r.provider_id, r.detail ->> 'subject_id', r.detail ->> 'identity_id', c.person_id)) name
             WHERE c.id {among} (SELECT value FROM json_each(?1))"
        )
    };
    let query = format!(
        r#"WITH names (name) AS MATERIALIZED ({} UNION SELECT ?2 EXCEPT {})
           SELECT id FROM deliveries WHERE case_id IS NULL AND EXISTS (
               SELECT 1 FROM names WHERE length(name) >= ?3 AND instr(body, CAST('"' || name || '"' AS BLOB)))"#,
        names("IN"),
        names("NOT IN"),
    );
    sql::column(db, &query, params![Json(ids), person_key, SHORTEST_IDENTIFIER])
}

/// The Bmonkey sign-ins under the references of the cases `ids` or under `reference`, unless a case that stays has it too.
pub(super) fn sign_ins(db: &Connection, ids: &[String], reference: Option<&str>) -> Result<Vec<i64>> {
    let query = "SELECT seq FROM sign_ins WHERE reference IN (
                     SELECT reference FROM cases WHERE provider = 'bmonkey' AND id IN (SELECT value FROM json_each(?1)) UNION SELECT ?2
                     EXCEPT SELECT reference FROM cases WHERE provider = 'bmonkey' AND id NOT IN (SELECT value FROM json_each(?1)))";
    sql::column(db, query, params![Json(ids), reference])
}

/// Whether a message that matched no case answers a request that was erased. Keeping it would bring the person back.
pub(crate) fn answers_erased_request(db: &Connection, body: &[u8]) -> Result<bool> {
    let quoted = QUOTED_ID
        .iter()
        .flat_map(|pattern| pattern.captures_iter(body))
        .map(|found| String::from_utf8_lossy(&found[1]).into_owned());
    let query = "SELECT 1 FROM erased_requests WHERE id IN (SELECT value FROM json_each(?))";
    Ok(!sql::column::<i64>(db, query, [Json(quoted.collect::<Vec<_>>())])?.is_empty())
}
