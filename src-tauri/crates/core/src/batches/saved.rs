//! The spreadsheets of a batch: the blank one to fill in, and the one with its results.

use std::path::Path;

use cotejo_print::Cell;
use serde_json::json;

use super::{Kind, Options, Page, Row, fields, sending::Checker, store};
use crate::{
    Language, Result, Text, Workspace, documents,
    sheets::{self, words},
};

/// Fails unless a result could be saved to `destination`, as far as its name and folder tell.
pub fn check_destination(workspace: &Workspace, destination: &Path) -> Result<()> {
    let is_known = ["xlsx", "csv"].iter().any(|extension| sheets::has_extension(destination, extension));
    documents::outside(workspace, destination)?;
    if is_known { Ok(()) } else { Err(sheets::unknown_format(destination, ".xlsx, .csv")) }
}

/// Writes a table with the headings that `kind` takes, replacing any file there. `template` is Bmonkey's code.
pub fn save_template(
    workspace: &Workspace,
    kind: Kind,
    template: &str,
    language: Language,
    destination: &Path,
) -> Result<()> {
    let template =
        Checker::new(workspace, kind, &Options { template: template.into(), ..Options::default() })?.template;
    if kind == Kind::Bmonkey && template.is_none() {
        let missing = error!(
            Input,
            "template_missing",
            "Las columnas dependen de la plantilla de Bmonkey. Elija una de las que este espacio de trabajo conoce.",
            "The columns depend on Bmonkey's template. Choose one of those that this workspace knows."
        );
        return Err(missing.at("template"));
    }
    let headings = fields::of(kind, template.as_ref())
        .into_iter()
        .filter(|field| field.part_of.is_none())
        .map(|field| field.label);
    let bytes =
        sheets::encode(&sheets::table(language, text!("Lote", "Batch"), headings), language, destination)?;
    sheets::write(&documents::outside(workspace, destination)?, &bytes)
}

/// Writes each row with its link or its error, replacing any file there.
pub fn save_result(workspace: &Workspace, number: u32, language: Language, destination: &Path) -> Result<()> {
    let (batch, rows) = (store::show(workspace, number)?, store::rows(workspace, number, Page::ALL)?);
    let outcome = if batch.kind == Kind::Verify {
        vec![
            text!("Veredicto", "Verdict"),
            Text::verbatim("SHA-256"),
            sheets::with_zone(text!("Verificado", "Checked")),
            text!("Observaciones", "Remarks"),
        ]
    } else {
        vec![
            text!("Caso", "Case"),
            text!("Enlace", "Link"),
            sheets::with_zone(text!("Vence", "Expires")),
            text!("Estado del caso", "Status of the case"),
        ]
    };
    let given = batch.fields.iter().map(|field| field.label.clone());
    let headings =
        [text!("Fila", "Row"), text!("Resultado", "Result")].into_iter().chain(given).chain(outcome);
    let mut table = sheets::table(
        language,
        text!("Lote {number}", "Batch {number}"),
        headings.chain([text!("Error", "Error"), text!("Ambiente", "Environment")]),
    );

    let say = |text: Option<Text>| words(language.say(text.unwrap_or_default()));
    let cells = |row: &Row| {
        let outcome = match &row.finding {
            Some(finding) => [
                say(Some(finding.verdict.words())),
                words(row.value("sha256")),
                sheets::time(Some(finding.at)),
                say(Some(finding.remarks.clone())),
            ],
            None => [
                row.case_number.map_or(words(""), |number| Cell::Number(number.into())),
                words(row.link.clone().unwrap_or_default()),
                sheets::time(row.link_expires_at),
                say(row.status.map(|status| status.words())),
            ],
        };
        let error = Text::join(row.problems.iter().map(|problem| problem.message.clone()), " ");
        let given = batch.fields.iter().map(|field| words(row.value(&field.key)));
        let start = [Cell::Number(row.line.into()), say(Some(row.state.words()))];
        start
            .into_iter()
            .chain(given)
            .chain(outcome)
            .chain([say(Some(error)), say(Some(batch.origin.words()))])
            .collect()
    };
    table.rows = rows.iter().map(cells).collect();
    let (bytes, destination) =
        (sheets::encode(&table, language, destination)?, documents::outside(workspace, destination)?);
    workspace.change(|change| {
        Ok(change.record("batch.exported", &store::subject(number), json!({ "rows": rows.len() }))?)
    })?;
    sheets::write(&destination, &bytes)
}
