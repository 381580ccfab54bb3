use base64::{Engine, prelude::BASE64_URL_SAFE_NO_PAD};
use jiff::Timestamp;
use serde_json::Value;

use super::SigningKeys;
use crate::{Secret, jwt, lenient};

/// A token that has been decoded and not verified. Its claims are read leniently, so that each
/// departure from the document can be shown as well as reported.
#[derive(Debug, Clone)]
pub struct Jwt {
    /// Its header.
    pub header: Value,
    /// Its claims.
    pub claims: Value,
    token: Secret,
}

/// What a signature came to.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Signed {
    /// One of the PCP's keys made it.
    Valid,
    /// None did, or there is none: the check that failed.
    Invalid(String),
    /// It is an HMAC, which only its maker can check.
    Symmetric,
    /// There is nothing to check it against.
    NoKeys,
}

impl Jwt {
    /// `None` unless it has three parts, the first two of them JSON objects.
    pub fn decode(token: &Secret) -> Option<Self> {
        let [header, claims, _] = token.expose().split('.').collect::<Vec<_>>()[..] else { return None };
        let object = |part: &str| {
            lenient::json(&BASE64_URL_SAFE_NO_PAD.decode(part.trim_end_matches('=')).ok()?)
                .filter(Value::is_object)
        };
        Some(Self { header: object(header)?, claims: object(claims)?, token: token.clone() })
    }

    /// Checks the signature alone. Each claim has a rule of its own.
    pub fn signature(&self, keys: &SigningKeys) -> Signed {
        let algorithm = lenient::text(&self.header, &["alg"]);
        if algorithm.is_empty() || algorithm.eq_ignore_ascii_case("none") {
            return Signed::Invalid("alg none".into());
        } else if algorithm.starts_with("HS") {
            return Signed::Symmetric;
        } else if keys.is_empty() {
            return Signed::NoKeys;
        }
        let outcome = jwt::verify_with(
            &self.token,
            keys.key_set.as_ref().unwrap_or(&Value::Null),
            &keys.supplied,
            |validation| {
                (validation.validate_exp, validation.validate_aud) = (false, false);
                validation.required_spec_claims.clear();
            },
        );
        outcome.map_or_else(Signed::Invalid, |_| Signed::Valid)
    }

    /// A claim, under its name in any letter case.
    pub fn claim(&self, name: &str) -> Option<(&str, &Value)> {
        let claims = self.claims.as_object()?;
        let found = claims
            .get_key_value(name)
            .or_else(|| claims.iter().find(|(key, _)| key.eq_ignore_ascii_case(name)));
        found.map(|(key, value)| (key.as_str(), value)).filter(|(_, value)| !value.is_null())
    }

    /// A claim that is a string or a number.
    pub fn text(&self, name: &str) -> Option<String> {
        lenient::scalar(self.claim(name)?.1)
    }

    /// A claim that is a list, or one string with spaces or commas.
    pub fn list(&self, name: &str) -> Vec<String> {
        let items = self.claim(name).map_or_else(Vec::new, |(_, value)| {
            lenient::scalar(value).map_or_else(|| lenient::words(value), |text| vec![text])
        });
        items
            .iter()
            .flat_map(|item| item.split([' ', ',', '[', ']', '"']))
            .filter(|item| !item.is_empty())
            .map(String::from)
            .collect()
    }

    /// A claim that is a time, in seconds or as ISO text.
    pub fn time(&self, name: &str) -> Option<Timestamp> {
        let text = self.text(name)?;
        text.parse().ok().or_else(|| Timestamp::from_second(text.split('.').next()?.parse().ok()?).ok())
    }
}
