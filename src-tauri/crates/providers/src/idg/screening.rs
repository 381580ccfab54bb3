use serde_json::Value;

use crate::lenient;

/// A name on a sanctions or PEP list that resembles the person's. It may be someone else's.
#[derive(Debug, Clone, PartialEq)]
pub struct Hit {
    /// The list's code, such as `OFAC_SDN`.
    pub list: String,
    /// The listed name and its aliases. Empty if the text does not mark them.
    pub names: String,
    /// How alike the names are, out of 100.
    pub score: Option<f64>,
    /// All that IDG said of it.
    pub text: String,
}

impl Hit {
    /// `None` if no screening is reported. An entry of an unknown shape is still a hit.
    pub(super) fn all_in(blacklist: &Value) -> Option<Vec<Self>> {
        let entries = match blacklist {
            // One hit that lost its outer list.
            Value::Array(parts) if !parts.is_empty() && parts.iter().all(Value::is_string) => {
                std::slice::from_ref(blacklist)
            }
            Value::Array(entries) => entries,
            Value::String(text) if !["", "[]"].contains(&text.trim()) => std::slice::from_ref(blacklist),
            Value::Object(fields) if !fields.is_empty() => std::slice::from_ref(blacklist),
            _ => return None,
        };
        Some(entries.iter().filter_map(Self::read).collect())
    }

    fn read(entry: &Value) -> Option<Self> {
        let words = |part: &Value| part.as_str().map_or_else(|| part.to_string(), Into::into);
        // IDG cuts one sentence at its commas, so joining gives it back.
        let whole = match entry {
            Value::Null => return None,
            Value::Array(_) => lenient::items(entry).map(words).collect::<Vec<_>>().join(","),
            other => words(other),
        };
        let (list, text) = match whole.split_once(',') {
            _ if whole.trim().is_empty() => return None,
            _ if entry.is_object() => ("", whole.as_str()),
            Some(parts) => parts,
            None => (whole.as_str(), ""),
        };
        let names =
            after(text, "names:").and_then(|rest| rest.trim_start().strip_prefix('[')?.split(']').next());
        let score = after(text, "match score of").and_then(|rest| {
            let number =
                rest.trim_start().split(|symbol: char| !symbol.is_ascii_digit() && symbol != '.').next()?;
            number.trim_end_matches('.').parse().ok().filter(|score: &f64| score.is_finite())
        });
        Some(Self {
            list: list.trim().into(),
            names: names.unwrap_or_default().trim().into(),
            score,
            text: text.trim().into(),
        })
    }
}

fn after<'a>(text: &'a str, lowercase_marker: &str) -> Option<&'a str> {
    text.get(text.to_ascii_lowercase().find(lowercase_marker)? + lowercase_marker.len()..)
}
