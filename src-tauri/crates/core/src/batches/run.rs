//! Sends a batch's rows one at a time, and none of them twice.
//!
//! A row's case is opened under an id that was stored with the row, so after any crash the case says whether the
//! row was tried. One that was is repeated only if that cannot make a second request at the provider.

use std::{fs::File, time::Duration};

use rusqlite::params;
use serde_json::json;
use tokio::time::{self, Instant};

use super::{Batch, Kind, RowState, row::Planned, sending, store};
use crate::{
    Error, ErrorKind, Progress, Provider, Result, Secret, Workspace, agetic,
    cases::{
        Status, Summary, opening,
        requests::{self, RequestState},
    },
    flows,
    sql::{self, Json},
};

/// No provider publishes its limit.
pub const DEFAULT_PER_MINUTE: u32 = 600;
/// Held by whoever is sending. One batch goes at a time, so that together they keep to the pace.
pub(super) const LOCK: &str = "batch";

const FIRST_WAIT: Duration = Duration::from_secs(2);
const LONGEST_WAIT: Duration = Duration::from_secs(15 * 60);
const WAITS_FOR_ONE_ROW: u32 = 7;
/// So many failures in a row are not the rows' fault.
const FAILURES_IN_A_ROW: u32 = 10;
const GLANCE_EVERY: Duration = Duration::from_millis(200);
/// A batch that was just paused may still be finishing its row.
const LOCK_PATIENCE: Duration = Duration::from_secs(3);

/// A provider's refusals that are about one request, and say nothing of the next.
const ABOUT_THE_ROW: [&str; 6] = [
    "provider_refused",
    "too_large_for_provider",
    "request_malformed",
    "validation_failed",
    "conflict",
    "not_found",
];
/// Cotejo's own refusals that the next row would meet too.
const ABOUT_THE_BATCH: [&str; 5] =
    ["not_configured", "not_signed_in", "other_approver", "other_person", "other_environment"];

/// How to send a batch.
#[derive(Debug, Clone)]
pub struct Run {
    /// The most rows to start in a minute.
    pub per_minute: u32,
    /// Also repeats the rows that failed, even those that the provider may have after all.
    pub with_failed: bool,
    /// In place of the signed-in citizen, for approvals.
    pub citizen_token: Option<Secret>,
}

/// Sends what is left of a batch, until it ends, is paused, or meets what no row could get past.
///
/// That last is the batch's `problem`. Cancelling `progress` pauses it once the row in hand is done.
pub async fn run(workspace: &Workspace, number: u32, how: Run, progress: &Progress) -> Result<Batch> {
    let batch = store::show(workspace, number)?;
    let standing = sending::standing(workspace, batch.kind, &batch.options)?;
    standing.missing.map_or(Ok(()), Err)?;
    if standing.origin != Some(batch.origin) {
        return Err(error!(
            Input,
            "other_environment",
            "Este lote se preparó en otro ambiente del proveedor. Vuelva a ese ambiente en Ajustes, o cree un lote nuevo.",
            "This batch was made in another of the provider's environments. Go back to it in Settings, or make a new batch."
        ));
    }
    let lines = workspace.read(|db| store::lines_to_send(db, number, how.with_failed))?;
    if lines.is_empty() {
        return Ok(batch);
    }
    let alone = take_turn(workspace).await?;
    opening::fail_interrupted(workspace)?;
    workspace.change(|change| {
        change.execute("UPDATE batches SET is_running = seq = ?1, problem = iif(seq = ?1, NULL, problem) WHERE is_running OR seq = ?1", [number])?;
        Ok(change.record("batch.resumed", &store::subject(number), json!({ "rows": lines.len() }))?)
    })?;
    let problem = Runner { workspace, batch: &batch, how, progress }.send_all(&lines).await.err();
    workspace.change(|change| {
        change.execute("UPDATE batches SET is_running = FALSE, problem = ? WHERE seq = ?", params![problem.as_ref().map(Json), number])?;
        let detail = json!({ "rows": progress.advance().files, "problem": problem.as_ref().map(|problem| &problem.code) });
        Ok(change.record("batch.stopped", &store::subject(number), detail)?)
    })?;
    drop(alone);
    store::show(workspace, number)
}

