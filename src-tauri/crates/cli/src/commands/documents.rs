use std::path::{Path, PathBuf};

use cotejo_core::{
    Progress, Result, Text,
    documents::{self, Listing, Outcome, Query},
    error,
    search::{self, Hit, Results},
    text,
};
use serde_json::json;

use super::Context;
use crate::{
    console::{Answer, Console},
    render::Lines,
    work::watched,
};

pub fn hash(paths: &[PathBuf], console: &Console) -> Result<Answer> {
    let (mut files, mut lines) = (Vec::new(), console.lines());
    for path in paths {
        let (digests, path) = (documents::hash_file(path, &Progress::default())?, path.display().to_string());
        lines.plain(&path);
        list_digests(&mut lines, &digests.sha256, &digests.agetic_hash);
        files.push(json!({ "path": path, "sha256": digests.sha256, "agetic_hash": digests.agetic_hash }));
    }
    Answer::new(&json!({ "files": files }), lines)
}

pub async fn import(context: &Context<'_>, paths: Vec<PathBuf>, index: bool) -> Result<Answer> {
    let (Context { workspace, console, .. }, progress) = (context, Progress::default());
    let worker = progress.clone();
    let work = workspace.blocking(move |workspace| {
        let mut imported = documents::import(workspace, &paths, &worker)?;
        if index && !imported.cancelled {
            documents::index_imported(workspace, &mut imported, &worker)?;
        }
        Ok(imported)
    });
    let mut imported = watched(console, &text!("Importando", "Importing"), &progress, work).await?;

    let mut lines = console.lines();
    for file in &imported.files {
        let word = match file.outcome {
            Outcome::Added => text!("Archivado", "Added"),
            Outcome::Duplicate => text!("Ya estaba", "Duplicate"),
            Outcome::Refused => text!("No admitido", "Refused"),
        };
        lines.row(&word, &file.path);
        file.reason.iter().for_each(|reason| lines.under(reason));
        if let Some(Text { es, en }) = &file.not_searchable {
            lines.under(&text!("No se puede buscar en su texto. {es}", "Its text cannot be searched. {en}"));
        }
    }
    let count = |outcome| imported.files.iter().filter(|file| file.outcome == outcome).count();
    let (added, duplicates, refused) =
        (count(Outcome::Added), count(Outcome::Duplicate), count(Outcome::Refused));
    let ignored = imported.ignored.len();
    lines.say(&text!(
        "Archivados: {added}. Ya estaban: {duplicates}. No admitidos: {refused}. Del sistema, ignorados: {ignored}.",
        "Added: {added}. Duplicates: {duplicates}. Refused: {refused}. System files ignored: {ignored}."
    ));
    let stopped = error!(
        Input,
        "cancelled",
        "Importación cancelada. Lo archivado se conserva; repita la orden para continuar.",
        "Import cancelled. What was archived is kept; run the command again to go on."
    );
    let files = std::mem::take(&mut imported.files);
    Ok(Answer::new(&imported, lines)?
        .listing("files", files)
        .refusing(refused > 0)
        .failing(imported.cancelled.then_some(stopped)))
}

pub async fn search(context: &Context<'_>, text: String, limit: u32) -> Result<Answer> {
    let (Context { workspace, console, .. }, progress) = (context, Progress::default());
    let worker = progress.clone();
    let catch_up = workspace.blocking(move |workspace| documents::index_pending(workspace, &worker));
    watched(console, &text!("Leyendo textos", "Reading texts"), &progress, catch_up).await?;

    let mut lines = console.lines();
    let found = if text.trim().is_empty() {
        let Listing { documents, total } = documents::list(workspace, &Query { text, limit })?;
        let documents = documents.into_iter().map(|document| Hit { document, passage: Vec::new() }).collect();
        Results { documents, total, cases: Vec::new(), unread: documents::count_unread(workspace)? }
    } else {
        search::everything(workspace, &text, limit, search::Count::All)?
    };
    found.cases.iter().for_each(|case| lines.case_row(case));
    for Hit { document, .. } in &found.documents {
        lines.plain(&format!("{}  {}", document.sha256, document.name));
        document
            .snippet
            .iter()
            .filter(|snippet| !snippet.is_empty())
            .for_each(|snippet| lines.under_plain(snippet));
    }
    let (shown, total) = (found.documents.len(), found.total);
    lines.say(&text!("Se muestran {shown} de {total} documentos.", "Showing {shown} of {total} documents."));
    Answer::new(&found, lines)
}

pub fn unlock(context: &Context<'_>, digest: &str) -> Result<Answer> {
    // Not trimmed, since a password may end in a space.
    let password = std::env::var("COTEJO_PDF_PASSWORD").map_err(|_| {
        error!(
            Input,
            "usage",
            "Ponga la contraseña del PDF en COTEJO_PDF_PASSWORD.",
            "Put the PDF's password in COTEJO_PDF_PASSWORD."
        )
    })?;
    let (document, mut lines) =
        (documents::index_protected(&context.workspace, digest, &password)?, context.console.lines());
    lines.row(&text!("Leído", "Read"), &document.name);
    document.not_searchable.iter().for_each(|reason| lines.under(reason));
    Answer::new(&document, lines)
}

pub fn show(context: &Context<'_>, digest: &str) -> Result<Answer> {
    let (detail, mut lines) = (documents::detail(&context.workspace, digest)?, context.console.lines());
    let (document, when) = (&detail.document, detail.document.imported_at.with_zone());
    let size = document.size;
    lines.plain(&document.name);
    lines.under(&text!("{size} bytes, archivado el {when}", "{size} bytes, archived on {when}"));
    list_digests(&mut lines, &document.sha256, &document.agetic_hash);
    detail.paths.iter().for_each(|path| lines.under(&text!("Importado de {path}", "Imported from {path}")));
    document.not_searchable.iter().for_each(|reason| lines.under(reason));
    detail.approvals.iter().for_each(|approval| lines.approval(approval));
    detail.cases.iter().for_each(|case| lines.case_row(case));
    Answer::new(&detail, lines)
}

pub fn save(context: &Context<'_>, digest: &str, out: &Path) -> Result<Answer> {
    let (document, path) = (documents::find(&context.workspace, digest)?, out.display().to_string());
    ensure_absent(out)?;
    documents::save_original(&context.workspace, digest, out)?;
    let mut lines = context.console.lines();
    lines.say(&text!("Original guardado en {path}", "Original saved to {path}"));
    Answer::new(&json!({ "path": path, "sha256": document.sha256 }), lines)
}

pub fn ensure_absent(out: &Path) -> Result<()> {
    if out.symlink_metadata().is_err() {
        return Ok(());
    }
    let path = out.display();
    Err(error!(
        Input,
        "file_exists",
        "«{path}» ya existe y no se tocó. Elija otro nombre.",
        "“{path}” already exists and was left alone. Choose another name."
    ))
}

fn list_digests(lines: &mut Lines, sha256: &str, agetic_hash: &str) {
    lines.under(&text!("SHA-256 del archivo     {sha256}", "SHA-256 of the file     {sha256}"));
    lines.under(&text!("Huella AGETIC (base64)  {agetic_hash}", "AGETIC digest (base64)  {agetic_hash}"));
}
