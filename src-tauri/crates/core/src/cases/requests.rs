//! A case's attempts at its provider. Each is on disk before the provider is called.

use rusqlite::{Connection, params};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use sha2::{Digest, Sha256};
use ts_rs::TS;

use crate::{Error, Provider, Result, Time, sql};

/// How far one attempt came.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum RequestState {
    /// Written, with no answer yet. After a crash or a time-out, the provider may or may not have it.
    Sending,
    Sent,
    /// It is certain that the provider does not have it.
    Unsent,
    Rejected,
    NotRecorded,
}

stored_as_word!(RequestState);

impl RequestState {
    pub fn after_failure(leaves_doubt: bool) -> Self {
        if leaves_doubt { Self::Sending } else { Self::Unsent }
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Request {
    /// The idempotency key.
    pub key: String,
    pub case_id: String,
    pub state: RequestState,
    /// The provider's own identifier for it.
    pub provider_id: Option<String>,
    /// What only this provider's flow needs.
    pub detail: Value,
    pub created_at: Time,
    pub documents: Vec<SentDocument>,
}

impl Request {
    /// One that is about to be sent.
    pub fn new(key: String, case_id: &str, detail: Value, created_at: Time) -> Self {
        Self {
            key,
            case_id: case_id.into(),
            state: RequestState::Sending,
            provider_id: None,
            detail,
            created_at,
            documents: Vec::new(),
        }
    }
}

/// A document as it went to a provider.
#[derive(Debug, Clone, Serialize, TS)]
pub struct SentDocument {
    /// The archived document.
    pub sha256: String,
    /// Its name in the archive.
    pub name: String,
    /// What the person was told it is.
    pub description: String,
    /// The digest of the string that was sent.
    pub sent_hash: String,
    #[serde(skip)]
    pub(crate) key: String,
}

pub(crate) fn add(db: &Connection, request: &Request) -> Result<()> {
    let Request { key, case_id, state, detail, created_at, documents, .. } = request;
    db.execute(
        "INSERT INTO requests (key, case_id, state, detail, created_at) VALUES (?, ?, ?, ?, ?)",
        params![key, case_id, state, detail, created_at],
    )?;
    for (position, document) in (0..).zip(documents) {
        db.execute(
            "INSERT INTO request_documents VALUES (?, ?, ?, ?, ?, ?)",
            params![document.key, key, position, document.sha256, document.description, document.sent_hash],
        )?;
    }
    Ok(())
}

pub(crate) fn update(db: &Connection, key: &str, state: RequestState, detail: &Value) -> Result<()> {
    db.execute("UPDATE requests SET state = ?, detail = ? WHERE key = ?", params![state, detail, key])?;
    Ok(())
}

/// Records that the provider has a request, under `provider_id` if it gave one.
pub(crate) fn accept(db: &Connection, key: &str, provider_id: &str) -> Result<()> {
    db.execute(
        "UPDATE requests SET state = 'sent', provider_id = nullif(?, '') WHERE key = ?",
        [provider_id, key],
    )?;
    Ok(())
}

/// Keeps the digest of the secret that a request's callback must carry. The secret itself is not kept.
pub(crate) fn expect_secret(db: &Connection, key: &str, secret: &str) -> Result<()> {
    db.execute(
        "UPDATE requests SET secret_sha256 = ? WHERE key = ?",
        [&hex::encode(Sha256::digest(secret)), key],
    )?;
    Ok(())
}

/// The look-up is by digest, so its time says nothing of the secret.
pub(crate) fn by_secret(db: &Connection, secret: &str) -> Result<Option<Request>> {
    Ok(select(db, "secret_sha256 = ?1", &hex::encode(Sha256::digest(secret)))?.pop())
}

pub(crate) fn by_provider_id(db: &Connection, provider: Provider, id: &str) -> Result<Vec<Request>> {
    let provider = sql::word(&provider);
    select(
        db,
        &format!("provider_id = ?1 AND (SELECT provider FROM cases WHERE id = case_id) = '{provider}'"),
        id,
    )
}

/// Those that the provider may have, and has given no identifier for.
pub(crate) fn unnamed(db: &Connection, provider: Provider) -> Result<Vec<Request>> {
    let condition = "provider_id IS NULL AND state IN ('sending', 'sent') AND (SELECT provider FROM cases WHERE id = case_id) = ?1";
    select(db, condition, &sql::word(&provider))
}

/// Those about the person whom the provider knows as `subject_id`, oldest first.
pub(crate) fn of_subject(db: &Connection, subject_id: &str) -> Result<Vec<Request>> {
    select(db, "detail ->> 'subject_id' = ?1 AND ?1 != ''", subject_id)
}

pub(crate) fn latest(db: &Connection, case_id: &str) -> Result<Request> {
    of_case(db, case_id)?.pop().ok_or_else(|| Error::internal("the case has no request"))
}

/// Oldest first.
pub(crate) fn of_case(db: &Connection, case_id: &str) -> Result<Vec<Request>> {
    select(db, "case_id = ?1", case_id)
}

pub(crate) fn of_document(db: &Connection, sha256: &str) -> Result<Vec<Request>> {
    select(db, "key IN (SELECT request_key FROM request_documents WHERE sha256 = ?1)", sha256)
}

/// By its own key or that of one of its documents.
pub(crate) fn by_key(db: &Connection, key: &str) -> Result<Option<Request>> {
    Ok(select(db, "key = ?1 OR key = (SELECT request_key FROM request_documents WHERE key = ?1)", key)?.pop())
}

fn select(db: &Connection, condition: &str, value: &str) -> Result<Vec<Request>> {
    let query = format!(
        "SELECT key, case_id, state, detail, created_at, provider_id FROM requests WHERE {condition} ORDER BY seq"
    );
    let mut requests = sql::all(db, &query, [value], |row| {
        let (key, case_id, state) = (row.get(0)?, row.get(1)?, row.get(2)?);
        Ok(Request {
            key,
            case_id,
            state,
            provider_id: row.get(5)?,
            detail: row.get(3)?,
            created_at: row.get(4)?,
            documents: Vec::new(),
        })
    })?;
    for request in &mut requests {
        let query = "SELECT r.sha256, d.name, r.description, r.sent_hash, r.key FROM request_documents r
                     JOIN documents d USING (sha256) WHERE r.request_key = ? ORDER BY r.position";
        request.documents = sql::all(db, query, [&request.key], |row| {
            let (sha256, name, description) = (row.get(0)?, row.get(1)?, row.get(2)?);
            Ok(SentDocument { sha256, name, description, sent_hash: row.get(3)?, key: row.get(4)? })
        })?;
    }
    Ok(requests)
}
