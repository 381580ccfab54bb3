use std::{
    error::Error as _,
    iter,
    sync::{Arc, Mutex, OnceLock, PoisonError},
    time::Duration,
};

use jiff::{SignedDuration, Timestamp};
use reqwest::{
    Client, Method, Request, StatusCode,
    header::{self, HeaderMap, HeaderValue},
};
use serde_json::Value;
use url::{Host, Url, form_urlencoded};

use crate::{Failure, Network, Secret, lenient, problem};

const MAX_REPLY_BYTES: usize = 16 * 1024 * 1024;
pub(crate) const MAX_QUOTED_CHARS: usize = 300;

/// Whether `url` names this machine.
pub fn is_loopback(url: &Url) -> bool {
    match url.host() {
        Some(Host::Domain(name)) => name == "localhost",
        Some(Host::Ipv4(address)) => address.is_loopback(),
        Some(Host::Ipv6(address)) => address.is_loopback(),
        None => false,
    }
}

/// A link goes to the system browser, which would as readily run a `file:` address.
pub(crate) fn is_safe_to_open(link: &Url) -> bool {
    link.scheme() == "https" || (link.scheme() == "http" && is_loopback(link))
}

/// An address under `base`. Each segment is escaped, so a provider's identifier stays in its place.
pub(crate) fn below(base: &Url, segments: &[&str], query: &[(&str, &str)]) -> Url {
    let mut url = base.clone();
    if let Ok(mut path) = url.path_segments_mut() {
        path.pop_if_empty().extend(segments);
    }
    if !query.is_empty() {
        url.query_pairs_mut().extend_pairs(query);
    }
    url
}

/// HTTP with a time limit, a size limit and no redirects, since those would carry tokens elsewhere.
#[derive(Debug, Clone)]
pub struct Transport {
    timeout: Duration,
    /// Built on first use, because loading the OS trust store is slow.
    clients: Arc<Clients>,
}

#[derive(Debug, Default)]
struct Clients {
    network: Network,
    /// A TLS client certificate and its key, as PEM.
    identity: Option<Secret>,
    direct: OnceLock<Option<Client>>,
    proxied: OnceLock<Option<Client>>,
    rate_limit: Mutex<Option<RateLimit>>,
}

/// An answer of "too many requests".
#[derive(Debug, Clone, Copy)]
pub struct RateLimit {
    /// How long it asked to be left alone, if it said.
    pub retry_after: Option<Duration>,
}

pub(crate) struct Reply {
    pub status: StatusCode,
    pub headers: HeaderMap,
    pub body: Vec<u8>,
}

impl Transport {
    /// A transport whose calls may each take `timeout`.
    pub fn new(timeout: Duration, network: Network) -> Self {
        Self { timeout, clients: Arc::new(Clients { network, ..Clients::default() }) }
    }

    /// The same connections with another time limit.
    pub fn with_timeout(&self, timeout: Duration) -> Self {
        Self { timeout, clients: self.clients.clone() }
    }

    /// The latest such answer on these connections since this was last asked, for a caller that makes many calls.
    pub fn take_rate_limit(&self) -> Option<RateLimit> {
        self.clients.rate_limit.lock().unwrap_or_else(PoisonError::into_inner).take()
    }

    /// New connections that present a client certificate.
    pub(crate) fn presenting(&self, pem: &Secret) -> Self {
        Self {
            timeout: self.timeout,
            clients: Arc::new(Clients {
                network: self.clients.network.clone(),
                identity: Some(pem.clone()),
                ..Clients::default()
            }),
        }
    }

    /// Calls something that is not a provider, and gives the status and a body of up to `max_bytes`.
    pub async fn call(
        &self,
        (method, url): (Method, &Url),
        bearer: &Secret,
        json: Option<Value>,
        max_bytes: usize,
    ) -> Result<(u16, Vec<u8>), Failure> {
        let mut request = request(method, url, Some(bearer))?;
        json.iter().for_each(|body| set_json(&mut request, body));
        let reply = self.fetch_up_to(request, max_bytes).await?;
        let status = reply.status.as_u16();
        if reply.is_web_page() { Err(Failure::WebPage(status)) } else { Ok((status, reply.body)) }
    }

