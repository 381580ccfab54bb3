//! Shows where the text of an altered PDF differs from its original's. No verdict depends on this.

use std::{path::Path, time::Duration};

use cotejo_pdf::{Failure, Reader};
use rayon::prelude::*;
use serde::Serialize;
use similar::{Algorithm, DiffOp, DiffTag};
use ts_rs::TS;

use super::{Catalogue, Evidence, Original, Subject};
use crate::{
    Progress, Text,
    documents::{DocumentKind, MAX_READER_BYTES, walk},
};

const MAX_FILES: usize = 100;
const MAX_PAGES: usize = 50;
const CONTEXT_WORDS: usize = 8;
const MAX_PIECE_CHARS: usize = 2000;
/// Past this, a coarser difference is shown.
const PATIENCE: Duration = Duration::from_millis(500);

/// How an altered file's text differs from the original's.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Changes {
    /// The outcome in words, or why there is none.
    pub summary: Text,
    /// The first 50 pages that differ.
    pub pages: Vec<PageChange>,
}

/// One page that differs.
#[derive(Debug, Clone, Serialize, TS)]
pub struct PageChange {
    /// Its number in the original. Absent if it was added.
    pub before: Option<usize>,
    /// Its number in the altered file. Absent if it was removed.
    pub after: Option<usize>,
    /// The same, in words.
    pub title: Text,
    /// What differs, with a few words around it.
    pub pieces: Vec<Piece>,
}

/// A run of words.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, TS)]
#[serde(tag = "kind", content = "text", rename_all = "snake_case")]
pub enum Piece {
    /// In both.
    Same(String),
    /// Only in the original.
    Removed(String),
    /// Only in the altered file.
    Added(String),
}

impl PageChange {
    /// For where there are no styles: `[-removed-]` and `{+added+}`.
    pub fn in_one_line(&self) -> Text {
        let pieces = self.pieces.iter().map(|piece| match piece {
            Piece::Same(text) => text.clone(),
            Piece::Removed(text) => format!("[-{text}-]"),
            Piece::Added(text) => format!("{{+{text}+}}"),
        });
        Text::join([self.title.clone(), Text::verbatim(&pieces.collect::<Vec<_>>().join(" "))], ": ")
    }
}

pub(super) fn add_to(catalogue: &dyn Catalogue, subjects: &mut [Subject], progress: &Progress) {
    let altered: Vec<_> = subjects
        .iter_mut()
        .filter_map(|subject| subject.path.as_deref().zip(subject.original.as_mut()))
        .filter(|(_, original)| original.document.kind == DocumentKind::Pdf)
        .collect();
    altered.into_par_iter().enumerate().filter(|_| !progress.is_cancelled()).for_each(|(position, (path, original))| {
        let too_many = || text!(
            "El texto solo se compara en los primeros {MAX_FILES} archivos alterados. Verifique este por separado.",
            "Text is compared for the first {MAX_FILES} altered files only. Verify this one by itself."
        );
        let compared = if position < MAX_FILES { compare(catalogue, path, original) } else { Err(too_many()) };
        original.changes = Some(compared.unwrap_or_else(|summary| Changes { summary, pages: Vec::new() }));
    });
}

fn compare(catalogue: &dyn Catalogue, path: &Path, original: &Original) -> Result<Changes, Text> {
    if original.document.size > MAX_READER_BYTES {
        return Err(not_compared(Failure::OutOfMemory));
    }
    let before =
        page_texts(&catalogue.original(&original.document.sha256).map_err(|problem| problem.message)?)?;
    let after = page_texts(&walk::read_whole(path, MAX_READER_BYTES).map_err(|problem| problem.message)?.1)?;
    let mut pages = differing_pages(&before, &after);
    let (count, is_appended) = (pages.len(), original.evidence.contains(&Evidence::Appended));
    pages.truncate(MAX_PAGES);
    let summary = match count {
        0 if before.iter().all(String::is_empty) => text!(
            "No se halló texto que comparar: pueden ser escaneos, o usar letras que Cotejo no sabe leer. Compárelos a la vista.",
            "No text was found to compare: they may be scans, or use fonts that Cotejo cannot read. Compare them by eye."
        ),
        0 if is_appended => text!(
            "Solo se añadieron bytes al final, y el texto de las páginas no cambió. Es lo que deja una firma posterior, pero también un sello, una nota o una imagen superpuesta.",
            "Bytes were only appended, and the text of the pages did not change. A later signature leaves that, but so does a stamp, a note or a picture laid on top."
        ),
        0 => text!(
            "El texto de las páginas es el mismo. Lo que cambió está en otra parte: imágenes, formularios, notas o datos internos.",
            "The text of the pages is the same. What changed is elsewhere: pictures, forms, notes or internal data."
        ),
        _ if is_appended => text!(
            "Lo añadido al final cambia el texto, cosa que una firma no hace. Páginas distintas: {count}.",
            "What was appended changes the text, which a signature does not. Pages that differ: {count}."
        ),
        _ => text!(
            "El texto cambió. Páginas distintas: {count}.",
            "The text changed. Pages that differ: {count}."
        ),
    };
    Ok(Changes { summary, pages })
}

