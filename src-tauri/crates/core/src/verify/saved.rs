//! A report as a file: PDF to read, XLSX or CSV to work with.

use std::path::Path;

use cotejo_print::{Paper, Style, Table};
use serde_json::json;

use super::{Checked, PageChange, Piece, Report, Verdict};
use crate::{
    Language, Origin, Result, Text, Workspace,
    approvals::Approval,
    documents,
    evidence::Trust,
    paper::Composer,
    sheets::{self, words},
};

const WORST_FIRST: [Verdict; 5] =
    [Verdict::Altered, Verdict::Unreadable, Verdict::Unknown, Verdict::Archived, Verdict::Approved];

/// Fails unless the ending of `destination` names a format that [`save`] writes.
pub fn check_format(destination: &Path) -> Result<()> {
    let is_known =
        ["pdf", "xlsx", "csv"].iter().any(|extension| sheets::has_extension(destination, extension));
    if is_known { Ok(()) } else { Err(sheets::unknown_format(destination, ".pdf, .xlsx, .csv")) }
}

/// Writes `report` to `destination`, replacing any file there. The workspace, if one is open, logs it.
pub fn save(
    report: &Report,
    workspace: Option<&Workspace>,
    language: Language,
    destination: &Path,
) -> Result<()> {
    check_format(destination)?;
    let bytes = if sheets::has_extension(destination, "pdf") {
        paper(report, language).to_pdf()?
    } else {
        sheets::encode(&table(report, language), language, destination)?
    };
    if let Some(workspace) = workspace {
        documents::outside(workspace, destination)?;
        workspace.change(|change| {
            Ok(change.record("report.exported", "report", json!({ "files": report.files.len() }))?)
        })?;
    }
    sheets::write(destination, &bytes)
}

fn paper(report: &Report, language: Language) -> Paper {
    let (mut page, when) = (Composer::new(language), report.checked_at.with_zone());
    let mut origins = report.files.iter().flat_map(|file| &file.approvals).map(|approval| approval.origin);
    page.mark(if report.is_demo {
        Origin::Sandbox
    } else {
        origins.find(|origin| *origin != Origin::Production).unwrap_or(Origin::Production)
    });
    let (style, outcome) = match report {
        Report { cancelled: true, .. } => {
            (Style::Alarm, text!("Se canceló antes de terminar.", "It was cancelled before the end."))
        }
        Report { holds: true, .. } => (Style::Strong, text!("Todo coincide.", "Everything matches.")),
        _ => (Style::Alarm, text!("Hay hallazgos.", "There are findings.")),
    };
    page.said(text!("Resultado", "Result"), style, outcome);
    page.fact(text!("Fecha", "Time"), Style::Plain, &when);
    page.fact(text!("Se verificó", "Checked"), Style::Plain, &report.paths.join("\n"));
    page.said(
        text!("Contra", "Against"),
        Style::Plain,
        report
            .pack
            .as_ref()
            .map_or(text!("El espacio de trabajo", "The workspace"), |pack| Text::verbatim(&pack.path)),
    );
    if let Some(pack) = &report.pack {
        page.fact(text!("Clave del paquete", "The pack's key"), Style::Code, &pack.public_key);
        page.said(
            Text::default(),
            Style::Plain,
            Text::join([pack.signer.clone()].into_iter().chain(pack.warnings.clone()), " "),
        );
    }
    let of = |verdict| report.files.iter().filter(move |file| file.verdict == verdict);
    let counts = WORST_FIRST
        .map(|verdict| Text::join([verdict.words(), Text::verbatim(&of(verdict).count().to_string())], ": "));
    page.said(text!("Archivos", "Files"), Style::Plain, Text::join(counts, " · "));

    if let Some(missing) = &report.missing {
        page.said(text!("Faltantes", "Missing"), Style::Plain, missing.summary.clone());
        page.heading_if(!missing.documents.is_empty(), text!("Falta", "Missing"));
        for document in &missing.documents {
            page.paragraph(Style::Strong, Text::verbatim(&document.name));
            page.fact(Text::verbatim("SHA-256"), Style::Code, &document.sha256);
            page.gap();
        }
    }
    for verdict in WORST_FIRST {
        page.heading_if(of(verdict).next().is_some(), verdict.words());
        of(verdict).for_each(|file| describe(&mut page, file, &report.paths));
        for scope in report.scopes.iter().filter(|scope| of(verdict).any(|file| file.basis == scope.basis)) {
            page.said(text!("Qué prueba", "What it proves"), Style::Muted, scope.proves.clone());
            page.said(
                text!("Qué no prueba", "What it does not prove"),
                Style::Muted,
                scope.does_not_prove.clone(),
            );
        }
    }
    page.finish(
        text!("Informe de verificación", "Verification report"),
        Text::verbatim(&format!("Cotejo · {when}")),
    )
}

