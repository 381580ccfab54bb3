use std::io::{self, Cursor, Read};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx, XlsxError};
use jiff::civil::Date;
use zip::ZipArchive;

use crate::{Cell, Error, MAX_UNPACKED_BYTES, Row, Rows};

/// Excel keeps 15 digits of a number, and zeros for the rest.
const FIRST_INEXACT: f64 = 1e15;

pub(crate) struct Workbook<'a>(Xlsx<Cursor<&'a [u8]>>);

impl<'a> Workbook<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, Error> {
        let is_zip = bytes.starts_with(b"PK");
        if is_zip {
            check_package(bytes)?;
        }
        Xlsx::new(Cursor::new(bytes)).map(Self).map_err(|fault| match fault {
            XlsxError::Password => Error::Password,
            _ if is_zip => Error::Damaged,
            _ => Error::OtherFormat,
        })
    }

    pub fn sheets(&self) -> Vec<String> {
        let shown = self
            .0
            .sheets_metadata()
            .iter()
            .filter(|sheet| sheet.visible == SheetVisible::Visible && sheet.typ == SheetType::WorkSheet);
        shown.map(|sheet| sheet.name.clone()).collect()
    }

    /// Cell by cell, since one stray cell far away would make a whole range take gigabytes.
    pub fn rows(&mut self, sheet: &str) -> Result<Vec<Row>, Error> {
        let (mut cells, mut rows) =
            (self.0.worksheet_cells_reader(sheet).map_err(|_| Error::Damaged)?, Rows::default());
        while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(|_| Error::Damaged)? {
            let format = cells.styles().get(style).and_then(|style| style.number_format.as_ref());
            let (row, column) = cell.get_position();
            let value = read(cell.get_value(), format.map_or("", |format| &format.format_code));
            rows.put(row.saturating_add(1), column as usize, value)?;
        }
        Ok(rows.rows)
    }
}

/// Unpacks it for nothing first, since the sizes that a ZIP declares need not be true.
fn check_package(bytes: &[u8]) -> Result<(), Error> {
    let (mut package, mut room) =
        (ZipArchive::new(Cursor::new(bytes)).map_err(|_| Error::Damaged)?, MAX_UNPACKED_BYTES);
    if package.index_for_name("xl/workbook.xml").is_none() {
        return Err(Error::OtherFormat);
    }
    for index in 0..package.len() {
        let part = package.by_index(index).map_err(|_| Error::Damaged)?;
        if part.size() > room {
            return Err(Error::TooLarge);
        }
        let size = io::copy(&mut part.take(room + 1), &mut io::sink()).map_err(|_| Error::Damaged)?;
        room = room.checked_sub(size).ok_or(Error::TooLarge)?;
    }
    Ok(())
}

fn read(value: &DataRef<'_>, format: &str) -> Cell {
    match value {
        DataRef::Empty => Cell::Text(String::new()),
        DataRef::SharedString(text) => Cell::Text((*text).into()),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            Cell::Text(text.clone())
        }
        DataRef::Bool(truth) => Cell::Text(truth.to_string()),
        DataRef::Error(fault) => Cell::Text(fault.to_string()),
        DataRef::Int(whole) => number(*whole as f64, format),
        DataRef::Float(value) => number(*value, format),
        DataRef::DateTime(time) => {
            let is_a_day = time.is_datetime() && (1.0..3e6).contains(&time.as_f64());
            let day = is_a_day.then(|| time.to_ymd_hms_milli()).and_then(|(year, month, day, ..)| {
                Date::new(year.try_into().ok()?, month.try_into().ok()?, day.try_into().ok()?).ok()
            });
            day.map_or_else(|| number(time.as_f64(), ""), Cell::Date)
        }
    }
}

fn number(value: f64, format: &str) -> Cell {
    if value.fract() != 0.0 {
        return Cell::Decimal(value.to_string());
    }
    // `2,01E+10` in a CSV becomes a round number in this format when Excel opens it.
    let was_shortened = format.contains("E+") && value % 1000.0 == 0.0;
    if value.abs() >= FIRST_INEXACT || was_shortened {
        return Cell::Text(format!("{value:E}").replace('E', "E+"));
    }
    // A format such as `00000000` or `00-00000000-0` is how a number keeps its zeros in front.
    let whole_part = format.split([';', '.']).next().unwrap_or_default();
    let is_padding = whole_part.chars().all(|symbol| "0-\\\" ".contains(symbol));
    let width = if is_padding { whole_part.matches('0').count() } else { 0 };
    Cell::Text(format!("{value:0width$}"))
}
