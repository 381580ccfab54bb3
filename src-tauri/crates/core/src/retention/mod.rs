//! How long cases are kept, what must not be erased, and erasure. Nothing is ever erased by itself.

mod erase;
mod periods;
mod plan;
mod traces;

pub use erase::{ErasedCase, Erasure, erase};
pub(crate) use erase::{erased_at, finish_interrupted};
pub(crate) use periods::count_due;
pub use plan::{Plan, Target, plan};
use serde::Serialize;
pub(crate) use traces::answers_erased_request;
use ts_rs::TS;

use crate::{
    Result, Workspace,
    cases::{
        self, EventKind, Summary,
        write::{Editor, Happening},
    },
    typed,
};

const MAX_LISTED: u32 = 200;

/// How retention stands. Each list has at most 200.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "RetentionStanding")]
pub struct Standing {
    /// How many cases are past their period and under no hold.
    pub past_retention: u32,
    /// Those cases, oldest first.
    pub due: Vec<Summary>,
    /// The cases under a legal hold, newest first.
    pub held: Vec<Summary>,
    /// Past erasures, newest first.
    pub erasures: Vec<Erasure>,
}

/// What is due, what is held and what was erased.
pub fn standing(workspace: &Workspace) -> Result<Standing> {
    workspace.read(|db| {
        Ok(Standing {
            past_retention: count_due(db)?,
            due: periods::due(db, MAX_LISTED)?,
            held: cases::select(db, "is_held ORDER BY seq DESC LIMIT ?", [MAX_LISTED])?,
            erasures: erase::history(db, MAX_LISTED)?,
        })
    })
}

/// Puts cases under a legal hold, or lifts it. Gives them as they now are.
pub fn set_hold(
    workspace: &Workspace,
    case_ids: &[String],
    is_held: bool,
    reason: &str,
) -> Result<Vec<Summary>> {
    let reason = required_reason(reason)?;
    workspace.change(|change| {
        let apply = |id: &String| {
            let case = cases::summary(change, id)?;
            if case.is_held != is_held {
                let editor = Editor::new(change, &case.id);
                editor.set_held(is_held)?;
                editor.log(Happening {
                    note: &reason,
                    ..Happening::of(if is_held { EventKind::Held } else { EventKind::Released })
                })?;
            }
            cases::summary(change, id)
        };
        case_ids.iter().map(apply).collect()
    })
}

fn required_reason(typed: &str) -> Result<String> {
    Some(typed::paragraph(typed, "reason")?).filter(|reason| !reason.is_empty()).ok_or_else(|| {
        error!(
            Input,
            "reason_missing",
            "Falta el motivo. Escriba la norma, el oficio o la solicitud en que se basa.",
            "The reason is missing. Write the rule, the order or the request that it rests on."
        )
        .at("reason")
    })
}
