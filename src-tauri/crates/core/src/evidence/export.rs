//! Writes a pack from one consistent view of the workspace.

use std::{
    io::{BufWriter, Write},
    path::Path,
};

use serde::Serialize;
use serde_json::json;
use ts_rs::TS;

use super::{
    Selection, Size,
    index::{FORMAT, Index},
    packer::Packer,
    selection::Chosen,
};
use crate::{
    Error, Language, Origin, Progress, Result, Text, Time, Workspace, audit,
    cases::{self, Summary},
    documents,
};

/// A pack that was written.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Exported {
    /// Its file.
    pub path: String,
    /// The key that signed it, as minisign writes it.
    pub public_key: String,
    /// What it holds.
    #[serde(flatten)]
    pub size: Size,
    /// What its reader will be told.
    pub warnings: Vec<Text>,
    /// Files that were left out as damaged, and records that differ from the log, each with its next step.
    pub problems: Vec<Error>,
    /// Whether nothing was left out, and the log and its cases verified.
    pub is_whole: bool,
}

/// A name for a pack made today.
pub fn file_name(workspace: &Workspace) -> String {
    format!("evidencia-{}{}.zip", if workspace.is_demo() { "demo-" } else { "" }, Time::now().local_date())
}

/// Writes a pack to `destination`, replacing any file there. The export is logged before its first byte.
pub fn export(
    workspace: &Workspace,
    selection: &Selection,
    language: Language,
    destination: &Path,
    progress: &Progress,
) -> Result<Exported> {
    let (destination, _kept) = (documents::outside(workspace, destination)?, workspace.keep_files()?);
    cases::expire_due(workspace)?;
    let (vault, is_chain_intact) = (workspace.vault(), workspace.vault().verify_chain()?.faults.is_empty());
    vault.read_aside(|db| {
        let chosen = Chosen::by(db, selection)?;
        let (size, documents, signer) = (chosen.size(), chosen.documents(db)?, vault.signer()?);
        if size.cases + size.documents == 0 {
            return Err(nothing_chosen());
        }
        let mut origins = chosen
            .cases
            .iter()
            .map(|case| case.origin)
            .chain(documents.iter().flat_map(|one| &one.approvals).map(|approval| approval.origin));
        let ids: Vec<_> = chosen.cases.iter().map(|case| case.id.as_str()).collect();
        let problems = audit::records::check(db, Some(&ids), progress)?;
        let is_chain_intact = is_chain_intact && problems.is_empty();
        let index = Index {
            format: FORMAT,
            id: uuid::Uuid::new_v4().to_string(),
            workspace: vault.manifest().id().into(),
            created_at: Time::now(),
            created_by: workspace.officer()?.name,
            language,
            selection: chosen.words.clone(),
            is_simulated: workspace.is_demo() || origins.any(|origin| origin != Origin::Production),
            is_chain_intact,
            cases: Vec::new(),
            documents,
            files: Vec::new(),
            omitted: Vec::new(),
        };
        log(workspace, &index, &chosen.cases)?;
        let (checkpoint, public_key) =
            (vault.checkpoint(index.created_at.0)?, signer.public_key().to_string());

        progress.begin(size.cases + size.documents, 0);
        let mut exported = Exported {
            path: destination.display().to_string(),
            public_key,
            size,
            warnings: Vec::new(),
            problems,
            is_whole: false,
        };
        cotejo_vault::write_atomically(&destination, |file| {
            let mut packer = Packer::new(workspace, db, BufWriter::new(file), index);
            packer.fill(&chosen.cases, &checkpoint, &exported.public_key, progress)?;
            let Packer { bag, index, .. } = packer;
            exported.warnings = index.warnings();
            for sha256 in &index.omitted {
                exported.problems.push(audit::damaged_file(db, sha256)?);
            }
            exported.is_whole = is_chain_intact && index.omitted.is_empty();
            let description = Text::join([index.selection.clone(), Text::join(index.warnings(), " ")], ". ");
            Ok::<_, Error>(bag.seal(&signer, &index.id, description.get(language).trim_end())?.flush()?)
        })?;
        Ok(exported)
    })
}

fn log(workspace: &Workspace, index: &Index, cases: &[Summary]) -> Result<()> {
    let pack = || json!({ "pack": index.id });
    workspace.change(|change| {
        cases.iter().try_for_each(|case| change.record("case.exported", &case.id, pack()))?;
        index
            .documents
            .iter()
            .try_for_each(|document| change.record("document.exported", &document.sha256, pack()))?;
        Ok(change.record(
            "evidence.exported",
            &index.id,
            json!({ "cases": cases.len(), "documents": index.documents.len() }),
        )?)
    })
}

fn nothing_chosen() -> Error {
    error!(
        Input,
        "nothing_to_export",
        "No hay casos ni documentos en esa selección. Amplíe el período o quite algún filtro.",
        "There are no cases or documents in that selection. Widen the period, or drop a filter."
    )
}
