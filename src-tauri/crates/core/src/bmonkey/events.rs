//! Applies Bmonkey's webhooks: each once, and to the same end in any order.

use cotejo_providers::bmonkey::{Event, News, is_signed};
use cotejo_vault::Change;
use rusqlite::Connection;

use super::{answers::DOCUMENT_ID, assurance, charges, order::Particulars, presentations, results};
use crate::{
    Provider::Bmonkey,
    Result, Workspace,
    cases::requests::Request,
    inbox::{self, Applied, DeliveryState},
    settings::{Section, Stored},
};

/// With no webhook secret set, nothing is authentic.
pub(crate) fn is_authentic(workspace: &Workspace, signature: &str, body: &[u8]) -> Result<bool> {
    let secret = Stored::load(workspace, Section::Bmonkey)?.secret("webhook_secret");
    Ok(secret.is_ok_and(|secret| is_signed(body, signature, &secret)))
}

/// Applies a signed body, and then any earlier one that it makes sense of.
pub(crate) fn apply(change: &Change<'_>, body: &[u8], may_be_colleagues: bool) -> Result<Applied> {
    let applied = absorb(change, body, may_be_colleagues)?;
    if applied.case_id.is_some() {
        apply_waiting(change)?;
    }
    Ok(applied)
}

/// Applies the webhooks that came before the reply or the event that they follow from.
pub(super) fn apply_waiting(change: &Change<'_>) -> Result<()> {
    inbox::apply_waiting(change, Bmonkey, |body, may_be_colleagues| absorb(change, body, may_be_colleagues))
}

fn absorb(change: &Change<'_>, body: &[u8], may_be_colleagues: bool) -> Result<Applied> {
    let about_no_case = |state| Ok(Applied::to_no_case(state));
    let Some(event) = Event::parse(body) else { return about_no_case(DeliveryState::Unreadable) };
    let Some(concerned) = concerned(change, &event, may_be_colleagues)? else {
        // The organisation's own applications sign people in too.
        let is_ours = assurance::absorb(change, &event)?;
        return about_no_case(if is_ours { DeliveryState::Applied } else { DeliveryState::Ignored });
    };
    let Some(last) = concerned.last() else { return about_no_case(DeliveryState::Unmatched) };
    if inbox::is_first_sight(change, Bmonkey, &event.id)? {
        concerned.iter().try_for_each(|request| tell(change, request, &event))?;
    }
    Ok(Applied { state: DeliveryState::Applied, case_id: Some(last.case_id.clone()) })
}

/// The requests that an event is about. `None` if it is of a kind that no case has.
fn concerned(db: &Connection, event: &Event, may_be_colleagues: bool) -> Result<Option<Vec<Request>>> {
    // A colleague may have asked the same person, so an ID number does not say whose request was answered.
    let presentation_of = |request_id, number| {
        presentations::concerned(db, event, request_id, if may_be_colleagues { "" } else { number })
    };
    let one = match &event.news {
        News::Subject(record) => results::concerned(db, record, event.occurred_at)?,
        News::PresentationRequested { request_id, document_id } => presentation_of(request_id, document_id)?,
        News::PresentationGranted { request_id, presentation } => {
            let number = presentation.claims.iter().find(|(name, _)| DOCUMENT_ID.contains(&name.as_str()));
            presentation_of(request_id, number.map_or("", |(_, number)| number))?
        }
        News::PresentationDenied { request_id, .. } => presentation_of(request_id, "")?,
        News::GrantRevoked { request_id, presentation_id, subject_id } => {
            return presentations::revoked(db, event, [request_id, presentation_id, subject_id]).map(Some);
        }
        _ => return Ok(None),
    };
    Ok(Some(one.into_iter().collect()))
}

fn tell(change: &Change<'_>, request: &Request, event: &Event) -> Result<()> {
    match &event.news {
        News::Subject(record) => {
            charges::report(change, request, Particulars::of(request)?.order.operation(), event.debited)?;
            results::accept(change, request, record)
        }
        News::PresentationRequested { request_id, .. } => {
            presentations::request_seen(change, request, event, request_id)
        }
        News::PresentationGranted { request_id, presentation } => {
            presentations::grant(change, request, event, request_id, presentation)
        }
        News::PresentationDenied { reason, .. } => presentations::deny(change, request, event, reason),
        News::GrantRevoked { .. } => presentations::revoke(change, request, event),
        _ => Ok(()),
    }
}
