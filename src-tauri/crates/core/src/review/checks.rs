//! Measures findings against thresholds. Flags come from here alone, so each has its explanation.

use jiff::civil::Date;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{Defect, Findings, Thresholds};
use crate::{Text, cases::Flag};

/// Something that a provider may check.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum CheckKind {
    /// Sanctions and PEP lists.
    Sanctions,
    /// The selfie against the document's portrait.
    FaceMatch,
    /// That a live person was there.
    Liveness,
    /// That the document had not expired.
    DocumentValidity,
    /// That the person is old enough.
    Age,
    /// That the document's photograph is sound.
    CaptureQuality,
    /// That the provider accepted the document.
    DocumentScan,
    /// That the state's registry agrees.
    Government,
    /// That the person is who the organisation said.
    DataMatch,
}

/// How a check came out.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, TS)]
#[serde(rename_all = "snake_case")]
#[ts(rename = "CheckOutcome")]
pub enum Outcome {
    /// It needs the officer.
    Flagged,
    /// It ran and found nothing.
    Clear,
    /// It ran, and the provider does not say how it went.
    NoVerdict,
    /// It did not run, or gave no result.
    NotChecked,
}

/// A measure and the least that it may be, both from 0 to 1.
#[derive(Debug, Clone, Copy, Serialize, TS)]
#[allow(missing_docs, reason = "the type's comment covers both")]
pub struct Score {
    pub value: f64,
    pub minimum: f64,
}

/// One check of a result.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Check {
    /// Which.
    pub kind: CheckKind,
    /// Its name for people.
    pub title: Text,
    /// How it came out.
    pub outcome: Outcome,
    /// Why, and for a flagged one what to do.
    pub explanation: Text,
    /// The flag that it raises.
    pub flag: Option<Flag>,
    /// Its measure, if it has one.
    pub score: Option<Score>,
}

enum Found {
    Flagged(Flag, Text),
    Clear(Text),
    NoVerdict(Text),
}

/// Those that need the officer come first.
pub(super) fn all(findings: &Findings, thresholds: Thresholds) -> Vec<Check> {
    use CheckKind::*;
    let selfie = text!(
        "Se tomó la selfie. El proveedor no informa del resultado: mírela usted.",
        "The selfie was taken. The provider does not report how it went: look at it yourself."
    );
    let always = [
        (Sanctions, findings.hits.as_ref().map(|hits| sanctions(hits.len()))),
        (FaceMatch, findings.face_match.map(|value| face_match(value, thresholds.face_match))),
        (Liveness, findings.took_selfie.then_some(Found::NoVerdict(selfie))),
        (DocumentValidity, findings.document_expires_on.map(|last_day| validity(last_day, findings.as_of))),
        (Age, findings.born_on.and_then(|born_on| age(born_on, findings.as_of, thresholds.minimum_age))),
        (CaptureQuality, findings.defects.as_deref().map(quality)),
    ];
    let offered =
        [DocumentScan, Government, DataMatch].into_iter().filter(|kind| findings.attested.contains(kind));
    let mut checks: Vec<_> = always
        .into_iter()
        .chain(offered.map(|kind| (kind, None)))
        .map(|(kind, found)| {
            let (outcome, flag, explanation) = match found {
                Some(Found::Flagged(flag, words)) => (Outcome::Flagged, Some(flag), words),
                Some(Found::Clear(words)) => (Outcome::Clear, None, words),
                Some(Found::NoVerdict(words)) => (Outcome::NoVerdict, None, words),
                None if findings.attested.contains(&kind) => (
                    Outcome::Clear,
                    None,
                    text!("El proveedor la da por superada.", "The provider attests that it was passed."),
                ),
                None if findings.asked.contains(&kind) => (
                    Outcome::NotChecked,
                    None,
                    text!(
                        "Se pidió, pero no llegó un resultado legible.",
                        "It was asked for, but no readable result came."
                    ),
                ),
                None => (
                    Outcome::NotChecked,
                    None,
                    text!("No formó parte de esta solicitud.", "It was not part of this request."),
                ),
            };
            let value = findings.face_match.filter(|_| kind == FaceMatch);
            let score = value.map(|value| Score { value, minimum: thresholds.face_match });
            Check { kind, title: kind.title(), outcome, explanation, flag, score }
        })
        .collect();
    checks.sort_by_key(|check| check.outcome);
    checks
}

impl CheckKind {
    fn title(self) -> Text {
        match self {
            Self::Sanctions => text!("Listas de sanciones y PEP", "Sanctions and PEP lists"),
            Self::FaceMatch => text!("Comparación de rostro", "Face match"),
            Self::Liveness => text!("Prueba de vida", "Liveness"),
            Self::DocumentValidity => text!("Vigencia del documento", "Document validity"),
            Self::Age => text!("Edad", "Age"),
            Self::CaptureQuality => text!("Calidad de la captura", "Capture quality"),
            Self::DocumentScan => text!("Lectura del documento", "Document scan"),
            Self::Government => text!("Consulta al registro estatal", "Government registry"),
            Self::DataMatch => text!("Coincidencia con sus datos", "Match with your data"),
        }
    }
}

fn sanctions(hits: usize) -> Found {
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

fn face_match(value: f64, least: f64) -> Found {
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

fn validity(last_day: Date, as_of: Date) -> Found {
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
fn age(born_on: Date, as_of: Date, least: u8) -> Option<Found> {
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

fn quality(defects: &[Defect]) -> Found {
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
    use jiff::civil::date;

    use super::*;

    fn flags(findings: Findings) -> Vec<Flag> {
        let findings = Findings { as_of: date(2030, 6, 15), ..findings };
        all(&findings, Thresholds { face_match: 0.75, minimum_age: 18 })
            .iter()
            .filter_map(|check| check.flag)
            .collect()
    }

    #[test]
    fn each_threshold_falls_on_the_right_side() {
        let none = Findings::default;
        assert_eq!(flags(Findings { face_match: Some(0.75), ..none() }), []);
        assert_eq!(flags(Findings { face_match: Some(0.7499), ..none() }), [Flag::LowFaceMatch]);
        assert_eq!(flags(Findings { born_on: Some(date(2012, 6, 15)), ..none() }), []);
        assert_eq!(flags(Findings { born_on: Some(date(2012, 6, 16)), ..none() }), [Flag::UnderAge]);
        assert_eq!(flags(Findings { document_expires_on: Some(date(2030, 6, 15)), ..none() }), []);
        assert_eq!(
            flags(Findings { document_expires_on: Some(date(2030, 6, 14)), ..none() }),
            [Flag::DocumentExpired]
        );
        assert_eq!((decimal(0.7499).es, decimal(0.29).en), ("0,749".into(), "0.29".into()));
    }

    #[test]
    fn a_result_with_nothing_in_it_clears_nothing() {
        let findings = Findings { asked: vec![CheckKind::Sanctions], ..Findings::default() };
        let checks = all(&findings, Thresholds { face_match: 0.0, minimum_age: 0 });
        assert_eq!(checks.iter().map(|check| check.outcome).collect::<Vec<_>>(), [Outcome::NotChecked; 6]);
    }
}
