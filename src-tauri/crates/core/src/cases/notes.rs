//! What the officer adds to a case. Neither a note nor an attachment can be removed.

use std::path::Path;

use serde_json::json;

use super::{
    Case, EventKind,
    files::{self, Content, Role},
    show, summary,
    write::{Editor, Happening},
};
use crate::{Result, Workspace, documents, typed};

const MAX_ATTACHMENT_BYTES: u64 = 50 * 1024 * 1024;

/// Adds a note to a case's timeline.
pub fn add_note(workspace: &Workspace, case_id: &str, text: &str) -> Result<Case> {
    let note = typed::paragraph(text, "note")?;
    if note.is_empty() {
        return Err(error!(
            Input,
            "note_missing", "La nota está vacía. Escríbala.", "The note is empty. Write it."
        )
        .at("note"));
    }
    workspace.change(|change| {
        let id = summary(change, case_id)?.id;
        Editor::new(change, &id).log(Happening { note: &note, ..Happening::of(EventKind::Noted) })
    })?;
    show(workspace, case_id)
}

/// Keeps a file of any kind with a case. The same bytes are attached once.
pub fn attach(workspace: &Workspace, case_id: &str, path: &Path) -> Result<Case> {
    let id = workspace.read(|db| summary(db, case_id))?.id;
    let (name, bytes) = documents::read_whole(path, MAX_ATTACHMENT_BYTES)?;
    let _kept = workspace.keep_files()?;
    let content = Content::store(workspace, &bytes)?;
    workspace.change(|change| {
        if files::add(change, &id, Role::Attachment, &name, &content)? {
            let facts = json!({ "sha256": content.sha256 });
            Editor::new(change, &id).log(Happening {
                note: &name,
                facts,
                ..Happening::of(EventKind::Attached)
            })?;
        }
        Ok(())
    })?;
    show(workspace, &id)
}
