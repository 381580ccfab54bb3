use std::time::{Duration, Instant};

use cotejo_core::{
    Progress, Result,
    cases::{self, Case, Flag, Status},
    error, flows,
    inbox::Listener,
    modo::{
        self, Draft, Verdict,
        check::{self, Attendant, Run},
    },
    text,
};
use serde_json::json;
use tokio::{signal, time};

use super::{Context, cases::answer, documents::ensure_absent, settings};
use crate::{
    arguments::{Modo, Waiting},
    console::Answer,
    work,
};

const POLL_EVERY: Duration = Duration::from_millis(100);
const BROWSER_PATIENCE: Duration = Duration::from_secs(2);

pub async fn run(context: &Context<'_>, command: Modo) -> Result<Answer> {
    let (workspace, mut lines) = (&context.workspace, context.console.lines());
    match command {
        Modo::Consent { cuit, reference, waiting } => {
            consent(context, &Draft { cuit, reference: reference.unwrap_or_default() }, &waiting).await
        }
        Modo::Validate { case } => {
            let case = flows::check(workspace, &case).await?;
            let is_sound = !case
                .summary
                .flags
                .iter()
                .any(|flag| matches!(flag, Flag::TokenBreach | Flag::ConsentExpired));
            Ok(answer(context, &case)?.holding(case.summary.status == Status::Completed && is_sound))
        }
        Modo::Refresh { case } => {
            let case = work::winding_down(|| {}, modo::refresh(workspace, &case)).await?;
            Ok(answer(context, &case)?.failing(case.summary.problem))
        }
        Modo::Revoke { case } => answer(context, &modo::revoke(workspace, &case).await?),
        Modo::Check { cuit, timeout } => {
            let run = run_check(context, &cuit, Duration::from_secs(timeout.into())).await?;
            Ok(report(context, &run)?.holding(run.count(Verdict::Fail) == 0).failing(run.problem))
        }
        Modo::Checks { number: Some(number) } => report(context, &check::show(workspace, number)?),
        Modo::Checks { number: None } => {
            let runs = check::list(workspace)?;
            runs.iter().for_each(|run| lines.check_row(run));
            if runs.is_empty() {
                lines.say(&text!("No hay comprobaciones.", "There are no checks."));
            }
            Answer::new(&json!({ "checks": runs }), lines)
        }
        Modo::Answer { number, rule, outcome, note } => {
            report(context, &check::answer(workspace, number, rule, outcome == "pass", &note)?)
        }
        Modo::Export { number, out } => {
            ensure_absent(&out)?;
            check::export(workspace, number, context.console.language(), &out)?;
            let path = out.display().to_string();
            lines.say(&text!("Guardado en {path}", "Saved to {path}"));
            Answer::new(&json!({ "path": path }), lines)
        }
        Modo::ImportCertificate { which, files } => settings::import(context, which, &files),
    }
}

async fn consent(context: &Context<'_>, draft: &Draft, waiting: &Waiting) -> Result<Answer> {
    // It starts first, since the link names its address.
    let listener = if waiting.no_wait { None } else { Some(Listener::start(&context.workspace).await?) };
    listener.as_ref().map(Listener::url).transpose()?;
    context.warn(|workspace| Ok(modo::readiness(workspace)?.warning)).await?;
    let case = modo::request_consent(&context.workspace, draft)?;
    case.summary.link.iter().for_each(|link| context.open(link));
    let Some(listener) = listener else { return answer(context, &case) };
    tokio::select! {
        waited = wait(context, case.clone(), Duration::from_secs(waiting.timeout.into())) => waited?,
        _ = signal::ctrl_c() => {}
    }
    listener.await_browser(BROWSER_PATIENCE).await;
    listener.stop().await;
    let case = cases::show(&context.workspace, &case.summary.id)?;
    let problem = match case.summary.status {
        Status::Pending => Some(error!(
            Provider,
            "still_waiting",
            "La persona aún no responde. El enlace sigue sirviendo mientras estén abiertos la ventana o «cotejo serve».",
            "The person has not answered yet. The link still works while the window or “cotejo serve” is running."
        )),
        Status::Failed => case.summary.problem.clone(),
        _ => None,
    };
    Ok(answer(context, &case)?.holding(case.summary.status == Status::Completed).failing(problem))
}

async fn wait(context: &Context<'_>, mut case: Case, patience: Duration) -> Result<()> {
    let (started, stray) =
        (Instant::now(), |case: &Case| case.modo.as_ref().and_then(|modo| modo.stray_redirect_at));
    while case.summary.status == Status::Pending && started.elapsed() < patience {
        time::sleep(POLL_EVERY).await;
        let now = cases::show(&context.workspace, &case.summary.id)?;
        if stray(&now) > stray(&case) {
            context.console.remark(&text!(
                "Un navegador volvió con un state desconocido, y se ignoró. Si era esta persona, el PCP no devuelve el state: pruebe «cotejo modo check».",
                "A browser came back with an unknown state, and was ignored. If it was this person, the PCP does not return the state: try “cotejo modo check”."
            ));
        }
        case = now;
    }
    Ok(())
}

/// Ctrl+C ends the wait, so that what was obtained is still revoked.
async fn run_check(context: &Context<'_>, cuit: &str, patience: Duration) -> Result<Run> {
    let (listener, progress) = (Listener::start(&context.workspace).await?, Progress::default());
    listener.url()?;
    let attendant = Attendant { open: &|url| context.open(url), patience, progress: &progress };
    let run =
        work::winding_down(|| progress.cancel(), check::run(&context.workspace, cuit, &attendant)).await;
    listener.stop().await;
    run
}

fn report(context: &Context<'_>, run: &Run) -> Result<Answer> {
    let mut lines = context.console.lines();
    lines.check(run);
    Answer::new(run, lines)
}
