//! Applies what Bmonkey says of a submission, whether a receipt, a webhook or a question brought it.

use cotejo_providers::bmonkey::{Decision, Record};
use cotejo_vault::Change;
use jiff::{SignedDuration, Timestamp};
use rusqlite::Connection;
use serde_json::{Value, json};

use super::{
    answers::{self, DOCUMENT_ID, is_same_number},
    order::{CLOCK_SKEW, Order, Particulars, stored},
};
use crate::{
    Error,
    Provider::Bmonkey,
    Result, Text, Time,
    cases::{
        self, EventKind, Flag, Status,
        requests::{self, Request, RequestState},
        write::{Editor, Happening},
    },
    review::{self, CheckKind, Findings},
};

/// Records that Bmonkey has a request, and whatever else `record` says of it.
pub(super) fn accept(change: &Change<'_>, request: &Request, record: &Record) -> Result<()> {
    let ((request, particulars), editor) =
        (stored(change, &request.key)?, Editor::new(change, &request.case_id));
    if request.state != RequestState::Sent {
        requests::accept(change, &request.key, &record.submission_id)?;
        editor.reopen()?;
        let stage = match &particulars.order {
            Order::Reuse(asked) => {
                editor.set_deadline(Time(
                    particulars.last_call.0 + SignedDuration::from_mins(asked.expires_in_min.into()),
                ))?;
                text!(
                    "Bmonkey avisó a la persona y espera su respuesta",
                    "Bmonkey has told the person and awaits their answer"
                )
            }
            _ => text!("Bmonkey está verificando los datos", "Bmonkey is verifying the data"),
        };
        editor.set_stage(Some(&stage))?;
        let facts = json!({ "provider_id": record.submission_id });
        editor.log(Happening { facts, ..Happening::new(EventKind::Accepted, &request.key) })?;
    } else if request.provider_id.is_none() && !record.submission_id.is_empty() {
        requests::accept(change, &request.key, &record.submission_id)?;
        change.record("request.named", &request.key, json!({ "provider_id": record.submission_id }))?;
    }
    // A receipt's subject is provisional, and may come after the verdict's.
    let is_better = particulars.subject_id.is_empty()
        || (record.decision.is_some() && record.subject_id != particulars.subject_id);
    if is_better && !record.subject_id.is_empty() {
        Particulars { subject_id: record.subject_id.clone(), ..particulars.clone() }.save(
            change,
            &request.key,
            RequestState::Sent,
        )?;
        change.record("case.subject_named", &request.case_id, json!({ "subject_id": record.subject_id }))?;
    }
    record
        .decision
        .map_or(Ok(()), |decision| conclude(change, &request, &particulars.order, decision, record))
}

/// The request that a record is about. `at` is when Bmonkey says that it happened.
pub(super) fn concerned(db: &Connection, record: &Record, at: Option<Timestamp>) -> Result<Option<Request>> {
    let is_open =
        |request: &Request| cases::summary(db, &request.case_id).is_ok_and(|case| case.status.is_open());
    let named = requests::by_provider_id(db, Bmonkey, &record.submission_id)?.pop();
    if named.is_some() {
        return Ok(named);
    }
    // Failing that, the one request that Bmonkey never gave an id for and that fits.
    let mut fitting = Vec::new();
    for request in requests::unnamed(db, Bmonkey)?.into_iter().filter(is_open) {
        let particulars = Particulars::of(&request)?;
        let fits = match &particulars.order {
            Order::Kyc { answers, selfie, .. } => {
                // A reference is used again for the same customer, so it is never enough by itself.
                let is_the_same = match record.attribute(&DOCUMENT_ID) {
                    "" => record.created_at.is_some_and(|at| at <= particulars.last_call.0 + CLOCK_SKEW),
                    number => {
                        is_same_number(number, &answers::first(answers, &DOCUMENT_ID))
                            && selfie.is_some() == record.biometric_score.is_some()
                    }
                };
                is_the_same && cases::summary(db, &request.case_id)?.reference == record.external_ref
            }
            Order::Reverify { subject_id, .. } => *subject_id == record.subject_id,
            Order::Reuse(_) => false,
        };
        if fits && particulars.tries > 0 && at.is_some_and(|at| at >= request.created_at.0 - CLOCK_SKEW) {
            fitting.push(request);
        }
    }
    Ok(fitting.pop().filter(|_| fitting.is_empty()))
}

