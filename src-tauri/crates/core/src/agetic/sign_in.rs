//! The citizen's session. It lives in the workspace, so any process can finish a sign-in or use it.

use cotejo_providers::{Failure, Secret, agetic::Citizen, oidc};
use jiff::{SignedDuration, Timestamp};
use serde::{Deserialize, Serialize};
use serde_json::json;
use ts_rs::TS;
use url::Url;

use super::{LOGIN_ROUTE, config::Config, errors};
use crate::{Error, Provider::Agetic, Result, Time, Workspace, inbox, state};

const SESSION: &str = "agetic.session";
const ATTEMPT: &str = "agetic.sign_in";
const ATTEMPT_LASTS: SignedDuration = SignedDuration::from_mins(10);
/// A token must outlast the upload that carries it.
const REFRESH_AHEAD: SignedDuration = SignedDuration::from_secs(60);

#[derive(Serialize, Deserialize)]
struct Session {
    issuer: Url,
    client_id: String,
    citizen: Citizen,
    tokens: oidc::Tokens,
    signed_in_at: Timestamp,
    issued_at: Timestamp,
}

#[derive(Serialize, Deserialize)]
enum Attempt {
    /// `secrets` is taken by the first redirect that presents its state.
    Waiting {
        secrets: Option<oidc::Attempt>,
        since: Timestamp,
    },
    Failed(Error),
}

/// Who will approve.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Person {
    /// The identity card number.
    pub ci: String,
    /// The full name.
    pub name: String,
    /// When they signed in.
    pub since: Time,
}

/// Where signing in stands.
#[derive(Debug, Clone, Serialize, TS)]
pub struct SignIn {
    /// Who is signed in.
    pub person: Option<Person>,
    /// Whether a sign-in is under way in the browser.
    pub waiting: bool,
    /// Why the last one failed.
    pub problem: Option<Error>,
}

/// What is left to do after signing out here.
#[derive(Debug, Clone, Default, Serialize, TS)]
pub struct SignedOut {
    /// The page that ends the session in the browser too. It carries an ID token.
    #[serde(skip)]
    pub browser_url: Option<Url>,
    /// Why the provider could not be told.
    pub problem: Option<Error>,
}

impl Session {
    /// The stored session, unless the settings have since moved to another provider, which must never see its tokens.
    fn load(workspace: &Workspace, config: &Config) -> Result<Option<Self>> {
        let (stored, registration) =
            (workspace.read(|db| state::get::<Self>(db, SESSION))?, config.registration().ok());
        Ok(stored.filter(|session| {
            registration.is_some_and(|to| to.issuer == session.issuer && to.client_id == session.client_id)
        }))
    }

    fn lapses_within(&self, margin: SignedDuration) -> bool {
        let age = Timestamp::now().duration_since(self.issued_at) + margin;
        self.tokens
            .lifetime
            .is_some_and(|seconds| age.as_secs() >= i64::try_from(seconds).unwrap_or(i64::MAX))
    }

    fn is_over(&self) -> bool {
        self.tokens.refresh.is_none() && self.lapses_within(SignedDuration::ZERO)
    }
}

/// Who is signed in. Fails if nobody is.
pub fn signed_in(workspace: &Workspace) -> Result<Person> {
    sign_in_status(workspace)?.person.ok_or_else(errors::not_signed_in)
}

/// Who is signed in, and whether a sign-in is under way. Opens no connection.
pub fn sign_in_status(workspace: &Workspace) -> Result<SignIn> {
    // The attempt first: it is removed in the transaction that stores the session.
    let (waiting, problem) = match workspace.read(|db| state::get(db, ATTEMPT))? {
        Some(Attempt::Waiting { since, .. }) => (is_fresh(since), None),
        Some(Attempt::Failed(problem)) => (false, Some(problem)),
        None => (false, None),
    };
    let session = Session::load(workspace, &Config::load(workspace)?)?.filter(|session| !session.is_over());
    let person = session.map(|Session { citizen, signed_in_at, .. }| Person {
        ci: citizen.ci,
        name: citizen.name,
        since: Time(signed_in_at),
    });
    Ok(SignIn { person, waiting, problem })
}

/// Starts a sign-in, and returns the address to open in the browser. A listener must be running.
pub async fn begin_sign_in(workspace: &Workspace) -> Result<Url> {
    let redirect =
        format!("{}{LOGIN_ROUTE}", inbox::public_url(workspace)?).parse().map_err(Error::internal)?;
    let (url, secrets) = identity_provider(workspace, &Config::load(workspace)?).await?.begin(redirect);
    let attempt = Attempt::Waiting { secrets: Some(secrets), since: Timestamp::now() };
    workspace.bookkeep(|db| state::put(db, ATTEMPT, &attempt))?;
    Ok(url)
}

/// Stops waiting for the browser.
pub fn cancel_sign_in(workspace: &Workspace) -> Result<()> {
    workspace.bookkeep(|db| state::remove(db, ATTEMPT))
}

