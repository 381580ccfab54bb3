//! What was typed, as expressions for the full-text index. They hold only letters and digits, in quotes.

use super::spellings;

const MAX_TERMS: usize = 32;
/// Nearly every document has these, so they narrow nothing, and are the slowest to look up.
const COMMON_WORDS: [&str; 20] = [
    "de", "del", "la", "las", "el", "los", "en", "que", "por", "para", "con", "un", "una", "se", "su", "al",
    "no", "es", "the", "of",
];

/// What a document must all have.
pub(super) struct Terms(pub Vec<Term>);

/// A word, or a number that may be written in several ways.
pub(super) struct Term {
    /// What was typed between spaces. Each is a phrase, as `12 345 678 5` is for `12.345.678-5`.
    pub phrases: Vec<Vec<String>>,
    /// The whole of it with no separators, if it can be an identifier.
    pub joined: Option<String>,
}

impl Terms {
    /// `None` if there is no letter or digit.
    pub fn of(typed: &str) -> Option<Self> {
        let mut groups: Vec<Vec<Vec<String>>> = Vec::new();
        let is_number = |pieces: &Vec<String>| {
            pieces.iter().all(|piece| piece.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'k' | b'K')))
        };
        for chunk in spellings::plain(typed).split(' ') {
            let pieces: Vec<_> = spellings::words(chunk).take(MAX_TERMS).map(String::from).collect();
            match groups.last_mut() {
                _ if pieces.is_empty() => {}
                Some(group)
                    if is_number(&pieces) && group.len() < MAX_TERMS && group.iter().all(is_number) =>
                {
                    group.push(pieces)
                }
                _ if chunk.bytes().any(|byte| byte.is_ascii_digit()) => groups.push(vec![pieces]),
                _ => groups.extend(pieces.into_iter().map(|word| vec![vec![word]])),
            }
        }
        if !groups.iter().all(|group| is_common(group)) {
            groups.retain(|group| !is_common(group));
        }
        let term = |phrases: Vec<Vec<String>>| Term {
            joined: spellings::joined(&phrases.concat().join("-")),
            phrases,
        };
        (!groups.is_empty()).then(|| Self(groups.into_iter().take(MAX_TERMS).map(term).collect()))
    }

    /// Whether it has only common words, by which there is nothing to rank.
    pub fn are_all_common(&self) -> bool {
        self.0.iter().all(|term| is_common(&term.phrases))
    }

    /// Each word may go on. A single letter or digit stands for itself, or it would match nearly everything.
    pub fn as_starts(&self) -> String {
        self.expression(|last| last.chars().nth(1).is_some())
    }

    pub fn as_whole_words(&self) -> String {
        self.expression(|_| false)
    }

    fn expression(&self, may_go_on: fn(&str) -> bool) -> String {
        let phrase = |pieces: &[String], is_last: bool| {
            let star = if is_last && pieces.last().is_some_and(|last| may_go_on(last)) { "*" } else { "" };
            format!("\"{}\"{star}", pieces.join(" "))
        };
        let term = |Term { phrases, joined }: &Term| {
            let each = phrases.iter().zip(1..).map(|(pieces, place)| phrase(pieces, place == phrases.len()));
            let apart = each.collect::<Vec<_>>().join(" AND ");
            match joined {
                Some(joined) => format!("({apart} OR {})", phrase(std::slice::from_ref(joined), true)),
                None => apart,
            }
        };
        self.0.iter().map(term).collect::<Vec<_>>().join(" AND ")
    }
}

fn is_common(phrases: &[Vec<String>]) -> bool {
    matches!(&phrases.concat()[..], [word] if COMMON_WORDS.iter().any(|common| word.eq_ignore_ascii_case(common)))
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};
    use rusqlite::Connection;

    use super::*;
    use crate::search::passage::Marker;

    fn finds(text: &str, typed: &str) -> rusqlite::Result<bool> {
        let (db, body) = (Connection::open_in_memory()?, spellings::plain(text));
        db.execute(
            "CREATE VIRTUAL TABLE t USING fts5 (body, spellings, tokenize = 'unicode61 remove_diacritics 2')",
            [],
        )?;
        db.execute(
            "INSERT INTO t VALUES (?, ?)",
            [&body, &spellings::to_index("", std::slice::from_ref(&body))],
        )?;
        let Some(terms) = Terms::of(typed) else { return Ok(false) };
        let passage = Marker::of(&terms).map(|marker| marker.passage(std::slice::from_ref(&body)));
        assert!(passage.iter().flatten().all(|stretch| body.contains(stretch.text.trim_matches('…'))));
        db.query_row("SELECT count(*) FROM t (?)", [terms.as_whole_words()], |row| row.get::<_, bool>(0))?;
        db.query_row("SELECT count(*) FROM t (?)", [terms.as_starts()], |row| row.get(0))
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, cases: 128, ..Default::default() })]

        #[test]
        fn nothing_typed_is_a_syntax_error(typed in r#"([-"'*^:(){}+.,\\ \x00k0-9ñ\u{301}]|AND|OR|NOT|NEAR|\PC){0,12}"#) {
            finds(&format!("señor {typed} 12.345"), &typed)?;
        }

        #[test]
        fn a_number_is_found_however_either_side_spells_it(
            number in "[1-9][0-9]{7}[0-9K]",
            gaps in proptest::collection::vec(("[. ,]?", "[-–— ]?| - "), 2),
        ) {
            let spelled = |(dot, dash): &(String, String)| format!("{}{dot}{}{dot}{}{dash}{}", &number[..2], &number[2..5], &number[5..8], &number[8..]);
            let text = format!("RUT:{}, en Ñuñoa", spelled(&gaps[0]));
            prop_assert!(finds(&text, &format!("nunoa {}", spelled(&gaps[1]).to_lowercase()))?, "{}", text);
            prop_assert!(!finds(&text, &format!("9{number}"))?, "{}", text);
        }
    }
}
