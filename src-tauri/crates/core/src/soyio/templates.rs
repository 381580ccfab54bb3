//! What each of the organisation's templates asks of a person, in words.

use cotejo_providers::soyio;
use jiff::Span;
use serde::Serialize;
use ts_rs::TS;

use super::config::Connection;
use crate::{Provider, Result, Text, Workspace, review::labels};

/// A disclosure template.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "SoyioTemplate")]
pub struct Template {
    /// What a request names it by.
    pub id: String,
    /// The organisation's name for it.
    pub name: String,
    /// How long the consent lasts.
    pub duration: Text,
    /// The data that it asks for.
    pub data: Vec<Asked>,
    /// How the person is verified.
    pub checks: Vec<Text>,
}

/// One datum that a template asks for.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "AskedDatum")]
pub struct Asked {
    /// Soyio's name for it.
    pub key: String,
    /// Its name for people.
    pub label: Text,
    /// What it will be used for.
    pub purposes: Vec<Text>,
}

/// Asks Soyio for the organisation's templates.
pub async fn templates(workspace: &Workspace) -> Result<Vec<Template>> {
    let outcome = Connection::open(workspace)?.client.templates().await;
    Ok(Provider::Soyio.contacted(workspace, outcome)?.into_iter().map(in_words).collect())
}

fn in_words(template: soyio::Template) -> Template {
    let asked = |soyio::Requirement { key, uses }| Asked {
        label: labels::field(&key),
        purposes: uses.iter().map(|code| labels::purpose(code)).collect(),
        key,
    };
    let checks = [
        template.checks_liveness.then(|| text!("prueba de vida", "liveness")),
        template.scans_document.then(|| text!("lectura de la cédula", "card scan")),
        template.asks_government.then(|| text!("consulta al registro estatal", "government registry")),
    ];
    Template {
        duration: duration(&template.duration).unwrap_or_else(|| Text::verbatim(&template.duration)),
        data: template.requirements.into_iter().map(asked).collect(),
        checks: checks.into_iter().flatten().collect(),
        id: template.id,
        name: template.name,
    }
}

fn duration(iso: &str) -> Option<Text> {
    let span: Span = iso.parse().ok().filter(|_| !iso.contains('T'))?;
    let units = [
        (span.get_years().into(), ["año", "años", "year"]),
        (span.get_months(), ["mes", "meses", "month"]),
        (span.get_weeks(), ["semana", "semanas", "week"]),
        (span.get_days(), ["día", "días", "day"]),
    ];
    let part = |(count, [uno, varios, one]): (i32, [&str; 3])| match count {
        0 => None,
        1 => Some(text!("1 {uno}", "1 {one}")),
        _ => Some(text!("{count} {varios}", "{count} {one}s")),
    };
    Some(Text::join(units.into_iter().filter_map(part), ", ")).filter(|words| !words.en.is_empty())
}
