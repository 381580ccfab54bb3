//! How things stand with the relay, and above all whether anything has been lost.

use cotejo_relay::protocol::Waiting;
use jiff::SignedDuration;
use serde::{Deserialize, Serialize};
use serde_json::json;
use ts_rs::TS;

use super::membership::Membership;
use crate::{Contact, Error, Result, Time, Workspace, inbox};

/// A console asks twice a minute, and each write makes the window reload.
const CONTACT_NOTED_EVERY: SignedDuration = SignedDuration::from_mins(1);

/// How things stand with the relay.
#[derive(Debug, Clone, Serialize, Deserialize, TS)]
#[ts(rename = "RelayStanding")]
pub struct Standing {
    /// Its address.
    pub url: String,
    /// The address under which it takes callbacks.
    pub public_url: String,
    /// What its administrator knows this console by.
    pub console: String,
    /// The latest call to it, to the minute.
    pub contact: Option<Contact>,
    /// How many deliveries were lost since the officer was last told.
    pub missed: u32,
    /// Whether an unknown number may have been, by a restore or a removal.
    pub has_gap: bool,
    /// Whether four fifths of its room are taken.
    pub is_nearly_full: bool,
}

/// The relay's own counts only grow, unless one of the two sides is restored from a copy.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub(super) struct Counts {
    ever_missed: u32,
    /// The latest acknowledgement that was sent, and the latest that the relay is known to have had.
    sent_round: u32,
    taken_round: u32,
}

/// How things stand with the relay, if this workspace has joined one. Opens no connection.
pub fn standing(workspace: &Workspace) -> Result<Option<Standing>> {
    Ok(workspace.read(Membership::load)?.map(|membership| membership.standing))
}

/// As [`standing`], unless the public URL has since been pointed elsewhere.
pub(crate) fn in_use(workspace: &Workspace) -> Result<Option<Standing>> {
    let public_url = inbox::public_url(workspace)?;
    Ok(standing(workspace)?.filter(|relay| relay.public_url == public_url))
}

/// Brings the standing up to date, for a caller that is not collecting. A failure is noted as the last contact.
pub async fn ask(workspace: &Workspace) -> Result<()> {
    let Some(membership) = workspace.read(Membership::load)? else { return Ok(()) };
    membership.note_contact(workspace, membership.keys.client(workspace).waiting(0).await.as_ref())
}

/// Notes that the officer knows of what was lost.
pub fn accept_missed(workspace: &Workspace) -> Result<()> {
    let Some(membership) = workspace.read(Membership::load)? else { return Ok(()) };
    workspace.change(|change| {
        let accept = |Membership { standing, .. }: &mut Membership| {
            change.record(
                "relay.loss_accepted",
                &standing.url,
                json!({ "missed": standing.missed, "gap": standing.has_gap }),
            )?;
            (standing.missed, standing.has_gap) = (0, false);
            Ok(())
        };
        membership.update(change, accept).map(drop)
    })
}

impl Standing {
    /// What the officer must know, other than a failed contact.
    pub fn warnings(&self) -> Vec<Error> {
        let count = self.missed;
        let missed = error!(
            Provider,
            "deliveries_missed",
            "Notificaciones que vencieron o se dañaron en el buzón antes de que esta consola las recogiera: {count}. Repita los casos de IDG y los reusos de Bmonkey que sigan sin resultado.",
            "Deliveries that expired or were damaged at the relay before this console collected them: {count}. Repeat the IDG cases and Bmonkey reuses that still have no result."
        );
        let gap = error!(
            Provider,
            "deliveries_gap",
            "Pueden faltar notificaciones: esta consola estuvo fuera del buzón, o uno de los dos se restauró de una copia. Repita los casos de IDG y los reusos de Bmonkey que sigan sin resultado.",
            "Deliveries may be missing: this console was off the relay, or one of the two was restored from a copy. Repeat the IDG cases and Bmonkey reuses that still have no result."
        );
        [(count > 0).then_some(missed), self.has_gap.then_some(gap), self.is_nearly_full.then(nearly_full)]
            .into_iter()
            .flatten()
            .collect()
    }
}

pub(crate) fn nearly_full() -> Error {
    error!(
        Provider,
        "relay_nearly_full",
        "El buzón está casi lleno, y puede rechazar resultados. Avise a informática: quizá espera a una consola que ya no se usa.",
        "The relay is nearly full, and may refuse results. Tell IT: it may be waiting for a console that is no longer used."
    )
}

impl Membership {
    /// Compares the relay's counts with ours. `self` must have been read before the relay was asked.
    pub fn note_losses(&self, workspace: &Workspace, waiting: &Waiting) -> Result<()> {
        let is_relay_older =
            waiting.round < self.counts.taken_round || waiting.missed < self.counts.ever_missed;
        if !is_relay_older
            && waiting.round <= self.counts.sent_round
            && waiting.missed == self.counts.ever_missed
        {
            return Ok(());
        }
        workspace.change_by_clock(|change| {
            // Another process may have acknowledged or noted since `self` was read.
            let Some(Self { counts, .. }) = Self::load(change)? else { return Ok(()) };
            let (count, is_gap) = (
                waiting.missed.saturating_sub(counts.ever_missed),
                is_relay_older || waiting.round > counts.sent_round,
            );
            if count == 0 && !is_gap {
                return Ok(());
            }
            change.record("relay.loss", &self.standing.url, json!({ "missed": count, "gap": is_gap }))?;
            let note = |now: &mut Self| {
                now.standing.missed += count;
                now.standing.has_gap |= is_gap;
                now.counts = Counts {
                    ever_missed: waiting.missed,
                    sent_round: counts.sent_round.max(waiting.round),
                    taken_round: waiting.round,
                };
                Ok(())
            };
            self.update(change, note).map(drop)
        })
    }

    /// Acknowledges deliveries, `damaged` of which could not be opened.
    pub async fn acknowledge(&self, workspace: &Workspace, ids: Vec<String>, damaged: u32) -> Result<()> {
        let next = |now: &mut Self| {
            now.standing.missed += damaged;
            now.counts.sent_round += 1;
            Ok(now.counts.sent_round)
        };
        let Some(round) = workspace.bookkeep(|db| self.update(db, next))? else { return Ok(()) };
        self.keys.client(workspace).acknowledge(ids, round).await?;
        let taken = |now: &mut Self| {
            now.counts.taken_round = now.counts.taken_round.max(round);
            Ok(())
        };
        workspace.bookkeep(|db| self.update(db, taken)).map(drop)
    }

    pub fn note_contact(&self, workspace: &Workspace, outcome: Result<&Waiting, &Error>) -> Result<()> {
        let is_nearly_full = outcome.map_or(self.standing.is_nearly_full, |waiting| waiting.is_nearly_full);
        let contact = Contact { at: Time::now(), problem: outcome.err().cloned() };
        let is_same = |noted: &Contact| {
            noted.problem == contact.problem
                && noted.at.0.duration_since(contact.at.0).abs() < CONTACT_NOTED_EVERY
        };
        if standing(workspace)?.is_some_and(|now| {
            now.contact.as_ref().is_some_and(is_same) && now.is_nearly_full == is_nearly_full
        }) {
            return Ok(());
        }
        let note = |now: &mut Self| {
            (now.standing.contact, now.standing.is_nearly_full) = (Some(contact), is_nearly_full);
            Ok(())
        };
        workspace.bookkeep(|db| self.update(db, note)).map(drop)
    }
}
