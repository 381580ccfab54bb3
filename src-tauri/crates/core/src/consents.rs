//! Every consent that the organisation holds or has held, whichever the provider.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{
    Result, Time, Workspace, audit,
    cases::{self, Summary},
    review::{Consent, ConsentState, consent},
    sql::Json,
    typed,
};

/// Which consents to list. What is left out does not narrow it.
#[derive(Debug, Clone, Default, Deserialize, TS)]
#[ts(rename = "ConsentQuery")]
pub struct Query {
    /// Only those in this state.
    pub state: Option<ConsentState>,
    /// Words of the reference, name or ID number, in any spelling.
    pub text: String,
    /// At most this many.
    pub limit: Option<u32>,
}

/// A consent, with the case that obtained it.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "HeldConsent")]
pub struct Held {
    /// Whose it is.
    pub case: Summary,
    /// What it allows, and whether it still does.
    #[serde(flatten)]
    pub consent: Consent,
}

/// The consents that fit, newest first.
pub fn list(workspace: &Workspace, query: &Query) -> Result<Vec<Held>> {
    cases::expire_due(workspace)?;
    let held = matching(workspace, query)?;
    if !held.is_empty() {
        audit::note_viewing(workspace, "consents.listed", "consents")?;
    }
    Ok(held)
}

fn matching(workspace: &Workspace, query: &Query) -> Result<Vec<Held>> {
    let words = Json(typed::search_words(&query.text));
    let fitting = "SELECT id FROM cases CROSS JOIN case_consents ON case_id = id
                   WHERE NOT EXISTS (SELECT 1 FROM json_each(?) WHERE instr(search_text, value) = 0) ORDER BY seq DESC";
    // A rare state or word has every consent read.
    workspace.vault().read_aside(|db| {
        let mut held = Vec::new();
        for id in db.prepare(fitting)?.query_map([words], |row| row.get::<_, String>(0))? {
            let id = id?;
            if query.limit.is_some_and(|limit| held.len() >= limit as usize) {
                break;
            }
            let consent = consent::of_case(db, &id, Time::now())?;
            if let Some(consent) =
                consent.filter(|consent| query.state.is_none_or(|state| state == consent.state))
            {
                held.push(Held { case: cases::summary(db, &id)?, consent });
            }
        }
        Ok(held)
    })
}
