//! Takes the browser's return from the PCP, and exchanges its code once.

use std::sync::LazyLock;

use cotejo_providers::{
    Failure, Secret,
    modo::{Exchange, Tokens},
};
use cotejo_vault::Change;
use regex::Regex;
use serde::{Deserialize, Serialize};

use super::{
    authorization::{Particulars, latest},
    check,
    config::Connection,
    held::Held,
    upkeep, validation,
};
use crate::{
    Error,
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
static OF_THE_HOLDER: LazyLock<Option<Regex>> =
    LazyLock::new(|| Regex::new(r"(?i)\b(user[_ ]identifier|(user_)?cui[tl]|titular(idad)?|holder)\b").ok());
static OF_THE_REQUEST: LazyLock<Option<Regex>> =
    LazyLock::new(|| Regex::new(r"(?i)\b(unknown|missing|unsupported|falta|desconocido)\b").ok());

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

/// Stores what a redirect brought, for [`finish`]. One that comes again changes nothing.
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
    editor.report(status, Some(&problem))?;
    editor.log(Happening { problem: Some(&problem), ..Happening::new(kind, &request.key) })
}

/// Exchanges a stored code and validates its tokens, or whichever of those a crash left undone.
pub(crate) async fn finish(workspace: &Workspace, case_id: &str) -> Result<()> {
    let _alone = upkeep::lock(workspace).await?;
    let (case, (mut particulars, request)) =
        workspace.read(|db| Ok((cases::summary(db, case_id)?, latest(db, case_id)?)))?;
    let Some(code) = particulars.code.clone() else { return Ok(()) };
    let connection = Connection::open_to(workspace, case.origin, &particulars.account);
    let outcome = match (particulars.verifier.take(), &connection) {
        (_, Err(problem)) => Err(problem.clone()),
        (None, _) => Err(cut_off()),
        (Some(verifier), Ok(connection)) => {
            workspace.bookkeep(|db| particulars.save(db, &request.key))?;
            let exchange = Exchange {
                code,
                verifier,
                user_identifier: particulars.cuit.clone(),
                redirect_uri: particulars.redirect_uri.clone(),
            };
            let outcome = connection.client.exchange(&exchange).await;
            explained(workspace, outcome).map_err(|problem| {
                if particulars.is_late && problem.code == "code_refused" { too_late() } else { problem }
            })
        }
    };
    let held = workspace.change_by(Modo, |change| {
        Particulars { code: None, verifier: None, ..particulars.clone() }.save(change, &request.key)?;
        let problem = match outcome {
            Ok(tokens) => {
                let held = Held::new(tokens);
                return held.save(change, case_id, "consent.obtained").map(|()| Some(held));
            }
            Err(refusal) => refusal,
        };
        let status = if problem.code == "holder_mismatch" { Status::Rejected } else { Status::Failed };
        let editor = Editor::new(change, case_id);
        editor.report(status, Some(&problem))?;
        let kind =
            if status == Status::Rejected { EventKind::DataMismatch } else { EventKind::RequestFailed };
        editor.log(Happening { problem: Some(&problem), ..Happening::new(kind, &request.key) }).map(|()| None)
    })?;
    let Some((held, connection)) = held.zip(connection.ok()) else { return Ok(()) };
    let Err(cause) = validation::run(&connection, case_id, &particulars.cuit, held).await else {
        return Ok(());
    };
    let problem = cause.within(text!(
        "Los tokens están guardados, y falta validarlos.",
        "The tokens are stored, and have yet to be validated."
    ));
    workspace.change_by(Modo, |change| {
        let editor = Editor::new(change, case_id);
        editor.report(Status::Failed, Some(&problem))?;
        editor.log(Happening {
            problem: Some(&problem),
            ..Happening::new(EventKind::FetchFailed, &request.key)
        })
    })
}

/// OAuth has no code for a holder mismatch, so only the PCP's words can tell it from a stale code.
fn explained(workspace: &Workspace, outcome: Result<Tokens, Failure>) -> Result<Tokens> {
    let refusal = match &outcome {
        Err(Failure::Refused(400..=403, words)) => words.clone(),
        _ => return Modo.contacted(workspace, outcome),
    };
    if blames_the_holder(&refusal) {
        return Err(validation::holder_mismatch(&refusal));
    }
    let refused = error!(
        Provider,
        "code_refused",
        "El PCP no entregó los tokens («{refusal}»). Suele ser que inició sesión alguien distinto del titular de ese CUIT: revíselo y envíe otro enlace.",
        "The PCP did not issue the tokens (“{refusal}”). Usually someone other than the holder of that CUIT signed in: check it, and send another link."
    );
    Err(refused)
}

pub(super) fn blames_the_holder(refusal: &str) -> bool {
    let says = |words: &Option<Regex>| words.as_ref().is_some_and(|words| words.is_match(refusal));
    says(&OF_THE_HOLDER) && !says(&OF_THE_REQUEST)
}

fn too_late() -> Error {
    error!(
        Provider,
        "code_expired",
        "La persona autorizó mientras Cotejo estaba cerrado, y el código del PCP venció. Envíe otro enlace, y deje Cotejo abierto.",
        "The person allowed it while Cotejo was closed, and the PCP's code ran out. Send another link, and leave Cotejo open."
    )
}

fn cut_off() -> Error {
    error!(
        Provider,
        "interrupted",
        "Cotejo se cerró antes de guardar los tokens. Envíe otro enlace; la persona puede quitar el anterior en sus aplicaciones vinculadas.",
        "Cotejo closed before it stored the tokens. Send another link; the person can remove the earlier one among their linked apps."
    )
}
