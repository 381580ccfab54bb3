use cotejo_core::{
    Result,
    bmonkey::Operation,
    cases::{self, Case, EventKind, Status},
    consents, flows, review, text,
};
use serde_json::json;

use super::{Context, bmonkey::announce, documents::ensure_absent};
use crate::{
    arguments::{self, Consents, Filters},
    console::Answer,
};

pub async fn run(context: &Context<'_>, command: arguments::Case) -> Result<Answer> {
    use arguments::Case::*;
    let workspace = &context.workspace;
    let case = match command {
        List(filters) => return list(context, filters),
        Export { filters, out } => {
            ensure_absent(&out)?;
            let cases = cases::export_register(workspace, &filters.into(), context.console.language(), &out)?;
            let (path, mut lines) = (out.display().to_string(), context.console.lines());
            lines.say(&text!("Guardado en {path}. Casos: {cases}.", "Saved to {path}. Cases: {cases}."));
            return Answer::new(&json!({ "path": path, "cases": cases }), lines);
        }
        Show { id } => cases::view(workspace, &id)?,
        Hit { id, ruling, numbers, reason } => review::rule(workspace, &id, &numbers, ruling, &reason)?,
        Decide { id, decision, reason } => review::decide(workspace, &id, decision, &reason)?,
        Note { id, text } => cases::add_note(workspace, &id, &text)?,
        Attach { id, file } => cases::attach(workspace, &id, &file)?,
        Check { id } => {
            if let Case { bmonkey: Some(_), summary, .. } = cases::show(workspace, &id)?
                && summary.status == Status::Pending
            {
                announce(context, Operation::Poll.price())?;
            }
            flows::check(workspace, &id).await?
        }
        SendAgain { id } => {
            cases::show(workspace, &id)?
                .bmonkey
                .iter()
                .try_for_each(|standing| announce(context, standing.price))?;
            return sent(context, &flows::send_again(workspace, &id).await?);
        }
        SaveFile { id, number, out } => {
            ensure_absent(&out)?;
            cases::save_file(workspace, &id, number, &out)?;
            let (path, mut lines) = (out.display().to_string(), context.console.lines());
            lines.say(&text!("Guardado en {path}", "Saved to {path}"));
            return Answer::new(&json!({ "path": path }), lines);
        }
    };
    answer(context, &case)
}

pub async fn sync(context: &Context<'_>) -> Result<Answer> {
    let (synced, mut lines) =
        (cotejo_core::catch_up::sync(&context.workspace).await?, context.console.lines());
    let (collected, checked, settled) = (synced.collected, synced.checked, synced.settled.len());
    if collected > 0 {
        lines.say(&text!(
            "Notificaciones recogidas del buzón: {collected}.",
            "Deliveries collected from the relay: {collected}."
        ));
    }
    lines.say(&text!(
        "Casos consultados: {checked}. Completados ahora: {settled}.",
        "Cases asked about: {checked}. Completed now: {settled}."
    ));
    if synced.problems.iter().any(|problem| problem.code.starts_with("deliveries_")) {
        lines.say(&text!(
            "«cotejo relay dismiss» quita el aviso de pérdidas.",
            "“cotejo relay dismiss” ends the warning about losses."
        ));
    }
    synced.problems.iter().skip(1).for_each(|problem| lines.under(&problem.message));
    Ok(Answer::new(&synced, lines)?.failing(synced.problems.first().cloned()))
}

pub fn answer(context: &Context<'_>, case: &Case) -> Result<Answer> {
    let mut lines = context.console.lines();
    lines.case(case);
    Answer::new(case, lines)
}

/// A case whose request was just sent. It is a failure if the provider did not take it.
pub fn sent(context: &Context<'_>, case: &Case) -> Result<Answer> {
    let was_refused = case.summary.status == Status::Failed
        || case.events.last().is_some_and(|event| event.kind == EventKind::RequestFailed);
    Ok(answer(context, case)?.failing(case.summary.problem.clone().filter(|_| was_refused)))
}

pub fn consents(context: &Context<'_>, Consents { state, search, limit }: Consents) -> Result<Answer> {
    let query = consents::Query { state, text: search.unwrap_or_default(), limit };
    let (all, mut lines) = (consents::list(&context.workspace, &query)?, context.console.lines());
    all.iter().for_each(|held| lines.held_consent(held));
    if all.is_empty() {
        lines.say(&text!("Ningún consentimiento coincide.", "No consent matches."));
    }
    Answer::new(&json!({ "consents": all }), lines)
}

fn list(context: &Context<'_>, filters: Filters) -> Result<Answer> {
    let (summaries, mut lines) = (cases::list(&context.workspace, &filters.into())?, context.console.lines());
    if !context.console.is_for_people() {
        let whole = cases::expand(&context.workspace, summaries)?;
        return Ok(Answer::new(&json!({}), lines)?.listing("cases", whole));
    }
    summaries.iter().for_each(|case| lines.case_row(case));
    if summaries.is_empty() {
        lines.say(&text!("Ningún caso coincide.", "No case matches."));
    }
    Answer::new(&json!({}), lines)
}
