use std::fmt;

use base64::{
    Engine,
    engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig},
    prelude::BASE64_STANDARD,
};

const ANY_PADDING: GeneralPurpose = GeneralPurpose::new(
    &base64::alphabet::STANDARD,
    GeneralPurposeConfig::new().with_decode_padding_mode(DecodePaddingMode::Indifferent),
);

/// A photograph. Its type comes from its bytes and never from a label, so it cannot be an SVG or a page.
#[derive(Clone, PartialEq, Eq)]
pub struct Picture {
    bytes: Vec<u8>,
    media_type: &'static str,
}

impl Picture {
    /// `None` unless the bytes start as a JPEG, PNG, WebP or GIF does.
    pub fn from_bytes(bytes: Vec<u8>) -> Option<Self> {
        let media_type = match bytes.as_slice() {
            [0xFF, 0xD8, 0xFF, ..] => "image/jpeg",
            [0x89, b'P', b'N', b'G', ..] => "image/png",
            [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..] => "image/webp",
            [b'G', b'I', b'F', b'8', ..] => "image/gif",
            _ => return None,
        };
        Some(Self { bytes, media_type })
    }

    /// Reads a `data:` URI or bare base64, which may be broken into lines.
    pub fn from_text(text: &str) -> Option<Self> {
        let encoded = text.split_once("base64,").map_or(text, |(_, encoded)| encoded);
        let mut encoded = encoded.as_bytes().to_vec();
        encoded.retain(|byte| !byte.is_ascii_whitespace());
        Self::from_bytes(ANY_PADDING.decode(encoded).ok()?)
    }

    /// The file's content.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The usual file name extension for its type.
    pub fn extension(&self) -> &'static str {
        self.media_type.trim_start_matches("image/")
    }

    /// As a `data:` URI.
    pub fn data_uri(&self) -> String {
        format!("data:{};base64,{}", self.media_type, BASE64_STANDARD.encode(&self.bytes))
    }
}

impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Picture({}, {} bytes)", self.media_type, self.bytes.len())
    }
}
