//! Takes a stored request to Bmonkey so that it is never paid for twice.
//!
//! A submission keeps its key and its body until Bmonkey has answered for it. The other requests have
//! no key that Bmonkey honours, so one in doubt is repeated only when the officer says so.

use std::time::Duration;

use cotejo_providers::{
    Failure,
    bmonkey::{Answer, Biometrics, Image, Record, Submission},
};
use cotejo_vault::Change;
use jiff::{SignedDuration, Timestamp};

use super::{
    charges::Charge,
    config::Connection,
    errors, events,
    order::{Order, Particulars, stored},
    poll, results,
};
use crate::{
    Error,
    Provider::Bmonkey,
    Result, Text, Time,
    cases::{
        self, EventKind, Status,
        requests::{Request, RequestState},
        write::{Editor, Happening},
    },
    inbox,
};

const TRIES_AT_ONCE: u32 = 3;
/// A longer `Retry-After` is left to a later sync, so that nobody is kept waiting.
const LONGEST_WAIT: Duration = Duration::from_secs(30);
/// Bmonkey does not say how long it remembers a key. A day is the usual least.
pub(super) const KEY_LIFE: SignedDuration = SignedDuration::from_hours(24);

/// Takes a stored request as far as it can go now. How that went is on its case.
pub(super) async fn deliver(connection: &Connection, key: &str) -> Result<()> {
    let workspace = &connection.workspace;
    // Whoever holds this is sending. A request in doubt that nobody holds was cut off.
    let lock = format!("bmonkey-{}", key.get(..1).unwrap_or_default());
    let _alone = workspace.lock(&lock).await?;
    let (request, particulars) = workspace.read(|db| stored(db, key))?;
    if particulars.is_in_doubt(&request) && !particulars.order.is_idempotent() {
        return workspace.change_by_clock(|change| fail(change, &request, &cut_off(), Status::Failed));
    }
    if particulars.is_in_doubt(&request) && request.created_at < Time::ago(KEY_LIFE) {
        poll::read_list(connection, &[&request]).await?;
    }
    let mut wait: Option<Duration> =
        particulars.not_before.and_then(|time| time.0.duration_since(Timestamp::now()).try_into().ok());
    if let Some(long) = wait.filter(|wait| *wait > LONGEST_WAIT) {
        return Err(errors::rate_limited(Some(long.as_secs() + 1)));
    }
    for turn in 1..=TRIES_AT_ONCE {
        tokio::time::sleep(wait.unwrap_or_default()).await;
        wait = try_once(connection, key, turn).await?;
        if wait.is_none() {
            break;
        }
    }
    Ok(())
}

/// Gives how long to wait before the next try, if one is to follow at once.
async fn try_once(connection: &Connection, key: &str, turn: u32) -> Result<Option<Duration>> {
    let workspace = &connection.workspace;
    let (request, before) = workspace.read(|db| stored(db, key))?;
    let (case_id, was_in_doubt) = (request.case_id.as_str(), before.is_in_doubt(&request));
    let charge = Charge {
        key: key.into(),
        case_id: Some(case_id),
        ..Charge::new(connection.origin, before.order.operation())
    };
    let images = before.order.images(workspace)?;
    let Some(reference) = workspace.change(|change| begin(change, key, &charge))? else { return Ok(None) };

    let outcome = call(connection, key, reference, &before.order, images).await;
    let failure = outcome.as_ref().err().cloned();
    connection.heed_retry_after(failure.as_ref())?;
    let problem = Bmonkey.contacted(workspace, failure.clone().map_or(Ok(()), Err)).err();
    workspace.change_by(Bmonkey, |change| {
        // A webhook may have vouched for the request meanwhile.
        let (request, mut particulars) = stored(change, key)?;
        let is_accepted = request.state == RequestState::Sent;
        charge.settle(change, &outcome, was_in_doubt || (is_accepted && outcome.is_err()))?;
        if let Ok(answer) = &outcome {
            inbox::keep_reply(change, Bmonkey, "POST request", case_id, &answer.raw)?;
            Particulars { went_smoothly: !was_in_doubt, ..particulars.clone() }.save(
                change,
                key,
                request.state,
            )?;
            results::accept(change, &request, &answer.value)?;
            events::apply_waiting(change)?;
        }
        let Some((failure, problem)) = failure.zip(problem).filter(|_| !is_accepted) else { return Ok(None) };

        let setback = Setback::of(&failure, was_in_doubt);
        particulars.not_before =
            setback.asked_wait.map(|wait| Time(change.at() + wait.min(KEY_LIFE.unsigned_abs())));
        particulars.save(change, key, setback.state)?;
        let is_risky = setback.state == RequestState::Sending && !particulars.order.is_idempotent();
        let problem = if is_risky { problem.within(may_have_been_charged()) } else { problem };
        let may_repeat = setback.is_passing && particulars.order.is_idempotent() && turn < TRIES_AT_ONCE;
        let wait = Some(setback.asked_wait.unwrap_or(Duration::from_secs(turn.into())))
            .filter(|wait| may_repeat && *wait <= LONGEST_WAIT);
        fail(change, &request, &problem, if wait.is_some() { Status::Pending } else { setback.status })?;
        Ok(wait)
    })
}

