use std::path::{Path, PathBuf};

use cotejo_core::{
    Result, Text, Workspace,
    backup::{self, Outcome},
    error, text,
    workspace::{Channel, KeyKeeper},
};
use serde_json::json;

use super::{Context, block_on, documents::ensure_absent, secret_from_environment};
use crate::{
    console::{Answer, Console},
    work::watched_blocking,
};

pub async fn make(context: &Context<'_>, out: PathBuf) -> Result<Answer> {
    let (workspace, out) = (
        context.workspace.clone(),
        if out.is_dir() { out.join(backup::file_name(&context.workspace)) } else { out },
    );
    ensure_absent(&out)?;
    let work = move |progress: &_| backup::make(&workspace, &out, progress);
    let outcome = watched_blocking(context.console, &text!("Respaldando", "Backing up"), work).await?;
    let path = &outcome.path;
    answer(
        context.console,
        &outcome,
        text!("Respaldo guardado y comprobado en {path}.", "Backup saved and checked at {path}."),
    )
}

pub fn restore(file: PathBuf, home: PathBuf, no_keychain: bool, console: &Console) -> Result<Answer> {
    let key = recovery_key()?;
    let (place, given) = (home.clone(), key.clone());
    let work = move |progress: &_| backup::restore(&file, &place, &given, Channel::Cli, progress);
    let outcome = block_on(watched_blocking(console, &text!("Restaurando", "Restoring"), work))?;
    if !no_keychain && Workspace::unlock(&home, &key, KeyKeeper::Keychain, Channel::Cli).is_err() {
        console.remark(&text!(
            "El llavero no guardó la clave. Siga dándola en COTEJO_RECOVERY_KEY, o use «cotejo recover-key» más tarde.",
            "The keychain did not keep the key. Go on giving it in COTEJO_RECOVERY_KEY, or use “cotejo recover-key” later."
        ));
    }
    let (home, when) = (home.display(), outcome.created_at.with_zone());
    answer(
        console,
        &outcome,
        text!(
            "Restaurado en {home}, tal como estaba el {when}.",
            "Restored into {home}, as it was on {when}."
        ),
    )
}

pub fn recover_key(home: &Path, console: &Console) -> Result<Answer> {
    Workspace::unlock(home, &recovery_key()?, KeyKeeper::Keychain, Channel::Cli)?;
    let mut lines = console.lines();
    lines.say(&text!("La clave está de nuevo en el llavero.", "The key is back in the keychain."));
    Answer::new(&json!({ "home": home.display().to_string() }), lines)
}

fn answer(console: &Console, outcome: &Outcome, done: Text) -> Result<Answer> {
    let (mut lines, files, damaged) = (console.lines(), outcome.files, outcome.damaged.len());
    lines.say(&done);
    lines.say(&text!(
        "Archivos íntegros: {files}. Dañados: {damaged}.",
        "Whole files: {files}. Damaged: {damaged}."
    ));
    outcome.problems.iter().for_each(|problem| lines.under(&problem.message));
    Ok(Answer::new(outcome, lines)?.holding(damaged == 0))
}

fn recovery_key() -> Result<String> {
    secret_from_environment("COTEJO_RECOVERY_KEY").ok_or_else(|| {
        error!(
            Locked,
            "locked",
            "Falta la clave de recuperación. Póngala en COTEJO_RECOVERY_KEY.",
            "The recovery key is missing. Put it in COTEJO_RECOVERY_KEY."
        )
    })
}
