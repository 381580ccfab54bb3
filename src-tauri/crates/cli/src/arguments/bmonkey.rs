use std::path::PathBuf;

use clap::{Args, Subcommand};
use cotejo_core::bmonkey::PhotoSource;

#[derive(Subcommand)]
pub enum Bmonkey {
    /// List the form templates that this workspace knows
    Templates,
    /// Create a form template from a JSON file
    AddTemplate {
        #[arg(long, value_name = "FILE")]
        file: PathBuf,
        /// Bmonkey already has it: only keep a copy here
        #[arg(long)]
        local: bool,
    },
    /// Submit a KYC; its result comes by webhook or by `cotejo sync`
    Submit(Box<Submit>),
    /// List a page of the organisation's submissions
    Submissions {
        /// The next_cursor of the page before
        #[arg(long)]
        cursor: Option<String>,
    },
    /// Look a subject up
    Subject { id: String },
    /// Verify a known subject again
    Reverify {
        /// Bmonkey's subject_id, as its case shows it
        subject: String,
        /// Your own label for the case [default: that of the subject's latest case]
        #[arg(long, value_name = "TEXT")]
        reference: Option<String>,
        #[command(flatten)]
        selfie: Selfie,
    },
    /// Ask whether a document has a wallet, and compare reuse with a full KYC
    Discover(Document),
    /// Ask a wallet's holder to present their data; the answer comes by webhook
    Reuse(Box<Reuse>),
    /// Show the Açaí ledger by month, what reuse saved, and the budget
    Costs,
    /// Show the price list
    Prices,
    /// Sign a person in at an assurance level
    #[command(subcommand)]
    Auth(Auth),
    /// Act as a wallet's holder
    #[command(subcommand)]
    Holder(Holder),
}

#[derive(Args)]
pub struct Submit {
    #[arg(long, value_name = "CODE")]
    pub template: String,
    /// Your own label for the case, sent as external_ref
    #[arg(long, value_name = "TEXT")]
    pub reference: String,
    /// A JSON object with an answer for each field
    #[arg(long, value_name = "FILE")]
    pub answers: PathBuf,
    #[command(flatten)]
    pub selfie: Selfie,
    /// A JPEG or PNG of the document
    #[arg(long, value_name = "FILE", conflicts_with = "document_url")]
    pub document: Option<PathBuf>,
    /// Where Bmonkey can fetch the document
    #[arg(long, value_name = "URL")]
    pub document_url: Option<String>,
    /// The denied, expired or failed case that this one takes the place of
    #[arg(long, value_name = "CASE")]
    pub replaces: Option<String>,
}

#[derive(Args)]
pub struct Selfie {
    /// A JPEG or PNG of the person
    #[arg(long, value_name = "FILE", conflicts_with = "selfie_url")]
    selfie: Option<PathBuf>,
    /// Where Bmonkey can fetch the selfie
    #[arg(long, value_name = "URL")]
    selfie_url: Option<String>,
}

impl From<Selfie> for PhotoSource {
    fn from(Selfie { selfie, selfie_url }: Selfie) -> Self {
        Self { path: selfie, url: selfie_url.unwrap_or_default() }
    }
}

#[derive(Args)]
pub struct Document {
    #[arg(long, default_value = "CC", value_name = "TYPE")]
    pub document_type: String,
    #[arg(long, value_name = "NUMBER")]
    pub document_id: String,
}

#[derive(Args)]
pub struct Reuse {
    /// Your own label for the case
    #[arg(long, value_name = "TEXT")]
    pub reference: String,
    #[command(flatten)]
    pub document: Document,
    /// What the person is told it is for
    #[arg(long, value_name = "TEXT")]
    pub purpose: String,
    #[arg(long, value_delimiter = ',', default_value = "full_name,document", value_name = "LIST")]
    pub claims: Vec<String>,
    /// The least level that will do: LoA1, LoA2 or LoA3
    #[arg(long, default_value = "LoA3")]
    pub level: String,
    /// How the person is told
    #[arg(long, value_delimiter = ',', default_value = "push,email", value_name = "LIST")]
    pub channels: Vec<String>,
    /// How long they have to answer
    #[arg(long, default_value = "30", value_name = "N")]
    pub minutes: String,
}

#[derive(Subcommand)]
pub enum Auth {
    /// Start a sign-in, with the password in COTEJO_BMONKEY_PASSWORD
    Login {
        /// Your reference for the person, sent as subject_ref
        #[arg(long, value_name = "TEXT")]
        reference: String,
        #[arg(long, value_name = "TEXT")]
        username: String,
        /// LoA1, LoA2 or LoA3
        #[arg(long, default_value = "LoA2")]
        level: String,
    },
    /// Have Bmonkey send the person a code
    SendCode {
        /// The sign-in's number
        number: u32,
        #[arg(value_parser = ["sms", "email"])]
        factor: String,
    },
    /// Answer the challenge, with the code in COTEJO_BMONKEY_CODE; a push takes none
    Complete {
        /// The sign-in's number
        number: u32,
        #[arg(value_parser = ["sms", "email", "totp", "push"])]
        factor: String,
    },
    /// Raise a sign-in to LoA3 with a selfie
    StepUp {
        /// The sign-in's number
        number: u32,
        #[command(flatten)]
        selfie: Selfie,
    },
    /// Ask Bmonkey how a session stands
    Inspect {
        /// The sign-in's number
        number: u32,
    },
    /// End a session
    Close {
        /// The sign-in's number
        number: u32,
    },
    /// List the latest sign-ins
    List,
    /// Issue a token for a service, and print it once
    MachineToken {
        #[arg(long, default_value = "", hide_default_value = true, value_name = "TEXT")]
        scope: String,
    },
}

#[derive(Subcommand)]
pub enum Holder {
    /// Open a wallet with the session token in COTEJO_WALLET_TOKEN, or else with the test passkey
    SignIn,
    /// Forget the wallet's session
    SignOut,
    /// Show the balance, grants, ledger and passkeys
    Wallet,
    /// Take an access back
    RevokeGrant { id: String },
    /// Enrol a test passkey that this workspace holds; not in production
    EnrolPasskey,
    /// Stop a passkey from opening the wallet
    RevokePasskey { id: String },
    /// Show the request whose link or token is in COTEJO_CONSENT_TOKEN
    Consent,
    /// Approve that request; not in production
    Approve,
    /// Reject that request
    Reject,
}
