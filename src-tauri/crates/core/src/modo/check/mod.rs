//! The PCP check: runs the document's rules against the configured PCP, with a test user.

mod authorize;
mod exchange;
mod lifecycle;
mod report;
mod runs;
mod sign_ins;

use std::time::Duration;

pub(super) use authorize::refusal;
use cotejo_providers::{Failure, modo::Tokens};
pub(super) use lifecycle::rotation;
pub use report::export;
pub use runs::{Run, answer, list, show};
pub use sign_ins::{Awaited, awaited};
pub(super) use sign_ins::{offer, revoke_leftovers};

use super::{Finding, Rule, Verdict, authorization, config::Connection, upkeep};
use crate::{Progress, Provider::Modo, Result, Text, Time, Workspace};

/// How a run reaches its test user.
pub struct Attendant<'a> {
    /// Shows them a sign-in's address.
    pub open: &'a (dyn Fn(&str) + Sync),
    /// How long each sign-in is waited for.
    pub patience: Duration,
    /// Cancelling it ends the wait.
    pub progress: &'a Progress,
}

/// A run under way.
struct Runner<'a> {
    connection: Connection,
    attendant: &'a Attendant<'a>,
    cuit: String,
    findings: Vec<Finding>,
    sign_ins: u32,
}

/// Runs the check and keeps its result, also when it could not be finished. It revokes what it obtained.
pub async fn run(workspace: &Workspace, cuit: &str, attendant: &Attendant<'_>) -> Result<Run> {
    let (cuit, connection) = (authorization::cuit(cuit)?, Connection::open(workspace)?);
    let _alone = sign_ins::try_lock(workspace)?.ok_or_else(|| {
        error!(
            Input,
            "check_running",
            "Ya hay una comprobación en curso. Termínela o cancélela.",
            "A check is already running. Finish it or cancel it."
        )
    })?;
    let (started_at, mut runner) =
        (Time::now(), Runner { connection, attendant, cuit, findings: Vec::new(), sign_ins: 0 });
    let problem = runner.try_all().await.err();
    let revokes_nothing = runner
        .findings
        .iter()
        .any(|finding| (finding.id, finding.result) == (Rule::Revocation, Verdict::Fail));
    let unrevoked = sign_ins::revoke_obtained(&runner.connection)
        .await
        .err()
        .or(revokes_nothing.then(upkeep::not_revoked));

    let mut rules = runner.findings;
    let left: Vec<_> = Rule::all().filter(|rule| rules.iter().all(|finding| finding.id != *rule)).collect();
    rules.extend(left.into_iter().map(|rule| {
        if rule.is_manual() {
            rule.found(
                Verdict::Manual,
                text!(
                    "No se ve por HTTP. Compruébelo usted.",
                    "It cannot be seen over HTTP. Check it yourself."
                ),
            )
        } else {
            rule.found(
                Verdict::Skipped,
                text!("La comprobación no llegó hasta aquí.", "The check did not get this far."),
            )
        }
    }));
    rules.sort_by_key(|finding| finding.id);
    let Connection { origin, pcp_bcra_id, client_bcra_id, client, .. } = runner.connection;
    let host = client.endpoints.token.authority().into();
    let run = Run {
        number: 0,
        started_at,
        origin,
        host,
        pcp_bcra_id,
        client_bcra_id,
        cuit: runner.cuit,
        sign_ins: runner.sign_ins,
        rules,
        problem,
        unrevoked,
    };
    runs::add(workspace, run)
}

impl Runner<'_> {
    async fn try_all(&mut self) -> Result<()> {
        self.try_authorize().await?;
        let grant = self.try_exchange().await?;
        self.try_lifecycle(grant).await
    }

    /// Once a rule has failed, it stays failed.
    fn note(&mut self, finding: Finding) {
        self.findings.retain(|earlier| earlier.id != finding.id || earlier.result == Verdict::Fail);
        if self.findings.iter().all(|earlier| earlier.id != finding.id) {
            self.findings.push(finding);
        }
    }

    /// Tokens, or how they were refused. An outage is neither, and ends the run.
    fn answered(&self, outcome: Result<Tokens, Failure>) -> Result<Result<Tokens, Text>> {
        let said = match outcome {
            Ok(tokens) => return sign_ins::remember(&self.connection, &tokens).map(|()| Ok(tokens)),
            Err(Failure::Refused(status, words)) => format!("HTTP {status} {words}"),
            Err(Failure::WebPage(status @ 400..=403)) => format!("HTTP {status}"),
            Err(Failure::CredentialsRefused(words)) => {
                Some(words).filter(|words| !words.is_empty()).unwrap_or("HTTP 401".into())
            }
            Err(failure) => return Modo.contacted(&self.connection.workspace, Err(failure)),
        };
        let said = said.trim_end();
        Ok(Err(text!("Lo rechazó ({said}).", "It was refused ({said}).")))
    }
}

fn issued_tokens() -> Text {
    text!("Lo aceptó y entregó tokens.", "It was accepted, and tokens were issued.")
}
