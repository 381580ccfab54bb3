//! A case's photographs, evidence and attachments.

use std::path::Path;

use cotejo_providers::Picture;
use cotejo_vault::Change;
use rusqlite::{Connection, Row, params};
use serde::{Deserialize, Serialize};
use serde_json::json;
use ts_rs::TS;

use super::summary;
use crate::{Error, Result, Time, Workspace, documents, sql};

/// What a file is to its case.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[ts(rename = "FileRole")]
pub enum Role {
    /// The person's face.
    Selfie,
    /// The identity document's front.
    DocumentFront,
    /// Its back.
    DocumentBack,
    /// The portrait cut from it.
    Portrait,
    /// The provider's own evidence, which is also an archived document.
    Evidence,
    /// Something that the officer added.
    Attachment,
}

stored_as_word!(Role);

/// A file of a case.
#[derive(Debug, Clone, Serialize, TS)]
pub struct CaseFile {
    /// Unique in this workspace.
    pub number: u32,
    /// What it is.
    pub role: Role,
    /// A name to save it under.
    pub name: String,
    /// Absent while the provider still holds it.
    pub sha256: Option<String>,
    /// In bytes.
    pub size: Option<u32>,
    /// The officer who supplied it. Absent if the provider did.
    pub added_by: Option<String>,
    /// When the case learnt of it.
    pub added_at: Time,
    /// The provider's identifier for it.
    #[serde(skip)]
    pub(crate) held_as: Option<String>,
}

/// Bytes that are in the file store, ready for a row to name them.
pub(crate) struct Content {
    pub sha256: String,
    pub size: u32,
}

impl Content {
    pub fn store(workspace: &Workspace, bytes: &[u8]) -> Result<Self> {
        Ok(Self {
            size: bytes.len().try_into().map_err(Error::internal)?,
            sha256: workspace.files().put(bytes)?,
        })
    }
}

/// A photograph as a `data:` URL. It is decrypted in memory and never written to disk.
pub fn picture(workspace: &Workspace, case_id: &str, number: u32) -> Result<String> {
    let (_, sha256) = stored(workspace, case_id, number)?;
    let picture = Picture::from_bytes(workspace.files().get(&sha256)?);
    picture.map(|picture| picture.data_uri()).ok_or_else(|| Error::internal("the file is not a picture"))
}

/// The name to offer when saving a file.
pub fn file_name(workspace: &Workspace, case_id: &str, number: u32) -> Result<String> {
    stored(workspace, case_id, number).map(|(name, _)| name)
}

/// Writes a file to `destination`, byte for byte, replacing any file there.
pub fn save_file(workspace: &Workspace, case_id: &str, number: u32, destination: &Path) -> Result<()> {
    let (_, sha256) = stored(workspace, case_id, number)?;
    documents::write_out(workspace, &sha256, destination)?;
    workspace.change(|change| {
        Ok(change.record("case.file_saved", &summary(change, case_id)?.id, json!({ "sha256": sha256 }))?)
    })
}

/// Whether it is new to the case.
pub(crate) fn add(
    change: &Change<'_>,
    case_id: &str,
    role: Role,
    name: &str,
    content: &Content,
) -> Result<bool> {
    let is_new = !of_case(change, case_id)?
        .iter()
        .any(|file| file.role == role && file.sha256.as_ref() == Some(&content.sha256));
    if is_new {
        change.execute(
            "INSERT INTO case_files (case_id, role, name, sha256, size, added_by, added_at) VALUES (?, ?, ?, ?, ?, ?, ?)",
            params![case_id, role, name, content.sha256, content.size, crate::workspace::officer_of(change), Time(change.at())],
        )?;
        change.record("case.file_added", case_id, json!({ "role": role, "sha256": content.sha256 }))?;
    }
    Ok(is_new)
}

pub(crate) fn add_picture(
    workspace: &Workspace,
    change: &Change<'_>,
    case_id: &str,
    role: Role,
    picture: &Picture,
) -> Result<()> {
    add(change, case_id, role, &picture_name(role, picture), &Content::store(workspace, picture.bytes())?)
        .map(drop)
}

/// Notes a photograph that the provider holds under `id`.
pub(crate) fn add_held(change: &Change<'_>, case_id: &str, role: Role, id: &str) -> Result<()> {
    change.execute(
        "INSERT INTO case_files (case_id, role, name, held_as, added_at) VALUES (?, ?, ?, ?, ?)",
        params![case_id, role, role, id, Time(change.at())],
    )?;
    Ok(change.record("case.file_announced", case_id, json!({ "role": role }))?)
}

/// Gives a held photograph its bytes, unless another process just did.
pub(crate) fn fill(
    workspace: &Workspace,
    change: &Change<'_>,
    case_id: &str,
    file: &CaseFile,
    picture: &Picture,
) -> Result<()> {
    let Content { sha256, size } = Content::store(workspace, picture.bytes())?;
    let filled = change.execute(
        "UPDATE case_files SET name = ?, sha256 = ?, size = ? WHERE id = ? AND sha256 IS NULL",
        params![picture_name(file.role, picture), sha256, size, file.number],
    )?;
    if filled > 0 {
        change.record("case.file_added", case_id, json!({ "role": file.role, "sha256": sha256 }))?;
    }
    Ok(())
}

/// Oldest first.
pub(crate) fn of_case(db: &Connection, case_id: &str) -> Result<Vec<CaseFile>> {
    sql::all(db, "SELECT * FROM case_files WHERE case_id = ? ORDER BY id", [case_id], read)
}

fn picture_name(role: Role, picture: &Picture) -> String {
    format!("{}.{}", sql::word(&role), picture.extension())
}

fn stored(workspace: &Workspace, case_id: &str, number: u32) -> Result<(String, String)> {
    let files = workspace.read(|db| of_case(db, &summary(db, case_id)?.id))?;
    let found =
        files.into_iter().find(|file| file.number == number).and_then(|file| Some((file.name, file.sha256?)));
    found.ok_or_else(|| {
        error!(
            Input,
            "file_not_found",
            "Este caso no guarda un archivo con el número {number}. Vea sus archivos en el caso.",
            "This case holds no file numbered {number}. See its files in the case."
        )
    })
}

fn read(row: &Row<'_>) -> rusqlite::Result<CaseFile> {
    Ok(CaseFile {
        number: row.get("id")?,
        role: row.get("role")?,
        name: row.get("name")?,
        sha256: row.get("sha256")?,
        size: row.get("size")?,
        added_by: row.get("added_by")?,
        added_at: row.get("added_at")?,
        held_as: row.get("held_as")?,
    })
}
