//! The audit log: reading it, noting who looked at what, and checking that it is as it was written.

mod actions;
mod findings;
mod integrity;
mod log;
mod viewing;

pub(crate) use findings::damaged_file;
pub(crate) use integrity::stored_files;
pub use integrity::{Integrity, last_check, verify};
pub use log::{Line, Query, Topic, export, list};
pub(crate) use viewing::note_viewing;
