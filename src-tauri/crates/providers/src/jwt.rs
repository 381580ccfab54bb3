use jsonwebtoken::{Algorithm, DecodingKey, Validation, jwk::Jwk};
use serde::Deserialize;
use serde_json::Value;

use crate::{Secret, lenient::items};

/// Laptops' clocks drift.
const CLOCK_LEEWAY_SECONDS: u64 = 300;

/// The claims of a token that a key of `key_set` signed and that meets `require`, or the check that it failed.
pub(crate) fn verify(
    token: &Secret,
    key_set: &Value,
    require: impl FnOnce(&mut Validation),
) -> Result<Value, String> {
    verify_with(token, key_set, &[], require)
}

/// As [`verify`], with `supplied` keys too, which have no id.
pub(crate) fn verify_with(
    token: &Secret,
    key_set: &Value,
    supplied: &[DecodingKey],
    require: impl FnOnce(&mut Validation),
) -> Result<Value, String> {
    let header = jsonwebtoken::decode_header(token.expose()).map_err(|fault| fault.to_string())?;
    if matches!(header.alg, Algorithm::HS256 | Algorithm::HS384 | Algorithm::HS512) {
        return Err("alg".into());
    }
    let mut validation = Validation::new(header.alg);
    validation.leeway = CLOCK_LEEWAY_SECONDS;
    require(&mut validation);

    // One key of a kind that this library cannot read must not hide the others.
    let keys = items(&key_set["keys"]).filter_map(|key| Jwk::deserialize(key).ok());
    let named = keys.filter(|key| header.kid.is_none() || key.common.key_id == header.kid);
    let mut outcome = Err("kid".into());
    for key in named.filter_map(|key| DecodingKey::from_jwk(&key).ok()).chain(supplied.iter().cloned()) {
        let decoded = jsonwebtoken::decode::<Value>(token.expose(), &key, &validation);
        outcome = decoded.map(|token| token.claims).map_err(|fault| fault.to_string());
        if outcome.is_ok() {
            break;
        }
    }
    outcome
}
