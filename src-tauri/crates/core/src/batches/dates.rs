//! Dates as spreadsheets leave them. One that could be two days is refused.

use std::sync::LazyLock;

use cotejo_sheet::Cell;
use jiff::{
    Span,
    civil::{Date, date},
};
use regex::Regex;

use crate::{Error, Result, typed};

/// Excel counts days from here. Four digits could be a year, so only five are read as such a count.
const EXCEL_EPOCH: Date = date(1899, 12, 30);
/// With this many, all of them falling on the first twelve days of a month is no chance.
const TELLING_COUNT: usize = 5;
const MONTHS: [&str; 12] = [
    "enero january",
    "febrero february",
    "marzo march",
    "abril april",
    "mayo may",
    "junio june",
    "julio july",
    "agosto august",
    "septiembre setiembre september",
    "octubre october",
    "noviembre november",
    "diciembre december",
];
const WEEKDAYS: &str = "lunes martes miercoles jueves viernes sabado domingo monday tuesday wednesday thursday friday saturday sunday";

static TIME_OF_DAY: LazyLock<Option<Regex>> = LazyLock::new(|| {
    Regex::new(r"(?i)(,? |T)\d{1,2}:\d\d(:\d\d(\.\d+)?)?( ?[ap]\.? ?m\.?)?( ?(Z|[+-]\d\d:?\d\d))?$").ok()
});

/// Reads the dates of one column, in the light of all of them.
pub(super) struct Dates {
    /// Its texts put the month first.
    is_month_first: bool,
    /// Excel took for dates only the texts that it could read the other way round.
    may_be_swapped: bool,
    /// It has numbers such as `250490`, so that `30490` is no count of days.
    has_run_together: bool,
}

impl Dates {
    pub fn of<'a>(heading: &str, cells: impl Iterator<Item = &'a Cell>) -> Self {
        let (mut day_first, mut month_first, mut either, mut early, mut late) = (0, 0, 0, 0, 0);
        let mut has_run_together = false;
        for cell in cells {
            let parts = parts(&cell.shown());
            has_run_together |=
                matches!(&parts[..], [digits] if digits.len() == 6 && digits.parse::<u32>().is_ok());
            match (cell, year_last(&parts)) {
                (Cell::Date(date), _) if date.day() <= 12 => early += 1,
                (Cell::Date(_), _) => late += 1,
                (_, Some((13..=31, 1..=12))) => day_first += 1,
                (_, Some((1..=12, 13..=31))) => month_first += 1,
                (_, Some(_)) => either += 1,
                _ => {}
            }
        }
        let only_unreadable_stayed_text = either == 0 && late == 0 && early > 0;
        let shows_month_first = month_first > 0 && month_first >= day_first;
        let heading = typed::searchable(heading).replace(' ', "");
        Self {
            is_month_first: shows_month_first || ["mmdda", "mmddy"].iter().any(|form| heading.contains(form)),
            may_be_swapped: shows_month_first
                || (only_unreadable_stayed_text && day_first > 0 && early >= TELLING_COUNT),
            has_run_together,
        }
    }

    pub fn read(&self, cell: &Cell) -> Result<Date> {
        let text = typed::one_line(&cell.shown());
        let parts = parts(&text);
        match (cell, year_last(&parts)) {
            (Cell::Date(date), _)
                if self.may_be_swapped && date.day() <= 12 && date.day() != date.month() =>
            {
                Err(swapped(*date))
            }
            (Cell::Date(date), _) => Ok(*date),
            (_, Some((1..=12, 13..=31))) => Err(month_first(&text)),
            (_, Some((first @ 1..=12, second))) if self.is_month_first && first != second => {
                Err(ambiguous(&text))
            }
            _ => counted(&parts)
                .filter(|_| !self.has_run_together)
                .or_else(|| with_month_name(&parts))
                .map_or_else(|| typed::date(&parts.join("/")), Ok)
                .map_err(|problem| problem.within(text!("«{text}».", "“{text}”."))),
        }
    }
}

fn parts(text: &str) -> Vec<String> {
    let text = typed::one_line(text);
    let day = TIME_OF_DAY.as_ref().map_or(text.as_str().into(), |time| time.replace(&text, ""));
    let plain = typed::without_accents(&day).to_lowercase();
    let is_filler =
        |word: &&str| ["", "de", "del", "of"].contains(word) || WEEKDAYS.split(' ').any(|day| day == *word);
    let words: Vec<_> =
        plain.split(|symbol: char| !symbol.is_alphanumeric()).filter(|word| !is_filler(word)).collect();
    let apart = match words[..] {
        [word] => taken_apart(word),
        _ => None,
    };
    apart.map_or(words, Vec::from).into_iter().map(String::from).collect()
}

