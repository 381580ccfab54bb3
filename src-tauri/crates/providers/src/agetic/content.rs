use base64::{Engine, prelude::BASE64_STANDARD};
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

const MIB: u64 = 1024 * 1024;

/// A generation of AGETIC's API.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Api {
    /// The one in AGETIC's specification 1.1.
    V1,
    /// The one that clients have used since 2025.
    Aprobador,
}

impl Api {
    /// The most that one request may carry, measured on the files.
    pub fn max_bytes(self) -> u64 {
        match self {
            Self::V1 => 5 * MIB,
            Self::Aprobador => 20 * MIB,
        }
    }

    /// Whether files of this size pass the limit on its strictest reading too: decimal megabytes,
    /// after base64. AGETIC does not say which reading it applies.
    pub fn surely_fits(self, bytes: u64) -> bool {
        bytes.div_ceil(3) * 4 <= self.max_bytes() / MIB * 1_000_000
    }

    /// How many documents one link may cover. AGETIC states no figure for `aprobador`; this is ours.
    pub fn max_documents(self) -> usize {
        match self {
            Self::V1 => 1,
            Self::Aprobador => 20,
        }
    }

    /// How this generation expects a document of `kind`.
    pub fn form_for(self, kind: DocumentType) -> Form {
        if (self, kind) == (Self::V1, DocumentType::Json) { Form::Text } else { Form::Base64 }
    }
}

/// What AGETIC can show to a citizen.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "UPPERCASE")]
pub enum DocumentType {
    /// A PDF file.
    Pdf,
    /// A JSON text.
    Json,
}

/// How a file becomes the string that is sent.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// Standard padded base64 on one line.
    Base64,
    /// The file's own UTF-8 text, unchanged.
    Text,
}

/// The exact string sent for a document. The ledger holds the digest of this, not of the file.
#[derive(Debug, Clone)]
pub struct Content {
    text: String,
    hash: String,
}

impl Content {
    /// `None` if the form is text and the bytes are not UTF-8.
    pub fn new(bytes: &[u8], form: Form) -> Option<Self> {
        let text = match form {
            Form::Base64 => BASE64_STANDARD.encode(bytes),
            Form::Text => str::from_utf8(bytes).ok()?.into(),
        };
        Some(Self { hash: hex::encode(Sha256::digest(&text)), text })
    }

    /// The string.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The lowercase hex SHA-256 of the string.
    pub fn hash(&self) -> &str {
        &self.hash
    }
}
