use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::Error;

const SAMPLE_BYTES: usize = 1024;

/// UTF-8 or UTF-16, with or without a byte order mark; and failing those Windows-1252, which Excel saves in Latin America.
pub(crate) fn decode(bytes: &[u8]) -> Result<String, Error> {
    // In UTF-16, every other byte of Latin text is zero.
    let has_zeros_from = |start| {
        let sample: Vec<_> = bytes.iter().take(SAMPLE_BYTES).skip(start).step_by(2).collect();
        sample.iter().filter(|byte| ***byte == 0).count() * 2 > sample.len()
    };
    let text = match Encoding::for_bom(bytes) {
        // A byte that does not fit becomes U+FFFD, for which its row is refused.
        Some((encoding, mark)) => encoding.decode_without_bom_handling(&bytes[mark..]).0,
        None if has_zeros_from(1) => UTF_16LE.decode_without_bom_handling(bytes).0,
        None if has_zeros_from(0) => UTF_16BE.decode_without_bom_handling(bytes).0,
        None => UTF_8
            .decode_without_bom_handling_and_without_replacement(bytes)
            .unwrap_or_else(|| WINDOWS_1252.decode_without_bom_handling(bytes).0),
    };
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\0', '\u{1a}']);
    match text.trim_start() {
        start if start.starts_with("%PDF-") || start.contains('\0') => Err(Error::NotATable),
        start if start.starts_with('<') && start.trim_end().ends_with('>') => Err(Error::OtherFormat),
        _ => Ok(text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")),
    }
}
