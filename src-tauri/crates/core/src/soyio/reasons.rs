//! Why an attempt at verification failed, and what to do about it.

use serde::Serialize;
use ts_rs::TS;

use crate::{Error, ErrorKind, Text, cases::Flag};

#[derive(Clone, Copy)]
enum Step {
    TryAgain,
    RetakeDocument,
    RetakeSelfie,
    UseOriginal,
    RenewDocument,
    AllowCamera,
    Wait,
    SeeRegistry,
    Escalate,
    ApplyPolicy,
}

use Step::*;

const POOR_PHOTO: Option<Flag> = Some(Flag::CaptureQuality);
const FRAUD: Option<Flag> = Some(Flag::FraudSignal);

/// Every reason in Soyio's guide and API reference.
#[rustfmt::skip]
const REASONS: &[(&str, &str, &str, Step, Option<Flag>)] = &[
    ("unknown", "Falló por una causa que Soyio no identifica.", "It failed for a cause that Soyio cannot name.", TryAgain, None),
    ("unknown_error", "Hubo un error que Soyio no identifica.", "There was an error that Soyio cannot name.", TryAgain, None),
    ("validation_error", "La verificación no se superó.", "The verification was not passed.", TryAgain, None),
    ("validations_failed", "Fallaron varias comprobaciones.", "Several checks failed.", TryAgain, None),
    ("document_validation_error", "Soyio no pudo dar por buena la cédula.", "Soyio could not accept the card.", RetakeDocument, None),
    ("document_has_expired", "La cédula está vencida.", "The card has expired.", RenewDocument, Some(Flag::DocumentExpired)),
    ("document_not_recognized", "Lo fotografiado no parece una cédula admitida.", "What was photographed does not look like an accepted card.", UseOriginal, None),
    ("document_unregistered", "Esa cédula no consta en el registro oficial.", "That card is not in the official registry.", SeeRegistry, None),
    ("damaged_document", "La cédula está demasiado deteriorada.", "The card is too damaged.", RenewDocument, POOR_PHOTO),
    ("document_is_a_photo_of_photo", "Se fotografió una imagen de la cédula, y no la cédula.", "A picture of the card was photographed, and not the card.", UseOriginal, POOR_PHOTO),
    ("document_is_a_photocopy", "Se presentó una fotocopia.", "A photocopy was shown.", UseOriginal, POOR_PHOTO),
    ("incomplete_document", "Parte de la cédula quedó fuera de la foto.", "Part of the card is outside the photo.", RetakeDocument, POOR_PHOTO),
    ("invalid_issue_date", "La fecha de emisión que se leyó no es posible.", "The issue date that was read is not possible.", RetakeDocument, None),
    ("missing_date_of_birth", "No se pudo leer la fecha de nacimiento.", "The date of birth could not be read.", RetakeDocument, POOR_PHOTO),
    ("missing_document_number", "No se pudo leer el número de la cédula.", "The card's number could not be read.", RetakeDocument, POOR_PHOTO),
    ("missing_expiration_date", "No se pudo leer la fecha de vencimiento.", "The expiry date could not be read.", RetakeDocument, POOR_PHOTO),
    ("missing_gender", "No se pudo leer el sexo.", "The sex could not be read.", RetakeDocument, POOR_PHOTO),
    ("missing_mrz", "No se pudieron leer las líneas de código del reverso.", "The lines of code on the back could not be read.", RetakeDocument, POOR_PHOTO),
    ("missing_names", "No se pudo leer el nombre.", "The name could not be read.", RetakeDocument, POOR_PHOTO),
    ("missing_text", "Parte del texto de la cédula no se lee.", "Some of the card's text cannot be read.", RetakeDocument, POOR_PHOTO),
    ("missing_issue_date", "No se pudo leer la fecha de emisión.", "The issue date could not be read.", RetakeDocument, POOR_PHOTO),
    ("missing_nationality", "No se pudo leer la nacionalidad.", "The nationality could not be read.", RetakeDocument, POOR_PHOTO),
    ("blurry_image", "La foto salió movida o desenfocada.", "The photo is shaken or out of focus.", RetakeDocument, POOR_PHOTO),
    ("front_document_not_found", "En las fotos no aparece el anverso de la cédula.", "The card's front is in none of the photos.", RetakeDocument, POOR_PHOTO),
    ("reverse_document_not_found", "En las fotos no aparece el reverso de la cédula.", "The card's back is in none of the photos.", RetakeDocument, POOR_PHOTO),
    ("invalid_or_corrupted_image_file", "La foto llegó dañada a Soyio.", "The photo reached Soyio damaged.", TryAgain, POOR_PHOTO),
    ("photo_of_photo", "Se fotografió una pantalla o una foto impresa.", "A screen or a printed photo was photographed.", UseOriginal, POOR_PHOTO),
    ("image_validation_not_passed", "La foto no tiene la calidad necesaria.", "The photo is not good enough.", RetakeDocument, POOR_PHOTO),
    ("facial_validation_error", "Soyio no pudo dar por bueno el rostro.", "Soyio could not accept the face.", RetakeSelfie, None),
    ("fraudster_face_match_in_client_collection", "El rostro se parece a uno ya marcado por fraude.", "The face resembles one already marked for fraud.", Escalate, FRAUD),
    ("liveness_verification_not_passed", "No se pudo confirmar que hubiera una persona ante la cámara.", "It could not be confirmed that a person was in front of the camera.", RetakeSelfie, None),
    ("passive_liveness_verification_not_passed", "La selfie no parece tomada a una persona presente.", "The selfie does not look taken of a person who was there.", RetakeSelfie, None),
    ("no_face_detected", "En la selfie no se ve ningún rostro.", "No face shows in the selfie.", RetakeSelfie, POOR_PHOTO),
    ("face_not_detected", "La cámara no encontró el rostro.", "The camera did not find the face.", RetakeSelfie, POOR_PHOTO),
    ("face_not_clear", "El rostro se ve tapado o poco nítido.", "The face is covered or not sharp.", RetakeSelfie, POOR_PHOTO),
    ("similarity_threshold_not_passed", "El rostro se parece poco al de la cédula.", "The face is too unlike the card's.", RetakeSelfie, Some(Flag::LowFaceMatch)),
    ("data_not_match_with_government_database", "La cédula dice algo distinto que el registro oficial.", "The card differs from the official registry.", SeeRegistry, None),
    ("government_database_unavailable", "El registro oficial no respondió; no es culpa de la persona.", "The official registry did not answer; it is not the person's fault.", Wait, None),
    ("identity_belongs_to_dead_person", "El registro oficial da por fallecido al titular de la cédula.", "The official registry has the card's holder as deceased.", Escalate, FRAUD),
    ("age_above_threshold", "La persona supera la edad máxima configurada en Soyio.", "The person is over the maximum age set at Soyio.", ApplyPolicy, None),
    ("underage", "La persona no es mayor de edad.", "The person is not an adult.", ApplyPolicy, Some(Flag::UnderAge)),
    ("ocr_no_text_detected", "En la foto no se lee ningún texto.", "No text can be read in the photo.", RetakeDocument, POOR_PHOTO),
    ("expiration_error", "La persona tardó demasiado y el intento caducó.", "The person took too long and the attempt ran out.", TryAgain, None),
    ("enrollment", "Soyio no pudo registrar a la persona.", "Soyio could not enrol the person.", TryAgain, None),
    ("camera_permission_error", "El navegador no dejó usar la cámara.", "The browser did not allow the camera.", AllowCamera, None),
    ("invalid_format", "La foto tiene un formato que Soyio no admite.", "The photo is in a format that Soyio does not take.", TryAgain, None),
    ("possible_fraud", "Soyio vio indicios de fraude.", "Soyio saw signs of fraud.", Escalate, FRAUD),
];

