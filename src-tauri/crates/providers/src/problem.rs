use std::time::Duration;

use jiff::{Timestamp, fmt::rfc2822::DateTimeParser};
use reqwest::header;
use serde_json::Value;

use crate::{
    Secret,
    lenient::{self, items, text},
    transport::{MAX_QUOTED_CHARS, Reply},
};

const MAX_FIELDS: usize = 50;

/// A refusal in the form of RFC 7807, for a provider whose statuses each have their own remedy.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Problem {
    /// The HTTP status.
    pub status: u16,
    /// The last segment of its `type`, such as `biometric-low-score`.
    pub kind: String,
    /// Its `detail`, or else its `title`.
    pub words: String,
    /// Each faulty field's path, and what is wrong with it.
    pub fields: Vec<(String, String)>,
    /// How long the provider asks to be left alone.
    pub retry_after: Option<Duration>,
    /// The whole body, for what a provider adds to the standard.
    pub extensions: Value,
}

impl Problem {
    /// Servers quote back what they refuse, so `secrets` are masked in their words.
    pub(crate) fn read(reply: &Reply, secrets: &[&Secret]) -> Self {
        let body = reply.json().ok().filter(|_| !reply.is_web_page()).unwrap_or_default();
        let quote = |words: String| -> String {
            let masked = secrets.iter().fold(words, |words, secret| secret.mask_however_short(&words));
            masked.chars().take(MAX_QUOTED_CHARS).collect()
        };
        let field = |error: &Value| {
            let words = lenient::scalar(error).unwrap_or_else(|| text(error, &["detail", "message"]));
            (quote(text(error, &["path", "pointer", "field"])), quote(words))
        };
        let words = lenient::scalar(&body).unwrap_or_else(|| text(&body, &["detail", "title", "message"]));
        Self {
            status: reply.status.as_u16(),
            kind: text(&body, &["type"]).rsplit('/').next().unwrap_or_default().into(),
            words: quote(words),
            fields: items(&body["errors"]).take(MAX_FIELDS).map(field).collect(),
            retry_after: retry_after(reply),
            extensions: body,
        }
    }
}

/// Seconds, or a date by the provider's own clock.
pub(crate) fn retry_after(reply: &Reply) -> Option<Duration> {
    let value = reply.headers.get(header::RETRY_AFTER)?.to_str().ok()?.trim();
    value.parse().map(Duration::from_secs).ok().or_else(|| {
        let then = DateTimeParser::new().parse_timestamp(value).ok()?;
        let wait = then.duration_since(Timestamp::now()) - reply.clock_ahead().unwrap_or_default();
        Some(wait.try_into().unwrap_or_default())
    })
}