fn page_texts(pdf: &[u8]) -> Result<Vec<String>, Text> {
    let pages = Reader::default().page_texts(pdf).map_err(not_compared)?;
    Ok(pages.iter().map(|page| crate::typed::one_line(page)).collect())
}

/// Pages are lined up first, so that one inserted page does not make all the later ones differ.
fn differing_pages(before: &[String], after: &[String]) -> Vec<PageChange> {
    let stretches = diff(before, after).into_iter().filter(|op| op.tag() != DiffTag::Equal);
    let pairs = stretches.flat_map(|op| {
        let (mut old, mut new) = (op.old_range(), op.new_range());
        std::iter::from_fn(move || Some((old.next(), new.next())).filter(|pair| *pair != (None, None)))
    });
    let change = |(position, (old, new)): (usize, (Option<usize>, Option<usize>))| {
        let texts = [old.map_or("", |old| &before[old]), new.map_or("", |new| &after[new])];
        let (before, after) = (old.map(|old| old + 1), new.map(|new| new + 1));
        let title = match (before, after) {
            (Some(old), Some(new)) if old != new => {
                text!("Página {new} (antes, {old})", "Page {new} (was {old})")
            }
            (Some(_), Some(new)) => text!("Página {new}", "Page {new}"),
            (None, Some(new)) => text!("Página {new}, añadida", "Page {new}, added"),
            (old, None) => {
                let old = old.unwrap_or_default();
                text!("Página {old} del original, quitada", "Page {old} of the original, removed")
            }
        };
        PageChange {
            before,
            after,
            title,
            pieces: if position < MAX_PAGES { pieces(texts) } else { Vec::new() },
        }
    };
    pairs.enumerate().map(change).collect()
}

fn pieces(texts: [&str; 2]) -> Vec<Piece> {
    let [before, after] = texts.map(|text| text.split_whitespace().collect::<Vec<_>>());
    let (ops, mut pieces) = (diff(&before, &after), Vec::new());
    for (position, op) in ops.iter().enumerate() {
        let (old, new) = (&before[op.old_range()], &after[op.new_range()]);
        if op.tag() != DiffTag::Equal {
            pieces.extend((!old.is_empty()).then(|| Piece::Removed(shortened(old))));
            pieces.extend((!new.is_empty()).then(|| Piece::Added(shortened(new))));
            continue;
        }
        let [head, tail] =
            [position > 0, position + 1 < ops.len()].map(|touches| if touches { CONTEXT_WORDS } else { 0 });
        let context = if old.len() > head + tail {
            [&old[..head], &["…"], &old[old.len() - tail..]].concat()
        } else {
            old.to_vec()
        };
        pieces.push(Piece::Same(shortened(&context)));
    }
    pieces
}

fn diff<T: Eq + std::hash::Hash + Ord>(before: &[T], after: &[T]) -> Vec<DiffOp> {
    similar::capture_diff_slices_deadline(
        Algorithm::Myers,
        before,
        after,
        Some(std::time::Instant::now() + PATIENCE),
    )
}

fn shortened(words: &[&str]) -> String {
    let text = words.join(" ");
    text.char_indices().nth(MAX_PIECE_CHARS).map_or(text.clone(), |(end, _)| format!("{}…", &text[..end]))
}

fn not_compared(failure: Failure) -> Text {
    match failure {
        Failure::Password => text!(
            "No se pudo comparar el texto: el PDF tiene contraseña.",
            "The text could not be compared: the PDF has a password."
        ),
        Failure::TimedOut | Failure::OutOfMemory => text!(
            "No se pudo comparar el texto: leerlo supera el límite de tamaño, tiempo o memoria.",
            "The text could not be compared: reading it is over the limit on size, time or memory."
        ),
        _ => text!(
            "No se pudo comparar el texto: el lector no pudo interpretar uno de los dos PDF. Compárelos a la vista.",
            "The text could not be compared: the reader could not make out one of the two PDFs. Compare them by eye."
        ),
    }
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

        #[test]
        fn one_changed_word_and_one_inserted_page_are_all_that_is_shown(length in 1..60usize, word in 0..60usize, inserted in 0..2usize) {
            let page = |name: &str| (0..length).map(|number| format!("{name}{number}")).collect::<Vec<_>>();
            let (before, mut edited) = (["a", "b", "c"].map(|name| page(name).join(" ")), page("c"));
            let was = std::mem::replace(&mut edited[word % length], "otra".into());
            let mut after = vec![before[0].clone(), before[1].clone(), edited.join(" ")];
            after.insert(inserted, "nueva".into());

            let pages = differing_pages(&before, &after);
            let places: Vec<_> = pages.iter().map(|page| (page.before, page.after)).collect();
            prop_assert_eq!(places, [(None, Some(inserted + 1)), (Some(3), Some(4))]);
            let differing: Vec<_> = pages[1].pieces.iter().filter(|piece| !matches!(piece, Piece::Same(_))).cloned().collect();
            prop_assert_eq!(differing, [Piece::Removed(was), Piece::Added("otra".into())]);
        }
    }
}
