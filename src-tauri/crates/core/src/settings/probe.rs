use serde::Serialize;
use ts_rs::TS;

use super::Section;
use crate::{Error, Result, Text, Workspace, agetic, bmonkey, first_steps, idg, inbox, modo, soyio, sql};

/// One thing that "test connection" tried.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Probe {
    /// What was tried.
    pub name: Text,
    /// False if a setting that it needs is missing; `problem` then says which.
    pub ran: bool,
    /// Absent if it worked.
    pub problem: Option<Error>,
}

impl Probe {
    pub(crate) fn new(name: Text, outcome: Result<()>) -> Self {
        let problem = outcome.err();
        Self { name, ran: problem.as_ref().is_none_or(|problem| problem.code != "not_configured"), problem }
    }
}

/// Tries a section's addresses and credentials without creating anything.
pub async fn test(workspace: &Workspace, section: Section) -> Result<Vec<Probe>> {
    let probes = probe(workspace, section).await?;
    let mut tried = probes.iter().filter(|probe| probe.ran).peekable();
    let works = tried.peek().is_some() && tried.all(|probe| probe.problem.is_none());
    workspace.bookkeep(|db| first_steps::note_tested(db, section, works))?;
    Ok(probes)
}

async fn probe(workspace: &Workspace, section: Section) -> Result<Vec<Probe>> {
    match section {
        Section::Agetic => agetic::probe(workspace).await,
        Section::Idg => idg::probe(workspace).await,
        Section::Soyio => soyio::probe(workspace).await,
        Section::Bmonkey => bmonkey::probe(workspace).await,
        Section::Modo => modo::probe(workspace).await,
        Section::Callbacks => inbox::probe(workspace).await,
        other => {
            let section = sql::word(&other);
            Err(error!(
                Input,
                "not_available",
                "La sección {section} no se conecta a nada. Puede probar cada proveedor, y callbacks.",
                "The section {section} connects to nothing. You can test each provider, and callbacks."
            ))
        }
    }
}
