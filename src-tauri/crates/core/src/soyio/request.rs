//! Creates a disclosure request. Soyio has no idempotency key, so one in doubt is looked for first.

use cotejo_providers::soyio::{DisclosureRequest, NewRequest, widget_link};
use cotejo_vault::Change;
use jiff::SignedDuration;
use serde::Deserialize;

use super::{
    Draft,
    config::Connection,
    draft::{self, Particulars},
    readiness, status,
};
use crate::{
    Provider::Soyio,
    Result, Workspace,
    cases::{
        self, Case, Decision, Status, Summary,
        opening::{self, Opening},
        requests::{self, Request, RequestState},
        write::{Editor, Happening},
    },
    typed,
};

/// How far apart this machine's clock and Soyio's may be.
pub(super) const CLOCK_SKEW: SignedDuration = SignedDuration::from_mins(10);

/// Opens a case and gets its link. If Soyio gives none, the case is returned as failed, with its problem.
pub async fn create_request(workspace: &Workspace, draft: &Draft) -> Result<Case> {
    create_request_as(workspace, draft, None).await
}

pub(crate) async fn create_request_as(
    workspace: &Workspace,
    draft: &Draft,
    id: Option<&str>,
) -> Result<Case> {
    let (mut wanted, problems) = draft::tidy(draft, readiness(workspace)?.can_force_error);
    if let Some(problem) = problems.into_iter().next() {
        return Err(problem);
    }
    let connection = Connection::open(workspace)?;
    let alike = "provider = 'soyio' AND status IN ('failed', 'pending') AND origin = ? AND reference = ? ORDER BY seq DESC";
    let mut corrects_an_open_one = false;
    for case in workspace
        .read(|db| cases::select(db, alike, rusqlite::params![connection.origin, wanted.user_reference]))?
    {
        let request = workspace.read(|db| requests::latest(db, &case.id))?;
        let sent = NewRequest { force_validation: false, ..Particulars::deserialize(&request.detail)?.sent };
        // After a time-out, people type the same thing again.
        if case.status == Status::Failed && request.state == RequestState::Sending && sent == wanted {
            return send_again(workspace, &case).await;
        }
        corrects_an_open_one |= case.status == Status::Pending
            && sent.disclosure_template_id == wanted.disclosure_template_id
            && sent != wanted;
    }
    // Otherwise Soyio would hand back the open request, with the data that is being corrected.
    wanted.force_validation = corrects_an_open_one;
    let name = typed::one_line(&format!("{} {}", draft.name, draft.last_name));
    send(workspace, &connection, wanted, &name, None, id).await
}

pub(crate) async fn send_again(workspace: &Workspace, case: &Summary) -> Result<Case> {
    let connection = Connection::open_in(workspace, case.origin)?;
    let request = workspace.read(|db| requests::latest(db, &case.id))?;
    if request.state == RequestState::Sending && recover(workspace, &connection, &request).await? {
        return cases::show(workspace, &case.id);
    }
    let mut wanted = Particulars::deserialize(&request.detail)?.sent;
    if let Some(reason) = &wanted.force_error {
        draft::forced_error(reason, readiness(workspace)?.can_force_error)?;
    }
    // Otherwise Soyio would hand back the open request, or skip verifying a person that it knows.
    wanted.force_validation |=
        case.link.is_some() && (case.status == Status::Pending || case.decision == Some(Decision::Redo));
    send(workspace, &connection, wanted, "", Some(case), None).await
}

async fn send(
    workspace: &Workspace,
    connection: &Connection,
    wanted: NewRequest,
    name: &str,
    repeats: Option<&Summary>,
    id: Option<&str>,
) -> Result<Case> {
    let _sending = opening::sending(workspace)?;
    let request = workspace.change(|change| {
        let detail = serde_json::to_value(Particulars { sent: wanted.clone(), identity_id: None })?;
        let (origin, reference) = (connection.origin, wanted.user_reference.as_str());
        let request = Opening { provider: Soyio, origin, reference, detail, repeats, id }.write(change)?;
        let rut = wanted.matchers.iter().find(|matcher| matcher.key == "cl_carnet_rut");
        Editor::new(change, &request.case_id).identify(name, rut.map_or("", |matcher| &matcher.value))?;
        Ok(request)
    })?;
    let outcome = Soyio.contacted_keeping(workspace, connection.client.create(&wanted).await);
    workspace.change_by(Soyio, |change| match &outcome {
        Ok(created) => adopt(change, connection, &request, created),
        Err(failed) => opening::failed(change, &request, failed),
    })?;
    if outcome.is_err_and(|failed| failed.leaves_doubt) {
        // If this fails too, the case stays failed, and the next sync or repeat looks again.
        let _ = recover(workspace, connection, &request).await;
    }
    cases::show(workspace, &request.case_id)
}

/// Looks for a request whose creation got no answer, and takes it up if Soyio has it.
pub(super) async fn recover(
    workspace: &Workspace,
    connection: &Connection,
    request: &Request,
) -> Result<bool> {
    let sent = Particulars::deserialize(&request.detail)?.sent;
    let candidates = Soyio.contacted(workspace, connection.client.requests_of(&sent.user_reference).await)?;
    let fits = |found: &&DisclosureRequest| {
        let agrees = |theirs: &str, ours: &str| theirs.is_empty() || theirs.eq_ignore_ascii_case(ours);
        agrees(&found.template_id, &sent.disclosure_template_id)
            && agrees(&found.identity_email, &sent.user_email)
            && found.created_at.is_none_or(|at| at >= request.created_at.0 - CLOCK_SKEW)
    };
    workspace.change_by(Soyio, |change| {
        if requests::latest(change, &request.case_id)?.provider_id.is_some() {
            return Ok(true);
        }
        for found in candidates.iter().filter(fits) {
            if requests::by_provider_id(change, Soyio, &found.id)?.is_empty() {
                Editor::new(change, &request.case_id).reopen()?;
                return adopt(change, connection, request, found).map(|()| true);
            }
        }
        Ok(false)
    })
}

fn adopt(
    change: &Change<'_>,
    connection: &Connection,
    request: &Request,
    theirs: &DisclosureRequest,
) -> Result<()> {
    let holders = requests::by_provider_id(change, Soyio, &theirs.id)?;
    if holders.iter().any(|holder| holder.key == request.key) {
        return Ok(());
    }
    opening::issued(
        change,
        request,
        &theirs.id,
        widget_link(&connection.widget_url, &theirs.id).as_str(),
        None,
    )?;
    if let Some(first) = holders.first() {
        let number = cases::summary(change, &first.case_id)?.number;
        let words = text!(
            "Soyio devolvió la solicitud que seguía abierta en el caso #{number}, con los datos de entonces",
            "Soyio handed back the request that was still open in case #{number}, with the data given then"
        );
        let shared =
            Happening { words: Some(words), ..Happening::new(cases::EventKind::Progressed, &request.key) };
        Editor::new(change, &request.case_id).log(shared)?;
        // What Soyio will compare is the earlier request's matchers, and the review must say so.
        requests::update(change, &request.key, RequestState::Sent, &first.detail)?;
    }
    status::apply(change, &request.key, &theirs.status, &theirs.identity_id, &theirs.raw)
}
