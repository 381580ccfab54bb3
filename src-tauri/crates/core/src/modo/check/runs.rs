//! The runs that are kept, and the officer's answers to their checklists.

use cotejo_vault::Change;
use rusqlite::{Connection, params};
use serde::{Deserialize, Serialize};
use serde_json::json;
use sha2::{Digest, Sha256};
use ts_rs::TS;

use crate::{
    Error, Origin, Result, Time, Workspace,
    modo::{Answer, Finding, Rule, Verdict},
    sql, typed,
};

const MAX_LISTED: u32 = 50;

/// One run of the PCP check.
#[derive(Debug, Clone, Serialize, Deserialize, TS)]
#[ts(rename = "PcpCheck")]
pub struct Run {
    /// Unique in this workspace.
    pub number: u32,
    /// When it began.
    pub started_at: Time,
    /// Whether the PCP was a real one.
    pub origin: Origin,
    /// The host of its token endpoint.
    pub host: String,
    /// Its BCRA id.
    pub pcp_bcra_id: String,
    /// That of the client that Cotejo played.
    pub client_bcra_id: String,
    /// The test user's.
    pub cuit: String,
    /// How many times they were asked to sign in.
    pub sign_ins: u32,
    /// Every rule, whether or not it was tried.
    pub rules: Vec<Finding>,
    /// Why it stopped early, if it did.
    pub problem: Option<Error>,
    /// Why its tokens could not be revoked, if they could not.
    pub unrevoked: Option<Error>,
}

impl Run {
    /// How many rules came out so. One that the officer has answered counts as they said.
    pub fn count(&self, verdict: Verdict) -> usize {
        let counted = |finding: &Finding| match &finding.answer {
            Some(answer) if answer.holds => Verdict::Pass,
            Some(_) => Verdict::Fail,
            None => finding.result,
        };
        self.rules.iter().filter(|finding| counted(finding) == verdict).count()
    }
}

/// The latest runs, newest first.
pub fn list(workspace: &Workspace) -> Result<Vec<Run>> {
    let query = "SELECT record FROM pcp_checks ORDER BY seq DESC LIMIT ?";
    workspace.read(|db| sql::all(db, query, [MAX_LISTED], sql::json))
}

/// One run.
pub fn show(workspace: &Workspace, number: u32) -> Result<Run> {
    workspace.read(|db| numbered(db, number))
}

/// Records what the officer saw of a rule that HTTP does not show.
pub fn answer(workspace: &Workspace, number: u32, rule: Rule, holds: bool, note: &str) -> Result<Run> {
    let note = typed::paragraph(note, "note")?;
    workspace.change(|change| {
        let mut run = numbered(change, number)?;
        let finding = run.rules.iter_mut().find(|finding| finding.id == rule && finding.result == Verdict::Manual).ok_or_else(|| {
            error!(
                Input,
                "not_manual",
                "Esa regla no es de comprobación manual, y su resultado no se puede cambiar. Repita la comprobación.",
                "That rule is not checked by hand, and its result cannot be changed. Run the check again."
            )
        })?;
        finding.answer = Some(Answer { holds, note, officer: change.actor().name.clone(), at: Time(change.at()) });
        change.record("pcp_check.answered", &number.to_string(), json!({ "rule": rule, "holds": holds }))?;
        save(change, &run).map(|()| run)
    })
}

pub(super) fn add(workspace: &Workspace, run: Run) -> Result<Run> {
    workspace.change(|change| {
        let run = Run {
            number: change
                .query_row("SELECT coalesce(max(seq), 0) + 1 FROM pcp_checks", [], |row| row.get(0))?,
            ..run
        };
        save(change, &run).map(|()| run)
    })
}

fn save(change: &Change<'_>, run: &Run) -> Result<()> {
    let record = serde_json::to_string(run)?;
    change.execute("REPLACE INTO pcp_checks VALUES (?, ?)", params![run.number, record])?;
    Ok(change.record(
        "pcp_check.kept",
        &run.number.to_string(),
        json!({ "sha256": hex::encode(Sha256::digest(record)) }),
    )?)
}

fn numbered(db: &Connection, number: u32) -> Result<Run> {
    let found = sql::first(db, "SELECT record FROM pcp_checks WHERE seq = ?", [number], sql::json)?;
    found.ok_or_else(|| {
        error!(
            Input,
            "check_not_found",
            "No existe la comprobación {number}. Búsquela en la lista.",
            "There is no check {number}. Look for it in the list."
        )
    })
}
