//! What needs the officer now.

use serde::Serialize;
use ts_rs::TS;

use crate::{
    Contact, Provider, Result, Workspace,
    cases::{self, Counts, Summary, View},
    inbox::{self, Unused},
};

const CASES_SHOWN: u32 = 5;

/// The state of the workspace at a glance.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Overview {
    /// Archived documents.
    pub documents: u32,
    /// Cases in each view.
    pub cases: Counts,
    /// The newest cases that failed or carry a flag.
    pub attention: Vec<Summary>,
    /// The newest cases.
    pub recent: Vec<Summary>,
    /// Recent callbacks that changed nothing.
    pub deliveries: Unused,
    /// The latest call to AGETIC.
    pub agetic_contact: Option<Contact>,
}

/// Gathers the overview. Opens no connection.
pub fn overview(workspace: &Workspace) -> Result<Overview> {
    Ok(Overview {
        documents: workspace
            .read(|db| Ok(db.query_row("SELECT count(*) FROM documents", [], |row| row.get(0))?))?,
        cases: cases::count(workspace)?,
        attention: cases::list(workspace, View::Attention, CASES_SHOWN)?,
        recent: cases::list(workspace, View::All, CASES_SHOWN)?,
        deliveries: inbox::count_unused(workspace)?,
        agetic_contact: Provider::Agetic.last_contact(workspace)?,
    })
}
