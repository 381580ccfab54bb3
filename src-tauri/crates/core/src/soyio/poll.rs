//! Asks Soyio what happened, so that the flow works with no public address.

use jiff::{SignedDuration, Timestamp};
use rusqlite::params;
use serde::{Deserialize, Serialize};
use url::Url;

use super::{
    config::Connection,
    events,
    grant::fetch_grant,
    request::{CLOCK_SKEW, recover},
    status,
};
use crate::{
    Error,
    Provider::Soyio,
    Result, Time, Workspace,
    cases::{
        self, Status, Summary,
        requests::{self, RequestState},
    },
    catch_up::Synced,
    inbox, state,
};

const CURSOR: &str = "soyio.events_read";
/// Soyio may list an event a little after the time that it carries.
const OVERLAP: SignedDuration = SignedDuration::from_mins(5);
/// After this, what never came is asked for only when the officer says so.
const PATIENCE: SignedDuration = SignedDuration::from_hours(7 * 24);
const UNFINISHED: &str = "provider = 'soyio' AND (status = 'pending' OR updated_at > ? AND (
        status = 'failed' AND id IN (SELECT case_id FROM requests WHERE state = 'sending')
        OR status = 'completed' AND (problem IS NOT NULL OR id NOT IN (SELECT case_id FROM case_files WHERE role = 'evidence'))))
    ORDER BY seq";
const FIRST_CONSENTED: &str =
    "seq = (SELECT seq FROM cases INDEXED BY cases_in_all
    WHERE provider = 'soyio' AND origin = ? AND EXISTS (SELECT 1 FROM case_consents WHERE case_id = id) ORDER BY seq LIMIT 1)";

#[derive(Serialize, Deserialize)]
struct Cursor {
    base_url: Url,
    newest: Timestamp,
}

/// Asks about one case.
pub(crate) async fn check(workspace: &Workspace, case: &Summary) -> Result<()> {
    let connection = Connection::open_in(workspace, case.origin)?;
    if case.status != Status::Completed {
        // A key may lack leave to read events. A grant reads them again, and says so if it cannot.
        let _ = read_events(workspace, &connection, case.created_at.0 - CLOCK_SKEW).await;
    }
    ask(workspace, &connection, case).await
}

/// Reads the new events, then asks about those unfinished cases that `choose` keeps.
///
/// With none unfinished, it reads the events only if `minds_consents`: a person may withdraw one at any time.
pub(crate) async fn sync(
    workspace: &Workspace,
    synced: &mut Synced,
    minds_consents: bool,
    choose: impl FnOnce(Vec<Summary>) -> Vec<Summary>,
) -> Result<()> {
    let mut unfinished = workspace.read(|db| cases::select(db, UNFINISHED, params![Time::ago(PATIENCE)]))?;
    if unfinished.is_empty() && (!minds_consents || super::readiness(workspace)?.missing.is_some()) {
        return Ok(());
    }
    let connection = Connection::open(workspace)?;
    unfinished.retain(|case| case.origin == connection.origin);
    let consented = workspace.read(|db| cases::select(db, FIRST_CONSENTED, [connection.origin]))?;
    let Some(oldest) = unfinished.iter().chain(&consented).min_by_key(|case| case.number) else {
        return Ok(());
    };

    let cursor = workspace
        .read(|db| state::get::<Cursor>(db, CURSOR))?
        .filter(|cursor| cursor.base_url == connection.base_url);
    let since =
        cursor.map_or(Timestamp::MIN, |cursor| cursor.newest - OVERLAP).max(oldest.created_at.0 - CLOCK_SKEW);
    match read_events(workspace, &connection, since).await {
        Ok(Some(newest)) => workspace.bookkeep(|db| {
            state::put(db, CURSOR, &Cursor { base_url: connection.base_url.clone(), newest })
        })?,
        Ok(None) => {}
        Err(problem) if problem.is_about_the_connection() => return Err(problem),
        Err(problem) => synced.problems.push(problem),
    }

    let was_open: Vec<_> = unfinished
        .iter()
        .filter(|case| case.status != Status::Completed)
        .map(|case| case.id.clone())
        .collect();
    for case in choose(unfinished) {
        synced.checked += 1;
        match ask(workspace, &connection, &case).await {
            Err(problem)
                if problem.code == "request_unknown" && (case.is_decided || case.replaced_by.is_some()) => {}
            Err(problem) => synced.note(case.number, problem)?,
            Ok(()) => {}
        }
    }
    for id in was_open {
        if workspace.read(|db| cases::summary(db, &id))?.status == Status::Completed {
            // One that an event ended out of its turn must not wait for its data.
            if !workspace.read(|db| crate::review::has_findings(db, &id))? && synced.problems.is_empty() {
                synced.problems.extend(fetch_grant(workspace, &id).await.err());
            }
        }
    }
    Ok(())
}

/// Applies the events after `since`, and gives the time of the newest. Other systems' are not stored.
pub(super) async fn read_events(
    workspace: &Workspace,
    connection: &Connection,
    since: Timestamp,
) -> Result<Option<Timestamp>> {
    let listed = Soyio.contacted(workspace, connection.client.events_since(since).await)?;
    let newest = listed.iter().filter_map(|event| event.created_at).max();
    let absorb = move |workspace: &Workspace| {
        workspace.change_by(Soyio, |change| {
            for event in &listed {
                if events::is_new(change, event)?
                    && let Some(case_id) = events::absorb(change, event)?.case_id
                {
                    inbox::keep_reply(change, Soyio, "GET events", &case_id, &event.raw)?;
                }
            }
            Ok(newest)
        })
    };
    workspace.blocking(absorb).await
}

async fn ask(workspace: &Workspace, connection: &Connection, case: &Summary) -> Result<()> {
    let request = workspace.read(|db| requests::latest(db, &case.id))?;
    let status = || workspace.read(|db| cases::summary(db, &case.id)).map(|case| case.status);
    match &request.provider_id {
        None if request.state == RequestState::Sending => {
            recover(workspace, connection, &request).await.map(drop)?
        }
        Some(id) if status()?.is_open() => refresh(workspace, connection, &request.key, id).await?,
        _ => {}
    }
    if status()? == Status::Completed { fetch_grant(workspace, &case.id).await } else { Ok(()) }
}

/// Applies the status that Soyio now has for a request.
pub(super) async fn refresh(
    workspace: &Workspace,
    connection: &Connection,
    key: &str,
    id: &str,
) -> Result<()> {
    let found =
        Soyio.contacted(workspace, connection.client.request(id).await)?.filter(|found| found.id == id);
    let found = found.ok_or_else(unknown_request)?;
    workspace
        .change_by(Soyio, |change| status::apply(change, key, &found.status, &found.identity_id, &found.raw))
}

fn unknown_request() -> Error {
    error!(
        Provider,
        "request_unknown",
        "Soyio no conoce esta solicitud. Compruebe que la clave sea de la misma cuenta, o emita un enlace nuevo.",
        "Soyio does not know this request. Check that the key belongs to the same account, or issue a new link."
    )
}
