use std::path::PathBuf;

use clap::{Args, Subcommand};

#[derive(Subcommand)]
pub enum Idg {
    /// Create a secure link; `cotejo serve` or the window must be running to receive its result
    Link(Box<IdgLink>),
    /// Save IDG's private key from a file
    ImportKey { file: PathBuf },
}

#[derive(Args)]
pub struct IdgLink {
    /// Your own label for the case, sent as external_id
    #[arg(long, value_name = "TEXT")]
    pub reference: String,
    /// 1099 or document, 1095 or sanctions, 1096 or liveness, 1098 or face_match [default: all]
    #[arg(long, value_delimiter = ',', value_name = "LIST")]
    pub modules: Option<Vec<String>>,
    /// Needed for sanctions without document
    #[arg(long, value_name = "TEXT")]
    pub first_name: Option<String>,
    #[arg(long, value_name = "TEXT")]
    pub second_name: Option<String>,
    /// Needed for sanctions without document
    #[arg(long, value_name = "TEXT")]
    pub first_last_name: Option<String>,
    #[arg(long, value_name = "TEXT")]
    pub second_last_name: Option<String>,
    /// A JPEG or PNG of the document, for face_match without document
    #[arg(long, value_name = "FILE")]
    pub doc: Option<PathBuf>,
    /// A JPEG or PNG of the person, for face_match without liveness
    #[arg(long, value_name = "FILE")]
    pub selfie: Option<PathBuf>,
    /// Turn the document reader's dual mode on or off [default: as set in IDG's portal]
    #[arg(long, value_name = "BOOL", value_parser = clap::builder::BoolishValueParser::new())]
    pub dual_mode: Option<bool>,
}

#[derive(Subcommand)]
pub enum Soyio {
    /// List the organisation's templates, with what each asks for
    Templates,
    /// Create a disclosure request; its result comes by webhook or by `cotejo sync`
    Request(Box<SoyioRequest>),
    /// List the reasons that an attempt may fail for, each with its next step
    Reasons,
}

#[derive(Args)]
pub struct SoyioRequest {
    #[arg(long, value_name = "ID")]
    pub template: String,
    /// Your own label for the case, sent as user_reference
    #[arg(long, value_name = "TEXT")]
    pub reference: String,
    #[arg(long, value_name = "ADDRESS")]
    pub email: String,
    /// The RUT that the person must have
    #[arg(long)]
    pub rut: Option<String>,
    /// The given names that they must have
    #[arg(long, value_name = "TEXT")]
    pub name: Option<String>,
    /// The surnames that they must have
    #[arg(long, value_name = "TEXT")]
    pub last_name: Option<String>,
    /// The date of birth that they must have: 1990-04-25 or 25/04/1990
    #[arg(long, value_name = "DATE")]
    pub date_of_birth: Option<String>,
    /// Make the verification fail for this reason; not in production
    #[arg(long, value_name = "REASON")]
    pub force_error: Option<String>,
}
