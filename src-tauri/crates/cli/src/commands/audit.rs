use std::path::PathBuf;

use cotejo_core::{
    Result, Text, Time,
    audit::{self, Integrity, Line, Query},
    evidence::Pack,
    text,
};
use serde_json::json;

use super::{Context, documents::ensure_absent};
use crate::{arguments::Log, console::Answer, work::watched_blocking};

const ENTRIES_SHOWN: u32 = 100;

pub async fn verify(context: &Context<'_>, pack: Option<PathBuf>) -> Result<Answer> {
    let workspace = context.workspace.clone();
    let work = move |progress: &_| {
        let pack = pack.map(|path| Pack::open(&path, None, progress)).transpose()?;
        audit::verify(&workspace, pack.as_ref(), progress)
    };
    let integrity = watched_blocking(context.console, &text!("Comprobando", "Checking"), work).await?;

    let (mut lines, Integrity { entries, checkpoints, files, .. }) = (context.console.lines(), &integrity);
    let outcome = if integrity.intact {
        text!("Todo está íntegro.", "Everything is intact.")
    } else {
        text!("La comprobación no pasó.", "The check did not hold.")
    };
    let figures = text!(
        "Entradas: {entries}. Puntos de control: {checkpoints}. Archivos: {files}.",
        "Entries: {entries}. Checkpoints: {checkpoints}. Files: {files}."
    );
    lines.say(&Text::join([outcome, figures], " "));
    integrity.problems.iter().for_each(|problem| lines.under(&problem.message));
    Ok(Answer::new(&integrity, lines)?.holding(integrity.intact))
}

pub fn log(context: &Context<'_>, Log { days, topic, search, limit, out }: Log) -> Result<Answer> {
    let (query, mut lines) = (
        Query { period: days.into(), topic, text: search.unwrap_or_default(), limit },
        context.console.lines(),
    );
    if let Some(out) = out {
        ensure_absent(&out)?;
        let (entries, path) = (
            audit::export(&context.workspace, &query, context.console.language(), &out)?,
            out.display().to_string(),
        );
        lines.say(&text!("Guardado en {path}. Entradas: {entries}.", "Saved to {path}. Entries: {entries}."));
        return Answer::new(&json!({ "path": path, "entries": entries }), lines);
    }
    let entries = audit::list(&context.workspace, &Query { limit: limit.or(Some(ENTRIES_SHOWN)), ..query })?;
    for Line { seq, at, actor, summary, case_number, document_name, .. } in &entries {
        let when = at.parse().map_or(at.clone(), |at| Time(at).with_zone());
        let about =
            case_number.map(|number| format!("#{number}")).or(document_name.clone()).unwrap_or_default();
        lines.plain(&format!("{seq:>6}  {when}  {actor}  {}  {about}", context.console.words(summary)));
    }
    if entries.is_empty() {
        lines.say(&text!("Ninguna entrada coincide.", "No entry matches."));
    }
    Answer::new(&json!({ "entries": entries }), lines)
}
