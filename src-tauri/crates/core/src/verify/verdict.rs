//! From what was found about one file to its verdict.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{Basis, Original};
use crate::{Origin, Text, approvals::Approval, documents::Document};

/// The answer about one file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Verdict {
    /// The same bytes as a document with an approval.
    Approved,
    /// The same bytes as an archived document with none.
    Archived,
    /// Other bytes, with evidence that they stem from an archived document.
    Altered,
    /// Nothing here matches it.
    Unknown,
    /// It could not be read.
    Unreadable,
}

/// One file, digest or transaction, checked.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Checked {
    /// The file, as it was given. Absent for a digest or a transaction id.
    pub path: Option<String>,
    /// The answer.
    pub verdict: Verdict,
    /// The digest of the bytes, where known.
    pub sha256: Option<String>,
    /// The approvals of exactly these bytes.
    pub approvals: Vec<Approval>,
    /// The archived document with the same bytes.
    pub document: Option<Document>,
    /// For an altered file, what it stems from.
    pub original: Option<Original>,
    /// What the verdict rests on. The report's `scopes` put it into words.
    pub basis: Basis,
    /// Whether the ledger was asked about it.
    pub asked_ledger: bool,
    /// What else the reader must know.
    pub notes: Vec<Text>,
    /// Whether the check held: it is approved or archived, and nothing contradicts that.
    pub holds: bool,
}

/// What has been found out about one thing, before it is given a verdict.
#[derive(Default)]
pub(super) struct Subject {
    pub path: Option<PathBuf>,
    /// The transaction that an approval must be under.
    pub transaction: Option<String>,
    pub unreadable: bool,
    pub sha256: Option<String>,
    pub document: Option<Document>,
    /// Whether it is a photograph or an attachment of a case.
    pub is_case_file: bool,
    pub original: Option<Original>,
    pub approvals: Vec<Approval>,
    pub asked_ledger: bool,
    pub in_ledger: bool,
    pub contradicted: bool,
    pub notes: Vec<Text>,
}

impl Verdict {
    /// Its name for people.
    pub fn words(self) -> Text {
        match self {
            Self::Approved => text!("Aprobado", "Approved"),
            Self::Archived => text!("Archivado", "Archived"),
            Self::Altered => text!("Alterado", "Altered"),
            Self::Unknown => text!("Desconocido", "Unknown"),
            Self::Unreadable => text!("Ilegible", "Unreadable"),
        }
    }
}

impl Subject {
    pub fn conclude(mut self) -> Checked {
        let by_file = self.path.is_some();
        let (verdict, basis) = match &self {
            Self { unreadable: true, .. } => (Verdict::Unreadable, Basis::Unread),
            Self { in_ledger: true, .. } if by_file => (Verdict::Approved, Basis::Ledger),
            Self { approvals, .. } if !approvals.is_empty() => (Verdict::Approved, Basis::RecordedApproval),
            Self { document: Some(_), .. } | Self { is_case_file: true, .. } => {
                (Verdict::Archived, Basis::Archive)
            }
            Self { original: Some(_), .. } => (Verdict::Altered, Basis::Kinship),
            Self { asked_ledger: true, .. } => (Verdict::Unknown, Basis::NotInLedger),
            _ => (Verdict::Unknown, Basis::NoMatch),
        };
        let found = matches!(verdict, Verdict::Approved | Verdict::Archived);
        let lacks_transaction = self.transaction.is_some() && verdict == Verdict::Archived;
        if let Some(id) = self.transaction.as_ref().filter(|_| lacks_transaction) {
            self.notes.push(text!(
                "No consta una aprobación de este documento con la transacción {id}.",
                "There is no approval of this document under transaction {id}."
            ));
        } else if self.asked_ledger
            && !self.in_ledger
            && matches!(verdict, Verdict::Archived | Verdict::Altered)
        {
            self.notes.push(text!(
                "El registro de AGETIC tampoco tiene una aprobación de estos bytes.",
                "AGETIC's ledger has no approval of these bytes either."
            ));
        }
        if verdict == Verdict::Approved
            && self.approvals.iter().all(|approval| approval.origin != Origin::Production)
        {
            self.notes.push(text!(
                "Esta aprobación viene de una simulación o de un ambiente de pruebas y no tiene validez.",
                "This approval comes from a simulation or a test environment and has no validity."
            ));
        }
        Checked {
            path: self.path.map(|path| path.display().to_string()),
            verdict,
            sha256: self.sha256,
            approvals: self.approvals,
            document: self.document,
            original: self.original.filter(|_| verdict == Verdict::Altered),
            basis: if found && !by_file { Basis::Lookup } else { basis },
            asked_ledger: self.asked_ledger,
            notes: self.notes,
            holds: found && !lacks_transaction && !self.contradicted,
        }
    }
}
