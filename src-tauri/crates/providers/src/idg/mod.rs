//! IDG Secure Link (Paraguay): a person shows a document and their face, and IDG posts what it read.

mod callback;
mod client;
mod key;
mod link;
mod screening;

pub use callback::{Callback, Defect, Image, Side};
pub use client::{Client, Credentials, Session};
pub use key::{KeyFault, PrivateKey};
pub use link::{Link, LinkRequest, Module, Names, Needs};
pub use screening::Hit;

/// The API's host for trying things out.
pub const TEST_URL: &str = "https://gbc-py-core-staging-api-products-rtm3lv2joa-uc.a.run.app/";
/// The API's live host.
pub const PRODUCTION_URL: &str = "https://gbc-py-core-master-api-products-rtm3lv2joa-uc.a.run.app/";
/// The `aud` claim in the document's table. Its code sample has another.
pub const AUDIENCE: &str = "https://idg.globalbridgeconnections.com.py";

/// Whether `url` is one of IDG's test hosts.
pub fn is_test_host(url: &url::Url) -> bool {
    url.host_str().is_some_and(|host| host.contains("staging"))
}
