//! Gives a document back: drawn for the screen, or as the file it was.

use std::path::Path;

use base64::{Engine, prelude::BASE64_STANDARD};
use cotejo_pdf::{Failure, Reader};
use serde::Serialize;
use serde_json::json;
use ts_rs::TS;

use super::{DocumentKind, find, index::MAX_READER_BYTES};
use crate::{Error, Result, Workspace, audit, decode};

const MAX_PREVIEW_TEXT_BYTES: usize = 200 * 1024;
const PREVIEW_WIDTH_PIXELS: u32 = 1200;

/// What to show for a document. It is made in memory and never written to disk.
#[derive(Debug, Clone, Serialize, TS)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Preview {
    /// One page of a PDF.
    Page {
        /// A PNG, as a `data:` URL.
        image: String,
        /// How many pages there are.
        pages: u32,
    },
    /// A JSON document.
    Text {
        /// Its text, or the start of it.
        text: String,
        /// Whether there is more.
        truncated: bool,
    },
}

/// Draws the page at `index`, counted from 0. The password is used once and not kept.
pub fn preview(workspace: &Workspace, digest: &str, index: u32, password: &str) -> Result<Preview> {
    let document = find(workspace, digest)?;
    if document.size > MAX_READER_BYTES {
        return Err(no_preview(Failure::OutOfMemory));
    }
    audit::note_viewing(workspace, "document.viewed", &document.sha256)?;
    let bytes = workspace.files().get(&document.sha256)?;
    if document.kind == DocumentKind::Json {
        let text = decode::unicode(&bytes).unwrap_or_default();
        let shown = text.floor_char_boundary(MAX_PREVIEW_TEXT_BYTES);
        return Ok(Preview::Text { text: text[..shown].into(), truncated: shown < text.len() });
    }
    let page = Reader::default().draw(&bytes, password, index, PREVIEW_WIDTH_PIXELS).map_err(no_preview)?;
    Ok(Preview::Page {
        image: format!("data:image/png;base64,{}", BASE64_STANDARD.encode(page.png)),
        pages: page.pages,
    })
}

/// Writes the original to `destination`, byte for byte, replacing any file there.
pub fn save_original(workspace: &Workspace, digest: &str, destination: &Path) -> Result<()> {
    let document = find(workspace, digest)?;
    write_out(workspace, &document.sha256, destination)?;
    workspace.change(|change| Ok(change.record("document.saved", &document.sha256, json!({}))?))
}

/// Decrypts a stored file to a place outside the workspace.
pub(crate) fn write_out(workspace: &Workspace, sha256: &str, destination: &Path) -> Result<()> {
    Ok(cotejo_vault::write_atomically(&outside(workspace, destination)?, |file| {
        workspace.files().copy_to(sha256, file)
    })?)
}

/// `destination` as an absolute path, if something readable may be written there.
pub(crate) fn outside(workspace: &Workspace, destination: &Path) -> Result<std::path::PathBuf> {
    let absolute = std::path::absolute(destination)?;
    let names_a_folder = destination.to_string_lossy().ends_with(std::path::is_separator);
    let folder = absolute.parent().filter(|_| !names_a_folder).unwrap_or(&absolute);
    let folder = dunce::canonicalize(folder).map_err(|cause| Error::reading(folder, &cause))?;
    if folder.starts_with(dunce::canonicalize(workspace.home())?) {
        return Err(error!(
            Input,
            "inside_workspace",
            "La carpeta del espacio de trabajo es solo para sus propios datos. Elija otra.",
            "The workspace's folder is for its own data only. Choose another."
        ));
    }
    Ok(absolute)
}

fn no_preview(failure: Failure) -> Error {
    match failure {
        Failure::Password => error!(
            Input,
            "password_needed",
            "Este PDF tiene contraseña. Escríbala para ver sus páginas.",
            "This PDF has a password. Type it to see its pages."
        ),
        Failure::TimedOut | Failure::OutOfMemory => error!(
            Input,
            "preview_over_limit",
            "Este PDF es demasiado pesado para la vista previa. Guarde el original para abrirlo con otro programa.",
            "This PDF is too heavy to preview. Save the original to open it in another program."
        ),
        Failure::Unreadable | Failure::NoSuchPage => error!(
            Input,
            "preview_failed",
            "No se pudo dibujar esta página. El documento está archivado entero: guarde el original para abrirlo con \
             otro programa.",
            "This page could not be drawn. The document is archived whole: save the original to open it in another \
             program."
        ),
        Failure::NotStarted => Error::internal(failure),
    }
}
