use std::collections::BTreeMap;

use cotejo_core::{
    Error, Origin, Provider, Result, agetic, bmonkey, idg,
    inbox::{self, Reception},
    modo, relay,
    settings::{self, Certificate, Probe, Section, Shown},
    soyio,
};
use serde::Serialize;
use ts_rs::TS;

use crate::{console::Console, demo, dialogs};

/// Whether answers can arrive, and the addresses to register with providers.
#[derive(Serialize, TS)]
pub struct Callbacks {
    reception: Reception,
    relay: Option<relay::Standing>,
    /// Whether the addresses exist on this machine only.
    is_local: bool,
    login_url: String,
    notification_url: String,
    return_url: String,
    idg_url: String,
    soyio_url: String,
    bmonkey_url: String,
    modo_url: String,
}

pub async fn show_settings(console: &Console, section: Section) -> Result<Shown> {
    console.workspace().await?.blocking(move |workspace| settings::show(workspace, section)).await
}

pub async fn save_settings(
    console: &Console,
    section: Section,
    changes: BTreeMap<String, String>,
) -> Result<Shown> {
    let (session, changes) =
        (console.session().await?, changes.into_iter().map(|(key, value)| (key, value.into())).collect());
    settings::set(&session.workspace, section, &changes)?;
    demo::connect(&session)?;
    settings::show(&session.workspace, section)
}

pub async fn test_settings(console: &Console, section: Section) -> Result<Vec<Probe>> {
    settings::test(&console.workspace().await?, section).await
}

/// Asks for the files, so that a private key never passes through the page.
pub async fn import_certificate(console: &Console, which: Certificate) -> Result<Option<Shown>> {
    let dialog = dialogs::file(console);
    let import = move |workspace: &_| {
        let paths = dialog
            .blocking_pick_files()
            .map(|picked| picked.into_iter().filter_map(|path| path.into_path().ok()).collect::<Vec<_>>());
        paths.map(|paths| settings::import_certificate(workspace, which, &paths)).transpose()
    };
    console.workspace().await?.blocking(import).await
}

pub async fn callbacks(console: &Console) -> Result<Callbacks> {
    let session = console.session().await?;
    let base = session.workspace.blocking(inbox::public_url).await?;
    Ok(Callbacks {
        reception: session.presence.reception(),
        relay: relay::standing(&session.workspace)?,
        is_local: !inbox::is_public(&session.workspace)?,
        login_url: format!("{base}{}", agetic::LOGIN_ROUTE),
        notification_url: format!("{base}{}", agetic::NOTIFICATION_ROUTE),
        return_url: format!("{base}{}", agetic::RETURN_ROUTE),
        idg_url: format!("{base}{}", idg::CALLBACK_ROUTE),
        soyio_url: format!("{base}{}", soyio::WEBHOOK_ROUTE),
        bmonkey_url: format!("{base}{}", bmonkey::WEBHOOK_ROUTE),
        modo_url: modo::redirect_uri(&session.workspace)?,
    })
}

/// Opens the page from which a stand-in's people are played.
pub async fn open_simulation(console: &Console, provider: Provider) -> Result<()> {
    let workspace = console.workspace().await?;
    let (origin, section, key) = match provider {
        Provider::Modo => (modo::readiness(&workspace)?.origin, Section::Modo, "token_url"),
        _ => (bmonkey::readiness(&workspace)?.origin, Section::Bmonkey, "base_url"),
    };
    let url =
        settings::show(&workspace, section)?.values.remove(key).filter(|_| origin == Some(Origin::Sandbox));
    let url = url.ok_or_else(|| Error::internal("the provider is not simulated"))?;
    console.open_in_browser(&format!("{}/simulation", url.trim_end_matches('/').trim_end_matches("/token")))
}
