//! What a notification and a ledger record have in common once either is believed.

use cotejo_providers::agetic::{Citizen, same_ci};
use cotejo_vault::Change;
use jiff::SignedDuration;
use serde::{Deserialize, Serialize};

use crate::{
    Result, approvals,
    cases::{
        self, Flag, Status,
        requests::{self, Request},
        write::Editor,
    },
};

/// What is kept with an AGETIC request to recognise its answer.
#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct Particulars {
    /// Absent when a script supplied the token.
    pub citizen: Option<Citizen>,
    /// How far AGETIC's clock was ahead of this machine's.
    pub clock_ahead: Option<SignedDuration>,
}

impl Particulars {
    pub fn of(request: &Request) -> Self {
        Self::deserialize(&request.detail).unwrap_or_default()
    }
}

/// Brings a case into line with the approvals that it has. It is complete once every document has one.
pub(super) fn settle(change: &Change<'_>, case_id: &str) -> Result<()> {
    let (editor, case) = (Editor::new(change, case_id), cases::summary(change, case_id)?);
    let approvals = approvals::of_case(change, case_id)?;
    let Some(first) = approvals.first() else { return Ok(()) };

    let expected = case.person_id.as_deref().unwrap_or(&first.ci);
    if approvals
        .iter()
        .any(|approval| !approval.ci.is_empty() && !expected.is_empty() && !same_ci(&approval.ci, expected))
    {
        editor.flag(Flag::DifferentApprover)?;
    } else {
        editor.identify(&first.name, expected)?;
    }
    let requests = requests::of_case(change, case_id)?;
    let mut sent = requests.iter().flat_map(|request| &request.documents);
    if sent.all(|document| approvals.iter().any(|approval| approval.sha256 == document.sha256)) {
        editor.report(Status::Completed, None)?;
    }
    Ok(())
}
