//! Reads one row of a table into the fields that its columns hold.

use std::{path::Path, sync::LazyLock};

use cotejo_sheet::{Cell, Row, Traits};
use regex::Regex;

use super::{
    Column, Field,
    cells::{self, Setting},
    dates::Dates,
    fields::Shape,
    row::{Given, Planned, value_in},
    sending::Checker,
};
use crate::{Error, Text, identifiers, typed};

/// What reports put under their rows, as [`typed::searchable`] spells it.
static FOOTER: LazyLock<Option<Regex>> = LazyLock::new(|| {
    let total = r"(sub)?total(es)?( +(general|de|registros|filas|clientes|rows|records|[0-9]+))*$|suma$";
    let count = r"[0-9]+ (filas|registros|rows|records)|(pagina|page) [0-9]";
    Regex::new(&format!("^({total}|{count}|(generado|exportado|impreso|generated|exported|printed) )")).ok()
});

/// These count only before a colon, since some are also surnames.
const FOOTER_LABELS: [&str; 11] = [
    "elaborado por",
    "preparado por",
    "revisado por",
    "fuente",
    "observaciones",
    "nota",
    "notas",
    "prepared by",
    "source",
    "note",
    "notes",
];

pub(super) struct Reader<'a> {
    /// Each field that has a column, with that column.
    placed: Vec<(&'a Field, usize, Setting<'a>)>,
    fields: &'a [Field],
    headings: Vec<String>,
    /// How many cells a row may have, where more would mean that they have shifted.
    width: Option<usize>,
}

impl<'a> Reader<'a> {
    pub fn new(
        fields: &'a [Field],
        columns: &[Column],
        (header, body): (Option<&Row>, &[Row]),
        traits: Traits,
        folder: Option<&'a Path>,
    ) -> Self {
        let place = |field: &'a Field| {
            let index = columns.iter().position(|column| column.fields.contains(&field.key))?;
            let cells = body.iter().filter_map(|row| row.cells.get(index));
            let dates = (field.shape == Shape::Date).then(|| Dates::of(&columns[index].heading, cells));
            Some((
                field,
                index,
                Setting {
                    shape: field.shape,
                    dates,
                    folder,
                    has_other_code_page: traits.has_other_code_page,
                },
            ))
        };
        let placed: Vec<_> = fields.iter().filter_map(place).collect();
        let last_used = placed.iter().map(|(_, index, _)| index + 1).max().unwrap_or(0);
        let width = header.filter(|_| !traits.is_workbook).map(|header| header.cells.len().max(last_used));
        Self {
            width,
            placed,
            fields,
            headings: header.iter().flat_map(|header| &header.cells).map(spelled).collect(),
        }
    }

    /// As tables do that were joined end to end.
    pub fn repeats_headings(&self, row: &Row) -> bool {
        row.cells.iter().map(spelled).eq(self.headings.iter().map(String::as_str))
    }

    pub fn plan(&self, row: &Row, checker: &Checker) -> Planned {
        let (mut given, mut problems) = self.read(row);
        let is_sound = |key: &String| problems.iter().all(|problem| problem.field.as_ref() != Some(key));
        let (mut sent, mut refusals) =
            checker.check(&given.clone().into_iter().filter(|(key, _)| is_sound(key)).collect());
        refusals.retain(|refusal| refusal.field.as_ref().is_none_or(is_sound));
        problems.append(&mut refusals);
        // Or one person in two spellings would be two references, and be sent and paid for twice.
        if let Some(number) = self.id_number_used_as_reference().and_then(|key| value_in(&sent, key))
            && problems.is_empty()
        {
            given.insert("reference".into(), number.into());
            sent["reference"] = number.into();
        }

        let problems = self.misshapen(row).map_or_else(
            || problems.into_iter().map(|problem| self.named(problem)).collect(),
            |problem| vec![problem],
        );
        let numbers = self
            .fields
            .iter()
            .filter(|field| field.shape == Shape::IdNumber)
            .filter_map(|field| given.get(&field.key));
        let subjects = numbers.filter_map(|number| identifiers::person_key(number)).collect();
        Planned::new(row.line, given, sent, subjects, problems)
    }

    /// The key of the field, if its column is the reference's too.
    fn id_number_used_as_reference(&self) -> Option<&str> {
        let (_, column, _) = self.placed.iter().find(|(field, ..)| field.shape == Shape::Reference)?;
        let mut sharing = self.placed.iter().filter(|(_, index, _)| index == column).map(|(field, ..)| field);
        sharing.find(|field| field.shape == Shape::IdNumber).map(|field| field.key.as_str())
    }

    fn read(&self, row: &Row) -> (Given, Vec<Error>) {
        let (mut given, mut problems) = (Given::new(), Vec::new());
        for (field, index, setting) in &self.placed {
            let Some(cell) = row.cells.get(*index).filter(|cell| !cells::says_nothing(cell)) else {
                continue;
            };
            let key = field.part_of.as_ref().unwrap_or(&field.key);
            let text = cells::read(cell, setting).unwrap_or_else(|problem| {
                problems.push(problem.at(key));
                cell.shown()
            });
            match given.get_mut(key) {
                Some(_) if self.already_ends_in(row, key, &text) => {}
                Some(start) => *start = format!("{start} {text}"),
                None => drop(given.insert(key.clone(), text)),
            }
        }
        (given, problems)
    }

    /// Whether the cell of the field `key` has `part` at its end, as a whole RUT beside a column of check digits does.
    fn already_ends_in(&self, row: &Row, key: &str, part: &str) -> bool {
        let whole = self
            .placed
            .iter()
            .find(|(field, ..)| field.key == key)
            .and_then(|(_, index, _)| row.cells.get(*index));
        let whole = whole.map(|cell| typed::one_line(&cell.shown()).to_lowercase()).unwrap_or_default();
        whole.strip_suffix(&part.to_lowercase()).is_some_and(|start| start.ends_with([' ', '-', '–', '—']))
    }

    /// The problem, with the name of its column in front unless it says that itself.
    fn named(&self, problem: Error) -> Error {
        match self.fields.iter().find(|field| Some(&field.key) == problem.field.as_ref()) {
            Some(Field { label: Text { es, en }, .. }) if !problem.message.es.contains(es.as_str()) => {
                problem.within(text!("{es}:", "{en}:"))
            }
            _ => problem,
        }
    }

    fn misshapen(&self, row: &Row) -> Option<Error> {
        if self.width.is_some_and(|width| row.cells.len() > width) {
            return Some(error!(
                Input,
                "extra_cells",
                "Tiene más celdas que encabezados, así que sus datos pueden estar corridos. Quite lo que sobra, ponga entre comillas el texto con comas, o dé un encabezado a esa columna.",
                "It has more cells than there are headings, so its data may have shifted. Remove what is left over, put quotes around text with commas, or give that column a heading."
            ));
        }
        is_footer(row.cells.iter().find(|cell| !cell.is_blank())?).then(|| {
            error!(
                Input,
                "footer_row",
                "Parece un total o un pie de informe. Quítela, o cambie su texto.",
                "It looks like a total or a report's footer. Remove it, or change its text."
            )
        })
    }
}

fn is_footer(first: &Cell) -> bool {
    let is_label = |(label, _)| FOOTER_LABELS.contains(&typed::searchable(label).trim());
    first.shown().split_once(':').is_some_and(is_label)
        || FOOTER.as_ref().is_some_and(|footer| footer.is_match(spelled(first).trim()))
}

fn spelled(cell: &Cell) -> String {
    typed::searchable(&cell.shown())
}
