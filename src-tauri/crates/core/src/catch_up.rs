//! Finds out what happened while nobody was listening: first from the relay, then from the providers.

use std::time::Duration;

use jiff::SignedDuration;
use serde::Serialize;
use tokio::time::{self, Instant};

use crate::{
    Error, Result, Time, Workspace, agetic,
    bmonkey::{self, Asker},
    cases::{self, opening},
    clock, idg, inbox, modo, relay, soyio, sql,
};

const GLANCE_EVERY: Duration = Duration::from_secs(15);
const CATCH_UP_EVERY: Duration = Duration::from_secs(30 * 60);
/// A machine that has just woken may not have its network yet.
const RETRY_AFTER: Duration = Duration::from_secs(60);
/// Events bring every ending in one call, so asking about each case can take its time.
const CASES_PER_GLANCE: usize = 10;
/// Asking the ledger uploads the document, so older cases are left to `sync`.
const LEDGER_PATIENCE: SignedDuration = SignedDuration::from_hours(30 * 24);

/// What one catch-up achieved.
#[derive(Debug, Default, Serialize)]
pub struct Synced {
    /// How many deliveries the relay held.
    pub collected: u32,
    /// How many cases were asked about.
    pub checked: u32,
    /// The ids of those that are now complete.
    pub settled: Vec<String>,
    /// What could not be asked. One provider's failure does not stop the others.
    pub problems: Vec<Error>,
}

impl Synced {
    /// Keeps one case's problem, or gives it back if the other cases would meet it too.
    pub(crate) fn note(&mut self, number: u32, problem: Error) -> Result<()> {
        if problem.is_about_the_connection() {
            return Err(problem);
        }
        self.problems.push(problem.within(text!("Caso #{number}:", "Case #{number}:")));
        Ok(())
    }
}

/// Drains the relay and asks every provider about its open cases, once.
pub async fn sync(workspace: &Workspace) -> Result<Synced> {
    let open = "SELECT id FROM cases WHERE status IN ('pending', 'failed', 'expired') ORDER BY seq";
    let was_open: Vec<String> = workspace.read(|db| sql::column(db, open, []))?;
    let mut synced = catch_up(workspace, Asker::Officer).await;
    let completed = "SELECT value FROM json_each(?) WHERE (SELECT status FROM cases WHERE cases.id = value) = 'completed'";
    synced.settled = workspace.read(|db| sql::column(db, completed, [sql::Json(was_open)]))?;
    synced.problems.extend(relay::standing(workspace)?.iter().flat_map(relay::Standing::warnings));
    Ok(synced)
}

/// Catches up at once, on waking and every half hour, and glances in between, for as long as it is awaited.
pub async fn watch(workspace: Workspace) {
    loop {
        // A failure shows as the last contact with the relay or the provider.
        let is_offline = catch_up(&workspace, Asker::Timer)
            .await
            .problems
            .iter()
            .any(|problem| problem.code == "no_network");
        let (next, mut round) = (Instant::now() + if is_offline { RETRY_AFTER } else { CATCH_UP_EVERY }, 0);
        while Instant::now() < next && time::timeout(GLANCE_EVERY, clock::wake()).await.is_err() {
            round += 1;
            glance(&workspace, round).await;
        }
    }
}

async fn catch_up(workspace: &Workspace, asker: Asker) -> Synced {
    let mut synced = Synced::default();
    let since = (asker == Asker::Timer).then(|| Time::ago(LEDGER_PATIENCE));
    let outcomes = [
        // Before anything expires: the answer may have come in time.
        relay::drain(workspace).await.map(|count| synced.collected = count),
        workspace.blocking(tidy).await,
        agetic::sync(workspace, &mut synced, since).await,
        idg::sync(workspace, &mut synced).await,
        soyio::sync(workspace, &mut synced, true, |cases| cases).await,
        bmonkey::sync(workspace, &mut synced, asker).await,
        modo::sync(workspace, &mut synced, true).await,
    ];
    synced.problems.extend(outcomes.into_iter().filter_map(Result::err));
    synced
}

/// What is cheap to ask often. Soyio has no other way to be prompt without a webhook.
async fn glance(workspace: &Workspace, round: usize) {
    let in_turn = |mut cases: Vec<_>| {
        let start = (round * CASES_PER_GLANCE).checked_rem(cases.len()).unwrap_or(0);
        cases.rotate_left(start);
        cases.truncate(CASES_PER_GLANCE);
        cases
    };
    let synced = &mut Synced::default();
    let _ = workspace.blocking(tidy).await;
    let _ = soyio::sync(workspace, synced, false, in_turn).await;
    let _ = bmonkey::sync(workspace, synced, Asker::Timer).await;
    let _ = modo::sync(workspace, synced, false).await;
    if round.is_multiple_of(idg::ROUNDS_BETWEEN_RETRIES) {
        let _ = idg::sync(workspace, synced).await;
    }
}

/// Settles what a crash or the passing of time has left open.
fn tidy(workspace: &Workspace) -> Result<()> {
    inbox::apply_interrupted(workspace)
        .and(opening::fail_interrupted(workspace))
        .and(cases::expire_due(workspace))
        .and(inbox::purge(workspace))
}
