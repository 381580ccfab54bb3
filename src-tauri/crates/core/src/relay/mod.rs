//! The console's side of the relay: joining one, and collecting what it holds.

mod client;
mod membership;
mod pickup;

pub(crate) use client::full;
pub use membership::{Standing, accept_missed, join, leave, standing};
pub(crate) use membership::{in_use, missed};
pub(crate) use pickup::{drain, keep_collecting};
