use std::path::{Path, PathBuf};

use cotejo_core::{
    Error, Progress, Result, Text,
    evidence::{self, About, Pack},
    text,
    verify::{self, Checked, LookFor, Report, Request, Verdict},
};

use super::{Context, block_on, documents::ensure_absent};
use crate::{
    arguments::{Against, Verify},
    console::{Answer, Console},
    render::Lines,
    work::{watched, watched_blocking},
};

/// `context` opens the workspace, which a pack does without.
pub fn files<'a>(
    options: Verify,
    console: &Console,
    context: impl FnOnce() -> Result<Context<'a>>,
) -> Result<Answer> {
    let Verify { paths, hash, transaction, online, keep, diff, against } = options;
    let compare = diff || against.report.is_some();
    check(
        Request { paths, hash, transaction, online, keep, compare, ..Request::default() },
        against,
        console,
        context,
    )
}

pub fn folders<'a>(
    paths: Vec<PathBuf>,
    whole_archive: bool,
    against: Against,
    console: &Console,
    context: impl FnOnce() -> Result<Context<'a>>,
) -> Result<Answer> {
    // A mistyped folder would otherwise be reported as lacking everything.
    paths
        .iter()
        .try_for_each(|path| path.read_dir().map(drop).map_err(|cause| Error::reading(path, &cause)))?;
    let missing = Some(if whole_archive { LookFor::Everything } else { LookFor::TheirOwn });
    check(Request { paths, compare: true, missing, ..Request::default() }, against, console, context)
}

fn check<'a>(
    request: Request,
    against: Against,
    console: &Console,
    context: impl FnOnce() -> Result<Context<'a>>,
) -> Result<Answer> {
    let Against { pack, key, report: destination } = against;
    destination.iter().try_for_each(|path| verify::check_format(path).and(ensure_absent(path)))?;
    let looked_up = request.hash.clone().or(request.transaction.clone()).unwrap_or_default();
    let label = text!("Verificando", "Verifying");
    let (mut report, workspace) = if let Some(path) = pack {
        let read =
            |key: String| if Path::new(&key).is_file() { evidence::read_key(key.as_ref()) } else { Ok(key) };
        let key = key.map(read).transpose()?;
        let work = move |progress: &_| {
            verify::against_pack(&Pack::open(&path, key.as_deref(), progress)?, &request, progress)
        };
        (block_on(watched_blocking(console, &label, work))?, None)
    } else {
        let (workspace, progress) = (context()?.workspace, Progress::default());
        (
            block_on(watched(console, &label, &progress, verify::run(&workspace, request, &progress)))?,
            Some(workspace),
        )
    };

    let mut lines = console.lines();
    report.pack.iter().for_each(|pack| introduce(&mut lines, pack));
    if console.is_for_people() {
        report.files.iter().for_each(|file| describe(&mut lines, file, looked_up.trim()));
    }
    conclude(&mut lines, &report);
    let saved = destination.map(|path| {
        verify::save(&report, workspace.as_ref(), console.language(), &path)?;
        let path = path.display();
        lines.say(&text!("Informe guardado en {path}", "Report saved to {path}"));
        Ok(())
    });
    let files = std::mem::take(&mut report.files);
    Ok(Answer::new(&report, lines)?
        .listing("files", files)
        .holding(report.holds)
        .failing(saved.and_then(Result::err)))
}

fn introduce(lines: &mut Lines, pack: &About) {
    let (About { created_by, cases, documents, public_key, .. }, when) = (pack, pack.created_at.with_zone());
    lines.row(&text!("PAQUETE", "PACK"), &pack.path);
    lines.under(&text!(
        "Exportado por {created_by} el {when}. Casos: {cases}. Documentos: {documents}.",
        "Exported by {created_by} on {when}. Cases: {cases}. Documents: {documents}."
    ));
    lines.under(&text!("Firmado con {public_key}", "Signed with {public_key}"));
    let how = (pack.trust == evidence::Trust::NotPinned).then(|| text!("Use --key.", "Use --key."));
    lines.under(&Text::join([pack.signer.clone()].into_iter().chain(how), " "));
    pack.warnings.iter().for_each(|warning| lines.under(warning));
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
            (&original.document.name, &original.document.sha256, original.document.imported_at.with_zone());
        lines.under(&text!(
            "Proviene de «{name}», archivado el {when} ({sha256}).",
            "It stems from “{name}”, archived on {when} ({sha256})."
        ));
        original.reasons.iter().for_each(|reason| lines.under(reason));
        if let Some(changes) = &original.changes {
            lines.under(&changes.summary);
            changes.pages.iter().for_each(|page| lines.under(&page.in_one_line()));
        }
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
    if let Some(missing) = &report.missing {
        for document in &missing.documents {
            lines.row(&text!("FALTA", "MISSING"), &format!("{} ({})", document.name, document.sha256));
        }
        lines.say(&missing.summary);
    }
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
