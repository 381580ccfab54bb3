//! Answers from a workspace or a pack alone.

use std::path::Path;

use rayon::prelude::*;

use super::{Catalogue, Request, Subject, changes, kinship, pasted};
use crate::{
    ErrorKind, Progress, Result,
    documents::{
        sha256_of,
        walk::{self, Found},
    },
};

/// A run of files is read by one thread and looked up in one transaction.
const RUN_FILES: usize = 64;
const RUN_BYTES: u64 = 4 * 1024 * 1024;
const WAVE_FILES: usize = 8192;

/// The subjects of `request`, and the system files that were passed over.
pub(super) fn check(
    catalogue: &dyn Catalogue,
    request: &Request,
    transaction: Option<&str>,
    progress: &Progress,
) -> Result<(Vec<Subject>, Vec<String>)> {
    let mut looked_up = Vec::new();
    if let Some(hash) = &request.hash {
        looked_up.push(by_digest(catalogue, &pasted::digest(hash)?)?);
    }
    if let Some(text) = &request.pasted {
        looked_up.push(by_either(catalogue, text)?);
    }
    if let Some(id) = transaction.filter(|_| request.paths.is_empty() && looked_up.is_empty()) {
        looked_up.push(by_transaction(catalogue, id)?);
    }

    let walk = walk::list(catalogue.home(), &request.paths, progress)?;
    let mut subjects = Vec::with_capacity(walk.files.len());
    // In waves, so that gathering the results never holds two copies of them all.
    for wave in walk.files.chunks(WAVE_FILES) {
        let runs = walk::runs(wave, RUN_FILES, RUN_BYTES, Found::bytes).into_par_iter().with_max_len(1);
        let checked = runs.map(|run| by_content(catalogue, run, progress)).collect::<Result<Vec<_>>>()?;
        subjects.extend(checked.into_iter().flatten());
    }
    subjects.append(&mut looked_up);
    if subjects.is_empty() && request.missing.is_none() && !progress.is_cancelled() {
        return Err(error!(
            Input,
            "nothing_to_verify",
            "No hay nada que verificar. Indique archivos, una carpeta que los tenga, una huella o una transacción.",
            "There is nothing to verify. Give files, a folder that has some, a digest or a transaction id."
        ));
    }
    if let Some(id) = transaction {
        for subject in &mut subjects {
            subject.approvals.retain(|approval| approval.is_known_as(id));
            subject.transaction = Some(id.into());
        }
    }
    if request.compare {
        changes::add_to(catalogue, &mut subjects, progress);
    }
    Ok((subjects, walk.ignored))
}

/// The subjects of the files of `run` that were reached.
fn by_content(catalogue: &dyn Catalogue, run: &[Found], progress: &Progress) -> Result<Vec<Subject>> {
    let read = |found: &Found| found.size.clone().and_then(|_| sha256_of(&found.path, progress));
    let contents: Vec<_> = run.iter().take_while(|_| !progress.is_cancelled()).map(read).collect();
    // By `sha256` only. A text file that holds a PDF's base64 has that PDF's ledger digest as its own.
    let digests: Vec<_> =
        contents.iter().map(|content| content.as_ref().map_or("", |(sha256, _)| sha256)).collect();
    let records = catalogue.find_all(&digests)?;

    let mut subjects = Vec::with_capacity(run.len());
    for ((Found { path, .. }, content), (document, approvals)) in run.iter().zip(contents).zip(records) {
        let subject = content.and_then(|(sha256, size)| {
            explain(
                catalogue,
                Subject { sha256: Some(sha256), document, approvals, ..Subject::default() },
                path,
                size,
            )
        });
        let subject = match subject {
            Err(problem) if problem.is_cancellation() => break,
            Err(problem) if problem.kind == ErrorKind::Input => {
                Subject { unreadable: true, notes: vec![problem.message], ..Subject::default() }
            }
            other => other?,
        };
        subjects.push(Subject { path: Some(path.clone()), ..subject });
        progress.add_file();
    }
    Ok(subjects)
}

/// Adds what else is known of a file, above all of one that matches no document.
fn explain(catalogue: &dyn Catalogue, mut subject: Subject, path: &Path, size: u64) -> Result<Subject> {
    if subject.document.is_none() && subject.approvals.is_empty() {
        match catalogue.case_file(subject.sha256.as_deref().unwrap_or_default())? {
            Some((number, name)) => {
                subject.is_case_file = true;
                subject.notes.push(text!(
                    "Es el archivo «{name}» del caso #{number}.",
                    "It is the file “{name}” of case #{number}."
                ));
            }
            None => subject.original = kinship::trace(catalogue, path, &mut walk::open(path)?, size)?,
        }
    }
    if size == 0 {
        subject.notes.push(text!("El archivo está vacío (0 bytes).", "The file is empty (0 bytes)."));
    }
    Ok(subject)
}

fn by_sha256(catalogue: &dyn Catalogue, sha256: String) -> Result<Subject> {
    let (document, approvals) = catalogue.find(&sha256)?;
    Ok(Subject { sha256: Some(sha256), document, approvals, ..Subject::default() })
}

fn by_digest(catalogue: &dyn Catalogue, digest: &str) -> Result<Subject> {
    catalogue.known_by_digest(digest)?.map_or(Ok(Subject::default()), |sha256| by_sha256(catalogue, sha256))
}

fn by_transaction(catalogue: &dyn Catalogue, id: &str) -> Result<Subject> {
    let Some(sha256) = catalogue.known_by_transaction(id)? else { return Ok(Subject::default()) };
    let mut subject = by_sha256(catalogue, sha256)?;
    subject.approvals.retain(|approval| approval.is_known_as(id));
    Ok(Subject { transaction: Some(id.into()), ..subject })
}

fn by_either(catalogue: &dyn Catalogue, text: &str) -> Result<Subject> {
    let Some(digest) = pasted::tidy_digest(text) else {
        let mut subject = by_transaction(catalogue, &pasted::transaction(text)?)?;
        if subject.sha256.is_none() {
            subject.notes.extend(pasted::digest(text).err().map(|problem| problem.message));
        }
        return Ok(subject);
    };
    let subject = by_digest(catalogue, &digest)?;
    if subject.sha256.is_some() { Ok(subject) } else { by_transaction(catalogue, &digest) }
}
