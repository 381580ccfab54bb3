use cotejo_core::{
    Advance, Result,
    documents::{self, Detail, Document, Imported, Listing, Preview, Query},
    search::{self, Results},
};
use serde::Deserialize;
use ts_rs::TS;

use crate::{
    console::{Console, blocking},
    demo, dialogs,
    jobs::Job,
};

#[derive(Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Choice {
    File,
    Files,
    Folder,
    Folders,
    /// The demo's sample files, with no dialog.
    Samples,
    /// A fictitious person's selfie and card, with no dialog.
    SamplePhotos,
    /// A table of fictitious people, with no dialog.
    SampleTable,
}

pub async fn choose_paths(console: &Console, choice: Choice) -> Result<Vec<String>> {
    let (dialog, samples) = (dialogs::file(console), console.locations.samples.clone());
    let paths = blocking(move || {
        let picked = match choice {
            Choice::File => dialog.blocking_pick_file().map(|path| vec![path]),
            Choice::Files => dialog.blocking_pick_files(),
            Choice::Folder => dialog.blocking_pick_folder().map(|path| vec![path]),
            Choice::Folders => dialog.blocking_pick_folders(),
            Choice::Samples => return demo::write_samples(&samples).map(|()| vec![samples]),
            Choice::SampleTable => {
                return demo::write_table(&samples.with_file_name("demo-tables")).map(|path| vec![path]);
            }
            Choice::SamplePhotos => return demo::write_photos(&samples.with_file_name("demo-photos")),
        };
        Ok(picked.into_iter().flatten().filter_map(|path| path.into_path().ok()).collect())
    });
    Ok(console.grants.grant(paths.await?))
}

pub async fn import(console: &Console, paths: Vec<String>) -> Result<Imported> {
    let (session, paths) = (console.session().await?, console.grants.resolve(&paths)?);
    let progress = console.jobs.begin(Job::Import);
    session.workspace.blocking(move |workspace| documents::import(workspace, &paths, &progress)).await
}

pub async fn progress(console: &Console, job: Job) -> Result<Advance> {
    Ok(console.jobs.progress(job).advance())
}

pub async fn cancel(console: &Console, job: Job) -> Result<()> {
    console.jobs.progress(job).cancel();
    Ok(())
}

pub async fn list_documents(console: &Console, query: Query) -> Result<Listing> {
    console.workspace().await?.blocking(move |workspace| documents::list(workspace, &query)).await
}

pub async fn document(console: &Console, sha256: String) -> Result<Detail> {
    console.workspace().await?.blocking(move |workspace| documents::detail(workspace, &sha256)).await
}

pub async fn preview(console: &Console, sha256: String, index: u32, password: String) -> Result<Preview> {
    console
        .workspace()
        .await?
        .blocking(move |workspace| documents::preview(workspace, &sha256, index, &password))
        .await
}

pub async fn unlock_text(console: &Console, sha256: String, password: String) -> Result<Document> {
    console
        .workspace()
        .await?
        .blocking(move |workspace| documents::index_protected(workspace, &sha256, &password))
        .await
}

pub async fn search(console: &Console, text: String, limit: u32) -> Result<Results> {
    console
        .workspace()
        .await?
        .blocking(move |workspace| search::everything(workspace, &text, limit, search::Count::PastLimit))
        .await
}

/// Asks where to save, and returns the path, or nothing if the user thought better of it.
pub async fn save_original(console: &Console, sha256: String) -> Result<Option<String>> {
    let (workspace, dialog) = (console.workspace().await?, dialogs::file(console));
    let save = move |workspace: &_| {
        let name = documents::find(workspace, &sha256)?.name;
        dialogs::save_as(dialog, &name, |path| documents::save_original(workspace, &sha256, path))
    };
    workspace.blocking(save).await
}