/// Has whichever process is sending a batch stop after the row in hand.
pub fn pause(workspace: &Workspace, number: u32) -> Result<Batch> {
    workspace
        .bookkeep(|db| Ok(db.execute("UPDATE batches SET is_running = FALSE WHERE seq = ?", [number])?))?;
    store::show(workspace, number)
}

async fn take_turn(workspace: &Workspace) -> Result<File> {
    let began = Instant::now();
    while began.elapsed() < LOCK_PATIENCE {
        if let Some(alone) = workspace.vault().try_lock(LOCK)? {
            return Ok(alone);
        }
        time::sleep(GLANCE_EVERY).await;
    }
    Err(error!(
        Input,
        "batch_running",
        "Ya hay un lote en marcha. Espere a que termine, o páuselo, y reanude este.",
        "A batch is already under way. Wait for it to end, or pause it, and resume this one."
    ))
}

struct Runner<'a> {
    workspace: &'a Workspace,
    batch: &'a Batch,
    how: Run,
    progress: &'a Progress,
}

impl Runner<'_> {
    async fn send_all(&self, lines: &[u32]) -> Result<()> {
        let (workspace, number) = (self.workspace, self.batch.number);
        let (gap, mut next, mut failures) =
            (Duration::from_secs(60) / self.how.per_minute.max(1), Instant::now(), 0);
        self.progress.begin(lines.len(), 0);
        for line in lines {
            if !self.rest_until(next).await? {
                break;
            }
            next = Instant::now() + gap;
            // Since the start it may have been erased, or corrected by a later batch.
            let row = workspace.read(|db| store::load_row(db, number, *line))?;
            let Some(mut row) = row.filter(|row| row.state != RowState::Invalid) else { continue };
            let Some(outcome) = self.send_patiently(&mut row).await? else { break };
            let stops_all =
                outcome.as_ref().err().map(|problem| self.stops_all(&row, problem)).transpose()?
                    == Some(true);
            (row.state, row.problems) = match &outcome {
                Ok(()) if row.state == RowState::SentBefore => (RowState::SentBefore, Vec::new()),
                Ok(()) => (RowState::Sent, Vec::new()),
                Err(_) if stops_all => (RowState::Waiting, Vec::new()),
                Err(problem) => (RowState::Failed, vec![problem.clone()]),
            };
            workspace.bookkeep(|db| store::save_row(db, number, &row))?;
            failures = if outcome.is_ok() { 0 } else { failures + 1 };
            match outcome {
                Err(problem) if stops_all => return Err(problem),
                Err(problem) if failures >= FAILURES_IN_A_ROW && lines.last() != Some(line) => {
                    return Err(problem.within(text!(
                        "Fallaron {failures} filas seguidas.",
                        "{failures} rows failed one after another."
                    )));
                }
                _ => self.progress.add_file(),
            }
        }
        Ok(())
    }

    /// Waits out the provider's rate limit, and gives the row's outcome; or `None` if it was paused meanwhile.
    async fn send_patiently(&self, row: &mut Planned) -> Result<Option<Result<()>>> {
        let transport = self.workspace.transport(None)?;
        for turn in 0.. {
            transport.take_rate_limit();
            let outcome = self.send(row).await;
            let (limit, code) =
                (transport.take_rate_limit(), outcome.as_ref().err().map(|problem| problem.code.as_str()));
            let is_limited = code == Some("rate_limited")
                || (limit.is_some() && matches!(code, Some("provider_unavailable" | "proxy_page")));
            let wait = limit.and_then(|limit| limit.retry_after).unwrap_or(FIRST_WAIT * 2_u32.pow(turn));
            if !is_limited || turn == WAITS_FOR_ONE_ROW || wait > LONGEST_WAIT {
                return Ok(Some(outcome));
            }
            let seconds = wait.as_secs();
            self.note(Some(error!(
                Provider,
                "rate_limited",
                "El proveedor pidió una pausa de {seconds} s. El lote seguirá solo.",
                "The provider asked for a pause of {seconds} s. The batch will go on by itself."
            )))?;
            if !self.rest_until(Instant::now() + wait).await? {
                break;
            }
            self.note(None)?;
        }
        Ok(None)
    }

    async fn send(&self, row: &mut Planned) -> Result<()> {
        let (workspace, Batch { kind, options, .. }, token) =
            (self.workspace, self.batch, self.how.citizen_token.clone());
        let Some(id) = &row.case_id else {
            let (finding, mut named) = sending::verify(workspace, options, &row.given).await?;
            row.subjects.append(&mut named);
            row.finding = Some(finding);
            return Ok(());
        };
        let case = match workspace.read(|db| store::case_of(db, row))? {
            None => {
                let case = sending::open(workspace, *kind, options, &row.given, id, token).await?.summary;
                // A flow takes up its own earlier case for the same request, if it has one.
                if case.id != *id && case.status != Status::Failed {
                    row.state = RowState::SentBefore;
                }
                case
            }
            Some(case) if !self.may_repeat(row, &case)? => case,
            Some(_) if *kind == Kind::Approve => agetic::send_again(workspace, id, token).await?.summary,
            Some(_) => flows::send_again(workspace, id).await?.summary,
        };
        row.case_id = Some(case.id);
        case.problem.filter(|_| case.status == Status::Failed).map_or(Ok(()), Err)
    }

    fn may_repeat(&self, row: &Planned, case: &Summary) -> Result<bool> {
        let is_about_the_row =
            case.problem.as_ref().is_some_and(|problem| ABOUT_THE_ROW.contains(&problem.code.as_str()));
        Ok(match (case.status, self.state_of(case)?) {
            _ if case.replaced_by.is_some() || case.is_decided => false,
            (Status::Failed, _) if row.state == RowState::Failed => true,
            // Bmonkey knows a repeat by its key, and Soyio is asked first whether it has the request.
            (Status::Pending, RequestState::Sending | RequestState::Unsent) => {
                case.provider == Provider::Bmonkey
            }
            (Status::Failed, RequestState::Sending) => {
                matches!(case.provider, Provider::Bmonkey | Provider::Soyio)
            }
            (Status::Failed, RequestState::Unsent) => !is_about_the_row,
            (Status::Failed, RequestState::Rejected) => {
                case.provider == Provider::Bmonkey && !is_about_the_row
            }
            _ => false,
        })
    }

    /// Whether the row is sure not to have arrived, for a reason that the next would meet too.
    fn stops_all(&self, row: &Planned, problem: &Error) -> Result<bool> {
        let case = self.workspace.read(|db| store::case_of(db, row))?;
        let state = case.map(|case| self.state_of(&case)).transpose()?;
        Ok(match problem.kind {
            ErrorKind::Input => ABOUT_THE_BATCH.contains(&problem.code.as_str()),
            ErrorKind::Provider => {
                !ABOUT_THE_ROW.contains(&problem.code.as_str())
                    && matches!(state, None | Some(RequestState::Unsent | RequestState::Rejected))
            }
            _ => true,
        })
    }

    fn state_of(&self, case: &Summary) -> Result<RequestState> {
        Ok(self.workspace.read(|db| requests::latest(db, &case.id))?.state)
    }

    /// `false` if the batch was paused first.
    async fn rest_until(&self, end: Instant) -> Result<bool> {
        loop {
            let is_running = self
                .workspace
                .read(|db| sql::count(db, "batches WHERE seq = ? AND is_running", [self.batch.number]))?
                == 1;
            if !is_running || self.progress.is_cancelled() {
                return Ok(false);
            }
            if Instant::now() >= end {
                return Ok(true);
            }
            time::sleep_until(end.min(Instant::now() + GLANCE_EVERY)).await;
        }
    }

    fn note(&self, problem: Option<Error>) -> Result<()> {
        let values = params![problem.map(Json), self.batch.number];
        self.workspace.bookkeep(|db| {
            Ok(db.execute("UPDATE batches SET problem = ? WHERE seq = ?", values).map(drop)?)
        })
    }
}
