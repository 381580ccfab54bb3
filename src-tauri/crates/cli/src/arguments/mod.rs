mod batch;
mod bmonkey;
mod cases;
mod custody;
mod links;
mod modo;
mod relay;

use std::{net::SocketAddr, path::PathBuf};

pub use batch::{Batch, Sending, Start, Table};
pub use bmonkey::{Auth, Bmonkey, Holder, Reuse, Submit};
pub use cases::{Case, Consents, Filters};
use clap::{Args, Parser, Subcommand, ValueEnum};
use cotejo_core::Language;
pub use custody::{Against, Audit, Erase, Export, Hold, Log, Retention};
pub use links::{Idg, IdgLink, Soyio, SoyioRequest};
pub use modo::Modo;
pub use relay::{Inbox, Relay, RelayMember, RelayServer};

const AFTER_HELP: &str = "\
Environment:
  COTEJO_RECOVERY_KEY   Unlocks the workspace without a keychain
  COTEJO_CITIZEN_TOKEN  A citizen's access token, in place of `agetic login`
  COTEJO_PDF_PASSWORD   The password for `document unlock`
  COTEJO_RELAY_INVITE   The code for `relay join`

Exit status: 0 done, and any check held; 1 a check did not hold; 2 bad input;
3 a provider or the network failed; 4 locked.";

