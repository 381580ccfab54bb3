//! Joining a relay, and leaving it.

use cotejo_providers::{Secret, is_loopback};
use cotejo_relay::{envelope::Key, protocol::Joining};
use rusqlite::Connection;
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::{Standing, client::Client, drain, in_use, standing::Counts};
use crate::{
    Contact, Error, Result, Text, Time, Workspace,
    settings::{self, Section},
    state,
};

const MEMBERSHIP: &str = "relay.membership";
/// Keys are stored before the relay hears of them, so that a lost answer does not waste the invitation.
const JOINING: &str = "relay.joining";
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
    pub standing: Standing,
    pub counts: Counts,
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
    let earlier = workspace.read(Membership::load)?;
    if let Some(Membership { keys, .. }) = &earlier {
        // Only one that has been removed has nothing waiting to lose.
        if !keys.client(workspace).waiting(0).await.is_err_and(|problem| problem.code == "relay_removed") {
            let joined = &keys.url;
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
        has_gap: earlier.is_some() && dependent_cases(workspace)? > 0,
        is_nearly_full: false,
    };
    workspace.change(|change| {
        state::remove(change, JOINING)?;
        state::put(
            change,
            MEMBERSHIP,
            &Membership { keys, standing: standing.clone(), counts: Counts::default() },
        )?;
        change.record("relay.joined", &standing.url, json!({ "console": standing.console }))?;
        settings::write(change, Section::Callbacks, vec![("public_url", Some(standing.public_url.clone()))])
    })?;
    Ok(standing)
}

/// Collects what waits, and leaves. With `force`, it leaves whatever may be lost.
pub async fn leave(workspace: &Workspace, force: bool) -> Result<()> {
    let Some(Membership { keys, .. }) = workspace.read(Membership::load)? else { return Ok(()) };
    let told = async {
        let drained = drain(workspace).await;
        let open = dependent_cases(workspace)?;
        if !force && drained.map(|_| open > 0)? {
            return Err(error!(
                Input,
                "cases_waiting",
                "Casos de IDG o Bmonkey cuyo resultado ya no llegaría: {open}. Espere a que terminen, o salga de todos modos (--force).",
                "IDG or Bmonkey cases whose result would no longer arrive: {open}. Wait for them to end, or leave anyway (--force)."
            ));
        }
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

/// How many cases wait for a result that only a callback can bring.
fn dependent_cases(workspace: &Workspace) -> Result<u32> {
    let query = "SELECT count(*) FROM cases WHERE provider IN ('idg', 'bmonkey') AND status = 'pending' AND NOT is_decided AND replaced_by IS NULL";
    workspace.read(|db| Ok(db.query_row(query, [], |row| row.get(0))?))
}

impl Membership {
    pub fn load(db: &Connection) -> Result<Option<Self>> {
        state::get(db, MEMBERSHIP)
    }

    /// Changes what is stored. Gives `None` if the workspace has left this relay meanwhile.
    pub fn update<T>(
        &self,
        db: &Connection,
        change: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<Option<T>> {
        let Some(mut now) = Self::load(db)?.filter(|now| now.standing.console == self.standing.console)
        else {
            return Ok(None);
        };
        let value = change(&mut now)?;
        state::put(db, MEMBERSHIP, &now).map(|()| Some(value))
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
    let is_local = format!("http://{typed}").parse().is_ok_and(|url| is_loopback(&url));
    let whole = if typed.contains("://") {
        typed.into()
    } else {
        format!("{}://{typed}", if is_local { "http" } else { "https" })
    };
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
