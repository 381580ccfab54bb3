//! How a case gets a request, and how a request for a link ends.

use std::fs::File;

use cotejo_vault::Change;
use serde_json::{Value, json};
use uuid::Uuid;

use super::{
    EventKind, Repeat, Status, Summary,
    requests::{self, Request, RequestState},
    select, summary,
    write::{Editor, Happening},
};
use crate::{Error, Origin, Provider, Result, Time, Workspace, provider::Failed};

const SENDING: &str = "sending";

/// A request that is about to be sent.
pub(crate) struct Opening<'a> {
    pub provider: Provider,
    pub origin: Origin,
    pub reference: &'a str,
    /// What it takes to repeat it.
    pub detail: Value,
    /// The case that it repeats, if any.
    pub repeats: Option<&'a Summary>,
    /// The id for a new case, if it was chosen beforehand. A second opening under it fails.
    pub id: Option<&'a str>,
}

impl Opening<'_> {
    /// Writes the request, in the case that failed to send it or else in a new one.
    ///
    /// A case that had a link keeps it, because that link's result may still arrive.
    pub fn write(self, change: &Change<'_>) -> Result<Request> {
        self.write_as(change, |repeat| repeat)
    }

    /// Writes the request in a new case, since it asks for something else than the case that it follows.
    pub fn write_successor(self, change: &Change<'_>) -> Result<Request> {
        self.write_as(change, |_| Repeat::NewCase)
    }

    fn write_as(self, change: &Change<'_>, how: fn(Repeat) -> Repeat) -> Result<Request> {
        // Read again: an answer, or another officer's repeat, may have come meanwhile.
        let earlier = self.repeats.map(|case| summary(change, &case.id)).transpose()?;
        let (case_id, kind) = match earlier.as_ref().map(|case| (case, case.repeat.map(how))) {
            Some((case, _)) if case.origin != self.origin => return Err(self.provider.other_environment()),
            Some((_, None)) => return Err(cannot_repeat()),
            Some((case, Some(Repeat::SameCase))) => (case.id.clone(), EventKind::SentAgain),
            Some((_, Some(Repeat::NewCase))) | None => {
                (self.id.map_or_else(new_id, String::from), EventKind::Created)
            }
        };
        let (case, key) = (Editor::new(change, &case_id), Uuid::new_v4().to_string());
        let mut happening = Happening::new(kind, &key);
        if kind == EventKind::SentAgain {
            case.reopen()?;
        } else {
            case.create(self.provider, self.origin, self.reference)?;
            if let Some(earlier) = &earlier {
                Editor::new(change, &earlier.id).replace_by(&summary(change, &case_id)?)?;
                case.identify(
                    earlier.person_name.as_deref().unwrap_or(""),
                    earlier.person_id.as_deref().unwrap_or(""),
                )?;
                let number = earlier.number;
                happening.words = Some(text!(
                    "Solicitud creada para repetir el caso #{number}",
                    "Request created to repeat case #{number}"
                ));
                happening.facts = json!({ "repeats": earlier.id });
            }
        }
        case.log(happening)?;
        let request = Request::new(key, &case_id, self.detail, Time(change.at()));
        requests::add(change, &request)?;
        Ok(request)
    }
}

pub(crate) fn new_id() -> String {
    Uuid::new_v4().to_string()
}

/// Records that the provider took a request and gave a link.
pub(crate) fn issued(
    change: &Change<'_>,
    request: &Request,
    provider_id: &str,
    link: &str,
    expires_at: Option<Time>,
) -> Result<()> {
    requests::accept(change, &request.key, provider_id)?;
    let case = Editor::new(change, &request.case_id);
    case.set_link(link, expires_at)?;
    case.log(Happening {
        facts: json!({ "provider_id": provider_id }),
        ..Happening::new(EventKind::LinkIssued, &request.key)
    })
}

/// Records that no link came.
pub(crate) fn failed(
    change: &Change<'_>,
    request: &Request,
    Failed { problem, leaves_doubt }: &Failed,
) -> Result<()> {
    requests::update(change, &request.key, RequestState::after_failure(*leaves_doubt), &request.detail)?;
    Editor::new(change, &request.case_id).report_problem(
        Status::Failed,
        EventKind::RequestFailed,
        &request.key,
        problem,
    )
}

/// To be held from before a request is written until its answer is. The OS lets it go if the process dies.
pub(crate) fn sending(workspace: &Workspace) -> Result<File> {
    Ok(workspace.vault().share_lock(SENDING)?)
}

/// Offers again the requests for a link that a crash cut off. Bmonkey's have their own rules, since they cost.
pub(crate) fn fail_interrupted(workspace: &Workspace) -> Result<()> {
    let unanswered = "provider IN ('agetic', 'idg', 'soyio') AND status = 'pending' AND link IS NULL
        AND (SELECT state FROM requests WHERE case_id = cases.id ORDER BY seq DESC LIMIT 1) = 'sending'";
    if workspace.read(|db| select(db, unanswered, []))?.is_empty() {
        return Ok(());
    }
    let Some(_nobody_is_sending) = workspace.vault().try_lock(SENDING)? else { return Ok(()) };
    workspace.change_by_clock(|change| {
        select(change, unanswered, [])?.iter().try_for_each(|case| {
            let name = case.provider.name();
            let problem = error!(
                Provider,
                "interrupted",
                "Cotejo se cerró antes de que {name} entregara el enlace, así que nadie lo recibió. Envíelo de nuevo.",
                "Cotejo closed before {name} gave the link, so nobody got it. Send it again."
            );
            failed(change, &requests::latest(change, &case.id)?, &Failed { problem, leaves_doubt: true })
        })
    })
}

fn cannot_repeat() -> Error {
    error!(
        Input,
        "cannot_repeat",
        "Este caso ya se repitió, sigue en curso o tiene un resultado. Para repetirlo, decida antes «repetir», o cree otra solicitud.",
        "This case was already repeated, is still under way or has a result. To repeat it, first decide “redo”, or create another request."
    )
}
