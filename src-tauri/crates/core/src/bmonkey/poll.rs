//! Finishes interrupted submissions and asks for results. Every question costs, so they grow further apart.

use cotejo_providers::bmonkey::Record;
use jiff::{SignedDuration, Timestamp};

use super::{
    Operation,
    charges::Charge,
    config::Connection,
    delivery::{KEY_LIFE, deliver},
    events,
    order::{CLOCK_SKEW, Order, Particulars, stored},
    results,
};
use crate::{
    Error,
    Provider::Bmonkey,
    Result, Time, Workspace,
    cases::{
        self, Status, Summary,
        requests::{self, Request, RequestState},
    },
    catch_up::Synced,
    inbox, review, state,
};

/// The end of the latest `Retry-After`, before which nothing is polled.
pub(super) const QUIET_UNTIL: &str = "bmonkey.quiet_until";
const FIRST_PAUSE: SignedDuration = SignedDuration::from_mins(1);
const LONGEST_PAUSE: SignedDuration = SignedDuration::from_hours(6);
/// After this, a result is asked for only when the officer says so.
const MAX_POLLS: u32 = 12;
/// How many of a case's questions a sync asks without waiting.
const PROMPT_POLLS: u32 = 3;
const MAX_PAGES: usize = 5;
const UNFINISHED: &str = "provider = 'bmonkey' AND status IN ('pending', 'failed') AND NOT is_decided AND replaced_by IS NULL ORDER BY seq";

/// Who wants to know.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Asker {
    /// The window, by itself.
    Timer,
    /// Someone who ran a sync.
    Officer,
}

/// Asks about one case now, whatever was asked before.
pub(crate) async fn check(workspace: &Workspace, case: &Summary) -> Result<()> {
    let request = workspace.read(|db| requests::latest(db, &case.id))?;
    if matches!(Particulars::of(&request)?.order, Order::Reuse(_)) {
        return Err(error!(
            Input,
            "no_status_query",
            "Bmonkey solo informa de un reuso por webhook. Espere la respuesta de la persona.",
            "Bmonkey reports on a reuse only by webhook. Wait for the person's answer."
        ));
    }
    let has_result = !case.status.is_open() && !workspace.read(|db| review::lacks_detail(db, &case.id))?;
    if has_result || matches!(request.state, RequestState::Unsent | RequestState::Rejected) {
        return Ok(());
    }
    ask(&Connection::open_in(workspace, case.origin)?, &[&request]).await
}

pub(crate) async fn sync(workspace: &Workspace, synced: &mut Synced, asker: Asker) -> Result<()> {
    let mut unfinished = workspace.read(|db| cases::select(db, UNFINISHED, []))?;
    if unfinished.is_empty() {
        return Ok(());
    }
    let connection = Connection::open(workspace)?;
    unfinished.retain(|case| case.origin == connection.origin);
    let mut to_ask = Vec::new();
    for case in &unfinished {
        let request = workspace.read(|db| requests::latest(db, &case.id))?;
        let particulars = Particulars::of(&request)?;
        if is_to_deliver(case, &request, &particulars, asker) {
            synced.checked += 1;
            let failed = || Ok(workspace.read(|db| cases::summary(db, &case.id))?.problem);
            if let Some(problem) =
                deliver(&connection, &request.key).await.and_then(|()| failed()).unwrap_or_else(Some)
            {
                synced.note(case.number, problem)?;
            }
        } else if is_to_ask_about(&request, &particulars, asker) {
            to_ask.push(request);
        }
    }
    if workspace.read(|db| state::get::<Time>(db, QUIET_UNTIL))?.is_some_and(|until| until > Time::now()) {
        return Ok(());
    }
    synced.checked += to_ask.len() as u32;
    ask(&connection, &to_ask.iter().collect::<Vec<_>>()).await
}

fn is_to_deliver(case: &Summary, request: &Request, particulars: &Particulars, asker: Asker) -> bool {
    let was_told_to_wait = request.state == RequestState::Unsent && particulars.not_before.is_some();
    let is_unanswered = request.state == RequestState::Sending || was_told_to_wait;
    let is_due = particulars.not_before.is_none_or(|time| time <= Time::now())
        && (asker == Asker::Officer || has_paused(particulars, particulars.tries / 3));
    match case.status {
        // It was cut off, or is being sent right now, which delivering waits for.
        Status::Pending => is_unanswered && is_due,
        _ => {
            is_unanswered
                && is_due
                && particulars.order.is_idempotent()
                && request.created_at > Time::ago(KEY_LIFE)
        }
    }
}

fn is_to_ask_about(request: &Request, particulars: &Particulars, asker: Asker) -> bool {
    let Particulars { order, polls, .. } = particulars;
    let is_prompt = asker == Asker::Officer && *polls < PROMPT_POLLS;
    request.state == RequestState::Sent
        && !matches!(order, Order::Reuse(_))
        && *polls < MAX_POLLS
        && (is_prompt || has_paused(particulars, *polls))
}

fn has_paused(particulars: &Particulars, times: u32) -> bool {
    Timestamp::now() >= particulars.last_call.0 + pause_after(times)
}

