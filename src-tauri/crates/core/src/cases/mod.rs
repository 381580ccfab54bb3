//! Every request, whichever the provider, is a case with one status and one timeline.

pub(crate) mod requests;
mod status;
mod timeline;
pub(crate) mod write;

pub use requests::SentDocument;
use rusqlite::{Connection, Row, params};
use serde::{Deserialize, Serialize};
pub use status::{Decision, Status};
pub use timeline::{Event, EventKind, Flag};
use ts_rs::TS;

use crate::{
    Error, Origin, Provider, Result, Text, Time, Workspace,
    approvals::{self, Approval},
    sql::{self, Json},
};

const COLUMNS: &str =
    "id, seq, provider, origin, reference, status, decision, flags, link, person_name, person_id,
                       problem, created_at, updated_at";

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
    /// The officer's side.
    pub decision: Option<Decision>,
    /// What to look at.
    pub flags: Vec<Flag>,
    /// Where the person answers.
    pub link: Option<String>,
    /// The person's name, if known.
    pub person_name: Option<String>,
    /// The person's identity document number, if known.
    pub person_id: Option<String>,
    /// Why it failed.
    pub problem: Option<Error>,
    /// When it was opened.
    pub created_at: Time,
    /// When something last happened.
    pub updated_at: Time,
}

/// A whole case.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Case {
    /// What a list shows.
    #[serde(flatten)]
    pub summary: Summary,
    /// Each flag in words.
    pub warnings: Vec<Text>,
    /// The identifier that the provider has for the latest request: AGETIC's `idTramite`.
    pub request_id: Option<String>,
    /// What was sent.
    pub documents: Vec<SentDocument>,
    /// What was approved.
    pub approvals: Vec<Approval>,
    /// Oldest first.
    pub events: Vec<Event>,
}

/// Which cases to list.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[ts(rename = "CaseView")]
pub enum View {
    /// Every case.
    #[default]
    All,
    /// Those that failed or carry a flag.
    Attention,
    /// Those that wait for the person.
    Waiting,
    /// Those that the person finished.
    Completed,
    /// Those that were refused.
    Rejected,
}

impl View {
    fn condition(self) -> &'static str {
        match self {
            Self::All => "TRUE",
            Self::Attention => "(status IN ('failed', 'expired') OR flags != '[]')",
            Self::Waiting => "status = 'pending'",
            Self::Completed => "status = 'completed'",
            Self::Rejected => "status = 'rejected'",
        }
    }
}

/// How many cases each view has.
#[derive(Debug, Clone, Copy, Serialize, TS)]
#[ts(rename = "CaseCounts")]
#[allow(missing_docs, reason = "each field is named after a documented view")]
pub struct Counts {
    pub all: u32,
    pub attention: u32,
    pub waiting: u32,
    pub completed: u32,
    pub rejected: u32,
}

/// The newest cases of a view.
pub fn list(workspace: &Workspace, view: View, limit: u32) -> Result<Vec<Summary>> {
    let query = format!("SELECT {COLUMNS} FROM cases WHERE {} ORDER BY seq DESC LIMIT ?", view.condition());
    workspace.read(|db| sql::all(db, &query, [limit], read))
}

/// The size of every view.
pub fn count(workspace: &Workspace) -> Result<Counts> {
    workspace.read(|db| {
        let of = |view: View| {
            db.query_row(&format!("SELECT count(*) FROM cases WHERE {}", view.condition()), [], |row| {
                row.get(0)
            })
        };
        Ok(Counts {
            all: of(View::All)?,
            attention: of(View::Attention)?,
            waiting: of(View::Waiting)?,
            completed: of(View::Completed)?,
            rejected: of(View::Rejected)?,
        })
    })
}

/// A case, by its id or its number.
pub fn show(workspace: &Workspace, id: &str) -> Result<Case> {
    workspace.read(|db| {
        let summary = summary(db, id)?;
        let mut requests = requests::of_case(db, &summary.id)?;
        Ok(Case {
            warnings: summary.flags.iter().map(|flag| flag.explanation()).collect(),
            request_id: requests.last().map(|request| request.key.clone()),
            // A repeat carries only what was still unapproved, so the first request has them all.
            documents: requests.drain(..).next().map(|request| request.documents).unwrap_or_default(),
            approvals: approvals::of_case(db, &summary.id)?,
            events: timeline::of_case(db, &summary.id)?,
            summary,
        })
    })
}

pub(crate) fn summary(db: &Connection, id: &str) -> Result<Summary> {
    let (tidy, number) = (id.trim().to_lowercase(), id.trim().trim_start_matches('#').parse::<u32>().ok());
    let found = sql::first(
        db,
        &format!("SELECT {COLUMNS} FROM cases WHERE id = ? OR seq = ?"),
        params![tidy, number],
        read,
    )?;
    found.ok_or_else(|| {
        error!(
            Input,
            "case_not_found",
            "No existe el caso «{id}». Búsquelo en la lista de casos.",
            "There is no case “{id}”. Look for it in the list of cases."
        )
    })
}

pub(crate) fn of_document(db: &Connection, sha256: &str) -> Result<Vec<Summary>> {
    let query = format!(
        "SELECT {COLUMNS} FROM cases WHERE id IN (
             SELECT r.case_id FROM requests r JOIN request_documents d ON d.request_key = r.key WHERE d.sha256 = ?)
         ORDER BY seq DESC"
    );
    sql::all(db, &query, [sha256], read)
}

pub(crate) fn open_with(db: &Connection, provider: Provider) -> Result<Vec<Summary>> {
    let query = format!(
        "SELECT {COLUMNS} FROM cases WHERE provider = ? AND status IN ('pending', 'failed') ORDER BY seq"
    );
    sql::all(db, &query, [provider], read)
}

fn read(row: &Row<'_>) -> rusqlite::Result<Summary> {
    Ok(Summary {
        id: row.get("id")?,
        number: row.get("seq")?,
        provider: row.get("provider")?,
        origin: row.get("origin")?,
        reference: row.get("reference")?,
        status: row.get("status")?,
        decision: row.get("decision")?,
        flags: row.get::<_, Json<_>>("flags")?.0,
        link: row.get("link")?,
        person_name: row.get("person_name")?,
        person_id: row.get("person_id")?,
        problem: row.get::<_, Json<_>>("problem")?.0,
        created_at: row.get("created_at")?,
        updated_at: row.get("updated_at")?,
    })
}
