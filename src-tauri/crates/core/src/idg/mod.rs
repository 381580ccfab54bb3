//! The IDG flow: a link goes to a person, and IDG posts what it read of them. It sends no verdict.

mod callback;
mod config;
mod draft;
mod images;
mod key;
mod request;

pub(crate) use callback::{apply, request_with_secret};
pub use config::{Readiness, readiness};
pub(crate) use config::{default_settings, probe};
pub use draft::{Draft, Reviewed, review};
pub(crate) use draft::{as_sent, describe};
pub(crate) use images::{ROUNDS_BETWEEN_RETRIES, fetch_images, sync};
pub use key::import_key;
pub(crate) use key::tidy_key;
pub use request::create_link;
pub(crate) use request::{create_link_as, is_a_secret, send_again};

/// The route, under the public URL, to which IDG posts a result.
pub const CALLBACK_ROUTE: &str = "/callbacks/idg";

pub(crate) fn has_no_status_query() -> crate::Error {
    error!(
        Input,
        "no_status_query",
        "IDG no permite consultar un enlace: solo avisa cuando la persona termina. Si no puede continuar, emita un enlace nuevo.",
        "IDG cannot be asked about a link: it only reports when the person finishes. If they cannot go on, issue a new link."
    )
}
