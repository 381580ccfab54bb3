use std::path::{Path, PathBuf};

use cotejo_core::{
    Result, decode,
    inbox::Listener,
    settings::{self, Certificate, Section, Shown},
    text,
};
use serde_json::json;

use super::Context;
use crate::console::Answer;

pub fn set(context: &Context<'_>, section: Section, file: &Path) -> Result<Answer> {
    answer(context, &settings::set(&context.workspace, section, &decode::json_object(file)?)?)
}

pub fn import(context: &Context<'_>, which: Certificate, files: &[PathBuf]) -> Result<Answer> {
    answer(context, &settings::import_certificate(&context.workspace, which, files)?)
}

pub fn show(context: &Context<'_>, section: Section) -> Result<Answer> {
    answer(context, &settings::show(&context.workspace, section)?)
}

pub async fn test(context: &Context<'_>, section: Section) -> Result<Answer> {
    // Something must be listening for the public address to reach.
    let listener = match section {
        Section::Callbacks => Some(Listener::start(&context.workspace).await?),
        _ => None,
    };
    listener.as_ref().map(Listener::url).transpose()?;
    let (probes, mut lines) = (settings::test(&context.workspace, section).await?, context.console.lines());
    for probe in &probes {
        let word = match (probe.ran, &probe.problem) {
            (true, None) => text!("Funciona", "Works"),
            (true, Some(_)) => text!("Falló", "Failed"),
            (false, _) => text!("Sin probar", "Not tried"),
        };
        lines.row(&word, context.console.words(&probe.name));
        probe.problem.iter().for_each(|problem| lines.under(&problem.message));
    }
    let nothing_ran = probes.iter().all(|probe| !probe.ran);
    let problem =
        probes.iter().filter(|probe| probe.ran || nothing_ran).find_map(|probe| probe.problem.clone());
    Ok(Answer::new(&json!({ "ok": problem.is_none(), "checks": probes }), lines)?.failing(problem))
}

pub fn answer(context: &Context<'_>, shown: &Shown) -> Result<Answer> {
    let mut lines = context.console.lines();
    shown.values.iter().for_each(|(key, value)| lines.plain(&format!("{key} = {value}")));
    for key in &shown.secrets {
        lines.say(&text!("{key} = (secreto guardado)", "{key} = (secret saved)"));
    }
    for (key, value) in shown.defaults.iter().filter(|(key, _)| !shown.values.contains_key(*key)) {
        lines.say(&text!("{key} = {value} (por omisión)", "{key} = {value} (default)"));
    }
    Answer::new(shown, lines)
}
