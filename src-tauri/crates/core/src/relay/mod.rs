//! The console's side of the relay: joining one, and collecting what it holds.

mod client;
mod membership;
mod pickup;
mod standing;

pub(crate) use client::full;
pub use membership::{join, leave};
pub(crate) use pickup::{drain, keep_collecting};
pub use standing::{Standing, accept_missed, ask, standing};
pub(crate) use standing::{in_use, nearly_full};
