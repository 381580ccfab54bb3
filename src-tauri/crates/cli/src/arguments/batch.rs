use std::path::PathBuf;

use clap::{Args, Subcommand, ValueEnum};
use cotejo_core::batches::{DEFAULT_PER_MINUTE, Kind};

#[derive(Subcommand)]
pub enum Batch {
    /// Create an IDG link for each row of a table
    Idg {
        #[command(flatten)]
        table: Table,
        /// For the rows that name none [default: all four]
        #[arg(long, value_delimiter = ',', value_name = "LIST")]
        modules: Option<Vec<String>>,
    },
    /// Create a Soyio request for each row of a table
    Soyio(Table),
    /// Submit KYC to Bmonkey for each row of a table
    Bmonkey(Table),
    /// Send each file of a folder to AGETIC, for the signed-in citizen to approve
    Approve {
        #[command(flatten)]
        files: Files,
        /// What the citizen is told, before each file's name
        #[arg(long, default_value = "", hide_default_value = true, value_name = "TEXT")]
        description: String,
        /// Also send the files that an earlier batch sent
        #[arg(long)]
        again: bool,
    },
    /// Ask AGETIC's ledger about each file of a folder, which means sending it the files
    Verify {
        #[command(flatten)]
        files: Files,
        /// Keep the ledger's records, and archive those files, for offline use
        #[arg(long)]
        keep: bool,
    },
    /// Write a blank table with the headings that a provider takes
    Template {
        provider: TableKind,
        /// The code of Bmonkey's template
        #[arg(long, default_value = "", hide_default_value = true, value_name = "ID")]
        template: String,
        /// A .xlsx or .csv file that does not exist yet
        #[arg(long, value_name = "FILE")]
        out: PathBuf,
    },
    /// List batches, unfinished ones first
    List {
        /// At most this many
        #[arg(long, default_value_t = 50, value_name = "N")]
        limit: u32,
    },
    /// Show a batch's rows with their links or errors
    Show {
        number: u32,
        /// Also write them to a .xlsx or .csv file that does not exist yet
        #[arg(long, value_name = "FILE")]
        out: Option<PathBuf>,
    },
    /// Send what is left of a batch
    Resume {
        number: u32,
        /// Also repeat the rows that failed, even those that the provider may have after all
        #[arg(long)]
        failed: bool,
        #[command(flatten)]
        sending: Sending,
    },
    /// Stop a batch after the row in hand, whichever program is sending it
    Pause { number: u32 },
    /// Delete the rows of a batch that were never sent
    Discard { number: u32 },
}

#[derive(Args)]
pub struct Table {
    /// A CSV or XLSX file
    pub file: PathBuf,
    /// Soyio's template id, or Bmonkey's code
    #[arg(long, default_value = "", hide_default_value = true, value_name = "ID")]
    pub template: String,
    /// The workbook's sheet [default: the first with known headings]
    #[arg(long, value_name = "NAME")]
    pub sheet: Option<String>,
    /// The line of the headings, or 0 if there are none [default: looked for]
    #[arg(long, value_name = "N")]
    pub header_line: Option<u32>,
    /// Take a field from the column with this heading or number; FIELD= leaves it out
    #[arg(long, value_name = "FIELD=COLUMN", value_parser = pair)]
    pub column: Vec<(String, String)>,
    /// Also send the rows that an earlier batch sent
    #[arg(long)]
    pub again: bool,
    #[command(flatten)]
    pub start: Start,
}

#[derive(Args)]
pub struct Files {
    /// Files and folders
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    #[command(flatten)]
    pub start: Start,
}

#[derive(Args)]
pub struct Start {
    /// Show each row as it would be sent, and send and store nothing
    #[arg(long, conflicts_with = "out")]
    pub dry_run: bool,
    #[command(flatten)]
    pub sending: Sending,
}

#[derive(Args)]
pub struct Sending {
    /// Start at most this many rows in a minute
    #[arg(long, default_value_t = DEFAULT_PER_MINUTE, value_parser = clap::value_parser!(u32).range(1..), value_name = "N")]
    pub per_minute: u32,
    /// Write each row's link or error to a .xlsx or .csv file that does not exist yet
    #[arg(long, value_name = "FILE")]
    pub out: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum TableKind {
    Idg,
    Soyio,
    Bmonkey,
}

impl From<TableKind> for Kind {
    fn from(kind: TableKind) -> Self {
        match kind {
            TableKind::Idg => Self::Idg,
            TableKind::Soyio => Self::Soyio,
            TableKind::Bmonkey => Self::Bmonkey,
        }
    }
}

fn pair(text: &str) -> Result<(String, String), &'static str> {
    let (field, column) = text.split_once('=').ok_or("write it as FIELD=COLUMN, such as email=Contacto")?;
    Ok((field.trim().replace('-', "_"), column.into()))
}
