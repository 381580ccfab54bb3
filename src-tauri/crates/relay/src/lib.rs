//! The public mailbox. It takes providers' callbacks, seals them to the enrolled consoles, and keeps them until
//! each has collected them. It holds no provider secret, so it can neither read nor authenticate what it keeps.

mod database;
pub mod envelope;
mod error;
mod mailbox;
pub mod protocol;
mod server;

pub use error::{Error, Result};
pub use mailbox::{Console, Invitation, Mailbox};
pub use server::{Limits, serve};

/// So many random bytes, in hex.
fn random_hex<const BYTES: usize>() -> Result<String> {
    let mut bytes = [0; BYTES];
    getrandom::fill(&mut bytes).map_err(Error::internal)?;
    Ok(hex::encode(bytes))
}
