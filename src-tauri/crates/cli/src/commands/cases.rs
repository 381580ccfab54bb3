use cotejo_core::{
    Result, agetic,
    cases::{self, Case, View},
    inbox, text,
};
use serde_json::json;

use super::Context;
use crate::console::Answer;

pub fn list(context: &Context<'_>, limit: Option<u32>) -> Result<Answer> {
    let (summaries, mut lines) =
        (cases::list(&context.workspace, View::All, limit.unwrap_or(u32::MAX))?, context.console.lines());
    summaries.iter().for_each(|case| lines.case_row(case));
    if summaries.is_empty() {
        lines.say(&text!("No hay casos.", "There are no cases."));
    }
    let cases =
        summaries.iter().map(|case| cases::show(&context.workspace, &case.id)).collect::<Result<Vec<_>>>()?;
    Answer::new(&json!({ "cases": cases }), lines)
}

pub fn show(context: &Context<'_>, id: &str) -> Result<Answer> {
    answer(context, &cases::show(&context.workspace, id)?)
}

pub async fn sync(context: &Context<'_>) -> Result<Answer> {
    inbox::apply_interrupted(&context.workspace)?;
    let (synced, mut lines) = (agetic::sync(&context.workspace).await?, context.console.lines());
    let (checked, settled) = (synced.checked, synced.settled.len());
    lines.say(&text!(
        "Casos abiertos consultados: {checked}. Completados ahora: {settled}.",
        "Open cases asked about: {checked}. Completed now: {settled}."
    ));
    Answer::new(&synced, lines)
}

pub fn answer(context: &Context<'_>, case: &Case) -> Result<Answer> {
    let mut lines = context.console.lines();
    lines.case(case);
    Answer::new(case, lines)
}
