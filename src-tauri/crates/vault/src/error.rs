use std::{io, path::PathBuf};

/// The result of a vault operation.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why the vault could not do what was asked.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The folder holds no workspace.
    #[error("no workspace in {0}")]
    NotFound(PathBuf),
    /// The folder already holds a workspace, or part of one.
    #[error("{0} already holds a workspace")]
    AlreadyExists(PathBuf),
    /// The text is not a recovery key.
    #[error("not a recovery key")]
    MalformedKey,
    /// The text is not a minisign public key.
    #[error("not a public key")]
    MalformedPublicKey,
    /// The key belongs to another workspace.
    #[error("the key belongs to another workspace")]
    WrongKey,
    /// The OS keychain is absent, locked or refused the entry.
    #[error("keychain: {0}")]
    Keychain(String),
    /// A later release wrote this workspace.
    #[error("the workspace was written by a later release")]
    TooNew,
    /// A part of the workspace is missing or is not what was written.
    #[error("{0} is missing or damaged")]
    Damaged(PathBuf),
    /// The file is not a backup.
    #[error("not a backup")]
    NotABackup,
    /// A backup's list or its database cannot be read.
    #[error("the backup is damaged")]
    BackupDamaged,
    /// The work was stopped, and left nothing behind.
    #[error("cancelled")]
    Cancelled,
    /// A transaction changed rows and recorded no audit entry, so it was rolled back.
    #[error("a change recorded no audit entry")]
    Unaudited,
    /// SQLite failed.
    #[error(transparent)]
    Database(#[from] rusqlite::Error),
    /// The file system failed.
    #[error(transparent)]
    Io(#[from] io::Error),
}