fn describe(page: &mut Composer, file: &Checked, roots: &[String]) {
    let path = Path::new(
        file.path.as_deref().or(file.document.as_ref().map(|document| &*document.name)).unwrap_or_default(),
    );
    let inside = roots.iter().find_map(|root| path.strip_prefix(Path::new(root).parent()?).ok());
    page.paragraph(Style::Strong, Text::verbatim(&inside.unwrap_or(path).to_string_lossy()));
    page.fact(Text::verbatim("SHA-256"), Style::Code, file.sha256.as_deref().unwrap_or_default());
    for approval in &file.approvals {
        let who = format!("{} (CI {}) · {}", approval.name, approval.ci, approval.approved_at.with_zone());
        page.fact(text!("Aprobó", "Approved by"), Style::Plain, who.trim());
        page.fact(text!("Transacción", "Transaction"), Style::Code, &approval.transaction_id);
    }
    if let Some(original) = &file.original {
        page.fact(text!("Proviene de", "It stems from"), Style::Plain, &original.document.name);
    }
    page.said(text!("Observaciones", "Remarks"), Style::Plain, remarks(file));
    for change in
        file.original.iter().flat_map(|original| &original.changes).flat_map(|changes| &changes.pages)
    {
        let pieces = change.pieces.iter().map(|piece| match piece {
            Piece::Same(text) => (Style::Muted, Text::verbatim(text)),
            Piece::Removed(text) => (Style::Removed, Text::verbatim(text)),
            Piece::Added(text) => (Style::Added, Text::verbatim(text)),
        });
        page.row(change.title.clone(), pieces.flat_map(|piece| [piece, (Style::Plain, Text::verbatim(" "))]));
    }
    page.gap();
}

fn remarks(file: &Checked) -> Text {
    let about_original = file.original.iter().flat_map(|original| {
        original.reasons.iter().chain(original.changes.iter().map(|changes| &changes.summary))
    });
    Text::join(about_original.chain(&file.notes).cloned(), " ")
}

fn table(report: &Report, language: Language) -> Table {
    let headings = [
        text!("Resultado", "Result"),
        text!("Archivo", "File"),
        text!("Documento archivado", "Archived document"),
        Text::verbatim("SHA-256"),
        text!("Aprobó", "Approved by"),
        sheets::with_zone(text!("Primera aprobación", "First approval")),
        text!("Transacciones", "Transactions"),
        text!("Observaciones", "Remarks"),
        text!("Texto que difiere", "Text that differs"),
        sheets::with_zone(text!("Verificado", "Checked")),
    ];
    let (mut table, say) =
        (sheets::table(language, text!("Verificación", "Verification"), headings), |text| {
            words(language.say(text))
        });
    let caveats = [
        report.is_demo.then(|| text!("Demostración, sin validez.", "Demo, not valid.")),
        report.cancelled.then(|| {
            text!("La verificación se canceló antes de terminar.", "The check was cancelled before the end.")
        }),
        report
            .pack
            .as_ref()
            .filter(|pack| pack.trust == Trust::NotPinned)
            .map(|_| text!("Paquete sin clave fijada.", "Pack with no pinned key.")),
    ];
    let noted = |remarks: Text| {
        say(Text::join(
            [Some(remarks)].into_iter().chain(caveats.clone()).flatten().filter(|text| !text.es.is_empty()),
            " ",
        ))
    };
    for document in report.missing.iter().flat_map(|missing| &missing.documents) {
        let named =
            [say(text!("Falta", "Missing")), words(""), words(&document.name), words(&document.sha256)];
        let rest = [
            words(""),
            words(""),
            words(""),
            noted(Text::default()),
            words(""),
            sheets::time(Some(report.checked_at)),
        ];
        table.rows.push(named.into_iter().chain(rest).collect());
    }
    for file in WORST_FIRST
        .iter()
        .flat_map(|verdict| report.files.iter().filter(move |file| file.verdict == *verdict))
    {
        let document = file.document.as_ref().or(file.original.as_ref().map(|original| &original.document));
        let each = |part: fn(&Approval) -> String| {
            words(file.approvals.iter().map(part).collect::<Vec<_>>().join(", "))
        };
        let pages =
            file.original.iter().flat_map(|original| &original.changes).flat_map(|changes| &changes.pages);
        table.rows.push(vec![
            say(file.verdict.words()),
            words(file.path.clone().unwrap_or_default()),
            words(document.map_or("", |document| &document.name)),
            words(file.sha256.clone().unwrap_or_default()),
            each(|approval| format!("{} (CI {})", approval.name, approval.ci).trim().into()),
            sheets::time(file.approvals.iter().map(|approval| approval.approved_at).min()),
            each(|approval| approval.transaction_id.clone()),
            noted(remarks(file)),
            say(Text::join(pages.map(PageChange::in_one_line), "\n")),
            sheets::time(Some(report.checked_at)),
        ]);
    }
    table
}
