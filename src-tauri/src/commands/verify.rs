use std::sync::Arc;

use cotejo_core::{
    Error, Language, Result,
    evidence::{self, About, Pack},
    text,
    verify::{self, Report, Request},
};

use crate::{
    console::{Console, blocking},
    dialogs::{self, FileFormat},
    jobs::Job,
};

/// Against the open pack if `with_pack`, and otherwise against the workspace.
pub async fn verify(console: &Console, request: Request, with_pack: bool) -> Result<Report> {
    let (is_online, progress) = (request.online, console.jobs.begin(Job::Verify));
    let request = Request { paths: console.grants.resolve(&request.paths)?, ..request };
    let report = if with_pack {
        let pack = console.pack.lock().await.clone().ok_or_else(|| Error::internal("no pack is open"))?;
        blocking(move || verify::against_pack(&pack, &request, &progress)).await?
    } else {
        verify::run(&console.workspace().await?, request, &progress).await?
    };
    if !is_online {
        *console.report.lock().await = Some(Arc::new(report.clone()));
    }
    Ok(report)
}

pub async fn open_pack(console: &Console, path: String, key: Option<String>) -> Result<About> {
    let (path, progress) = (console.grants.resolve_one(&path)?, console.jobs.begin(Job::Verify));
    *console.pack.lock().await = None;
    let pack = blocking(move || Pack::open(&path, key.as_deref(), &progress)).await?;
    Ok(console.pack.lock().await.insert(Arc::new(pack)).about().clone())
}

pub async fn close_pack(console: &Console) -> Result<()> {
    *console.pack.lock().await = None;
    Ok(())
}

pub async fn tidy_key(_: &Console, pasted: String) -> Result<String> {
    evidence::tidy_key(&pasted)
}

pub async fn save_report(
    console: &Console,
    format: FileFormat,
    language: Language,
) -> Result<Option<String>> {
    let report =
        console.report.lock().await.clone().ok_or_else(|| Error::internal("nothing was verified"))?;
    let (workspace, dialog, stem) =
        (console.workspace().await.ok(), dialogs::file(console), text!("verificacion", "verification"));
    blocking(move || {
        dialogs::save_dated(dialog, stem.get(language), format, |path| {
            verify::save(&report, workspace.as_ref(), language, path)
        })
    })
    .await
}
