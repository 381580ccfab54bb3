//! The Bmonkey flows: KYC, reuse of a wallet's identity, assurance levels, and what all of it costs.

mod answers;
pub mod assurance;
mod charges;
mod config;
mod delivery;
mod errors;
mod events;
pub mod holder;
mod kyc;
mod order;
mod photos;
mod poll;
mod presentations;
mod prices;
mod results;
mod reuse;
mod sending;
mod spending;
mod standing;
mod subjects;
mod templates;

pub(crate) use answers::DOCUMENT_ID;
pub use charges::Charged;
pub use config::{Readiness, readiness};
pub(crate) use config::{default_settings, probe};
pub(crate) use errors::explain;
pub(crate) use events::{apply, is_authentic};
pub use kyc::{KycDraft, review_kyc, submit};
pub(crate) use kyc::{as_sent, submit_as, template_of};
pub(crate) use order::describe;
pub use photos::PhotoSource;
pub(crate) use poll::{Asker, check, sync};
pub use prices::{Operation, Prices};
pub use reuse::{Discovered, ReuseDraft, discover, request_presentation, review_reuse};
pub(crate) use sending::send_again;
pub use spending::{Budget, Month, Savings, Spending, Spent, budget, spending};
pub(crate) use standing::of_case as standing;
pub use standing::{Kind, Refill, Standing};
pub use subjects::{Listed, Listing, ReverifyDraft, reverify, subject, submissions};
pub use templates::{FieldKind, FormField, Template, create_template, describe_template, templates};

/// The route, under the public URL, to which Bmonkey posts its events.
pub const WEBHOOK_ROUTE: &str = "/callbacks/bmonkey";
