//! What can be asked of a case's provider, whichever it is.

use crate::{
    Provider, Result, Workspace, agetic, bmonkey,
    cases::{self, Case, Status},
    idg, modo, soyio,
};

/// Asks the provider about one case, and fetches whatever its result still lacks.
pub async fn check(workspace: &Workspace, case_id: &str) -> Result<Case> {
    let case = cases::show(workspace, case_id)?.summary;
    match case.provider {
        Provider::Agetic => return agetic::check(workspace, &case.id).await,
        Provider::Idg if case.status != Status::Completed => return Err(idg::has_no_status_query()),
        Provider::Idg => idg::fetch_images(workspace, &case).await?,
        Provider::Soyio => soyio::check(workspace, &case).await?,
        Provider::Bmonkey => bmonkey::check(workspace, &case).await?,
        Provider::Modo => modo::validate(workspace, &case.id).await?,
    }
    cases::show(workspace, &case.id)
}

/// Repeats a case's request. One that failed is sent again; otherwise a new case takes its place.
pub async fn send_again(workspace: &Workspace, case_id: &str) -> Result<Case> {
    let case = cases::show(workspace, case_id)?.summary;
    match case.provider {
        Provider::Agetic => agetic::send_again(workspace, &case.id, None).await,
        Provider::Idg => idg::send_again(workspace, &case).await,
        Provider::Soyio => soyio::send_again(workspace, &case).await,
        Provider::Bmonkey => bmonkey::send_again(workspace, &case).await,
        Provider::Modo => modo::send_again(workspace, &case).await,
    }
}