/// `19900425` or `25apr1990`. With its year last, the first would have a month of 19 or 20, so it is never misread.
fn taken_apart(word: &str) -> Option<[&str; 3]> {
    match (word.find(char::is_alphabetic), word.rfind(char::is_alphabetic)) {
        _ if !word.is_ascii() => None,
        (Some(first), Some(last)) => Some([&word[..first], &word[first..=last], &word[last + 1..]]),
        _ => (word.len() == 8 && matches!(&word[..2], "19" | "20"))
            .then(|| [&word[..4], &word[4..6], &word[6..]]),
    }
}

/// The two numbers before a whole year.
fn year_last(parts: &[String]) -> Option<(u8, u8)> {
    let [first, second, year] = parts else { return None };
    first.parse().ok().zip(second.parse().ok()).filter(|_| year.len() == 4)
}

/// Excel's count of days, which may have the time as its decimals.
fn counted(parts: &[String]) -> Option<Date> {
    let ([days] | [days, _]) = parts else { return None };
    let days = days.parse::<i32>().ok().filter(|count| (10_000..80_000).contains(count))?;
    EXCEL_EPOCH.checked_add(Span::new().days(days)).ok()
}

fn with_month_name(parts: &[String]) -> Option<Date> {
    let [first, second, year] = parts else { return None };
    let month = |word: &str| {
        let is_named = |names: &&str| word.len() >= 3 && names.split(' ').any(|name| name.starts_with(word));
        MONTHS.iter().position(is_named).and_then(|index| i8::try_from(index + 1).ok())
    };
    let (day, month) = month(second).map(|month| (first, month)).or_else(|| Some((second, month(first)?)))?;
    Date::new(year.parse().ok().filter(|_| year.len() == 4)?, month, day.parse().ok()?).ok()
}

fn month_first(text: &str) -> Error {
    error!(
        Input,
        "month_first_date",
        "«{text}» lleva el mes primero. Escriba las fechas como día/mes/año, o como 1990-04-25.",
        "“{text}” has the month first. Write the dates as day/month/year, or as 1990-04-25."
    )
}

fn ambiguous(text: &str) -> Error {
    error!(
        Input,
        "ambiguous_date",
        "«{text}» es ambigua, porque su columna lleva el mes primero. Escríbalas todas como día/mes/año, o como 1990-04-25.",
        "“{text}” is ambiguous, since its column has the month first. Write them all as day/month/year, or as 1990-04-25."
    )
}

fn swapped(date: Date) -> Error {
    error!(
        Input,
        "ambiguous_date",
        "Excel pudo cambiar el día por el mes en {date}: dejó como texto justo las fechas que no admiten ese cambio. Compare la columna con su origen, y escríbala como 1990-04-25.",
        "Excel may have swapped the day and the month in {date}: it left as text just the dates that allow no such swap. Compare the column with its source, and write it as 1990-04-25."
    )
}

#[cfg(test)]
mod tests {
    use proptest::{collection::vec, prelude::*, test_runner::RngSeed};

    use super::*;

    fn days() -> impl Strategy<Value = Date> {
        (1930..2030i16, 1..=12i8, 1..=28i8).prop_map(|(year, month, day)| date(year, month, day))
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

        #[test]
        fn a_day_reads_the_same_however_it_is_written(day in days()) {
            let forms = ["%d/%m/%Y", "%-d-%-m-%Y", "%d.%m.%Y 0:00", "%F", "%F 00:00:00", "%FT13:05:00Z", "%d-%b-%Y", "%B %-d, %Y", "%A, %-d de %B de %Y", "%Y%m%d", "%d%b%Y"];
            let count = (day - EXCEL_EPOCH).get_days().to_string();
            let cells: Vec<_> = forms.iter().map(|form| day.strftime(form).to_string()).chain([count]).map(Cell::Text).collect();
            let dates = Dates::of("", cells.iter());
            for cell in &cells {
                prop_assert_eq!(dates.read(cell), Ok(day), "{:?}", cell);
            }
        }

        #[test]
        fn digits_that_run_together_with_the_year_last_are_refused(day in days()) {
            for form in ["%d%m%Y", "%m%d%Y"] {
                let cells = [Cell::Text(day.strftime(form).to_string())];
                prop_assert!(Dates::of("", cells.iter()).read(&cells[0]).is_err(), "{:?}", cells);
            }
        }

        #[test]
        fn a_column_that_shows_it_is_month_first_gives_no_wrong_day(mut days in vec(days(), 0..8)) {
            days.push(date(1990, 4, 25));
            let cells: Vec<_> = days.iter().map(|day| Cell::Text(day.strftime("%m/%d/%Y").to_string())).collect();
            let dates = Dates::of("", cells.iter());
            for (cell, day) in cells.iter().zip(days) {
                prop_assert_eq!(dates.read(cell).ok(), (day.day() == day.month()).then_some(day));
            }
        }
    }
}
