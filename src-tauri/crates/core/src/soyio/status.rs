//! Soyio's statuses, whether a webhook or a question brought them.

use cotejo_vault::Change;
use serde::Deserialize;
use serde_json::{Value, json};

use super::draft::Particulars;
use crate::{
    Result, Text,
    cases::{
        self, EventKind, Status, requests,
        write::{Editor, Happening},
    },
};

/// Brings a case into line with Soyio's status for its request. Applying it again changes nothing.
pub(super) fn apply(
    change: &Change<'_>,
    request_key: &str,
    word: &str,
    identity_id: &str,
    message: &Value,
) -> Result<()> {
    let Some(request) = requests::by_key(change, request_key)? else { return Ok(()) };
    let (case, editor) = (cases::summary(change, &request.case_id)?, Editor::new(change, &request.case_id));
    let happening = |kind| Happening { message: Some(message), ..Happening::new(kind, request_key) };
    let mismatch = error!(
        Provider,
        "data_mismatch",
        "Los datos verificados de la persona no son los que usted indicó, y Soyio no compartió ninguno. Revise si los \
         escribió bien; si es así, respondió otra persona.",
        "The person's verified data is not what you gave, and Soyio shared none of it. Check that you typed it right; \
         if you did, someone else answered."
    );
    let (status, kind, problem) = match word {
        "granted" => (Status::Completed, EventKind::Granted, None),
        "failed" => (Status::Rejected, EventKind::DataMismatch, Some(&mismatch)),
        "timed_out" => (Status::Expired, EventKind::Expired, None),
        _ => {
            let stage = stage(word);
            if case.status != Status::Pending || stage.is_none() || stage == case.stage {
                return Ok(());
            }
            editor.set_stage(stage.as_ref())?;
            return editor.log(Happening {
                words: stage,
                facts: json!({ "status": word }),
                ..happening(EventKind::Progressed)
            });
        }
    };
    let mut particulars = Particulars::deserialize(&request.detail)?;
    if status == Status::Completed && !identity_id.is_empty() && particulars.identity_id.is_none() {
        particulars.identity_id = Some(identity_id.into());
        requests::update(change, request_key, request.state, &serde_json::to_value(particulars)?)?;
        change.record("case.identity_named", &case.id, json!({ "identity_id": identity_id }))?;
    }
    if case.status.after(status) == case.status {
        return Ok(());
    }
    editor.report(status, problem)?;
    editor.log(happening(kind))
}

/// What the person is doing. Soyio adds statuses, and one that is not known is still open.
fn stage(word: &str) -> Option<Text> {
    Some(match word {
        "" | "pending" => return None,
        "initialized" => text!("La persona abrió el enlace", "The person opened the link"),
        "authenticating" => {
            text!("La persona está ingresando a su cuenta de Soyio", "The person is signing in to Soyio")
        }
        "awaiting_permissions" => {
            text!("La persona está leyendo lo que se le pide", "The person is reading what is asked of them")
        }
        "validating" => text!("Soyio está validando sus datos", "Soyio is validating their data"),
        "verifying_identity" => {
            text!("Soyio está verificando su identidad", "Soyio is verifying their identity")
        }
        "awaiting_missing_data" => {
            text!("La persona debe completar datos que faltan", "The person has missing data to fill in")
        }
        other => text!("Soyio informa el estado «{other}»", "Soyio reports the status “{other}”"),
    })
}
