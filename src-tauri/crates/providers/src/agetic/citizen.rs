use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::fields;

/// Where a card was issued. People write it after the number, but it is not part of the identity.
const DEPARTMENTS: [&str; 13] =
    ["LP", "SC", "CB", "OR", "PT", "TJ", "CH", "BE", "BN", "PD", "PA", "SCZ", "CBBA"];

/// A person with a Ciudadanía Digital account.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Citizen {
    /// The identity card number, with its complement if it has one.
    pub ci: String,
    /// Given names and surnames.
    pub name: String,
}

impl Citizen {
    /// Reads the user info claims, which older servers do not wrap in `profile`.
    pub fn from_claims(claims: &Value) -> Option<Self> {
        let profile = if claims["profile"].is_object() { &claims["profile"] } else { claims };
        let card = &profile["documento_identidad"];
        let mut ci = fields::text(card, &["numero_documento"]);
        let complement = fields::text(card, &["complemento"]);
        if ci.is_empty() {
            return None;
        }
        if !complement.is_empty() && !ci.contains('-') {
            ci = format!("{ci}-{complement}");
        }
        Some(Self { ci, name: fields::full_name(&profile["nombre"]) })
    }
}

/// Whether two spellings name the same identity card.
pub fn same_ci(one: &str, other: &str) -> bool {
    let one = canonical_ci(one);
    !one.is_empty() && one == canonical_ci(other)
}

/// A card number in capitals and digits, without its department.
pub fn canonical_ci(ci: &str) -> String {
    let symbols: String =
        ci.chars().filter(char::is_ascii_alphanumeric).collect::<String>().to_ascii_uppercase();
    DEPARTMENTS.iter().find_map(|department| symbols.strip_suffix(department)).unwrap_or(&symbols).into()
}
