//! The forms for IDG and Soyio.

use std::path::PathBuf;

use cotejo_core::{Result, cases::Case, idg, settings::Shown, soyio};

use crate::{console::Console, dialogs};

pub async fn idg_readiness(console: &Console) -> Result<idg::Readiness> {
    console.workspace().await?.blocking(idg::readiness).await
}

pub async fn review_idg_draft(console: &Console, draft: idg::Draft) -> Result<idg::Reviewed> {
    let draft = with_granted_paths(console, draft)?;
    console.workspace().await?.blocking(move |workspace| idg::review(workspace, &draft)).await
}

pub async fn create_idg_link(console: &Console, draft: idg::Draft) -> Result<Case> {
    idg::create_link(&console.workspace().await?, with_granted_paths(console, draft)?).await
}

/// Asks for the key's file, so that the key never passes through the page.
pub async fn import_idg_key(console: &Console) -> Result<Option<Shown>> {
    let dialog = dialogs::file(console);
    let import = move |workspace: &_| {
        let path = dialog.blocking_pick_file().and_then(|path| path.into_path().ok());
        path.map(|path| idg::import_key(workspace, &path)).transpose()
    };
    console.workspace().await?.blocking(import).await
}

pub async fn soyio_readiness(console: &Console) -> Result<soyio::Readiness> {
    console.workspace().await?.blocking(soyio::readiness).await
}

pub async fn soyio_templates(console: &Console) -> Result<Vec<soyio::Template>> {
    soyio::templates(&console.workspace().await?).await
}

pub async fn soyio_reasons(_: &Console) -> Result<Vec<soyio::Reason>> {
    Ok(soyio::reasons())
}

pub async fn review_soyio_draft(console: &Console, draft: soyio::Draft) -> Result<soyio::Reviewed> {
    console.workspace().await?.blocking(move |workspace| soyio::review(workspace, &draft)).await
}

pub async fn create_soyio_request(console: &Console, draft: soyio::Draft) -> Result<Case> {
    soyio::create_request(&console.workspace().await?, &draft).await
}

fn with_granted_paths(console: &Console, draft: idg::Draft) -> Result<idg::Draft> {
    let granted =
        |path: &Option<PathBuf>| console.grants.resolve(path.as_slice()).map(|mut paths| paths.pop());
    Ok(idg::Draft { doc: granted(&draft.doc)?, selfie: granted(&draft.selfie)?, ..draft })
}
