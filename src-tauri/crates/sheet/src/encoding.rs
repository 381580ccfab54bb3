use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::Error;

const SAMPLE_BYTES: usize = 1024;

/// UTF-8 or UTF-16, with or without a byte order mark; and failing those Windows-1252, which Excel saves in Latin America.
///
/// Also says whether that last guess looks wrong.
pub(crate) fn decode(bytes: &[u8]) -> Result<(String, bool), Error> {
    // In UTF-16, every other byte of Latin text is zero.
    let has_zeros_from = |start| {
        let sample: Vec<_> = bytes.iter().take(SAMPLE_BYTES).skip(start).step_by(2).collect();
        sample.iter().filter(|byte| ***byte == 0).count() * 2 > sample.len()
    };
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| match bytes {
        _ if has_zeros_from(1) => (UTF_16LE, 0),
        _ if has_zeros_from(0) => (UTF_16BE, 0),
        _ if str::from_utf8(bytes).is_ok() => (UTF_8, 0),
        _ => (WINDOWS_1252, 0),
    });
    // A byte that does not fit becomes U+FFFD, for which its row is refused.
    let text = encoding.decode_without_bom_handling(&bytes[mark..]).0;
    let looks_wrong = encoding == WINDOWS_1252 && bytes.windows(3).any(is_foreign_letter);
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\0', '\u{1a}']);
    match text.trim_start() {
        start if start.starts_with("%PDF-") || start.contains('\0') => Err(Error::NotATable),
        start if start.starts_with('<') && start.trim_end().ends_with('>') => Err(Error::OtherFormat),
        _ => Ok((text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n"), looks_wrong)),
    }
}

/// Inside a word, a byte that is an accented letter in CP850 or Mac Roman, and a sign or a foreign letter in Windows-1252.
fn is_foreign_letter(bytes: &[u8]) -> bool {
    let &[before, byte, after] = bytes else { return false };
    match byte {
        _ if !before.is_ascii_alphabetic() => false,
        0x82 | 0x84 | 0x87 | 0x8E | 0xA1..=0xA5 => true,
        0x96 | 0x97 | 0x9C => after.is_ascii_lowercase(),
        // Mac's í. After a vowel it is Guaraní's apostrophe, and after a capital that of O’Higgins.
        0x92 => {
            after.is_ascii_lowercase()
                && before.is_ascii_lowercase()
                && !b"aeiouys".contains(&before)
                && after != b's'
        }
        _ => false,
    }
}
