use cotejo_core::{
    Result, error,
    retention::{self, Erasure, Plan, Target},
    text,
};
use serde_json::json;

use super::Context;
use crate::{
    arguments::{Erase, Hold, Retention},
    console::Answer,
    render::Lines,
};

pub fn run(context: &Context<'_>, command: Retention) -> Result<Answer> {
    match command {
        Retention::Status => status(context),
        Retention::Hold(cases) => hold(context, cases, true),
        Retention::Release(cases) => hold(context, cases, false),
        Retention::Erase(options) => erase(context, options),
    }
}

fn status(context: &Context<'_>) -> Result<Answer> {
    let (standing, mut lines) = (retention::standing(&context.workspace)?, context.console.lines());
    let (due, held, erasures) = (standing.past_retention, standing.held.len(), standing.erasures.len());
    lines.say(&text!("Casos que cumplieron su plazo: {due}.", "Cases past their period: {due}."));
    standing.due.iter().for_each(|case| lines.case_row(case));
    lines.say(&text!("Casos bajo retención legal: {held}.", "Cases under legal hold: {held}."));
    standing.held.iter().for_each(|case| lines.case_row(case));
    lines.say(&text!("Borrados hechos: {erasures}.", "Erasures made: {erasures}."));
    standing.erasures.iter().for_each(|erasure| describe(&mut lines, erasure));
    Answer::new(&standing, lines)
}

fn hold(context: &Context<'_>, Hold { cases, reason }: Hold, is_held: bool) -> Result<Answer> {
    let (cases, mut lines) =
        (retention::set_hold(&context.workspace, &cases, is_held, &reason)?, context.console.lines());
    lines.say(&if is_held {
        text!("Bajo retención legal:", "Under legal hold:")
    } else {
        text!("Sin retención legal:", "Under no legal hold:")
    });
    cases.iter().for_each(|case| lines.case_row(case));
    Answer::new(&json!({ "cases": cases }), lines)
}

fn erase(
    context: &Context<'_>,
    Erase { person, case, document, due, reason, confirm }: Erase,
) -> Result<Answer> {
    let chosen = person.map(Target::Person).or(document.map(Target::Document));
    let (target, mut lines) =
        (chosen.unwrap_or(if due { Target::Due } else { Target::Cases(case) }), context.console.lines());
    if let Some(confirmation) = confirm {
        let erasure =
            retention::erase(&context.workspace, &target, &reason.unwrap_or_default(), &confirmation)?;
        lines.say(&text!(
            "Borrado. Los respaldos y los paquetes anteriores aún contienen esos datos.",
            "Erased. Earlier backups and packs still hold that data."
        ));
        describe(&mut lines, &erasure);
        return Answer::new(&erasure, lines);
    }

    let plan = retention::plan(&context.workspace, &target)?;
    let Plan { confirmation: code, approvals, messages, sign_ins, batch_rows, .. } = &plan;
    lines.say(&text!("Se borraría para siempre:", "This would be erased for good:"));
    for case in &plan.cases {
        lines.case_row(case);
        case.person_name.iter().for_each(|name| lines.under_plain(name));
    }
    plan.documents.iter().for_each(|document| lines.row(&text!("DOCUMENTO", "DOCUMENT"), &document.name));
    lines.say(&text!(
        "Aprobaciones: {approvals}. Notificaciones sin caso: {messages}. Inicios de sesión: {sign_ins}. Filas de lotes: {batch_rows}.",
        "Approvals: {approvals}. Deliveries with no case: {messages}. Sign-ins: {sign_ins}. Rows of batches: {batch_rows}."
    ));
    for name in plan.kept.iter().map(|document| &document.name) {
        lines.say(&text!(
            "«{name}» se conserva: se archivó aparte, u otro caso o aprobación depende de él.",
            "“{name}” stays: it was archived by itself, or another case or approval rests on it."
        ));
    }
    plan.warnings.iter().for_each(|warning| lines.say(warning));
    let unconfirmed = error!(
        Input,
        "not_confirmed",
        "No se borró nada. Para borrarlo, repita la orden con --reason MOTIVO --confirm {code}",
        "Nothing was erased. To erase it, repeat the command with --reason REASON --confirm {code}"
    );
    Ok(Answer::new(&plan, lines)?.failing(plan.obstacle.clone().or(Some(unconfirmed))))
}

fn describe(lines: &mut Lines, Erasure { at, officer, reason, cases, documents, .. }: &Erasure) {
    let (when, cases) =
        (at.with_zone(), cases.iter().map(|case| format!(" #{}", case.number)).collect::<String>());
    lines.under(&text!(
        "{when} · {officer} · Documentos: {documents} ·{cases}",
        "{when} · {officer} · Documents: {documents} ·{cases}"
    ));
    reason.lines().for_each(|line| lines.under_plain(line));
}
