//! Takes the browser's return from the PCP.

use cotejo_providers::Secret;
use cotejo_vault::Change;
use serde::{Deserialize, Serialize};

use super::{
    authorization::{Particulars, latest},
    check,
};
use crate::{
    Provider::Modo,
    Result, Time, Workspace,
    cases::{
        self, EventKind, Status, Summary,
        requests::{self, Request},
        write::{Editor, Happening},
    },
    state,
};

/// When a redirect last came with an unknown `state`.
pub(super) const STRAY: &str = "modo.stray_redirect";

/// What a browser came back with. Anyone can write one, and only `state` ties it to a request.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Redirect {
    pub client_bcra_id: String,
    pub state: Secret,
    pub code: Option<Secret>,
    /// The OAuth error and its description, where there is no code.
    pub error: String,
    /// Whether other consoles get it too, so that an unknown `state` is to be expected.
    pub is_shared: bool,
    /// Whether it waited at the relay for longer than a code may last.
    pub is_late: bool,
}

/// What a redirect turned out to be.
pub(crate) enum Returned {
    Case(Box<Summary>),
    Check,
    Unknown,
}

/// Stores what a redirect brought, for [`finish`](super::finish). One that comes again changes nothing.
pub(crate) fn take(workspace: &Workspace, redirect: &Redirect) -> Result<Returned> {
    let is_its = |request: &Request| {
        Particulars::deserialize(&request.detail)
            .is_ok_and(|asked| asked.client_bcra_id == redirect.client_bcra_id)
    };
    let Some(request) = workspace.read(|db| requests::by_secret(db, redirect.state.expose()))?.filter(is_its)
    else {
        if check::offer(workspace, redirect)? {
            return Ok(Returned::Check);
        }
        if !redirect.is_shared {
            workspace.bookkeep(|db| state::put(db, STRAY, &Time::now()))?;
        }
        return Ok(Returned::Unknown);
    };
    workspace.change_by(Modo, |change| note(change, &request, redirect))?;
    workspace.read(|db| cases::summary(db, &request.case_id)).map(|case| Returned::Case(case.into()))
}

fn note(change: &Change<'_>, request: &Request, redirect: &Redirect) -> Result<()> {
    let (mut particulars, latest) = latest(change, &request.case_id)?;
    if latest.key != request.key || particulars.verifier.is_none() || particulars.code.is_some() {
        return Ok(());
    }
    (particulars.code, particulars.is_late) = (redirect.code.clone(), redirect.is_late);
    particulars.verifier.take_if(|_| redirect.code.is_none());
    particulars.save(change, &request.key)?;
    let (editor, said) = (Editor::new(change, &request.case_id), &redirect.error);
    if redirect.code.is_some() {
        return editor.log(Happening {
            words: Some(text!(
                "La persona volvió del PCP con un código",
                "The person came back from the PCP with a code"
            )),
            ..Happening::new(EventKind::Progressed, &request.key)
        });
    }
    let (status, kind, problem) = if said.starts_with("access_denied") {
        let denied = error!(
            Provider,
            "consent_denied",
            "La persona no dio su consentimiento en el PCP («{said}»).",
            "The person did not give their consent at the PCP (“{said}”)."
        );
        (Status::Rejected, EventKind::Rejected, denied)
    } else {
        let refused = error!(
            Provider,
            "authorization_failed",
            "El PCP volvió sin un código («{said}»). Revise con él el cliente y sus scopes, y envíe otro enlace.",
            "The PCP came back with no code (“{said}”). Check the client and its scopes with it, and send another link."
        );
        (Status::Failed, EventKind::RequestFailed, refused)
    };
    editor.report_problem(status, kind, &request.key, &problem)
}
