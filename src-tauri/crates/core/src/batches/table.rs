//! The rows of a batch, from a table.

use std::{collections::HashMap, path::Path};

use cotejo_sheet::{self as sheet, Book, Cell};

use super::{
    Column, Draft, Field, Kind, Layout, MAX_ROWS, cells, columns,
    dates::Dates,
    fields::{self, Shape},
    plan::Contents,
    refusals::too_many_rows,
    row::{Given, Planned},
    sending::Checker,
};
use crate::{Error, Progress, Result, Text, documents::walk, typed};

const MAX_BYTES: u64 = 32 * 1024 * 1024;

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
    let mut fields = fields::of(draft.kind, checker.template.as_ref());
    let (sheets, sheet, rows) = choose_sheet(&mut Book::open(&bytes)?, draft, &fields)?;
    let header_line = draft.header_line.or_else(|| columns::find_header(&rows, &fields)).unwrap_or(0);
    let (header, body) = (
        rows.iter().find(|row| row.line == header_line),
        &rows[rows.partition_point(|row| row.line <= header_line)..],
    );
    if body.len() > MAX_ROWS {
        return Err(too_many_rows());
    }

    let mut columns = columns::describe(header, body);
    if draft.kind == Kind::Bmonkey && checker.template.is_none() {
        add_questions(&mut fields, &columns);
    }
    let mut problems = columns::assign(&mut columns, &fields, &draft.columns)?;
    let is_placed = |field: &&Field| {
        let key = Some(&field.key);
        columns.iter().any(|column| column.field.as_ref() == key)
            || problems.iter().any(|doubt| doubt.field.as_ref() == key)
    };
    let missing: Vec<_> =
        fields.iter().filter(|field| field.is_required && !is_placed(field)).map(columns::missing).collect();
    problems.extend(missing);

    let folder =
        draft.paths.first().and_then(|path| dunce::canonicalize(path).ok()?.parent().map(Path::to_owned));
    let reader = Reader::new(&fields, &columns, header, body, folder.as_deref());
    progress.begin(body.len(), 0);
    let mut planned = Vec::new();
    // Files that were joined end to end repeat their headings.
    for row in body.iter().filter(|row| header.is_none_or(|header| header.cells != row.cells)) {
        if progress.is_cancelled() {
            return Err(Error::cancelled());
        }
        planned.push(reader.plan(row, checker));
        progress.add_file();
    }
    refuse_shared_references(draft.kind, &mut planned);
    Ok(Contents {
        name,
        rows: planned,
        problems,
        fields,
        layout: Some(Layout { sheets, sheet, header_line, columns }),
    })
}

/// All the sheets, the one to read, and its rows.
fn choose_sheet(
    book: &mut Book<'_>,
    draft: &Draft,
    fields: &[Field],
) -> Result<(Vec<String>, String, Vec<sheet::Row>)> {
    let (sheets, mut fallback) = (book.sheets(), None);
    let is_wanted = |name: &&String| {
        draft.sheet.as_ref().is_none_or(|wanted| wanted.to_lowercase() == name.to_lowercase())
    };
    for name in sheets.iter().filter(is_wanted) {
        let rows = book.rows(name)?;
        if columns::find_header(&rows, fields).is_some() {
            return Ok((sheets.clone(), name.clone(), rows));
        }
        fallback =
            fallback.filter(|(_, rows): &(String, Vec<_>)| !rows.is_empty()).or(Some((name.clone(), rows)));
    }
    let (wanted, known) = (draft.sheet.clone().unwrap_or_default(), sheets.join(", "));
    let (name, rows) = fallback.ok_or_else(|| {
        error!(
            Input,
            "unknown_sheet",
            "No existe la hoja «{wanted}». Las hojas son: {known}.",
            "There is no sheet “{wanted}”. The sheets are: {known}."
        )
    })?;
    Ok((sheets, name, rows))
}

/// With no copy of the template, each heading that names no other field is taken for a question.
fn add_questions(fields: &mut Vec<Field>, columns: &[Column]) {
    let mut unclaimed = columns.to_vec();
    let _ = columns::assign(&mut unclaimed, fields, &Default::default());
    for column in unclaimed.iter().filter(|column| column.field.is_none()) {
        let question = Field::of_heading(&column.heading);
        if question.key != fields::ANSWERS && fields.iter().all(|field| field.key != question.key) {
            // Before the two photographs.
            fields.insert(fields.len() - 2, question);
        }
    }
}

