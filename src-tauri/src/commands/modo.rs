//! MODO's consents and the PCP check.

use std::time::Duration;

use cotejo_core::{
    Error, Language, Result,
    cases::Case,
    modo::{
        self, Draft, Readiness, Rule,
        check::{self, Attendant, Awaited, Run},
    },
};

use crate::{console::Console, dialogs, jobs::Job};

const SIGN_IN_PATIENCE: Duration = Duration::from_secs(15 * 60);

pub async fn modo_readiness(console: &Console) -> Result<Readiness> {
    console.workspace().await?.blocking(modo::readiness).await
}

/// What is wrong with a CUIT as typed, if anything.
pub async fn review_cuit(_: &Console, cuit: String) -> Result<Vec<Error>> {
    Ok(modo::cuit(&cuit).err().into_iter().collect())
}

pub async fn request_consent(console: &Console, draft: Draft) -> Result<Case> {
    console.workspace().await?.blocking(move |workspace| modo::request_consent(workspace, &draft)).await
}

pub async fn refresh_consent(console: &Console, id: String) -> Result<Case> {
    modo::refresh(&console.workspace().await?, &id).await
}

pub async fn revoke_consent(console: &Console, id: String) -> Result<Case> {
    modo::revoke(&console.workspace().await?, &id).await
}

pub async fn run_check(console: &Console, cuit: String) -> Result<Run> {
    let (workspace, progress) = (console.workspace().await?, console.jobs.begin(Job::PcpCheck));
    // With no browser, the page still shows the link.
    let open = |url: &str| _ = console.open_in_browser(url);
    check::run(&workspace, &cuit, &Attendant { open: &open, patience: SIGN_IN_PATIENCE, progress: &progress })
        .await
}

pub async fn awaited_sign_in(console: &Console) -> Result<Option<Awaited>> {
    console.workspace().await?.blocking(check::awaited).await
}

pub async fn list_checks(console: &Console) -> Result<Vec<Run>> {
    console.workspace().await?.blocking(check::list).await
}

pub async fn answer_rule(
    console: &Console,
    number: u32,
    rule: Rule,
    holds: bool,
    note: String,
) -> Result<Run> {
    console
        .workspace()
        .await?
        .blocking(move |workspace| check::answer(workspace, number, rule, holds, &note))
        .await
}

/// Asks where to save, and returns the path, or nothing if the user thought better of it.
pub async fn export_check(console: &Console, number: u32, language: Language) -> Result<Option<String>> {
    let dialog = dialogs::file(console);
    let save = move |workspace: &_| {
        let name = format!("PCP {} - {number}.html", check::show(workspace, number)?.pcp_bcra_id);
        dialogs::save_as(dialog, &name, |path| check::export(workspace, number, language, path))
    };
    console.workspace().await?.blocking(save).await
}
