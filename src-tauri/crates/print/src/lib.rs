//! Lays out certificates and reports as PDF, and tables as XLSX and CSV.
//!
//! It knows nothing of cases or languages. Whatever text it is given comes out as text.

mod fonts;
mod layout;
mod paint;
mod paper;
mod table;

pub use paper::{Block, Paper, Span, Style};
pub use table::{Cell, Table};

/// Why a file could not be made.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A sheet holds no more rows than [`Table::MAX_ROWS`].
    #[error("too many rows for a spreadsheet")]
    TooManyRows,
    /// A library refused what it was given.
    #[error("{0}")]
    Refused(String),
}

fn refused(cause: impl std::fmt::Display) -> Error {
    Error::Refused(cause.to_string())
}
