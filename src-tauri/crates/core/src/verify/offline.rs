//! Answers from a workspace or a pack alone.

use std::path::Path;

use rayon::prelude::*;
use sha2::{Digest, Sha256};

use super::{Catalogue, Request, Subject, changes, kinship, pasted};
use crate::{
    ErrorKind, Progress, Result,
    documents::{read_through, walk},
};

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
    let files = walk.files.into_par_iter().filter_map(|found| {
        let subject = match found.size.and_then(|_| by_content(catalogue, &found.path, progress)) {
            Err(_) if progress.is_cancelled() => return None,
            Err(problem) if problem.kind == ErrorKind::Input => {
                Ok(Subject { unreadable: true, notes: vec![problem.message], ..Subject::default() })
            }
            other => other,
        };
        progress.add_file();
        Some(subject.map(|subject| Subject { path: Some(found.path), ..subject }))
    });
    let mut subjects = files.collect::<Result<Vec<_>>>()?;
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

fn by_content(catalogue: &dyn Catalogue, path: &Path, progress: &Progress) -> Result<Subject> {
    let (mut file, mut hasher) = (walk::open(path)?, Sha256::new());
    let size = read_through(&mut file, path, progress, |piece| {
        hasher.update(piece);
        Ok(())
    })?;
    // By `sha256` only. A text file that holds a PDF's base64 has that PDF's ledger digest as its own.
    let mut subject = by_sha256(catalogue, hex::encode(hasher.finalize()))?;
    if subject.document.is_none() && subject.approvals.is_empty() {
        match catalogue.case_file(subject.sha256.as_deref().unwrap_or_default())? {
            Some((number, name)) => {
                subject.is_case_file = true;
                subject.notes.push(text!(
                    "Es el archivo «{name}» del caso #{number}.",
                    "It is the file “{name}” of case #{number}."
                ));
            }
            None => subject.original = kinship::trace(catalogue, path, &mut file, size)?,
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
