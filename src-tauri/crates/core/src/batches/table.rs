//! The rows of a batch, from a table: which sheet, which headings and which columns.

use std::{collections::HashMap, path::Path};

use cotejo_sheet::{Book, Row, Traits};

use super::{
    Column, Draft, Field, Kind, Layout, MAX_ROWS, columns, fields, lines::Reader, plan::Contents,
    refusals::too_many_rows, row::Planned, sending::Checker,
};
use crate::{Error, Progress, Result, Text, documents::walk};

const MAX_BYTES: u64 = 32 * 1024 * 1024;
/// Looking for the best sheet reads each whole.
const SHEETS_SEARCHED: usize = 12;

struct Sheet {
    name: String,
    rows: Vec<Row>,
    /// How many fields its headings name, and their line.
    header: Option<(usize, u32)>,
    /// The other sheets that name as many.
    rivals: Vec<String>,
}

pub(super) fn read(draft: &Draft, checker: &Checker, progress: &Progress) -> Result<Contents> {
    let (name, bytes) = match &draft.paths[..] {
        [path] => walk::read_whole(path, MAX_BYTES)?,
        [] if draft.pasted.len() as u64 <= MAX_BYTES => (String::new(), draft.pasted.clone().into_bytes()),
        [] => return Err(too_many_rows()),
        _ => {
            return Err(error!(
                Input,
                "one_table", "Elija una sola tabla para cada lote.", "Choose one table for each batch."
            ));
        }
    };
    let (mut book, mut fields) = (Book::open(&bytes)?, fields::of(draft.kind, checker.template.as_ref()));
    let sheet = choose_sheet(&mut book, draft.sheet.as_deref(), &fields)?;
    let header_line = draft.header_line.or(sheet.header.map(|(_, line)| line)).unwrap_or(0);
    let (above, body) = sheet.rows.split_at(sheet.rows.partition_point(|row| row.line <= header_line));
    let header = above.last().filter(|row| row.line == header_line);
    if body.len() > MAX_ROWS {
        return Err(too_many_rows());
    }

    let mut columns = columns::describe(header, body);
    if draft.kind == Kind::Bmonkey && checker.template.is_none() {
        add_questions(&mut fields, &columns);
    }
    let mut problems = columns::assign(&mut columns, &fields, &draft.columns)?;
    let is_placed = |Field { key, .. }: &Field| {
        columns.iter().any(|column| column.fields.contains(key))
            || problems.iter().any(|doubt| doubt.field.as_ref() == Some(key))
    };
    let missing: Vec<_> =
        fields.iter().filter(|field| field.is_required && !is_placed(field)).map(columns::missing).collect();
    problems.extend(missing);

    let folder =
        draft.paths.first().and_then(|path| dunce::canonicalize(path).ok()?.parent().map(Path::to_owned));
    let reader = Reader::new(&fields, &columns, (header, body), book.traits, folder.as_deref());
    progress.begin(body.len(), 0);
    let mut rows = Vec::new();
    for row in body.iter().filter(|row| !reader.repeats_headings(row)) {
        if progress.is_cancelled() {
            return Err(Error::cancelled());
        }
        rows.push(reader.plan(row, checker));
        progress.add_file();
    }
    refuse_shared_references(draft.kind, &mut rows);
    let warnings = warnings(&sheet, book.traits);
    let layout = Some(Layout { sheets: book.sheets(), sheet: sheet.name, header_line, columns });
    Ok(Contents { name, rows, problems, warnings, fields, layout })
}

/// The one that is `wanted`, or else the first that names the most fields.
fn choose_sheet(book: &mut Book<'_>, wanted: Option<&str>, fields: &[Field]) -> Result<Sheet> {
    let (sheets, mut best) = (book.sheets(), None::<Sheet>);
    let is_wanted = |name: &&String| wanted.is_none_or(|wanted| wanted.to_lowercase() == name.to_lowercase());
    let merit = |sheet: &Sheet| (sheet.header.map(|(count, _)| count), !sheet.rows.is_empty());
    for name in sheets.iter().filter(is_wanted).take(SHEETS_SEARCHED) {
        let rows = match book.rows(name) {
            Ok(rows) => rows,
            // Once a sheet has known headings, a later one that is past a limit is likely something else.
            Err(_) if best.as_ref().is_some_and(|best| best.header.is_some()) => break,
            Err(cause) => return Err(cause.into()),
        };
        let sheet = Sheet {
            name: name.clone(),
            header: columns::find_header(&rows, fields),
            rows,
            rivals: Vec::new(),
        };
        match &mut best {
            Some(best) if merit(best) == merit(&sheet) && sheet.header.is_some() => {
                best.rivals.push(sheet.name)
            }
            Some(best) if merit(best) >= merit(&sheet) => {}
            _ => best = Some(sheet),
        }
    }
    let (wanted, known) = (wanted.unwrap_or_default(), sheets.join(", "));
    best.ok_or_else(|| {
        error!(
            Input,
            "unknown_sheet",
            "No existe la hoja «{wanted}». Las hojas son: {known}.",
            "There is no sheet “{wanted}”. The sheets are: {known}."
        )
    })
}

fn warnings(Sheet { name, rivals, .. }: &Sheet, traits: Traits) -> Vec<Text> {
    let others = rivals.join(", ");
    let all = [
        (
            !rivals.is_empty(),
            text!(
                "Solo se leyó la hoja «{name}». También sirven: {others}.",
                "Only the sheet “{name}” was read. These would also do: {others}."
            ),
        ),
        (
            traits.has_hidden_rows,
            text!(
                "El libro tiene filas ocultas o filtradas, y aquí cuentan como las demás. Para dejarlas fuera, copie las visibles a otra tabla.",
                "The workbook has hidden or filtered rows, which count here like the others. To leave them out, copy the visible ones to another table."
            ),
        ),
        (
            traits.has_blank_formulas,
            text!(
                "El libro tiene fórmulas sin calcular, que se leen como vacías. Ábralo en Excel y guárdelo.",
                "The workbook has formulas that were never calculated, which read as blank. Open it in Excel and save it."
            ),
        ),
    ];
    all.into_iter().filter_map(|(applies, warning)| applies.then_some(warning)).collect()
}

/// With no copy of the template, each heading that names no other field is taken for a question.
fn add_questions(fields: &mut Vec<Field>, columns: &[Column]) {
    let mut unclaimed = columns.to_vec();
    let _ = columns::assign(&mut unclaimed, fields, &Default::default());
    for column in unclaimed.iter().filter(|column| column.fields.is_empty()) {
        let question = Field::of_heading(&column.heading);
        if question.key != fields::ANSWERS && fields.iter().all(|field| field.key != question.key) {
            // Before the two photographs.
            fields.insert(fields.len() - 2, question);
        }
    }
}

/// Soyio and Bmonkey know a person by the reference, so two people under one would be mixed.
fn refuse_shared_references(kind: Kind, rows: &mut [Planned]) {
    let mut first_lines = HashMap::new();
    for row in rows.iter_mut().filter(|row| kind != Kind::Idg && row.problems.is_empty()) {
        let first = *first_lines.entry(row.sent["reference"].to_string()).or_insert(row.line);
        if first != row.line {
            let repeated = error!(
                Input,
                "repeated_row",
                "Repite la referencia de la fila {first}. Quite una de las dos, o deles referencias distintas.",
                "It repeats the reference of row {first}. Remove one of the two, or give them different references."
            );
            row.problems.push(repeated.at("reference"));
        }
    }
}
