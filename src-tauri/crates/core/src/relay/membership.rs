//! Which relay this workspace belongs to, and how things stand with it.

use cotejo_providers::Secret;
use cotejo_relay::{
    envelope::Key,
    protocol::{Joining, Waiting},
};
use jiff::SignedDuration;
use rusqlite::Connection;
use serde::{Deserialize, Serialize};
use serde_json::json;
use ts_rs::TS;

use super::{client::Client, drain};
use crate::{
    Contact, Error, Result, Text, Time, Workspace, inbox,
    settings::{self, Section},
    state,
};

const MEMBERSHIP: &str = "relay.membership";
/// Keys are stored before the relay hears of them, so that a lost answer does not waste the invitation.
const JOINING: &str = "relay.joining";
/// A console asks twice a minute, and each write makes the window reload.
const CONTACT_NOTED_EVERY: SignedDuration = SignedDuration::from_mins(1);
const TOKEN_BYTES: usize = 32;

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Keys {
    url: String,
    token: Secret,
    key: Secret,
}

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Membership {
    pub keys: Keys,
    standing: Standing,
    /// The relay's count of missed deliveries, which only grows.
    ever_missed: u32,
}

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
    /// How many deliveries expired uncollected since the officer was last told.
    pub missed: u32,
    /// Whether four fifths of its room are taken.
    pub is_nearly_full: bool,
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

/// Joins the relay at `url` by an invitation, and makes its public URL this workspace's.
pub async fn join(workspace: &Workspace, url: &str, code: &Secret) -> Result<Standing> {
    let url = address(workspace, url)?;
    if code.expose().trim().is_empty() {
        return Err(error!(
            Input,
            "no_invitation",
            "Falta el código de la invitación (en la línea de comandos, en COTEJO_RELAY_INVITE). Pídalo a informática.",
            "The invitation's code is missing (on the command line, in COTEJO_RELAY_INVITE). Ask IT for it."
        )
        .at("code"));
    }
    if let Some(Membership { keys, .. }) = workspace.read(Membership::load)? {
        // Only one that has been removed has nothing waiting to lose.
        if !keys.client(workspace).waiting(0).await.is_err_and(|problem| problem.code == "relay_removed") {
            let joined = keys.url;
            return Err(error!(
                Input,
                "already_joined",
                "Esta consola ya pertenece al buzón {joined}. Salga de él antes de unirse a otro.",
                "This console already belongs to the relay {joined}. Leave it before joining another."
            ));
        }
    }
    let keys = workspace.bookkeep(|db| {
        let keys = state::get::<Keys>(db, JOINING)?
            .filter(|keys| keys.url == url)
            .map_or_else(|| Keys::generate(&url), Ok)?;
        state::put(db, JOINING, &keys).map(|()| keys)
    })?;
    let joined = keys
        .client(workspace)
        .join(&Joining { code: code.expose().into(), recipient: keys.key()?.recipient() })
        .await?;
    let standing = Standing {
        public_url: format!("{url}/{}", joined.path.trim_matches('/')),
        url,
        console: joined.console,
        contact: Some(Contact { at: Time::now(), problem: None }),
        missed: 0,
        is_nearly_full: false,
    };
    workspace.change(|change| {
        state::remove(change, JOINING)?;
        state::put(change, MEMBERSHIP, &Membership { keys, standing: standing.clone(), ever_missed: 0 })?;
        change.record("relay.joined", &standing.url, json!({ "console": standing.console }))?;
        settings::write(change, Section::Callbacks, vec![("public_url", Some(standing.public_url.clone()))])
    })?;
    Ok(standing)
}

/// Collects what waits, and leaves. With `force`, it leaves even if the relay cannot be told.
pub async fn leave(workspace: &Workspace, force: bool) -> Result<()> {
    let Some(Membership { keys, .. }) = workspace.read(Membership::load)? else { return Ok(()) };
    let told = async {
        drain(workspace).await?;
        keys.client(workspace).leave().await
    };
    told.await
        .or_else(|problem| if force || problem.code == "relay_removed" { Ok(()) } else { Err(problem) })?;
    let cleared = in_use(workspace)?.map(|_| ("public_url", None));
    workspace.change(|change| {
        state::remove(change, MEMBERSHIP)?;
        change.record("relay.left", &keys.url, json!({}))?;
        settings::write(change, Section::Callbacks, cleared.into_iter().collect())
    })
}

