//! Tables for Excel, in which no text becomes a formula, a number or a date.

use std::borrow::Cow;

use jiff::civil::DateTime;
use rust_xlsxwriter::{Format, Workbook, XlsxError};

use crate::{Error, refused};

/// Excel's own limit.
const MAX_CELL_CHARS: usize = 32_767;
const MAX_COLUMN_PIXELS: u32 = 420;
/// From this many digits, Excel shows a number as `2,01E+11`.
const SHORTENED_DIGITS: usize = 12;

/// One sheet.
#[derive(Debug, Clone)]
pub struct Table {
    /// The sheet's name.
    pub title: String,
    /// The first row.
    pub headings: Vec<String>,
    /// The others.
    pub rows: Vec<Vec<Cell>>,
}

/// A value of a table.
#[derive(Debug, Clone)]
pub enum Cell {
    /// It stays text.
    Text(String),
    /// A whole number.
    Number(i64),
    /// A time on the clock. The column's heading must name its zone.
    Time(DateTime),
}

impl Table {
    /// The most rows that Excel opens, less the headings.
    pub const MAX_ROWS: usize = 1_048_575;

    /// A workbook with filters on its headings.
    pub fn to_xlsx(&self) -> Result<Vec<u8>, Error> {
        self.check_size()?;
        self.workbook().and_then(|mut workbook| workbook.save_to_buffer()).map_err(refused)
    }

    /// UTF-8 behind the byte order mark that Excel needs. Where decimals take a comma, `separator` must be `;`.
    pub fn to_csv(&self, separator: u8) -> Result<Vec<u8>, Error> {
        self.check_size()?;
        let mut writer = csv::WriterBuilder::new()
            .delimiter(separator)
            .terminator(csv::Terminator::CRLF)
            .quote_style(csv::QuoteStyle::NonNumeric)
            .from_writer(Vec::from("\u{feff}"));
        writer.write_record(&self.headings).map_err(refused)?;
        for row in &self.rows {
            let fields = row.iter().map(|cell| match cell {
                Cell::Text(text) => inert(text).into_owned(),
                Cell::Number(number) => number.to_string(),
                Cell::Time(time) => time.strftime("%Y-%m-%d %H:%M:%S").to_string(),
            });
            writer.write_record(fields).map_err(refused)?;
        }
        writer.into_inner().map_err(refused)
    }

    fn check_size(&self) -> Result<(), Error> {
        if self.rows.len() > Self::MAX_ROWS { Err(Error::TooManyRows) } else { Ok(()) }
    }

    fn workbook(&self) -> Result<Workbook, XlsxError> {
        let mut workbook = Workbook::new();
        let sheet = workbook.add_worksheet().set_name(&self.title)?;
        // As text, a cell stays text even when someone edits it.
        let (as_text, as_time) =
            (Format::new().set_num_format("@"), Format::new().set_num_format("yyyy-mm-dd hh:mm:ss"));
        if self.rows.is_empty() {
            // It is there to be filled in, and what is typed must keep its zeros.
            sheet.set_column_range_format(0, self.headings.len().saturating_sub(1) as u16, &as_text)?;
        }
        sheet.write_row_with_format(0, 0, &self.headings, &Format::new().set_bold())?;
        for (row, cells) in (1..).zip(&self.rows) {
            for (column, cell) in (0..).zip(cells) {
                match cell {
                    Cell::Text(text) => {
                        sheet.write_string_with_format(row, column, shortened(text), &as_text)
                    }
                    Cell::Number(number) => sheet.write_number(row, column, *number as f64),
                    Cell::Time(time) => sheet.write_datetime_with_format(row, column, time, &as_time),
                }?;
            }
        }
        sheet.autofilter(0, 0, self.rows.len() as u32, self.headings.len().saturating_sub(1) as u16)?;
        sheet.set_freeze_panes(1, 0)?.set_autofit_max_width(MAX_COLUMN_PIXELS).autofit();
        Ok(workbook)
    }
}

fn shortened(text: &str) -> Cow<'_, str> {
    let cut = text.char_indices().nth(MAX_CELL_CHARS - 1);
    cut.map_or(text.into(), |(end, _)| format!("{}…", &text[..end]).into())
}

/// CSV has no types. An apostrophe keeps Excel from running a text, or from changing it into another value.
fn inert(text: &str) -> Cow<'_, str> {
    let trimmed = text.trim();
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let is_formula =
        trimmed.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']) || text.starts_with(['\t', '\r']);
    let loses_digits = is_digits(trimmed)
        && (trimmed.len() >= SHORTENED_DIGITS || (trimmed.len() > 1 && trimmed.starts_with('0')));
    let is_exponent =
        trimmed.split_once(['e', 'E']).is_some_and(|(base, power)| is_digits(base) && is_digits(power));
    let is_date = trimmed.contains(['/', '-', ':'])
        && trimmed.split(['/', '-', ':']).all(|part| is_digits(part) && part.len() <= 4);
    if is_formula || loses_digits || is_exponent || is_date { format!("'{text}").into() } else { text.into() }
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};

    use super::*;

    #[test]
    fn only_what_excel_would_change_is_guarded() {
        for text in ["=1+1", " @SUM(A1)", "-2", "0012345", "201234567890", "12E5", "3-4", "1/2026"] {
            assert_eq!(inert(text), format!("'{text}"));
        }
        for text in ["Pérez", "12345678-5", "20123456789", "0", "a=b", ""] {
            assert_eq!(inert(text), text);
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

        #[test]
        fn any_text_comes_back_in_its_own_cell_and_starts_no_formula(text in "[-=+@;,\"\r\n\t añ0-9]{0,12}") {
            let cells = vec![Cell::Text(text.clone()), Cell::Number(7)];
            let table = Table { title: "t".into(), headings: vec!["a".into(), "b".into()], rows: vec![cells] };
            let bytes = table.to_csv(b';')?;
            let rows = csv::ReaderBuilder::new().delimiter(b';').from_reader(&bytes[..]).into_records().collect::<Result<Vec<_>, _>>()?;
            prop_assert_eq!((rows.len(), &rows[0][1]), (1, "7"));
            prop_assert_eq!(rows[0][0].trim_start_matches('\''), text);
            prop_assert!(!rows[0][0].trim().starts_with(['=', '+', '-', '@']));
        }
    }
}
