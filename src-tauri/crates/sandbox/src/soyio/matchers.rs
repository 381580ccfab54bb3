//! Matchers must be written as Soyio's guide says, and are compared in that form.

use jiff::civil::Date;
use serde_json::Value;

/// What is wrong with a matcher, if anything is.
pub(super) fn fault(matcher: &Value) -> Option<String> {
    let (key, value) =
        (matcher["key"].as_str().unwrap_or_default(), matcher["value"].as_str().unwrap_or_default());
    let is_well_formed = match key {
        "cl_carnet_rut" => is_rut(value),
        "name" | "last_name" => {
            value.split(' ').all(|word| !word.is_empty()) && comparable(value) == value.to_uppercase()
        }
        "date_of_birth" => value.parse::<Date>().is_ok_and(|date| date.to_string() == value),
        _ => return Some(format!("Matcher key {key} is not included in the list")),
    };
    (!is_well_formed).then(|| format!("Matcher {key} is invalid"))
}

/// In capitals, with no accents or dots.
pub(super) fn comparable(value: &str) -> String {
    let plain = |symbol| match symbol {
        'Á' => Some('A'),
        'É' => Some('E'),
        'Í' => Some('I'),
        'Ó' => Some('O'),
        'Ú' | 'Ü' => Some('U'),
        'Ñ' => Some('N'),
        '.' | '\u{300}'..='\u{36f}' => None,
        other => Some(other),
    };
    value.to_uppercase().chars().filter_map(plain).collect()
}

fn is_rut(value: &str) -> bool {
    let Some((digits, check)) = value.split_once('-') else { return false };
    let weighted =
        digits.chars().rev().zip((2..=7).cycle()).map(|(digit, weight)| Some(digit.to_digit(10)? * weight));
    let expected = weighted.sum::<Option<u32>>().map(|sum| match 11 - sum % 11 {
        11 => "0".into(),
        10 => "K".into(),
        digit => digit.to_string(),
    });
    (7..=8).contains(&digits.len()) && expected.as_deref() == Some(check)
}
