//! A Bmonkey wallet, as its holder.

use cotejo_core::{
    Result, Secret,
    bmonkey::holder::{self, Asked, Status, Wallet},
};

use crate::console::Console;

pub async fn holder_status(console: &Console) -> Result<Status> {
    console.workspace().await?.blocking(holder::status).await
}

pub async fn open_wallet(console: &Console, token: Option<String>) -> Result<Wallet> {
    holder::sign_in(&console.workspace().await?, token.map(Secret::new).as_ref()).await
}

pub async fn close_wallet(console: &Console) -> Result<()> {
    console.workspace().await?.blocking(holder::sign_out).await
}

pub async fn show_wallet(console: &Console) -> Result<Wallet> {
    holder::wallet(&console.workspace().await?).await
}

pub async fn revoke_grant(console: &Console, id: String) -> Result<Wallet> {
    holder::revoke_grant(&console.workspace().await?, &id).await
}

pub async fn enrol_passkey(console: &Console) -> Result<Wallet> {
    holder::enrol_passkey(&console.workspace().await?).await
}

pub async fn revoke_passkey(console: &Console, id: String) -> Result<Wallet> {
    holder::revoke_passkey(&console.workspace().await?, &id).await
}

pub async fn view_consent(console: &Console, link: String) -> Result<Asked> {
    holder::consent(&console.workspace().await?, &Secret::new(link)).await
}

pub async fn approve_consent(console: &Console, link: String) -> Result<()> {
    holder::approve(&console.workspace().await?, &Secret::new(link)).await
}

pub async fn reject_consent(console: &Console, link: String) -> Result<()> {
    holder::reject(&console.workspace().await?, &Secret::new(link)).await
}
