//! What crosses the pipes. Each way it is one line of JSON followed by raw bytes.

use serde::{Deserialize, Serialize};

pub(crate) const CHILD_ARGUMENT: &str = "--internal-pdf-reader";

#[derive(Serialize, Deserialize)]
pub(crate) struct Request {
    pub task: Task,
    pub password: String,
    pub length: usize,
    pub memory_bytes: usize,
    pub seconds: u64,
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Task {
    /// Gives a [`Reading`].
    Read(Library),
    Draw {
        index: u32,
        width: u32,
    },
}

/// Each of the two reads files that the other misses.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) enum Library {
    PdfOxide,
    PdfExtract,
}

/// The text of a document's pages.
#[derive(Serialize, Deserialize)]
pub(crate) struct Reading {
    pub pages: Vec<String>,
    /// Why part of it is missing, if part is.
    pub gap: Option<Failure>,
}

/// The page count, or why there is no result.
pub(crate) type Reply = Result<u32, Failure>;

/// Why a PDF could not be read.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
pub enum Failure {
    /// It needs a password, and none or a wrong one was given.
    #[error("the PDF needs a password")]
    Password,
    /// It has no page of that number.
    #[error("no such page")]
    NoSuchPage,
    /// The parser refused it or crashed.
    #[error("the PDF could not be parsed")]
    Unreadable,
    /// The time limit ran out.
    #[error("reading the PDF took too long")]
    TimedOut,
    /// The memory limit ran out.
    #[error("reading the PDF took too much memory")]
    OutOfMemory,
    /// The child process could not be started. The file is not at fault.
    #[error("the PDF reader could not be started")]
    NotStarted,
}
