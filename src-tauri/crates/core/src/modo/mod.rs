//! The MODO flows: obtaining and holding a consent to debit, and checking an account provider (PCP) against the rules.

mod authorization;
mod certificates;
pub mod check;
mod config;
mod exchange;
mod held;
mod redirect;
mod rules;
mod token_rules;
mod upkeep;
mod validation;

pub use authorization::{Draft, cuit, request_consent};
pub(crate) use authorization::{describe, send_again};
pub(crate) use certificates::{tidy_client, tidy_signing};
pub(crate) use config::probe;
pub use config::{Readiness, readiness, redirect_uri};
pub(crate) use exchange::finish;
pub use held::{Standing, Terms};
pub(crate) use held::{ending_soon, standing};
pub(crate) use redirect::{Redirect, Returned, take};
pub use rules::{Answer, Finding, Rule, Verdict};
pub use upkeep::{refresh, revoke};
pub(crate) use upkeep::{sync, validate};

/// The route, under the public URL, to which a PCP sends the browser back. The client's BCRA id follows it.
pub const CALLBACK_ROUTE: &str = "/connections/callback";
