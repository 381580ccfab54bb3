//! Adds what AGETIC's ledger says. It is asked with a document's whole content, never a digest.

use std::io::Read;

use sha2::{Digest, Sha256};

use super::Subject;
use crate::{
    Error, Progress, Result, Text, Workspace,
    agetic::{self, Ledger, MAX_BYTES, contents_of},
    approvals,
    documents::{self, walk},
};

pub(super) async fn check(
    workspace: &Workspace,
    ledger: &Ledger,
    subject: &mut Subject,
    keep: bool,
) -> Result<()> {
    if subject.unreadable {
        return Ok(());
    }
    let (path, sha256) = (subject.path.clone(), subject.sha256.clone().unwrap_or_default());
    let (archived, expected) = (subject.document.as_ref().map(|document| document.size), sha256.clone());
    let read = move |workspace: &Workspace| match (archived, path) {
        (Some(size), _) if size > MAX_BYTES => Ok(Err(too_large())),
        (_, Some(path)) => {
            let mut bytes = Vec::new();
            walk::open(&path)?
                .take(MAX_BYTES + 1)
                .read_to_end(&mut bytes)
                .map_err(|cause| Error::reading(&path, &cause))?;
            Ok(sendable(bytes, &expected).map(|bytes| contents_of(&bytes)))
        }
        (Some(_), None) => Ok(Ok(contents_of(&workspace.files().get(&expected)?))),
        (None, None) => Ok(Err(text!(
            "No se consultó a AGETIC: solo verifica con el archivo mismo, y aquí no está. Elija el archivo.",
            "AGETIC was not asked: it verifies only with the file itself, which is not here. Choose the file."
        ))),
    };
    let contents = match workspace.blocking(read).await? {
        Ok(contents) => contents,
        Err(reason) => {
            subject.notes.push(reason);
            return Ok(());
        }
    };

    let mut records = Vec::new();
    for content in &contents {
        records.extend(ledger.records(content, subject.transaction.as_deref()).await?);
    }
    if let Some(id) =
        subject.transaction.as_ref().filter(|id| records.iter().any(|record| !record.is_known_as(id)))
    {
        subject.notes.push(text!(
            "AGETIC respondió a la transacción {id} con un registro que lleva otro código. Prueba que el archivo fue aprobado, pero no bajo qué transacción.",
            "AGETIC answered transaction {id} with a record that bears another code. It proves that the file was approved, but not under which transaction."
        ));
    }
    (subject.asked_ledger, subject.in_ledger) = (true, !records.is_empty());
    let mut found = workspace.change(|change| {
        let paired = approvals::confirm(change, &sha256, ledger.origin, &records)?.into_iter().zip(&records);
        paired
            .map(
                |(approval, record)| {
                    if keep { approvals::keep(change, approval, record) } else { Ok(approval) }
                },
            )
            .collect::<Result<Vec<_>>>()
    })?;

    subject.approvals.retain(|recorded| {
        !found.iter().any(|approval| {
            approval.origin == recorded.origin && approval.is_known_as(&recorded.transaction_id)
        })
    });
    for missing in subject.approvals.iter().filter(|recorded| recorded.origin == ledger.origin) {
        let id = &missing.transaction_id;
        subject.contradicted = true;
        subject.notes.push(text!(
            "Aquí consta la aprobación {id}, pero el registro de AGETIC no la devolvió ahora. Consulte a AGETIC.",
            "Approval {id} is on record here, but AGETIC's ledger did not return it now. Ask AGETIC."
        ));
    }
    subject.approvals.append(&mut found);
    subject.approvals.sort_by_key(|approval| approval.approved_at);

    if keep {
        agetic::settle_waiting(workspace, &sha256, ledger.origin, &records)?;
    }
    if let Some(path) = subject.path.clone().filter(|_| keep && subject.in_ledger) {
        match workspace
            .blocking(move |workspace| documents::archive(workspace, &path, &Progress::default()))
            .await
        {
            Ok(_) => subject.document = workspace.read(|db| documents::by_sha256(db, &sha256))?,
            Err(refusal) => subject.notes.push(refusal.message),
        }
    }
    Ok(())
}

/// The bytes, or why the ledger cannot be asked about them.
fn sendable(bytes: Vec<u8>, sha256: &str) -> Result<Vec<u8>, Text> {
    if bytes.len() as u64 > MAX_BYTES {
        Err(too_large())
    } else if bytes.is_empty() {
        Err(text!(
            "No se consultó a AGETIC: no hay contenido que enviar.",
            "AGETIC was not asked: there is no content to send."
        ))
    } else if hex::encode(Sha256::digest(&bytes)) != sha256 {
        Err(text!(
            "No se consultó a AGETIC: el archivo cambió durante la verificación. Repítala.",
            "AGETIC was not asked: the file changed during the check. Run it again."
        ))
    } else {
        Ok(bytes)
    }
}

fn too_large() -> Text {
    let limit = MAX_BYTES / (1024 * 1024);
    text!(
        "No se consultó a AGETIC: el archivo pasa de {limit} MB, más de lo que AGETIC aprueba.",
        "AGETIC was not asked: the file is over {limit} MB, more than AGETIC approves."
    )
}
