//! A record of the HTTP exchanges that really took place, for a presenter to show. Nothing is kept until it is asked for.

mod masking;

use std::{
    collections::VecDeque,
    io,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
    time::Duration,
};

use axum::{
    body::{Body, Bytes, to_bytes},
    extract::{Request, State},
    http::{HeaderMap, Method, StatusCode, header},
    middleware::Next,
    response::{IntoResponse, Response},
};
use hmac::{Hmac, KeyInit, Mac};
use serde::Serialize;
use sha2::Sha256;
use ts_rs::TS;

const MAX_KEPT: usize = 500;
const MAX_BODY_BYTES: usize = 64 * 1024 * 1024;
const TIMEOUT: Duration = Duration::from_secs(30);
/// How every browser names itself, and no API client does.
pub(crate) const BROWSER: &str = "Mozilla/5.0";

/// One end of an exchange.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Party {
    /// Cotejo.
    Console,
    /// A stand-in.
    Provider,
    /// The person's browser.
    Person,
}

/// A request and its reply, with secrets masked and long values shortened.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Exchange {
    /// From 1, in the order that the requests began.
    pub number: u32,
    /// The stand-in that it concerns, as in its settings section.
    pub provider: String,
    /// Who asked.
    pub from: Party,
    /// Who was asked.
    pub to: Party,
    /// Such as `POST`.
    pub method: String,
    /// With its query.
    pub path: String,
    /// What was sent.
    pub request: Message,
    /// Absent while it is under way, and 0 if nobody answered.
    pub status: Option<u16>,
    /// What came back.
    pub reply: Message,
}

/// Half of an exchange.
#[derive(Debug, Clone, Default, Serialize, TS)]
#[ts(rename = "WireMessage")]
pub struct Message {
    /// Names and values.
    pub headers: Vec<(String, String)>,
    /// JSON or a form laid out for reading, or else its type and size.
    pub body: String,
}

/// What all the stand-ins send and receive through.
pub(crate) struct Wire {
    http: reqwest::Client,
    /// Absent while nothing is being recorded.
    record: Mutex<Option<Record>>,
}

#[derive(Default)]
struct Record {
    exchanges: VecDeque<Exchange>,
    last_number: u32,
}

/// What a call to the console came back with.
pub(crate) struct Answer {
    pub status: StatusCode,
    pub headers: HeaderMap,
    pub body: Bytes,
}

impl Wire {
    pub fn new() -> io::Result<Self> {
        let builder = reqwest::Client::builder().no_proxy().redirect(reqwest::redirect::Policy::none());
        Ok(Self {
            http: builder.timeout(TIMEOUT).build().map_err(io::Error::other)?,
            record: Mutex::default(),
        })
    }

    /// Starts a new record, or stops and forgets.
    pub fn set_recording(&self, is_on: bool) {
        *self.record() = is_on.then(Record::default);
    }

    pub fn exchanges(&self) -> Vec<Exchange> {
        self.record().iter().flat_map(|record| record.exchanges.clone()).collect()
    }

    pub fn request(&self, method: Method, url: &str) -> reqwest::RequestBuilder {
        self.http.request(method, url)
    }

    pub fn post(&self, url: &str) -> reqwest::RequestBuilder {
        self.request(Method::POST, url)
    }

    /// Makes a stand-in's callback, once, and says whether the console took it.
    pub async fn call_back(&self, provider: &str, call: reqwest::RequestBuilder) -> bool {
        self.send(Some((provider, Party::Provider)), call)
            .await
            .is_some_and(|answer| answer.status.is_success())
    }

    /// Makes a callback whose JSON has its HMAC in a header. `signing` is that header's name, and the secret.
    pub async fn post_signed(&self, provider: &str, url: &str, signing: (&str, &str), body: String) {
        let Ok(mac) = Hmac::<Sha256>::new_from_slice(signing.1.as_bytes()) else { return };
        let signature = format!("sha256={}", hex::encode(mac.chain_update(&body).finalize().into_bytes()));
        let call = self.post(url).header(header::CONTENT_TYPE, "application/json");
        self.call_back(provider, call.header(signing.0, signature).body(body)).await;
    }

