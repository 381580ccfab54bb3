//! Collects deliveries. Each is acknowledged only after its own commit, so a crash repeats it and never loses it.

use std::{sync::Arc, time::Duration};

use cotejo_relay::protocol::{MAX_BATCH, MAX_WAIT_SECONDS, Waiting};
use tokio::sync::Notify;

use super::membership::{Keys, Membership};
use crate::{
    Error, Result, Workspace, clock,
    inbox::{self, FollowUp},
};

const LOOK_FOR_MEMBERSHIP_EVERY: Duration = Duration::from_millis(500);
const FIRST_PAUSE: Duration = Duration::from_millis(250);
const LONGEST_PAUSE: Duration = Duration::from_secs(10);

/// Collects all that waits, and asks providers for what it points to. Gives how many deliveries there were.
pub(crate) async fn drain(workspace: &Workspace) -> Result<u32> {
    let (mut count, mut follow_ups) = (0, Vec::new());
    let outcome = async {
        while let Some(membership) = workspace.read(Membership::load)? {
            let batch =
                collect(workspace, &membership, 0, &mut |follow_up| follow_ups.push(follow_up)).await?;
            count += batch as u32;
            if batch < MAX_BATCH {
                break;
            }
        }
        Ok(count)
    };
    let outcome = outcome.await;
    FollowUp::run_all(workspace, follow_ups).await;
    outcome
}

/// Collects deliveries as they come, for as long as it is awaited. `returned` hears of each follow-up that ends.
pub(crate) async fn keep_collecting(workspace: &Workspace, returned: &Arc<Notify>) {
    let mut follow = |follow_up: FollowUp| {
        let (running, returned) = (follow_up.run(workspace.clone()), returned.clone());
        tokio::spawn(async move { running.await.map(|()| returned.notify_one()) });
    };
    // The first call after a gap does not wait, so that Home soon shows how things stand.
    let (mut pause, mut wait) = (FIRST_PAUSE, 0);
    loop {
        let Ok(Some(membership)) = workspace.blocking(|workspace| workspace.read(Membership::load)).await
        else {
            tokio::time::sleep(LOOK_FOR_MEMBERSHIP_EVERY).await;
            continue;
        };
        // A connection that was open when the machine slept is dead, and would take its whole time limit to say so.
        let has_worked = tokio::select! {
            outcome = collect(workspace, &membership, wait, &mut follow) => outcome.is_ok(),
            () = clock::wake() => false,
        };
        if has_worked {
            (pause, wait) = (FIRST_PAUSE, MAX_WAIT_SECONDS);
        } else {
            tokio::time::sleep(pause).await;
            (pause, wait) = ((pause * 2).min(LONGEST_PAUSE), 0);
        }
    }
}

/// One batch. Gives its size.
async fn collect(
    workspace: &Workspace,
    membership: &Membership,
    wait: u64,
    follow: &mut (dyn FnMut(FollowUp) + Send),
) -> Result<usize> {
    let outcome = take_batch(workspace, &membership.keys, wait, follow).await;
    // The deliveries matter more than the note of them.
    let _ = membership.note(workspace, outcome.as_ref());
    outcome.map(|waiting| waiting.ids.len())
}

async fn take_batch(
    workspace: &Workspace,
    keys: &Keys,
    wait: u64,
    follow: &mut (dyn FnMut(FollowUp) + Send),
) -> Result<Waiting> {
    let client = keys.client(workspace);
    let (waiting, mut committed, mut problem) = (client.waiting(wait).await?, Vec::new(), None);
    for id in &waiting.ids {
        let taking = async {
            let Some(sealed) = client.envelope(id).await? else { return Ok(None) };
            let key = keys.key()?;
            let take = move |workspace: &Workspace| {
                let (label, body) = key.open(&sealed).ok_or_else(damaged)?;
                inbox::take_relayed(workspace, label, body)
            };
            workspace.blocking(take).await
        };
        match taking.await {
            Ok(follow_up) => {
                follow_up.into_iter().for_each(&mut *follow);
                committed.push(id.clone());
            }
            Err(cause) if cause.is_about_the_connection() || cause.code == "disk_full" => {
                problem = Some(cause);
                break;
            }
            // One bad delivery must not hold up those behind it.
            Err(cause) => problem = Some(cause),
        }
    }
    if !committed.is_empty() {
        client.acknowledge(committed).await?;
        workspace.blocking(inbox::purge).await?;
    }
    problem.map_or(Ok(waiting), Err)
}

fn damaged() -> Error {
    error!(
        Storage,
        "envelope_damaged",
        "Una notificación del buzón está dañada y no se puede abrir. Las demás sí se recogen. Avise a informática.",
        "A delivery at the relay is damaged and cannot be opened. The others are still collected. Tell IT."
    )
}
