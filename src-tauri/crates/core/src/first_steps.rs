//! The way from a new workspace to its first result, with one provider.

use rusqlite::Connection;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{
    Provider, Result, Workspace,
    cases::{self, Query, View},
    settings::Section,
    state,
};

const KEY: &str = "first_steps";

/// What only the officer can tell.
#[derive(Debug, Clone, Copy, Deserialize, TS)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[ts(rename = "FirstStepsAnswer")]
pub enum Answer {
    /// The provider to begin with.
    Begin {
        /// Which.
        provider: Provider,
    },
    /// That provider has been given the addresses at which it should answer.
    Registered,
    /// The steps are no longer wanted.
    Dismiss,
}

/// How far the officer has come.
#[derive(Debug, Clone, Default, Serialize, TS)]
pub struct FirstSteps {
    /// The provider that they began with. Until there is one, no step is done.
    pub provider: Option<Provider>,
    /// Whether it has the settings that a request needs.
    pub has_credentials: bool,
    /// Whether they said that its addresses are registered.
    pub is_registered: bool,
    /// Whether its present settings passed a connection test.
    pub is_tested: bool,
    /// Its newest case that waits for an answer.
    pub waiting: Option<String>,
    /// Its newest case that waits for a decision.
    pub answered: Option<String>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Notes {
    provider: Option<Provider>,
    registered: Vec<Provider>,
    tested: Vec<Section>,
    is_dismissed: bool,
}

/// The steps, until a case has been decided or they are dismissed. The demo has none.
pub fn show(workspace: &Workspace) -> Result<Option<FirstSteps>> {
    let newest = |view, provider| -> Result<Option<String>> {
        let query = Query { view, provider, limit: Some(1), ..Query::default() };
        Ok(workspace.read(|db| cases::matching(db, &query))?.pop().map(|case| case.id))
    };
    let notes = workspace.read(notes)?;
    if workspace.is_demo() || notes.is_dismissed || newest(View::Decided, None)?.is_some() {
        return Ok(None);
    }
    let mut set_up = Vec::new();
    for provider in Provider::ALL {
        set_up.extend(provider.state(workspace)?.is_set_up.then_some(provider));
    }
    let Some(provider) = notes.provider.or(set_up.first().copied()) else {
        return Ok(Some(FirstSteps::default()));
    };
    Ok(Some(FirstSteps {
        provider: Some(provider),
        has_credentials: set_up.contains(&provider),
        is_registered: notes.registered.contains(&provider),
        is_tested: notes.tested.contains(&provider.section()),
        waiting: newest(View::Waiting, Some(provider))?,
        answered: newest(View::Review, Some(provider))?,
    }))
}

/// Notes what the officer says.
pub fn answer(workspace: &Workspace, answer: Answer) -> Result<()> {
    let current = show(workspace)?.and_then(|steps| steps.provider);
    workspace.bookkeep(|db| {
        amend(db, |notes| match answer {
            Answer::Begin { provider } => notes.provider = Some(provider),
            Answer::Registered => notes.registered.extend(current),
            Answer::Dismiss => notes.is_dismissed = true,
        })
    })
}

/// Notes whether a section's present settings are known to work.
pub(crate) fn note_tested(db: &Connection, section: Section, works: bool) -> Result<()> {
    amend(db, |notes| {
        notes.tested.retain(|tested| *tested != section);
        notes.tested.extend(works.then_some(section));
    })
}

fn notes(db: &Connection) -> Result<Notes> {
    Ok(state::get(db, KEY)?.unwrap_or_default())
}

fn amend(db: &Connection, edit: impl FnOnce(&mut Notes)) -> Result<()> {
    let mut notes = notes(db)?;
    edit(&mut notes);
    state::put(db, KEY, &notes)
}
