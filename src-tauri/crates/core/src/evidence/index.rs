//! What a pack holds, as `indice.json` says it. These types are a stored format: fields are only ever added.

use serde::{Deserialize, Serialize};

use crate::{
    Language, Origin, Provider, Text, Time,
    approvals::Approval,
    cases::{Decision, Status},
    documents::{Document, DocumentKind, TextState},
};

pub(super) const FORMAT: u32 = 1;

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Index {
    pub format: u32,
    pub id: String,
    pub workspace: String,
    pub created_at: Time,
    pub created_by: String,
    pub language: Language,
    pub selection: Text,
    /// Whether any of it comes from the demo, the sandbox or a test environment.
    pub is_simulated: bool,
    /// Whether the audit chain verified when the pack was made, and its cases agreed with it.
    pub is_chain_intact: bool,
    pub cases: Vec<PackedCase>,
    pub documents: Vec<PackedDocument>,
    pub files: Vec<PackedFile>,
    /// The digests of files that belong here and were damaged in the archive.
    pub omitted: Vec<String>,
}

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct PackedCase {
    pub id: String,
    pub number: u32,
    pub provider: Provider,
    pub origin: Origin,
    pub reference: String,
    pub status: Status,
    pub decision: Option<Decision>,
    pub folder: String,
}

/// A case's photograph or attachment.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct PackedFile {
    pub sha256: String,
    pub name: String,
    pub case: u32,
}

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct PackedDocument {
    pub sha256: String,
    pub agetic_hash: String,
    pub kind: DocumentKind,
    pub name: String,
    pub size: u64,
    pub imported_at: Time,
    /// Absent if it was omitted.
    pub path: Option<String>,
    pub head_sha256: Option<String>,
    pub pdf_id: Option<String>,
    /// Of each path that it was imported from. The paths themselves stay at home.
    pub path_digests: Vec<String>,
    pub approvals: Vec<PackedApproval>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct PackedApproval {
    pub transaction_id: String,
    pub other_ids: Vec<String>,
    pub ci: String,
    pub name: String,
    pub approved_at: Time,
    pub timed_by_ledger: bool,
    pub description: String,
    pub origin: Origin,
    pub ledger_hash: String,
    pub recorded_at: Option<Time>,
    pub confirmed_at: Option<Time>,
    pub ledger_record: Option<serde_json::Value>,
}

impl Index {
    /// The documents are in the order of their digests.
    pub fn document(&self, sha256: &str) -> Option<&PackedDocument> {
        self.documents.get(self.documents.binary_search_by(|one| one.sha256.as_str().cmp(sha256)).ok()?)
    }

    /// What a reader must know before relying on the pack.
    pub fn warnings(&self) -> Vec<Text> {
        let omitted = self.omitted.len();
        let warnings = [
            self.is_simulated.then(|| text!(
                "Contiene evidencia de una demostración, una simulación o un ambiente de pruebas, que no tiene validez.",
                "It holds evidence from a demo, a simulation or a test environment, which has no validity."
            )),
            (!self.is_chain_intact).then(|| text!(
                "Al exportar, la auditoría no estaba íntegra o no coincidía con estos casos. Pida una explicación a quien lo emitió.",
                "At the export, the audit log was not intact, or did not agree with these cases. Ask the issuer to explain."
            )),
            (omitted > 0).then(|| text!(
                "Faltan archivos que estaban dañados al exportar: {omitted}. Sus huellas sí constan.",
                "Files that were damaged at the export are left out: {omitted}. Their digests are on record."
            )),
        ];
        warnings.into_iter().flatten().collect()
    }
}

impl PackedDocument {
    pub fn document(&self) -> Document {
        let has = |origin| self.approvals.iter().any(|approval| approval.origin == origin);
        Document {
            sha256: self.sha256.clone(),
            agetic_hash: self.agetic_hash.clone(),
            kind: self.kind,
            name: self.name.clone(),
            size: self.size,
            text_state: TextState::Pending,
            not_searchable: None,
            imported_at: self.imported_at,
            approved_in: [Origin::Production, Origin::Test, Origin::Sandbox]
                .into_iter()
                .find(|origin| has(*origin)),
            snippet: None,
        }
    }

    pub fn approvals(&self) -> Vec<Approval> {
        let unpack = |packed: PackedApproval| Approval {
            transaction_id: packed.transaction_id,
            other_ids: packed.other_ids,
            ci: packed.ci,
            name: packed.name,
            approved_at: packed.approved_at,
            timed_by_ledger: packed.timed_by_ledger,
            description: packed.description,
            origin: packed.origin,
            ledger_hash: packed.ledger_hash,
            recorded_at: packed.recorded_at,
            confirmed_at: packed.confirmed_at,
            ledger_record: packed.ledger_record,
            sha256: self.sha256.clone(),
            case_id: None,
            row: None,
            requested_at: None,
        };
        self.approvals.iter().cloned().map(unpack).collect()
    }
}

impl From<Approval> for PackedApproval {
    fn from(approval: Approval) -> Self {
        Self {
            transaction_id: approval.transaction_id,
            other_ids: approval.other_ids,
            ci: approval.ci,
            name: approval.name,
            approved_at: approval.approved_at,
            timed_by_ledger: approval.timed_by_ledger,
            description: approval.description,
            origin: approval.origin,
            ledger_hash: approval.ledger_hash,
            recorded_at: approval.recorded_at,
            confirmed_at: approval.confirmed_at,
            ledger_record: approval.ledger_record,
        }
    }
}
