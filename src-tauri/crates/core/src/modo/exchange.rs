//! Exchanges the code that a browser brought for tokens, once.

use std::sync::LazyLock;

use cotejo_providers::{
    Failure,
    modo::{Exchange, Tokens},
};
use regex::Regex;

use super::{
    authorization::{Particulars, latest},
    config::Connection,
    held::Held,
    upkeep, validation,
};
use crate::{
    Error,
    Provider::Modo,
    Result, Workspace,
    cases::{self, EventKind, Status, write::Editor},
};

static OF_THE_HOLDER: LazyLock<Option<Regex>> =
    LazyLock::new(|| Regex::new(r"(?i)\b(user[_ ]identifier|(user_)?cui[tl]|titular(idad)?|holder)\b").ok());
static OF_THE_REQUEST: LazyLock<Option<Regex>> =
    LazyLock::new(|| Regex::new(r"(?i)\b(unknown|missing|unsupported|falta|desconocido)\b").ok());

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
        let (status, kind) = match problem.code.as_str() {
            "holder_mismatch" => (Status::Rejected, EventKind::DataMismatch),
            _ => (Status::Failed, EventKind::RequestFailed),
        };
        Editor::new(change, case_id).report_problem(status, kind, &request.key, &problem).map(|()| None)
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
        Editor::new(change, case_id).report_problem(
            Status::Failed,
            EventKind::FetchFailed,
            &request.key,
            &problem,
        )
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
