use jiff::Timestamp;
use serde_json::Value;
use sha2::{Digest, Sha256};

use super::{Decision, Presentation, Record, debited};
use crate::{
    Secret,
    lenient::{self, text, time},
};

/// The header that carries a webhook's signature.
pub const SIGNATURE_HEADER: &str = "x-bjungle-signature";

/// Whether `header` is the HMAC of exactly these bytes. The comparison takes constant time.
pub fn is_signed(body: &[u8], header: &str, secret: &Secret) -> bool {
    let header = header.trim();
    secret.signs(body, header.strip_prefix("sha256=").unwrap_or(header))
}

/// Something that happened at Bmonkey.
#[derive(Debug, Clone, PartialEq)]
pub struct Event {
    /// What repeats are recognised by: its `event_id`, or else its body's digest.
    pub id: String,
    /// What happened.
    pub news: News,
    /// When, if it says.
    pub occurred_at: Option<Timestamp>,
    /// The Açaí that it reports as debited.
    pub debited: Option<u32>,
    /// The object as it came.
    pub raw: Value,
}

/// The ten events. An identifier that a payload leaves out is empty.
#[derive(Debug, Clone, PartialEq)]
#[allow(missing_docs, reason = "the fields have the payloads' own names")]
pub enum News {
    /// A submission was received, verified or rejected.
    Subject(Box<Record>),
    /// A session was opened.
    LoginSucceeded { session_id: String, acr: String },
    /// A sign-in failed.
    LoginFailed { challenge_id: String, subject_ref: String, reason: String },
    /// A session was closed, or ran out.
    SessionRevoked { session_id: String },
    /// A holder was asked to present.
    PresentationRequested { request_id: String, document_id: String },
    /// They did.
    PresentationGranted { request_id: String, presentation: Presentation },
    /// They did not.
    PresentationDenied { request_id: String, reason: String },
    /// They took back what they presented.
    GrantRevoked { request_id: String, presentation_id: String, subject_id: String },
    /// An event that this release does not know.
    Other,
}

impl Event {
    /// Reads a webhook's body. It does not say whether Bmonkey sent it: see [`is_signed`].
    pub fn parse(body: &[u8]) -> Option<Self> {
        let raw = lenient::json(body)?;
        let (name, payload) = (lenient::scalar(&raw["event_type"])?, &raw["payload"]);
        let of = |name| text(payload, &[name]);
        // Bmonkey's quickstart drops the prefix.
        let name = name.strip_prefix("bmonkey.").unwrap_or(&name);
        let news = match name {
            "subject.created" | "subject.verified" | "subject.approved" | "subject.rejected" => {
                let decision = Decision::from_word(name.trim_start_matches("subject."));
                News::Subject(Box::new(Record { decision, ..Record::read(payload) }))
            }
            "auth.login.succeeded" => News::LoginSucceeded { session_id: of("session_id"), acr: of("acr") },
            "auth.login.failed" => News::LoginFailed {
                challenge_id: of("challenge_id"),
                subject_ref: of("subject_ref"),
                reason: of("reason"),
            },
            "auth.session.revoked" => News::SessionRevoked { session_id: of("session_id") },
            "presentation.requested" => {
                News::PresentationRequested { request_id: of("request_id"), document_id: of("document_id") }
            }
            "presentation.granted" => News::PresentationGranted {
                request_id: of("request_id"),
                presentation: Presentation::read(payload),
            },
            "presentation.denied" => {
                News::PresentationDenied { request_id: of("request_id"), reason: of("reason") }
            }
            "wallet.grant.revoked" => News::GrantRevoked {
                request_id: of("request_id"),
                presentation_id: text(payload, &["presentation_id", "grant_id"]),
                subject_id: of("subject_id"),
            },
            _ => News::Other,
        };
        Some(Self {
            id: lenient::scalar(&raw["event_id"]).unwrap_or_else(|| hex::encode(Sha256::digest(body))),
            news,
            occurred_at: time(&raw, &["occurred_at"]),
            debited: debited(payload),
            raw,
        })
    }
}
