use cotejo_core::{
    Result,
    inbox::{self, Query},
    text,
};
use serde_json::json;

use super::Context;
use crate::{arguments::Inbox, console::Answer};

pub async fn run(context: &Context<'_>, command: Inbox) -> Result<Answer> {
    let (workspace, mut lines) = (&context.workspace, context.console.lines());
    let (entries, must_be_used) = match command {
        Inbox::List { all, limit } => (inbox::list(workspace, Query { all, limit })?, false),
        Inbox::Retry { id } => (inbox::retry(workspace, id).await?, true),
        Inbox::Dismiss { id } => (inbox::dismiss(workspace, id)?, false),
    };
    for entry in &entries {
        let (id, when, provider) = (entry.id, entry.arrived_at.with_zone(), entry.provider.name());
        lines.say(&match entry.is_dismissed {
            true => text!("{id}  {when}  {provider} [descartada]", "{id}  {when}  {provider} [dismissed]"),
            false => text!("{id}  {when}  {provider}", "{id}  {when}  {provider}"),
        });
        lines.under(&entry.explanation);
    }
    if entries.is_empty() {
        lines.say(&text!("No hay notificaciones que mostrar.", "There are no deliveries to show."));
    }
    let is_left = entries.iter().any(|entry| entry.is_unused && !entry.is_colleagues);
    Ok(Answer::new(&json!({ "deliveries": entries }), lines)?.holding(!(must_be_used && is_left)))
}