struct Reader<'a> {
    /// Each field that has a column, with that column and what its dates show.
    placed: Vec<(&'a Field, usize, Option<Dates>)>,
    fields: &'a [Field],
    /// How many cells a row may have. Absent where rows are as wide as they are for a reason.
    width: Option<usize>,
    folder: Option<&'a Path>,
}

impl<'a> Reader<'a> {
    fn new(
        fields: &'a [Field],
        columns: &[Column],
        header: Option<&sheet::Row>,
        body: &[sheet::Row],
        folder: Option<&'a Path>,
    ) -> Self {
        let place = |field: &'a Field| {
            let index = columns.iter().position(|column| column.field.as_ref() == Some(&field.key))?;
            let dates = (field.shape == Shape::Date)
                .then(|| Dates::of(body.iter().filter_map(|row| row.cells.get(index))));
            Some((field, index, dates))
        };
        let placed: Vec<_> = fields.iter().filter_map(place).collect();
        let last_used = placed.iter().map(|(_, index, _)| index + 1).max().unwrap_or(0);
        Self { width: header.map(|header| header.cells.len().max(last_used)), placed, fields, folder }
    }

    fn plan(&self, row: &sheet::Row, checker: &Checker) -> Planned {
        let (mut given, mut problems) = (Given::new(), Vec::new());
        for (field, index, dates) in &self.placed {
            let Some(cell) = row.cells.get(*index).filter(|cell| !cell.is_blank()) else { continue };
            let key = field.part_of.as_ref().unwrap_or(&field.key);
            let text =
                cells::read(cell, field.shape, dates.as_ref(), self.folder).unwrap_or_else(|problem| {
                    problems.push(problem.at(key));
                    cell.shown()
                });
            given.entry(key.clone()).and_modify(|start| *start = format!("{start} {text}")).or_insert(text);
        }
        let is_sound = |key: &String| problems.iter().all(|problem| problem.field.as_ref() != Some(key));
        let sound = given.clone().into_iter().filter(|(key, _)| is_sound(key)).collect();
        let (sent, mut refusals) = checker.check(&sound);
        refusals.retain(|refusal| refusal.field.as_ref().is_none_or(is_sound));
        problems.append(&mut refusals);

        let named = |problem: Error| match self
            .fields
            .iter()
            .find(|field| Some(&field.key) == problem.field.as_ref())
        {
            Some(Field { label: Text { es, en }, .. }) if !problem.message.es.contains(es.as_str()) => {
                problem.within(text!("{es}:", "{en}:"))
            }
            _ => problem,
        };
        let problems = self
            .misshapen(row)
            .map_or_else(|| problems.into_iter().map(named).collect(), |problem| vec![problem]);
        let numbers = self
            .fields
            .iter()
            .filter(|field| field.shape == Shape::IdNumber)
            .filter_map(|field| given.get(&field.key));
        let subjects = numbers.filter_map(|number| crate::identifiers::person_key(number)).collect();
        Planned::new(row.line, given, sent, subjects, problems)
    }

    fn misshapen(&self, row: &sheet::Row) -> Option<Error> {
        if self.width.is_some_and(|width| row.cells.len() > width) {
            return Some(error!(
                Input,
                "extra_cells",
                "Tiene más celdas que encabezados, así que sus datos pueden estar corridos. Quite lo que sobra, ponga entre comillas el texto con comas, o dé un encabezado a esa columna.",
                "It has more cells than there are headings, so its data may have shifted. Remove what is left over, put quotes around text with commas, or give that column a heading."
            ));
        }
        let first = row
            .cells
            .iter()
            .find(|cell| !cell.is_blank())
            .map(Cell::shown)
            .map(|text| typed::searchable(&text));
        first
            .filter(|text| {
                ["total", "totales", "subtotal"].contains(&text.split(' ').next().unwrap_or_default())
            })
            .map(|_| {
                error!(
                    Input,
                    "total_row",
                    "Parece una fila de totales. Quítela, o cambie su texto.",
                    "It looks like a row of totals. Remove it, or change its text."
                )
            })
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
