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
}

/// Something about a case that the officer should look at.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Flag {
    /// The approver is not the person who was signed in.
    DifferentApprover,
    /// A notification was about other bytes than were sent.
    DigestMismatch,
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
    /// The provider's own words.
    pub note: Option<String>,
    /// What went wrong.
    pub problem: Option<Error>,
    /// Identifiers and the provider's message, without secrets.
    #[ts(type = "unknown")]
    pub detail: Value,
}

impl EventKind {
    fn summary(self) -> Text {
        match self {
            Self::Created => text!("Solicitud creada", "Request created"),
            Self::SentAgain => {
                text!("Enviada de nuevo, con otro identificador", "Sent again, under a new identifier")
            }
            Self::LinkIssued => text!("El proveedor emitió el enlace", "The provider issued the link"),
            Self::RequestFailed => text!("No se pudo enviar", "It could not be sent"),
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
        }
    }
}

impl Flag {
    /// What the flag means and what to do about it.
    pub fn explanation(self) -> Text {
        match self {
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

pub(super) fn of_case(db: &Connection, case_id: &str) -> Result<Vec<Event>> {
    let query = "SELECT at, kind, note, problem, detail FROM case_events WHERE case_id = ? ORDER BY id";
    sql::all(db, query, [case_id], |row| {
        let kind: EventKind = row.get(1)?;
        let Json(problem) = row.get(3)?;
        Ok(Event {
            at: row.get(0)?,
            kind,
            summary: kind.summary(),
            note: row.get(2)?,
            problem,
            detail: row.get(4)?,
        })
    })
}
