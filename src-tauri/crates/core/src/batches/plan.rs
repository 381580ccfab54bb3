//! Works out what a batch would send. Nothing is stored, and no connection is opened.

use std::collections::HashMap;

use rusqlite::{Connection, params};
use serde::Serialize;
use serde_json::{Value, json};
use sha2::{Digest, Sha256};
use ts_rs::TS;

use super::{
    Counts, Draft, Field, Kind, Layout, Options, Page, Row, RowState, folder,
    row::Planned,
    sending::{self, Checker, Standing},
    store, table,
};
use crate::{
    Error, Origin, Progress, Provider, Result, Text, Workspace, bmonkey,
    cases::{Status, opening},
    sql,
};

const LINES_NAMED: usize = 10;

/// A batch that has not been stored.
pub struct Plan {
    /// What to weigh before sending.
    pub preview: Preview,
    pub(super) options: Options,
    pub(super) rows: Vec<Planned>,
    /// Whether its rows are to go even if an earlier batch sent them.
    pub(super) is_repeatable: bool,
}

/// A plan at a glance.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "BatchPreview")]
pub struct Preview {
    /// What it does.
    pub kind: Kind,
    /// The name of its file or folder. Blank for pasted cells.
    pub name: String,
    /// Whether its requests would be real. Absent until the provider is set up.
    pub origin: Option<Origin>,
    /// What a row may give.
    pub fields: Vec<Field>,
    /// How the table was understood. Absent for files.
    pub layout: Option<Layout>,
    /// Its rows in each state.
    pub counts: Counts,
    /// The Açaí that the rows to send cost at list price. Absent where the provider publishes none.
    pub cost: Option<u64>,
    /// What is wrong with the table as a whole, such as a missing column.
    pub problems: Vec<Error>,
    /// What else keeps it from being sent, such as a missing setting.
    pub obstacle: Option<Error>,
    /// What to weigh first.
    pub warnings: Vec<Text>,
    /// The same for the same rows and options.
    pub digest: String,
}

/// What a table or a folder holds.
pub(super) struct Contents {
    pub name: String,
    pub fields: Vec<Field>,
    pub layout: Option<Layout>,
    pub rows: Vec<Planned>,
    pub problems: Vec<Error>,
    pub warnings: Vec<Text>,
}

/// Reads and checks every row, and notes those that an earlier batch sent.
pub fn plan(workspace: &Workspace, draft: &Draft, progress: &Progress) -> Result<Plan> {
    let (kind, options) = (draft.kind, draft.options.of(draft.kind));
    let Standing { origin, missing, mut warnings } = sending::standing(workspace, kind, &options)?;
    let checker = Checker::new(workspace, kind, &options)?;
    let Contents { name, fields, layout, mut rows, mut problems, warnings: cautions } = if kind.takes_files()
    {
        folder::read(workspace, draft, progress)?
    } else {
        table::read(draft, &checker, progress)?
    };
    if rows.is_empty() {
        problems.insert(0, nothing_there(kind));
    }
    warnings.extend(cautions.into_iter().chain(checker.warning()));

    identify(&mut rows, kind, origin, &options);
    let lines: Vec<_> = rows.iter().map(|row| json!([row.line, row.given, row.digest])).collect();
    let digest = digest_of(&json!([kind, origin, options, draft.again, lines]));
    warnings.extend(workspace.vault().read_aside(|db| {
        rows.iter_mut().try_for_each(|row| give_case(db, row, kind, draft.again))?;
        already_waiting(db, &rows, kind, origin)
    })?);

    let mut counts = Counts::default();
    rows.iter().for_each(|row| counts.add(row.state, 1));
    let to_send = rows.iter().filter(|row| row.state == RowState::Waiting);
    let cost =
        (kind == Kind::Bmonkey).then(|| to_send.map(|row| u64::from(sending::price(&row.given))).sum());
    warnings.extend(cost.map(|cost| over_budget(workspace, cost)).transpose()?.flatten());
    let preview = Preview {
        kind,
        name,
        origin,
        fields,
        layout,
        counts,
        cost,
        problems,
        obstacle: missing,
        warnings,
        digest,
    };
    Ok(Plan { preview, options, rows, is_repeatable: draft.again || kind == Kind::Verify })
}

impl Plan {
    /// Some of its rows, as they would be sent.
    pub fn rows(&self, workspace: &Workspace, page: Page) -> Result<Vec<Row>> {
        let wanted = self.rows.iter().filter(|row| !page.only_problems || row.state == RowState::Invalid);
        workspace.read(|db| {
            wanted
                .skip(page.offset as usize)
                .take(page.limit as usize)
                .map(|row| store::shown(db, row))
                .collect()
        })
    }
}

