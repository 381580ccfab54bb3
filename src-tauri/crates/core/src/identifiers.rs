//! National identifiers, as people type them and as providers want them. All are text: zeros matter.

use std::str::FromStr;

use cotejo_providers::agetic::canonical_ci;
use unicode_normalization::UnicodeNormalization;

use crate::{Error, Result};

const CUIT_PREFIXES: [&str; 10] = ["20", "23", "24", "27", "30", "33", "34", "50", "51", "55"];

/// An identifier with a check digit.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// Chile's RUT or RUN.
    Rut,
    /// Argentina's CUIT or CUIL.
    Cuit,
    /// Argentina's CBU or CVU.
    Cbu,
}

impl FromStr for Kind {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name.to_lowercase().as_str() {
            "rut" | "run" => Ok(Self::Rut),
            "cuit" | "cuil" => Ok(Self::Cuit),
            "cbu" | "cvu" => Ok(Self::Cbu),
            _ => Err(error!(
                Input,
                "usage",
                "No se conoce el identificador «{name}». Indique rut, cuit o cbu.",
                "The identifier “{name}” is not known. Give rut, cuit or cbu."
            )),
        }
    }
}

impl Kind {
    /// The identifier as providers want it: a RUT with no dots and one hyphen, the others as digits.
    pub fn check(self, typed: &str) -> Result<String> {
        let compact = compact(typed);
        match self {
            Self::Rut => rut(compact.strip_prefix("CL").unwrap_or(&compact)),
            Self::Cuit => cuit(&compact),
            Self::Cbu => cbu(&compact),
        }
    }
}

/// The number of a document that has no check digit, such as Colombia's, without its separators.
pub(crate) fn document_number(typed: &str) -> Result<String> {
    let is_number = |text: &String| {
        (3..=20).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_alphanumeric())
    };
    Some(compact(typed).replace([',', '\''], "")).filter(is_number).ok_or_else(|| {
        error!(
            Input,
            "invalid_document_number",
            "Un número de documento tiene de 3 a 20 letras o dígitos. Cópielo del documento; una hoja de cálculo pudo abreviarlo.",
            "A document number has 3 to 20 letters or digits. Copy it from the document; a spreadsheet may have shortened it."
        )
    })
}

/// One spelling of an identity document's number, by which cases are linked.
pub(crate) fn person_key(number: &str) -> Option<String> {
    // Zeros or letters alone are what a failed reading gives, and would link strangers.
    Some(canonical_ci(number)).filter(|key| key.bytes().any(|byte| matches!(byte, b'1'..=b'9')))
}

fn compact(typed: &str) -> String {
    // Full-width digits and every kind of space become plain ones first.
    let is_separator = |symbol: &char| {
        symbol.is_whitespace()
            || matches!(symbol, '.' | '-' | '\u{ad}' | '\u{200b}'..='\u{2015}' | '\u{2212}' | '\u{feff}')
    };
    typed.nfkc().filter(|symbol| !is_separator(symbol)).collect::<String>().to_uppercase()
}

fn rut(compact: &str) -> Result<String> {
    let parts = compact.split_at_checked(compact.len().saturating_sub(1));
    let parts = parts.filter(|(body, check)| (7..=8).contains(&body.len()) && "0123456789K".contains(check));
    let Some((body, check, values)) = parts.and_then(|(body, check)| Some((body, check, digits(body)?)))
    else {
        return Err(error!(
            Input,
            "invalid_rut",
            "Un RUT tiene 7 u 8 dígitos y un verificador, como 11.111.111-1. Revíselo.",
            "A RUT has 7 or 8 digits and a check digit, as in 11.111.111-1. Check it."
        ));
    };
    let sum: usize = values.iter().rev().zip((2..=7).cycle()).map(|(digit, weight)| digit * weight).sum();
    if "0K987654321".find(check) != Some(sum % 11) {
        return Err(mistyped("RUT", "invalid_rut"));
    }
    Ok(format!("{body}-{check}"))
}

fn cuit(compact: &str) -> Result<String> {
    let has_prefix = CUIT_PREFIXES.iter().any(|prefix| compact.starts_with(prefix));
    let Some(values) = digits(compact).filter(|values| values.len() == 11 && has_prefix) else {
        let prefixes = CUIT_PREFIXES.join(", ");
        return Err(error!(
            Input,
            "invalid_cuit",
            "Un CUIT tiene 11 dígitos y empieza por {prefixes}. Revíselo.",
            "A CUIT has 11 digits and starts with one of {prefixes}. Check it."
        ));
    };
    let sum: usize =
        values.iter().zip([5, 4, 3, 2, 7, 6, 5, 4, 3, 2]).map(|(digit, weight)| digit * weight).sum();
    let expected = [0, 9, 9, 8, 7, 6, 5, 4, 3, 2, 1][sum % 11];
    if values[10] == expected { Ok(compact.into()) } else { Err(mistyped("CUIT", "invalid_cuit")) }
}

fn cbu(compact: &str) -> Result<String> {
    let Some(values) =
        digits(compact).filter(|values| values.len() == 22 && values.iter().any(|digit| *digit != 0))
    else {
        return Err(error!(
            Input,
            "invalid_cbu",
            "Un CBU o CVU tiene 22 dígitos, y no todos son cero. Revíselo.",
            "A CBU or CVU has 22 digits, and not all are zero. Check it."
        ));
    };
    // With its check digit weighted 1, a sound block sums to a multiple of ten.
    let holds = |block: &[usize]| {
        let weighted = block.iter().rev().zip(std::iter::once(1).chain([3, 1, 7, 9].into_iter().cycle()));
        weighted.map(|(digit, weight)| digit * weight).sum::<usize>().is_multiple_of(10)
    };
    if holds(&values[..8]) && holds(&values[8..]) {
        Ok(compact.into())
    } else {
        Err(mistyped("CBU", "invalid_cbu"))
    }
}

fn digits(text: &str) -> Option<Vec<usize>> {
    text.bytes().map(|byte| byte.is_ascii_digit().then(|| usize::from(byte - b'0'))).collect()
}

/// It does not give the right digit: the slip is as likely to be in the number.
fn mistyped(name: &str, code: &str) -> Error {
    let message = text!(
        "El dígito verificador de este {name} no corresponde: hay un error de tipeo. Compárelo con el documento.",
        "This {name}'s check digit does not fit: something is mistyped. Compare it with the document."
    );
    Error::new(crate::ErrorKind::Input, code, message)
}
