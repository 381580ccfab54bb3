//! What Bmonkey holds for the whole organisation: its submissions and its subjects.

use cotejo_providers::bmonkey::{Decision, Record};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{
    Operation, PhotoSource,
    config::Connection,
    order::Order,
    photos::Photo,
    poll,
    sending::{self, Outgoing},
};
use crate::{
    Result, Time, Workspace,
    cases::{self, Case, Status, Summary, requests},
    review::Field,
    typed,
};

/// A submission or a subject, as Bmonkey describes it. What it leaves out is empty.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "BmonkeyRecord")]
pub struct Listed {
    /// Bmonkey's identifier for the submission.
    pub submission_id: String,
    /// Its identifier for the person.
    pub subject_id: String,
    /// The organisation's.
    pub reference: String,
    /// What Bmonkey's word means.
    pub status: Status,
    /// That word.
    pub provider_status: String,
    /// Why it was rejected.
    pub reasons: Vec<String>,
    /// From 0 to 1.
    pub biometric_score: Option<f64>,
    /// From 0 to 1.
    pub liveness_score: Option<f64>,
    /// What was verified of the person.
    pub fields: Vec<Field>,
    /// When it was made.
    pub created_at: Option<Time>,
    /// Its case, if it was made from this workspace.
    pub case: Option<Summary>,
}

/// One page of submissions.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "BmonkeyListing")]
pub struct Listing {
    /// Its entries.
    pub submissions: Vec<Listed>,
    /// What asks for the next page, if there is one.
    pub next_cursor: Option<String>,
}

/// What the officer filled in.
#[derive(Debug, Clone, Default, Deserialize, TS)]
pub struct ReverifyDraft {
    /// Who to verify again.
    pub subject_id: String,
    /// The officer's label for the new case. Blank means that of the subject's latest case.
    pub reference: String,
    /// A new selfie, if there is one.
    pub selfie: PhotoSource,
}

/// Lists a page of submissions. Since it is paid for, any result in it also reaches its case.
pub async fn submissions(workspace: &Workspace, cursor: Option<&str>) -> Result<Listing> {
    let connection = Connection::open(workspace)?;
    let page = connection.paid(Operation::Submissions, connection.client.submissions(cursor)).await?.value;
    let submissions =
        page.records.into_iter().map(|record| listed(workspace, record)).collect::<Result<_>>()?;
    Ok(Listing { submissions, next_cursor: page.next_cursor })
}

/// Looks a subject up.
pub async fn subject(workspace: &Workspace, id: &str) -> Result<Listed> {
    let (id, connection) = (subject_id(id)?, Connection::open(workspace)?);
    let record = connection.paid(Operation::Subject, connection.client.subject(&id)).await?.value;
    let shown = listed(workspace, record)?;
    Ok(Listed { case: shown.case.clone().or(latest_case(workspace, &id)?), ..shown })
}

/// Opens a case that verifies a known subject again.
pub async fn reverify(workspace: &Workspace, draft: &ReverifyDraft) -> Result<Case> {
    let (subject_id, selfie) = (subject_id(&draft.subject_id)?, draft.selfie.read("selfie")?);
    let earlier = latest_case(workspace, &subject_id)?;
    let inherited =
        earlier.as_ref().filter(|_| draft.reference.trim().is_empty()).map(|case| &case.reference);
    let outgoing = Outgoing {
        reference: typed::reference(inherited.unwrap_or(&draft.reference)).map_err(|problem| {
            problem.within(text!(
                "Ningún caso de aquí tiene el sujeto «{subject_id}».",
                "No case here has the subject “{subject_id}”."
            ))
        })?,
        person: earlier
            .map(|case| (case.person_name.unwrap_or_default(), case.person_id.unwrap_or_default()))
            .unwrap_or_default(),
        order: Order::Reverify { subject_id, selfie: selfie.as_ref().map(Photo::of) },
        images: [selfie, None],
        replaces: None,
    };
    sending::send(&Connection::open(workspace)?, outgoing).await
}

fn listed(workspace: &Workspace, record: Record) -> Result<Listed> {
    let request = if record.submission_id.is_empty() { None } else { poll::take(workspace, &record)? };
    Ok(Listed {
        case: request.map(|request| workspace.read(|db| cases::summary(db, &request.case_id))).transpose()?,
        status: match record.decision {
            Some(Decision::Verified) => Status::Completed,
            Some(Decision::Rejected) => Status::Rejected,
            None => Status::Pending,
        },
        fields: Field::all(&record.attributes),
        submission_id: record.submission_id,
        subject_id: record.subject_id,
        reference: record.external_ref,
        provider_status: record.status,
        reasons: record.reasons,
        biometric_score: record.biometric_score,
        liveness_score: record.liveness_score,
        created_at: record.created_at.map(Time),
    })
}

fn latest_case(workspace: &Workspace, subject_id: &str) -> Result<Option<Summary>> {
    workspace.read(|db| {
        requests::of_subject(db, subject_id)?
            .pop()
            .map(|request| cases::summary(db, &request.case_id))
            .transpose()
    })
}

fn subject_id(text: &str) -> Result<String> {
    // Dots alone would be dropped from the address, and name another route.
    Some(typed::line(text, "subject_id")?).filter(|id| id.contains(char::is_alphanumeric)).ok_or_else(|| {
        error!(
            Input,
            "subject_missing",
            "Indique el identificador del sujeto. Figura en su caso y en la lista de envíos.",
            "Give the subject's identifier. It is in their case and in the list of submissions."
        )
        .at("subject_id")
    })
}
