use serde::Deserialize;

#[derive(Deserialize)]
struct Versioned {
    format: u32,
}

/// Whether a JSON object says that it is in a later `format` than `known`. Nothing else of it need be understood.
pub fn is_later_format(json: &[u8], known: u32) -> bool {
    serde_json::from_slice(json).is_ok_and(|Versioned { format }| format > known)
}
