//! RFC 7807 refusals, and bodies that are read strictly.

use axum::{
    Json,
    body::Bytes,
    extract::{FromRequest, Request},
    http::{StatusCode, header},
    response::{IntoResponse, Response},
};
use base64::{Engine, prelude::BASE64_STANDARD};
use serde::{Deserialize, de::DeserializeOwned};
use serde_json::{Value, json};

pub(super) type Reply<T = Json<Value>> = Result<T, Problem>;

pub(super) struct Problem {
    status: u16,
    kind: &'static str,
    pub detail: String,
    errors: Vec<(String, String)>,
}

impl Problem {
    pub fn new(status: u16, kind: &'static str, detail: impl Into<String>) -> Self {
        Self { status, kind, detail: detail.into(), errors: Vec::new() }
    }

    pub fn at(mut self, path: impl Into<String>, detail: impl Into<String>) -> Self {
        self.errors.push((path.into(), detail.into()));
        self
    }

    pub fn malformed(path: &str, detail: &str) -> Self {
        Self::new(400, "malformed-payload", "Payload malformado").at(path, detail)
    }

    pub fn not_found() -> Self {
        Self::new(404, "not-found", "No existe")
    }

    /// Refuses only if a field was at fault.
    pub fn if_any(self) -> Reply<()> {
        if self.errors.is_empty() { Ok(()) } else { Err(self) }
    }
}

impl IntoResponse for Problem {
    fn into_response(self) -> Response {
        let Self { status, kind, detail, errors } = self;
        let errors: Vec<_> =
            errors.iter().map(|(path, detail)| json!({ "path": path, "detail": detail })).collect();
        let body = json!({
            "type": format!("https://bmonkey.invalid/errors/{kind}"),
            "title": kind, "status": status, "detail": detail, "errors": errors,
        });
        let status = StatusCode::from_u16(status).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR);
        (status, [(header::CONTENT_TYPE, "application/problem+json")], body.to_string()).into_response()
    }
}

/// A JSON body, and the bytes that it came as.
pub(super) struct Payload<T>(pub T, pub Bytes);

impl<T: DeserializeOwned, S: Send + Sync> FromRequest<S> for Payload<T> {
    type Rejection = Problem;

    async fn from_request(request: Request, state: &S) -> Reply<Self> {
        let malformed = |cause: String| Problem::new(400, "malformed-payload", cause);
        if request.headers().get(header::CONTENT_TYPE).is_none_or(|kind| kind != "application/json") {
            return Err(malformed("Content-Type debe ser application/json".into()));
        }
        let bytes =
            Bytes::from_request(request, state).await.map_err(|cause| malformed(cause.to_string()))?;
        Ok(Self(serde_json::from_slice(&bytes).map_err(|cause| malformed(cause.to_string()))?, bytes))
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Biometric {
    selfie_url: Option<String>,
    selfie_base64: Option<String>,
    document_url: Option<String>,
    document_base64: Option<String>,
}

impl Biometric {
    /// The selfie's bytes. They are empty for an address, since a stand-in fetches nothing.
    pub fn selfie(&self) -> Reply<Vec<u8>> {
        image("selfie", &self.selfie_url, &self.selfie_base64)
    }

    pub fn document(&self) -> Reply<Vec<u8>> {
        image("document", &self.document_url, &self.document_base64)
    }
}

fn image(name: &str, url: &Option<String>, encoded: &Option<String>) -> Reply<Vec<u8>> {
    let is_photo = |bytes: &Vec<u8>| bytes.starts_with(b"\xFF\xD8\xFF") || bytes.starts_with(b"\x89PNG");
    let bytes = match (url, encoded) {
        (Some(url), None) => url::Url::parse(url).ok().map(|_| Vec::new()),
        (None, Some(encoded)) => BASE64_STANDARD.decode(encoded).ok().filter(is_photo),
        _ => None,
    };
    bytes.ok_or_else(|| {
        Problem::malformed(&format!("biometric.{name}_url"), "se espera una URL, o un JPEG o PNG en base64")
    })
}
