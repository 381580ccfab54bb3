//! Collects deliveries. Each is acknowledged only after its own commit, so a crash repeats it and never loses it.

use std::{sync::Arc, time::Duration};

use cotejo_relay::{
    envelope,
    protocol::{MAX_BATCH, MAX_WAIT_SECONDS, Waiting},
};
use tokio::sync::Notify;

use super::membership::{Keys, Membership};
use crate::{
    Result, Workspace, clock,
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
            // Collecting may have made room, which only the next answer shows.
            let was_nearly_full = super::standing(workspace)?.is_some_and(|relay| relay.is_nearly_full);
            if batch == 0 || (batch < MAX_BATCH && !was_nearly_full) {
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
    let outcome = take_batch(workspace, membership, wait, follow).await;
    // The deliveries matter more than the note of them.
    let _ = membership.note_contact(workspace, outcome.as_ref());
    outcome.map(|waiting| waiting.ids.len())
}

async fn take_batch(
    workspace: &Workspace,
    membership: &Membership,
    wait: u64,
    follow: &mut (dyn FnMut(FollowUp) + Send),
) -> Result<Waiting> {
    let waiting = membership.keys.client(workspace).waiting(wait).await?;
    membership.note_losses(workspace, &waiting)?;
    if waiting.ids.is_empty() {
        return Ok(waiting);
    }
    // The listener and a catch-up both collect, and one download of each envelope is enough.
    let _alone = workspace.lock("relay-pickup").await?;
    let (mut done, mut damaged, mut problem) = (Vec::new(), 0, None);
    for id in &waiting.ids {
        match take(workspace, &membership.keys, id).await {
            Ok(Taken::Stored(follow_up)) => follow_up.into_iter().for_each(&mut *follow),
            Ok(Taken::Damaged) => damaged += 1,
            Err(cause) => {
                let is_general = cause.is_about_the_connection() || cause.code == "disk_full";
                problem = Some(cause);
                // One bad delivery must not hold up those behind it.
                if is_general { break } else { continue }
            }
        }
        done.push(id.clone());
    }
    if !done.is_empty() {
        membership.acknowledge(workspace, done, damaged).await?;
    }
    problem.map_or(Ok(waiting), Err)
}

enum Taken {
    Stored(Option<FollowUp>),
    /// At the relay itself, so that waiting will not mend it.
    Damaged,
}

async fn take(workspace: &Workspace, keys: &Keys, id: &str) -> Result<Taken> {
    let (client, key) = (keys.client(workspace), keys.key()?);
    let Some(sealed) = client.envelope(id).await? else { return Ok(Taken::Stored(None)) };
    let opening = workspace.blocking(move |workspace| match key.open(&sealed) {
        Some((label, body)) => inbox::take_relayed(workspace, label, body).map(Ok),
        None => Ok(Err(sealed)),
    });
    match opening.await? {
        Ok(follow_up) => Ok(Taken::Stored(follow_up)),
        Err(sealed)
            if envelope::is_labelled_age(&sealed) && client.envelope(id).await?.as_ref() == Some(&sealed) =>
        {
            Ok(Taken::Damaged)
        }
        Err(_) => Err(error!(
            Provider,
            "envelope_damaged",
            "Una notificación se alteró en el camino desde el buzón, y sigue esperando allí. Si se repite, avise a informática.",
            "A delivery was altered on its way from the relay, and still waits there. If this recurs, tell IT."
        )),
    }
}
