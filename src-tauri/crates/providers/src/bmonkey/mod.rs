//! Bmonkey (Colombia): KYC, reuse of a wallet's identity, and sign-in at assurance levels. Most calls cost Açaí.
//!
//! Few bodies are documented. The others follow the document's conventions, and `docs/bmonkey.md` lists them.

mod auth;
mod client;
mod event;
mod holder;
mod kyc;
mod passkey;
mod token;
mod wallet;

pub use auth::{Challenge, Credentials, Factor, Level, Session, Step, StepUp};
pub use client::{Answer, Client, debited};
pub use event::{Event, News, SIGNATURE_HEADER, is_signed};
pub use holder::{Ceremony, ConsentRequest, Entry, Grant, Holder, Passkey};
pub use kyc::{Biometrics, Decision, Field, Image, Page, Record, Submission, Template};
pub use passkey::SoftPasskey;
pub use token::{Claims, Tokens};
use url::Url;
pub use wallet::{Discovery, Presentation, PresentationRequest};

/// The API for trying things out.
pub const TEST_URL: &str = "https://api.qa.bjungle.net";
/// The live API.
pub const PRODUCTION_URL: &str = "https://api.digital-jungle.bjungle.com";
/// What every key for the test environment starts with.
pub const TEST_KEY_PREFIX: &str = "dj_test_";

/// Whether `url` is Bmonkey's test host.
pub fn is_test_host(url: &Url) -> bool {
    url.host_str() == Some("api.qa.bjungle.net")
}