/// Notes that the officer knows of the deliveries that were missed.
pub fn accept_missed(workspace: &Workspace) -> Result<()> {
    workspace.change(|change| {
        let Some(mut membership) = Membership::load(change)?.filter(|joined| joined.standing.missed > 0)
        else {
            return Ok(());
        };
        let count = std::mem::take(&mut membership.standing.missed);
        change.record("relay.missed_accepted", &membership.keys.url, json!({ "count": count }))?;
        state::put(change, MEMBERSHIP, &membership)
    })
}

/// What to tell an officer whose console was away too long.
pub(crate) fn missed(workspace: &Workspace) -> Result<Option<Error>> {
    Ok(standing(workspace)?.map(|relay| relay.missed).filter(|count| *count > 0).map(|count| {
        error!(
            Provider,
            "deliveries_missed",
            "Notificaciones que vencieron en el buzón antes de que esta consola las recogiera: {count}. Los casos de IDG y los reusos de Bmonkey que sigan sin resultado deben repetirse. «cotejo relay dismiss» quita este aviso.",
            "Deliveries that expired at the relay before this console collected them: {count}. IDG cases and Bmonkey reuses that still have no result must be repeated. “cotejo relay dismiss” ends this warning."
        )
    }))
}

impl Membership {
    pub fn load(db: &Connection) -> Result<Option<Self>> {
        state::get(db, MEMBERSHIP)
    }

    /// Notes how a round of collecting went.
    pub fn note(&self, workspace: &Workspace, outcome: Result<&Waiting, &Error>) -> Result<()> {
        if let Some(waiting) = outcome.ok().filter(|waiting| waiting.missed > self.ever_missed) {
            workspace.change_by_clock(|change| {
                self.update(change, |now| {
                    let count = waiting.missed.saturating_sub(now.ever_missed);
                    (now.ever_missed, now.standing.missed) =
                        (now.ever_missed + count, now.standing.missed + count);
                    Ok(change.record("relay.missed", &now.keys.url, json!({ "count": count }))?)
                })
            })?;
        }
        let is_nearly_full = outcome.map_or(self.standing.is_nearly_full, |waiting| waiting.is_nearly_full);
        let contact = Contact { at: Time::now(), problem: outcome.err().cloned() };
        let is_same = |noted: &Contact| {
            noted.problem == contact.problem
                && noted.at.0.duration_since(contact.at.0).abs() < CONTACT_NOTED_EVERY
        };
        if self.standing.contact.as_ref().is_some_and(is_same)
            && self.standing.is_nearly_full == is_nearly_full
        {
            return Ok(());
        }
        workspace.bookkeep(|db| {
            self.update(db, |now| {
                (now.standing.contact, now.standing.is_nearly_full) = (Some(contact), is_nearly_full);
                Ok(())
            })
        })
    }

    /// Changes what is stored, unless the workspace has left this relay meanwhile.
    fn update(&self, db: &Connection, change: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let Some(mut now) = Self::load(db)?.filter(|now| now.standing.console == self.standing.console)
        else {
            return Ok(());
        };
        change(&mut now)?;
        state::put(db, MEMBERSHIP, &now)
    }
}

impl Keys {
    fn generate(url: &str) -> Result<Self> {
        let mut token = [0; TOKEN_BYTES];
        getrandom::fill(&mut token).map_err(Error::internal)?;
        Ok(Self {
            url: url.into(),
            token: Secret::new(hex::encode(token)),
            key: Secret::new(Key::generate().expose()),
        })
    }

    pub fn client<'a>(&'a self, workspace: &'a Workspace) -> Client<'a> {
        Client { workspace, url: &self.url, token: &self.token }
    }

    pub fn key(&self) -> Result<Key> {
        Key::parse(self.key.expose()).ok_or_else(|| Error::internal("the relay key cannot be read"))
    }
}

/// A relay's address, from the way people give it: with no scheme, or as a colleague's public URL.
fn address(workspace: &Workspace, typed: &str) -> Result<String> {
    let typed = typed.trim();
    let whole = if typed.contains("://") { typed.into() } else { format!("https://{typed}") };
    let url = whole
        .split(['?', '#'])
        .next()
        .and_then(|url| url.split("/r/").next())
        .unwrap_or_default()
        .trim_end_matches('/');
    settings::check_url(url, workspace.is_demo()).map(|()| url.into()).map_err(|Text { es, en }| {
        error!(Input, "invalid_address", "La dirección del buzón {es}", "The relay's address {en}").at("url")
    })
}
