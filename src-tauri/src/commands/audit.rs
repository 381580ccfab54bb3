use cotejo_core::{
    Language, Result,
    audit::{self, Integrity, Line, Query},
    evidence::{self, Exported, Pack, Selection, Size},
    text,
};

use crate::{
    console::Console,
    dialogs::{self, FileFormat},
    jobs::Job,
};

pub async fn list_audit(console: &Console, query: Query) -> Result<Vec<Line>> {
    console.workspace().await?.blocking(move |workspace| audit::list(workspace, &query)).await
}

pub async fn export_audit(
    console: &Console,
    query: Query,
    format: FileFormat,
    language: Language,
) -> Result<Option<String>> {
    let write = move |workspace: &_, path: &_| audit::export(workspace, &query, language, path).map(drop);
    dialogs::save_export(console, text!("auditoria", "audit-log").get(language), format, write).await
}

pub async fn last_check(console: &Console) -> Result<Option<Integrity>> {
    console.workspace().await?.blocking(audit::last_check).await
}

pub async fn check_integrity(console: &Console, pack: Option<String>) -> Result<Integrity> {
    let (pack, progress) =
        (pack.map(|path| console.grants.resolve_one(&path)).transpose()?, console.jobs.begin(Job::Integrity));
    let check = move |workspace: &_| {
        let pack = pack.map(|path| Pack::open(&path, None, &progress)).transpose()?;
        audit::verify(workspace, pack.as_ref(), &progress)
    };
    console.workspace().await?.blocking(check).await
}

pub async fn public_key(console: &Console) -> Result<String> {
    evidence::public_key(&console.workspace().await?)
}

pub async fn selection_size(console: &Console, selection: Selection) -> Result<Size> {
    console.workspace().await?.blocking(move |workspace| evidence::size(workspace, &selection)).await
}

pub async fn export_pack(
    console: &Console,
    selection: Selection,
    language: Language,
) -> Result<Option<Exported>> {
    let (dialog, progress) =
        (dialogs::file(console).add_filter("ZIP", &["zip"]), console.jobs.begin(Job::Export));
    let save = move |workspace: &_| {
        dialogs::produce(dialog, &evidence::file_name(workspace), |path| {
            evidence::export(workspace, &selection, language, path, &progress)
        })
    };
    console.workspace().await?.blocking(save).await
}
