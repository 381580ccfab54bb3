//! Finding cases: views, filters and search.

use rusqlite::{Connection, named_params};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{Decision, Flag, Status, Summary, expire_due, select};
use crate::{Provider, Result, Workspace, audit, sql::Json, typed};

/// A queue of cases.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[ts(rename = "CaseView")]
pub enum View {
    /// The provider has answered, and no decision covers that answer.
    Review,
    /// Flagged, and not decided.
    Flagged,
    /// The person has not answered.
    Waiting,
    /// They failed, expired or are to be redone, and were not repeated.
    Stalled,
    /// A decision stands.
    Decided,
    /// Every case.
    #[default]
    All,
}

impl View {
    pub(crate) fn condition(self) -> &'static str {
        match self {
            Self::Review => "status IN ('completed', 'rejected', 'revoked') AND NOT is_decided",
            Self::Flagged => "flags != '[]' AND NOT is_decided",
            Self::Waiting => "status = 'pending' AND NOT is_decided AND replaced_by IS NULL",
            Self::Stalled => {
                "iif(is_decided, decision = 'redo', status IN ('failed', 'expired')) AND replaced_by IS NULL"
            }
            Self::Decided => "is_decided",
            Self::All => "TRUE",
        }
    }
}

/// Which cases to list. What is left out does not narrow it.
#[derive(Debug, Clone, Default, Deserialize, TS)]
#[ts(rename = "CaseQuery")]
pub struct Query {
    /// The queue.
    pub view: View,
    /// Only this provider's.
    pub provider: Option<Provider>,
    /// Only with this status.
    pub status: Option<Status>,
    /// Only with this as their latest decision.
    pub decision: Option<Decision>,
    /// Only with this flag.
    pub flag: Option<Flag>,
    /// Words of the reference, name or ID number, in any spelling; or `#` and a case's number.
    pub text: String,
    /// At most this many.
    pub limit: Option<u32>,
}

/// How many cases each view has.
#[derive(Debug, Clone, Copy, Serialize, TS)]
#[ts(rename = "CaseCounts")]
#[allow(missing_docs, reason = "each field is named after a documented view")]
pub struct Counts {
    pub review: u32,
    pub flagged: u32,
    pub waiting: u32,
    pub stalled: u32,
    pub decided: u32,
    pub all: u32,
}

/// The cases that fit, newest first.
pub fn list(workspace: &Workspace, query: &Query) -> Result<Vec<Summary>> {
    expire_due(workspace)?;
    let cases = workspace.read(|db| matching(db, query))?;
    if !cases.is_empty() {
        audit::note_viewing(workspace, "cases.listed", "cases")?;
    }
    Ok(cases)
}

pub(crate) fn matching(db: &Connection, query: &Query) -> Result<Vec<Summary>> {
    let number = query.text.trim().strip_prefix('#').and_then(|digits| digits.parse::<u32>().ok());
    let words = if number.is_some() { Vec::new() } else { typed::search_words(&query.text) };
    let condition = format!(
        "{} AND (:provider IS NULL OR provider = :provider) AND (:status IS NULL OR status = :status)
            AND (:decision IS NULL OR decision = :decision) AND (:number IS NULL OR seq = :number)
            AND (:flag IS NULL OR :flag IN (SELECT value FROM json_each(flags)))
            AND NOT EXISTS (SELECT 1 FROM json_each(:words) WHERE instr(search_text, value) = 0)
         ORDER BY seq DESC LIMIT :limit",
        query.view.condition()
    );
    let Query { provider, status, decision, flag, limit, .. } = query;
    let values = named_params! {
        ":provider": provider, ":status": status, ":decision": decision, ":flag": flag,
        ":number": number, ":words": Json(words), ":limit": limit.unwrap_or(u32::MAX),
    };
    select(db, &condition, values)
}

/// The size of every view.
pub fn count(workspace: &Workspace) -> Result<Counts> {
    expire_due(workspace)?;
    workspace.read(|db| {
        let of = |view: View| {
            db.query_row(&format!("SELECT count(*) FROM cases WHERE {}", view.condition()), [], |row| {
                row.get(0)
            })
        };
        Ok(Counts {
            review: of(View::Review)?,
            flagged: of(View::Flagged)?,
            waiting: of(View::Waiting)?,
            stalled: of(View::Stalled)?,
            decided: of(View::Decided)?,
            all: of(View::All)?,
        })
    })
}

/// How many cases have had their provider's last word. It only grows, so a rise is news.
pub fn count_answered(workspace: &Workspace) -> Result<u32> {
    let query = "SELECT count(*) FROM cases WHERE status IN ('completed', 'rejected', 'revoked')";
    workspace.read(|db| Ok(db.query_row(query, [], |row| row.get(0))?))
}