    /// `noted_as` is absent for a call to the stand-ins, which note what they receive.
    pub async fn send(
        &self,
        noted_as: Option<(&str, Party)>,
        call: reqwest::RequestBuilder,
    ) -> Option<Answer> {
        let request = call.build().ok()?;
        let number = noted_as.and_then(|(provider, from)| {
            let (target, body) = (
                &request.url()[url::Position::BeforePath..],
                request.body().and_then(reqwest::Body::as_bytes),
            );
            self.begin(
                provider,
                (from, Party::Console),
                request.method(),
                target,
                (request.headers(), body.unwrap_or_default()),
            )
        });
        let answer = async {
            let reply = self.http.execute(request).await.ok()?;
            Some(Answer {
                status: reply.status(),
                headers: reply.headers().clone(),
                body: reply.bytes().await.ok()?,
            })
        }
        .await;
        self.finish(number, answer.as_ref());
        answer
    }

    fn begin(
        &self,
        provider: &str,
        (from, to): (Party, Party),
        method: &Method,
        target: &str,
        (headers, body): (&HeaderMap, &[u8]),
    ) -> Option<u32> {
        let mut record = self.record();
        let Record { exchanges, last_number } = record.as_mut()?;
        *last_number += 1;
        exchanges.drain(..exchanges.len().saturating_sub(MAX_KEPT - 1));
        exchanges.push_back(Exchange {
            number: *last_number,
            provider: provider.into(),
            from,
            to,
            method: method.to_string(),
            path: masking::address(target),
            request: masking::message(headers, body),
            status: None,
            reply: Message::default(),
        });
        Some(*last_number)
    }

    fn finish(&self, number: Option<u32>, answer: Option<&Answer>) {
        let mut record = self.record();
        let mut exchanges = record.iter_mut().flat_map(|record| &mut record.exchanges);
        if let Some(exchange) = exchanges.find(|exchange| Some(exchange.number) == number) {
            exchange.status = Some(answer.map_or(0, |answer| answer.status.as_u16()));
            exchange.reply =
                answer.map(|answer| masking::message(&answer.headers, &answer.body)).unwrap_or_default();
        }
    }

    fn record(&self) -> MutexGuard<'_, Option<Record>> {
        self.record.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Notes a request to a stand-in, and its reply.
pub(crate) async fn observe(State(wire): State<Arc<Wire>>, request: Request, next: Next) -> Response {
    if wire.record().is_none() {
        return next.run(request).await;
    }
    let (head, body) = request.into_parts();
    let Ok(body) = to_bytes(body, MAX_BODY_BYTES).await else {
        return StatusCode::PAYLOAD_TOO_LARGE.into_response();
    };
    let is_browser = head
        .headers
        .get(header::USER_AGENT)
        .is_some_and(|agent| agent.as_bytes().starts_with(BROWSER.as_bytes()));
    let whole = head.uri.path_and_query().map_or("/", |target| target.as_str());
    let provider = whole[1..].split(['/', '?']).next().unwrap_or_default();
    let from = if is_browser { Party::Person } else { Party::Console };
    let number = wire.begin(
        provider,
        (from, Party::Provider),
        &head.method,
        &whole[provider.len() + 1..],
        (&head.headers, &body),
    );

    let (head, body) = next.run(Request::from_parts(head, Body::from(body))).await.into_parts();
    let body = to_bytes(body, MAX_BODY_BYTES).await.unwrap_or_default();
    wire.finish(
        number,
        Some(&Answer { status: head.status, headers: head.headers.clone(), body: body.clone() }),
    );
    Response::from_parts(head, Body::from(body))
}
