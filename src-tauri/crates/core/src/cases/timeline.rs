use rusqlite::Connection;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use ts_rs::TS;

use crate::{
    Error, Result, Text, Time,
    sql::{self, Json},
};

/// What can happen in a case.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum EventKind {
    /// The officer made the request.
    Created,
    /// The officer repeated it under a new identifier.
    SentAgain,
    /// The provider took it and gave a link.
    LinkIssued,
    /// The provider did not take it.
    RequestFailed,
    /// The provider notified an approval.
    Approved,
    /// The provider's ledger showed an approval that had not been notified.
    FoundInLedger,
    /// The provider notified a refusal.
    Rejected,
    /// The person accepted and the provider could not record it.
    NotRecorded,
    /// A notification was about other bytes than were sent.
    DigestMismatch,
    /// A request was repeated without the ledger having been heard.
    LedgerNotAsked,
    /// The person moved on a step.
    Progressed,
    /// The person proved who they are.
    AttemptPassed,
    /// They did not, and may try again.
    AttemptFailed,
    /// The provider sent what it found.
    ResultReceived,
    /// An authentic message came that the case could not take.
    NotApplied,
    /// The person consented.
    Granted,
    /// The person's data is not what the organisation gave.
    DataMismatch,
    /// What the person disclosed was fetched.
    DataFetched,
    /// The provider's evidence was archived.
    EvidenceArchived,
    /// Part of the result could not be fetched.
    FetchFailed,
    /// The person's agreement has a new version.
    AgreementChanged,
    /// Some of its permissions ran out.
    PermissionsExpired,
    /// The link ran out.
    Expired,
    /// It was sent again under the same idempotency key.
    Retried,
    /// The provider took it, and gives no link.
    Accepted,
    /// The provider verified the person.
    Verified,
    /// The provider did not.
    NotVerified,
    /// A request that had no link ran out.
    Unanswered,
    /// The person took their consent back.
    ConsentRevoked,
    /// The consent ran out.
    ConsentExpired,
    /// The consent's tokens were traded for new ones.
    Refreshed,
    /// Validating them found something new.
    Validated,
    /// A new case took this one's place.
    Replaced,
    /// The officer confirmed or dismissed a list hit.
    HitRuled,
    /// The officer decided.
    Decided,
    /// The officer wrote a note.
    Noted,
    /// The officer attached a file.
    Attached,
    /// The officer put it under a legal hold.
    Held,
    /// The officer lifted the hold.
    Released,
}

stored_as_word!(EventKind);

/// One line of a case's timeline.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "CaseEvent")]
pub struct Event {
    /// When it was recorded.
    pub at: Time,
    /// What happened.
    pub kind: EventKind,
    /// The same, in words.
    pub summary: Text,
    /// The officer who did it. Absent if it was the provider's doing or the clock's.
    pub officer: Option<String>,
    /// The officer's or the provider's own words.
    pub note: Option<String>,
    /// What went wrong.
    pub problem: Option<Error>,
    /// Identifiers and the provider's message, without secrets.
    #[ts(type = "unknown")]
    pub detail: Value,
}

