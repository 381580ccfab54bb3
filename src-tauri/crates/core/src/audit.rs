//! Checks that the audit log and the stored files are as they were written.

use cotejo_vault::ChainFault;
use rayon::prelude::*;
use serde::Serialize;

use crate::{Error, Progress, Result, Workspace, sql};

/// What the check found.
#[derive(Debug, Serialize)]
pub struct Integrity {
    /// Whether it ran to the end and found nothing.
    pub intact: bool,
    /// How many audit entries there are.
    pub entries: u64,
    /// How many files were read through.
    pub files: u64,
    /// Each finding, with its next step.
    pub problems: Vec<Error>,
}

/// Recomputes the audit chain, and decrypts and hashes every stored file.
pub fn verify(workspace: &Workspace, progress: &Progress) -> Result<Integrity> {
    let chain = workspace.vault().verify_chain()?;
    let stored = "SELECT sha256 FROM documents UNION SELECT sha256 FROM case_files WHERE sha256 IS NOT NULL
                  UNION SELECT sent_hash FROM request_documents JOIN documents d USING (sha256)
                        WHERE sent_hash NOT IN (d.sha256, d.agetic_hash)";
    let stored: Vec<String> = workspace.read(|db| sql::all(db, stored, [], |row| row.get(0)))?;
    progress.begin(stored.len(), 0);
    let mut problems: Vec<Error> = chain.faults.into_iter().map(explain).collect();
    problems.par_extend(stored.par_iter().filter(|_| !progress.is_cancelled()).filter_map(|sha256| {
        progress.add_file();
        workspace.files().check(sha256).err().map(Error::from)
    }));
    let intact = problems.is_empty() && !progress.is_cancelled();
    Ok(Integrity { intact, entries: chain.entries, files: progress.advance().files, problems })
}

fn explain(fault: ChainFault) -> Error {
    match fault {
        ChainFault::Edited(entry) => error!(
            Storage,
            "audit_entry_edited",
            "La entrada {entry} de la auditoría fue modificada. Conserve una copia de la carpeta y avise a seguridad.",
            "Audit entry {entry} was edited. Keep a copy of the folder and tell your security team."
        ),
        ChainFault::Unlinked(entry) => error!(
            Storage,
            "audit_entry_unlinked",
            "Antes de la entrada {entry} de la auditoría falta o se movió otra. Conserve una copia de la carpeta y avise a seguridad.",
            "An entry before audit entry {entry} is missing or was moved. Keep a copy of the folder and tell your security team."
        ),
        ChainFault::Truncated(entry) => error!(
            Storage,
            "audit_truncated",
            "Faltan entradas de la auditoría después de la {entry}. Conserve una copia de la carpeta y avise a seguridad.",
            "Audit entries after {entry} are missing. Keep a copy of the folder and tell your security team."
        ),
    }
}
