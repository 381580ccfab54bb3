use base64::{Engine, prelude::BASE64_STANDARD};
use cotejo_core::{
    Error, Result,
    cases::{self, Case, Summary, View},
};
use qrcode::{QrCode, render::svg};

use crate::console::Console;

pub async fn list_cases(console: &Console, view: View, limit: u32) -> Result<Vec<Summary>> {
    console.workspace().await?.blocking(move |workspace| cases::list(workspace, view, limit)).await
}

pub async fn show_case(console: &Console, id: String) -> Result<Case> {
    console.workspace().await?.blocking(move |workspace| cases::show(workspace, &id)).await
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
