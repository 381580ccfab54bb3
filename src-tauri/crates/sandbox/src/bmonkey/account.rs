//! The organisation's account: its key, its Açaí, and the mishaps that a presenter can order.

use axum::{
    extract::{Request, State},
    http::header,
    middleware::Next,
    response::{IntoResponse, Response},
};
use serde::{Deserialize, Serialize};

use super::{
    API_KEY, Shared,
    problem::{Problem, Reply},
};

const RETRY_AFTER_SECONDS: &str = "2";

#[derive(Default, Serialize)]
pub(super) struct Account {
    /// What each charge was for, and its Açaí.
    pub charges: Vec<(&'static str, u32)>,
    pub mishap: Mishap,
    pub webhooks: Webhooks,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Mishap {
    #[default]
    None,
    /// The next call is carried out and charged, and its reply is a gateway's time-out.
    LostReply,
    /// The next call gets a 429.
    RateLimit,
    /// Every paid call gets a 402, until this is changed.
    OutOfAcai,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Webhooks {
    #[default]
    Once,
    Twice,
    Never,
}

impl Webhooks {
    pub fn copies(self) -> u8 {
        match self {
            Self::Never => 0,
            Self::Once => 1,
            Self::Twice => 2,
        }
    }
}

impl Account {
    /// Gives the amount back, for the reply's `acai_debited`.
    pub fn debit(&mut self, operation: &'static str, amount: u32) -> Reply<u32> {
        if self.mishap == Mishap::OutOfAcai {
            return Err(Problem::new(402, "insufficient-acai", "No quedan Açaí en la cuenta simulada"));
        }
        self.charges.push((operation, amount));
        Ok(amount)
    }
}

pub(super) async fn admit(State(bmonkey): Shared, request: Request, next: Next) -> Response {
    let has_key = request.headers().get("x-api-key").is_some_and(|key| key == API_KEY);
    let mishap = match &mut bmonkey.state().account.mishap {
        once @ (Mishap::LostReply | Mishap::RateLimit) if has_key => std::mem::take(once),
        _ => Mishap::None,
    };
    let refusal = match mishap {
        _ if !has_key => Problem::new(401, "invalid-api-key", "X-API-Key no reconocida").into_response(),
        Mishap::RateLimit => {
            let problem = Problem::new(429, "rate-limited", "Demasiadas llamadas");
            ([(header::RETRY_AFTER, RETRY_AFTER_SECONDS)], problem).into_response()
        }
        Mishap::LostReply => {
            next.run(request).await;
            return Problem::new(504, "gateway-timeout", "La respuesta se perdió").into_response();
        }
        _ => return next.run(request).await,
    };
    // Unread, a large body would turn the refusal into a broken connection.
    let _ = axum::body::to_bytes(request.into_body(), super::MAX_BODY_BYTES).await;
    refusal
}
