use cotejo_core::{
    Progress, Result, Text, audit, text,
    verify::{self, Checked, Report, Request, Verdict},
};

use super::Context;
use crate::{
    arguments::Verify,
    console::Answer,
    render::{self, Lines},
    work::watched,
};

pub async fn files(context: &Context<'_>, options: Verify) -> Result<Answer> {
    let Verify { paths, hash, transaction, online, keep } = options;
    let looked_up = hash.clone().or(transaction.clone()).unwrap_or_default();
    let (request, progress) =
        (Request { paths, hash, transaction, pasted: None, online, keep }, Progress::default());
    let work = verify::run(&context.workspace, request, &progress);
    let report = watched(context.console, &text!("Verificando", "Verifying"), &progress, work).await?;

    let mut lines = context.console.lines();
    report.files.iter().for_each(|file| describe(&mut lines, file, looked_up.trim()));
    conclude(&mut lines, &report);
    Ok(Answer::new(&report, lines)?.holding(report.holds))
}

pub async fn audit(context: &Context<'_>) -> Result<Answer> {
    let progress = Progress::default();
    let worker = progress.clone();
    let work = context.workspace.blocking(move |workspace| audit::verify(workspace, &worker));
    let integrity = watched(context.console, &text!("Comprobando", "Checking"), &progress, work).await?;

    let (mut lines, entries, files) = (context.console.lines(), integrity.entries, integrity.files);
    lines.say(&if integrity.intact {
        text!(
            "Todo está íntegro. Entradas: {entries}. Archivos: {files}.",
            "Everything is intact. Entries: {entries}. Files: {files}."
        )
    } else {
        text!(
            "La comprobación no pasó. Entradas: {entries}. Archivos: {files}.",
            "The check did not hold. Entries: {entries}. Files: {files}."
        )
    });
    integrity.problems.iter().for_each(|problem| lines.under(&problem.message));
    Ok(Answer::new(&integrity, lines)?.holding(integrity.intact))
}

fn word(verdict: Verdict) -> Text {
    match verdict {
        Verdict::Approved => text!("APROBADO", "APPROVED"),
        Verdict::Archived => text!("ARCHIVADO", "ARCHIVED"),
        Verdict::Altered => text!("ALTERADO", "ALTERED"),
        Verdict::Unknown => text!("DESCONOCIDO", "UNKNOWN"),
        Verdict::Unreadable => text!("ILEGIBLE", "UNREADABLE"),
    }
}

fn describe(lines: &mut Lines, file: &Checked, looked_up: &str) {
    lines.row(&word(file.verdict), file.path.as_deref().unwrap_or(looked_up));
    if let Some(document) = file.document.as_ref().filter(|_| file.path.is_none()) {
        lines.under_plain(&document.name);
    }
    file.approvals.iter().for_each(|approval| lines.approval(approval));
    if let Some(original) = &file.original {
        let (name, sha256, when) =
            (&original.document.name, &original.document.sha256, render::time(original.document.imported_at));
        lines.under(&text!(
            "Proviene de «{name}», archivado el {when} ({sha256}).",
            "It stems from “{name}”, archived on {when} ({sha256})."
        ));
        original.reasons.iter().for_each(|reason| lines.under(reason));
        if !original.approvals.is_empty() {
            lines.under(&text!(
                "El original tiene aprobación; este archivo, no.",
                "The original has an approval; this file does not."
            ));
        }
    }
    file.notes.iter().for_each(|note| lines.under(note));
}

fn conclude(lines: &mut Lines, report: &Report) {
    for scope in &report.scopes {
        let mut files = report.files.iter().filter(|file| file.basis == scope.basis);
        let Some(first) = files.next() else { continue };
        lines.plain("");
        lines.row(&word(first.verdict), &format!("× {}", files.count() + 1));
        let (Text { es, en }, Text { es: not_es, en: not_en }) = (&scope.proves, &scope.does_not_prove);
        lines.under(&text!("Qué prueba: {es}", "What it proves: {en}"));
        lines.under(&text!("Qué no prueba: {not_es}", "What it does not prove: {not_en}"));
    }
    if let ignored @ 1.. = report.ignored.len() {
        lines.say(&text!("Archivos del sistema ignorados: {ignored}.", "System files ignored: {ignored}."));
    }
    if report.cancelled {
        lines.say(&text!("Se canceló antes de terminar.", "It was cancelled before the end."));
    }
}
