//! Measures findings against thresholds. Flags come from here alone, so each has its explanation.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{
    Findings, Thresholds,
    measures::{Found, age, agreement, assurance, face_match, liveness, quality, sanctions, validity},
};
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
    /// That a wallet attests the level that was required.
    Assurance,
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
        (
            Liveness,
            findings
                .liveness
                .map(|value| liveness(value, thresholds.liveness))
                .or(findings.took_selfie.then_some(Found::NoVerdict(selfie))),
        ),
        (DocumentValidity, findings.document_expires_on.map(|last_day| validity(last_day, findings.as_of))),
        (Age, findings.born_on.and_then(|born_on| age(born_on, findings.as_of, thresholds.minimum_age))),
        (CaptureQuality, findings.defects.as_deref().map(quality)),
    ];
    let passed_before = |kind| {
        let days = findings.attested_before.iter().filter(|(passed, _)| *passed == kind).map(|(_, day)| day);
        days.max().map(|day| day.strftime("%d/%m/%Y"))
    };
    let is_offered = |(kind, found): &(CheckKind, Option<Found>)| {
        found.is_some()
            || findings.attested.contains(kind)
            || findings.asked.contains(kind)
            || passed_before(*kind).is_some()
    };
    let if_offered = [
        (DocumentScan, None),
        (Government, None),
        (DataMatch, findings.document_match.map(agreement)),
        (Assurance, findings.assurance.and_then(assurance)),
    ];
    let mut checks: Vec<_> = always
        .into_iter()
        .chain(if_offered.into_iter().filter(is_offered))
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
                None if let Some(day) = passed_before(kind) => (
                    Outcome::NotChecked,
                    None,
                    text!(
                        "No se repitió en esta solicitud. La persona la superó el {day}.",
                        "It was not repeated in this request. The person passed it on {day}."
                    ),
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
            let score = match kind {
                FaceMatch => findings.face_match.map(|value| Score { value, minimum: thresholds.face_match }),
                Liveness => findings.liveness.map(|value| Score { value, minimum: thresholds.liveness }),
                _ => None,
            };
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
            Self::Assurance => text!("Nivel de aseguramiento", "Assurance level"),
        }
    }
}

#[cfg(test)]
mod tests {
    use jiff::civil::date;

    use super::*;

    fn flags(findings: Findings) -> Vec<Flag> {
        let findings = Findings { as_of: date(2030, 6, 15), ..findings };
        all(&findings, Thresholds { face_match: 0.75, liveness: 0.7, minimum_age: 18 })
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
        assert_eq!(flags(Findings { liveness: Some(0.7), ..none() }), []);
        assert_eq!(flags(Findings { liveness: Some(0.699), ..none() }), [Flag::LowLiveness]);
    }

    #[test]
    fn a_result_with_nothing_in_it_clears_nothing() {
        let findings = Findings { asked: vec![CheckKind::Sanctions], ..Findings::default() };
        let checks = all(&findings, Thresholds { face_match: 0.0, liveness: 0.0, minimum_age: 0 });
        assert_eq!(checks.iter().map(|check| check.outcome).collect::<Vec<_>>(), [Outcome::NotChecked; 6]);
    }
}
