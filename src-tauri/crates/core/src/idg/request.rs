//! Asks IDG for a secure link.

use cotejo_providers::{
    Picture, Secret,
    idg::{LinkRequest, Module},
};
use serde::Deserialize;

use super::{
    CALLBACK_ROUTE, Draft,
    config::Connection,
    draft::{self, Order, Particulars},
    readiness,
};
use crate::{
    Error,
    Provider::Idg,
    Result, Time, Workspace,
    cases::{
        self, Case, Role, Summary, files,
        opening::{self, Opening},
        requests,
        write::Editor,
    },
    inbox,
};

const SECRET_BYTES: usize = 32;

/// Opens a case and gets its link. If IDG gives none, the case is returned as failed, with its problem.
pub async fn create_link(workspace: &Workspace, draft: Draft) -> Result<Case> {
    create_link_as(workspace, draft, None).await
}

pub(crate) async fn create_link_as(workspace: &Workspace, draft: Draft, id: Option<&str>) -> Result<Case> {
    let tidy = move |workspace: &Workspace| Ok(draft::tidy(&draft, readiness(workspace)?.chooses_modules));
    let (order, problems) = workspace.blocking(tidy).await?;
    match problems.into_iter().next() {
        Some(problem) => Err(problem),
        None => send(workspace, order, None, id).await,
    }
}

pub(crate) async fn send_again(workspace: &Workspace, case: &Summary) -> Result<Case> {
    let (request, files) =
        workspace.read(|db| Ok((requests::latest(db, &case.id)?, files::of_case(db, &case.id)?)))?;
    let supplied = |role| {
        let file = files.iter().find(|file| file.role == role && file.added_by.is_some());
        let bytes = file
            .and_then(|file| file.sha256.as_ref())
            .map(|sha256| workspace.files().get(sha256))
            .transpose();
        bytes.map(|bytes| bytes.and_then(Picture::from_bytes))
    };
    let order = Order {
        reference: case.reference.clone(),
        particulars: Particulars::deserialize(&request.detail)?,
        doc: supplied(Role::DocumentFront)?,
        selfie: supplied(Role::Selfie)?,
    };
    send(workspace, order, Some(case), None).await
}

async fn send(
    workspace: &Workspace,
    order: Order,
    repeats: Option<&Summary>,
    id: Option<&str>,
) -> Result<Case> {
    let Order { reference, particulars, doc, selfie } = &order;
    let (connection, chooses_modules) = (Connection::open(workspace)?, readiness(workspace)?.chooses_modules);
    if !chooses_modules && particulars.modules != Module::ALL {
        return Err(draft::fixed_modules());
    }
    let (callback, secret) = (format!("{}{CALLBACK_ROUTE}", inbox::public_url(workspace)?), new_secret()?);
    let _sending = opening::sending(workspace)?;
    let request = workspace.change(|change| {
        let detail = serde_json::to_value(particulars)?;
        let request = Opening { provider: Idg, origin: connection.origin, reference, detail, repeats, id }
            .write(change)?;
        requests::expect_secret(change, &request.key, secret.expose())?;
        Editor::new(change, &request.case_id).identify(&particulars.names.full(), "")?;
        for (role, picture) in [(Role::DocumentFront, doc), (Role::Selfie, selfie)] {
            picture.iter().try_for_each(|picture| {
                files::add_picture(workspace, change, &request.case_id, role, picture)
            })?;
        }
        Ok(request)
    })?;

    let wanted = &LinkRequest {
        external_id: reference,
        callback: &callback,
        authorization: &secret,
        modules: chooses_modules.then_some(&particulars.modules),
        names: &particulars.names,
        document: doc.as_ref(),
        selfie: selfie.as_ref(),
        dual_mode: particulars.dual_mode,
    };
    let client = &connection.client;
    let outcome =
        connection.call(|session| async move { client.create_link(&session, wanted).await }).await?;
    let outcome = Idg.contacted_keeping(workspace, outcome);
    workspace.change_by(Idg, |change| match &outcome {
        Ok(link) => opening::issued(change, &request, &link.id, link.url.as_str(), link.expires_at.map(Time)),
        Err(failed) => opening::failed(change, &request, failed),
    })?;
    cases::show(workspace, &request.case_id)
}

/// IDG signs nothing, so this is all that tells its callback from anyone else's.
fn new_secret() -> Result<Secret> {
    let mut bytes = [0; SECRET_BYTES];
    getrandom::fill(&mut bytes).map_err(Error::internal)?;
    Ok(Secret::new(hex::encode(bytes)))
}

/// Whether some console could have made this secret.
pub(crate) fn is_a_secret(text: &str) -> bool {
    hex::decode(text).is_ok_and(|bytes| bytes.len() == SECRET_BYTES)
}
