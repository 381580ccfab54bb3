//! Text with a separator between its cells. Its lines end in `\n`.

use std::collections::BTreeMap;

use csv::{Reader, ReaderBuilder, StringRecord};

use crate::{Cell, Error, Row, Rows};

/// In the order of how rarely they stand inside a cell.
const SEPARATORS: [u8; 4] = [b'\t', b';', b',', b'|'];
const SAMPLE_ROWS: usize = 60;

pub(crate) fn rows(text: &str) -> Result<Vec<Row>, Error> {
    let (first, rest) = text.split_once('\n').unwrap_or((text, ""));
    let (separator, text, mut line) = match declared(first) {
        Some(separator) => (separator, rest, 2),
        None => (likeliest(text), text, 1),
    };
    let (mut reader, mut record, mut rows, mut start) =
        (reader(text, separator), StringRecord::new(), Rows::default(), 0);
    let breaks = |text: &str| text.matches('\n').count() as u32;
    while reader.read_record(&mut record).map_err(|_| Error::Damaged)? {
        let end = reader.position().byte() as usize;
        let raw = text.get(start..end).ok_or(Error::Damaged)?;
        // The reader passes over empty lines without counting them.
        let own = raw.trim_start_matches('\n');
        line += breaks(raw) - breaks(own);
        if breaks(own.trim_end()) > 0 && has_stray_quote(own, separator) {
            return Err(Error::UnclosedQuotes(line));
        }
        for (column, text) in record.iter().enumerate() {
            rows.put(line, column, Cell::Text(unguarded(text).into()))?;
        }
        (start, line) = (end, line + breaks(own));
    }
    Ok(rows.rows)
}

fn reader(text: &str, separator: u8) -> Reader<&[u8]> {
    ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(text.as_bytes())
}

/// Excel's `sep=;` line.
fn declared(line: &str) -> Option<u8> {
    let line = line.trim_start_matches([' ', '"']).to_ascii_lowercase();
    line.strip_prefix("sep=")?.bytes().next().filter(u8::is_ascii)
}

/// The one that cuts the most rows into the same number of cells.
fn likeliest(text: &str) -> u8 {
    let agreeing = |separator: &u8| {
        let mut by_width = BTreeMap::new();
        for record in
            reader(text, *separator).records().take(SAMPLE_ROWS).flatten().filter(|record| record.len() > 1)
        {
            *by_width.entry(record.len()).or_insert(0) += 1;
        }
        by_width.into_values().max().unwrap_or(0)
    };
    SEPARATORS.into_iter().rev().max_by_key(agreeing).unwrap_or(b',')
}

/// Whether a cell's opening quote is closed by nothing, or by one that opens a cell of a later row.
fn has_stray_quote(record: &str, separator: u8) -> bool {
    let (mut bytes, mut is_quoted, mut starts_cell) = (record.bytes().peekable(), false, true);
    while let Some(byte) = bytes.next() {
        if byte == b'"' && is_quoted && bytes.next_if_eq(&b'"').is_none() {
            if bytes.peek().is_some_and(|next| ![separator, b'\n', b' '].contains(next)) {
                return true;
            }
            is_quoted = false;
        } else if byte == b'"' && starts_cell {
            is_quoted = true;
        }
        starts_cell = !is_quoted && byte == separator;
    }
    is_quoted
}

/// Without what keeps Excel from changing a text (`="007"`, `'007`), or quotes that a space kept from being read as such.
fn unguarded(cell: &str) -> &str {
    let trimmed = cell.trim();
    let opened = trimmed.strip_prefix("=\"").or(trimmed.strip_prefix('"').filter(|_| cell.starts_with(' ')));
    let quoted = opened.and_then(|rest| rest.strip_suffix('"'));
    let marked = trimmed
        .strip_prefix('\'')
        .filter(|rest| rest.starts_with(|next: char| next.is_ascii_digit() || "=+-@".contains(next)));
    quoted.or(marked).unwrap_or(cell)
}

#[cfg(test)]
mod tests {
    use proptest::{collection::vec, prelude::*, sample::select, test_runner::RngSeed};

    use crate::{Book, Cell, Error};

    #[test]
    fn an_open_quote_does_not_swallow_the_rows_after_it() {
        for text in ["a,b\n\n1,\"x\n2,y\n3,z\n", "a,b\n\n1,\"x\n2,\"y\"\n"] {
            assert_eq!(super::rows(text), Err(Error::UnclosedQuotes(3)));
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

        #[test]
        fn a_table_reads_the_same_however_it_was_saved(
            table in vec((0..3usize, vec("[a-zñÁ0][a-zñ0 ,;\t\n\"]{0,6}", 3)), 1..8),
            separator in select(vec![";", ",", "\t"]),
            ending in select(vec!["\n", "\r\n", "\r"]),
            encoding in 0..5,
            is_declared: bool,
        ) {
            let mut text = if is_declared { format!("sep={separator}\n") } else { String::new() };
            let (heading, mut expected) = ((0, ["uno", "dos", "tres"].map(String::from).into()), Vec::new());
            for (gap, cells) in [heading].iter().chain(&table) {
                text += &"\n".repeat(*gap);
                expected.push((text.matches('\n').count() as u32 + 1, cells.iter().cloned().map(Cell::Text).collect::<Vec<_>>()));
                text += &cells.iter().map(|cell| format!("\"{}\"", cell.replace('"', "\"\""))).collect::<Vec<_>>().join(separator);
                text += "\n";
            }
            let text = text.replace('\n', ending);
            let bytes = match encoding {
                0 => text.into_bytes(),
                1 => format!("\u{feff}{text}").into_bytes(),
                2 => format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
                3 => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                _ => encoding_rs::WINDOWS_1252.encode(&text).0.into(),
            };
            let read: Vec<_> = Book::open(&bytes)?.rows("")?.into_iter().map(|row| (row.line, row.cells)).collect();
            prop_assert_eq!(read, expected);
        }

        #[test]
        fn no_bytes_make_it_panic(bytes in vec(select(&b"PK\x03\x04\xff\xfe\xef\xbb\xbf\0\n\r\",;sep=a\xc3"[..]), 0..40)) {
            if let Ok(rows) = Book::open(&bytes).and_then(|mut book| book.rows("")) {
                prop_assert!(rows.is_sorted_by(|one, next| one.line < next.line));
            }
        }
    }
}