/// What a failed call means for its request.
struct Setback {
    state: RequestState,
    status: Status,
    /// Whether the same call may well work in a moment.
    is_passing: bool,
    asked_wait: Option<Duration>,
}

impl Setback {
    fn of(failure: &Failure, was_in_doubt: bool) -> Self {
        let problem = if let Failure::Problem(problem) = failure { Some(problem) } else { None };
        let is_busy = problem.is_some_and(|problem| problem.status == 429);
        // Only a judgement on the body itself speaks for an earlier try too.
        let is_judged = problem.is_some_and(|problem| [400, 422].contains(&problem.status));
        let is_about_the_face = problem.is_some_and(|problem| {
            let is_score = |(path, _): &(String, String)| path.ends_with("_score");
            problem.status == 422
                && (problem.kind.contains("biometric") || problem.fields.iter().any(is_score))
        });
        let state = if failure.leaves_doubt() || (was_in_doubt && !is_judged) {
            RequestState::Sending
        } else if problem.is_some() && !is_busy {
            RequestState::Rejected
        } else {
            RequestState::Unsent
        };
        Self {
            state,
            status: if is_about_the_face { Status::Rejected } else { Status::Failed },
            is_passing: is_busy || failure.leaves_doubt(),
            asked_wait: problem
                .and_then(|problem| problem.retry_after)
                .or(is_busy.then_some(Duration::from_secs(5))),
        }
    }
}

/// Notes a try before it is made, and gives the case's reference. `None` if Bmonkey has answered for it already.
fn begin(change: &Change<'_>, key: &str, charge: &Charge<'_>) -> Result<Option<String>> {
    let (request, mut particulars) = stored(change, key)?;
    if matches!(request.state, RequestState::Sent | RequestState::Rejected) {
        return Ok(None);
    }
    let editor = Editor::new(change, &request.case_id);
    if particulars.tries > 0 {
        editor.reopen()?;
        editor.log(Happening::new(EventKind::Retried, key))?;
    }
    (particulars.tries, particulars.last_call) = (particulars.tries + 1, Time(change.at()));
    particulars.save(change, key, RequestState::Sending)?;
    change.record("request.sending", key, serde_json::json!({ "try": particulars.tries }))?;
    charge.enter(change, None)?;
    Ok(Some(cases::summary(change, &request.case_id)?.reference))
}

/// A request for a presentation has its id given as the record's `submission_id`.
async fn call(
    connection: &Connection,
    key: &str,
    reference: String,
    order: &Order,
    [selfie, document]: [Option<Image>; 2],
) -> Result<Answer<Record>, Failure> {
    let client = &connection.client;
    match order {
        Order::Kyc { template, answers, .. } => {
            let biometrics = selfie.zip(document).map(|(selfie, document)| Biometrics { selfie, document });
            let submission = Submission {
                template_code: template.clone(),
                external_ref: reference,
                answers: answers.clone(),
                biometrics,
            };
            client.submit(&submission, key).await
        }
        Order::Reverify { subject_id, .. } => client.reverify(subject_id, selfie.as_ref()).await,
        Order::Reuse(request) => {
            let Answer { value, debited, raw } = client.request_presentation(request).await?;
            Ok(Answer { value: Record { submission_id: value, ..Record::default() }, debited, raw })
        }
    }
}

fn fail(change: &Change<'_>, request: &Request, problem: &Error, status: Status) -> Result<()> {
    if cases::summary(change, &request.case_id)?.status != Status::Pending {
        return Ok(());
    }
    Editor::new(change, &request.case_id).report_problem(
        status,
        EventKind::RequestFailed,
        &request.key,
        problem,
    )
}

fn may_have_been_charged() -> Text {
    text!(
        "Pudo haberse cobrado, así que solo se repite con «Enviar de nuevo» (cotejo case send-again).",
        "It may have been charged, so it is repeated only by “Send again” (cotejo case send-again)."
    )
}

fn cut_off() -> Error {
    error!(
        Provider,
        "interrupted",
        "Cotejo se cerró antes de la respuesta de Bmonkey. Espere unos minutos por si llega el resultado.",
        "Cotejo closed before Bmonkey answered. Wait a few minutes in case the result comes."
    )
}
