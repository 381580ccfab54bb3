//! Opens a case for a request, or finds the one that it repeats.

use cotejo_providers::bmonkey::Image;
use cotejo_vault::Change;
use rusqlite::params;

use super::{
    config::Connection,
    delivery::{KEY_LIFE, deliver},
    order::{Order, Particulars},
    standing,
};
use crate::{
    Provider::Bmonkey,
    Result, Time, Workspace,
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
    send_as(connection, outgoing, None).await
}

pub(super) async fn send_as(connection: &Connection, outgoing: Outgoing, id: Option<&str>) -> Result<Case> {
    let workspace = &connection.workspace;
    let request = workspace.change(|change| {
        if let Some(twin) = unanswered_twin(change, connection, &outgoing)? {
            return Ok(twin);
        }
        let replaces = outgoing.replaces.as_deref().map(|id| replaceable(change, id)).transpose()?;
        let request =
            Opening { id, ..opening(connection, &outgoing, replaces.as_ref())? }.write_successor(change)?;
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
        // One in doubt may still be answered, so it keeps a case of its own.
        let write = if particulars.is_in_doubt(&request) { Opening::write_successor } else { Opening::write };
        let outgoing = Outgoing {
            reference: case.reference.clone(),
            person: Default::default(),
            images: particulars.order.images(workspace)?,
            order: particulars.order,
            replaces: None,
        };
        request = workspace.change(|change| {
            let request = write(opening(&connection, &outgoing, Some(case))?, change)?;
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

/// After a time-out or a crash, people send the same thing again. It may have gone through meanwhile.
fn unanswered_twin(
    change: &Change<'_>,
    connection: &Connection,
    outgoing: &Outgoing,
) -> Result<Option<Request>> {
    let alike =
        "provider = 'bmonkey' AND replaced_by IS NULL AND NOT is_decided AND origin = ? AND reference = ?";
    for case in cases::select(change, alike, params![connection.origin, outgoing.reference])? {
        let request = requests::latest(change, &case.id)?;
        let particulars = Particulars::of(&request)?;
        let seemed_lost = match request.state {
            RequestState::Sending => true,
            RequestState::Unsent => particulars.order.is_idempotent(),
            RequestState::Sent => {
                !particulars.went_smoothly && case.repeat.is_none() && case.updated_at > Time::ago(KEY_LIFE)
            }
            _ => false,
        };
        if seemed_lost && particulars.order == outgoing.order {
            return Ok(Some(request));
        }
    }
    Ok(None)
}

fn replaceable(change: &Change<'_>, id: &str) -> Result<Summary> {
    let case = cases::summary(change, id)?;
    if case.provider == Bmonkey && standing::of_case(change, &case)?.refill.is_some() {
        return Ok(case);
    }
    let number = case.number;
    Err(error!(
        Input,
        "cannot_repeat",
        "El caso #{number} no se puede reemplazar: no es de Bmonkey, ya se reemplazó o aún puede tener un resultado. Revise el número.",
        "Case #{number} cannot be replaced: it is not Bmonkey's, was already replaced or may yet have a result. Check the number."
    ))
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
        id: None,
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
