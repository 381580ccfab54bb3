//! Applies a holder's answer to a request for a presentation, and its later revocation.

use cotejo_providers::bmonkey::{Event, Presentation, PresentationRequest, Record};
use cotejo_vault::Change;
use rusqlite::Connection;

use super::{
    Operation,
    answers::{DOCUMENT_ID, is_same_number},
    charges,
    order::{CLOCK_SKEW, Order, Particulars},
    results,
};
use crate::{
    Error,
    Provider::Bmonkey,
    Result, Text, Time,
    cases::{
        self, EventKind, Flag, Status,
        requests::{self, Request},
        write::{Editor, Happening},
    },
    review::{self, Assurance, CheckKind, Findings, consent, labels},
};

/// The request with this id, or else the one for `document_id` whose receipt never came.
pub(super) fn concerned(
    db: &Connection,
    event: &Event,
    request_id: &str,
    document_id: &str,
) -> Result<Option<Request>> {
    if let Some(named) = requests::by_provider_id(db, Bmonkey, request_id)?.pop() {
        return Ok(Some(named).filter(|named| asked(named).is_some()));
    }
    let mut fitting = requests::unnamed(db, Bmonkey)?;
    fitting.retain(|request| {
        let is_recent = |minutes: u32| {
            let end = request.created_at.0 + jiff::SignedDuration::from_mins(minutes.into()) + CLOCK_SKEW;
            event.occurred_at.is_some_and(|at| (request.created_at.0 - CLOCK_SKEW..=end).contains(&at))
        };
        asked(request).is_some_and(|asked| {
            is_same_number(&asked.document_id, document_id) && is_recent(asked.expires_in_min)
        })
    });
    Ok(fitting.pop().filter(|_| fitting.is_empty() && !request_id.is_empty()))
}

/// The requests whose grant a revocation names, by the most exact identifier that it has.
pub(super) fn revoked(
    db: &Connection,
    event: &Event,
    [request_id, presentation_id, subject_id]: [&str; 3],
) -> Result<Vec<Request>> {
    let mut found = requests::by_provider_id(db, Bmonkey, request_id)?;
    if found.is_empty() {
        found = consent::cases_under(db, presentation_id)?
            .iter()
            .map(|id| requests::latest(db, id))
            .collect::<Result<_>>()?;
    }
    let payload = &event.raw["payload"];
    if found.is_empty() && request_id.is_empty() && payload.get("presentation_id").is_none() {
        found = requests::of_subject(db, subject_id)?;
        found.retain(|request| event.occurred_at.is_none_or(|at| request.created_at.0 <= at + CLOCK_SKEW));
    }
    found.retain(|request| asked(request).is_some());
    Ok(found)
}

pub(super) fn request_seen(
    change: &Change<'_>,
    request: &Request,
    event: &Event,
    request_id: &str,
) -> Result<()> {
    results::accept(change, request, &Record { submission_id: request_id.into(), ..Record::default() })?;
    charges::report(change, request, Operation::PresentationRequest, event.debited)
}

