//! Signing a person in through Bmonkey.

use cotejo_core::{
    Result, Secret,
    bmonkey::{
        PhotoSource,
        assurance::{self, Login, MachineToken, SignIn},
    },
};

use super::bmonkey::granted;
use crate::console::Console;

pub async fn list_sign_ins(console: &Console) -> Result<Vec<SignIn>> {
    console.workspace().await?.blocking(assurance::list).await
}

pub async fn login_price(console: &Console, reference: String) -> Result<u32> {
    console.workspace().await?.blocking(move |workspace| assurance::login_price(workspace, &reference)).await
}

pub async fn start_login(console: &Console, login: Login) -> Result<SignIn> {
    assurance::login(&console.workspace().await?, &login).await
}

pub async fn send_code(console: &Console, number: u32, factor: String) -> Result<SignIn> {
    assurance::send_code(&console.workspace().await?, number, &factor).await
}

pub async fn complete_challenge(
    console: &Console,
    number: u32,
    factor: String,
    code: String,
) -> Result<SignIn> {
    assurance::complete(&console.workspace().await?, number, &factor, &Secret::new(code)).await
}

pub async fn step_up(console: &Console, number: u32, selfie: PhotoSource) -> Result<SignIn> {
    assurance::step_up(&console.workspace().await?, number, &granted(console, selfie)?).await
}

pub async fn inspect_session(console: &Console, number: u32) -> Result<SignIn> {
    assurance::inspect(&console.workspace().await?, number).await
}

pub async fn close_session(console: &Console, number: u32) -> Result<SignIn> {
    assurance::close(&console.workspace().await?, number).await
}

pub async fn machine_token(console: &Console, scope: String) -> Result<MachineToken> {
    assurance::machine_token(&console.workspace().await?, &scope).await
}
