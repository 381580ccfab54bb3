//! The two text libraries. They run in the child only.

use pdf_oxide::PdfDocument;

use crate::protocol::{Failure, Library, Reading};

const MAX_TEXT_BYTES: usize = 8 * 1024 * 1024;

/// What `library` makes of a document that is known to have `count` pages.
pub(crate) fn read(library: Library, bytes: &[u8], password: &str, count: usize) -> Result<Reading, Failure> {
    match library {
        Library::PdfOxide => {
            let document = PdfDocument::from_bytes(bytes.to_vec()).map_err(|_| Failure::Unreadable)?;
            if !password.is_empty() {
                document.authenticate(password.as_bytes()).map_err(|_| Failure::Unreadable)?;
            }
            gather((0..count).map(|page| document.extract_text(page).ok()))
        }
        Library::PdfExtract => {
            let pages = if password.is_empty() {
                pdf_extract::extract_text_from_mem_by_pages(bytes)
            } else {
                pdf_extract::extract_text_from_mem_by_pages_encrypted(bytes, password)
            };
            // It stops in silence at a page that it cannot read.
            let mut pages = pages.map_err(|_| Failure::Unreadable)?.into_iter();
            gather((0..count).map(|_| pages.next()))
        }
    }
}

/// `None` is a page that could not be read.
fn gather(pages: impl Iterator<Item = Option<String>>) -> Result<Reading, Failure> {
    let (mut reading, mut room, mut any_was_read) =
        (Reading { pages: Vec::new(), gap: None }, MAX_TEXT_BYTES, false);
    for page in pages {
        any_was_read |= page.is_some();
        reading.gap = reading.gap.or(page.is_none().then_some(Failure::Unreadable));
        let mut text = page.unwrap_or_default();
        if text.len() > room {
            text.truncate(text.floor_char_boundary(room));
            reading.pages.push(text);
            return Ok(Reading { gap: Some(Failure::OutOfMemory), ..reading });
        }
        room -= text.len();
        reading.pages.push(text);
    }
    if any_was_read || reading.pages.is_empty() { Ok(reading) } else { Err(Failure::Unreadable) }
}
