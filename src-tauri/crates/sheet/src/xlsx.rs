use std::io::{self, BufRead, BufReader, Cursor, Read};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx, XlsxError};
use jiff::civil::Date;
use zip::ZipArchive;

use crate::{Cell, Error, MAX_UNPACKED_BYTES, Row, Rows, Traits};

/// Excel keeps 15 digits of a number, and zeros for the rest.
const FIRST_INEXACT: f64 = 1e15;
const MAX_TAG_BYTES: u64 = 64 * 1024;

pub(crate) struct Workbook<'a>(Xlsx<Cursor<&'a [u8]>>);

impl<'a> Workbook<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<(Self, Traits), Error> {
        let traits = bytes.starts_with(b"PK").then(|| survey(bytes)).transpose()?;
        match (Xlsx::new(Cursor::new(bytes)), traits) {
            (Ok(workbook), Some(traits)) => Ok((Self(workbook), traits)),
            (Err(XlsxError::Password), _) => Err(Error::Password),
            (_, Some(_)) => Err(Error::Damaged),
            (_, None) => Err(Error::OtherFormat),
        }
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

/// Unpacks it once beforehand: the sizes that a ZIP declares need not be true, and the reader tells none of its traits.
fn survey(bytes: &[u8]) -> Result<Traits, Error> {
    let mut package = ZipArchive::new(Cursor::new(bytes)).map_err(|_| Error::Damaged)?;
    if package.index_for_name("xl/workbook.xml").is_none() {
        return Err(Error::OtherFormat);
    }
    let (mut traits, mut room) = (Traits { is_workbook: true, ..Traits::default() }, MAX_UNPACKED_BYTES);
    for index in 0..package.len() {
        let part = package.by_index(index).map_err(|_| Error::Damaged)?;
        if part.size() > room {
            return Err(Error::TooLarge);
        }
        let mut part = BufReader::new(part).take(room + 1);
        note_traits(&mut part, &mut traits).map_err(|_| Error::Damaged)?;
        room = part.limit().checked_sub(1).ok_or(Error::TooLarge)?;
    }
    Ok(traits)
}

fn note_traits(xml: &mut impl BufRead, traits: &mut Traits) -> io::Result<()> {
    let (mut piece, mut gives_text, mut follows_formula) = (Vec::new(), false, false);
    // Each piece is a tag and the text after it.
    while xml.by_ref().take(MAX_TAG_BYTES).read_until(b'<', &mut piece)? > 0 {
        let has = |words: &[u8]| piece.windows(words.len()).any(|window| window == words);
        if piece.starts_with(b"row ") {
            traits.has_hidden_rows |= has(br#" hidden="1""#) || has(br#" hidden="true""#);
        } else if piece.starts_with(b"c ") {
            gives_text = has(br#"t="str""#);
        }
        let is_blank = [&b"v><"[..], b"v/>", b"v />", b"/c>"].iter().any(|start| piece.starts_with(start));
        traits.has_blank_formulas |= follows_formula && is_blank && !gives_text;
        follows_formula = piece.starts_with(b"/f>");
        piece.clear();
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
    Cell::Text(formatted(value, format).unwrap_or_else(|| value.to_string()))
}

/// As a format such as `00000000` or `"CL-"0000` shows it, which is how a number keeps its zeros in front.
fn formatted(value: f64, format: &str) -> Option<String> {
    let (mut symbols, mut mask) = (format.split(';').next()?.chars(), Vec::new());
    while let Some(symbol) = symbols.next() {
        match symbol {
            '0' | '#' => mask.push(Err(symbol)),
            '"' => mask.extend(symbols.by_ref().take_while(|next| *next != '"').map(Ok)),
            '[' => symbols.by_ref().take_while(|next| *next != ']').for_each(drop),
            '\\' => mask.extend(symbols.next().map(Ok)),
            '-' | ' ' | '/' => mask.push(Ok(symbol)),
            _ => return None,
        }
    }
    let width = mask.iter().filter(|place| **place == Err('0')).count();
    let first = mask.iter().position(Result::is_err).filter(|_| value >= 0.0)?;
    // Digits fill their places from the right, and the first place takes all that are left.
    let (mut digits, mut shown) = (format!("{value:0width$}"), String::new());
    for (index, place) in mask.iter().enumerate().rev() {
        match place {
            Ok(literal) => shown.insert(0, *literal),
            Err(_) if index == first => shown.insert_str(0, &digits),
            Err(_) => digits.pop().into_iter().for_each(|digit| shown.insert(0, digit)),
        }
    }
    Some(shown)
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_whole_number_reads_as_its_format_shows_it() {
        let shown = [
            ("General", "41"),
            ("0", "41"),
            ("#,##0.00", "41"),
            ("#0000", "0041"),
            ("[$-340A]00000", "00041"),
            (r#""CL-"0000"#, "CL-0041"),
            (r"000\-0", "004-1"),
        ];
        for (format, text) in shown {
            assert_eq!(super::number(41.0, format).shown(), text, "{format}");
        }
    }
}
