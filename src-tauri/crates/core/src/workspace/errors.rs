use cotejo_vault::Error as VaultError;

use crate::Error;

pub(super) fn locked() -> Error {
    error!(
        Locked,
        "locked",
        "El llavero de este equipo no entregó la clave del espacio de trabajo. Use la clave de recuperación (en la \
         línea de comandos, en COTEJO_RECOVERY_KEY).",
        "This computer's keychain did not provide the workspace's key. Use the recovery key (on the command line, \
         in COTEJO_RECOVERY_KEY)."
    )
}

impl From<VaultError> for Error {
    fn from(cause: VaultError) -> Self {
        match cause {
            VaultError::NotFound(home) => {
                let home = home.display();
                error!(
                    Input,
                    "no_workspace",
                    "No hay un espacio de trabajo en «{home}». Créelo con «cotejo init» o indique otra carpeta con --home.",
                    "There is no workspace in “{home}”. Create one with “cotejo init”, or give another folder with --home."
                )
            }
            VaultError::AlreadyExists(home) => {
                let home = home.display();
                error!(
                    Input,
                    "workspace_exists",
                    "«{home}» ya contiene un espacio de trabajo y no se tocó. Ábralo, o elija otra carpeta.",
                    "“{home}” already holds a workspace, which was left alone. Open it, or choose another folder."
                )
            }
            VaultError::MalformedKey => error!(
                Locked,
                "malformed_key",
                "Eso no es una clave de recuperación, o tiene un carácter mal copiado. Empieza por AGE-SECRET-KEY-1.",
                "That is not a recovery key, or a character was miscopied. It starts with AGE-SECRET-KEY-1."
            ),
            VaultError::WrongKey => error!(
                Locked,
                "wrong_key",
                "Esa clave de recuperación es de otro espacio de trabajo. Busque la que se imprimió al crear este.",
                "That recovery key belongs to another workspace. Find the one printed when this one was created."
            ),
            VaultError::Keychain(cause) => error!(
                Locked,
                "keychain_unavailable",
                "El llavero del sistema no guardó la clave ({cause}). Desbloquéelo, o continúe sin llavero \
                 (--no-keychain) y dé la clave de recuperación en cada inicio.",
                "The system keychain did not keep the key ({cause}). Unlock it, or go on without it (--no-keychain) \
                 and give the recovery key at each start."
            ),
            VaultError::TooNew => error!(
                Storage,
                "workspace_too_new",
                "Una versión más nueva de Cotejo escribió este espacio de trabajo. Actualice Cotejo.",
                "A newer Cotejo wrote this workspace. Update Cotejo."
            ),
            VaultError::Damaged(path) => {
                let path = path.display();
                error!(
                    Storage,
                    "damaged",
                    "«{path}» falta o está dañado. Repóngalo desde un respaldo; si es un documento, basta \
                     con importar de nuevo el original.",
                    "“{path}” is missing or damaged. Put it back from a backup; for a document, importing the \
                     original again is enough."
                )
            }
            VaultError::MalformedPublicKey => error!(
                Input,
                "invalid_public_key",
                "Eso no es una clave pública de minisign: tiene 56 caracteres y empieza por RW. Cópiela de nuevo.",
                "That is not a minisign public key: it has 56 characters and starts with RW. Copy it again."
            )
            .at("key"),
            VaultError::NotABackup => error!(
                Input,
                "not_a_backup",
                "Ese archivo no es un respaldo de Cotejo, o su comienzo está dañado. Elija un archivo de respaldo, que suele terminar en .tar.age.",
                "That file is not a Cotejo backup, or its start is damaged. Choose a backup file, which usually ends in .tar.age."
            ),
            VaultError::BackupDamaged => error!(
                Storage,
                "backup_damaged",
                "El respaldo está dañado o incompleto. Use otra copia u otra unidad.",
                "The backup is damaged or incomplete. Use another copy or another drive."
            ),
            VaultError::Cancelled => Error::cancelled(),
            VaultError::Database(cause) => cause.into(),
            VaultError::Io(cause) => cause.into(),
            other => Error::internal(other),
        }
    }
}
