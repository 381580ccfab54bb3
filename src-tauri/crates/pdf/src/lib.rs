//! Reads and draws PDFs in a child process, so that no file can crash, hang or exhaust the console.
//!
//! The child is the running program itself, started again with a private argument. Every binary
//! that uses [`Reader`] must therefore call [`serve_if_child`] first thing in `main`. Documents and
//! passwords travel by pipe and never touch the disk.

mod child;
mod protocol;
mod reader;
mod text;

pub use child::serve_if_child;
pub use protocol::Failure;
pub use reader::{Limits, Page, Reader};
