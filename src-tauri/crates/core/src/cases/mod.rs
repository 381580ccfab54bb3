//! Every request, whichever the provider, is a case with one status and one timeline.

mod expiry;
pub(crate) mod files;
mod flags;
mod list;
mod notes;
pub(crate) mod opening;
mod register;
pub(crate) mod requests;
mod status;
mod timeline;
pub(crate) mod write;

pub(crate) use expiry::expire_due;
pub use files::{CaseFile, Role, file_name, picture, save_file};
pub use flags::Flag;
pub use list::{Counts, Query, View, count, count_answered, list};
pub(crate) use list::{TRIGRAM, matching};
pub use notes::{add_note, attach};
pub use register::export_register;
pub use requests::SentDocument;
use rusqlite::{Connection, Params, Row, params};
use serde::Serialize;
pub use status::{Decision, Status};
pub use timeline::{Event, EventKind};
use ts_rs::TS;

use crate::{
    Error, Origin, Provider, Result, Text, Time, Workspace,
    approvals::{self, Approval},
    audit, bmonkey, idg, modo, retention,
    review::{self, Consent, Decided, Review},
    soyio,
    sql::{self, Json},
};

const MAX_RELATED: u32 = 50;

/// A case as a list shows it.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "CaseSummary")]
pub struct Summary {
    /// Unique across workspaces.
    pub id: String,
    /// Short, and unique in this workspace.
    pub number: u32,
    /// Who was asked.
    pub provider: Provider,
    /// Whether it is real.
    pub origin: Origin,
    /// The officer's own label for it.
    pub reference: String,
    /// The provider's side.
    pub status: Status,
    /// What the person is doing, while it is pending and the provider says.
    pub stage: Option<Text>,
    /// The officer's side: their latest decision.
    pub decision: Option<Decision>,
    /// Whether that decision stands. News that comes after it sends the case back to review.
    pub is_decided: bool,
    /// Whether a legal hold keeps it from being erased.
    pub is_held: bool,
    /// What to look at.
    pub flags: Vec<Flag>,
    /// Where the person answers.
    pub link: Option<String>,
    /// When that link or request ends, if the provider said.
    pub link_expires_at: Option<Time>,
    /// The person's name, if known.
    pub person_name: Option<String>,
    /// The person's identity document number, if known.
    pub person_id: Option<String>,
    /// Why it failed or was refused, or why part of its result is missing.
    pub problem: Option<Error>,
    /// What sending it again would do. Absent if it cannot be.
    pub repeat: Option<Repeat>,
    /// The case that took its place.
    pub replaced_by: Option<String>,
    /// When it was opened.
    pub created_at: Time,
    /// When something last happened.
    pub updated_at: Time,
}

/// What sending a case again does.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Repeat {
    /// The same case gets a new request.
    SameCase,
    /// A new case takes its place, so that each result has a decision of its own.
    NewCase,
}

/// One thing that a request asked for.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Fact {
    /// What it is.
    pub label: Text,
    /// What was asked.
    pub value: Text,
}

impl Fact {
    pub(crate) fn new(label: Text, value: Text) -> Self {
        Self { label, value }
    }
}

/// A whole case.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Case {
    /// What a list shows.
    #[serde(flatten)]
    pub summary: Summary,
    /// Each flag in words, in the same order.
    pub warnings: Vec<Text>,
    /// The identifier that the provider has for the latest request, such as AGETIC's `idTramite`.
    pub request_id: Option<String>,
    /// What was asked for.
    pub asked: Vec<Fact>,
    /// What was sent for approval.
    pub documents: Vec<SentDocument>,
    /// What was approved.
    pub approvals: Vec<Approval>,
    /// What the provider found of the person.
    pub review: Option<Review>,
    /// What the person allowed.
    pub consent: Option<Consent>,
    /// What a Bmonkey case has cost, and what may follow it.
    pub bmonkey: Option<bmonkey::Standing>,
    /// What a MODO consent allows, and how its tokens validated.
    pub modo: Option<modo::Standing>,
    /// Photographs, evidence and attachments.
    pub files: Vec<CaseFile>,
    /// Oldest first.
    pub decisions: Vec<Decided>,
    /// Other cases with the same ID number, and those that it repeats or that repeat it.
    pub related: Vec<Summary>,
    /// Oldest first.
    pub events: Vec<Event>,
}

/// A case, by its id or its number.
pub fn show(workspace: &Workspace, id: &str) -> Result<Case> {
    expire_due(workspace)?;
    workspace.read(|db| load(db, id))
}

/// The whole of each case that a list gave.
pub fn expand(workspace: &Workspace, summaries: Vec<Summary>) -> Result<Vec<Case>> {
    workspace.read(|db| summaries.into_iter().map(|summary| complete(db, summary)).collect())
}

/// As [`show`], for a person to read. The audit log notes that they did.
pub fn view(workspace: &Workspace, id: &str) -> Result<Case> {
    let case = show(workspace, id)?;
    audit::note_viewing(workspace, "case.viewed", &case.summary.id).map(|()| case)
}

pub(crate) fn load(db: &Connection, id: &str) -> Result<Case> {
    complete(db, summary(db, id)?)
}

