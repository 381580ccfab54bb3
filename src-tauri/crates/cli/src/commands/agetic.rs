use std::{
    path::PathBuf,
    time::{Duration, Instant},
};

use cotejo_core::{
    Result, Secret, Time,
    agetic::{self, Draft, DraftDocument, Person},
    cases::{self, Case, Status},
    documents, error,
    inbox::Listener,
    text,
};
use serde_json::json;
use tokio::time;

use super::{Context, cases::answer, secret_from_environment};
use crate::{
    arguments::{Agetic, Waiting},
    console::Answer,
};

const POLL_EVERY: Duration = Duration::from_millis(100);
/// Where no notification can reach this machine, the ledger is the only source. Each question uploads the document.
const ASK_LEDGER_EVERY: Duration = Duration::from_secs(60);
/// The notification comes just before the citizen's browser, which would find the port closed.
const BROWSER_PATIENCE: Duration = Duration::from_secs(3);
const CONFIRMATION_PATIENCE: Duration = Duration::from_secs(10);

pub async fn run(context: &Context<'_>, command: Agetic) -> Result<Answer> {
    let workspace = &context.workspace;
    let token = secret_from_environment("COTEJO_CITIZEN_TOKEN").map(Secret::new);
    match command {
        Agetic::Login => login(context).await,
        Agetic::Logout => logout(context).await,
        Agetic::Status => signed_in(context, agetic::sign_in_status(workspace)?.person),
        Agetic::Check { case } => answer(context, &agetic::check(workspace, &case).await?),
        Agetic::Approve { files, description, reference, waiting } => {
            let draft = draft(context, &files, &description, reference.unwrap_or_default())?;
            context.warn(|workspace| agetic::review(workspace, &draft)).await?;
            follow(context, &waiting, agetic::approve(workspace, &draft, token)).await
        }
        Agetic::SendAgain { case, waiting } => {
            follow(context, &waiting, agetic::send_again(workspace, &case, token)).await
        }
    }
}

async fn login(context: &Context<'_>) -> Result<Answer> {
    let listener = Listener::start(&context.workspace).await?;
    listener.url()?;
    let began = Time::now();
    context.open(agetic::begin_sign_in(&context.workspace).await?.as_str());
    let status = loop {
        match agetic::sign_in_status(&context.workspace)? {
            status if status.waiting => time::sleep(POLL_EVERY).await,
            status => break status,
        }
    };
    listener.stop().await;
    match (status.problem, status.person) {
        (Some(problem), _) => Err(problem),
        // Whoever was signed in before is still there when an attempt runs out.
        (None, Some(person)) if person.since >= began => signed_in(context, Some(person)),
        (None, _) => Err(error!(
            Provider,
            "sign_in_abandoned",
            "Nadie completó el inicio de sesión a tiempo. Vuelva a intentarlo.",
            "Nobody completed the sign-in in time. Try again."
        )),
    }
}

async fn logout(context: &Context<'_>) -> Result<Answer> {
    let (signed_out, mut lines) = (agetic::sign_out(&context.workspace).await?, context.console.lines());
    signed_out.browser_url.iter().for_each(|url| context.open(url.as_str()));
    lines.say(&text!("La sesión está cerrada en este equipo.", "The session is closed on this computer."));
    Ok(Answer::new(&json!({ "signed_out": true }), lines)?.failing(signed_out.problem))
}

fn signed_in(context: &Context<'_>, person: Option<Person>) -> Result<Answer> {
    let mut lines = context.console.lines();
    lines.say(&match &person {
        Some(Person { ci, name, .. }) => {
            text!("Aprobará {name} (CI {ci}).", "{name} (CI {ci}) will approve.")
        }
        None => text!("Nadie ha iniciado sesión.", "Nobody is signed in."),
    });
    let (ci, name) = person.map(|person| (person.ci, person.name)).unzip();
    Answer::new(&json!({ "ci": ci, "name": name }), lines)
}

fn draft(
    context: &Context<'_>,
    files: &[PathBuf],
    descriptions: &[String],
    reference: String,
) -> Result<Draft> {
    if descriptions.len() != 1 && descriptions.len() != files.len() {
        return Err(error!(
            Input,
            "usage",
            "Indique --description una vez, o una vez por archivo.",
            "Give --description once, or once for each file."
        ));
    }
    let archived = files.iter().zip(descriptions.iter().cycle()).map(|(file, description)| {
        Ok(DraftDocument {
            sha256: documents::archive_one(&context.workspace, file)?.sha256,
            description: description.clone(),
        })
    });
    Ok(Draft { documents: archived.collect::<Result<_>>()?, reference })
}

/// Sends a request, shows its link and waits for the citizen.
async fn follow(
    context: &Context<'_>,
    waiting: &Waiting,
    request: impl Future<Output = Result<Case>>,
) -> Result<Answer> {
    let Context { workspace, console, .. } = context;
    let listener = if waiting.no_wait { None } else { Some(Listener::start(workspace).await?) };
    if let Some(Err(problem)) = listener.as_ref().map(Listener::url) {
        console.remark(&problem.message);
    }
    let mut case = request.await?;
    if let Some(link) = case.summary.link.as_ref().filter(|_| case.summary.status == Status::Pending) {
        context.open(link);
        let Some(listener) = listener else { return answer(context, &case) };
        if let Ok(answered) =
            time::timeout(Duration::from_secs(waiting.timeout.into()), answer_to(context, &case.summary.id))
                .await
        {
            answered?;
            listener.await_browser(BROWSER_PATIENCE).await;
        }
        listener.stop().await;
        case = confirmed(context, &case.summary.id).await?;
    }
    let problem = match case.summary.status {
        Status::Pending => Some(error!(
            Provider,
            "still_waiting",
            "La persona aún no responde. El caso sigue abierto: «cotejo sync» recogerá su aprobación.",
            "The person has not answered yet. The case stays open: “cotejo sync” will pick up an approval."
        )),
        _ => case.summary.problem.clone(),
    };
    Ok(answer(context, &case)?.holding(case.summary.status == Status::Completed).failing(problem))
}

async fn answer_to(context: &Context<'_>, case_id: &str) -> Result<()> {
    let mut asked = Instant::now();
    while cases::show(&context.workspace, case_id)?.summary.status == Status::Pending {
        time::sleep(POLL_EVERY).await;
        if asked.elapsed() >= ASK_LEDGER_EVERY {
            // A ledger that is down is no reason to stop waiting.
            let _ = agetic::check(&context.workspace, case_id).await;
            asked = Instant::now();
        }
    }
    Ok(())
}

/// The case, with the approver's name and the ledger's time if the ledger gives them promptly.
async fn confirmed(context: &Context<'_>, case_id: &str) -> Result<Case> {
    let case = cases::show(&context.workspace, case_id)?;
    if case.approvals.iter().all(|approval| approval.confirmed_at.is_some()) {
        return Ok(case);
    }
    let checked = time::timeout(CONFIRMATION_PATIENCE, agetic::check(&context.workspace, case_id)).await;
    Ok(checked.ok().and_then(Result::ok).unwrap_or(case))
}
