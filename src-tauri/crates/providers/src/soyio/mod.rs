//! Soyio Disclosure (Chile): a person consents, proves who they are, and discloses verified data.

mod client;
mod event;
mod resources;

pub use client::{Client, NewRequest};
pub use event::{Event, News, SIGNATURE_HEADER, is_signed};
pub use resources::{Agreement, DisclosureRequest, Identity, Matcher, Permission, Requirement, Template};
use url::Url;

/// The API for trying things out.
pub const TEST_URL: &str = "https://sandbox.soyio.id/api/v1";
/// The live API.
pub const PRODUCTION_URL: &str = "https://app.soyio.id/api/v1";
/// The release of Soyio's web SDK whose address [`widget_link`] repeats.
const SDK_VERSION: &str = "3.2.0";

/// Whether `url` is Soyio's test host.
pub fn is_test_host(url: &Url) -> bool {
    url.host_str() == Some("sandbox.soyio.id")
}

/// The page that Soyio's web SDK opens for a request. `widget_url` may end before or after `/widget`.
pub fn widget_link(widget_url: &Url, request_id: &str) -> Url {
    let has_widget = widget_url.path().trim_end_matches('/').ends_with("/widget");
    let path = ["widget", "disclosures", request_id];
    let query = [("sdk", "web"), ("sdkVersion", SDK_VERSION), ("disclosureRequestId", request_id)];
    crate::transport::below(widget_url, &path[usize::from(has_widget)..], &query)
}
