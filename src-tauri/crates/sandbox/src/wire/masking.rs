//! Makes a message fit to project on a wall. The secrets here protect nothing, but an audience cannot know that.

use axum::http::{HeaderMap, header};
use serde_json::Value;
use url::form_urlencoded;

use super::Message;

const MASK: &str = "••••••";
const LONGEST_VALUE: usize = 160;
const LONGEST_BODY: usize = 20_000;
/// In lowercase, without separators.
const SECRET_PARTS: [&str; 9] =
    ["token", "secret", "password", "authorization", "apikey", "cookie", "verifier", "session", "jwt"];
const SECRET_NAMES: [&str; 4] = ["code", "otp", "state", "id"];
/// They say what a secret is, or where, and are none.
const HARMLESS_ENDINGS: [&str; 6] = ["type", "hint", "endpoint", "supported", "in", "id"];

pub(super) fn message(headers: &HeaderMap, body: &[u8]) -> Message {
    let shown = |(name, value): (&header::HeaderName, &header::HeaderValue)| {
        (name.to_string(), value_of(name.as_str(), &String::from_utf8_lossy(value.as_bytes())))
    };
    let kind = headers.get(header::CONTENT_TYPE).and_then(|kind| kind.to_str().ok()).unwrap_or_default();
    let mut body = match serde_json::from_slice(body) {
        _ if body.is_empty() => String::new(),
        Ok(json) => serde_json::to_string_pretty(&masked("", json)).unwrap_or_default(),
        _ if kind.contains("urlencoded") => pairs(body, "\n"),
        _ => format!("[{kind}, {} bytes]", body.len()),
    };
    body.truncate(body.floor_char_boundary(LONGEST_BODY));
    Message { headers: headers.iter().map(shown).collect(), body }
}

pub(super) fn address(address: &str) -> String {
    address
        .split_once('?')
        .map_or(address.into(), |(path, query)| format!("{path}?{}", pairs(query.as_bytes(), "&")))
}

/// In a form or a query, a few plain names are secrets too: a code, and the `id` of a consent that is being answered.
fn pairs(encoded: &[u8], separator: &str) -> String {
    let shown = |(name, value): (std::borrow::Cow<'_, str>, std::borrow::Cow<'_, str>)| {
        format!(
            "{name}={}",
            if SECRET_NAMES.contains(&&*name) { MASK.into() } else { value_of(&name, &value) }
        )
    };
    form_urlencoded::parse(encoded).map(shown).collect::<Vec<_>>().join(separator)
}

fn masked(name: &str, json: Value) -> Value {
    match json {
        Value::Object(fields) => {
            fields.into_iter().map(|(name, value)| (name.clone(), masked(&name, value))).collect()
        }
        Value::Array(items) => items.into_iter().map(|item| masked(name, item)).collect(),
        Value::String(text) => value_of(name, &text).into(),
        other => other,
    }
}

fn value_of(name: &str, value: &str) -> String {
    let name = name.to_lowercase().replace(['-', '_'], "");
    let is_secret = SECRET_PARTS.iter().any(|part| name.contains(part))
        && !HARMLESS_ENDINGS.iter().any(|ending| name.ends_with(ending));
    let is_jwt = value.starts_with("eyJ") && value.contains('.');
    match value.split_once(' ') {
        Some((scheme @ ("Bearer" | "Basic"), _)) => format!("{scheme} {MASK}"),
        _ if is_secret || is_jwt => MASK.into(),
        _ if value.starts_with("http") => address(value),
        _ if value.len() > LONGEST_VALUE => {
            format!("{}… [{} bytes]", &value[..value.floor_char_boundary(LONGEST_VALUE / 4)], value.len())
        }
        _ => value.into(),
    }
}
