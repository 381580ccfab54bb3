//! The relay, catching up, and the callbacks that changed nothing.

use cotejo_core::{
    Error, Result, Secret, catch_up,
    inbox::{self, Entry, Query},
    relay,
};

use crate::console::Console;

pub async fn join_relay(console: &Console, url: String, code: String) -> Result<()> {
    relay::join(&console.workspace().await?, &url, &Secret::new(code)).await.map(drop)
}

pub async fn leave_relay(console: &Console, force: bool) -> Result<()> {
    relay::leave(&console.workspace().await?, force).await
}

pub async fn accept_missed(console: &Console) -> Result<()> {
    console.workspace().await?.blocking(relay::accept_missed).await
}

/// Gives what could not be asked.
pub async fn catch_up(console: &Console) -> Result<Vec<Error>> {
    Ok(catch_up::sync(&console.workspace().await?).await?.problems)
}

pub async fn list_deliveries(console: &Console, query: Query) -> Result<Vec<Entry>> {
    console.workspace().await?.blocking(move |workspace| inbox::list(workspace, query)).await
}

pub async fn retry_deliveries(console: &Console, id: Option<u32>) -> Result<Vec<Entry>> {
    inbox::retry(&console.workspace().await?, id).await
}

pub async fn dismiss_deliveries(console: &Console, id: Option<u32>) -> Result<()> {
    console.workspace().await?.blocking(move |workspace| inbox::dismiss(workspace, id).map(drop)).await
}
