use jiff::Timestamp;

use super::fields;
use crate::{Secret, lenient, without_bearer};

/// What AGETIC posts once the citizen has answered.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Notification {
    /// The `idTramite` that was sent, in lowercase.
    pub request_id: String,
    /// How it ended.
    pub outcome: Outcome,
    /// The digest that AGETIC holds, in lowercase. Empty if it sent none.
    pub hash: String,
    /// Who answered. Empty if AGETIC did not say.
    pub ci: String,
    /// AGETIC's words.
    pub message: String,
    /// When approval was asked for.
    pub requested_at: Option<Timestamp>,
}

/// The three ways a request ends.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Outcome {
    /// The citizen accepted and the ledger recorded it.
    Approved {
        /// The ledger transaction.
        transaction_id: String,
        /// A further identifier, possibly empty.
        operation_code: String,
    },
    /// The citizen refused.
    Rejected,
    /// The citizen accepted and the ledger failed. Only a new request can mend it.
    NotRecorded,
}

/// The body is not a notification; this names the part that is missing or malformed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("missing or malformed: {0}")]
pub struct UnreadableNotification(pub &'static str);

impl Notification {
    /// Reads a notification's body. It does not say whether AGETIC sent it: see [`presents_token`].
    pub fn parse(body: &[u8]) -> Result<Self, UnreadableNotification> {
        let object = lenient::json(body).ok_or(UnreadableNotification("JSON"))?;
        let text = |names: &[&str]| fields::text(&object, names);
        let required = |names: &[&'static str]| {
            Some(text(names)).filter(|value| !value.is_empty()).ok_or(UnreadableNotification(names[0]))
        };
        let flag = |name| fields::flag(&object[name]).ok_or(UnreadableNotification(name));

        let request_id = required(&["requestUuid", "uuidSolicitud"])?.to_ascii_lowercase();
        let outcome = if !flag("aceptado")? {
            Outcome::Rejected
        } else if !flag("introducido")? {
            Outcome::NotRecorded
        } else {
            Outcome::Approved {
                transaction_id: required(&["transaction_id", "codigoOperacion"])?,
                operation_code: text(&["codigoOperacion"]),
            }
        };
        Ok(Self {
            request_id,
            outcome,
            hash: text(&["hashDatos"]).to_ascii_lowercase(),
            ci: text(&["ci", "nroDocumento"]),
            message: text(&["mensaje"]),
            requested_at: fields::time(&text(&["fechaHoraSolicitud"])),
        })
    }
}

/// Whether an `Authorization` header carries `token`, with or without `Bearer`.
pub fn presents_token(authorization: &str, token: &Secret) -> bool {
    Secret::new(without_bearer(token.expose())).matches(without_bearer(authorization))
}
