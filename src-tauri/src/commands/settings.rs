use std::collections::BTreeMap;

use cotejo_core::{
    Result, agetic, bmonkey, idg,
    inbox::{self, Reception},
    settings::{self, Probe, Section, Shown},
    soyio,
};
use serde::Serialize;
use ts_rs::TS;

use crate::{console::Console, demo};

/// Whether answers can arrive, and the addresses to register with providers.
#[derive(Serialize, TS)]
pub struct Callbacks {
    reception: Reception,
    login_url: String,
    notification_url: String,
    return_url: String,
    idg_url: String,
    soyio_url: String,
    bmonkey_url: String,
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

pub async fn callbacks(console: &Console) -> Result<Callbacks> {
    let session = console.session().await?;
    let base = session.workspace.blocking(inbox::public_url).await?;
    Ok(Callbacks {
        reception: session.listener.reception(),
        login_url: format!("{base}{}", agetic::LOGIN_ROUTE),
        notification_url: format!("{base}{}", agetic::NOTIFICATION_ROUTE),
        return_url: format!("{base}{}", agetic::RETURN_ROUTE),
        idg_url: format!("{base}{}", idg::CALLBACK_ROUTE),
        soyio_url: format!("{base}{}", soyio::WEBHOOK_ROUTE),
        bmonkey_url: format!("{base}{}", bmonkey::WEBHOOK_ROUTE),
    })
}
