use cotejo_core::{
    Result,
    evidence::{self, Exported, Selection, Size},
    text,
};
use serde_json::json;

use super::{Context, documents::ensure_absent};
use crate::{arguments::Export, console::Answer, work::watched_blocking};

pub async fn export(context: &Context<'_>, Export { case, days, out, .. }: Export) -> Result<Answer> {
    ensure_absent(&out)?;
    let selection = if case.is_empty() { Selection::Period(days.into()) } else { Selection::Cases(case) };
    let (workspace, language) = (context.workspace.clone(), context.console.language());
    let work = move |progress: &_| evidence::export(&workspace, &selection, language, &out, progress);
    let exported = watched_blocking(context.console, &text!("Exportando", "Exporting"), work).await?;

    let (mut lines, Exported { path, public_key, size: Size { cases, documents }, .. }) =
        (context.console.lines(), &exported);
    lines.say(&text!(
        "Paquete guardado en {path}. Casos: {cases}. Documentos: {documents}.",
        "Pack saved to {path}. Cases: {cases}. Documents: {documents}."
    ));
    exported.warnings.iter().for_each(|warning| lines.under(warning));
    exported.problems.iter().for_each(|problem| lines.under(&problem.message));
    lines.say(&text!(
        "No está cifrado. Dé al auditor esta clave pública por otro medio: {public_key}",
        "It is not encrypted. Give the auditor this public key by other means: {public_key}"
    ));
    Ok(Answer::new(&exported, lines)?.holding(exported.is_whole))
}

pub fn key(context: &Context<'_>) -> Result<Answer> {
    let (public_key, mut lines) = (evidence::public_key(&context.workspace)?, context.console.lines());
    lines.plain(&public_key);
    Answer::new(&json!({ "public_key": public_key }), lines)
}