/// A reason that an attempt may fail for.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "SoyioReason")]
pub struct Reason {
    /// Soyio's word for it.
    pub code: String,
    /// What happened.
    pub explanation: Text,
    /// What the officer should do.
    pub next_step: Text,
}

/// Every reason that Cotejo can explain.
pub fn reasons() -> Vec<Reason> {
    REASONS.iter().map(|(code, ..)| reason(code)).collect()
}

pub(super) fn flag(code: &str) -> Option<Flag> {
    REASONS.iter().find(|(known, ..)| *known == code)?.4
}

/// One message for an attempt: each cause, then each different step. Its code is the main reason.
pub(super) fn explain(codes: &[String]) -> Error {
    let mut reasons: Vec<_> = codes.iter().map(|code| reason(code)).collect();
    if reasons.is_empty() {
        reasons.push(reason("unknown"));
    }
    let mut sentences: Vec<_> = reasons.iter().map(|reason| reason.explanation.clone()).collect();
    for Reason { next_step, .. } in &reasons {
        if !sentences.contains(next_step) {
            sentences.push(next_step.clone());
        }
    }
    Error::new(ErrorKind::Provider, &reasons[0].code, Text::join(sentences, " "))
}

fn reason(code: &str) -> Reason {
    let (explanation, step) = match REASONS.iter().find(|(known, ..)| *known == code) {
        Some((_, es, en, step, _)) => (text!("{es}", "{en}"), *step),
        None => (text!("Soyio dio el motivo «{code}».", "Soyio gave the reason “{code}”."), TryAgain),
    };
    Reason { code: code.into(), explanation, next_step: step.words() }
}

impl Step {
    fn words(self) -> Text {
        match self {
            TryAgain => text!(
                "Pídale que lo intente de nuevo; si se repite, consulte a Soyio.",
                "Ask them to try again; if it recurs, ask Soyio."
            ),
            RetakeDocument => text!(
                "Pídale que fotografíe de nuevo ambas caras, enteras, con buena luz y sin reflejos.",
                "Ask them to photograph both sides again, whole, in good light and without glare."
            ),
            RetakeSelfie => text!(
                "Pídale otra selfie, de frente, con buena luz y sin lentes; si se repite, verifíquela en persona.",
                "Ask for another selfie, facing the camera, in good light and without glasses; if it recurs, verify them in person."
            ),
            UseOriginal => text!(
                "Pídale que use su cédula chilena original.",
                "Ask them to use their original Chilean card."
            ),
            RenewDocument => {
                text!("Pídale que la renueve y vuelva a intentarlo.", "Ask them to renew it and try again.")
            }
            AllowCamera => text!(
                "Pídale que permita la cámara en el navegador y abra de nuevo el enlace.",
                "Ask them to allow the camera in the browser and open the link again."
            ),
            Wait => text!("Pídale que lo intente más tarde.", "Ask them to try later."),
            SeeRegistry => text!(
                "Pregúntele si tiene una cédula más reciente; si no, debe aclararlo en el Registro Civil.",
                "Ask whether they have a newer card; if not, they must clear it up at the civil registry."
            ),
            Escalate => text!(
                "No apruebe sin investigarlo: siga su procedimiento de fraude.",
                "Do not approve without looking into it: follow your fraud procedure."
            ),
            ApplyPolicy => text!(
                "Repetirlo no cambiará nada: aplique su política de edad.",
                "Trying again will change nothing: apply your policy on age."
            ),
        }
    }
}
