//! Reads the cells of CSV, XLSX and pasted tables, as people save them. What a cell means is the caller's to say.

mod delimited;
mod encoding;
mod xlsx;

use jiff::civil::Date;

/// The most rows with something in them, titles and headings included.
pub const MAX_ROWS: usize = 50_100;
/// The most columns with something in them.
pub const MAX_COLUMNS: usize = 200;
/// The most that a workbook, or the text of its cells, may come to once it is unpacked.
pub const MAX_UNPACKED_BYTES: u64 = 200 * 1024 * 1024;

/// A row that is not empty.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Row {
    /// Its row in a workbook, or the line on which it starts in a text. From 1.
    pub line: u32,
    /// Up to its last that is not blank.
    pub cells: Vec<Cell>,
}

/// What a cell holds.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Cell {
    /// Text, or a whole number as the workbook shows it. One that lost digits reads as `2.01E+17`.
    Text(String),
    /// A number with decimals, whose zeros at the end are lost.
    Decimal(String),
    /// A day that the workbook holds as such.
    Date(Date),
}

/// Why a table could not be read.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// It is not text, nor a workbook.
    #[error("not a table")]
    NotATable,
    /// It is a workbook in a format other than XLSX, or a web page named as one.
    #[error("not an XLSX workbook")]
    OtherFormat,
    /// The workbook needs a password.
    #[error("the workbook is protected")]
    Password,
    /// It was cut short or is damaged.
    #[error("the file is damaged")]
    Damaged,
    /// The quotes that open on this line never close.
    #[error("unclosed quotes on line {0}")]
    UnclosedQuotes(u32),
    /// It is past [`MAX_ROWS`].
    #[error("too many rows")]
    TooManyRows,
    /// It is past [`MAX_COLUMNS`].
    #[error("too many columns")]
    TooManyColumns,
    /// It is past [`MAX_UNPACKED_BYTES`].
    #[error("too large once unpacked")]
    TooLarge,
}

/// What the cells do not show of their file.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Traits {
    /// It is a workbook, whose cells cannot have shifted as those of a text can.
    pub is_workbook: bool,
    /// Some sheet has rows that are hidden, as by a filter. They are read like the others.
    pub has_hidden_rows: bool,
    /// Some formula was never worked out, and reads as blank.
    pub has_blank_formulas: bool,
    /// It seems to be in a DOS or Mac code page, so no letter outside ASCII can be trusted.
    pub has_other_code_page: bool,
}

/// A workbook, or a text as one sheet with no name.
pub struct Book<'a> {
    source: Source<'a>,
    /// What its cells do not show.
    pub traits: Traits,
}

enum Source<'a> {
    Text(String),
    Xlsx(Box<xlsx::Workbook<'a>>),
}

impl<'a> Book<'a> {
    /// Tells the format from the bytes, whatever the file is called.
    pub fn open(bytes: &'a [u8]) -> Result<Self, Error> {
        if let [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] = bytes {
            let (workbook, traits) = xlsx::Workbook::open(bytes)?;
            return Ok(Self { source: Source::Xlsx(workbook.into()), traits });
        }
        let (text, has_other_code_page) = encoding::decode(bytes)?;
        Ok(Self { source: Source::Text(text), traits: Traits { has_other_code_page, ..Traits::default() } })
    }

    /// The names of the sheets that are not hidden.
    pub fn sheets(&self) -> Vec<String> {
        match &self.source {
            Source::Text(_) => vec![String::new()],
            Source::Xlsx(workbook) => workbook.sheets(),
        }
    }

    /// The rows of one of them.
    pub fn rows(&mut self, sheet: &str) -> Result<Vec<Row>, Error> {
        match &mut self.source {
            Source::Text(text) => delimited::rows(text),
            Source::Xlsx(workbook) => workbook.rows(sheet),
        }
    }
}

impl Cell {
    /// As text. A day is in ISO 8601.
    pub fn shown(&self) -> String {
        match self {
            Self::Text(text) | Self::Decimal(text) => text.clone(),
            Self::Date(date) => date.to_string(),
        }
    }

    /// Whether nothing in it can be seen.
    pub fn is_blank(&self) -> bool {
        let is_unseen = |symbol: char| {
            symbol.is_whitespace() || symbol.is_control() || matches!(symbol, '\u{200b}' | '\u{feff}')
        };
        matches!(self, Self::Text(text) if text.chars().all(is_unseen))
    }
}

/// Gathers cells into rows, within the limits.
#[derive(Default)]
struct Rows {
    rows: Vec<Row>,
    bytes: u64,
}

impl Rows {
    fn put(&mut self, line: u32, column: usize, cell: Cell) -> Result<(), Error> {
        if cell.is_blank() {
            return Ok(());
        }
        if self.rows.last().is_none_or(|row| row.line != line) {
            self.rows.push(Row { line, cells: Vec::new() });
        }
        self.bytes += if let Cell::Text(text) = &cell { text.len() as u64 } else { 0 };
        match (self.rows.len(), self.rows.last_mut()) {
            (count, _) if count > MAX_ROWS => return Err(Error::TooManyRows),
            _ if column >= MAX_COLUMNS => return Err(Error::TooManyColumns),
            _ if self.bytes > MAX_UNPACKED_BYTES => return Err(Error::TooLarge),
            (_, Some(Row { cells, .. })) => {
                cells.resize(cells.len().max(column + 1), Cell::Text(String::new()));
                cells[column] = cell;
            }
            (_, None) => {}
        }
        Ok(())
    }
}
