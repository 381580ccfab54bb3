use std::sync::Arc;

use cotejo_core::{
    Language, Result,
    batches::{self, Batch, DEFAULT_PER_MINUTE, Draft, Kind, Page, Plan, Preview, Row, Run},
    text,
};

use crate::{
    console::Console,
    dialogs::{self, FileFormat},
    jobs::Job,
};

/// The plan stays here, so that what is sent is what was previewed.
pub async fn plan_batch(console: &Console, draft: Draft) -> Result<Preview> {
    let (workspace, draft) =
        (console.workspace().await?, Draft { paths: console.grants.resolve(&draft.paths)?, ..draft });
    console.jobs.progress(Job::Plan).cancel();
    let progress = console.jobs.begin(Job::Plan);
    let mut held = console.plan.lock().await;
    *held = None;
    let plan = workspace.blocking(move |workspace| batches::plan(workspace, &draft, &progress)).await?;
    Ok(held.insert(Arc::new(plan)).preview.clone())
}

pub async fn planned_rows(console: &Console, digest: String, page: Page) -> Result<Vec<Row>> {
    let plan = previewed(console, &digest).await?;
    console.workspace().await?.blocking(move |workspace| plan.rows(workspace, page)).await
}

pub async fn create_batch(console: &Console, digest: String) -> Result<Batch> {
    let plan = previewed(console, &digest).await?;
    let batch =
        console.workspace().await?.blocking(move |workspace| batches::create(workspace, &plan)).await?;
    *console.plan.lock().await = None;
    Ok(batch)
}

pub async fn run_batch(console: &Console, number: u32, with_failed: bool) -> Result<Batch> {
    let how = Run { per_minute: DEFAULT_PER_MINUTE, with_failed, citizen_token: None };
    // Every run shares one job, so that one that is turned away cannot displace the one under way.
    batches::run(&console.workspace().await?, number, how, &console.jobs.join(Job::Batch)).await
}

pub async fn pause_batch(console: &Console, number: u32) -> Result<Batch> {
    console.workspace().await?.blocking(move |workspace| batches::pause(workspace, number)).await
}

pub async fn discard_batch(console: &Console, number: u32) -> Result<usize> {
    console.workspace().await?.blocking(move |workspace| batches::discard(workspace, number)).await
}

pub async fn list_batches(console: &Console, limit: u32) -> Result<Vec<Batch>> {
    console.workspace().await?.blocking(move |workspace| batches::list(workspace, limit)).await
}

pub async fn show_batch(console: &Console, number: u32) -> Result<Batch> {
    console.workspace().await?.blocking(move |workspace| batches::show(workspace, number)).await
}

pub async fn batch_rows(console: &Console, number: u32, page: Page) -> Result<Vec<Row>> {
    console.workspace().await?.blocking(move |workspace| batches::rows(workspace, number, page)).await
}

pub async fn save_batch_result(
    console: &Console,
    number: u32,
    format: FileFormat,
    language: Language,
) -> Result<Option<String>> {
    let write = move |workspace: &_, path: &_| batches::save_result(workspace, number, language, path);
    dialogs::save_export(console, text!("lote-{number}", "batch-{number}").get(language), format, write).await
}

pub async fn save_batch_template(
    console: &Console,
    kind: Kind,
    template: String,
    language: Language,
) -> Result<Option<String>> {
    let (dialog, name) = (dialogs::file(console), text!("tabla-en-blanco.xlsx", "blank-table.xlsx"));
    let save = move |workspace: &_| {
        dialogs::save_as(dialog, name.get(language), |path| {
            batches::save_template(workspace, kind, &template, language, path)
        })
    };
    console.workspace().await?.blocking(save).await
}

async fn previewed(console: &Console, digest: &str) -> Result<Arc<Plan>> {
    let plan = console.plan.lock().await.clone().filter(|plan| plan.preview.digest == digest);
    plan.ok_or_else(|| {
        cotejo_core::error!(
            Input,
            "preview_outdated",
            "La vista previa cambió. Revísela de nuevo.",
            "The preview has changed. Review it again."
        )
    })
}
