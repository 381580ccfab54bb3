use std::fmt::Display;

/// The result of a relay operation.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why the relay could not do something. No message holds a delivery, a token or the database's password.
#[derive(Debug, Clone, thiserror::Error)]
pub enum Error {
    /// The database's disk is full.
    #[error("the disk is full")]
    DiskFull,
    /// The database could not be reached, read or written.
    #[error("{0}")]
    Database(String),
    /// A later release wrote the database.
    #[error("the database was written by a later release")]
    TooNew,
    /// A fault in the relay itself.
    #[error("internal fault: {0}")]
    Internal(String),
}

impl Error {
    pub(crate) fn internal(cause: impl Display) -> Self {
        Self::Internal(cause.to_string())
    }
}
