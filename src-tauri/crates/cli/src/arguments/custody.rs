use std::path::PathBuf;

use clap::{ArgGroup, Args, Subcommand};
use cotejo_core::{Period, audit::Topic};

use super::cases::one_of;

#[derive(Args)]
pub struct Days {
    /// The first day, as 2030-01-31 or 31/01/2030, in this machine's zone
    #[arg(long, value_name = "DAY")]
    pub from: Option<String>,
    /// The last day
    #[arg(long, value_name = "DAY")]
    pub to: Option<String>,
}

impl From<Days> for Period {
    fn from(Days { from, to }: Days) -> Self {
        Self { from: from.unwrap_or_default(), to: to.unwrap_or_default() }
    }
}

#[derive(Args)]
#[command(group(ArgGroup::new("what").required(true).multiple(true).args(["case", "all", "from", "to"])))]
pub struct Export {
    /// Cases, by id or number
    #[arg(long, num_args = 1.., value_name = "ID", conflicts_with_all = ["all", "from", "to"])]
    pub case: Vec<String>,
    /// Every case and every archived document
    #[arg(long, conflicts_with_all = ["from", "to"])]
    pub all: bool,
    #[command(flatten)]
    pub days: Days,
    /// A file that does not exist yet
    #[arg(long, value_name = "FILE.zip")]
    pub out: PathBuf,
}

#[derive(Args)]
pub struct Against {
    /// Check against this evidence pack, zipped or unpacked; needs no workspace
    #[arg(long, value_name = "FILE")]
    pub pack: Option<PathBuf>,
    /// The minisign public key that must have signed the pack, or its file
    #[arg(long, requires = "pack", value_name = "KEY")]
    pub key: Option<String>,
    /// Also save the result as FILE.pdf, FILE.xlsx or FILE.csv
    #[arg(long, value_name = "FILE")]
    pub report: Option<PathBuf>,
}

#[derive(Subcommand)]
pub enum Audit {
    /// Check the audit chain, its checkpoints, and every stored file and message
    Verify {
        /// A pack that this workspace exported earlier, whose checkpoint must still be in the chain
        #[arg(long, value_name = "FILE")]
        pack: Option<PathBuf>,
    },
    /// Verify folders, compare the text of altered PDFs, and say which documents are missing
    Folder {
        #[arg(required = true, value_name = "DIR")]
        paths: Vec<PathBuf>,
        /// Look for every archived document, and not only those archived from these folders
        #[arg(long)]
        whole_archive: bool,
        #[command(flatten)]
        against: Against,
    },
    /// List audit entries, newest first, or export them
    Log(Log),
    /// Print the public key that signs this workspace's evidence
    Key,
}

#[derive(Args)]
pub struct Log {
    #[command(flatten)]
    pub days: Days,
    #[arg(long, value_parser = one_of::<Topic>(&["cases", "decisions", "documents", "access", "messages", "settings", "custody"]))]
    pub topic: Option<Topic>,
    /// Part of an officer's name, an action, an identifier or a digest; or # and a case's number
    #[arg(long, value_name = "TEXT")]
    pub search: Option<String>,
    /// At most this many [default: 100, or all with --out]
    #[arg(long, value_name = "N")]
    pub limit: Option<u32>,
    /// Write them to FILE.xlsx or FILE.csv
    #[arg(long, value_name = "FILE")]
    pub out: Option<PathBuf>,
}

#[derive(Subcommand)]
pub enum Retention {
    /// List the cases that are past their period or under a hold, and past erasures
    Status,
    /// Keep cases from being erased
    Hold(Hold),
    /// Lift a legal hold
    Release(Hold),
    /// Show what would be erased; with --confirm, erase it for good
    Erase(Erase),
}

#[derive(Args)]
pub struct Hold {
    /// Cases, by id or number
    #[arg(required = true, value_name = "ID")]
    pub cases: Vec<String>,
    #[arg(long, value_name = "TEXT")]
    pub reason: String,
}

#[derive(Args)]
#[command(group(ArgGroup::new("whose").required(true).args(["person", "case", "document", "due"])))]
pub struct Erase {
    /// Every case and approval with this ID number
    #[arg(long, value_name = "NUMBER")]
    pub person: Option<String>,
    /// Cases, by id or number
    #[arg(long, num_args = 1.., value_name = "ID")]
    pub case: Vec<String>,
    /// An archived document that no case uses
    #[arg(long, value_name = "DIGEST")]
    pub document: Option<String>,
    /// Every case that is past its retention period
    #[arg(long)]
    pub due: bool,
    /// It is kept for ever, so leave the person's name out
    #[arg(long, value_name = "TEXT")]
    pub reason: Option<String>,
    /// The code that the same command prints without this option
    #[arg(long, requires = "reason", value_name = "CODE")]
    pub confirm: Option<String>,
}
