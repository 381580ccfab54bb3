//! The audit log: reading it, noting who looked at what, and checking that it is as it was written.

mod actions;
mod findings;
mod integrity;
mod log;
pub(crate) mod records;
mod viewing;

pub(crate) use findings::{damaged_file, is_about_any};
pub use integrity::{Integrity, last_check, verify};
pub(crate) use integrity::{forget_files, stored_files};
pub use log::{Line, Query, Topic, export, list};
pub(crate) use viewing::note_viewing;
