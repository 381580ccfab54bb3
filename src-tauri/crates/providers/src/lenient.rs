//! Providers' servers stray from their documents in names and types, so fields are read leniently.

use jiff::{Timestamp, civil::Date};
use serde_json::Value;

/// Parses a body, which may start with a byte order mark.
pub(crate) fn json(body: &[u8]) -> Option<Value> {
    serde_json::from_slice(body.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(body)).ok()
}

/// The first of `names` that holds a number or a string that is not blank; otherwise empty.
pub(crate) fn text(object: &Value, names: &[&str]) -> String {
    names.iter().find_map(|name| scalar(&object[*name])).unwrap_or_default()
}

/// A number, or a string that is not blank.
pub(crate) fn scalar(value: &Value) -> Option<String> {
    match value {
        Value::String(text) => Some(text.trim().to_owned()).filter(|text| !text.is_empty()),
        Value::Number(number) => Some(number.to_string()),
        _ => None,
    }
}

pub(crate) fn flag(value: &Value) -> Option<bool> {
    value.as_bool().or_else(|| value.as_str()?.trim().to_ascii_lowercase().parse().ok())
}

/// The items of a list; none for anything else.
pub(crate) fn items(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

/// The numbers and strings in a list.
pub(crate) fn words(value: &Value) -> Vec<String> {
    items(value).filter_map(scalar).collect()
}

/// The first of `names` that is set, if it is an RFC 3339 time.
pub(crate) fn time(object: &Value, names: &[&str]) -> Option<Timestamp> {
    text(object, names).parse().ok()
}

/// An ISO date, alone or before a time. Any other order of day and month would be a guess.
pub(crate) fn date(text: &str) -> Option<Date> {
    let day = text.trim().split(['T', ' ']).next()?;
    (day.len() == "YYYY-MM-DD".len()).then(|| day.parse().ok())?
}
