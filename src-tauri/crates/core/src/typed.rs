//! Tidies and checks what people type.

use jiff::civil::Date;
use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

use crate::Result;

const MAX_LINE_CHARS: usize = 250;
const MAX_PARAGRAPH_CHARS: usize = 4000;
const MAX_SEARCH_WORDS: usize = 12;
const EARLIEST_BIRTH_YEAR: i16 = 1900;

/// Composed accents, single spaces and no control characters.
pub(crate) fn one_line(text: &str) -> String {
    let is_gap = |symbol: char| symbol.is_whitespace() || symbol.is_control();
    let words = text.split(is_gap).map(|word| word.trim_matches(['\u{200b}', '\u{feff}']));
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ").nfc().collect()
}

pub(crate) fn without_accents(text: &str) -> String {
    text.nfd().filter(|symbol| !is_combining_mark(*symbol)).collect()
}

/// Lowercase letters, digits and spaces, so that `12.345.678-5` finds `123456785` and `perez` finds `Pérez`.
pub(crate) fn searchable(text: &str) -> String {
    let plain = without_accents(&one_line(text)).to_lowercase();
    plain.chars().filter(|symbol| symbol.is_alphanumeric() || *symbol == ' ').collect()
}

/// The words that a search must all find.
pub(crate) fn search_words(text: &str) -> Vec<String> {
    let words: Vec<_> =
        searchable(text).split_whitespace().take(MAX_SEARCH_WORDS).map(String::from).collect();
    // Signs alone find nothing, where no words at all would find everything.
    if words.is_empty() && !text.trim().is_empty() { vec![text.trim().into()] } else { words }
}

/// A short text for the form field `field`. It may be blank.
pub(crate) fn line(text: &str, field: &str) -> Result<String> {
    within(one_line(text), MAX_LINE_CHARS, field)
}

/// A text that keeps its line breaks. It may be blank.
pub(crate) fn paragraph(text: &str, field: &str) -> Result<String> {
    within(text.trim().lines().map(one_line).collect::<Vec<_>>().join("\n"), MAX_PARAGRAPH_CHARS, field)
}

/// The officer's label for a case, which the provider gets too.
pub(crate) fn reference(text: &str) -> Result<String> {
    Some(line(text, "reference")?).filter(|reference| !reference.is_empty()).ok_or_else(|| {
        error!(
            Input,
            "reference_missing",
            "Falta la referencia. Escriba su número de cliente o de expediente, por ejemplo.",
            "The reference is missing. Type your customer or file number, for example."
        )
        .at("reference")
    })
}

pub(crate) fn email(text: &str) -> Result<String> {
    let address = line(text, "email")?;
    let is_part = |part: &str| !part.is_empty() && !part.contains([' ', '@', ',', ';', '<', '>', ':']);
    match address.split_once('@') {
        Some((user, host)) if is_part(user) && host.contains('.') && host.split('.').all(is_part) => {
            Ok(format!("{user}@{}", host.to_lowercase()))
        }
        _ => Err(error!(
            Input,
            "invalid_email",
            "Escriba una sola dirección de correo, como nombre@ejemplo.cl.",
            "Type one email address, such as name@example.cl."
        )
        .at("email")),
    }
}

/// Reads a date with its year first or its day first, and never with its month first.
pub(crate) fn date(text: &str) -> Result<Date> {
    let text = one_line(text);
    let parts: Vec<_> =
        text.split(['/', '-', '.', ' ', '\u{2013}']).filter(|part| !part.is_empty()).collect();
    let date = |year: &str, month: &str, day: &str| {
        Date::new(year.parse().ok()?, month.parse().ok()?, day.parse().ok()?).ok()
    };
    let read = match parts[..] {
        [year, month, day] | [day, month, year] if year.len() == 4 => date(year, month, day),
        _ => None,
    };
    read.ok_or_else(|| {
        error!(
            Input,
            "invalid_date",
            "Esa fecha no existe o no se entiende. Escríbala como día/mes/año, con el año completo: 25/04/1990.",
            "That date does not exist or cannot be read. Type it as day/month/year, with the whole year: 25/04/1990."
        )
    })
}

pub(crate) fn date_of_birth(text: &str, today: Date) -> Result<Date> {
    let is_possible = |date: &Date| date.year() >= EARLIEST_BIRTH_YEAR && *date <= today;
    let possible = date(text).and_then(|date| {
        Some(date).filter(is_possible).ok_or_else(|| {
            error!(
                Input,
                "invalid_date",
                "Esa fecha de nacimiento es futura o anterior a {EARLIEST_BIRTH_YEAR}. Revise el año.",
                "That date of birth is in the future or before {EARLIEST_BIRTH_YEAR}. Check the year."
            )
        })
    });
    possible.map_err(|problem| problem.at("date_of_birth"))
}

fn within(text: String, most: usize, field: &str) -> Result<String> {
    if text.chars().count() <= most {
        return Ok(text);
    }
    let too_long = error!(
        Input,
        "text_too_long",
        "El texto de «{field}» pasa de {most} caracteres. Acórtelo.",
        "The text of “{field}” is over {most} characters. Shorten it."
    );
    Err(too_long.at(field))
}

#[cfg(test)]
mod tests {
    use jiff::civil::date;
    use proptest::{prelude::*, test_runner::RngSeed};

    use super::*;

    const TODAY: Date = date(2030, 6, 1);

    #[test]
    fn a_date_that_would_need_a_guess_is_refused() {
        for text in ["04/25/1990", "25/04/90", "1990", "31/02/1990", "02/06/2030", "01/01/1899", "ayer", ""] {
            assert_eq!(
                date_of_birth(text, TODAY).map_err(|problem| problem.code),
                Err("invalid_date".into()),
                "{text}"
            );
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..Default::default() })]

        #[test]
        fn a_date_reads_the_same_however_it_is_written(year in 1900..2030i16, month in 1..=12i8, day in 1..=28i8, gap in "[/. -]") {
            for text in [format!("{day}{gap}{month}{gap}{year}"), format!(" {year}{gap}{month:02}{gap}{day:02} ")] {
                prop_assert_eq!(date_of_birth(&text, TODAY), Ok(date(year, month, day)));
            }
        }

        #[test]
        fn composed_and_decomposed_accents_tidy_alike(text in "[a-zA-ZáéíóúñÜ \t.-]{0,20}") {
            let decomposed: String = text.nfd().collect();
            prop_assert_eq!(one_line(&text), one_line(&decomposed));
            prop_assert!(searchable(&decomposed).is_ascii());
        }
    }
}
