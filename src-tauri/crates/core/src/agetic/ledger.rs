//! Settles cases from the ledger, for when a notification is lost or cannot reach this machine.

use cotejo_providers::agetic::{Record, same_ci};
use cotejo_vault::Change;
use jiff::{SignedDuration, Timestamp};

use super::{
    Ledger, contents_of, errors,
    outcome::{Particulars, settle},
};
use crate::{
    Origin, Provider, Result, Time, Workspace, approvals,
    cases::{
        self, Case, EventKind,
        requests::{self, Request, RequestState},
        write::{Editor, Happening},
    },
    catch_up::Synced,
    typed::one_line,
};

/// The `Date` header has whole seconds and takes time to arrive, so a smaller difference is noise.
const CLOCK_NOISE: SignedDuration = SignedDuration::from_secs(2);
const REQUEST_TIME_TOLERANCE: SignedDuration = SignedDuration::from_secs(3);

pub(super) fn own_case(workspace: &Workspace, case_id: &str) -> Result<Case> {
    let case = cases::show(workspace, case_id)?;
    if case.summary.provider == Provider::Agetic {
        Ok(case)
    } else {
        Err(errors::other_provider(case.summary.provider))
    }
}

/// Asks the ledger about one case: finds approvals that were not notified, and confirms those that were.
pub async fn check(workspace: &Workspace, case_id: &str) -> Result<Case> {
    let (case, ledger) = (own_case(workspace, case_id)?, Ledger::connect(workspace)?);
    Provider::Agetic.same_environment(case.summary.origin, ledger.origin)?;
    let requests = workspace.read(|db| requests::of_case(db, &case.summary.id))?;
    for document in &case.documents {
        let sha256 = document.sha256.clone();
        let contents =
            workspace.blocking(move |workspace| Ok(contents_of(&workspace.files().get(&sha256)?))).await?;
        let sent = || {
            requests
                .iter()
                .filter(|request| request.state != RequestState::Unsent)
                .flat_map(|request| &request.documents)
        };
        for content in contents.iter().filter(|content| sent().any(|sent| sent.sent_hash == content.hash())) {
            let records = ledger.records(content, None).await?;
            workspace.change_by(Provider::Agetic, |change| {
                absorb(change, &case.summary.id, &document.sha256, ledger.origin, &records)
            })?;
        }
    }
    cases::show(workspace, &case.summary.id)
}

/// Asks the ledger about the open cases of the present environment, or those of them that changed after `since`.
pub(crate) async fn sync(workspace: &Workspace, synced: &mut Synced, since: Option<Time>) -> Result<()> {
    let open = "provider = 'agetic' AND status IN ('pending', 'failed') AND (?1 IS NULL OR updated_at > ?1 AND NOT is_decided) ORDER BY seq";
    let open = workspace.read(|db| cases::select(db, open, [since]))?;
    if open.is_empty() {
        return Ok(());
    }
    let origin = Ledger::connect(workspace)?.origin;
    for case in open.into_iter().filter(|case| case.origin == origin) {
        synced.checked += 1;
        check(workspace, &case.id).await.map(drop).or_else(|problem| synced.note(case.number, problem))?;
    }
    Ok(())
}

/// Offers records that were fetched for another reason to the open cases of their document.
pub(crate) fn settle_waiting(
    workspace: &Workspace,
    sha256: &str,
    origin: Origin,
    records: &[Record],
) -> Result<()> {
    workspace.change_by(Provider::Agetic, |change| {
        let mut waiting = cases::of_document(change, sha256)?;
        waiting.retain(|case| {
            case.provider == Provider::Agetic && case.origin == origin && case.status.is_open()
        });
        waiting.iter().try_for_each(|case| absorb(change, &case.id, sha256, origin, records))
    })
}

fn absorb(
    change: &Change<'_>,
    case_id: &str,
    sha256: &str,
    origin: Origin,
    records: &[Record],
) -> Result<()> {
    let paired = approvals::confirm(change, sha256, origin, records)?;
    let has_one = approvals::of_case(change, case_id)?.iter().any(|approval| approval.sha256 == sha256);
    if !has_one {
        let waiting = waiting_requests(change, sha256, origin)?;
        let ours = records.iter().zip(paired).filter(|(_, approval)| approval.case_id.is_none()).find_map(
            |(record, approval)| {
                // Two cases may ask the same person for the same bytes. A record answers the nearer request.
                let nearest = waiting
                    .iter()
                    .filter_map(|request| Some((fit(record, request)?, request)))
                    .min_by_key(|(gap, _)| *gap)?
                    .1;
                (nearest.case_id == case_id).then_some((record, approval, nearest))
            },
        );
        if let Some((record, approval, request)) = ours {
            approvals::assign(change, &approvals::keep(change, approval, record)?, case_id)?;
            let found = Happening {
                message: Some(&record.raw),
                ..Happening::new(EventKind::FoundInLedger, &request.key)
            };
            Editor::new(change, case_id).log(found)?;
        }
    }
    settle(change, case_id)
}

/// The requests for this document that a record could still be the answer to.
fn waiting_requests(change: &Change<'_>, sha256: &str, origin: Origin) -> Result<Vec<Request>> {
    let (approved, mut waiting) = (approvals::of_document(change, sha256)?, Vec::new());
    for request in requests::of_document(change, sha256)? {
        let answered = approved.iter().any(|approval| approval.case_id.as_ref() == Some(&request.case_id));
        // With several documents, the ledger may have failed for only some.
        let partly_recorded = request.state == RequestState::NotRecorded && request.documents.len() > 1;
        let reached_citizen =
            matches!(request.state, RequestState::Sending | RequestState::Sent) || partly_recorded;
        if reached_citizen && !answered && cases::summary(change, &request.case_id)?.origin == origin {
            waiting.push(request);
        }
    }
    Ok(waiting)
}

/// How far in time `record` is from `request`, or `None` if it cannot be its answer.
///
/// The ledger returns every approval of the same bytes, by anyone and however old.
fn fit(record: &Record, request: &Request) -> Option<SignedDuration> {
    let Particulars { citizen, clock_ahead } = Particulars::of(request);
    let description = one_line(&record.description);
    request.documents.iter().find(|sent| sent.sent_hash == record.hash && sent.description == description)?;
    if citizen.is_some_and(|citizen| !same_ci(&citizen.ci, &record.ci)) {
        return None;
    }
    let clock_ahead = clock_ahead.filter(|ahead| ahead.abs() > CLOCK_NOISE).unwrap_or_default();
    let since_request = |at: Timestamp| at.duration_since(request.created_at.0) - clock_ahead;
    let asked_before = record.requested_at.is_some_and(|at| since_request(at) < -REQUEST_TIME_TOLERANCE);
    let recorded_before = record.recorded_at.is_some_and(|at| {
        let rounding = SignedDuration::from_secs((at.subsec_nanosecond() == 0).into());
        since_request(at) < -rounding
    });
    if asked_before || recorded_before {
        return None;
    }
    record.requested_at.or(record.recorded_at).map(|at| since_request(at).abs())
}
