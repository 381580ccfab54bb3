//! MODO Conexiones (Argentina): OAuth 2 with PKCE against an account provider, or PCP, and the tokens that it issues.

mod certificates;
mod client;
mod token;

pub use certificates::{ClientCertificate, SigningKeys};
pub use client::{Authorization, Client, Endpoints, Exchange, Introspection, Knock, Tokens, Use};
pub use token::{Jwt, Signed};

/// What every consent must cover.
pub const SCOPES: [&str; 2] = ["offline_access", "accounts.debit"];
