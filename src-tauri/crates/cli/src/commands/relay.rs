//! A workspace's side of the relay.

use cotejo_core::{
    Result, Secret,
    relay::{self, Standing},
    text,
};
use serde_json::json;

use super::{Context, secret_from_environment};
use crate::{arguments::RelayMember, console::Answer};

pub async fn run(context: &Context<'_>, command: RelayMember) -> Result<Answer> {
    let (workspace, mut lines) = (&context.workspace, context.console.lines());
    match command {
        RelayMember::Join { url } => {
            let code = Secret::new(secret_from_environment("COTEJO_RELAY_INVITE").unwrap_or_default());
            relay::join(workspace, &url, &code).await?;
        }
        RelayMember::Status => {}
        RelayMember::Dismiss => relay::accept_missed(workspace)?,
        RelayMember::Leave { force } => relay::leave(workspace, force).await?,
    }
    let Some(standing) = relay::standing(workspace)? else {
        lines.say(&text!("Esta consola no pertenece a ningún buzón.", "This console belongs to no relay."));
        return Answer::new(&json!({ "is_joined": false }), lines);
    };
    let Standing { url, public_url, console, contact, .. } = &standing;
    lines.say(&text!(
        "Consola {console} del buzón {url}. Dirección pública, para registrar con los proveedores:",
        "Console {console} of the relay {url}. The public URL, to register with providers:"
    ));
    lines.under_plain(public_url);
    if let Some(contact) = contact {
        let when = contact.at.with_zone();
        lines.say(&text!("Último contacto: {when}", "Last contact: {when}"));
        contact.problem.iter().for_each(|problem| lines.under(&problem.message));
    }
    standing.warnings().iter().for_each(|warning| lines.say(&warning.message));
    let mut data = json!(standing);
    data["is_joined"] = true.into();
    Answer::new(&data, lines)
}