    /// The document at a JWKS address.
    pub(crate) async fn key_set(&self, url: &Url) -> Result<Value, Failure> {
        Some(self.get_json(url, None).await?)
            .filter(|set| set["keys"].is_array())
            .ok_or(Failure::Unexpected(200))
    }

    /// Gets a JSON document.
    pub async fn get_json(&self, url: &Url, bearer: Option<&Secret>) -> Result<Value, Failure> {
        let reply = self.send(request(Method::GET, url, bearer)?).await?;
        let body = reply.json()?;
        match reply.status.as_u16() {
            200..300 => Ok(body),
            status @ (429 | 500..) => Err(Failure::Unavailable(status, String::new())),
            status => Err(Failure::Refused(status, body["error"].as_str().unwrap_or_default().into())),
        }
    }

    pub(crate) async fn get(
        &self,
        url: &Url,
        bearer: &Secret,
        accept: &'static str,
    ) -> Result<Reply, Failure> {
        let mut request = request(Method::GET, url, Some(bearer))?;
        request.headers_mut().insert(header::ACCEPT, HeaderValue::from_static(accept));
        self.send(request).await
    }

    pub(crate) async fn post_json(&self, url: &Url, bearer: &Secret, body: &Value) -> Result<Reply, Failure> {
        let mut request = request(Method::POST, url, Some(bearer))?;
        set_json(&mut request, body);
        self.send(request).await
    }

    pub(crate) async fn post_form(&self, url: &Url, form: &[(&str, &str)]) -> Result<Reply, Failure> {
        let mut request = request(Method::POST, url, None)?;
        request
            .headers_mut()
            .insert(header::CONTENT_TYPE, HeaderValue::from_static("application/x-www-form-urlencoded"));
        *request.body_mut() =
            Some(form_urlencoded::Serializer::new(String::new()).extend_pairs(form).finish().into());
        self.send(request).await
    }

    pub(crate) async fn send(&self, request: Request) -> Result<Reply, Failure> {
        let reply = self.fetch(request).await?;
        if reply.is_web_page() { Err(Failure::WebPage(reply.status.as_u16())) } else { Ok(reply) }
    }

    /// As [`Self::send`], where a page or a redirect is a proper answer.
    pub(crate) async fn fetch(&self, request: Request) -> Result<Reply, Failure> {
        self.fetch_up_to(request, MAX_REPLY_BYTES).await
    }

    async fn fetch_up_to(&self, mut request: Request, max_bytes: usize) -> Result<Reply, Failure> {
        let proxy = self.clients.network.proxy.as_ref().filter(|_| !is_loopback(request.url()));
        let host = request.url().authority().to_owned();
        let client = self.client(request.url()).ok_or_else(|| Failure::Untrusted(host.clone()))?;
        *request.timeout_mut() = Some(self.timeout);
        let explain = |error| self.explain(&error, host.clone(), proxy);
        let mut response = client.execute(request).await.map_err(explain)?;
        let mut reply =
            Reply { status: response.status(), headers: response.headers().clone(), body: Vec::new() };
        if reply.status == StatusCode::TOO_MANY_REQUESTS {
            *self.clients.rate_limit.lock().unwrap_or_else(PoisonError::into_inner) =
                Some(RateLimit { retry_after: problem::retry_after(&reply) });
        }
        while let Some(chunk) = response.chunk().await.map_err(explain)? {
            reply.body.extend_from_slice(&chunk);
            if reply.body.len() > max_bytes {
                return Err(Failure::Unexpected(reply.status.as_u16()));
            }
        }
        Ok(reply)
    }

    fn client(&self, url: &Url) -> Option<&Client> {
        // An office proxy cannot reach this machine's loopback.
        let (Clients { network, identity, direct, proxied, .. }, is_direct) =
            (&*self.clients, is_loopback(url));
        if is_direct { direct } else { proxied }
            .get_or_init(|| network.client(identity.as_ref(), is_direct))
            .as_ref()
    }

