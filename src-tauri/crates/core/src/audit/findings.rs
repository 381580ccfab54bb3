//! What an integrity check can find, each with its next step.

use cotejo_vault::ChainFault;
use rusqlite::Connection;

use crate::{Error, ErrorKind, Result, Text, sql};

pub(super) fn of_chain(fault: ChainFault) -> Error {
    let (code, what) = match fault {
        ChainFault::Edited(entry) => (
            "audit_entry_edited",
            text!("La entrada {entry} de la auditoría fue modificada.", "Audit entry {entry} was edited."),
        ),
        ChainFault::Moved(entry, was) => (
            "audit_entry_moved",
            text!(
                "La entrada {entry} de la auditoría cambió de lugar: se escribió como la {was}.",
                "Audit entry {entry} was moved: it was written as entry {was}."
            ),
        ),
        ChainFault::Removed(first, last) if first == last => (
            "audit_entry_removed",
            text!("Se quitó la entrada {first} de la auditoría.", "Audit entry {first} was removed."),
        ),
        ChainFault::Removed(first, last) => (
            "audit_entry_removed",
            text!(
                "Se quitaron las entradas {first} a {last} de la auditoría.",
                "Audit entries {first} to {last} were removed."
            ),
        ),
        ChainFault::Unlinked(entry) => (
            "audit_entry_unlinked",
            text!(
                "La entrada {entry} de la auditoría no sigue a la anterior: una de las dos fue reemplazada.",
                "Audit entry {entry} does not follow the one before it: one of the two was replaced."
            ),
        ),
        ChainFault::Truncated(entry) => (
            "audit_truncated",
            text!(
                "Faltan entradas de la auditoría después de la {entry}.",
                "Audit entries after {entry} are missing."
            ),
        ),
        ChainFault::ForgedCheckpoint(entry) => (
            "audit_checkpoint_forged",
            text!(
                "El punto de control de la entrada {entry} no lleva la firma de este espacio de trabajo.",
                "The checkpoint at entry {entry} does not bear this workspace's signature."
            ),
        ),
        ChainFault::Rewritten(entry) => (
            "audit_rewritten",
            text!(
                "La entrada {entry} no es la que firmó un punto de control: la auditoría se reescribió, se acortó, o volvió a un respaldo anterior.",
                "Entry {entry} is not the one that a checkpoint signed: the log was rewritten, shortened, or taken back to an earlier backup."
            ),
        ),
    };
    tampering(code, what)
}

pub(super) fn record_gone(id: &str) -> Error {
    tampering(
        "record_removed",
        text!(
            "El caso, documento o aprobación {id} figura en la auditoría, ya no está, y no consta que se borrara.",
            "The case, document or approval {id} is in the log, is no longer here, and no erasure of it is logged."
        ),
    )
}

pub(super) fn message_edited(id: &str) -> Error {
    tampering(
        "message_edited",
        text!(
            "El mensaje {id} de un proveedor falta o no es el que se recibió.",
            "Provider message {id} is missing, or is not the one that was received."
        ),
    )
}

pub(super) fn case_file_gone(number: u32) -> Error {
    tampering(
        "record_removed",
        text!(
            "Al caso #{number} le falta un archivo que figura en la auditoría.",
            "Case #{number} lacks a file that is in the log."
        ),
    )
}

pub(super) fn decisions_edited(number: u32) -> Error {
    tampering(
        "decision_edited",
        text!(
            "Las decisiones del caso #{number} no son las que se registraron.",
            "The decisions of case #{number} are not those that were logged."
        ),
    )
}

pub(crate) fn damaged_file(db: &Connection, sha256: &str) -> Result<Error> {
    let path = format!("files/{}/{sha256}.age", sha256.get(..2).unwrap_or_default());
    if let Some(name) =
        sql::column::<String>(db, "SELECT name FROM documents WHERE sha256 = ?", [sha256])?.pop()
    {
        return Ok(error!(
            Storage,
            "damaged",
            "La copia guardada de «{name}» falta o está dañada. Importe de nuevo el original, o restaure otro respaldo en otra carpeta y copie de allí {path}.",
            "The stored copy of “{name}” is missing or damaged. Import the original again, or restore another backup into another folder and copy {path} from it."
        ));
    }
    let names = "SELECT '#' || seq || ' ' || name FROM case_files JOIN cases ON cases.id = case_id WHERE sha256 = ?1
                 UNION ALL SELECT name || ' → AGETIC' FROM request_documents JOIN documents USING (sha256) WHERE sent_hash = ?1";
    let name =
        sql::column::<String>(db, names, [sha256])?.into_iter().next().unwrap_or_else(|| sha256.into());
    Ok(error!(
        Storage,
        "damaged",
        "La copia guardada de «{name}» falta o está dañada. Restaure otro respaldo en otra carpeta y copie de allí {path}.",
        "The stored copy of “{name}” is missing or damaged. Restore another backup into another folder and copy {path} from it."
    ))
}

/// Whether `problem` is the damage of one of these files.
pub(crate) fn is_about_any(problem: &Error, digests: &[String]) -> bool {
    problem.code == "damaged" && digests.iter().any(|sha256| problem.message.en.contains(sha256))
}

pub(super) fn foreign_pack() -> Error {
    error!(
        Input,
        "foreign_pack",
        "Ese paquete lo firmó otro espacio de trabajo. Elija uno exportado desde este.",
        "Another workspace signed that pack. Choose one that was exported from this one."
    )
}

fn tampering(code: &str, what: Text) -> Error {
    let next = text!(
        "Conserve una copia de la carpeta, avise a seguridad y compare con un respaldo anterior, restaurado en otra carpeta.",
        "Keep a copy of the folder, tell your security team, and compare with an earlier backup, restored into another folder."
    );
    Error::new(ErrorKind::Check, code, Text::join([what, next], " "))
}
