//! A case's provider messages, byte for byte unless one holds a secret.

use std::sync::LazyLock;

use cotejo_print::{Block, Paper, Span};
use regex::Regex;
use rusqlite::Connection;
use serde::Serialize;
use serde_json::Value;
use sha2::{Digest, Sha256};

use crate::{Result, Text, Time, cases::Summary, settings, sql};

const WITHHELD: &str = "[withheld]";
const SECRET_KEYS: [&str; 6] = ["token", "secret", "password", "authorization", "apikey", "api_key"];
/// A shorter one would match innocent text.
const SHORTEST_SECRET: usize = 6;
const LONGEST_CALLBACK_SECRET: usize = 256;

/// The login in an address, and a query that signs it.
static ADDRESS_SECRETS: LazyLock<Vec<Regex>> = LazyLock::new(|| {
    let patterns = [
        r#"(?<before>https?://)[^\s/"]+(?<after>@)"#,
        r#"(?<before>https?://[^\s?"]+\?)[^\s"]*(?i-u:sig|token|key|secret|credential|auth|code)[A-Za-z_-]*=[^\s"]*"#,
    ];
    patterns.into_iter().filter_map(|pattern| Regex::new(pattern).ok()).collect()
});

/// A message as `mensajes.json` lists it.
#[derive(Serialize)]
pub(super) struct Message {
    pub id: i64,
    pub file: String,
    route: String,
    arrived_at: Time,
    state: String,
    /// The provider's signature, if it sent one.
    headers: Value,
    /// As it came, which is what the audit log has.
    received_sha256: String,
    is_redacted: bool,
    #[serde(skip)]
    pub body: Vec<u8>,
}

/// Takes out of a case whatever would let its reader act as the organisation or as the person.
pub(super) struct Redactor {
    /// The settings' secrets, and the person's link.
    known: Vec<String>,
    /// Of the secrets that this case's callbacks carry.
    digests: Vec<String>,
}

pub(super) fn of_case(db: &Connection, case_id: &str, redactor: &Redactor) -> Result<Vec<Message>> {
    let query = "SELECT id, route, arrived_at, state, headers, sha256, body FROM deliveries WHERE case_id = ? ORDER BY id";
    sql::all(db, query, [case_id], |row| {
        let (id, route, arrived_at, state, headers, received_sha256, raw): (_, _, _, _, _, _, Vec<u8>) =
            row.try_into()?;
        let (redacted, extension) = match serde_json::from_slice::<Value>(&raw) {
            Ok(mut value) => (redactor.clean(&mut value).then(|| value.to_string()), "json"),
            Err(_) => (redactor.text(&String::from_utf8_lossy(&raw)), "txt"),
        };
        let (file, is_redacted) = (format!("mensajes/{id}.{extension}"), redacted.is_some());
        Ok(Message {
            id,
            file,
            route,
            arrived_at,
            state,
            headers,
            received_sha256,
            is_redacted,
            body: redacted.map_or(raw, Into::into),
        })
    })
}

impl Redactor {
    pub fn for_case(db: &Connection, case: &Summary) -> Result<Self> {
        let mut known = settings::secrets(db)?;
        known.extend(case.link.clone());
        known.retain(|secret| secret.len() >= SHORTEST_SECRET);
        let digests = "SELECT secret_sha256 FROM requests WHERE case_id = ? AND secret_sha256 IS NOT NULL";
        Ok(Self { known, digests: sql::column(db, digests, [&case.id])? })
    }

    /// Says whether it changed anything.
    pub fn clean(&self, value: &mut Value) -> bool {
        let mut has_changed = false;
        match value {
            Value::String(text) => has_changed = self.text(text).map(|clean| *text = clean).is_some(),
            Value::Array(items) => items.iter_mut().for_each(|item| has_changed |= self.clean(item)),
            Value::Object(fields) => {
                for (key, field) in fields {
                    if names_a_secret(key) && field.as_str().is_some_and(|text| !text.is_empty()) {
                        (*field, has_changed) = (WITHHELD.into(), true);
                    } else {
                        has_changed |= self.clean(field);
                    }
                }
            }
            _ => {}
        }
        has_changed
    }

    pub fn paper(&self, mut paper: Paper) -> Paper {
        for block in &mut paper.blocks {
            if let Block::Paragraph(spans) | Block::Row(_, spans) = block {
                spans
                    .iter_mut()
                    .for_each(|Span(_, text)| *text = self.text(text).unwrap_or_else(|| text.clone()));
            }
        }
        paper
    }

    /// `text` without its secrets, if it has any.
    pub fn text(&self, text: &str) -> Option<String> {
        let bare = cotejo_providers::without_bearer(text);
        if bare.len() <= LONGEST_CALLBACK_SECRET && self.digests.contains(&hex::encode(Sha256::digest(bare)))
        {
            return Some(WITHHELD.into());
        }
        let mut clean =
            self.known.iter().fold(text.to_owned(), |clean, secret| clean.replace(secret, WITHHELD));
        for pattern in ADDRESS_SECRETS.iter().filter(|_| text.contains("://")) {
            clean = pattern.replace_all(&clean, format!("${{before}}{WITHHELD}${{after}}")).into_owned();
        }
        (clean != text).then_some(clean)
    }
}

/// For an address that an officer gave so that a provider could fetch a file. Any query may be its password.
pub(super) fn drop_query(value: &mut Text) {
    if let Some((address, _)) = value.es.split_once('?').filter(|_| value.es.starts_with("http")) {
        *value = Text::verbatim(&format!("{address}?{WITHHELD}"));
    }
}

fn names_a_secret(key: &str) -> bool {
    let key = key.to_ascii_lowercase();
    SECRET_KEYS.iter().any(|word| key.ends_with(word))
}
