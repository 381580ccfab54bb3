use reqwest::{Method, StatusCode, header::HeaderValue};
use serde_json::Value;
use url::Url;

use crate::{
    Failure, Problem, Secret, Transport, lenient,
    transport::{self, below},
};

const TOKEN_FIELDS: [&str; 5] = ["access_token", "id_token", "refresh_token", "session_token", "token"];

/// Bmonkey's API for an organisation. It retries nothing, since a repeat may be charged.
pub struct Client {
    pub(super) api: Api,
    key: Secret,
}

/// A reply, with what it cost.
#[derive(Debug, Clone)]
pub struct Answer<T> {
    /// What was read from it.
    pub value: T,
    /// The Açaí that it reports as debited, if it does.
    pub debited: Option<u32>,
    /// The body as it came, without tokens.
    pub raw: Value,
}

pub(super) struct Api {
    pub transport: Transport,
    pub base_url: Url,
}

/// A call that is being put together.
pub(super) struct Call<'a> {
    api: &'a Api,
    method: Method,
    url: Url,
    headers: Vec<(&'static str, String)>,
    body: Option<Value>,
    secrets: Vec<&'a Secret>,
}

impl Client {
    /// A client for the API at `base_url`, with or without its `/v1`.
    pub fn new(transport: Transport, base_url: Url, key: Secret) -> Self {
        Self { api: Api::new(transport, base_url), key }
    }

    pub(super) fn call(&self, method: Method, path: &[&str]) -> Call<'_> {
        self.api.call(method, path).header("x-api-key", self.key.expose()).hiding(&self.key)
    }
}

impl Api {
    pub fn new(transport: Transport, mut base_url: Url) -> Self {
        // The consent routes are outside /v1.
        let root = base_url.path().trim_end_matches('/').trim_end_matches("/v1").to_owned();
        base_url.set_path(&root);
        Self { transport, base_url }
    }

    pub fn call(&self, method: Method, path: &[&str]) -> Call<'_> {
        let url = below(&self.base_url, path, &[]);
        Call { api: self, method, url, headers: Vec::new(), body: None, secrets: Vec::new() }
    }
}

impl<'a> Call<'a> {
    pub fn header(mut self, name: &'static str, value: &str) -> Self {
        self.headers.push((name, value.into()));
        self
    }

    pub fn bearer(self, token: &'a Secret) -> Self {
        self.header("authorization", &format!("Bearer {}", token.expose())).hiding(token)
    }

    /// Keeps `secret` out of the words of a refusal.
    pub fn hiding(mut self, secret: &'a Secret) -> Self {
        self.secrets.push(secret);
        self
    }

    pub fn query(mut self, name: &str, value: Option<&str>) -> Self {
        value.iter().for_each(|value| _ = self.url.query_pairs_mut().append_pair(name, value));
        self
    }

    pub fn json(self, body: Value) -> Self {
        Self { body: Some(body), ..self }
    }

    pub async fn read<T>(self, read: impl FnOnce(&Value) -> Option<T>) -> Result<Answer<T>, Failure> {
        let mut request = transport::request(self.method, &self.url, None)?;
        for (name, value) in self.headers {
            let mut value =
                HeaderValue::try_from(value).map_err(|_| Failure::CredentialsRefused(String::new()))?;
            value.set_sensitive(true);
            request.headers_mut().insert(name, value);
        }
        if let Some(body) = self.body {
            crate::transport::set_json(&mut request, &body);
        }
        let reply = self.api.transport.fetch(request).await?;
        // A gateway's page can still say when to come back.
        if reply.is_web_page() && reply.status != StatusCode::TOO_MANY_REQUESTS {
            return Err(Failure::WebPage(reply.status.as_u16()));
        }
        if !reply.status.is_success() {
            return Err(Failure::Problem(Box::new(Problem::read(&reply, &self.secrets))));
        }
        let mut raw = if reply.body.is_empty() { Value::Null } else { reply.json()? };
        let value = read(&raw).ok_or(Failure::Unexpected(reply.status.as_u16()))?;
        if let Some(object) = raw.as_object_mut() {
            object.retain(|name, _| !TOKEN_FIELDS.contains(&name.as_str()));
        }
        Ok(Answer { value, debited: debited(&raw), raw })
    }

    /// For a reply that says nothing but its cost.
    pub async fn done(self) -> Result<Answer<()>, Failure> {
        self.read(|_| Some(())).await
    }
}

/// The Açaí that a reply, a refusal or an event's payload reports as debited.
pub fn debited(object: &Value) -> Option<u32> {
    lenient::scalar(&object["acai_debited"])?.parse().ok()
}

/// A list that comes bare, or under `name` or one of the usual wrappers.
pub(super) fn listed<T>(body: &Value, name: &str, read: impl Fn(&Value) -> Option<T>) -> Option<Vec<T>> {
    let list = [body, &body[name], &body["items"], &body["data"]].into_iter().find_map(Value::as_array)?;
    Some(list.iter().filter_map(read).collect())
}

/// An object's members as text. A nested one is named `outer.inner`, and a list is joined.
pub(super) fn flattened(object: &Value) -> Vec<(String, String)> {
    let member = |(key, value): (&String, &Value)| match value {
        Value::Object(_) => {
            flattened(value).into_iter().map(|(inner, text)| (format!("{key}.{inner}"), text)).collect()
        }
        Value::Array(items) => {
            let text = |item: &Value| lenient::scalar(item).unwrap_or_else(|| item.to_string());
            vec![(key.clone(), items.iter().map(text).collect::<Vec<_>>().join(", "))]
        }
        Value::Bool(flag) => vec![(key.clone(), flag.to_string())],
        _ => lenient::scalar(value).map(|text| (key.clone(), text)).into_iter().collect::<Vec<_>>(),
    };
    object.as_object().into_iter().flatten().flat_map(member).collect()
}
