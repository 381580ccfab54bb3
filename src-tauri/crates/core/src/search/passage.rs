//! Picks the stretch of a text that best shows why it matched.

use std::{collections::BTreeSet, ops::Range};

use regex::Regex;
use serde::Serialize;
use ts_rs::TS;

use super::terms::{Term, Terms};
use crate::typed;

const BYTES_BEFORE: usize = 40;
const BYTES_IN_ALL: usize = 170;
/// Of each term, in one text.
const MATCHES_WEIGHED: usize = 50;
const ACCENTED: [&str; 8] = ["aáàâäãå", "eéèêë", "iíìîï", "oóòôöõ", "uúùûü", "nñ", "cç", "yýÿ"];

/// Part of a snippet.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Stretch {
    /// Its words.
    pub text: String,
    /// Whether they are what was searched for.
    pub is_match: bool,
}

/// Finds each term in a text, whatever its accents, case or separators.
pub(super) struct Marker(Vec<Regex>);

impl Marker {
    pub fn of(terms: &Terms) -> Option<Self> {
        terms.0.iter().map(|term| Regex::new(&pattern(term)).ok()).collect::<Option<_>>().map(Self)
    }

    /// From the first of `texts` that has a match; failing that, the start of the first.
    pub fn passage(&self, texts: &[String]) -> Vec<Stretch> {
        let with_matches =
            texts.iter().map(|text| (text, self.matches(text))).find(|(_, found)| !found.is_empty());
        let Some((text, found)) = with_matches.or(texts.first().map(|text| (text, Vec::new()))) else {
            return Vec::new();
        };
        let shown = densest(text, &found);
        let (mut stretches, mut position) = (Vec::new(), shown.start);
        let mut add = |text: String, is_match| {
            stretches.extend((!text.is_empty()).then_some(Stretch { text, is_match }))
        };
        let mut opening = if shown.start > 0 { "…" } else { "" };
        for (range, _) in found {
            if range.start >= position && range.end <= shown.end {
                add(format!("{opening}{}", &text[position..range.start]), false);
                (position, opening) = (range.end, "");
                add(text[range].into(), true);
            }
        }
        add(
            format!(
                "{opening}{}{}",
                &text[position..shown.end],
                if shown.end < text.len() { "…" } else { "" }
            ),
            false,
        );
        stretches
    }

    /// Where each term starts a word, and which term it is, in order.
    fn matches(&self, text: &str) -> Vec<(Range<usize>, usize)> {
        let starts_a_word = |range: &Range<usize>| {
            let is_same_kind = if text[range.clone()].starts_with(char::is_numeric) {
                char::is_numeric
            } else {
                char::is_alphanumeric
            };
            !text[..range.start].ends_with(is_same_kind)
        };
        let of_term = |(term, pattern): (usize, &Regex)| {
            let ranges = pattern.find_iter(text).map(|found| found.range()).filter(starts_a_word);
            ranges.take(MATCHES_WEIGHED).map(|range| (range, term)).collect::<Vec<_>>()
        };
        let mut found: Vec<_> = self.0.iter().enumerate().flat_map(of_term).collect();
        found.sort_by_key(|(range, _)| range.start);
        found
    }
}

/// The first stretch with the most different terms, cut between words.
fn densest(text: &str, found: &[(Range<usize>, usize)]) -> Range<usize> {
    let terms_from = |position: usize| {
        let reach = found[position].0.start + BYTES_IN_ALL - BYTES_BEFORE;
        found[position..]
            .iter()
            .take_while(|(range, _)| range.end <= reach)
            .map(|(_, term)| term)
            .collect::<BTreeSet<_>>()
            .len()
    };
    let first = (0..found.len())
        .rev()
        .max_by_key(|position| terms_from(*position))
        .map_or(0..0, |position| found[position].0.clone());
    let start = match text.floor_char_boundary(first.start.saturating_sub(BYTES_BEFORE)) {
        0 => 0,
        cut => text[cut..first.start].find(' ').map_or(cut, |space| cut + space + 1),
    };
    let end = match text.floor_char_boundary((start + BYTES_IN_ALL).max(first.end)) {
        whole if whole == text.len() => whole,
        cut => text[first.end..cut].rfind(' ').map_or(cut, |space| first.end + space),
    };
    start..end
}

fn pattern(Term { phrases, joined }: &Term) -> String {
    let spelled = |word: &str| {
        let is_code = word.bytes().any(|byte| byte.is_ascii_digit());
        let symbols: Vec<_> = word.chars().map(symbol_pattern).collect();
        format!(
            "{}{}",
            if is_code { "0*" } else { "" },
            symbols.join(if is_code { "[-.,'/_ ‐-―−]{0,3}" } else { "" })
        )
    };
    let spellings = joined.iter().cloned().chain(phrases.iter().map(|pieces| pieces.concat()));
    spellings.map(|word| spelled(&word)).collect::<Vec<_>>().join("|")
}

fn symbol_pattern(symbol: char) -> String {
    let (typed, base) = (symbol.to_string(), typed::searchable(&symbol.to_string()));
    let alike =
        ACCENTED.into_iter().find(|letters| !base.is_empty() && letters.starts_with(&base)).unwrap_or(&base);
    format!("[{typed}{alike}{}]", alike.to_uppercase())
}