fn pause_after(times: u32) -> SignedDuration {
    FIRST_PAUSE.saturating_mul(2_i32.saturating_pow(times)).min(LONGEST_PAUSE)
}

/// One list answers for all. Only what it leaves out is looked up by subject.
async fn ask(connection: &Connection, wanted: &[&Request]) -> Result<()> {
    let workspace = &connection.workspace;
    if wanted.is_empty() {
        return Ok(());
    }
    let listed = read_list(connection, wanted).await;
    // A question that never left this machine cost nothing.
    let asked = u32::from(!listed.as_ref().is_err_and(Error::never_left));
    workspace.bookkeep(|db| {
        wanted.iter().try_for_each(|request| {
            let (request, particulars) = stored(db, &request.key)?;
            Particulars { polls: particulars.polls + asked, last_call: Time::now(), ..particulars }.save(
                db,
                &request.key,
                request.state,
            )
        })
    })?;
    let is_about_one_route =
        |problem: &Error| ["not_found", "unexpected_reply"].contains(&problem.code.as_str());
    let listed =
        listed.or_else(|problem| if is_about_one_route(&problem) { Ok(Vec::new()) } else { Err(problem) })?;
    let mut outcome = Ok(());
    for request in wanted {
        let (request, particulars) = workspace.read(|db| stored(db, &request.key))?;
        let (case, lacks_detail) = workspace.read(|db| {
            Ok((cases::summary(db, &request.case_id)?, review::lacks_detail(db, &request.case_id)?))
        })?;
        let is_answered = if case.status.is_open() { listed.contains(&request.key) } else { !lacks_detail };
        if !is_answered && !particulars.subject_id.is_empty() {
            match read_subject(connection, &request, &particulars).await {
                Err(problem) if is_about_one_route(&problem) => {
                    let number = case.number;
                    outcome = Err(problem.within(text!("Caso #{number}:", "Case #{number}:")));
                }
                other => other?,
            }
        }
    }
    outcome
}

/// Applies the list's pages until they have shown all of `wanted`, and gives the keys of the requests that they showed.
pub(super) async fn read_list(connection: &Connection, wanted: &[&Request]) -> Result<Vec<String>> {
    let oldest = wanted.iter().map(|request| request.created_at.0 - CLOCK_SKEW).min();
    let (mut seen, mut cursor) = (Vec::new(), None);
    for _ in 0..MAX_PAGES {
        let call = connection.client.submissions(cursor.as_deref());
        let outcome = connection.charged(&poll(connection, wanted), call).await?;
        let page = Bmonkey.contacted(&connection.workspace, outcome)?.value;
        for record in &page.records {
            seen.extend(take(&connection.workspace, record)?.map(|request| request.key));
        }
        let is_past_them =
            page.records.iter().all(|record| record.created_at.is_some_and(|at| Some(at) < oldest));
        cursor = page.next_cursor.filter(|next| Some(next) != cursor.as_ref());
        if cursor.is_none() || is_past_them || wanted.iter().all(|request| seen.contains(&request.key)) {
            break;
        }
    }
    Ok(seen)
}

async fn read_subject(connection: &Connection, request: &Request, particulars: &Particulars) -> Result<()> {
    let workspace = &connection.workspace;
    let outcome = connection
        .charged(&poll(connection, &[request]), connection.client.subject(&particulars.subject_id))
        .await?;
    let mut record = Bmonkey.contacted(workspace, outcome)?.value;
    // A subject's state may be that of another verification of the same person.
    let is_its_only_one = particulars.order.is_idempotent()
        && workspace.read(|db| requests::of_subject(db, &particulars.subject_id))?.len() == 1;
    if record.submission_id.is_empty() && is_its_only_one {
        record.submission_id = request.provider_id.clone().unwrap_or_default();
    }
    take(workspace, &Record { created_at: None, ..record }).map(drop)
}

/// Applies a record that was asked for, if it is about a request of this workspace, and gives that request.
pub(super) fn take(workspace: &Workspace, record: &Record) -> Result<Option<Request>> {
    workspace.change_by(Bmonkey, |change| {
        let Some(request) = results::concerned(change, record, record.created_at)? else { return Ok(None) };
        let before = change.total_changes();
        results::accept(change, &request, record)?;
        if change.total_changes() != before {
            inbox::keep_reply(change, Bmonkey, "GET submission", &request.case_id, &record.raw)?;
            events::apply_waiting(change)?;
        }
        Ok(Some(request))
    })
}

fn poll<'a>(connection: &Connection, about: &[&'a Request]) -> Charge<'a> {
    let case_id = if let [only] = about { Some(only.case_id.as_str()) } else { None };
    Charge { case_id, ..Charge::new(connection.origin, Operation::Poll) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pauses_double_up_to_six_hours_and_span_about_a_day() {
        let minutes: Vec<_> = (0..MAX_POLLS).map(|times| pause_after(times).as_mins()).collect();
        assert_eq!(minutes, [1, 2, 4, 8, 16, 32, 64, 128, 256, 360, 360, 360]);
        assert_eq!(pause_after(u32::MAX), LONGEST_PAUSE);
    }
}
