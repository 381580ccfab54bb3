//! A run's sign-ins and the tokens that they bring. Both are in the database, because the listener may be
//! another process, and because a run that is cut off must still have its tokens revoked.

use std::{
    fs::File,
    time::{Duration, Instant},
};

use cotejo_providers::{
    Secret,
    modo::{Exchange, Tokens},
};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::Runner;
use crate::{
    Origin, Result, Workspace,
    modo::{Finding, Redirect, Rule, config::Connection},
    state,
};

const AWAITED: &str = "modo.check_sign_in";
const OBTAINED: &str = "modo.check_tokens";
const MAX_SIGN_INS: u32 = 12;
const LOOK_EVERY: Duration = Duration::from_millis(100);

/// The sign-in that a run is waiting for.
#[derive(Debug, Clone, Serialize, Deserialize, TS)]
#[ts(rename = "AwaitedSignIn")]
pub struct Awaited {
    /// From 1, within its run.
    pub number: u32,
    /// What the test user opens.
    pub link: String,
}

#[derive(Serialize, Deserialize)]
struct Slot {
    awaited: Awaited,
    state: Secret,
    returned: Option<Redirect>,
}

#[derive(Serialize, Deserialize)]
struct Obtained {
    origin: Origin,
    account: String,
    tokens: Tokens,
}

/// The sign-in that a run is waiting for, if one is.
pub fn awaited(workspace: &Workspace) -> Result<Option<Awaited>> {
    let slot = workspace.read(|db| state::get::<Slot>(db, AWAITED))?.filter(|slot| slot.returned.is_none());
    Ok(if slot.is_some() && try_lock(workspace)?.is_none() { slot.map(|slot| slot.awaited) } else { None })
}

/// Hands a redirect to the run that is waiting, and says whether it took it.
///
/// A code is taken whatever its `state`, since that is one of the rules. PKCE makes a forged one useless.
/// On a shared relay it may be a colleague's, which trying could spend.
pub(in crate::modo) fn offer(workspace: &Workspace, redirect: &Redirect) -> Result<bool> {
    if awaited(workspace)?.is_none() {
        return Ok(false);
    }
    workspace.bookkeep(|db| {
        let is_wanted = |slot: &Slot| {
            slot.returned.is_none()
                && ((redirect.code.is_some() && !redirect.is_shared)
                    || slot.state.matches(redirect.state.expose()))
        };
        let Some(slot) = state::get(db, AWAITED)?.filter(is_wanted) else { return Ok(false) };
        state::put(db, AWAITED, &Slot { returned: Some(redirect.clone()), ..slot }).map(|()| true)
    })
}

