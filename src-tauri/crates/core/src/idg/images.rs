//! In reduced mode a callback only names its images, and IDG soon deletes them.

use jiff::SignedDuration;

use super::config::Connection;
use crate::{
    Provider::Idg,
    Result, Time, Workspace,
    cases::{self, Summary, files, requests, write::Editor},
    catch_up::Synced,
};

const KEPT_BY_IDG: SignedDuration = SignedDuration::from_hours(5 * 24);
/// With rounds 15 seconds apart, a missing image is asked for every five minutes.
pub(crate) const ROUNDS_BETWEEN_RETRIES: usize = 20;

/// Fetches the images that a case lacks. One that fails does not stop the others.
pub(crate) async fn fetch_images(workspace: &Workspace, case: &Summary) -> Result<()> {
    let (request, mut held) =
        workspace.read(|db| Ok((requests::latest(db, &case.id)?, files::of_case(db, &case.id)?)))?;
    held.retain(|file| file.sha256.is_none());
    if held.is_empty() {
        return Ok(());
    }
    let fetch = async {
        let connection = Connection::open(workspace)?;
        Idg.same_environment(case.origin, connection.origin)?;
        let (client, tracking_id) = (&connection.client, request.provider_id.as_deref().unwrap_or_default());
        let mut fetched = Ok(());
        for file in &held {
            let id = file.held_as.as_deref().unwrap_or_default();
            let outcome = connection
                .call(|session| async move { client.image(&session, id, tracking_id).await })
                .await?;
            let stored = Idg.contacted(workspace, outcome).and_then(|picture| {
                workspace.change_by(Idg, |change| files::fill(workspace, change, &case.id, file, &picture))
            });
            fetched = fetched.and(stored);
        }
        fetched
    };
    let outcome = fetch.await.map_err(|cause| {
        cause.within(text!(
            "Faltan imágenes, e IDG las borra a los cinco días de creado el enlace.",
            "Images are missing, and IDG deletes them five days after the link was made."
        ))
    });
    workspace.change_by(Idg, |change| Editor::new(change, &case.id).note_fetch(outcome.as_ref().err()))?;
    outcome
}

/// Fetches the missing images that IDG may still have.
pub(crate) async fn sync(workspace: &Workspace, synced: &mut Synced) -> Result<()> {
    // `+` has the planner start at the few files that are missing, and not at every IDG case.
    let lacking =
        "+provider = 'idg' AND id IN (SELECT case_id FROM case_files WHERE sha256 IS NULL AND added_at > ?)";
    for case in workspace.read(|db| cases::select(db, lacking, [Time::ago(KEPT_BY_IDG)]))? {
        synced.checked += 1;
        if let Err(problem) = fetch_images(workspace, &case).await {
            synced.note(case.number, problem)?;
        }
    }
    Ok(())
}
