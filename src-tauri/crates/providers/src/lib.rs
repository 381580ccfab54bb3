//! Talks to the providers and reads what they send. Nothing here stores anything.
//!
//! A provider is one module: its wire formats, its client and its callback parser. They share the
//! [`Transport`], which names what went wrong on the way, and the OpenID Connect client.

pub mod agetic;
mod failure;
pub mod oidc;
mod secret;
mod transport;

pub use failure::Failure;
pub use secret::Secret;
pub use transport::{Transport, is_loopback};
