use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Text, review::CheckKind};

/// Something about a case that the officer should look at.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Flag {
    /// A similar name is on a sanctions or PEP list.
    SanctionsHit,
    /// The provider suspected fraud in one of the person's attempts.
    FraudSignal,
    /// The selfie is too unlike the document's portrait.
    LowFaceMatch,
    /// The document had expired.
    DocumentExpired,
    /// The person is younger than the minimum.
    UnderAge,
    /// A photograph is faulty.
    CaptureQuality,
    /// It is too doubtful that a live person was there.
    LowLiveness,
    /// The document does not agree with what the organisation gave.
    DocumentMismatch,
    /// A wallet attests less than was required.
    LowAssurance,
    /// The provider gave two different results.
    ConflictingResults,
    /// The person took their consent back.
    ConsentRevoked,
    /// Their consent ran out.
    ConsentExpired,
    /// A PCP's tokens break MODO's rules.
    TokenBreach,
    /// The approver is not the person who was signed in.
    DifferentApprover,
    /// A notification was about other bytes than were sent.
    DigestMismatch,
}

stored_as_word!(Flag);

impl Flag {
    pub(crate) fn name(self) -> Text {
        match self {
            Self::SanctionsHit => text!("Nombre en listas", "List hit"),
            Self::FraudSignal => text!("Indicio de fraude", "Fraud signal"),
            Self::LowFaceMatch => text!("Rostro poco parecido", "Low face match"),
            Self::DocumentExpired => text!("Documento vencido", "Expired document"),
            Self::UnderAge => text!("Menor de edad", "Under age"),
            Self::CaptureQuality => text!("Foto defectuosa", "Capture defects"),
            Self::LowLiveness => text!("Prueba de vida baja", "Low liveness"),
            Self::DocumentMismatch => text!("Datos distintos", "Data mismatch"),
            Self::LowAssurance => text!("Nivel insuficiente", "Low assurance"),
            Self::ConflictingResults => text!("Resultados distintos", "Conflicting results"),
            Self::ConsentRevoked => text!("Permiso revocado", "Consent revoked"),
            Self::ConsentExpired => text!("Permiso vencido", "Consent expired"),
            Self::TokenBreach => text!("Token fuera de norma", "Token breaks a rule"),
            Self::DifferentApprover => text!("Aprobó otra persona", "Different approver"),
            Self::DigestMismatch => text!("Huella distinta", "Digest mismatch"),
        }
    }

    /// The check that decides it. The others record something that happened, and stay.
    pub(crate) fn check(self) -> Option<CheckKind> {
        Some(match self {
            Self::SanctionsHit => CheckKind::Sanctions,
            Self::LowFaceMatch => CheckKind::FaceMatch,
            Self::DocumentExpired => CheckKind::DocumentValidity,
            Self::UnderAge => CheckKind::Age,
            Self::CaptureQuality => CheckKind::CaptureQuality,
            Self::LowLiveness => CheckKind::Liveness,
            Self::DocumentMismatch => CheckKind::DataMatch,
            Self::LowAssurance => CheckKind::Assurance,
            _ => return None,
        })
    }

    /// What the flag means and what to do about it.
    pub fn explanation(self) -> Text {
        match self {
            Self::SanctionsHit => text!(
                "Un nombre parecido figura en una lista de sanciones o PEP. Confirme o descarte cada coincidencia.",
                "A similar name is on a sanctions or PEP list. Confirm or dismiss each hit."
            ),
            Self::FraudSignal => text!(
                "El proveedor sospechó un fraude en un intento de la persona. Lea el historial antes de decidir.",
                "The provider suspected fraud in one of the person's attempts. Read the timeline before deciding."
            ),
            Self::LowFaceMatch => text!(
                "El rostro se parece poco al del documento. Puede ser otra persona, o una mala foto.",
                "The face is too unlike the document's. It may be someone else, or a poor photo."
            ),
            Self::DocumentExpired => text!(
                "El documento está vencido. Pida uno vigente.",
                "The document has expired. Ask for a valid one."
            ),
            Self::UnderAge => text!(
                "La persona no llega a la edad mínima. Compruebe su fecha de nacimiento.",
                "The person is under the minimum age. Check their date of birth."
            ),
            Self::CaptureQuality => text!(
                "Una foto tiene defectos, y los datos pueden estar mal leídos. Revíselos o pida repetir.",
                "A photo is faulty, and the data may be misread. Check it, or ask to redo."
            ),
            Self::LowLiveness => text!(
                "La prueba de vida quedó bajo el mínimo. Pudo ser una foto o un video: pida otra selfie.",
                "Liveness is under the minimum. It may have been a photo or a video: ask for another selfie."
            ),
            Self::DocumentMismatch => text!(
                "El documento no coincide con los datos enviados. Compárelos antes de decidir.",
                "The document does not match the data that was sent. Compare them before deciding."
            ),
            Self::LowAssurance => text!(
                "La billetera acredita un nivel menor que el exigido. Haga un KYC completo.",
                "The wallet attests a lower level than was required. Run a full KYC."
            ),
            Self::ConflictingResults => text!(
                "El proveedor informó resultados distintos. Lea el historial y consúltele antes de decidir.",
                "The provider reported differing results. Read the timeline and ask it before deciding."
            ),
            Self::ConsentRevoked => text!(
                "La persona revocó permisos. Deje de usar esos datos para esos fines, o pídaselos de nuevo.",
                "The person revoked permissions. Stop using that data for those purposes, or ask them again."
            ),
            Self::ConsentExpired => text!(
                "Vencieron permisos sobre estos datos. Si aún los necesita, pídaselos de nuevo a la persona.",
                "Permissions on this data have expired. If you still need it, ask the person again."
            ),
            Self::TokenBreach => text!(
                "Los tokens del PCP incumplen reglas de MODO. Vea cuáles y avise al PCP.",
                "The PCP's tokens break MODO's rules. See which, and tell the PCP."
            ),
            Self::DifferentApprover => text!(
                "Aprobó una persona distinta de la que había iniciado sesión. Compruebe que sea quien debía aprobar.",
                "The approver is not the person who was signed in. Check that they are who had to approve."
            ),
            Self::DigestMismatch => text!(
                "Llegó una notificación cuya huella no es la del documento enviado, y no aprobó nada. Consulte el \
                 registro; si no figura, envíelo de nuevo y avise al proveedor.",
                "A notification came whose digest is not that of the document sent, and it approved nothing. Ask the \
                 ledger; if it is not there, send again and tell the provider."
            ),
        }
    }
}
