//! Talks to the providers and reads what they send. Nothing here stores anything.
//!
//! A provider is one module: its wire formats, its client and its callback parser. They share the
//! [`Transport`], which names what went wrong on the way, and the OpenID Connect client.

pub mod agetic;
pub mod bmonkey;
mod failure;
pub mod idg;
mod jwt;
mod lenient;
pub mod modo;
mod network;
pub mod oidc;
pub mod pem;
mod picture;
mod problem;
mod secret;
pub mod soyio;
mod transport;

pub use failure::Failure;
pub use network::Network;
pub use picture::Picture;
pub use problem::Problem;
pub use secret::{Secret, without_bearer};
use transport::is_safe_to_open;
pub use transport::{RateLimit, Transport, is_loopback};
