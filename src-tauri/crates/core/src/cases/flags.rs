use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::Text;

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
    /// The approver is not the person who was signed in.
    DifferentApprover,
    /// A notification was about other bytes than were sent.
    DigestMismatch,
}

stored_as_word!(Flag);

impl Flag {
    /// Whether a result's checks decide it. The others record something that happened, and stay.
    pub(crate) fn is_measured(self) -> bool {
        !matches!(self, Self::FraudSignal | Self::DifferentApprover | Self::DigestMismatch)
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
