//! Saves tables and reports in the format that a file's name asks for.

use std::{io::Write, path::Path};

use cotejo_print::{Cell, Table};
use jiff::tz::TimeZone;

use crate::{Error, Language, Result, Text, Time};

/// Starts a table in one language.
pub(crate) fn table(language: Language, title: Text, headings: impl IntoIterator<Item = Text>) -> Table {
    let headings = headings.into_iter().map(|heading| language.say(heading)).collect();
    Table { title: language.say(title), headings, rows: Vec::new() }
}

/// The heading of a column of [`time`] cells.
pub(crate) fn with_zone(Text { es, en }: Text) -> Text {
    let zone = zone();
    let zone = zone.iana_name().unwrap_or("UTC");
    text!("{es} ({zone})", "{en} ({zone})")
}

pub(crate) fn time(at: Option<Time>) -> Cell {
    at.map_or_else(|| words(""), |at| Cell::Time(zone().to_datetime(at.0)))
}

pub(crate) fn words(text: impl Into<String>) -> Cell {
    Cell::Text(text.into())
}

pub(crate) fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}

/// The bytes of `table` for a file named `destination`.
pub(crate) fn encode(table: &Table, language: Language, destination: &Path) -> Result<Vec<u8>> {
    if has_extension(destination, "xlsx") {
        Ok(table.to_xlsx()?)
    } else if has_extension(destination, "csv") {
        // Excel splits at the list separator of its region.
        Ok(table.to_csv(if language == Language::Es { b';' } else { b',' })?)
    } else {
        Err(unknown_format(destination, ".xlsx, .csv"))
    }
}

pub(crate) fn unknown_format(destination: &Path, known: &str) -> Error {
    let name = destination.file_name().unwrap_or_default().display();
    error!(
        Input,
        "unknown_format",
        "El nombre «{name}» no dice en qué formato guardar. Termínelo en uno de: {known}.",
        "The name “{name}” does not say which format to save. End it in one of: {known}."
    )
}

pub(crate) fn write(destination: &Path, bytes: &[u8]) -> Result<()> {
    Ok(cotejo_vault::write_atomically(destination, |file| file.write_all(bytes))?)
}

/// A zone with no name could not be stated in a heading.
fn zone() -> TimeZone {
    Some(TimeZone::system()).filter(|zone| zone.iana_name().is_some()).unwrap_or(TimeZone::UTC)
}

impl From<cotejo_print::Error> for Error {
    fn from(cause: cotejo_print::Error) -> Self {
        let most = Table::MAX_ROWS;
        match cause {
            cotejo_print::Error::TooManyRows => error!(
                Input,
                "too_many_rows",
                "Son más de {most} filas, el máximo de Excel. Acote la lista con un filtro o un período.",
                "That is over {most} rows, the most that Excel takes. Narrow the list by a filter or a period."
            ),
            other => Self::internal(other),
        }
    }
}
