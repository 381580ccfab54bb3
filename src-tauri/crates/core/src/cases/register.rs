//! The list of cases as a spreadsheet.

use std::path::Path;

use cotejo_print::Cell;
use rusqlite::Connection;
use serde_json::json;

use super::{Query, Summary, expire_due, matching};
use crate::{
    Language, Result, Text, Workspace, approvals, documents, review,
    sheets::{self, time, with_zone, words},
};

/// Writes the cases that fit `query` as XLSX or CSV, by the ending of `destination`. Gives their number.
pub fn export_register(
    workspace: &Workspace,
    query: &Query,
    language: Language,
    destination: &Path,
) -> Result<usize> {
    let destination = documents::outside(workspace, destination)?;
    expire_due(workspace)?;
    let headings = [
        text!("Caso", "Case"),
        text!("Proveedor", "Provider"),
        text!("Ambiente", "Environment"),
        text!("Referencia", "Reference"),
        text!("Persona", "Person"),
        text!("Documento de identidad", "ID number"),
        text!("Resultado del proveedor", "Provider's result"),
        text!("Alertas", "Flags"),
        text!("Decisión", "Decision"),
        text!("Motivo", "Reason"),
        text!("Decidió", "Decided by"),
        with_zone(text!("Decidido", "Decided")),
        with_zone(text!("Abierto", "Opened")),
        with_zone(text!("Último cambio", "Last change")),
        text!("Transacciones", "Transactions"),
        text!("Retención legal", "Legal hold"),
        text!("Identificador", "Identifier"),
    ];
    let mut table = sheets::table(language, text!("Casos", "Cases"), headings);
    table.rows = workspace.vault().read_aside(|db| {
        matching(db, query)?.into_iter().map(|case| row(db, case, language)).collect::<Result<_>>()
    })?;
    let (bytes, cases) = (sheets::encode(&table, language, &destination)?, table.rows.len());
    workspace.change(|change| Ok(change.record("cases.exported", "cases", json!({ "cases": cases }))?))?;
    sheets::write(&destination, &bytes).map(|()| cases)
}

fn row(db: &Connection, case: Summary, language: Language) -> Result<Vec<Cell>> {
    let say = |text| words(language.say(text));
    let decided = review::decisions_of(db, &case.id)?.pop();
    let decision = case.decision.map(|decision| {
        let Text { es, en } = decision.words();
        if case.is_decided {
            Text { es, en }
        } else {
            text!("{es} (volvió a revisión)", "{en} (back in review)")
        }
    });
    let transactions: Vec<_> =
        approvals::of_case(db, &case.id)?.into_iter().map(|approval| approval.transaction_id).collect();
    Ok(vec![
        Cell::Number(case.number.into()),
        words(case.provider.name()),
        say(case.origin.words()),
        words(case.reference),
        words(case.person_name.unwrap_or_default()),
        words(case.person_id.unwrap_or_default()),
        say(case.status.words()),
        say(Text::join(case.flags.iter().map(|flag| flag.name()), ", ")),
        say(decision.unwrap_or_default()),
        words(decided.as_ref().map_or("", |decided| &decided.reason)),
        words(decided.as_ref().map_or("", |decided| &decided.officer)),
        time(decided.map(|decided| decided.at)),
        time(Some(case.created_at)),
        time(Some(case.updated_at)),
        words(transactions.join(" ")),
        say(if case.is_held { text!("Sí", "Yes") } else { text!("No", "No") }),
        words(case.id),
    ])
}
