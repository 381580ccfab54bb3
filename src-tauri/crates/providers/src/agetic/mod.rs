//! AGETIC Ciudadanía Digital (Bolivia): a citizen approves a document, and a ledger records its digest.

mod citizen;
mod client;
mod content;
mod fields;
mod notification;
mod presets;
mod record;

pub use citizen::{Citizen, canonical_ci, same_ci};
pub use client::{Accepted, Client, Submission, SubmittedDocument, token_expiry};
pub use content::{Api, Content, DocumentType, Form};
pub use notification::{Notification, Outcome, UnreadableNotification, presents_token};
pub use presets::{Preset, is_misprinted_host, is_test_host};
pub use record::Record;
