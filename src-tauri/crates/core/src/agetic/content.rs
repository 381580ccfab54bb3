//! The string that stands for a file at AGETIC.

use cotejo_providers::agetic::{Api, Content, DocumentType, Form};
use serde::de::IgnoredAny;

use crate::{Error, Result, decode, documents::DocumentKind};

/// No generation of the API takes more, so a larger file cannot be in the ledger.
pub(crate) const MAX_BYTES: u64 = 20 * 1024 * 1024;

pub(super) fn document_type(kind: DocumentKind) -> DocumentType {
    match kind {
        DocumentKind::Pdf => DocumentType::Pdf,
        DocumentKind::Json => DocumentType::Json,
    }
}

/// JSON is never reformatted. It only loses a byte order mark or UTF-16, which no server parses.
pub(super) fn to_send(bytes: &[u8], kind: DocumentKind, api: Api) -> Result<Content> {
    let form = api.form_for(document_type(kind));
    let content = match kind {
        DocumentKind::Pdf => Content::new(bytes, form),
        DocumentKind::Json => decode::unicode(bytes).and_then(|text| Content::new(text.as_bytes(), form)),
    };
    content.ok_or_else(|| Error::internal("an archived JSON document is not Unicode"))
}

/// Every string under which any client may have had these bytes approved.
pub(crate) fn contents_of(bytes: &[u8]) -> Vec<Content> {
    let mut contents: Vec<Content> = Content::new(bytes, Form::Base64).into_iter().collect();
    // Only an object or an array: bare digits would be both JSON and the base64 of something else.
    let json = decode::unicode(bytes).filter(|text| {
        text.trim_start().starts_with(['{', '[']) && serde_json::from_str::<IgnoredAny>(text).is_ok()
    });
    if let Some(text) = json {
        contents.extend(Content::new(text.as_bytes(), Form::Text));
        contents.extend(Content::new(text.as_bytes(), Form::Base64).filter(|_| text.as_bytes() != bytes));
    }
    contents
}