impl EventKind {
    pub(crate) fn summary(self) -> Text {
        match self {
            Self::Created => text!("Solicitud creada", "Request created"),
            Self::SentAgain => {
                text!("Enviada de nuevo, con otro identificador", "Sent again, under a new identifier")
            }
            Self::LinkIssued => text!("El proveedor emitió el enlace", "The provider issued the link"),
            Self::RequestFailed => text!("La solicitud no prosperó", "The request did not go through"),
            Self::Approved => {
                text!("La persona aprobó y quedó registrado", "The person approved, and it was recorded")
            }
            Self::FoundInLedger => {
                text!(
                    "La aprobación se halló al consultar el registro",
                    "The approval was found by asking the ledger"
                )
            }
            Self::Rejected => text!("La persona rechazó", "The person rejected"),
            Self::NotRecorded => {
                text!(
                    "La persona aceptó, pero no quedó registrado",
                    "The person accepted, but it was not recorded"
                )
            }
            Self::DigestMismatch => text!(
                "Llegó una notificación con otra huella y no se aplicó",
                "A notification came with another digest and was not applied"
            ),
            Self::LedgerNotAsked => text!("El registro no respondió", "The ledger did not answer"),
            Self::Progressed => text!("La persona avanzó", "The person moved on"),
            Self::AttemptPassed => {
                text!("La persona superó la verificación", "The person passed verification")
            }
            Self::AttemptFailed => {
                text!("Un intento de verificación falló", "An attempt at verification failed")
            }
            Self::ResultReceived => {
                text!("La persona terminó y llegó el resultado", "The person finished, and the result came")
            }
            Self::NotApplied => {
                text!("Llegó un mensaje que no se aplicó", "A message came that was not applied")
            }
            Self::Granted => text!("La persona dio su consentimiento", "The person gave their consent"),
            Self::DataMismatch => {
                text!("Los datos de la persona no coinciden", "The person's data does not match")
            }
            Self::DataFetched => {
                text!("Se obtuvieron los datos consentidos", "The consented data was fetched")
            }
            Self::EvidenceArchived => text!("Se archivó la evidencia", "The evidence was archived"),
            Self::FetchFailed => {
                text!("No se pudo obtener parte del resultado", "Part of the result could not be fetched")
            }
            Self::AgreementChanged => text!(
                "El acuerdo cambió después de este consentimiento: vea en el portal del proveedor qué sigue permitido",
                "The agreement changed after this consent: see in the provider's portal what is still allowed"
            ),
            Self::PermissionsExpired => text!(
                "Vencieron permisos del acuerdo: deje de usar esos datos para esos fines",
                "Permissions of the agreement expired: stop using that data for those purposes"
            ),
            Self::Expired => text!("El enlace venció sin resultado", "The link expired with no result"),
            Self::Retried => text!(
                "Reenviada con la misma clave, que se cobra una sola vez",
                "Sent again under the same key, which is charged once"
            ),
            Self::Accepted => text!("El proveedor aceptó la solicitud", "The provider took the request"),
            Self::Verified => text!("El proveedor verificó a la persona", "The provider verified the person"),
            Self::NotVerified => {
                text!("El proveedor no verificó a la persona", "The provider did not verify the person")
            }
            Self::Unanswered => {
                text!("La solicitud venció sin respuesta", "The request expired with no answer")
            }
            Self::ConsentRevoked => {
                text!("La persona revocó permisos", "The person revoked permissions")
            }
            Self::ConsentExpired => text!("El consentimiento venció", "The consent expired"),
            Self::Refreshed => text!("Se renovó el consentimiento", "The consent was refreshed"),
            Self::Validated => text!("Se validaron los tokens", "The tokens were validated"),
            Self::Replaced => text!("Se hizo una solicitud nueva", "A new request was made"),
            Self::HitRuled => text!("Coincidencia resuelta", "Hit ruled on"),
            Self::Decided => text!("Decisión registrada", "Decision recorded"),
            Self::Noted => text!("Nota", "Note"),
            Self::Attached => text!("Archivo adjuntado", "File attached"),
            Self::Held => text!("Puesto bajo retención legal", "Put under legal hold"),
            Self::Released => text!("Retención legal levantada", "Legal hold lifted"),
        }
    }
}

pub(super) fn of_case(db: &Connection, case_id: &str) -> Result<Vec<Event>> {
    let query = "SELECT at, kind, note, problem, detail, officer, words FROM case_events WHERE case_id = ? ORDER BY id";
    sql::all(db, query, [case_id], |row| {
        let kind: EventKind = row.get(1)?;
        let (Json(problem), Json::<Option<Text>>(words)) = (row.get(3)?, row.get(6)?);
        Ok(Event {
            at: row.get(0)?,
            kind,
            summary: words.unwrap_or_else(|| kind.summary()),
            officer: row.get(5)?,
            note: row.get(2)?,
            problem,
            detail: row.get(4)?,
        })
    })
}
