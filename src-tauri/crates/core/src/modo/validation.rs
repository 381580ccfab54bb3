//! Validates a consent's tokens by signature, claims and introspection, and brings its case into line.

use cotejo_providers::{
    Failure,
    modo::{Introspection, Jwt, Tokens, Use},
};
use cotejo_vault::Change;
use serde_json::json;

use super::{
    Finding, Rule, Terms, Verdict,
    config::Connection,
    held::Held,
    token_rules::{self, Parties},
};
use crate::{
    Error,
    Provider::Modo,
    Result, Text, Time,
    cases::{
        self, EventKind, Flag, Status,
        write::{Editor, Happening},
    },
    identifiers::Kind,
    review::consent,
};

/// The caller holds the lock on tokens. If the PCP cannot be asked, this fails and no verdict changes.
pub(super) async fn run(connection: &Connection, case_id: &str, cuit: &str, mut held: Held) -> Result<()> {
    let Some(tokens) = held.tokens.clone() else { return Ok(()) };
    let of_refresh = match &tokens.refresh {
        Some(refresh) => connection.client.introspect(refresh, Use::Refresh).await.and_then(Result::ok),
        None => None,
    };
    if held.introspects_refresh && of_refresh.is_some_and(|answer| !answer.is_active) {
        return connection.workspace.change_by(Modo, |change| end(change, case_id, held));
    }
    let parties = Parties { pcp: &connection.pcp_bcra_id, client: &connection.client_bcra_id, cuit };
    let ends = token_rules::refresh_ends(&tokens, of_refresh);
    let mut findings = token_rules::judge(&tokens, &connection.keys().await?, &parties);
    findings.extend([
        token_rules::refresh_life(&tokens, ends),
        introspection(connection, &tokens, of_refresh).await?,
    ]);
    // A signature that was verified stays so, though the PCP has since retired its key.
    let stands = |earlier: &&Finding| match earlier.id {
        Rule::AccessTokenSignature | Rule::RefreshTokenSignature => earlier.result == Verdict::Pass,
        rule => rule == Rule::Rotation,
    };
    let standing: Vec<_> = held.findings.iter().filter(stands).cloned().collect();
    findings.retain(|finding| standing.iter().all(|earlier| earlier.id != finding.id));
    findings.extend(standing);
    findings.sort_by_key(|finding| finding.id);
    (held.terms, held.findings, held.validated_at) = (Terms::of(&tokens, ends), findings, Some(Time::now()));
    held.introspects_refresh |= of_refresh.is_some_and(|answer| answer.is_active);

    let other_holder = held
        .terms
        .cuit
        .as_deref()
        .and_then(|theirs| Kind::Cuit.check(theirs).ok())
        .filter(|theirs| theirs != cuit);
    let is_open = connection.workspace.read(|db| cases::summary(db, case_id))?.status.is_open();
    if is_open
        && other_holder.is_some()
        && connection.revoke(&tokens.access, tokens.refresh.as_ref()).await.is_ok()
    {
        held.tokens = None;
    }
    let fault = match other_holder {
        Some(theirs) => Some((Status::Rejected, holder_mismatch(&format!("user_cuit {theirs}")))),
        None => distrust(&held, &parties).map(|problem| (Status::Failed, problem)),
    };
    connection.workspace.change_by(Modo, |change| apply(change, case_id, &held, &tokens, fault))
}

/// Records that the PCP no longer honours a consent.
pub(super) fn end(change: &Change<'_>, case_id: &str, held: Held) -> Result<()> {
    let (editor, has_run_out) = (Editor::new(change, case_id), held.terms.valid_until <= Time(change.at()));
    let lost = held.is_refresh_in_doubt.then(|| {
        error!(
            Provider,
            "refresh_lost",
            "La respuesta a una renovación anterior no llegó a guardarse, y el PCP ya no acepta el token previo. Pida el consentimiento de nuevo.",
            "The answer to an earlier refresh was never stored, and the PCP no longer accepts the token before it. Ask for the consent again."
        )
    });
    Held { tokens: None, ..held }.save(change, case_id, "consent.ended")?;
    if has_run_out {
        return editor.flag(Flag::ConsentExpired);
    }
    editor.report(Status::Revoked, lost.as_ref())?;
    if lost.is_none() {
        editor.flag(Flag::ConsentRevoked)?;
    }
    let words = text!("El PCP ya no reconoce el consentimiento", "The PCP no longer honours the consent");
    editor.log(Happening {
        words: Some(words),
        problem: lost.as_ref(),
        ..Happening::of(EventKind::ConsentRevoked)
    })
}

pub(super) fn holder_mismatch(evidence: &str) -> Error {
    error!(
        Provider,
        "holder_mismatch",
        "Quien inició sesión en el PCP no es titular de ese CUIT («{evidence}»). Revise el CUIT, o pida que entre la persona titular.",
        "Whoever signed in at the PCP is not the holder of that CUIT (“{evidence}”). Check the CUIT, or ask the holder to sign in."
    )
}

