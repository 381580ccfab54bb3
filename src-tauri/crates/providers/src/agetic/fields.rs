//! AGETIC's servers differ in names and types, so every field is read leniently.

use jiff::{Timestamp, civil::DateTime, fmt::strtime, tz};
use serde_json::Value;

/// Bolivia keeps no summer time.
const BOLIVIA: tz::Offset = tz::offset(-4);

/// The first of `names` that holds a number or a string that is not blank; otherwise empty.
pub(super) fn text(object: &Value, names: &[&str]) -> String {
    let read = |name: &&str| match &object[*name] {
        Value::String(text) => Some(text.trim().to_owned()).filter(|text| !text.is_empty()),
        Value::Number(number) => Some(number.to_string()),
        _ => None,
    };
    names.iter().find_map(read).unwrap_or_default()
}

pub(super) fn flag(value: &Value) -> Option<bool> {
    value.as_bool().or_else(|| value.as_str()?.trim().to_ascii_lowercase().parse().ok())
}

/// Given names and surnames, any of which may be absent.
pub(super) fn full_name(object: &Value) -> String {
    let parts =
        [&["nombres"][..], &["primer_apellido", "primerApellido"], &["segundo_apellido", "segundoApellido"]];
    parts.map(|names| text(object, names)).join(" ").split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Reads `23/10/2019 09:33:13.000` (Bolivian time), `2019-10-23 13:34:22.503 +0000 UTC` or RFC 3339.
pub(super) fn time(text: &str) -> Option<Timestamp> {
    if let Ok(civil) = DateTime::strptime("%d/%m/%Y %H:%M:%S%.f", text) {
        return BOLIVIA.to_timestamp(civil).ok();
    }
    let with_offset = strtime::BrokenDownTime::parse_prefix("%Y-%m-%d %H:%M:%S%.f %z", text);
    with_offset.and_then(|(parts, _)| parts.to_timestamp()).or_else(|_| text.parse()).ok()
}
