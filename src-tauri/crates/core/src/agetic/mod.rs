//! The AGETIC flow: a citizen signs in, approves documents, and the ledger bears it out.

mod config;
mod content;
mod draft;
mod errors;
mod ledger;
mod notification;
mod outcome;
mod request;
mod sign_in;
pub(crate) mod verification_page;

pub(crate) use config::{Ledger, default_settings, probe};
pub use config::{Limits, Readiness, readiness};
pub(crate) use content::{MAX_BYTES, contents_of};
pub use draft::{Draft, DraftDocument, review};
pub(crate) use draft::{check_one, standing};
pub use ledger::check;
pub(crate) use ledger::{settle_waiting, sync};
pub(crate) use notification::{apply, is_authentic};
pub(crate) use request::approve_as;
pub use request::{approve, send_again};
pub use sign_in::{
    Person, SignIn, SignedOut, begin_sign_in, cancel_sign_in, sign_in_status, sign_out, signed_in,
};
pub(crate) use sign_in::{complete_sign_in, forget_citizen};

/// The route, under the public URL, to which the browser returns from signing in.
pub const LOGIN_ROUTE: &str = "/callbacks/agetic/login";
/// The route to which the browser returns from approving.
pub const RETURN_ROUTE: &str = "/callbacks/agetic/return";
/// The route to which AGETIC posts the outcome.
pub const NOTIFICATION_ROUTE: &str = "/callbacks/agetic";
