//! Cotejo's use cases, by feature. The window and the command line both call these and nothing below.
//!
//! Each takes an unlocked [`Workspace`]. Those that wait on a provider are `async`; the others block.

#[macro_use]
mod text;
#[macro_use]
mod error;
#[macro_use]
mod sql;

pub mod agetic;
pub mod approvals;
pub mod audit;
pub mod backup;
pub mod batches;
pub mod bmonkey;
pub mod cases;
pub mod catch_up;
mod clock;
pub mod consents;
pub mod decode;
pub mod diagnostics;
pub mod documents;
pub mod evidence;
mod failure;
pub mod first_steps;
pub mod flows;
pub mod identifiers;
pub mod idg;
pub mod inbox;
pub mod modo;
pub mod overview;
mod paper;
mod period;
pub mod preferences;
mod progress;
mod provider;
pub mod relay;
pub mod retention;
pub mod review;
pub mod search;
pub mod settings;
mod sheets;
pub mod soyio;
mod state;
mod typed;
pub mod upkeep;
pub mod verify;
pub mod workspace;

pub use cotejo_pdf::serve_if_child as serve_if_pdf_child;
pub use cotejo_providers::Secret;
pub use error::{Error, ErrorKind, Result};
pub use period::Period;
pub use progress::{Advance, Progress};
pub use provider::{Contact, Origin, Provider};
pub use sql::Time;
pub use text::{Language, Text};
pub use workspace::Workspace;