pub(super) fn grant(
    change: &Change<'_>,
    request: &Request,
    event: &Event,
    request_id: &str,
    presentation: &Presentation,
) -> Result<()> {
    let named = Record {
        submission_id: request_id.into(),
        subject_id: presentation.subject_id.clone(),
        ..Record::default()
    };
    results::accept(change, request, &named)?;
    let (case_id, editor, at) = (&request.case_id, Editor::new(change, &request.case_id), Time(change.at()));
    let is_first = !review::has_findings(change, case_id)?;
    let Some(asked) = asked(request).filter(|_| is_first) else { return Ok(()) };
    charges::report(change, request, Operation::PresentationGranted, event.debited)?;
    if cases::summary(change, case_id)?.status == Status::Rejected {
        editor.flag(Flag::ConflictingResults)?;
    }
    editor.report(Status::Completed, None)?;
    editor
        .log(Happening { message: Some(&event.raw), ..Happening::new(EventKind::Granted, &request.key) })?;

    let presented = Record { attributes: presentation.claims.clone(), ..Record::default() };
    let (name, number) = (presented.attribute(&["full_name"]), presented.attribute(&DOCUMENT_ID));
    editor.identify_as(name, number)?;
    let verified_on =
        presentation.issued_at.map(|issued| ("issued_at".into(), Time(issued).local_date().to_string()));
    let findings = Findings {
        as_of: at.local_date(),
        name: name.into(),
        asked: vec![CheckKind::Assurance, CheckKind::DataMatch],
        fields: presentation.claims.iter().cloned().chain(verified_on).collect(),
        born_on: presented.attribute(&["date_of_birth", "birth_date"]).parse().ok(),
        document_match: (!number.is_empty()).then(|| is_same_number(&asked.document_id, number)),
        assurance: Some(Assurance { required: asked.required_loa, reached: presentation.acr }),
        ..Findings::default()
    };
    review::record(change, case_id, &findings)?;
    let is_missing =
        |claim: &&String| presentation.claims.iter().all(|(name, _)| name.split('.').next() != Some(claim));
    let missing: Vec<_> =
        asked.required_claims.iter().filter(is_missing).map(|claim| labels::field(claim)).collect();
    if !missing.is_empty() {
        let Text { es, en } = Text::join(missing, ", ");
        editor.note_fetch(Some(&error!(
            Provider,
            "claims_missing",
            "La billetera no entregó todo lo pedido. Falta: {es}. Si lo necesita, haga un KYC completo.",
            "The wallet did not give all that was asked for. Missing: {en}. If you need it, run a full KYC."
        )))?;
    }

    let valid_until = presentation.valid_until.map(Time);
    let permission = |(data, _): &(String, String)| consent::Granted {
        data: data.clone(),
        purpose: asked.purpose.clone(),
        expires_on: valid_until.map(Time::local_date),
        is_withdrawn: false,
    };
    let granted: Vec<_> = presentation.claims.iter().map(permission).collect();
    consent::record(change, case_id, &presentation.id, None, valid_until, &granted)
}

/// The amount in a denial is the request's own, which is not debited again.
pub(super) fn deny(change: &Change<'_>, request: &Request, event: &Event, reason: &str) -> Result<()> {
    charges::report(change, request, Operation::PresentationRequest, event.debited)?;
    let (current, editor) =
        (cases::summary(change, &request.case_id)?.status, Editor::new(change, &request.case_id));
    let happening = |kind| Happening { message: Some(&event.raw), ..Happening::new(kind, &request.key) };
    if reason.contains("expire") || reason.contains("timeout") {
        if current.after(Status::Expired) == current {
            return Ok(());
        }
        editor.report(Status::Expired, None)?;
        return editor.log(happening(EventKind::Unanswered));
    }
    if matches!(current, Status::Completed | Status::Revoked)
        && review::has_findings(change, &request.case_id)?
    {
        editor.flag(Flag::ConflictingResults)?;
    }
    editor.report(Status::Rejected, Some(&denial(reason)))?;
    editor.log(happening(EventKind::Rejected))
}

pub(super) fn revoke(change: &Change<'_>, request: &Request, event: &Event) -> Result<()> {
    let editor = Editor::new(change, &request.case_id);
    if cases::summary(change, &request.case_id)?.status == Status::Revoked {
        return Ok(());
    }
    editor.report(Status::Revoked, None)?;
    editor.flag(Flag::ConsentRevoked)?;
    editor.log(Happening {
        message: Some(&event.raw),
        ..Happening::new(EventKind::ConsentRevoked, &request.key)
    })
}

fn asked(request: &Request) -> Option<PresentationRequest> {
    match Particulars::of(request).ok()?.order {
        Order::Reuse(asked) => Some(asked),
        _ => None,
    }
}

fn denial(reason: &str) -> Error {
    let given =
        if ["", "user_denied"].contains(&reason) { String::new() } else { format!(" («{reason}»)") };
    error!(
        Provider,
        "presentation_denied",
        "La persona no compartió los datos de su billetera{given}. Puede verificarla con un KYC completo.",
        "The person did not share their wallet's data{given}. You can verify them with a full KYC."
    )
}
