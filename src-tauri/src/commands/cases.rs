use base64::{Engine, prelude::BASE64_STANDARD};
use cotejo_core::{
    Error, Language, Result,
    cases::{self, Case, Counts, Decision, Query, Summary},
    consents, flows,
    review::{self, Ruling},
    text,
};
use qrcode::{QrCode, render::svg};

use crate::{
    console::Console,
    dialogs::{self, FileFormat},
};

pub async fn list_cases(console: &Console, query: Query) -> Result<Vec<Summary>> {
    console.workspace().await?.blocking(move |workspace| cases::list(workspace, &query)).await
}

pub async fn list_consents(console: &Console, query: consents::Query) -> Result<Vec<consents::Held>> {
    console.workspace().await?.blocking(move |workspace| consents::list(workspace, &query)).await
}

pub async fn count_cases(console: &Console) -> Result<Counts> {
    console.workspace().await?.blocking(cases::count).await
}

pub async fn show_case(console: &Console, id: String) -> Result<Case> {
    console.workspace().await?.blocking(move |workspace| cases::view(workspace, &id)).await
}

pub async fn export_register(
    console: &Console,
    query: Query,
    format: FileFormat,
    language: Language,
) -> Result<Option<String>> {
    let write =
        move |workspace: &_, path: &_| cases::export_register(workspace, &query, language, path).map(drop);
    dialogs::save_export(console, text!("casos", "cases").get(language), format, write).await
}

pub async fn check_case(console: &Console, id: String) -> Result<Case> {
    flows::check(&console.workspace().await?, &id).await
}

pub async fn send_again(console: &Console, id: String) -> Result<Case> {
    flows::send_again(&console.workspace().await?, &id).await
}

pub async fn rule_hit(
    console: &Console,
    id: String,
    number: u32,
    ruling: Ruling,
    reason: String,
) -> Result<Case> {
    console
        .workspace()
        .await?
        .blocking(move |workspace| review::rule(workspace, &id, &[number], ruling, &reason))
        .await
}

pub async fn decide(console: &Console, id: String, decision: Decision, reason: String) -> Result<Case> {
    console
        .workspace()
        .await?
        .blocking(move |workspace| review::decide(workspace, &id, decision, &reason))
        .await
}

pub async fn add_note(console: &Console, id: String, text: String) -> Result<Case> {
    console.workspace().await?.blocking(move |workspace| cases::add_note(workspace, &id, &text)).await
}

/// Attaches each file that can be, and gives the refusals.
pub async fn attach(console: &Console, id: String, paths: Vec<String>) -> Result<Vec<Error>> {
    let paths = console.grants.resolve(&paths)?;
    let attach_each = move |workspace: &_| {
        Ok(paths.iter().filter_map(|path| cases::attach(workspace, &id, path).err()).collect())
    };
    console.workspace().await?.blocking(attach_each).await
}

pub async fn case_picture(console: &Console, id: String, number: u32) -> Result<String> {
    console.workspace().await?.blocking(move |workspace| cases::picture(workspace, &id, number)).await
}

/// Asks where to save, and returns the path, or nothing if the user thought better of it.
pub async fn save_case_file(console: &Console, id: String, number: u32) -> Result<Option<String>> {
    let dialog = dialogs::file(console);
    let save = move |workspace: &_| {
        let name = cases::file_name(workspace, &id, number)?;
        dialogs::save_as(dialog, &name, |path| cases::save_file(workspace, &id, number, path))
    };
    console.workspace().await?.blocking(save).await
}

/// The case's link as a QR code, in a `data:` URL.
pub async fn link_qr(console: &Console, id: String) -> Result<String> {
    let code = QrCode::new(link(console, id).await?).map_err(Error::internal)?;
    Ok(format!(
        "data:image/svg+xml;base64,{}",
        BASE64_STANDARD.encode(code.render::<svg::Color<'_>>().build())
    ))
}

pub async fn open_link(console: &Console, id: String) -> Result<()> {
    console.open_in_browser(&link(console, id).await?)
}

async fn link(console: &Console, id: String) -> Result<String> {
    show_case(console, id).await?.summary.link.ok_or_else(|| Error::internal("the case has no link"))
}
