use std::path::Path;

use cotejo_core::{
    Error, Progress, Result, Secret, agetic,
    batches::{self, Batch, BatchState, Draft, Kind, Options, Page, Run},
    error, text,
};
use serde_json::json;

use super::{Context, documents::ensure_absent, secret_from_environment};
use crate::{
    arguments::{Batch as Command, Sending, Start, Table},
    console::Answer,
    work::{watched, watched_blocking},
};

pub async fn run(context: &Context<'_>, command: Command) -> Result<Answer> {
    let (workspace, mut lines) = (&context.workspace, context.console.lines());
    let of_files = |kind, paths, options| Draft { kind, paths, options, ..Draft::default() };
    match command {
        Command::Idg { table, modules } => from_table(context, Kind::Idg, table, modules).await,
        Command::Soyio(table) => from_table(context, Kind::Soyio, table, None).await,
        Command::Bmonkey(table) => from_table(context, Kind::Bmonkey, table, None).await,
        Command::Approve { files, description, again } => {
            let draft = of_files(Kind::Approve, files.paths, Options { description, ..Options::default() });
            start(context, Draft { again, ..draft }, files.start).await
        }
        Command::Verify { files, keep } => {
            start(
                context,
                of_files(Kind::Verify, files.paths, Options { keep, ..Options::default() }),
                files.start,
            )
            .await
        }
        Command::Resume { number, failed, sending } => {
            check_out(context, sending.out.as_deref())?;
            send(context, number, failed, sending).await
        }
        Command::Show { number, out } => {
            check_out(context, out.as_deref())?;
            report(context, &batches::show(workspace, number)?, out.as_deref())
        }
        Command::Template { provider, template, out } => {
            ensure_absent(&out)?;
            batches::save_template(workspace, provider.into(), &template, context.console.language(), &out)?;
            let path = out.display().to_string();
            lines.say(&text!("Tabla en blanco guardada en {path}", "Blank table saved to {path}"));
            Answer::new(&json!({ "path": path }), lines)
        }
        Command::List { limit } => {
            let all = batches::list(workspace, limit)?;
            all.iter().for_each(|batch| lines.batch(batch));
            if all.is_empty() {
                lines.say(&text!("No hay lotes.", "There are no batches."));
            }
            Answer::new(&json!({ "batches": all }), lines)
        }
        Command::Pause { number } => {
            let batch = batches::pause(workspace, number)?;
            lines.batch(&batch);
            Answer::new(&batch, lines)
        }
        Command::Discard { number } => {
            let count = batches::discard(workspace, number)?;
            lines.say(&text!("Filas descartadas: {count}.", "Rows discarded: {count}."));
            Answer::new(&json!({ "discarded": count }), lines)
        }
    }
}

async fn from_table(
    context: &Context<'_>,
    kind: Kind,
    table: Table,
    modules: Option<Vec<String>>,
) -> Result<Answer> {
    let Table { file, template, sheet, header_line, column, again, start: how } = table;
    let (options, columns) =
        (Options { template, modules, ..Options::default() }, column.into_iter().collect());
    start(
        context,
        Draft { kind, paths: vec![file], pasted: String::new(), sheet, header_line, columns, options, again },
        how,
    )
    .await
}

async fn start(context: &Context<'_>, draft: Draft, Start { dry_run, sending }: Start) -> Result<Answer> {
    let Context { workspace, console, .. } = context;
    check_out(context, sending.out.as_deref())?;
    if !dry_run {
        cotejo_core::relay::ask(workspace).await?;
    }
    let planner = workspace.clone();
    let plan = watched_blocking(console, &text!("Leyendo", "Reading"), move |progress| {
        batches::plan(&planner, &draft, progress)
    })
    .await?;
    let preview = &plan.preview;
    if let Some(problem) = preview.problems.first() {
        preview.layout.iter().for_each(|layout| console.remark(&crate::render::columns_found(layout)));
        return Err(Error { fields: preview.problems.clone().into(), ..problem.clone() });
    }
    preview.warnings.iter().for_each(|warning| console.remark(warning));
    if !dry_run {
        // Rows that were stored for nobody would not be recognised once the citizen has signed in.
        if preview.kind == Kind::Approve && preview.obstacle.is_none() && citizen_token().is_none() {
            agetic::signed_in(workspace)?;
        }
        return send(context, batches::create(workspace, &plan)?.number, false, sending).await;
    }
    let (rows, mut lines) = (plan.rows(workspace, Page::ALL)?, console.lines());
    lines.batch_preview(preview, &rows);
    Ok(Answer::new(preview, lines)?.listing("rows", rows).refusing(preview.counts.invalid > 0))
}

async fn send(
    context: &Context<'_>,
    number: u32,
    with_failed: bool,
    Sending { per_minute, out }: Sending,
) -> Result<Answer> {
    let (Context { workspace, console, .. }, progress) = (context, Progress::default());
    let how = Run { per_minute, with_failed, citizen_token: citizen_token() };
    console.signal("batch", &number.to_string());
    let batch = watched(
        console,
        &text!("Enviando", "Sending"),
        &progress,
        batches::run(workspace, number, how, &progress),
    )
    .await?;

    let (counts, is_paused) = (batch.counts, batch.state != BatchState::Finished);
    let paused = || error!(Input, "cancelled", "El lote quedó en pausa.", "The batch was paused.");
    let stopped = is_paused.then(|| batch.problem.clone().unwrap_or_else(paused));
    // Half a result would be in the way of the same command, run again to resume.
    let out = out.filter(|_| !is_paused);
    let (failed, answer) = (counts.failed, report(context, &batch, out.as_deref())?);
    let some_failed = (failed > 0).then(|| {
        error!(
            Provider,
            "rows_failed",
            "Filas que fallaron: {failed}. Vea la causa de cada una; «cotejo batch resume {number} --failed» las repite.",
            "Rows that failed: {failed}. See each one's cause; “cotejo batch resume {number} --failed” repeats them."
        )
    });
    let answer =
        if counts.invalid > 0 { answer.refusing(true) } else { answer.holding(counts.findings == 0) };
    Ok(answer.failing(stopped.or(some_failed)))
}

fn report(context: &Context<'_>, batch: &Batch, out: Option<&Path>) -> Result<Answer> {
    let (Context { workspace, console, .. }, number) = (context, batch.number);
    let (rows, mut lines) = (batches::rows(workspace, number, Page::ALL)?, console.lines());
    rows.iter().for_each(|row| lines.batch_row(row, &batch.fields));
    lines.batch(batch);
    if batch.state == BatchState::Paused {
        lines.say(&text!(
            "Siga con «cotejo batch resume {number}».",
            "Go on with “cotejo batch resume {number}”."
        ));
    }
    if let Some(path) = out {
        batches::save_result(workspace, number, console.language(), path)?;
        let path = path.display();
        lines.say(&text!("Resultado guardado en {path}", "Result saved to {path}"));
    }
    Ok(Answer::new(batch, lines)?.listing("rows", rows))
}

fn citizen_token() -> Option<Secret> {
    secret_from_environment("COTEJO_CITIZEN_TOKEN").map(Secret::new)
}

/// Before anything is sent, so that a mistyped name does not cost the result.
fn check_out(context: &Context<'_>, out: Option<&Path>) -> Result<()> {
    out.map_or(Ok(()), |path| ensure_absent(path).and(batches::check_destination(&context.workspace, path)))
}