impl Options {
    /// Without what `kind` does not use, so that it cannot make the same rows look different.
    fn of(&self, kind: Kind) -> Self {
        let (Self { template, modules, description, keep }, unused) = (self.clone(), Self::default());
        match kind {
            Kind::Idg => Self { modules, ..unused },
            Kind::Soyio | Kind::Bmonkey => Self { template: template.trim().into(), ..unused },
            Kind::Approve => Self { description, ..unused },
            Kind::Verify => Self { keep, ..unused },
        }
    }
}

/// Gives each sound row its digest, and refuses those that repeat another.
fn identify(rows: &mut [Planned], kind: Kind, origin: Option<Origin>, options: &Options) {
    let mut first_lines = HashMap::new();
    for row in rows {
        if row.problems.is_empty() {
            let digest =
                digest_of(&json!([kind, origin, options.template, sending::essence(kind, &row.sent)]));
            match *first_lines.entry(digest.clone()).or_insert(row.line) {
                first if first == row.line => row.digest = Some(digest),
                first => row.problems.push(error!(
                    Input,
                    "repeated_row",
                    "Es igual a la fila {first}, así que solo se envía aquella.",
                    "It is the same as row {first}, so only that one is sent."
                )),
            }
        }
        row.state = if row.problems.is_empty() { RowState::Waiting } else { RowState::Invalid };
    }
}

/// A row that an earlier batch has, sent or not, shares that one's case. Whichever comes first opens it.
fn give_case(db: &Connection, row: &mut Planned, kind: Kind, again: bool) -> Result<()> {
    if row.digest.is_none() || kind == Kind::Verify {
        return Ok(());
    }
    let latest = "SELECT case_id FROM batch_rows WHERE digest = ? ORDER BY batch DESC LIMIT 1";
    let earlier = if again { None } else { sql::column::<String>(db, latest, [&row.digest])?.pop() };
    row.case_id = Some(earlier.unwrap_or_else(opening::new_id));
    if let Some(case) = store::case_of(db, row)?
        && case.status != Status::Failed
        && sending::has_arrived(db, &case)?
    {
        row.state = RowState::SentBefore;
    }
    Ok(())
}

/// A row that is not the same as before may still be for a person or a file that already has a request open.
fn already_waiting(
    db: &Connection,
    rows: &[Planned],
    kind: Kind,
    origin: Option<Origin>,
) -> Result<Option<Text>> {
    let (key, alike) = match kind {
        Kind::Verify => return Ok(None),
        Kind::Approve => (
            "sha256",
            "request_documents d CROSS JOIN requests r ON r.key = d.request_key CROSS JOIN cases c ON c.id = r.case_id WHERE d.sha256 = ?",
        ),
        _ => ("reference", "cases c WHERE c.reference = ?"),
    };
    let provider = if kind == Kind::Approve { sql::word(&Provider::Agetic) } else { sql::word(&kind) };
    let open = format!("{alike} AND c.provider = ? AND c.origin = ? AND c.status = 'pending' AND c.id != ?");
    let mut lines = Vec::new();
    for row in rows.iter().filter(|row| row.state == RowState::Waiting) {
        if sql::count(db, &open, params![row.sent[key].as_str(), provider, origin, row.case_id])? > 0 {
            lines.push(row.line.to_string());
        }
    }
    let (count, more) = (lines.len(), if lines.len() > LINES_NAMED { ", …" } else { "" });
    let named = lines[..count.min(LINES_NAMED)].join(", ");
    Ok((count > 0).then(|| match kind {
        Kind::Approve => text!(
            "Archivos que ya esperan una aprobación, y se enviarían otra vez: {count} ({named}{more}).",
            "Files that already await an approval, and would be sent again: {count} ({named}{more})."
        ),
        _ => text!(
            "Filas cuya referencia ya tiene un caso en espera, y tendría otro: {count} ({named}{more}).",
            "Rows whose reference already has a waiting case, and would get another: {count} ({named}{more})."
        ),
    }))
}

fn digest_of(value: &Value) -> String {
    let mut value = value.clone();
    value.sort_all_objects();
    hex::encode(Sha256::digest(value.to_string()))
}

fn over_budget(workspace: &Workspace, cost: u64) -> Result<Option<Text>> {
    let budget = bmonkey::budget(workspace)?.filter(|budget| cost > 0 && budget.spent + cost > budget.limit);
    Ok(budget.map(|bmonkey::Budget { limit, spent, .. }| {
        text!(
            "Este mes van {spent} Açaí, y con este lote se pasa del presupuesto de {limit}.",
            "{spent} Açaí have gone this month, and this batch takes that over the budget of {limit}."
        )
    }))
}

fn nothing_there(kind: Kind) -> Error {
    if kind.takes_files() {
        error!(
            Input,
            "no_rows",
            "Ahí no hay archivos. Elija otra carpeta.",
            "There are no files there. Choose another folder."
        )
    } else {
        error!(
            Input,
            "no_rows",
            "La tabla no tiene filas con datos. Añádalas bajo los encabezados.",
            "The table has no rows of data. Add them under the headings."
        )
    }
}
