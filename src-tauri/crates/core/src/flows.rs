//! What can be asked of a case's provider, whichever it is.

use std::time::Duration;

use serde::Serialize;

use crate::{
    Error, Provider, Result, Workspace, agetic,
    bmonkey::{self, Asker},
    cases::{self, Case, Status},
    idg, inbox, modo, soyio,
};

const WATCH_EVERY: Duration = Duration::from_secs(15);
const ROUNDS_IN_AN_HOUR: usize = 240;
/// Events bring every ending in one call, so asking about each case can take its time.
const CASES_PER_ROUND: usize = 10;

/// What one round of asking achieved.
#[derive(Debug, Default, Serialize)]
pub struct Synced {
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

/// Asks the provider about one case, and fetches whatever its result still lacks.
pub async fn check(workspace: &Workspace, case_id: &str) -> Result<Case> {
    let case = cases::show(workspace, case_id)?.summary;
    match case.provider {
        Provider::Agetic => return agetic::check(workspace, &case.id).await,
        Provider::Idg if case.status != Status::Completed => return Err(idg::has_no_status_query()),
        Provider::Idg => idg::fetch_images(workspace, &case).await?,
        Provider::Soyio => soyio::check(workspace, &case).await?,
        Provider::Bmonkey => bmonkey::check(workspace, &case).await?,
        Provider::Modo => modo::validate(workspace, &case.id).await?,
    }
    cases::show(workspace, &case.id)
}

/// Repeats a case's request. One that failed is sent again; otherwise a new case takes its place.
pub async fn send_again(workspace: &Workspace, case_id: &str) -> Result<Case> {
    let case = cases::show(workspace, case_id)?.summary;
    match case.provider {
        Provider::Agetic => agetic::send_again(workspace, &case.id, None).await,
        Provider::Idg => idg::send_again(workspace, &case).await,
        Provider::Soyio => soyio::send_again(workspace, &case).await,
        Provider::Bmonkey => bmonkey::send_again(workspace, &case).await,
        Provider::Modo => modo::send_again(workspace, &case).await,
    }
}

/// Asks every provider about its open cases, once.
pub async fn sync(workspace: &Workspace) -> Result<Synced> {
    workspace.blocking(inbox::apply_interrupted).await?;
    workspace.blocking(cases::expire_due).await?;
    let mut synced = Synced::default();
    let outcomes = [
        agetic::sync(workspace, &mut synced).await,
        idg::sync(workspace, &mut synced).await,
        soyio::sync(workspace, &mut synced, true, |cases| cases).await,
        bmonkey::sync(workspace, &mut synced, Asker::Officer).await,
        modo::sync(workspace, &mut synced, true).await,
    ];
    synced.problems.extend(outcomes.into_iter().filter_map(Result::err));
    Ok(synced)
}

/// Expires links, polls providers and fetches missing images, for as long as it is awaited.
pub async fn watch(workspace: Workspace) {
    for round in 0.. {
        let in_turn = |mut cases: Vec<_>| {
            let start = (round * CASES_PER_ROUND).checked_rem(cases.len()).unwrap_or(0);
            cases.rotate_left(start);
            cases.truncate(CASES_PER_ROUND);
            cases
        };
        // A failure shows as the provider's last contact, and the next round tries again.
        let _ = workspace.blocking(cases::expire_due).await;
        let _ =
            soyio::sync(&workspace, &mut Synced::default(), round % ROUNDS_IN_AN_HOUR == 0, in_turn).await;
        let _ = bmonkey::sync(&workspace, &mut Synced::default(), Asker::Timer).await;
        let _ = modo::sync(&workspace, &mut Synced::default(), round % ROUNDS_IN_AN_HOUR == 0).await;
        if round % idg::ROUNDS_BETWEEN_RETRIES == 0 {
            let _ = idg::sync(&workspace, &mut Synced::default()).await;
        }
        tokio::time::sleep(WATCH_EVERY).await;
    }
}
