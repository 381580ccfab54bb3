//! Where things are in a pack. The names are part of the format, and in Spanish for those who open it.

use crate::typed;

pub(super) const ROOT: &str = "evidencia";
pub(super) const DECLARATION: &str = "bagit.txt";
pub(super) const INFO: &str = "bag-info.txt";
pub(super) const MANIFEST: &str = "manifest-sha256.txt";
pub(super) const TAG_MANIFEST: &str = "tagmanifest-sha256.txt";
pub(super) const SIGNATURE: &str = "tagmanifest-sha256.txt.minisig";
pub(super) const PUBLIC_KEY: &str = "minisign.pub";
pub(super) const README: &str = "LEEME.txt";
pub(super) const PAGE: &str = "verificar.html";
pub(super) const INDEX: &str = "data/indice.json";
pub(super) const ENTRIES: &str = "data/auditoria/entradas.jsonl";
pub(super) const CHECKPOINT: &str = "data/auditoria/punto-de-control.txt";
pub(super) const CHECKPOINT_SIGNATURE: &str = "data/auditoria/punto-de-control.txt.minisig";

/// Short enough that Windows can unpack it inside a long path.
const MAX_STEM_CHARS: usize = 60;
const MAX_EXTENSION_CHARS: usize = 8;

pub(super) fn case_folder(number: u32) -> String {
    format!("data/casos/{number:06}")
}

pub(super) fn document(sha256: &str, name: &str) -> String {
    format!("data/documentos/{}-{}", sha256.get(..16).unwrap_or(sha256), portable(name))
}

/// A name that every file system and every manifest reader spells the same. The index has the real one.
pub(super) fn portable(name: &str) -> String {
    let plain = |text: &str, most| {
        let text = typed::without_accents(text);
        let words: Vec<_> = text
            .split(|symbol: char| !symbol.is_ascii_alphanumeric())
            .filter(|word| !word.is_empty())
            .collect();
        words.join("-").chars().take(most).collect::<String>()
    };
    let (stem, extension) = name.rsplit_once('.').unwrap_or((name, ""));
    let stem =
        Some(plain(stem, MAX_STEM_CHARS)).filter(|stem| !stem.is_empty()).unwrap_or_else(|| "archivo".into());
    match plain(extension, MAX_EXTENSION_CHARS) {
        extension if extension.is_empty() => stem,
        extension => format!("{stem}.{extension}"),
    }
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

        #[test]
        fn no_name_leaves_its_folder_or_breaks_a_manifest(name in r"[./\\%: \r\nañ中]{0,12}|.{0,200}") {
            let name = portable(&name);
            prop_assert!(name.starts_with(|symbol: char| symbol.is_ascii_alphanumeric()) && !name.ends_with('.'));
            prop_assert!(name.len() < 70 && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b".-".contains(&byte)));
        }
    }
}
