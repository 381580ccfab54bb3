//! Many requests from one table or folder: a plan that is previewed, stored, and then sent row by row.

mod cells;
mod columns;
mod dates;
mod fields;
mod folder;
mod lines;
mod plan;
mod refusals;
mod row;
mod run;
mod saved;
mod sending;
mod store;
mod table;

use std::{collections::BTreeMap, path::PathBuf};

pub use columns::{Column, Layout};
pub use fields::Field;
pub use plan::{Plan, Preview, plan};
pub use row::{Counts, Finding, Page, Row, RowState};
pub use run::{DEFAULT_PER_MINUTE, Run, pause, run};
pub use saved::{check_destination, save_result, save_template};
use serde::{Deserialize, Serialize};
pub use store::{Batch, BatchState, create, discard, list, rows, show};
pub(crate) use store::{remove_rows, rows_about};
use ts_rs::TS;

/// The most rows or files of one batch.
pub const MAX_ROWS: usize = 50_000;

/// What a batch does with each row.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[ts(rename = "BatchKind")]
pub enum Kind {
    /// Creates an IDG link.
    #[default]
    Idg,
    /// Creates a Soyio request.
    Soyio,
    /// Submits KYC to Bmonkey.
    Bmonkey,
    /// Sends a file to AGETIC for approval.
    Approve,
    /// Asks AGETIC's ledger about a file.
    Verify,
}

stored_as_word!(Kind);

/// What the officer brought and chose.
#[derive(Debug, Clone, Default, Deserialize, TS)]
#[ts(rename = "BatchDraft")]
pub struct Draft {
    /// What to do.
    pub kind: Kind,
    /// One table; or files and folders, to approve or verify.
    pub paths: Vec<PathBuf>,
    /// Cells copied from a spreadsheet, in place of a table's file.
    pub pasted: String,
    /// The workbook's sheet. Absent takes the first with known headings.
    pub sheet: Option<String>,
    /// The line of the headings, or 0 if there are none. Absent looks for it.
    pub header_line: Option<u32>,
    /// By a field's key: its column's heading or number, or blank for none. Other fields are matched by name.
    pub columns: BTreeMap<String, String>,
    /// What all the rows share.
    pub options: Options,
    /// Also sends the rows that an earlier batch sent.
    pub again: bool,
}

/// What all the rows of a batch share.
#[derive(Debug, Clone, Default, Serialize, Deserialize, TS)]
#[ts(rename = "BatchOptions")]
pub struct Options {
    /// Soyio's template id, or Bmonkey's code.
    pub template: String,
    /// IDG's modules, for the rows that name none. Absent means all four.
    pub modules: Option<Vec<String>>,
    /// What the citizen is told before each file's name.
    pub description: String,
    /// Keeps what the ledger returns, and archives those files, for offline use.
    pub keep: bool,
}

impl Kind {
    fn takes_files(self) -> bool {
        matches!(self, Self::Approve | Self::Verify)
    }
}
