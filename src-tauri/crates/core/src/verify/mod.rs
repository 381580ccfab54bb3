//! Says whether a file is, or is not, one that was approved.

mod basis;
mod catalogue;
mod changes;
mod kinship;
mod missing;
mod offline;
mod online;
mod pasted;
mod saved;
mod verdict;

use std::{collections::BTreeSet, path::PathBuf};

pub use basis::{Basis, Scope};
pub(crate) use catalogue::Catalogue;
pub use changes::{Changes, PageChange, Piece};
pub use kinship::{Evidence, Original};
pub use missing::{Expected, LookFor, Missing};
pub(crate) use pasted::{tidy_digest, transaction as tidy_transaction};
pub use saved::{check_format, save};
use serde::{Deserialize, Serialize};
use ts_rs::TS;
use verdict::Subject;
pub use verdict::{Checked, Verdict};

use crate::{
    Progress, Result, Time, Workspace, audit,
    evidence::{About, Pack},
};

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
    /// Also says where the text of each altered PDF differs from its original's.
    #[serde(default)]
    pub compare: bool,
    /// Also says which documents the folders lack.
    pub missing: Option<LookFor>,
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
    /// What the folders lack, if that was asked.
    pub missing: Option<Missing>,
    /// The pack that they were checked against, if it was not the workspace.
    pub pack: Option<About>,
    /// The files and folders that were given.
    pub paths: Vec<String>,
    /// When.
    pub checked_at: Time,
    /// Whether it was against the demo workspace.
    pub is_demo: bool,
    /// Whether it was stopped before the end.
    pub cancelled: bool,
    /// Whether every check held.
    pub holds: bool,
}

/// Verifies what `request` names. Unless it asks to go online, no connection is opened.
pub async fn run(workspace: &Workspace, request: Request, progress: &Progress) -> Result<Report> {
    let transaction = request.transaction.as_deref().map(pasted::transaction).transpose()?;
    let ledger = request.online.then(|| crate::agetic::Ledger::connect(workspace)).transpose()?;
    let (asked, watched) = (request.clone(), progress.clone());
    let (mut subjects, ignored) = workspace
        .blocking(move |workspace| offline::check(workspace, &asked, transaction.as_deref(), &watched))
        .await?;
    if let Some(ledger) = ledger {
        progress.begin(subjects.len(), 0);
        for subject in subjects.iter_mut().take_while(|_| !progress.is_cancelled()) {
            online::check(workspace, &ledger, subject, request.keep).await?;
            progress.add_file();
        }
    }
    let progress = progress.clone();
    let finish = move |workspace: &Workspace| {
        let report = conclude(workspace, &request, (subjects, ignored), Basis::scope, &progress)?;
        // An approval names its citizen.
        if report.files.iter().any(|file| !file.approvals.is_empty() || file.original.is_some()) {
            audit::note_viewing(workspace, "files.verified", "files")?;
        }
        Ok(Report { is_demo: workspace.is_demo(), ..report })
    };
    workspace.blocking(finish).await
}

/// Verifies what `request` names against a pack, with no workspace and no connection. It may name nothing.
pub fn against_pack(pack: &Pack, request: &Request, progress: &Progress) -> Result<Report> {
    let transaction = request.transaction.as_deref().map(pasted::transaction).transpose()?;
    let names_nothing = request.paths.is_empty()
        && [&request.hash, &request.pasted, &transaction].iter().all(|text| text.is_none());
    let found = if names_nothing {
        Default::default()
    } else {
        offline::check(pack, request, transaction.as_deref(), progress)?
    };
    Ok(Report {
        pack: Some(pack.about().clone()),
        ..conclude(pack, request, found, Basis::scope_in_pack, progress)?
    })
}

fn conclude(
    catalogue: &dyn Catalogue,
    request: &Request,
    (subjects, ignored): (Vec<Subject>, Vec<String>),
    scope: fn(Basis) -> Scope,
    progress: &Progress,
) -> Result<Report> {
    let cancelled = progress.is_cancelled();
    // What a cancelled check did not reach is not missing.
    let look_for = request.missing.filter(|_| !cancelled);
    let missing =
        look_for.map(|look_for| missing::find(catalogue, look_for, &request.paths, &subjects)).transpose()?;
    let files: Vec<_> = subjects.into_iter().map(Subject::conclude).collect();
    let bases: BTreeSet<_> = files.iter().map(|file| file.basis).collect();
    Ok(Report {
        holds: !cancelled
            && files.iter().all(|file| file.holds)
            && missing.iter().all(|missing| missing.documents.is_empty()),
        scopes: bases.into_iter().map(scope).collect(),
        paths: request.paths.iter().map(|path| path.display().to_string()).collect(),
        checked_at: Time::now(),
        pack: None,
        is_demo: false,
        files,
        ignored,
        missing,
        cancelled,
    })
}