fn complete(db: &Connection, summary: Summary) -> Result<Case> {
    let (requests, decisions) = (requests::of_case(db, &summary.id)?, review::decisions_of(db, &summary.id)?);
    let (request_id, asked) = match (requests.last(), summary.provider) {
        (Some(latest), Provider::Idg) => (latest.provider_id.clone(), idg::describe(&latest.detail)),
        (Some(latest), Provider::Soyio) => (latest.provider_id.clone(), soyio::describe(&latest.detail)),
        (Some(latest), Provider::Bmonkey) => (latest.provider_id.clone(), bmonkey::describe(&latest.detail)),
        (Some(latest), Provider::Modo) => (None, modo::describe(&latest.detail)),
        (latest, _) => (latest.map(|latest| latest.key.clone()), Vec::new()),
    };
    let related = "id != ?1 AND (person_key = (SELECT person_key FROM cases WHERE id = ?1) OR replaced_by = ?1 OR id = ?2)
                       ORDER BY seq DESC LIMIT ?3";
    Ok(Case {
        warnings: summary.flags.iter().map(|flag| flag.explanation()).collect(),
        request_id,
        asked,
        // A repeat carries only what was still unapproved, so the first request has them all.
        documents: requests.into_iter().next().map(|request| request.documents).unwrap_or_default(),
        approvals: approvals::of_case(db, &summary.id)?,
        review: review::of_case(db, &summary, &decisions)?,
        consent: review::consent::of_case(db, &summary.id, Time::now())?,
        bmonkey: (summary.provider == Provider::Bmonkey)
            .then(|| bmonkey::standing(db, &summary))
            .transpose()?,
        modo: (summary.provider == Provider::Modo).then(|| modo::standing(db, &summary)).transpose()?,
        files: files::of_case(db, &summary.id)?,
        decisions,
        related: select(db, related, params![summary.id, summary.replaced_by, MAX_RELATED])?,
        events: timeline::of_case(db, &summary.id)?,
        summary,
    })
}

pub(crate) fn summary(db: &Connection, id: &str) -> Result<Summary> {
    let (tidy, number) = (id.trim().to_lowercase(), id.trim().trim_start_matches('#').parse::<u32>().ok());
    select(db, "id = ? OR seq = ?", params![tidy, number])?.pop().ok_or_else(|| {
        if let Ok(Some(when)) = retention::erased_at(db, &tidy, number).map(|at| at.map(Time::with_zone)) {
            return error!(
                Input,
                "case_erased",
                "El caso «{id}» se borró el {when}. El motivo consta en Auditoría, bajo Conservación.",
                "Case “{id}” was erased on {when}. The reason is under Audit, in Retention."
            );
        }
        error!(
            Input,
            "case_not_found",
            "No existe el caso «{id}». Búsquelo en la lista de casos.",
            "There is no case “{id}”. Look for it in the list of cases."
        )
    })
}

pub(crate) fn of_document(db: &Connection, sha256: &str) -> Result<Vec<Summary>> {
    let condition = "id IN (
            SELECT r.case_id FROM requests r JOIN request_documents d ON d.request_key = r.key WHERE d.sha256 = ?1
            UNION SELECT case_id FROM case_files WHERE sha256 = ?1)
        ORDER BY seq DESC";
    select(db, condition, [sha256])
}

/// The cases that meet an SQL condition, which may go on to order and limit them.
pub(crate) fn select(db: &Connection, condition: &str, values: impl Params) -> Result<Vec<Summary>> {
    sql::all(db, &format!("SELECT * FROM cases WHERE {condition}"), values, read)
}

fn read(row: &Row<'_>) -> rusqlite::Result<Summary> {
    let mut summary = Summary {
        id: row.get("id")?,
        number: row.get("seq")?,
        provider: row.get("provider")?,
        origin: row.get("origin")?,
        reference: row.get("reference")?,
        status: row.get("status")?,
        stage: row.get::<_, Json<_>>("stage")?.0,
        decision: row.get("decision")?,
        is_decided: row.get("is_decided")?,
        is_held: row.get("is_held")?,
        flags: row.get::<_, Json<_>>("flags")?.0,
        link: row.get("link")?,
        link_expires_at: row.get("link_expires_at")?,
        person_name: row.get("person_name")?,
        person_id: row.get("person_id")?,
        problem: row.get::<_, Json<_>>("problem")?.0,
        repeat: None,
        replaced_by: row.get("replaced_by")?,
        created_at: row.get("created_at")?,
        updated_at: row.get("updated_at")?,
    };
    summary.repeat = repeat(&summary);
    Ok(summary)
}

fn repeat(case: &Summary) -> Option<Repeat> {
    let is_to_redo = case.is_decided && case.decision == Some(Decision::Redo);
    match (case.provider, case.status) {
        _ if case.replaced_by.is_some() => None,
        (_, Status::Failed) => Some(Repeat::SameCase),
        // The ledger ties each approval to its document, so one case can hold several requests.
        (Provider::Agetic, status) => status.is_open().then_some(Repeat::SameCase),
        // Nothing is stuck while Bmonkey works, and a second request would be paid for.
        (Provider::Bmonkey, Status::Pending) => case.is_decided.then_some(Repeat::NewCase),
        (_, Status::Completed) => (is_to_redo
            || case.flags.iter().any(|flag| matches!(flag, Flag::ConsentExpired | Flag::ConsentRevoked)))
        .then_some(Repeat::NewCase),
        _ => Some(Repeat::NewCase),
    }
}
