//! Says whether a file is, or is not, one that was approved.

mod basis;
mod kinship;
mod offline;
mod online;
mod pasted;

use std::path::PathBuf;

pub use basis::{Basis, Scope};
pub use kinship::{Evidence, Original};
pub(crate) use pasted::tidy_digest;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Origin, Progress, Result, Text, Workspace, approvals::Approval, documents::Document};

/// What to verify.
#[derive(Debug, Clone, Default, Deserialize, TS)]
#[ts(rename = "VerifyRequest")]
pub struct Request {
    /// Files and folders.
    pub paths: Vec<PathBuf>,
    /// A digest of either kind, as it was pasted.
    pub hash: Option<String>,
    /// Counts only the approval under this transaction. Alone, it is looked up.
    pub transaction: Option<String>,
    /// A digest or a transaction id. They look alike, so both are tried.
    pub pasted: Option<String>,
    /// Also asks AGETIC's ledger, which means sending it the files.
    pub online: bool,
    /// Keeps what the ledger returns, and archives the files, for offline use.
    pub keep: bool,
}

/// The answer about one file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, TS)]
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

/// The result of a verification.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "VerifyReport")]
pub struct Report {
    /// In the order given, and by name within folders.
    pub files: Vec<Checked>,
    /// What each basis that occurs does and does not prove.
    pub scopes: Vec<Scope>,
    /// System files and folders that were passed over.
    pub ignored: Vec<String>,
    /// Whether it was stopped before the end.
    pub cancelled: bool,
    /// Whether every check held.
    pub holds: bool,
}

/// Verifies what `request` names. Unless it asks to go online, no connection is opened.
pub async fn run(workspace: &Workspace, request: Request, progress: &Progress) -> Result<Report> {
    let transaction = request.transaction.as_deref().map(pasted::transaction).transpose()?;
    let ledger = request.online.then(|| crate::agetic::Ledger::connect(workspace)).transpose()?;
    let (keep, watched, wanted) = (request.keep, progress.clone(), transaction.clone());
    let (mut subjects, ignored) = workspace
        .blocking(move |workspace| offline::check(workspace, &request, wanted.as_deref(), &watched))
        .await?;
    if let Some(ledger) = ledger {
        progress.begin(subjects.len(), 0);
        for subject in subjects.iter_mut().take_while(|_| !progress.is_cancelled()) {
            online::check(workspace, &ledger, subject, keep).await?;
            progress.add_file();
        }
    }

    let files: Vec<_> = subjects.into_iter().map(Subject::conclude).collect();
    let mut bases: Vec<_> = files.iter().map(|file| file.basis).collect();
    bases.sort();
    bases.dedup();
    let cancelled = progress.is_cancelled();
    let holds = !cancelled && files.iter().all(|file| file.holds);
    Ok(Report { files, scopes: bases.into_iter().map(Basis::scope).collect(), ignored, cancelled, holds })
}

/// What has been found out about one thing, before it is given a verdict.
#[derive(Default)]
struct Subject {
    path: Option<PathBuf>,
    /// The transaction that an approval must be under.
    transaction: Option<String>,
    unreadable: bool,
    sha256: Option<String>,
    document: Option<Document>,
    original: Option<Original>,
    approvals: Vec<Approval>,
    asked_ledger: bool,
    in_ledger: bool,
    contradicted: bool,
    notes: Vec<Text>,
}

impl Subject {
    fn conclude(mut self) -> Checked {
        let by_file = self.path.is_some();
        let (verdict, basis) = match &self {
            Self { unreadable: true, .. } => (Verdict::Unreadable, Basis::Unread),
            Self { in_ledger: true, .. } if by_file => (Verdict::Approved, Basis::Ledger),
            Self { approvals, .. } if !approvals.is_empty() => (Verdict::Approved, Basis::RecordedApproval),
            Self { document: Some(_), .. } => (Verdict::Archived, Basis::Archive),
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
