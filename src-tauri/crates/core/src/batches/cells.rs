//! A cell as the text of its field, unless a spreadsheet has already damaged it.

use std::{
    path::{Component, Path, PathBuf},
    sync::LazyLock,
};

use cotejo_sheet::Cell;
use regex::RegexSet;

use super::{dates::Dates, fields::Shape};
use crate::{Error, Result, identifiers, typed};

const QUOTED_CHARS: usize = 60;

/// In the order of [`damage`].
static DAMAGE: LazyLock<Option<RegexSet>> = LazyLock::new(|| {
    RegexSet::new([
        r"(?i)^[0-9]([.,][0-9]+)?E\+[0-9]+$|^[0-9][.,][0-9]+E[0-9]+$",
        r"(?i)^(#{3,}|#N/[AD]|#[¡¿]?[A-Z]+(/0)?[!?])$",
        // UTF-8 that was read as Windows-1252, or a letter that some encoding lacked.
        r"\x{FFFD}|[ÃÂ][\x{80}-\x{BF}‘“‰šœ]|^[^:]*\p{L}\?\p{L}",
        r"^[0-9.,]{4,}(,[0-9]{1,2}|\.00?)$",
        r"(?i)^[0-9]{1,2}-(ene|jan|feb|mar|abr|apr|may|jun|jul|ago|aug|sept?|oct|nov|dic|dec)$",
    ])
    .ok()
});

/// What a column's cells are read in the light of.
pub(super) struct Setting<'a> {
    pub shape: Shape,
    /// For a column of dates.
    pub dates: Option<Dates>,
    /// The table's own, if it came from a file.
    pub folder: Option<&'a Path>,
    pub has_other_code_page: bool,
}

/// Whether it is blank, or what a database or a person writes for that.
pub(super) fn says_nothing(cell: &Cell) -> bool {
    cell.is_blank() || ["NULL", "null", "NaN", "N/A", "n/a", "-", "--", "—"].contains(&cell.shown().trim())
}

pub(super) fn read(cell: &Cell, setting: &Setting<'_>) -> Result<String> {
    let text = typed::one_line(&cell.shown());
    damage(cell, setting).map_or(Ok(()), Err)?;
    match (setting.shape, &setting.dates) {
        (_, Some(dates)) => dates.read(cell).map(|date| date.to_string()),
        (Shape::IdNumber, _) => Ok(identifiers::document_number(&text).unwrap_or(text)),
        (Shape::Picture, _) if !is_address(&text) => {
            beside(setting.folder, cell.shown().trim()).map(|path| path.display().to_string())
        }
        _ => Ok(text),
    }
}

pub(super) fn is_address(text: &str) -> bool {
    text.contains("://")
}

fn damage(cell: &Cell, &Setting { shape, has_other_code_page, .. }: &Setting<'_>) -> Option<Error> {
    let raw = cell.shown();
    let (found, text) = (
        DAMAGE.as_ref()?.matches(raw.trim()),
        typed::one_line(&raw).chars().take(QUOTED_CHARS).collect::<String>(),
    );
    let is_identifier = matches!(shape, Shape::IdNumber | Shape::Reference);
    // Elsewhere, a question mark at either end of a word may be meant.
    let has_lost_a_letter = shape == Shape::Name && raw.contains('?');
    Some(if found.matched(0) {
        error!(
            Input,
            "damaged_number",
            "Excel abrevió este número a «{text}» (notación científica) y se perdieron dígitos. Dé formato de texto a la columna, y cópielo de nuevo de su origen.",
            "Excel shortened this number to “{text}” (scientific notation), and digits were lost. Format the column as text, and copy it again from its source."
        )
    } else if found.matched(1) {
        error!(
            Input,
            "cell_error",
            "La celda muestra el error de Excel «{text}». Corrija la fórmula, o escriba el valor.",
            "The cell shows Excel's error “{text}”. Correct the formula, or type the value."
        )
    } else if found.matched(2) || has_lost_a_letter || (has_other_code_page && !raw.is_ascii()) {
        error!(
            Input,
            "damaged_text",
            "«{text}» tiene tildes dañadas por la codificación. Corríjalas, o guarde el original como XLSX o CSV UTF-8.",
            "“{text}” has accents that its encoding damaged. Correct them, or save the original as XLSX or as UTF-8 CSV."
        )
    } else if shape == Shape::IdNumber && (found.matched(3) || matches!(cell, Cell::Decimal(_))) {
        error!(
            Input,
            "damaged_number",
            "«{text}» se guardó como un número con decimales, así que sus dígitos no son seguros. Dé formato de texto a la columna, y cópielo de nuevo de su origen.",
            "“{text}” was saved as a number with decimals, so its digits are not certain. Format the column as text, and copy it again from its source."
        )
    } else if is_identifier && (found.matched(4) || matches!(cell, Cell::Date(_))) {
        error!(
            Input,
            "damaged_number",
            "Excel convirtió este valor en la fecha {text}. Dé formato de texto a la columna, y escríbalo de nuevo.",
            "Excel turned this value into the date {text}. Format the column as text, and type it again."
        )
    } else {
        return None;
    })
}

/// A table from someone else must not be able to send any picture on this computer to a provider.
fn beside(folder: Option<&Path>, written: &str) -> Result<PathBuf> {
    let path =
        folder.map(|folder| (folder, folder.join(written.replace('\\', std::path::MAIN_SEPARATOR_STR))));
    let stays_inside = |(folder, path): &(&Path, PathBuf)| {
        // On Windows, a mapped drive's letter is another name for the table's folder.
        let is_below =
            path.starts_with(folder) || dunce::canonicalize(path).is_ok_and(|real| real.starts_with(folder));
        is_below && path.components().all(|part| part != Component::ParentDir)
    };
    path.filter(stays_inside).map(|(_, path)| path).ok_or_else(|| {
        error!(
            Input,
            "picture_elsewhere",
            "«{written}» no está junto a la tabla. Guarde la tabla como archivo, y las fotos en su misma carpeta o dentro de ella.",
            "“{written}” is not beside the table. Save the table as a file, and the photos in its folder or below it."
        )
    })
}
