//! Reusing an identity that another organisation verified.

use jiff::Timestamp;
use reqwest::Method;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::{Answer, Client, Level, client::flattened};
use crate::{
    Failure,
    lenient::{self, text, time},
};

/// Whether a document has a wallet. It discloses nothing of the person.
#[derive(Debug, Clone)]
pub struct Discovery {
    /// Whether it does.
    pub wallet_exists: bool,
    /// The level that the wallet can attest.
    pub active_loa: Option<Level>,
    /// When its verification ends.
    pub expires_at: Option<Timestamp>,
    /// Whether Bmonkey knows the organisation that verified it.
    pub origin_tenant_known: Option<bool>,
}

/// What a wallet's holder is asked to present.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct PresentationRequest {
    /// Such as `CC`.
    pub document_type: String,
    /// The document's number.
    pub document_id: String,
    /// Such as `full_name`.
    pub required_claims: Vec<String>,
    /// The least level that will do.
    pub required_loa: Level,
    /// What the holder is told it is for.
    pub purpose: String,
    /// How they are told: `push`, `email`.
    pub notify_via: Vec<String>,
    /// How long they have.
    pub expires_in_min: u32,
}

/// What a holder presented.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Presentation {
    /// Bmonkey's identifier for it.
    pub id: String,
    /// Its identifier for the person.
    pub subject_id: String,
    /// The level that it attests.
    pub acr: Option<Level>,
    /// When the identity was first verified.
    pub issued_at: Option<Timestamp>,
    /// Until when it may be relied on.
    pub valid_until: Option<Timestamp>,
    /// The data.
    pub claims: Vec<(String, String)>,
}

impl Client {
    /// `POST /v1/wallet/discover`
    pub async fn discover(
        &self,
        document_type: &str,
        document_id: &str,
    ) -> Result<Answer<Discovery>, Failure> {
        let read = |body: &Value| {
            Some(Discovery {
                wallet_exists: lenient::flag(&body["wallet_exists"])?,
                active_loa: Level::from_word(&text(body, &["active_loa"])),
                expires_at: time(body, &["expires_at"]),
                origin_tenant_known: lenient::flag(&body["origin_tenant_known"]),
            })
        };
        let body = json!({ "document_type": document_type, "document_id": document_id });
        self.call(Method::POST, &["v1", "wallet", "discover"]).json(body).read(read).await
    }

    /// `POST /v1/wallet/request-presentation`. Gives the request's id.
    pub async fn request_presentation(
        &self,
        request: &PresentationRequest,
    ) -> Result<Answer<String>, Failure> {
        let call = self.call(Method::POST, &["v1", "wallet", "request-presentation"]);
        call.json(json!(request)).read(|body| lenient::scalar(&body["request_id"])).await
    }
}

impl Presentation {
    pub(super) fn read(payload: &Value) -> Self {
        Self {
            id: text(payload, &["presentation_id"]),
            subject_id: text(payload, &["subject_id"]),
            acr: Level::from_word(&text(payload, &["acr"])),
            issued_at: time(payload, &["issued_at"]),
            valid_until: time(payload, &["valid_until"]),
            claims: flattened(&payload["claims"]),
        }
    }
}
