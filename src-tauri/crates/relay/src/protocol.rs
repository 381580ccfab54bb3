//! What a console and a relay say to each other. The two are upgraded apart, so keys are only ever added.

use serde::{Deserialize, Serialize};

/// `POST` a [`Joining`] to get a [`Joined`]. `DELETE` to leave.
pub const CONSOLE_ROUTE: &str = "/v1/console";
/// `GET` a [`Waiting`], for up to `?wait=SECONDS`. `GET` an id under it for that envelope.
pub const DELIVERIES_ROUTE: &str = "/v1/deliveries";
/// `POST` an [`Acknowledged`].
pub const ACKNOWLEDGE_ROUTE: &str = "/v1/acknowledge";
/// Under the public URL: takes the delivery with which a console tests the whole way round.
pub const TEST_ROUTE: &str = "/callbacks/test";

/// The most ids in a [`Waiting`] or an [`Acknowledged`].
pub const MAX_BATCH: usize = 100;
/// The longest that a call waits for a delivery. Proxies cut a silent connection at about a minute.
pub const MAX_WAIT_SECONDS: u64 = 25;
/// The largest body of most callbacks.
pub const MAX_BODY_BYTES: usize = 256 * 1024;
/// The largest body of IDG's, which carries photographs.
pub const MAX_IDG_BODY_BYTES: usize = 48 * 1024 * 1024;

/// A console's request to join. The bearer token that comes with it is the one that it will go on using.
#[derive(Serialize, Deserialize)]
pub struct Joining {
    /// The one-time invitation.
    pub code: String,
    /// The `age` public key to seal its deliveries to.
    pub recipient: String,
}

/// The answer to a [`Joining`].
#[derive(Serialize, Deserialize)]
pub struct Joined {
    /// What the relay's administrator knows the console by.
    pub console: String,
    /// What follows the relay's address in the public URL.
    pub path: String,
}

/// How a console's mailbox stands.
#[derive(Serialize, Deserialize)]
pub struct Waiting {
    /// The oldest deliveries that it has not acknowledged.
    pub ids: Vec<String>,
    /// How many ever expired before it collected them.
    pub missed: u32,
    /// The highest [`Acknowledged::round`] that the relay has had from it.
    pub round: u32,
    /// Whether four fifths of the relay's room are taken.
    pub is_nearly_full: bool,
}

/// Deliveries that a console has committed.
#[derive(Serialize, Deserialize)]
pub struct Acknowledged {
    /// Their ids.
    pub ids: Vec<String>,
    /// The console counts its acknowledgements, so that it can tell when either side was restored from a copy.
    pub round: u32,
}
