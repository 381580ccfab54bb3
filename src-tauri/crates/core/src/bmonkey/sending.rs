//! Opens a case for a request, or finds the one that it repeats.

use cotejo_providers::bmonkey::Image;
use cotejo_vault::Change;
use rusqlite::params;

use super::{
    config::Connection,
    delivery::deliver,
    order::{Order, Particulars},
};
use crate::{
    Provider::Bmonkey,
    Result, Workspace,
    cases::{
        self, Case, Role, Summary, files,
        opening::Opening,
        requests::{self, Request, RequestState},
        write::Editor,
    },
};

/// A request that is fit to send.
pub(super) struct Outgoing {
    pub reference: String,
    /// The name and the ID number, as far as they are known.
    pub person: (String, String),
    pub order: Order,
    /// The selfie and the document that the order names.
    pub images: [Option<Image>; 2],
    pub replaces: Option<String>,
}

pub(super) async fn send(connection: &Connection, outgoing: Outgoing) -> Result<Case> {
    let workspace = &connection.workspace;
    let request = workspace.change(|change| {
        if let Some(twin) = unanswered_twin(change, connection, &outgoing)? {
            return Ok(twin);
        }
        let replaces = outgoing.replaces.as_deref().map(|id| cases::summary(change, id)).transpose()?;
        let request = opening(connection, &outgoing, replaces.as_ref())?.write_successor(change)?;
        introduce(workspace, change, &request, &outgoing).map(|()| request)
    })?;
    deliver(connection, &request.key).await?;
    cases::show(workspace, &request.case_id)
}

pub(crate) async fn send_again(workspace: &Workspace, case: &Summary) -> Result<Case> {
    let connection = Connection::open_in(workspace, case.origin)?;
    let mut request = workspace.read(|db| requests::latest(db, &case.id))?;
    let particulars = Particulars::of(&request)?;
    if !keeps_its_key(&request, &particulars) || case.replaced_by.is_some() {
        let outgoing = Outgoing {
            reference: case.reference.clone(),
            person: Default::default(),
            images: particulars.order.images(workspace)?,
            order: particulars.order,
            replaces: None,
        };
        request = workspace.change(|change| {
            let request = opening(&connection, &outgoing, Some(case))?.write(change)?;
            introduce(workspace, change, &request, &outgoing).map(|()| request)
        })?;
    }
    deliver(&connection, &request.key).await?;
    cases::show(workspace, &request.case_id)
}

/// Whether sending again is the same submission, which Bmonkey charges for once.
pub(super) fn keeps_its_key(request: &Request, particulars: &Particulars) -> bool {
    particulars.order.is_idempotent() && matches!(request.state, RequestState::Sending | RequestState::Unsent)
}

/// After a time-out or a crash, people submit the same thing again.
fn unanswered_twin(
    change: &Change<'_>,
    connection: &Connection,
    outgoing: &Outgoing,
) -> Result<Option<Request>> {
    let alike = "provider = 'bmonkey' AND status IN ('pending', 'failed') AND replaced_by IS NULL AND origin = ? AND reference = ?";
    for case in cases::select(change, alike, params![connection.origin, outgoing.reference])? {
        let request = requests::latest(change, &case.id)?;
        let particulars = Particulars::of(&request)?;
        if keeps_its_key(&request, &particulars) && particulars.order == outgoing.order {
            return Ok(Some(request));
        }
    }
    Ok(None)
}

fn opening<'a>(
    connection: &Connection,
    outgoing: &'a Outgoing,
    repeats: Option<&'a Summary>,
) -> Result<Opening<'a>> {
    let detail = serde_json::to_value(Particulars::new(outgoing.order.clone()))?;
    Ok(Opening {
        provider: Bmonkey,
        origin: connection.origin,
        reference: &outgoing.reference,
        detail,
        repeats,
    })
}

fn introduce(
    workspace: &Workspace,
    change: &Change<'_>,
    request: &Request,
    outgoing: &Outgoing,
) -> Result<()> {
    Editor::new(change, &request.case_id).identify_as(&outgoing.person.0, &outgoing.person.1)?;
    for (role, image) in [Role::Selfie, Role::DocumentFront].into_iter().zip(&outgoing.images) {
        if let Some(Image::Inline(picture)) = image {
            files::add_picture(workspace, change, &request.case_id, role, picture)?;
        }
    }
    Ok(())
}
