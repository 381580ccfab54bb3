//! Refreshes, validates and revokes a consent, one at a time across processes.

use std::fs::File;

use cotejo_providers::{
    Failure,
    modo::{Tokens, Use},
};

use super::{authorization::latest, check, config::Connection, held::Held, validation};
use crate::{
    Error,
    Provider::Modo,
    Result, Workspace,
    cases::{
        self, Case, EventKind, Status, Summary,
        write::{Editor, Happening},
    },
    catch_up::Synced,
};

const UNFINISHED: &str = "+provider = 'modo' AND (id IN (SELECT case_id FROM requests WHERE detail ->> 'code' IS NOT NULL)
    OR id IN (SELECT case_id FROM modo_consents WHERE record ->> 'tokens' IS NOT NULL AND record ->> 'validated_at' IS NULL))";
const LIVE: &str = "provider = 'modo' AND status = 'completed' AND id IN
    (SELECT case_id FROM modo_consents WHERE record ->> 'tokens' IS NOT NULL AND record ->> 'introspects_refresh')";

/// A consent that nobody else is working on.
struct Turn {
    _alone: File,
    connection: Connection,
    case: Summary,
    cuit: String,
    held: Held,
    tokens: Tokens,
}

/// Trades the refresh token for a new pair, which restarts the 90 days.
pub async fn refresh(workspace: &Workspace, case_id: &str) -> Result<Case> {
    let Turn { _alone, connection, case, cuit, held, tokens } = Turn::take(workspace, case_id).await?;
    let old = tokens.refresh.filter(|_| case.status != Status::Rejected).ok_or_else(nothing_held)?;
    workspace.change(|change| {
        Held { is_refresh_in_doubt: true, ..held.clone() }.save(change, &case.id, "consent.refreshing")
    })?;
    let fresh = match connection.client.refresh(&old).await {
        Ok(fresh) => fresh,
        Err(Failure::Refused(_, words)) if words.starts_with("invalid_grant") => {
            workspace.change_by(Modo, |change| validation::end(change, &case.id, held))?;
            return Err(cases::show(workspace, &case.id)?.summary.problem.unwrap_or_else(|| ended(&words)));
        }
        Err(failure) => {
            if !failure.leaves_doubt() {
                workspace.change(|change| held.save(change, &case.id, "consent.not_refreshed"))?;
            }
            return Modo.contacted(workspace, Err(failure));
        }
    };
    let has_rotated = fresh.refresh.as_ref().is_some_and(|new| !new.matches(old.expose()));
    let renewed = Held {
        findings: vec![check::rotation(has_rotated)],
        introspects_refresh: held.introspects_refresh,
        ..Held::new(Tokens { refresh: fresh.refresh.clone().or(Some(old)), ..fresh })
    };
    // The old token may be dead already, so nothing comes before this write.
    workspace.change(|change| {
        renewed.save(change, &case.id, "consent.refreshed")?;
        Editor::new(change, &case.id).log(Happening::of(EventKind::Refreshed))
    })?;
    Modo.contacted(workspace, Ok(()))?;
    validation::run(&connection, &case.id, &cuit, renewed).await.map_err(|cause| {
        cause.within(text!(
            "Se renovó, y falta validar los tokens nuevos.",
            "It was refreshed, and the new tokens have yet to be validated."
        ))
    })?;
    cases::show(workspace, &case.id)
}

/// Revokes a consent at the PCP, and forgets its tokens.
pub async fn revoke(workspace: &Workspace, case_id: &str) -> Result<Case> {
    let Turn { _alone, connection, case, held, tokens, .. } = Turn::take(workspace, case_id).await?;
    workspace.change(|change| held.save(change, &case.id, "consent.revoking"))?;
    connection.revoke(&tokens.access, tokens.refresh.as_ref()).await?;
    if let Some(refresh) = tokens.refresh.as_ref().filter(|_| held.introspects_refresh)
        && let Some(Ok(answer)) = connection.client.introspect(refresh, Use::Refresh).await
        && answer.is_active
    {
        return Err(not_revoked());
    }
    workspace.change(|change| {
        Held { tokens: None, ..held }.save(change, &case.id, "consent.revoked")?;
        let editor = Editor::new(change, &case.id);
        editor.report(Status::Revoked, None)?;
        let words = text!("La organización revocó el consentimiento", "The organisation revoked the consent");
        editor.log(Happening { words: Some(words), ..Happening::of(EventKind::ConsentRevoked) })
    })?;
    cases::show(workspace, &case.id)
}

/// Validates a consent's tokens again, which does not count as using them.
pub(crate) async fn validate(workspace: &Workspace, case_id: &str) -> Result<()> {
    let Turn { _alone, connection, case, cuit, held, .. } = Turn::take(workspace, case_id).await?;
    validation::run(&connection, &case.id, &cuit, held).await
}