    fn explain(&self, error: &reqwest::Error, host: String, proxy: Option<&Url>) -> Failure {
        // A TLS error arrives wrapped in I/O errors, and only its words survive.
        let causes: Vec<_> =
            iter::successors(error.source(), |&cause| cause.source()).map(ToString::to_string).collect();
        let names = |words: &[&str]| causes.iter().any(|cause| words.iter().any(|word| cause.contains(word)));
        if names(&[
            "alert: CertificateRequired",
            "alert: BadCertificate",
            "alert: UnknownCA",
            "alert: CertificateExpired",
        ]) {
            Failure::CertificateRefused(host)
        } else if error.is_connect() {
            match proxy {
                _ if names(&["certificate", "corrupt message"]) => Failure::Untrusted(host),
                _ if names(&["proxy authorization required", "proxy authentication required"]) => {
                    Failure::ProxyLogin
                }
                Some(proxy) => Failure::ProxyFailed(proxy.authority().into(), host),
                None => Failure::Unreachable(host),
            }
        } else if error.is_timeout() {
            Failure::TimedOut(host, self.timeout.as_secs())
        } else {
            Failure::Interrupted(host)
        }
    }
}

pub(crate) fn set_json(request: &mut Request, body: &Value) {
    request.headers_mut().insert(header::CONTENT_TYPE, HeaderValue::from_static("application/json"));
    *request.body_mut() = Some(body.to_string().into());
}

pub(crate) fn request(method: Method, url: &Url, bearer: Option<&Secret>) -> Result<Request, Failure> {
    let mut request = Request::new(method, url.clone());
    request.headers_mut().insert(header::ACCEPT, HeaderValue::from_static("application/json"));
    if let Some(token) = bearer {
        let mut value = HeaderValue::try_from(format!("Bearer {}", token.expose()))
            .map_err(|_| Failure::CredentialsRefused(String::new()))?;
        value.set_sensitive(true);
        request.headers_mut().insert(header::AUTHORIZATION, value);
    }
    Ok(request)
}

impl Reply {
    /// The body as JSON. An error status may come with plain text or nothing, which reads as a string.
    pub fn json(&self) -> Result<Value, Failure> {
        let body = self.body.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(&self.body);
        match serde_json::from_slice(body) {
            Ok(value) => Ok(value),
            Err(_) if self.status.is_success() => Err(Failure::Unexpected(self.status.as_u16())),
            Err(_) => Ok(String::from_utf8_lossy(body).trim().into()),
        }
    }

    /// What an error status means, in the words of a plain, `message` or RFC 7807 body.
    pub fn refusal(&self, credential: &Secret) -> Failure {
        let body = self.json().unwrap_or_default();
        let mut said: Vec<_> = lenient::items(&body["errors"]).filter_map(lenient::scalar).collect();
        if said.is_empty() {
            said.push(
                lenient::scalar(&body)
                    .unwrap_or_else(|| lenient::text(&body, &["message", "detail", "title", "error"])),
            );
        }
        let words = credential.mask_in(&said.join("; ")).chars().take(MAX_QUOTED_CHARS).collect();
        match self.status.as_u16() {
            401 | 403 => Failure::CredentialsRefused(words),
            status @ (429 | 500..) => Failure::Unavailable(status, words),
            status => Failure::Refused(status, words),
        }
    }

    /// How far the provider's clock is ahead of this machine's, to the second.
    pub fn clock_ahead(&self) -> Option<SignedDuration> {
        let date = self.headers.get(header::DATE)?.to_str().ok()?;
        let theirs = jiff::fmt::rfc2822::DateTimeParser::new().parse_timestamp(date).ok()?;
        Some(SignedDuration::from_secs(theirs.as_second() - Timestamp::now().as_second()))
    }

    pub fn is_web_page(&self) -> bool {
        let first = self.body.iter().find(|byte| byte.is_ascii_graphic());
        first == Some(&b'<')
            || self.status.is_redirection()
            || self.status == StatusCode::PROXY_AUTHENTICATION_REQUIRED
    }
}
