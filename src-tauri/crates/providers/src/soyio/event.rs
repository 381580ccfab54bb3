use jiff::Timestamp;
use serde_json::Value;

use crate::{
    Secret,
    lenient::{self, items, text},
};

/// The header that carries a webhook's signature.
pub const SIGNATURE_HEADER: &str = "x-hub-signature-256";

/// Whether `header` is the HMAC of exactly these bytes. The comparison takes constant time.
pub fn is_signed(body: &[u8], header: &str, secret: &Secret) -> bool {
    header.trim().strip_prefix("sha256=").is_some_and(|digits| secret.signs(body, digits))
}

/// Something that happened at Soyio. A webhook and the events list give the same object.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Event {
    /// What repeats are recognised by.
    pub id: String,
    /// What happened.
    pub news: News,
    /// The request that it concerns. Empty if it does not say, as the guide's attempts do not.
    pub request_id: String,
    /// The organisation's reference for the person.
    pub user_reference: String,
    /// It may be absent, and is not covered by anything that stops a replay.
    pub created_at: Option<Timestamp>,
    /// The object as it came.
    pub raw: Value,
}

/// The kinds of event that bear on a disclosure.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum News {
    /// The request ended with this status: `granted`, `timed_out` or `failed`.
    Ended {
        /// Soyio's word.
        status: String,
        /// The identity that a grant made. Otherwise empty.
        identity_id: String,
    },
    /// The person proved who they are.
    AttemptPassed,
    /// They did not, for these reasons, and may try again.
    AttemptFailed(Vec<String>),
    /// The agreement with this id has a new version.
    AgreementChanged(String),
    /// Some permissions of the agreement with this id ran out.
    PermissionsExpired(String),
    /// Another of Soyio's products.
    Other,
}

impl Event {
    /// Reads a webhook's body. It does not say whether Soyio sent it: see [`is_signed`].
    pub fn parse(body: &[u8]) -> Option<Self> {
        Self::read(&lenient::json(body)?)
    }

    pub(super) fn read(object: &Value) -> Option<Self> {
        let (name, payload) = (lenient::scalar(&object["name"])?, &object["payload"]);
        let news = match name.split_once('.') {
            Some(("disclosure_request", status @ ("granted" | "timed_out" | "failed"))) => {
                News::Ended { status: status.into(), identity_id: text(payload, &["identity_id"]) }
            }
            Some(("validation_attempt" | "auth_attempt", "successful")) => News::AttemptPassed,
            Some(("validation_attempt" | "auth_attempt", "failed")) => News::AttemptFailed(reasons(payload)),
            Some(("agreement", "updated")) => News::AgreementChanged(text(payload, &["id"])),
            Some(("agreement", "data_permissions_expired")) => {
                News::PermissionsExpired(text(payload, &["agreement_id"]))
            }
            _ => News::Other,
        };
        Some(Self {
            id: lenient::scalar(&object["id"])?,
            news,
            request_id: text(payload, &["disclosure_request_id", "requestable_id"]),
            user_reference: text(payload, &["user_reference"]),
            created_at: text(object, &["created_at"]).parse().ok(),
            raw: object.clone(),
        })
    }
}

/// The main reason first. It can be as vague as `facial_validation_error`, with the cause in the list.
fn reasons(payload: &Value) -> Vec<String> {
    let listed = items(&payload["errors_array"]).map(|error| &error["message"]);
    let mut reasons = Vec::new();
    for reason in [&payload["error_reason"]].into_iter().chain(listed).filter_map(lenient::scalar) {
        if !reasons.contains(&reason) {
            reasons.push(reason);
        }
    }
    reasons
}
