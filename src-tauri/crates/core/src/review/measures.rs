//! Each finding against its threshold, in words.

use jiff::civil::Date;

use super::{Assurance, Defect};
use crate::{Text, cases::Flag};

pub(super) enum Found {
    Flagged(Flag, Text),
    Clear(Text),
    NoVerdict(Text),
}

pub(super) fn sanctions(hits: usize) -> Found {
    let words = match hits {
        0 => {
            return Found::Clear(text!(
                "Ningún nombre parecido en las listas.",
                "No similar name on the lists."
            ));
        }
        1 => text!(
            "Un nombre parecido figura en una lista. Puede ser otra persona: confírmelo o descártelo.",
            "A similar name is on a list. It may be someone else: confirm or dismiss it."
        ),
        _ => text!(
            "{hits} nombres parecidos figuran en listas. Pueden ser otras personas: confirme o descarte cada uno.",
            "{hits} similar names are on lists. They may be other people: confirm or dismiss each."
        ),
    };
    Found::Flagged(Flag::SanctionsHit, words)
}

pub(super) fn face_match(value: f64, least: f64) -> Found {
    let (Text { es, en }, Text { es: minimo, en: minimum }) = (decimal(value), decimal(least));
    if value >= least {
        return Found::Clear(text!(
            "Semejanza {es}; el mínimo es {minimo}.",
            "Similarity {en}; the minimum is {minimum}."
        ));
    }
    let words = text!(
        "Semejanza {es}, bajo el mínimo de {minimo}. Compare las fotos: puede ser otra persona.",
        "Similarity {en}, under the minimum of {minimum}. Compare the photos: it may be someone else."
    );
    Found::Flagged(Flag::LowFaceMatch, words)
}

pub(super) fn liveness(value: f64, least: f64) -> Found {
    let (Text { es, en }, Text { es: minimo, en: minimum }) = (decimal(value), decimal(least));
    if value >= least {
        return Found::Clear(text!(
            "Puntaje {es}; el mínimo es {minimo}.",
            "Score {en}; the minimum is {minimum}."
        ));
    }
    let words = text!(
        "Puntaje {es}, bajo el mínimo de {minimo}. Pudo ser una foto o un video: pida otra selfie.",
        "Score {en}, under the minimum of {minimum}. It may have been a photo or a video: ask for another selfie."
    );
    Found::Flagged(Flag::LowLiveness, words)
}

pub(super) fn agreement(does_agree: bool) -> Found {
    if does_agree {
        return Found::Clear(text!(
            "El documento coincide con los datos enviados.",
            "The document matches the data that was sent."
        ));
    }
    Found::Flagged(Flag::DocumentMismatch, Flag::DocumentMismatch.explanation())
}

pub(super) fn assurance(Assurance { required, reached }: Assurance) -> Option<Found> {
    let (least, level) = (required.word(), reached?.word());
    if reached >= Some(required) {
        return Some(Found::Clear(text!(
            "La billetera acredita {level}; se exigió {least}.",
            "The wallet attests {level}; {least} was required."
        )));
    }
    let words = text!(
        "La billetera acredita {level}, y se exigió {least}. Haga un KYC completo.",
        "The wallet attests {level}, and {least} was required. Run a full KYC."
    );
    Some(Found::Flagged(Flag::LowAssurance, words))
}

pub(super) fn validity(last_day: Date, as_of: Date) -> Found {
    let day = last_day.strftime("%d/%m/%Y");
    if last_day >= as_of {
        return Found::Clear(text!("Vigente hasta el {day}.", "Valid until {day}."));
    }
    let words = text!(
        "Venció el {day}. Pida un documento vigente.",
        "It expired on {day}. Ask for a valid document."
    );
    Found::Flagged(Flag::DocumentExpired, words)
}

/// A birth after the result is a misreading, and says nothing of age.
pub(super) fn age(born_on: Date, as_of: Date, least: u8) -> Option<Found> {
    let before_birthday = (as_of.month(), as_of.day()) < (born_on.month(), born_on.day());
    let years = u16::try_from(as_of.year() - born_on.year() - i16::from(before_birthday)).ok()?;
    if years >= least.into() {
        return Some(Found::Clear(text!(
            "{years} años; el mínimo es {least}.",
            "{years} years old; the minimum is {least}."
        )));
    }
    let words = text!(
        "{years} años, bajo el mínimo de {least}. Compruebe la fecha de nacimiento en el documento.",
        "{years} years old, under the minimum of {least}. Check the date of birth on the document."
    );
    Some(Found::Flagged(Flag::UnderAge, words))
}

pub(super) fn quality(defects: &[Defect]) -> Found {
    let words = |defect: &Defect| match defect {
        Defect::Blurred => text!("está borrosa", "is blurred"),
        Defect::ScreenPhoto => text!("parece tomada de una pantalla", "looks taken from a screen"),
        Defect::Incomplete => text!("está cortada", "is cut off"),
        Defect::Skewed => text!("está inclinada", "is at an angle"),
    };
    if defects.is_empty() {
        return Found::Clear(text!("No se informan defectos.", "No defects are reported."));
    }
    let Text { es, en } = Text::join(defects.iter().map(words), "; ");
    let words = text!(
        "La foto del documento {es}. Los datos pueden estar mal leídos: revíselos o pida repetir.",
        "The document's photo {en}. The data may be misread: check it, or ask to redo."
    );
    Found::Flagged(Flag::CaptureQuality, words)
}

/// Cut and not rounded, so that 0.7499 never reads as the 0.75 that it fails.
fn decimal(value: f64) -> Text {
    let exact = format!("{value:.12}");
    let cut = exact.get(..5).unwrap_or(&exact);
    let en = cut.strip_suffix('0').unwrap_or(cut).to_owned();
    Text { es: en.replace('.', ","), en }
}

#[cfg(test)]
mod tests {
    use super::decimal;

    #[test]
    fn a_score_never_reads_as_the_minimum_that_it_fails() {
        assert_eq!((decimal(0.7499).es, decimal(0.29).en), ("0,749".into(), "0.29".into()));
    }
}
