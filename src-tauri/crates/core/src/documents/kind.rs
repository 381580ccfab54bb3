use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::Result;

/// PDF readers accept this much before the header, and some scanners and portals use it.
const HEADER_SEARCH_BYTES: usize = 1024;

/// What the archive takes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum DocumentKind {
    /// A file with a PDF header, whether or not any reader can parse the rest.
    Pdf,
    /// A `.json` file that parses.
    Json,
}

stored_as_word!(DocumentKind);

impl DocumentKind {
    pub(super) fn max_bytes(self) -> u64 {
        match self {
            Self::Pdf => 4096 * 1024 * 1024,
            Self::Json => 32 * 1024 * 1024,
        }
    }

    /// Tells the kind from a file's name and first bytes, or says what the file really is.
    pub(crate) fn recognise(name: &str, head: &[u8]) -> Result<Self> {
        let lowercase = |bytes: &[u8]| {
            String::from_utf8_lossy(bytes).trim_start_matches(['\u{feff}', ' ', '\r', '\n']).to_lowercase()
        };
        let has_header = head.windows(5).take(HEADER_SEARCH_BYTES).any(|window| window == b"%PDF-");
        // A ZIP that stores a PDF has its header near the start too, so containers come first.
        let found = match head {
            [] => return Err(super::errors::empty(name)),
            [b'P', b'K', 3, 4, ..] => {
                text!("un documento de Word u Office, o un ZIP", "a Word or Office document, or a ZIP")
            }
            [0xD0, 0xCF, 0x11, 0xE0, ..] | [b'{', b'\\', b'r', b't', b'f', ..] => {
                text!("un documento de Word u Office", "a Word or Office document")
            }
            _ if name.to_lowercase().ends_with(".json") && !head.starts_with(b"%PDF-") => {
                return Ok(Self::Json);
            }
            _ if has_header => return Ok(Self::Pdf),
            [0xFF, 0xD8, 0xFF, ..] | [0x89, b'P', b'N', b'G', ..] => text!("una imagen", "an image"),
            _ if lowercase(head).starts_with('<') => text!("una página web o un XML", "a web page or XML"),
            _ => text!("otro tipo de archivo", "another kind of file"),
        };
        let (es, en) = (found.es, found.en);
        Err(error!(
            Input,
            "not_a_pdf",
            "«{name}» no es un PDF: es {es}. Expórtelo a PDF desde su programa.",
            "“{name}” is not a PDF: it is {en}. Export it to PDF from its program."
        ))
    }
}
