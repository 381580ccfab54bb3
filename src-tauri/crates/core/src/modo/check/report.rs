//! A run as one web page, to print or to send to the PCP.

use std::{io::Write, path::Path};

use maud::{DOCTYPE, Markup, PreEscaped, html};
use serde_json::json;

use super::{Run, show};
use crate::{
    Language, Origin, Result, Text, Time, Workspace, documents,
    modo::{Finding, Verdict},
    sql,
};

const STYLE: &str = "body{max-width:62rem;margin:2rem auto;padding:0 1rem;font:14px/1.45 system-ui,sans-serif;color:#1a1e27}\
    table{width:100%;border-collapse:collapse}th,td{padding:.4rem .6rem .4rem 0;text-align:left;vertical-align:top;border-bottom:1px solid #ccd}\
    td:nth-child(4){overflow-wrap:anywhere}tr{break-inside:avoid}small{display:block;color:#556}\
    .pass{color:#14693a}.fail{color:#b0261d}.manual,.skipped{color:#7d5200}.mark{padding:.5rem 1rem;border:2px solid #7d5200;font-weight:600}";

/// Writes a run's report to `destination`, replacing any file there. It holds no token.
pub fn export(workspace: &Workspace, number: u32, language: Language, destination: &Path) -> Result<()> {
    let page = page(&show(workspace, number)?, language).into_string();
    cotejo_vault::write_atomically(&documents::outside(workspace, destination)?, |file| {
        file.write_all(page.as_bytes())
    })?;
    workspace.change(|change| Ok(change.record("pcp_check.exported", &number.to_string(), json!({}))?))
}

fn page(run: &Run, language: Language) -> Markup {
    let say = |text: Text| text.get(language).to_owned();
    let Run { number, host, pcp_bcra_id: pcp, client_bcra_id: client, cuit, sign_ins, .. } = run;
    let [passed, failed, manual, skipped] =
        [Verdict::Pass, Verdict::Fail, Verdict::Manual, Verdict::Skipped].map(|verdict| run.count(verdict));
    let (title, when) = (
        say(text!("Comprobación {number} del PCP {pcp}", "Check {number} of PCP {pcp}")),
        utc(run.started_at),
    );
    let headings = [
        text!("Regla", "Rule"),
        text!("Resultado", "Result"),
        text!("Se esperaba", "Expected"),
        text!("Se vio", "Seen"),
        text!("Corrección", "Fix"),
    ];
    html! {
        (DOCTYPE)
        html lang=(sql::word(&language)) {
            head {
                meta charset="utf-8";
                meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'";
                title { (title) }
                style { (PreEscaped(STYLE)) }
            }
            body {
                @match run.origin {
                    Origin::Sandbox => p.mark { (say(text!("Simulación: no se comprobó ningún PCP real.", "Simulation: no real PCP was checked."))) },
                    Origin::Test => p.mark { (say(text!("Ambiente de pruebas.", "Test environment."))) },
                    Origin::Production => {},
                }
                h1 { (title) }
                p { (say(text!("{when} · {host} · cliente {client} · CUIT {cuit} · inicios de sesión: {sign_ins}", "{when} · {host} · client {client} · CUIT {cuit} · sign-ins: {sign_ins}"))) }
                p { strong { (say(text!(
                    "Cumple: {passed}. No cumple: {failed}. Por comprobar: {manual}. Sin probar: {skipped}.",
                    "Passed: {passed}. Failed: {failed}. To check: {manual}. Not tried: {skipped}."
                ))) } }
                @for problem in run.problem.iter().chain(&run.unrevoked) { p.fail { (problem.message.get(language)) } }
                table {
                    thead { tr { @for heading in headings { th { (say(heading)) } } } }
                    tbody { @for finding in &run.rules { (row(finding, language)) } }
                }
                p { small { (say(text!(
                    "Hecha con Cotejo, con un usuario de prueba y en un momento dado. No es la homologación de MODO.",
                    "Made with Cotejo, with one test user and at one time. It is not MODO's homologation."
                ))) } }
            }
        }
    }
}

fn row(finding: &Finding, language: Language) -> Markup {
    let is_broken =
        finding.result == Verdict::Fail || finding.answer.as_ref().is_some_and(|answer| !answer.holds);
    html! {
        tr {
            td { (finding.title.get(language)) small { (sql::word(&finding.id)) } }
            td class=(if is_broken { "fail".into() } else { sql::word(&finding.result) }) { strong { (finding.outcome().get(language)) } }
            td { (finding.expected.get(language)) }
            td {
                @match &finding.answer {
                    Some(answer) => { (answer.note) small { (answer.officer) " · " (utc(answer.at)) } },
                    None => (finding.detail.get(language)),
                }
            }
            td { @if is_broken { (finding.fix.get(language)) } }
        }
    }
}

fn utc(time: Time) -> String {
    time.0.strftime("%Y-%m-%d %H:%M UTC").to_string()
}
