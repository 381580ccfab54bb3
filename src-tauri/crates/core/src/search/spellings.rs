//! One spelling for text and identifiers, applied alike to what is indexed and to what is typed.

use std::{
    collections::{BTreeSet, HashSet},
    sync::LazyLock,
};

use regex::Regex;
use unicode_normalization::UnicodeNormalization;

/// Shorter ones are dates' parts, clauses and amounts, which a phrase finds well enough.
pub(super) const SHORTEST_IDENTIFIER: usize = 5;
const LONGEST_IDENTIFIER: usize = 40;

/// Where an identifier may start and end is not written anywhere, so each reading is indexed.
static IDENTIFIERS: LazyLock<Vec<Regex>> = LazyLock::new(|| {
    let code = r"[A-Za-z0-9]+(?:[-./_‐-―−][A-Za-z0-9]+)+";
    let number = r"[0-9]+(?:[-.,'‐-―−][0-9]+)*(?:[-‐-―−]?[kK])?";
    let spaced = r"[0-9]+(?:(?:[.,' ]| ?[-‐-―−] ?)[0-9]+)*(?: ?[-‐-―−]? ?[kK](?-u:\b))?";
    [code, number, spaced].into_iter().filter_map(|pattern| Regex::new(pattern).ok()).collect()
});

/// Ligatures and full-width forms as ordinary letters, composed accents, and single spaces.
pub(crate) fn plain(text: &str) -> String {
    let is_invisible = |symbol: &char| matches!(symbol, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{feff}');
    let text: String = text.chars().filter(|symbol| !is_invisible(symbol)).nfkc().collect();
    let words = text.split(|symbol: char| symbol.is_whitespace() || symbol.is_control());
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}

pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|symbol: char| !symbol.is_alphanumeric()).filter(|word| !word.is_empty())
}

/// `text` with no separators or leading zeros, if it can be an identifier and that changes it.
pub(super) fn joined(text: &str) -> Option<String> {
    let symbols: String =
        text.chars().filter(|symbol| symbol.is_alphanumeric()).take(LONGEST_IDENTIFIER).collect();
    let joined = without_zeros(&symbols);
    (joined != text
        && joined.len() >= SHORTEST_IDENTIFIER
        && joined.bytes().any(|byte| byte.is_ascii_digit()))
    .then(|| joined.into())
}

/// An ID number is the same with or without zeros in front.
pub(crate) fn without_zeros(word: &str) -> &str {
    Some(word.trim_start_matches('0')).filter(|rest| rest.len() >= SHORTEST_IDENTIFIER).unwrap_or(word)
}

/// What a document should also be found by, beyond the words of its name and of the first of its `texts`.
pub(crate) fn to_index(name: &str, texts: &[String]) -> String {
    let sources = texts.iter().map(String::as_str).chain([name]);
    let found = sources.flat_map(|text| IDENTIFIERS.iter().flat_map(move |pattern| pattern.find_iter(text)));
    let mut extra: BTreeSet<String> = found.filter_map(|found| joined(found.as_str())).collect();
    // A number that is glued to letters, as in `CI1234567`, is no word by itself.
    let all_words = || texts.iter().map(String::as_str).chain([name]).flat_map(words);
    let glued = all_words()
        .filter(|word| word.starts_with(char::is_alphabetic))
        .map(|word| word.trim_start_matches(char::is_alphabetic));
    extra.extend(glued.filter(|digits| digits.len() >= SHORTEST_IDENTIFIER).map(String::from));
    if let [first, others @ ..] = texts {
        // A word that a line's end split in two.
        let halves = first.split("- ").zip(first.split("- ").skip(1));
        let mended = halves.filter_map(|(before, after)| {
            let start = before.rsplit(|symbol: char| !symbol.is_alphabetic()).next()?;
            let end = after.split(|symbol: char| !symbol.is_alphabetic()).next()?;
            (!start.is_empty() && !end.is_empty()).then(|| format!("{start}{end}"))
        });
        extra.extend(mended);
        let elided = first.split(' ').filter(|word| word.contains(['\'', '’']));
        extra.extend(elided.map(|word| word.replace(['\'', '’'], "")));
        if !others.is_empty() {
            let known: HashSet<_> = words(first).collect();
            extra.extend(
                others
                    .iter()
                    .flat_map(|text| words(text))
                    .filter(|word| !known.contains(word))
                    .map(String::from),
            );
        }
    }
    extra.into_iter().collect::<Vec<_>>().join(" ")
}