fn apply(
    change: &Change<'_>,
    case_id: &str,
    held: &Held,
    tokens: &Tokens,
    fault: Option<(Status, Error)>,
) -> Result<()> {
    let (was, editor) = (cases::summary(change, case_id)?.status, Editor::new(change, case_id));
    let is_news = Held::of_case(change, case_id)?
        .is_none_or(|before| results(&before.findings) != results(&held.findings));
    held.save(change, case_id, "consent.validated")?;
    let broken: Vec<_> = held
        .findings
        .iter()
        .filter(|finding| finding.result == Verdict::Fail)
        .map(|finding| finding.id)
        .collect();
    let claims = Jwt::decode(&tokens.access).map(|jwt| json!({ "header": jwt.header, "claims": jwt.claims }));
    let happening = |kind| Happening {
        facts: json!({ "broken": broken }),
        message: claims.as_ref(),
        ..Happening::of(kind)
    };
    match &fault {
        Some((status, problem)) if was.is_open() => {
            editor.report(*status, Some(problem))?;
            editor.set_problem(Some(problem))?;
            if is_news {
                editor.log(Happening { problem: Some(problem), ..happening(EventKind::Validated) })?;
            }
            return Ok(());
        }
        None if was.is_open() => {
            editor.report(Status::Completed, None)?;
            editor.log(happening(EventKind::Granted))?;
        }
        _ if was != Status::Completed => return Ok(()),
        _ if is_news => editor.log(Happening {
            problem: fault.as_ref().map(|(_, problem)| problem),
            ..happening(EventKind::Validated)
        })?,
        _ => {}
    }
    editor.set_problem(fault.as_ref().map(|(_, problem)| problem))?;
    editor.replace_flags(
        |flag| flag == Flag::ConsentExpired || (flag == Flag::TokenBreach && broken.is_empty()),
        [].into_iter(),
    )?;
    if !broken.is_empty() {
        editor.flag(Flag::TokenBreach)?;
    }
    let Terms { accounts, trace_id, valid_until, .. } = &held.terms;
    let permission = |account: &String| consent::Granted {
        data: account.clone(),
        purpose: "accounts.debit".into(),
        expires_on: None,
        is_withdrawn: false,
    };
    let granted: Vec<_> = accounts
        .iter()
        .filter(|_| held.terms.scopes.iter().any(|scope| scope == "accounts.debit"))
        .map(permission)
        .collect();
    consent::record(
        change,
        case_id,
        trace_id.as_deref().unwrap_or_default(),
        None,
        Some(*valid_until),
        &granted,
    )
}

fn results(findings: &[Finding]) -> Vec<(Rule, Verdict)> {
    findings
        .iter()
        .filter(|finding| finding.id != Rule::Rotation)
        .map(|finding| (finding.id, finding.result))
        .collect()
}

/// A consent is live if either token is: an access token runs out, and some servers disown one that is a JWT.
async fn introspection(
    connection: &Connection,
    tokens: &Tokens,
    of_refresh: Option<Introspection>,
) -> Result<Finding> {
    let has_ended =
        Jwt::decode(&tokens.access).and_then(|jwt| jwt.time("exp")).is_some_and(|end| end <= Time::now().0);
    let of_access = connection.client.introspect(&tokens.access, Use::Access).await;
    let (verdict, seen) = match of_access.map(|outcome| outcome.map(|answer| answer.is_active)) {
        None => (
            Verdict::Skipped,
            text!("Falta introspection_url en Ajustes.", "Settings has no introspection_url."),
        ),
        Some(Ok(true)) => {
            (Verdict::Pass, text!("El access token está activo.", "The access token is active."))
        }
        Some(_) if of_refresh.is_some_and(|answer| answer.is_active) => {
            (Verdict::Pass, text!("El refresh token está activo.", "The refresh token is active."))
        }
        Some(Ok(false)) if !has_ended => {
            (Verdict::Fail, text!("El access token no está activo.", "The access token is not active."))
        }
        Some(Ok(false)) => (
            Verdict::Skipped,
            text!(
                "El access token ya venció. Renueve para comprobarlo.",
                "The access token has run out. Refresh to find out."
            ),
        ),
        Some(Err(failure @ Failure::Refused(400, _))) => (Verdict::Skipped, Modo.explain(failure).message),
        Some(Err(failure)) => return Modo.contacted(&connection.workspace, Err(failure)),
    };
    Ok(Rule::Introspection.found(verdict, seen))
}

/// A claim in the wrong form is a breach. One that names another party, or a bad signature, voids the token.
fn distrust(held: &Held, parties: &Parties<'_>) -> Option<Error> {
    let names_another = |claimed: &Option<String>, ours: &str| {
        claimed.as_ref().is_some_and(|claimed| format!("{claimed:0>5}") != ours)
    };
    let voids = |finding: &&Finding| {
        finding.result == Verdict::Fail
            && match finding.id {
                Rule::AccessTokenSignature | Rule::Introspection => true,
                Rule::ClaimIssBcraId => names_another(&held.terms.pcp_bcra_id, parties.pcp),
                Rule::ClaimAudBcraId => names_another(&held.terms.client_bcra_id, parties.client),
                _ => false,
            }
    };
    let Finding { title, detail, .. } = held.findings.iter().find(voids)?;
    let Text { es, en } = Text::join([title.clone(), detail.clone()], ": ");
    Some(error!(
        Provider,
        "invalid_token",
        "No se puede confiar en el token del PCP. {es} Revise Ajustes y valídelo de nuevo, o revóquelo.",
        "The PCP's token cannot be trusted. {en} Check Settings and validate it again, or revoke it."
    ))
}