/// Finishes a sign-in from the redirect's `state` and its `code`, or the provider's words for having none.
pub(crate) async fn complete_sign_in(
    workspace: &Workspace,
    presented: &str,
    code: Result<&str, &str>,
) -> Result<()> {
    let secrets = workspace.bookkeep(|db| match state::get(db, ATTEMPT)? {
        Some(Attempt::Waiting { secrets: Some(secrets), since })
            if secrets.state.matches(presented) && is_fresh(since) =>
        {
            state::put(db, ATTEMPT, &Attempt::Waiting { secrets: None, since })?;
            Ok(secrets)
        }
        _ => Err(errors::sign_in_stale()),
    })?;
    match open_session(workspace, &secrets, code).await {
        Ok(session) => workspace.change_by(Agetic, |change| {
            state::put(change, SESSION, &session)?;
            state::remove(change, ATTEMPT)?;
            Ok(change.record("agetic.signed_in", session.issuer.as_str(), json!({}))?)
        }),
        Err(problem) => {
            workspace.bookkeep(|db| state::put(db, ATTEMPT, &Attempt::Failed(problem.clone())))?;
            Err(problem)
        }
    }
}

async fn open_session(
    workspace: &Workspace,
    secrets: &oidc::Attempt,
    code: Result<&str, &str>,
) -> Result<Session> {
    let (code, config) = (code.map_err(errors::sign_in_declined)?, Config::load(workspace)?);
    let (provider, issued_at) = (identity_provider(workspace, &config).await?, Timestamp::now());
    let tokens = Agetic.contacted(workspace, provider.complete(secrets, code).await)?;
    let claims = Agetic.contacted(workspace, provider.user_info(&tokens).await)?;
    let citizen = Citizen::from_claims(&claims).ok_or_else(errors::no_identity)?;
    let oidc::Registration { issuer, client_id, .. } = config.registration()?;
    Ok(Session { issuer, client_id, citizen, tokens, signed_in_at: issued_at, issued_at })
}

/// Forgets the session here, whatever happens next, and then revokes it at the provider.
pub async fn sign_out(workspace: &Workspace) -> Result<SignedOut> {
    let _alone = exclusive(workspace).await?;
    let config = Config::load(workspace)?;
    let session = Session::load(workspace, &config)?;
    cancel_sign_in(workspace)?;
    forget(workspace)?;
    let Some(Session { tokens, .. }) = session else { return Ok(SignedOut::default()) };
    Ok(match identity_provider(workspace, &config).await {
        Ok(provider) => SignedOut {
            problem: provider.revoke(&tokens).await.err().map(|failure| Agetic.explain(failure)),
            browser_url: provider.end_session_url(&tokens),
        },
        Err(problem) => SignedOut { browser_url: None, problem: Some(problem) },
    })
}

/// The signed-in citizen with a live access token, refreshed if it is about to lapse.
pub(super) async fn citizen_token(workspace: &Workspace, config: &Config) -> Result<(Citizen, Secret)> {
    // A refresh token works once, and a second use may end the whole session.
    let _alone = exclusive(workspace).await?;
    let mut session = Session::load(workspace, config)?
        .filter(|session| !session.is_over())
        .ok_or_else(errors::not_signed_in)?;
    if session.tokens.refresh.is_some() && session.lapses_within(REFRESH_AHEAD) {
        let (provider, now) = (identity_provider(workspace, config).await?, Timestamp::now());
        let refreshed = provider.refresh(&session.tokens).await;
        if matches!(refreshed, Err(Failure::SessionRefused(_))) {
            forget(workspace)?;
        }
        (session.tokens, session.issued_at) = (Agetic.contacted(workspace, refreshed)?, now);
        workspace.bookkeep(|db| state::put(db, SESSION, &session))?;
    }
    Ok((session.citizen, session.tokens.access))
}

pub(super) fn forget(workspace: &Workspace) -> Result<()> {
    workspace.change(|change| {
        if let Some(session) = state::get::<Session>(change, SESSION)? {
            state::remove(change, SESSION)?;
            change.record("agetic.signed_out", session.issuer.as_str(), json!({}))?;
        }
        Ok(())
    })
}

async fn exclusive(workspace: &Workspace) -> Result<std::fs::File> {
    workspace.lock("agetic-session").await
}

async fn identity_provider(workspace: &Workspace, config: &Config) -> Result<oidc::Provider> {
    Agetic.contacted(
        workspace,
        oidc::Provider::discover(config.transport.clone(), config.registration()?).await,
    )
}

fn is_fresh(since: Timestamp) -> bool {
    Timestamp::now().duration_since(since) < ATTEMPT_LASTS
}

/// Drops the sign-in, if it is that of a person whose data is being erased.
pub(crate) fn forget_citizen(db: &rusqlite::Connection, is_erased: impl Fn(&str) -> bool) -> Result<()> {
    match state::get::<Session>(db, SESSION)? {
        Some(session) if is_erased(&session.citizen.ci) => state::remove(db, SESSION),
        _ => Ok(()),
    }
}
