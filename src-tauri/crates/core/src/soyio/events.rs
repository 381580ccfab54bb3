//! Applies Soyio's events. Each is applied once, whether it was posted, polled for, or both.

use cotejo_providers::soyio::{Agreement, Event, News, is_signed};
use cotejo_vault::Change;
use rusqlite::{Connection, params};

use super::{reasons, request::CLOCK_SKEW, status};
use crate::{
    Provider::Soyio,
    Result, Workspace,
    cases::{
        self, EventKind, Flag,
        requests::{self, Request},
        write::{Editor, Happening},
    },
    inbox::{self, Applied, DeliveryState},
    review::{self, consent},
    settings::{Section, Stored},
    sql,
};

/// With no webhook secret set, nothing is authentic.
pub(crate) fn is_authentic(workspace: &Workspace, signature: &str, body: &[u8]) -> Result<bool> {
    let secret = Stored::load(workspace, Section::Soyio)?.secret("webhook_secret");
    Ok(secret.is_ok_and(|secret| is_signed(body, signature, &secret)))
}

/// Applies a signed body.
pub(crate) fn apply(change: &Change<'_>, body: &[u8]) -> Result<Applied> {
    match Event::parse(body) {
        Some(event) => absorb(change, &event),
        None => Ok(Applied::to_no_case(DeliveryState::Unreadable)),
    }
}

pub(super) fn is_new(db: &Connection, event: &Event) -> Result<bool> {
    let query = "SELECT 1 FROM provider_events WHERE provider = ? AND id = ?";
    Ok(sql::first(db, query, params![Soyio, event.id], |_| Ok(()))?.is_none())
}

pub(super) fn absorb(change: &Change<'_>, event: &Event) -> Result<Applied> {
    let concerned = concerned(change, event)?;
    let Some(last) = concerned.last() else {
        // The same account may serve other products, and an agreement is announced before it is fetched.
        let is_disclosure = matches!(event.news, News::Ended { .. });
        return Ok(Applied::to_no_case(if is_disclosure {
            DeliveryState::Unmatched
        } else {
            DeliveryState::Ignored
        }));
    };
    if inbox::is_first_sight(change, Soyio, &event.id)? {
        concerned.iter().try_for_each(|request| tell(change, request, event))?;
    }
    Ok(Applied { state: DeliveryState::Applied, case_id: Some(last.case_id.clone()) })
}

/// The requests that an event is about. Several cases share one when Soyio hands back an open request.
pub(super) fn concerned(db: &Connection, event: &Event) -> Result<Vec<Request>> {
    let latest_of = |case_ids: Vec<String>| case_ids.iter().map(|id| requests::latest(db, id)).collect();
    match &event.news {
        News::Other => Ok(Vec::new()),
        News::AgreementChanged(id) | News::PermissionsExpired(id) => latest_of(consent::cases_under(db, id)?),
        // An attempt may name only the reference. An ending never rests on so little.
        News::AttemptPassed | News::AttemptFailed(_) if event.request_id.is_empty() => {
            let newest =
                "provider = 'soyio' AND reference = ? AND link IS NOT NULL ORDER BY seq DESC LIMIT 1";
            let mut cases = cases::select(db, newest, [&event.user_reference])?;
            cases.retain(|case| event.created_at.is_none_or(|at| at >= case.created_at.0 - CLOCK_SKEW));
            latest_of(cases.into_iter().map(|case| case.id).collect())
        }
        _ => requests::by_provider_id(db, Soyio, &event.request_id),
    }
}

fn tell(change: &Change<'_>, request: &Request, event: &Event) -> Result<()> {
    let editor = Editor::new(change, &request.case_id);
    let happening = |kind| Happening { message: Some(&event.raw), ..Happening::new(kind, &request.key) };
    match &event.news {
        News::Ended { status, identity_id } => {
            status::apply(change, &request.key, status, identity_id, &event.raw)
        }
        News::AttemptPassed => editor.log(happening(EventKind::AttemptPassed)),
        News::AttemptFailed(codes) => {
            for flag in codes.iter().filter_map(|code| reasons::flag(code)) {
                if !review::speaks_to(change, &request.case_id, flag)? {
                    editor.flag(flag)?;
                }
            }
            editor.log(Happening {
                problem: Some(&reasons::explain(codes)),
                ..happening(EventKind::AttemptFailed)
            })
        }
        News::AgreementChanged(_) => {
            let changed =
                Agreement::read(&event.raw["payload"]).filter(|now| now.raw["data_permissions"].is_array());
            let Some(now) = changed else { return editor.log(happening(EventKind::AgreementChanged)) };
            let allows = |data: &str, purpose: &str| {
                now.permissions.iter().any(|one| one.data == data && one.purpose == purpose)
            };
            if !consent::withdraw_the_rest(change, &request.case_id, now.version, allows)? {
                return Ok(());
            }
            editor.flag(Flag::ConsentRevoked)?;
            editor.log(happening(EventKind::ConsentRevoked))
        }
        News::PermissionsExpired(_) => {
            editor.flag(Flag::ConsentExpired)?;
            editor.log(happening(EventKind::PermissionsExpired))
        }
        News::Other => Ok(()),
    }
}
