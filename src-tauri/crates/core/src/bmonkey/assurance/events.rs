use cotejo_providers::bmonkey::{Event, News};
use cotejo_vault::Change;

use super::{Stage, record};
use crate::{Provider::Bmonkey, Result, Time, bmonkey::order::CLOCK_SKEW, inbox};

/// Applies an event if it is about a sign-in made here, and says whether it was.
pub(in crate::bmonkey) fn absorb(change: &Change<'_>, event: &Event) -> Result<bool> {
    let latest = |column: &str, value: &str| {
        record::select(change, &format!("{column} = ? ORDER BY seq DESC LIMIT 1"), [value])
    };
    let (mut found, words) = match &event.news {
        News::LoginSucceeded { session_id, acr } => (
            latest("session_id", session_id)?,
            text!("Bmonkey notificó la sesión, en {acr}", "Bmonkey notified the session, at {acr}"),
        ),
        News::SessionRevoked { session_id } => (
            latest("session_id", session_id)?,
            text!("Bmonkey notificó el fin de la sesión", "Bmonkey notified the session's end"),
        ),
        News::LoginFailed { challenge_id, subject_ref, reason } => {
            let mut found = if challenge_id.is_empty() {
                latest("reference", subject_ref)?
            } else {
                latest("challenge_id", challenge_id)?
            };
            found.retain(|sign_in| !challenge_id.is_empty() || sign_in.created_at > Time::ago(CLOCK_SKEW));
            (
                found,
                text!(
                    "Bmonkey notificó un intento fallido ({reason})",
                    "Bmonkey notified a failed attempt ({reason})"
                ),
            )
        }
        _ => return Ok(false),
    };
    let Some(mut sign_in) = found.pop() else { return Ok(false) };
    if inbox::is_first_sight(change, Bmonkey, &event.id)? {
        match &event.news {
            News::SessionRevoked { .. } => sign_in.close(),
            News::LoginFailed { reason, .. }
                if reason == "mfa_expired" && sign_in.stage == Stage::SecondFactor =>
            {
                sign_in.stage = Stage::Expired
            }
            _ => {}
        }
        record::save(change, sign_in, words)?;
    }
    Ok(true)
}