impl Runner<'_> {
    /// Has the test user sign in. Gives the right exchange, and the finding on `state` that holds if its code is real.
    pub(super) async fn sign_in(&mut self) -> Result<(Exchange, Finding)> {
        let Connection { workspace, client, redirect_uri, .. } = &self.connection;
        if self.sign_ins == MAX_SIGN_INS {
            return Err(error!(
                Provider,
                "code_refused",
                "El PCP rechazó los canjes correctos de {MAX_SIGN_INS} inicios de sesión. Entre siempre con el usuario de ese CUIT.",
                "The PCP refused the correct exchanges of {MAX_SIGN_INS} sign-ins. Always sign in as the user with that CUIT."
            ));
        }
        let authorization = client.authorization(redirect_uri);
        self.sign_ins += 1;
        let awaited = Awaited { number: self.sign_ins, link: authorization.url.to_string() };
        workspace.bookkeep(|db| {
            state::put(db, AWAITED, &Slot { awaited, state: authorization.state.clone(), returned: None })
        })?;
        (self.attendant.open)(authorization.url.as_str());
        let returned = self.wait().await;
        workspace.bookkeep(|db| state::remove(db, AWAITED))?;

        let Redirect { state, code, error: said, .. } = returned?;
        let code = code.ok_or_else(|| {
            error!(
                Provider,
                "authorization_failed",
                "El PCP volvió sin un código («{said}»). Repita la comprobación y acepte el consentimiento.",
                "The PCP came back with no code (“{said}”). Run the check again, and accept the consent."
            )
        })?;
        let (held, seen) = match state.expose() {
            returned if authorization.state.matches(returned) => {
                (true, text!("Volvió igual.", "It came back the same."))
            }
            "" => (false, text!("No volvió.", "It did not come back.")),
            _ => (false, text!("Volvió otro valor.", "Another value came back.")),
        };
        let exchange = Exchange {
            code,
            verifier: authorization.verifier,
            user_identifier: self.cuit.clone(),
            redirect_uri: redirect_uri.clone(),
        };
        Ok((exchange, Rule::State.holds(held, seen)))
    }

    async fn wait(&self) -> Result<Redirect> {
        let started = Instant::now();
        while started.elapsed() < self.attendant.patience {
            if self.attendant.progress.is_cancelled() {
                return Err(error!(
                    Input,
                    "cancelled", "Se canceló la comprobación.", "The check was cancelled."
                ));
            }
            if let Some(returned) = self
                .connection
                .workspace
                .read(|db| state::get::<Slot>(db, AWAITED))?
                .and_then(|slot| slot.returned)
            {
                return Ok(returned);
            }
            tokio::time::sleep(LOOK_EVERY).await;
        }
        Err(error!(
            Provider,
            "still_waiting",
            "Nadie terminó de iniciar sesión a tiempo. Repita la comprobación; si el navegador no vuelve a Cotejo, revise la dirección de retorno.",
            "Nobody finished signing in in time. Run the check again; if the browser does not come back to Cotejo, check the redirect URI."
        ))
    }
}

pub(super) fn try_lock(workspace: &Workspace) -> Result<Option<File>> {
    Ok(workspace.vault().try_lock("modo-check")?)
}

pub(super) fn remember(connection: &Connection, tokens: &Tokens) -> Result<()> {
    connection.workspace.bookkeep(|db| {
        let mut all: Vec<Obtained> = state::get(db, OBTAINED)?.unwrap_or_default();
        all.push(Obtained {
            origin: connection.origin,
            account: connection.account.clone(),
            tokens: tokens.clone(),
        });
        state::put(db, OBTAINED, &all)
    })
}

/// Revokes what runs obtained from this PCP. Only what could not be sent is kept for another try.
pub(super) async fn revoke_obtained(connection: &Connection) -> Result<()> {
    let all: Vec<Obtained> = connection.workspace.read(|db| state::get(db, OBTAINED))?.unwrap_or_default();
    let (mut kept, mut outcome) = (Vec::new(), Ok(()));
    for one in all.into_iter().rev() {
        let is_of_this_pcp = one.origin == connection.origin && one.account == connection.account;
        if !is_of_this_pcp || outcome.is_err() {
            kept.push(one);
        } else if let Err(problem) = connection.revoke(&one.tokens.access, one.tokens.refresh.as_ref()).await
        {
            kept.push(one);
            outcome = Err(problem);
        }
    }
    connection.workspace.bookkeep(|db| state::put(db, OBTAINED, &kept))?;
    outcome
}

/// Revokes the tokens of a run that was cut off.
pub(in crate::modo) async fn revoke_leftovers(workspace: &Workspace) -> Result<()> {
    let has_any =
        workspace.read(|db| state::get::<Vec<Obtained>>(db, OBTAINED))?.is_some_and(|all| !all.is_empty());
    let Some(_alone) = has_any.then(|| try_lock(workspace)).transpose()?.flatten() else { return Ok(()) };
    match Connection::open(workspace) {
        Ok(connection) if connection.client.endpoints.revoke.is_some() => revoke_obtained(&connection).await,
        _ => Ok(()),
    }
}
