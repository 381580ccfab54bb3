//! One row of a batch: as it is planned, and as it is shown.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::Value;
use ts_rs::TS;

use super::fields::ANSWERS;
use crate::{
    Error, Text, Time,
    cases::{Status, Summary},
    verify::Verdict,
};

/// The text of each field that a row has, by its key.
pub(super) type Given = BTreeMap<String, String>;

/// How far a row has come.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum RowState {
    /// It has a problem, and will not be sent.
    Invalid,
    /// It is to be sent.
    Waiting,
    /// The provider has it.
    Sent,
    /// An earlier batch sent the same.
    SentBefore,
    /// The provider refused it, or gave no answer.
    Failed,
}

stored_as_word!(RowState);

/// A row as it is shown.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "BatchRow")]
pub struct Row {
    /// Its row in the table, or its place among the files. From 1.
    pub line: u32,
    /// Whether nothing is wrong with it.
    pub ok: bool,
    /// As they are sent. One that has a problem is as it was given.
    #[ts(type = "Record<string, string | Record<string, string>>")]
    pub values: Value,
    /// The row and all its problems, in words.
    pub problem: Option<Text>,
    /// Each of them, with its field.
    pub problems: Vec<Error>,
    /// How far it has come.
    pub state: RowState,
    /// Its case, once it has one.
    pub case_id: Option<String>,
    /// That case's number.
    pub case_number: Option<u32>,
    /// That case's status now.
    pub status: Option<Status>,
    /// Where the person answers.
    pub link: Option<String>,
    /// When that link ends, if the provider said.
    pub link_expires_at: Option<Time>,
    /// What the ledger said of its file.
    pub finding: Option<Finding>,
}

/// The outcome of verifying one file.
#[derive(Debug, Clone, Serialize, Deserialize, TS)]
#[ts(rename = "BatchFinding")]
pub struct Finding {
    /// The answer.
    pub verdict: Verdict,
    /// Whether the ledger has an approval of it, and nothing contradicts that.
    pub holds: bool,
    /// Who approved it, when and under which transaction; and what else the reader must know.
    pub remarks: Text,
    /// When the ledger was asked.
    pub at: Time,
}

/// Which rows to show.
#[derive(Debug, Clone, Copy, Deserialize, TS)]
#[ts(rename = "BatchPage")]
pub struct Page {
    /// Only those that are not `ok`.
    pub only_problems: bool,
    /// How many to pass over.
    pub offset: u32,
    /// At most this many.
    pub limit: u32,
}

/// How many rows are in each state.
#[derive(Debug, Clone, Copy, Default, Serialize, TS)]
#[ts(rename = "BatchCounts")]
#[allow(missing_docs, reason = "each field is named after a documented state")]
pub struct Counts {
    pub invalid: u32,
    pub waiting: u32,
    pub sent: u32,
    pub sent_before: u32,
    pub failed: u32,
    /// Of the files that were sent to be verified, those whose check did not hold.
    pub findings: u32,
}

/// A row with all that it takes to send it.
pub(super) struct Planned {
    pub line: u32,
    pub state: RowState,
    pub given: Given,
    pub sent: Value,
    /// The ID numbers and documents that it is about.
    pub subjects: Vec<String>,
    pub problems: Vec<Error>,
    /// The same for rows that ask the same of the same provider.
    pub digest: Option<String>,
    pub case_id: Option<String>,
    pub finding: Option<Finding>,
}

impl Page {
    /// Every row.
    pub const ALL: Self = Self { only_problems: false, offset: 0, limit: u32::MAX };
}

impl Counts {
    pub(super) fn add(&mut self, state: RowState, count: u32) {
        *match state {
            RowState::Invalid => &mut self.invalid,
            RowState::Waiting => &mut self.waiting,
            RowState::Sent => &mut self.sent,
            RowState::SentBefore => &mut self.sent_before,
            RowState::Failed => &mut self.failed,
        } += count;
    }
}

impl RowState {
    /// Its name for people.
    pub fn words(self) -> Text {
        match self {
            Self::Invalid => text!("Con problemas", "Has problems"),
            Self::Waiting => text!("Por enviar", "To send"),
            Self::Sent => text!("Enviada", "Sent"),
            Self::SentBefore => text!("Ya enviada", "Sent before"),
            Self::Failed => text!("Falló", "Failed"),
        }
    }
}

impl Row {
    /// The value of the field with this key; blank if it has none.
    pub fn value(&self, key: &str) -> &str {
        value_in(&self.values, key).unwrap_or_default()
    }
}

pub(super) fn value_in<'a>(sent: &'a Value, key: &str) -> Option<&'a str> {
    key.strip_prefix(ANSWERS).map_or(&sent[key], |key| &sent["answers"][key]).as_str()
}

impl Planned {
    pub fn new(
        line: u32,
        given: Given,
        mut sent: Value,
        subjects: Vec<String>,
        problems: Vec<Error>,
    ) -> Self {
        for (key, text) in problems.iter().filter_map(|problem| given.get_key_value(problem.field.as_ref()?))
        {
            match key.strip_prefix(ANSWERS) {
                Some(key) => sent["answers"][key] = text.as_str().into(),
                None => sent[key] = text.as_str().into(),
            }
        }
        if let Some(values) = sent.as_object_mut() {
            values.retain(|_, value| !value.is_null() && value != "");
        }
        Self {
            line,
            state: RowState::Waiting,
            given,
            sent,
            subjects,
            problems,
            digest: None,
            case_id: None,
            finding: None,
        }
    }

    /// `case` is its case as it is now, which may have been sent again since.
    pub fn shown(&self, case: Option<Summary>) -> Row {
        let (state, problems) = match (self.state, &case) {
            (RowState::Failed, Some(case)) if case.status != Status::Failed => (RowState::Sent, Vec::new()),
            (state, _) => (state, self.problems.clone()),
        };
        let (line, messages) = (self.line, problems.iter().map(|problem| problem.message.clone()));
        Row {
            line,
            ok: problems.is_empty() && self.finding.as_ref().is_none_or(|finding| finding.holds),
            values: self.sent.clone(),
            problem: (!problems.is_empty())
                .then(|| Text::join([text!("Fila {line}.", "Row {line}.")].into_iter().chain(messages), " ")),
            problems,
            state,
            case_number: case.as_ref().map(|case| case.number),
            status: case.as_ref().map(|case| case.status),
            link_expires_at: case.as_ref().and_then(|case| case.link_expires_at),
            link: case.as_ref().and_then(|case| case.link.clone()),
            case_id: case.map(|case| case.id),
            finding: self.finding.clone(),
        }
    }
}
