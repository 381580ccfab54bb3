use cotejo_core::{
    Result, Text,
    agetic::{self, Draft, Readiness, SignIn, SignedOut},
    cases::Case,
};
use serde::Serialize;
use ts_rs::TS;

use crate::console::Console;

#[derive(Serialize, TS)]
pub struct AgeticStatus {
    readiness: Readiness,
    sign_in: SignIn,
}

pub async fn agetic_status(console: &Console) -> Result<AgeticStatus> {
    let status = |workspace: &_| {
        Ok(AgeticStatus {
            readiness: agetic::readiness(workspace)?,
            sign_in: agetic::sign_in_status(workspace)?,
        })
    };
    console.workspace().await?.blocking(status).await
}

pub async fn sign_in(console: &Console) -> Result<()> {
    let session = console.session().await?;
    session.presence.url()?;
    let opened = console.open_in_browser(agetic::begin_sign_in(&session.workspace).await?.as_str());
    if opened.is_err() {
        agetic::cancel_sign_in(&session.workspace)?;
    }
    opened
}

pub async fn cancel_sign_in(console: &Console) -> Result<()> {
    console.workspace().await?.blocking(agetic::cancel_sign_in).await
}

pub async fn sign_out(console: &Console) -> Result<SignedOut> {
    let signed_out = agetic::sign_out(&console.workspace().await?).await?;
    signed_out.browser_url.iter().try_for_each(|url| console.open_in_browser(url.as_str()))?;
    Ok(signed_out)
}

pub async fn review_draft(console: &Console, draft: Draft) -> Result<Vec<Text>> {
    console.workspace().await?.blocking(move |workspace| agetic::review(workspace, &draft)).await
}

pub async fn request_approval(console: &Console, draft: Draft) -> Result<Case> {
    agetic::approve(&console.workspace().await?, &draft, None).await
}
