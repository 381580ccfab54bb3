use std::{fmt, io, path::Path};

use rusqlite::{
    ErrorCode,
    ffi::{SQLITE_FULL, SQLITE_IOERR_SHMSIZE},
};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::Text;

/// Builds an [`Error`] from its kind, its code, and its message in Spanish and in English.
#[macro_export]
macro_rules! error {
    ($kind:ident, $code:literal, $es:literal, $en:literal $(,)?) => {
        $crate::Error::new($crate::ErrorKind::$kind, $code, $crate::text!($es, $en))
    };
}

/// The result of a use case.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Whose move it is after an error.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum ErrorKind {
    /// What was asked, or a setting, is wrong.
    Input,
    /// A provider or the network failed.
    Provider,
    /// The workspace needs its key.
    Locked,
    /// This machine's disk or the workspace's own files failed.
    Storage,
    /// A check did not hold.
    Check,
}

/// A failure, with a stable code for programs and a message that names the cause and the next step.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, TS)]
#[ts(rename = "Problem")]
pub struct Error {
    /// Whose move it is.
    pub kind: ErrorKind,
    /// Never changes once released.
    pub code: String,
    /// For the user.
    pub message: Text,
    /// The form field or setting at fault.
    pub field: Option<String>,
    /// Each field's own problem, where there may be several.
    #[serde(default)]
    #[ts(as = "Vec<Error>")]
    pub fields: Box<[Error]>,
}

impl Error {
    /// An error about no field in particular.
    pub fn new(kind: ErrorKind, code: &str, message: Text) -> Self {
        Self { kind, code: code.into(), message, field: None, fields: Box::default() }
    }

    /// The same error, about `field`.
    pub fn at(self, field: &str) -> Self {
        Self { field: Some(field.into()), ..self }
    }

    /// Fails with the first of a form's problems, which carries them all.
    pub(crate) fn gather(problems: Vec<Self>) -> Result<()> {
        problems.first().cloned().map_or(Ok(()), |first| Err(Self { fields: problems.into(), ..first }))
    }

    /// The same error, after a sentence that says what it stopped.
    pub(crate) fn within(self, context: Text) -> Self {
        Self { message: Text::join([context, self.message], " "), ..self }
    }

    /// Whether the next call to the same provider would fail alike.
    pub(crate) fn is_about_the_connection(&self) -> bool {
        ["no_network", "proxy_login", "untrusted_certificate", "timeout", "connection_lost"]
            .contains(&self.code.as_str())
    }

    /// Whether a call failed before the provider could read any of it.
    pub(crate) fn never_left(&self) -> bool {
        ["no_network", "proxy_login", "untrusted_certificate", "client_certificate_refused"]
            .contains(&self.code.as_str())
    }

    /// A fault in Cotejo itself.
    pub fn internal(cause: impl fmt::Display) -> Self {
        error!(
            Storage,
            "internal",
            "Cotejo tuvo un fallo interno ({cause}). Vuelva a intentarlo; si se repite, avise a soporte.",
            "Cotejo had an internal fault ({cause}). Try again; if it recurs, tell your support team."
        )
    }

    pub(crate) fn cancelled() -> Self {
        error!(Input, "cancelled", "Se canceló.", "It was cancelled.")
    }

    pub(crate) fn is_cancellation(&self) -> bool {
        self.code == "cancelled"
    }

    /// There is no room to write.
    pub fn disk_full() -> Self {
        error!(
            Storage,
            "disk_full",
            "El disco está lleno. Lo ya guardado sigue intacto: libere espacio y vuelva a intentarlo.",
            "The disk is full. What was stored is intact: free some space and try again."
        )
    }

    pub(crate) fn database_damaged() -> Self {
        error!(
            Storage,
            "database_damaged",
            "La base de datos está dañada. Cierre Cotejo, cambie el nombre de la carpeta del espacio de trabajo para conservarla, y restaure el último respaldo.",
            "The database is damaged. Close Cotejo, rename the workspace's folder so as to keep it, and restore the latest backup."
        )
    }

    /// One of the user's files could not be read.
    pub fn reading(path: &Path, cause: &io::Error) -> Self {
        /// What Windows reports for a file that another program holds open.
        const SHARING_VIOLATION: i32 = 32;
        let path = path.display();
        match cause.kind() {
            io::ErrorKind::NotFound => error!(
                Input,
                "file_not_found",
                "No existe «{path}». Revise la ruta.",
                "“{path}” does not exist. Check the path."
            ),
            io::ErrorKind::NotADirectory => error!(
                Input,
                "not_a_folder",
                "«{path}» no es una carpeta, o pasa por algo que no lo es. Revise la ruta.",
                "“{path}” is not a folder, or goes through something that is not. Check the path."
            ),
            io::ErrorKind::PermissionDenied => error!(
                Input,
                "file_forbidden",
                "No tiene permiso para leer «{path}». Pida acceso o use una copia.",
                "You may not read “{path}”. Ask for access, or use a copy."
            ),
            _ if cfg!(windows) && cause.raw_os_error() == Some(SHARING_VIOLATION) => error!(
                Input,
                "file_in_use",
                "Otro programa tiene abierto «{path}». Ciérrelo y vuelva a intentarlo.",
                "Another program has “{path}” open. Close it and try again."
            ),
            _ => error!(
                Input,
                "file_unreadable",
                "No se pudo leer «{path}» ({cause}). Compruebe el archivo y la unidad.",
                "“{path}” could not be read ({cause}). Check the file and the drive."
            ),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message.en)
    }
}

impl std::error::Error for Error {}

impl From<io::Error> for Error {
    fn from(cause: io::Error) -> Self {
        if matches!(cause.kind(), io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded) {
            return Self::disk_full();
        }
        if cause.kind() == io::ErrorKind::ResourceBusy {
            return error!(
                Storage,
                "file_in_use",
                "Otro programa tiene abierto el archivo, o es de solo lectura. Ciérrelo, o guarde con otro nombre.",
                "Another program has the file open, or it is read-only. Close it, or save under another name."
            );
        }
        error!(
            Storage,
            "disk_failed",
            "No se pudo escribir o leer en el disco ({cause}). Compruebe el espacio libre y los permisos.",
            "The disk could not be written or read ({cause}). Check free space and permissions."
        )
    }
}

impl From<rusqlite::Error> for Error {
    fn from(cause: rusqlite::Error) -> Self {
        // The second is how it shows when the database is opened.
        if cause
            .sqlite_error()
            .is_some_and(|error| [SQLITE_FULL, SQLITE_IOERR_SHMSIZE].contains(&error.extended_code))
        {
            return Self::disk_full();
        }
        if matches!(cause.sqlite_error_code(), Some(ErrorCode::DatabaseCorrupt | ErrorCode::NotADatabase)) {
            return Self::database_damaged();
        }
        error!(
            Storage,
            "database_failed",
            "Falló la base de datos ({cause}). Compruebe el espacio libre y vuelva a intentarlo.",
            "The database failed ({cause}). Check free space and try again."
        )
    }
}

impl From<serde_json::Error> for Error {
    fn from(cause: serde_json::Error) -> Self {
        Self::internal(cause)
    }
}

impl From<tokio::task::JoinError> for Error {
    fn from(cause: tokio::task::JoinError) -> Self {
        Self::internal(cause)
    }
}
