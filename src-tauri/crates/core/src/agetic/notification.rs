//! Applies the notification that AGETIC posts when a citizen has answered.

use cotejo_providers::agetic::{Notification, Outcome, presents_token, same_ci};
use cotejo_vault::Change;
use serde_json::Value;

use super::{
    config::Config,
    errors,
    outcome::{Particulars, settle},
};
use crate::{
    Result, Time, Workspace,
    approvals::{self, Notified},
    cases::{
        self, EventKind, Flag, SentDocument, Status,
        requests::{self, Request, RequestState},
        write::{Editor, Happening},
    },
    inbox::{Applied, DeliveryState},
};

/// With no callback token set, nothing is authentic.
pub(crate) fn is_authentic(workspace: &Workspace, authorization: &str) -> Result<bool> {
    let token = Config::load(workspace)?.settings.secret("callback_token");
    Ok(token.is_ok_and(|token| presents_token(authorization, &token)))
}

/// Applies an authenticated body. Applying it again changes nothing.
pub(crate) fn apply(change: &Change<'_>, body: &[u8]) -> Result<Applied> {
    let Ok(notification) = Notification::parse(body) else {
        return Ok(Applied::to_no_case(DeliveryState::Unreadable));
    };
    let Some(request) =
        requests::by_key(change, &notification.request_id)?.filter(|request| !request.documents.is_empty())
    else {
        return Ok(Applied::to_no_case(DeliveryState::Unmatched));
    };
    let message: Option<Value> = serde_json::from_slice(body).ok();
    let happening = |kind| Happening {
        note: &notification.message,
        message: message.as_ref(),
        ..Happening::new(kind, &request.key)
    };
    let case = Editor::new(change, &request.case_id);
    let document = request.documents.iter().find(|document| document.sent_hash == notification.hash);

    let state = match (&notification.outcome, document) {
        (_, None) if !notification.hash.is_empty() => {
            if !cases::summary(change, &request.case_id)?.flags.contains(&Flag::DigestMismatch) {
                case.flag(Flag::DigestMismatch)?;
                case.log(happening(EventKind::DigestMismatch))?;
            }
            DeliveryState::Mismatched
        }
        // It does not say which bytes were approved, so only the ledger can.
        (Outcome::Approved { .. }, None) => DeliveryState::Unconfirmed,
        (Outcome::Approved { transaction_id, operation_code }, Some(document)) => {
            if record(change, &request, document, &notification, [transaction_id, operation_code])? {
                case.log(Happening { note: "", ..happening(EventKind::Approved) })?;
                settle(change, &request.case_id)?;
            }
            DeliveryState::Applied
        }
        (Outcome::Rejected, _) => {
            close(change, &request, RequestState::Rejected, happening(EventKind::Rejected))?;
            DeliveryState::Applied
        }
        (Outcome::NotRecorded, _) => {
            close(change, &request, RequestState::NotRecorded, happening(EventKind::NotRecorded))?;
            DeliveryState::Applied
        }
    };
    Ok(Applied { state, case_id: Some(request.case_id.clone()) })
}

fn record(
    change: &Change<'_>,
    request: &Request,
    document: &SentDocument,
    notification: &Notification,
    [transaction_id, operation_code]: [&str; 2],
) -> Result<bool> {
    // A notification has no name. The sign-in's is used only if it is the same person.
    let citizen = Particulars::of(request).citizen.filter(|citizen| same_ci(&citizen.ci, &notification.ci));
    approvals::add_notified(
        change,
        &Notified {
            sha256: &document.sha256,
            ledger_hash: &document.sent_hash,
            origin: cases::summary(change, &request.case_id)?.origin,
            transaction_id,
            operation_code,
            ci: &notification.ci,
            name: citizen.as_ref().map_or("", |citizen| &citizen.name),
            description: &document.description,
            requested_at: notification.requested_at.map(Time),
            case_id: &request.case_id,
        },
    )
}

/// Ends a request without approval. One that was since sent again no longer speaks for its case.
fn close(
    change: &Change<'_>,
    request: &Request,
    state: RequestState,
    happening: Happening<'_>,
) -> Result<()> {
    if request.state == state || request.state == RequestState::Rejected {
        return Ok(());
    }
    requests::update(change, &request.key, state, &request.detail)?;
    let case = Editor::new(change, &request.case_id);
    case.log(happening)?;
    let is_latest =
        requests::of_case(change, &request.case_id)?.last().is_some_and(|latest| latest.key == request.key);
    match state {
        _ if !is_latest => Ok(()),
        RequestState::Rejected => case.report(Status::Rejected, None),
        _ => case.report(Status::Failed, Some(&errors::not_recorded())),
    }
}
