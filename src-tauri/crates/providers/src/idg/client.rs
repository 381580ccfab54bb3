use jiff::{SignedDuration, Timestamp};
use reqwest::StatusCode;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use url::Url;

use super::{Link, LinkRequest, PrivateKey};
use crate::{
    Failure, Picture, Secret, Transport, lenient,
    transport::{Reply, below},
};

const TOKEN_LIFE: SignedDuration = SignedDuration::from_hours(1);
/// A token is replaced this long before it expires, so that none runs out during a call.
const TOKEN_MARGIN: SignedDuration = SignedDuration::from_mins(5);
const TOLERATED_CLOCK_ERROR: SignedDuration = SignedDuration::from_secs(30);
const SHORTEST_TOKEN: usize = 8;

/// What IDG gives an organisation.
pub struct Credentials {
    /// Its identifier.
    pub client_id: String,
    /// Its key.
    pub key: PrivateKey,
    /// The `aud` claim.
    pub audience: String,
}

/// A registered token.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Session {
    bearer: Secret,
    issued_at: Timestamp,
    /// The 400 that was taken to mean "already registered", if that is how it was answered.
    #[serde(skip)]
    pub objection: Option<Failure>,
}

impl Session {
    /// Whether it is worth using at `now`.
    pub fn is_fresh(&self, now: Timestamp) -> bool {
        (SignedDuration::ZERO..TOKEN_LIFE - TOKEN_MARGIN).contains(&now.duration_since(self.issued_at))
    }

    /// When it was signed. A token signed within the same second would be the very same one.
    pub fn issued_at(&self) -> Timestamp {
        self.issued_at
    }
}

/// IDG's API. A refused session is [`Failure::CredentialsRefused`], and a new one may mend it.
pub struct Client {
    transport: Transport,
    base_url: Url,
}

impl Client {
    /// A client for the host at `base_url`.
    pub fn new(transport: Transport, base_url: Url) -> Self {
        Self { transport, base_url }
    }

    /// Signs a token and registers it.
    pub async fn register(&self, credentials: &Credentials, now: Timestamp) -> Result<Session, Failure> {
        let (mut signed, mut reply) = self.offer_token(credentials, now).await?;
        let clock_error = reply.clock_ahead().filter(|ahead| ahead.abs() > TOLERATED_CLOCK_ERROR);
        if let (StatusCode::UNAUTHORIZED, Some(ahead)) = (reply.status, clock_error) {
            (signed, reply) = self.offer_token(credentials, now + ahead).await?;
        }
        let objection = (reply.status == StatusCode::BAD_REQUEST).then(|| reply.refusal(&signed));
        let bearer = match reply.status {
            status if status.is_success() => returned_token(&reply.body).unwrap_or(signed),
            // "Already registered": another console signed the same token in the same second.
            StatusCode::BAD_REQUEST => signed,
            _ => return Err(reply.refusal(&signed)),
        };
        Ok(Session { bearer, issued_at: now, objection })
    }

    /// Asks for a secure link.
    pub async fn create_link(&self, session: &Session, request: &LinkRequest<'_>) -> Result<Link, Failure> {
        let url = below(&self.base_url, &["api-hub", "v1", "processing_document"], &[]);
        let reply = self.transport.post_json(&url, &session.bearer, &request.body()).await?;
        if !reply.status.is_success() {
            return Err(reply.refusal(&session.bearer).without(request.authorization));
        }
        Link::from_reply(&reply.json()?).ok_or(Failure::Unexpected(reply.status.as_u16()))
    }

    /// Fetches an image that a reduced callback named, by itself or else among those of its link.
    pub async fn image(&self, session: &Session, id: &str, tracking_id: &str) -> Result<Picture, Failure> {
        let alone = self.picture_from(session, "image", ("image_id", id), first_picture).await;
        if tracking_id.is_empty() || !matches!(alone, Err(Failure::Refused(..) | Failure::Unexpected(_))) {
            return alone;
        }
        let query = ("tracking_id", tracking_id);
        self.picture_from(session, "images", query, |all| picture_named(all, id)).await.or(alone)
    }

    async fn offer_token(
        &self,
        credentials: &Credentials,
        at: Timestamp,
    ) -> Result<(Secret, Reply), Failure> {
        let Credentials { client_id, key, audience } = credentials;
        let (iat, exp) = (at.as_second(), at.as_second() + TOKEN_LIFE.as_secs());
        let claims = json!({ "sub": client_id, "iss": client_id, "aud": audience, "exp": exp, "iat": iat });
        let signed = key.sign(client_id, &claims).map(Secret::new);
        let signed = signed.ok_or_else(|| Failure::CredentialsRefused(String::new()))?;
        let url = below(&self.base_url, &["api-hub", "oauth2", "v1", "token"], &[]);
        let reply = self.transport.post_json(&url, &signed, &json!({})).await?;
        Ok((signed, reply))
    }

    async fn picture_from(
        &self,
        session: &Session,
        route: &str,
        query: (&str, &str),
        pick: impl Fn(&Value) -> Option<Picture>,
    ) -> Result<Picture, Failure> {
        let url = below(&self.base_url, &["api-hub", "v1", route], &[query]);
        let reply = self.transport.get(&url, &session.bearer, "*/*").await?;
        if !reply.status.is_success() {
            return Err(reply.refusal(&session.bearer));
        }
        let picture = match lenient::json(&reply.body) {
            Some(value) => pick(&value),
            None => str::from_utf8(&reply.body).ok().and_then(Picture::from_text),
        };
        picture.or_else(|| Picture::from_bytes(reply.body)).ok_or(Failure::Unexpected(reply.status.as_u16()))
    }
}

/// The reply is undocumented: a JWT by itself, or a token under one of the usual names.
fn returned_token(body: &[u8]) -> Option<Secret> {
    let reply = lenient::json(body).unwrap_or_else(|| String::from_utf8_lossy(body).into());
    let named =
        |object| Some(lenient::text(object, &["token", "access_token", "jwt"])).filter(|t| !t.is_empty());
    let bare = |value| lenient::scalar(value).filter(|text| text.split('.').count() == 3);
    let token =
        [&reply, &reply["data"]].into_iter().find_map(|value| named(value).or_else(|| bare(value)))?;
    let token = token.strip_prefix("Bearer ").unwrap_or(&token);
    (token.len() >= SHORTEST_TOKEN && token.bytes().all(|byte| byte.is_ascii_graphic()))
        .then(|| Secret::new(token))
}

fn first_picture(value: &Value) -> Option<Picture> {
    match value {
        Value::String(text) => Picture::from_text(text),
        Value::Array(items) => items.iter().find_map(first_picture),
        Value::Object(fields) => fields.values().find_map(first_picture),
        _ => None,
    }
}

/// The picture under the key `id`, or beside it. Order alone would not tell a selfie from a portrait.
fn picture_named(value: &Value, id: &str) -> Option<Picture> {
    let Value::Object(fields) = value else {
        return lenient::items(value).find_map(|item| picture_named(item, id));
    };
    if let Some(named) = fields.get(id) {
        return first_picture(named);
    }
    if fields.values().any(|field| lenient::scalar(field).as_deref() == Some(id)) {
        let mut beside = fields.values().filter_map(|field| Picture::from_text(field.as_str()?));
        return beside.next().filter(|_| beside.next().is_none());
    }
    fields.values().find_map(|field| picture_named(field, id))
}
