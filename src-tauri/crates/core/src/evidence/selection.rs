//! What goes into a pack.

use std::collections::{BTreeSet, HashSet};

use rusqlite::Connection;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use ts_rs::TS;

use super::index::{PackedApproval, PackedDocument};
use crate::{
    Period, Result, Text, Workspace, approvals,
    cases::{self, Query, Summary},
    documents,
    sql::{self, Json},
};

/// Which records to export.
#[derive(Debug, Clone, Deserialize, TS)]
#[serde(tag = "kind", content = "value", rename_all = "snake_case")]
pub enum Selection {
    /// These cases, by id or number.
    Cases(Vec<String>),
    /// The cases that a list shows.
    Listed(Query),
    /// The cases in which anything happened in those days, and the documents archived in them.
    Period(Period),
}

/// How much a selection holds.
#[derive(Debug, Clone, Copy, Serialize, TS)]
#[ts(rename = "SelectionSize")]
pub struct Size {
    /// Cases.
    pub cases: usize,
    /// Archived documents.
    pub documents: usize,
}

pub(super) struct Chosen {
    /// Oldest first.
    pub cases: Vec<Summary>,
    digests: BTreeSet<String>,
    pub words: Text,
    /// Whether approvals that belong to no case go in. Those of other cases never do.
    has_loose_approvals: bool,
}

/// Counts what [`export`](super::export) would take.
pub fn size(workspace: &Workspace, selection: &Selection) -> Result<Size> {
    workspace.read(|db| Chosen::by(db, selection)).map(|chosen| chosen.size())
}

impl Chosen {
    pub fn by(db: &Connection, selection: &Selection) -> Result<Self> {
        let (mut digests, mut words) = (BTreeSet::new(), text!("Casos elegidos", "Chosen cases"));
        let mut cases = match selection {
            Selection::Cases(ids) => ids.iter().map(|id| cases::summary(db, id)).collect::<Result<_>>()?,
            Selection::Listed(query) => cases::matching(db, query)?,
            Selection::Period(period) => {
                let bounds = period.bounds()?;
                words = period.words()?;
                digests.extend(sql::column(
                    db,
                    "SELECT sha256 FROM documents WHERE imported_at >= ? AND imported_at < ?",
                    bounds,
                )?);
                cases::select(db, "id IN (SELECT case_id FROM case_events WHERE at >= ? AND at < ?)", bounds)?
            }
        };
        cases.sort_by_key(|case| case.number);
        cases.dedup_by_key(|case| case.number);
        let used = "SELECT sha256 FROM documents WHERE sha256 IN (
                        SELECT sha256 FROM request_documents JOIN requests r ON r.key = request_key
                        WHERE r.case_id IN (SELECT value FROM json_each(?1))
                        UNION SELECT sha256 FROM case_files WHERE role = 'evidence' AND case_id IN (SELECT value FROM json_each(?1)))";
        digests.extend(sql::column(db, used, [Json(cases.iter().map(|case| &case.id).collect::<Vec<_>>())])?);
        Ok(Self { cases, digests, words, has_loose_approvals: matches!(selection, Selection::Period(_)) })
    }

    pub fn size(&self) -> Size {
        Size { cases: self.cases.len(), documents: self.digests.len() }
    }

    /// By digest, and with no place in the pack yet.
    pub fn documents(&self, db: &Connection) -> Result<Vec<PackedDocument>> {
        let ids: HashSet<_> = self.cases.iter().map(|case| &case.id).collect();
        let mut packed = Vec::new();
        for sha256 in &self.digests {
            let Some(document) = documents::by_sha256(db, sha256)? else { continue };
            let marks = "SELECT head_sha256, pdf_id FROM documents WHERE sha256 = ?";
            let (head_sha256, pdf_id) =
                sql::first(db, marks, [sha256], |row| row.try_into())?.unwrap_or_default();
            let paths: Vec<String> =
                sql::column(db, "SELECT path FROM document_paths WHERE sha256 = ?", [sha256])?;
            let mut approvals = approvals::of_document(db, sha256)?;
            approvals.retain(|approval| {
                approval.case_id.as_ref().map_or(self.has_loose_approvals, |id| ids.contains(id))
            });
            packed.push(PackedDocument {
                sha256: document.sha256,
                agetic_hash: document.agetic_hash,
                kind: document.kind,
                name: document.name,
                size: document.size,
                imported_at: document.imported_at,
                path: None,
                head_sha256,
                pdf_id,
                path_digests: paths.iter().map(|path| hex::encode(Sha256::digest(path))).collect(),
                approvals: approvals.into_iter().map(PackedApproval::from).collect(),
            });
        }
        Ok(packed)
    }
}
