use std::path::PathBuf;

use clap::{
    Args, Subcommand,
    builder::{PossibleValuesParser, TypedValueParser},
};
use cotejo_core::{
    Provider,
    cases::{Decision, Flag, Query, Status, View},
    review::{ConsentState, Ruling},
};
use serde::de::DeserializeOwned;

#[derive(Subcommand)]
pub enum Case {
    /// List cases, newest first
    List(Filters),
    /// Write the list of cases as a spreadsheet
    Export {
        #[command(flatten)]
        filters: Filters,
        /// FILE.xlsx or FILE.csv, which must not exist yet
        #[arg(long, value_name = "FILE")]
        out: PathBuf,
    },
    /// Show a case with its result and timeline
    Show {
        /// The case's id or number
        id: String,
    },
    /// Confirm or dismiss list hits, which must be done before deciding
    Hit {
        /// The case's id or number
        id: String,
        #[arg(value_parser = one_of::<Ruling>(&["confirmed", "dismissed"]))]
        ruling: Ruling,
        /// The hits' numbers, as `case show` gives them
        #[arg(required = true, value_name = "N")]
        numbers: Vec<u32>,
        #[arg(long, default_value = "", hide_default_value = true, value_name = "TEXT")]
        reason: String,
    },
    /// Record the officer's decision; an earlier one is kept
    Decide {
        /// The case's id or number
        id: String,
        #[arg(value_parser = one_of::<Decision>(&DECISIONS))]
        decision: Decision,
        #[arg(long, value_name = "TEXT")]
        reason: String,
    },
    /// Add a note to the timeline
    Note {
        /// The case's id or number
        id: String,
        text: String,
    },
    /// Keep a file of any kind with a case
    Attach {
        /// The case's id or number
        id: String,
        file: PathBuf,
    },
    /// Write one of a case's photographs or files
    SaveFile {
        /// The case's id or number
        id: String,
        /// The file's number, as `case show` gives it
        #[arg(value_name = "N")]
        number: u32,
        /// A file that does not exist yet
        #[arg(long, value_name = "FILE")]
        out: PathBuf,
    },
    /// Ask the provider about a case, and fetch what its result lacks
    Check {
        /// The case's id or number
        id: String,
    },
    /// Repeat the request of a case that failed, expired, is blocked or is to be redone
    SendAgain {
        /// The case's id or number
        id: String,
    },
}

const DECISIONS: [&str; 3] = ["approved", "rejected", "redo"];

#[derive(Args)]
pub struct Filters {
    #[arg(long, default_value = "all", value_parser = one_of::<View>(&["review", "flagged", "waiting", "stalled", "decided", "all"]))]
    pub view: View,
    #[arg(long, value_parser = one_of::<Provider>(&["agetic", "idg", "soyio", "bmonkey", "modo"]))]
    pub provider: Option<Provider>,
    #[arg(long, value_parser = one_of::<Status>(&["pending", "completed", "rejected", "failed", "expired", "revoked"]))]
    pub status: Option<Status>,
    #[arg(long, value_parser = one_of::<Decision>(&DECISIONS))]
    pub decision: Option<Decision>,
    /// Such as sanctions_hit or low_face_match
    #[arg(long, value_parser = from_word::<Flag>)]
    pub flag: Option<Flag>,
    /// Words of the reference, name or ID number, in any spelling
    #[arg(long, value_name = "TEXT")]
    pub search: Option<String>,
    /// At most this many [default: all]
    #[arg(long, value_name = "N")]
    pub limit: Option<u32>,
}

impl From<Filters> for Query {
    fn from(Filters { view, provider, status, decision, flag, search, limit }: Filters) -> Self {
        Self { view, provider, status, decision, flag, text: search.unwrap_or_default(), limit }
    }
}

#[derive(Args)]
pub struct Consents {
    #[arg(long, value_parser = one_of::<ConsentState>(&["active", "expired", "revoked"]))]
    pub state: Option<ConsentState>,
    /// Words of the reference, name or ID number, in any spelling
    #[arg(long, value_name = "TEXT")]
    pub search: Option<String>,
    /// At most this many [default: all]
    #[arg(long, value_name = "N")]
    pub limit: Option<u32>,
}

/// Arguments take the same words that `--json` prints.
pub(super) fn from_word<T: DeserializeOwned>(word: &str) -> Result<T, String> {
    serde_json::from_value(word.into())
        .map_err(|cause| cause.to_string().replace("unknown variant", "there is no"))
}

pub(super) fn one_of<T: DeserializeOwned + Clone + Send + Sync + 'static>(
    words: &[&'static str],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(words).try_map(|word| from_word(&word))
}