/// Finishes what a crash left undone. If `minds_consents`, also asks which consents their holders have revoked.
pub(crate) async fn sync(workspace: &Workspace, synced: &mut Synced, minds_consents: bool) -> Result<()> {
    for case in workspace.read(|db| cases::select(db, UNFINISHED, []))? {
        synced.checked += 1;
        super::finish(workspace, &case.id).await?;
        let (case, held) =
            workspace.read(|db| Ok((cases::summary(db, &case.id)?, Held::of_case(db, &case.id)?)))?;
        if held.is_some_and(|held| held.tokens.is_some() && held.validated_at.is_none()) {
            validate(workspace, &case.id).await.or_else(|problem| synced.note(case.number, problem))?;
        }
    }
    if !minds_consents {
        return Ok(());
    }
    // A test token that the PCP will not revoke must not hide what holders have revoked.
    match check::revoke_leftovers(workspace).await {
        Err(problem) if problem.is_about_the_connection() => return Err(problem),
        outcome => synced.problems.extend(outcome.err()),
    }
    for case in workspace.read(|db| cases::select(db, LIVE, []))? {
        match ask_if_live(workspace, &case.id).await {
            Err(problem)
                if ["other_environment", "not_configured", "no_tokens"].contains(&problem.code.as_str()) => {}
            outcome => {
                synced.checked += 1;
                outcome.or_else(|problem| synced.note(case.number, problem))?;
            }
        }
    }
    Ok(())
}

/// Gives up the tokens of a case that failed, before it asks again.
pub(super) async fn discard(connection: &Connection, case_id: &str) -> Result<()> {
    let (workspace, _alone) = (&connection.workspace, lock(&connection.workspace).await?);
    let Some(held) = workspace.read(|db| Held::of_case(db, case_id))? else { return Ok(()) };
    if let Some(tokens) = held.tokens.filter(|_| connection.client.endpoints.revoke.is_some()) {
        connection.revoke(&tokens.access, tokens.refresh.as_ref()).await?;
    }
    workspace.change(|change| {
        change.execute("DELETE FROM modo_consents WHERE case_id = ?", [case_id])?;
        Ok(change.record("consent.discarded", case_id, serde_json::json!({}))?)
    })
}

pub(super) async fn lock(workspace: &Workspace) -> Result<File> {
    workspace.lock("modo-tokens").await
}

async fn ask_if_live(workspace: &Workspace, case_id: &str) -> Result<()> {
    let Turn { _alone, connection, held, tokens, .. } = Turn::take(workspace, case_id).await?;
    let Some(refresh) = &tokens.refresh else { return Ok(()) };
    let Some(outcome) = connection.client.introspect(refresh, Use::Refresh).await else { return Ok(()) };
    if Modo.contacted(workspace, outcome)?.is_active {
        return Ok(());
    }
    workspace.change_by(Modo, |change| validation::end(change, case_id, held))
}

impl Turn {
    /// The tokens are read after the lock is had, so they are never ones that another process has spent.
    async fn take(workspace: &Workspace, case_id: &str) -> Result<Self> {
        let _alone = lock(workspace).await?;
        let case = Some(workspace.read(|db| cases::summary(db, case_id))?)
            .filter(|case| case.provider == Modo)
            .ok_or_else(nothing_held)?;
        let (held, (particulars, _)) =
            workspace.read(|db| Ok((Held::of_case(db, &case.id)?, latest(db, &case.id)?)))?;
        let (held, tokens) = held
            .and_then(|held| held.tokens.clone().map(|tokens| (held, tokens)))
            .ok_or_else(nothing_held)?;
        let connection = Connection::open_to(workspace, case.origin, &particulars.account)?;
        Ok(Self { _alone, connection, case, cuit: particulars.cuit, held, tokens })
    }
}

pub(super) fn not_revoked() -> Error {
    error!(
        Provider,
        "not_revoked",
        "El PCP no hizo efectiva la revocación. Avísele, o pida a la persona que quite el permiso en sus aplicaciones vinculadas.",
        "The PCP did not carry the revocation out. Tell it, or ask the person to remove the consent among their linked apps."
    )
}

fn nothing_held() -> Error {
    error!(
        Input,
        "no_tokens",
        "Este caso no tiene un consentimiento de MODO que admita esa acción. Espere a que la persona lo dé, o pida otro.",
        "This case holds no MODO consent that allows that. Wait for the person to give it, or ask for another."
    )
}

fn ended(words: &str) -> Error {
    error!(
        Provider,
        "consent_ended",
        "El PCP ya no acepta este consentimiento («{words}»): la persona lo revocó, o venció. Pídalo de nuevo.",
        "The PCP no longer accepts this consent (“{words}”): the person revoked it, or it ran out. Ask for it again."
    )
}