/// Archive and verify documents, send requests through AGETIC, IDG, Soyio, Bmonkey and MODO, and review their results.
#[derive(Parser)]
#[command(name = "cotejo", version, after_help = AFTER_HELP)]
pub struct Arguments {
    /// The workspace's folder
    #[arg(long, global = true, env = "COTEJO_HOME", value_name = "DIR", help_heading = "Global options")]
    pub home: Option<PathBuf>,
    /// Print one JSON object on standard output
    #[arg(long, global = true, help_heading = "Global options")]
    pub json: bool,
    /// The language of messages [default: the system's]
    #[arg(long, global = true, env = "COTEJO_LANG", help_heading = "Global options")]
    pub lang: Option<Lang>,
    /// Print addresses without opening them in the browser
    #[arg(long, global = true, help_heading = "Global options")]
    pub no_browser: bool,
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Lang {
    Es,
    En,
}

impl From<Lang> for Language {
    fn from(lang: Lang) -> Self {
        match lang {
            Lang::Es => Self::Es,
            Lang::En => Self::En,
        }
    }
}

#[derive(Subcommand)]
pub enum Command {
    /// Create a workspace and print its recovery key, once
    Init {
        /// Keep the key out of the OS keychain; give it in COTEJO_RECOVERY_KEY instead
        #[arg(long)]
        no_keychain: bool,
    },
    /// Print both digests of files; needs no workspace
    Hash {
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
    },
    /// Check identifiers and print them as providers want them; needs no workspace
    CheckId {
        /// rut, cuit or cbu
        kind: String,
        #[arg(required = true, value_name = "VALUE")]
        values: Vec<String>,
    },
    /// Say whether files are the ones that were approved
    Verify(Verify),
    #[command(flatten)]
    InWorkspace(WorkspaceCommand),
    /// Read and check the audit log, and audit folders
    #[command(subcommand)]
    Audit(Audit),
    /// Make a workspace from a backup, in a folder that holds none; the key goes in COTEJO_RECOVERY_KEY
    Restore {
        file: PathBuf,
        /// Keep the key out of the OS keychain
        #[arg(long)]
        no_keychain: bool,
    },
    /// Put the key in COTEJO_RECOVERY_KEY back into the OS keychain
    RecoverKey,
    /// Write a report for support, with no personal data or secrets; works on a locked workspace too
    Diagnostics {
        /// A .json file that does not exist yet
        #[arg(long, value_name = "FILE")]
        out: PathBuf,
    },
    /// Run or join the relay, which holds callbacks while consoles are closed
    #[command(subcommand)]
    Relay(Relay),
    /// Run stand-ins for the providers, and print the settings that reach them
    Sandbox(Sandbox),
}

#[derive(Subcommand)]
pub enum WorkspaceCommand {
    /// Archive PDF and JSON files, and the folders that hold them
    Import {
        #[arg(required = true, value_name = "PATH")]
        paths: Vec<PathBuf>,
        /// Leave reading their text for later
        #[arg(long)]
        no_index: bool,
    },
    /// Find documents and cases by words, ID numbers, references, digests or transaction ids
    Search {
        #[arg(allow_hyphen_values = true)]
        text: String,
        /// At most this many
        #[arg(long, default_value_t = 20, value_name = "N")]
        limit: u32,
    },
    /// Show an archived document, unlock its text, or save its original
    #[command(subcommand)]
    Document(Document),
    /// Change, show or test settings
    #[command(subcommand)]
    Settings(Settings),
    /// Have a citizen approve documents through AGETIC
    #[command(subcommand)]
    Agetic(Agetic),
    /// Send a person a secure link through IDG
    #[command(subcommand)]
    Idg(Idg),
    /// Ask a person for consent and verified data through Soyio
    #[command(subcommand)]
    Soyio(Soyio),
    /// Submit KYC, reuse a wallet's identity and try assurance levels through Bmonkey
    #[command(subcommand)]
    Bmonkey(Bmonkey),
    /// Obtain and keep MODO consents, and check an account provider (PCP)
    #[command(subcommand)]
    Modo(Modo),
    /// Send many requests from a table, or approve or verify a folder
    #[command(subcommand)]
    Batch(Batch),
    /// List, review and decide cases
    #[command(subcommand)]
    Case(Case),
    /// List the consents that cases obtained, newest first
    Consents(Consents),
    /// List, retry and dismiss the callbacks that changed nothing
    #[command(subcommand)]
    Inbox(Inbox),
    /// Receive callbacks and catch up with no window, until interrupted
    Serve,
    /// Drain the relay and ask providers about open cases, once
    Sync,
    /// Write a signed evidence pack of cases, of a period or of everything
    Export(Export),
    /// Write the whole workspace to one encrypted file, and read it back
    Backup {
        /// A file that does not exist yet, or a folder
        #[arg(long, value_name = "FILE")]
        out: PathBuf,
    },
    /// Hold cases, and erase a person's data
    #[command(subcommand)]
    Retention(Retention),
}

#[derive(Args)]
pub struct Verify {
    /// Files and folders
    #[arg(value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// Look up a digest of either kind
    #[arg(long, value_name = "HEX")]
    pub hash: Option<String>,
    /// Count only the approval under this transaction; alone, look it up
    #[arg(long, value_name = "ID")]
    pub transaction: Option<String>,
    /// Also ask AGETIC's ledger, which means sending it the files
    #[arg(long, conflicts_with = "pack")]
    pub online: bool,
    /// Keep the ledger's records, and archive the files, for offline use
    #[arg(long, requires = "online")]
    pub keep: bool,
    /// Show where the text of each altered PDF differs from its original's
    #[arg(long)]
    pub diff: bool,
    #[command(flatten)]
    pub against: Against,
}

#[derive(Subcommand)]
pub enum Document {
    /// Show a document's digests, paths, approvals and cases
    Show { digest: String },
    /// Make a protected PDF searchable; the password goes in COTEJO_PDF_PASSWORD, and is not kept
    Unlock { digest: String },
    /// Write a document's original, byte for byte
    Save {
        digest: String,
        /// A file that does not exist yet
        #[arg(long, value_name = "FILE")]
        out: PathBuf,
    },
}

#[derive(Subcommand)]
pub enum Settings {
    /// Merge the JSON object in a file into a section; null clears a setting
    Set {
        /// general, review, callbacks, network, backup, retention, agetic, idg, soyio, bmonkey or modo
        section: String,
        #[arg(long)]
        file: PathBuf,
    },
    /// Show a section, without its secrets
    Show { section: String },
    /// Try a section's addresses and credentials
    Test { section: String },
    /// Trust an authority's certificate, in PEM or DER, beside the system's
    ImportCa {
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
    },
}

#[derive(Subcommand)]
pub enum Agetic {
    /// Sign in the citizen who will approve
    Login,
    /// Sign the citizen out
    Logout,
    /// Show who is signed in
    Status,
    /// Archive files, request their approval and wait for the answer
    Approve {
        /// One PDF or JSON file, or several on the `aprobador` API
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
        /// What the citizen is told; give it once, or once for each file
        #[arg(long, required = true, value_name = "TEXT")]
        description: Vec<String>,
        /// Your own label for the case [default: the description]
        #[arg(long, value_name = "TEXT")]
        reference: Option<String>,
        #[command(flatten)]
        waiting: Waiting,
    },
    /// Send an unanswered or failed case again, under a new idTramite
    SendAgain {
        /// The case's id or number
        case: String,
        #[command(flatten)]
        waiting: Waiting,
    },
    /// Ask the ledger about one case
    Check {
        /// The case's id or number
        case: String,
    },
}

#[derive(Args)]
pub struct Waiting {
    /// Print the link and return at once
    #[arg(long)]
    pub no_wait: bool,
    /// Stop waiting after this long; the case stays open
    #[arg(long, default_value_t = 900, value_name = "SECONDS")]
    pub timeout: u32,
}

#[derive(Args)]
pub struct Sandbox {
    /// Where to listen; port 0 takes a free one
    #[arg(long, default_value = "127.0.0.1:8720", value_name = "ADDR")]
    pub listen: SocketAddr,
    /// The console's public URL, to which the stand-ins send callbacks
    #[arg(long, default_value = "http://127.0.0.1:8719", value_name = "URL")]
    pub callbacks: url::Url,
    /// Which generation of AGETIC's API the printed settings name
    #[arg(long, default_value = "v1", value_parser = ["v1", "aprobador"])]
    pub agetic_api: String,
    /// Which version of IDG's link the printed settings name
    #[arg(long, default_value_t = 2, value_parser = clap::value_parser!(u8).range(1..=2))]
    pub idg_version: u8,
    /// How long an IDG link or a Soyio request stays open
    #[arg(long, default_value_t = 172_800, value_name = "SECONDS")]
    pub link_life: u32,
    /// Keep ledgers and keys in this folder, and write each section's settings there as SECTION.json
    #[arg(long, value_name = "DIR")]
    pub state: Option<PathBuf>,
}
