//! Names and times, which AGETIC's servers write in several ways.

use jiff::{Timestamp, civil::DateTime, fmt::strtime, tz};
use serde_json::Value;

pub(super) use crate::lenient::{flag, text};

/// Bolivia keeps no summer time.
const BOLIVIA: tz::Offset = tz::offset(-4);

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
