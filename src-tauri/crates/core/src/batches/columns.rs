//! Finds a table's headings, and which field each column holds.

use std::collections::BTreeMap;

use cotejo_sheet::Row;
use serde::Serialize;
use ts_rs::TS;
use unicode_normalization::UnicodeNormalization;

use super::Field;
use crate::{Error, Result, Text, typed};

/// Titles and notes may take this many rows above the headings.
const ROWS_SEARCHED: usize = 30;
const SAMPLE_CHARS: usize = 40;

/// How a table was understood.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "BatchLayout")]
pub struct Layout {
    /// The workbook's sheets. A text has one, with no name.
    pub sheets: Vec<String>,
    /// The one that was read.
    pub sheet: String,
    /// The line of the headings, or 0 if there are none.
    pub header_line: u32,
    /// From the first on.
    pub columns: Vec<Column>,
}

/// One column of a table.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "BatchColumn")]
pub struct Column {
    /// Blank if it has none.
    pub heading: String,
    /// Its first value.
    pub sample: String,
    /// The keys of the fields that it holds. Empty if it is not used.
    pub fields: Vec<String>,
}

/// A heading without its case, accents, signs, small words or remark in brackets.
pub(super) fn heading_key(heading: &str) -> String {
    let name: String = heading.split(['(', '[']).next().unwrap_or_default().nfkc().collect();
    let plain = typed::without_accents(&name).to_lowercase();
    let words = plain
        .split(|symbol: char| !symbol.is_alphanumeric())
        .filter(|word| !["de", "del", "of", "the"].contains(word));
    words.map(|word| if ["n", "no", "nro", "num"].contains(&word) { "numero" } else { word }).collect()
}

/// How many fields the best row names, and the first line that does.
pub(super) fn find_header(rows: &[Row], fields: &[Field]) -> Option<(usize, u32)> {
    let named = |row: &Row| {
        let keys: Vec<_> = row.cells.iter().map(|cell| heading_key(&cell.shown())).collect();
        fields.iter().filter(|field| keys.iter().any(|key| field.headings.contains(key))).count()
    };
    let scored =
        rows.iter().take(ROWS_SEARCHED).map(|row| (named(row), row.line)).filter(|(count, _)| *count > 0);
    scored.min_by_key(|(count, _)| std::cmp::Reverse(*count))
}

/// The columns of a table, none of them used yet.
pub(super) fn describe(header: Option<&Row>, body: &[Row]) -> Vec<Column> {
    let width = header.into_iter().chain(body).map(|row| row.cells.len()).max().unwrap_or(0);
    let text = |row: &Row, index: usize| {
        row.cells.get(index).filter(|cell| !cell.is_blank()).map(|cell| typed::one_line(&cell.shown()))
    };
    let column = |index| Column {
        heading: header.and_then(|row| text(row, index)).unwrap_or_default(),
        sample: body
            .iter()
            .find_map(|row| text(row, index))
            .unwrap_or_default()
            .chars()
            .take(SAMPLE_CHARS)
            .collect(),
        fields: Vec::new(),
    };
    (0..width).map(column).collect()
}

/// Gives the `chosen` fields their columns, and the others those whose headings name them. Returns what is in doubt.
pub(super) fn assign(
    columns: &mut [Column],
    fields: &[Field],
    chosen: &BTreeMap<String, String>,
) -> Result<Vec<Error>> {
    let mut settled = Vec::new();
    for (name, wanted) in chosen {
        let is_it = |field: &&Field| {
            field.key == *name || field.key.strip_prefix(super::fields::ANSWERS) == Some(name)
        };
        let field = fields.iter().find(is_it).ok_or_else(|| no_such_field(name, fields))?;
        settled.push(&field.key);
        if !wanted.trim().is_empty() {
            let by_number = wanted.trim().parse::<usize>().ok().and_then(|number| number.checked_sub(1));
            let by_heading = || {
                columns
                    .iter()
                    .position(|column| typed::searchable(&column.heading) == typed::searchable(wanted))
            };
            let column = by_number.or_else(by_heading).and_then(|index| columns.get_mut(index));
            column.ok_or_else(|| no_such_column(wanted))?.fields.push(field.key.clone());
        }
    }

    let (keys, mut doubts): (Vec<_>, _) =
        (columns.iter().map(|column| heading_key(&column.heading)).collect(), Vec::new());
    // A column that was chosen as the reference is still the RUT or the email that its heading says.
    let mut is_free: Vec<_> =
        columns.iter().map(|column| column.fields.iter().all(|key| key == "reference")).collect();
    // Every field gets its turn at its surest heading before any tries a looser one, or one with a remark.
    let ranks = 0..fields.iter().map(|field| field.headings.len()).max().unwrap_or(0);
    for (has_remark, rank) in
        [false, true].into_iter().flat_map(|has_remark| ranks.clone().map(move |rank| (has_remark, rank)))
    {
        for field in fields {
            let fits = |index: &usize| {
                is_free[*index]
                    && field.headings.get(rank) == Some(&keys[*index])
                    && columns[*index].heading.contains(['(', '[']) == has_remark
            };
            let fitting: Vec<_> =
                (0..columns.len()).filter(|_| !settled.contains(&&field.key)).filter(fits).collect();
            match fitting[..] {
                [] => continue,
                [only] => {
                    columns[only].fields.push(field.key.clone());
                    is_free[only] = false;
                }
                [one, other, ..] => doubts.push(repeated(field, one + 1, other + 1)),
            }
            settled.push(&field.key);
        }
    }
    Ok(doubts)
}

pub(super) fn missing(Field { key, label: Text { es, en }, .. }: &Field) -> Error {
    error!(
        Input,
        "column_missing",
        "No se halló la columna «{es}». Póngale ese encabezado, o indique cuál es.",
        "The column “{en}” was not found. Give it that heading, or say which it is."
    )
    .at(key)
}

fn repeated(Field { key, label: Text { es, en }, .. }: &Field, one: usize, other: usize) -> Error {
    error!(
        Input,
        "column_repeated",
        "Las columnas {one} y {other} pueden ser «{es}». Indique cuál es.",
        "Columns {one} and {other} could both be “{en}”. Say which it is."
    )
    .at(key)
}

fn no_such_field(name: &str, fields: &[Field]) -> Error {
    let known = fields.iter().map(|field| field.key.as_str()).collect::<Vec<_>>().join(", ");
    error!(
        Input,
        "unknown_field",
        "No existe el campo «{name}». Los campos son: {known}.",
        "There is no field “{name}”. The fields are: {known}."
    )
}

fn no_such_column(wanted: &str) -> Error {
    error!(
        Input,
        "unknown_column",
        "La tabla no tiene la columna «{wanted}». Indique su encabezado o su número.",
        "The table has no column “{wanted}”. Give its heading or its number."
    )
}