fn conclude(
    change: &Change<'_>,
    request: &Request,
    order: &Order,
    decision: Decision,
    record: &Record,
) -> Result<()> {
    let (case, editor) = (cases::summary(change, &request.case_id)?, Editor::new(change, &request.case_id));
    let (status, kind, problem) = match decision {
        Decision::Verified => (Status::Completed, EventKind::Verified, None),
        Decision::Rejected => (Status::Rejected, EventKind::NotVerified, Some(rejection(&record.reasons))),
    };
    let contradicts = !case.status.is_open() && case.status != status;
    if case.status.is_open() || (contradicts && !case.flags.contains(&Flag::ConflictingResults)) {
        editor.report(status, problem.as_ref())?;
        let message = Some(&record.raw).filter(|raw| **raw != Value::Null);
        editor.log(Happening { problem: problem.as_ref(), message, ..Happening::new(kind, &request.key) })?;
    }
    if contradicts {
        editor.flag(Flag::ConflictingResults)?;
    }
    // The list may give a verdict without its scores, which a webhook then brings.
    let findings = findings(order, record, Time(change.at()));
    if review::adds_to_what_is_known(change, &case.id, &findings)? {
        editor.identify_as(&findings.name, record.attribute(&DOCUMENT_ID))?;
        review::record(change, &case.id, &findings)?;
    }
    Ok(())
}

fn findings(order: &Order, record: &Record, at: Time) -> Findings {
    let date = |names| record.attribute(names).parse().ok();
    let verified = record.attribute(&DOCUMENT_ID);
    let given = if let Order::Kyc { answers, .. } = order {
        answers::first(answers, &DOCUMENT_ID)
    } else {
        String::new()
    };
    let names_another = !verified.is_empty() && !given.is_empty() && !is_same_number(verified, &given);
    let has_selfie = order.photos()[0].is_some();
    Findings {
        as_of: at.local_date(),
        name: record.attribute(&["full_name"]).into(),
        asked: if has_selfie { vec![CheckKind::FaceMatch, CheckKind::Liveness] } else { Vec::new() },
        fields: record.attributes.clone(),
        born_on: date(&["date_of_birth", "birth_date", "fecha_nacimiento"]),
        document_expires_on: date(&["document_expiry", "document_expires_at"]),
        face_match: record.biometric_score,
        liveness: record.liveness_score,
        document_match: if names_another { Some(false) } else { record.document_match },
        ..Findings::default()
    }
}

/// Bmonkey publishes no list of reasons. Its word is always shown, and explained if it names its subject.
fn rejection(reasons: &[String]) -> Error {
    let explained = |reason: &String| {
        let names = |word| reason.to_lowercase().contains(word);
        let Text { es, en } = if names("liveness") {
            text!(
                ": no superó la prueba de vida; pida otra selfie",
                ": the liveness check failed; ask for another selfie"
            )
        } else if names("biometric") || names("face") {
            text!(
                ": el rostro no coincide con el documento; compare las fotos",
                ": the face does not match the document; compare the photos"
            )
        } else if names("document") {
            text!(
                ": no aceptó el documento; revise su vigencia y sus datos",
                ": the document was not accepted; check its validity and its data"
            )
        } else {
            Text::default()
        };
        text!("Motivo «{reason}»{es}.", "Reason “{reason}”{en}.")
    };
    let unexplained = reasons
        .is_empty()
        .then(|| text!("No dio el motivo: consúltelo con Bmonkey.", "It gave no reason: ask Bmonkey."));
    let Text { es, en } = Text::join(reasons.iter().map(explained).chain(unexplained), " ");
    error!(
        Provider,
        "kyc_rejected", "Bmonkey rechazó la verificación. {es}", "Bmonkey rejected the verification. {en}"
    )
}
