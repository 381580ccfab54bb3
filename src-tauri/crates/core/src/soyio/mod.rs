//! The Soyio flow: a person consents and is verified, and the console fetches what they disclosed.

mod config;
mod draft;
mod events;
mod grant;
mod poll;
mod reasons;
mod request;
mod status;
mod templates;

pub use config::{Readiness, readiness};
pub(crate) use config::{default_settings, probe, tidy_api_key};
pub use draft::{Draft, Reviewed, review};
pub(crate) use draft::{as_sent, describe};
pub(crate) use events::{apply, is_authentic};
pub(crate) use grant::follow_up;
pub(crate) use poll::{check, sync};
pub use reasons::{Reason, reasons};
pub use request::create_request;
pub(crate) use request::{create_request_as, send_again};
pub use templates::{Asked, Template, templates};

/// The route, under the public URL, to which Soyio posts its events.
pub const WEBHOOK_ROUTE: &str = "/callbacks/soyio";
