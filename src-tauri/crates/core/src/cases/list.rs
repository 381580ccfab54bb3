//! Finding cases: views, filters and search.

use rusqlite::{Connection, ToSql, params_from_iter};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{Decision, Flag, Status, Summary, expire_due, select};
use crate::{
    Provider, Result, Workspace, audit,
    search::spellings,
    sql::{self, Json},
    typed,
};

/// The index cannot find a shorter word.
pub(crate) const TRIGRAM: usize = 3;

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
    /// Each view has a partial index with its very condition. A new condition needs a new index.
    fn source(self) -> String {
        format!("cases INDEXED BY cases_in_{}", sql::word(&self))
    }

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
    if words.iter().any(|word| !word.chars().all(char::is_alphanumeric)) {
        return Ok(Vec::new());
    }
    let (long, short): (Vec<_>, Vec<_>) = words
        .iter()
        .map(|word| spellings::without_zeros(word))
        .partition(|word| word.chars().count() >= TRIGRAM);
    let phrases = long.iter().map(|word| format!("\"{word}\"")).collect::<Vec<_>>().join(" ");

    let Query { view, provider, status, decision, flag, limit, .. } = query;
    let flag = flag.map(Json);
    let filters: [(&str, Option<&dyn ToSql>); 6] = [
        ("case_text MATCH ?", (!long.is_empty()).then_some(&phrases)),
        ("seq = ?", number.as_ref().map(|number| number as _)),
        ("provider = ?", provider.as_ref().map(|provider| provider as _)),
        ("status = ?", status.as_ref().map(|status| status as _)),
        ("decision = ?", decision.as_ref().map(|decision| decision as _)),
        ("instr(flags, ?)", flag.as_ref().map(|flag| flag as _)),
    ];
    let in_text = short.iter().map(|word| ("instr(cases.search_text, ?)", word as &dyn ToSql));
    let (conditions, values): (Vec<_>, Vec<_>) =
        filters.into_iter().filter_map(|(condition, value)| Some((condition, value?))).chain(in_text).unzip();
    let conditions = [view.condition()].into_iter().chain(conditions).collect::<Vec<_>>().join(" AND ");
    // Either source gives the newest first, so the search stops once the page is full.
    let (source, order) = if long.is_empty() {
        (view.source(), "seq")
    } else {
        (format!("case_text CROSS JOIN {} ON seq = case_text.rowid", view.source()), "case_text.rowid")
    };
    let page = format!(
        "seq IN (SELECT seq FROM {source} WHERE {conditions} ORDER BY {order} DESC LIMIT ?) ORDER BY seq DESC"
    );
    let limit = limit.unwrap_or(u32::MAX);
    select(db, &page, params_from_iter(values.into_iter().chain([&limit as _])))
}

/// The size of every view.
pub fn count(workspace: &Workspace) -> Result<Counts> {
    expire_due(workspace)?;
    workspace.read(|db| {
        let of = |view: View| sql::count(db, &format!("{} WHERE {}", view.source(), view.condition()), []);
        // These two are most of the table, so one pass over its narrowest index serves both.
        let both =
            "SELECT count(*) FILTER (WHERE is_decided), count(*) FROM cases INDEXED BY cases_by_status";
        let (decided, all) = db.query_row(both, [], |row| row.try_into())?;
        Ok(Counts {
            review: of(View::Review)?,
            flagged: of(View::Flagged)?,
            waiting: of(View::Waiting)?,
            stalled: of(View::Stalled)?,
            decided,
            all,
        })
    })
}

/// How many cases have had their provider's last word. It only grows, so a rise is news.
pub fn count_answered(workspace: &Workspace) -> Result<u32> {
    workspace.read(|db| sql::count(db, "cases WHERE status IN ('completed', 'rejected', 'revoked')", []))
}
