//! Signing a person in at an assurance level.

use jiff::Timestamp;
use reqwest::Method;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

use super::{Answer, Client, Image, Tokens};
use crate::{
    Failure, Secret,
    lenient::{self, items, text, time, words},
};

/// A level of assurance, weakest first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Level {
    /// A password.
    LoA1,
    /// And a second factor.
    LoA2,
    /// And biometrics.
    LoA3,
}

/// A second factor.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Factor {
    /// A code by text message.
    Sms,
    /// A code by email.
    Email,
    /// A code from an authenticator app.
    Totp,
    /// An approval on the person's phone.
    Push,
}

/// Who signs in.
#[derive(Debug)]
pub struct Credentials<'a> {
    /// The organisation's reference for them.
    pub subject_ref: &'a str,
    /// Their user name.
    pub username: &'a str,
    /// Their password.
    pub password: &'a Secret,
}

/// What each step of a sign-in answers with.
#[derive(Debug, Clone)]
pub enum Step {
    /// More is needed.
    Challenge(Challenge),
    /// The person has yet to approve the push.
    Waiting,
    /// The session is open.
    Tokens(Tokens),
}

/// What a sign-in still needs.
#[derive(Debug, Clone)]
pub struct Challenge {
    /// What the next step names it by.
    pub id: String,
    /// Whether that step is a selfie and not a second factor.
    pub needs_biometrics: bool,
    /// The factors that the person has.
    pub factors: Vec<Factor>,
    /// When it ends.
    pub expires_at: Option<Timestamp>,
}

/// What a selfie raises to LoA3.
#[derive(Debug, Clone, Copy)]
pub enum StepUp<'a> {
    /// The open session with this id.
    Session(&'a str),
    /// The sign-in whose challenge has this id.
    Challenge(&'a str),
}

/// A session as Bmonkey holds it.
#[derive(Debug, Clone)]
pub struct Session {
    /// Bmonkey's word for its state. Empty if it gives none.
    pub status: String,
    /// Its level.
    pub acr: String,
    /// The methods that were used.
    pub amr: Vec<String>,
    /// When it ends.
    pub expires_at: Option<Timestamp>,
}

impl Client {
    /// `POST /v1/auth/login`
    pub async fn login(
        &self,
        who: &Credentials<'_>,
        level: Level,
        redirect_uri: Option<&str>,
    ) -> Result<Answer<Step>, Failure> {
        let credentials = json!({ "username": who.username, "password": who.password });
        let mut body =
            json!({ "subject_ref": who.subject_ref, "credentials": credentials, "required_loa": level });
        if let Some(uri) = redirect_uri {
            body["redirect_uri"] = uri.into();
        }
        self.call(Method::POST, &["v1", "auth", "login"])
            .hiding(who.password)
            .json(body)
            .read(Step::read)
            .await
    }

    /// `POST /v1/auth/mfa/sms` or `/email`, which send the person a code.
    pub async fn send_code(&self, challenge_id: &str, factor: Factor) -> Result<Answer<()>, Failure> {
        let call = self.call(Method::POST, &["v1", "auth", "mfa", factor.word()]);
        call.json(json!({ "challenge_id": challenge_id })).done().await
    }

    /// `POST /v1/auth/mfa/challenge`, `/totp` or `/push`.
    ///
    /// The document's example and its price table name different routes, so on a 404 the other is tried.
    pub async fn complete(
        &self,
        challenge_id: &str,
        factor: Factor,
        code: &Secret,
    ) -> Result<Answer<Step>, Failure> {
        let mut body = json!({ "challenge_id": challenge_id, "factor": factor });
        if factor != Factor::Push {
            body["code"] = json!(code);
        }
        let at = |route| {
            self.call(Method::POST, &["v1", "auth", "mfa", route])
                .hiding(code)
                .json(body.clone())
                .read(Step::read)
        };
        let (first, second) = match factor {
            Factor::Push => ("push", Some("challenge")),
            Factor::Totp => ("challenge", Some("totp")),
            Factor::Sms | Factor::Email => ("challenge", None),
        };
        match (at(first).await, second) {
            (Err(Failure::Problem(problem)), Some(second)) if problem.status == 404 => at(second).await,
            (outcome, _) => outcome,
        }
    }

    /// `POST /v1/auth/biometric`
    pub async fn step_up(&self, of: StepUp<'_>, selfie: &Image) -> Result<Answer<Step>, Failure> {
        let (name, id) = match of {
            StepUp::Session(id) => ("session_id", id),
            StepUp::Challenge(id) => ("challenge_id", id),
        };
        let body = json!({ name: id, "biometric": Map::from_iter([selfie.member("selfie")]) });
        self.call(Method::POST, &["v1", "auth", "biometric"]).json(body).read(Step::read).await
    }

    /// `GET /v1/auth/sessions/{id}`
    pub async fn session(&self, id: &str) -> Result<Answer<Session>, Failure> {
        let read = |body: &Value| {
            let session = body.get("session").unwrap_or(body);
            session.is_object().then(|| Session {
                status: text(session, &["status"]),
                acr: text(session, &["acr"]),
                amr: words(&session["amr"]),
                expires_at: time(session, &["expires_at"]),
            })
        };
        self.call(Method::GET, &["v1", "auth", "sessions", id]).read(read).await
    }

    /// `DELETE /v1/auth/sessions/{id}`
    pub async fn close_session(&self, id: &str) -> Result<Answer<()>, Failure> {
        self.call(Method::DELETE, &["v1", "auth", "sessions", id]).done().await
    }

    /// `POST /v1/oauth/token`
    pub async fn machine_token(&self, scope: &str) -> Result<Answer<Tokens>, Failure> {
        let mut body = json!({ "grant_type": "client_credentials" });
        if !scope.is_empty() {
            body["scope"] = scope.into();
        }
        self.call(Method::POST, &["v1", "oauth", "token"]).json(body).read(Tokens::read).await
    }
}

impl Level {
    /// Reads `LoA2` in any case.
    pub fn from_word(word: &str) -> Option<Self> {
        [Self::LoA1, Self::LoA2, Self::LoA3]
            .into_iter()
            .find(|level| level.word().eq_ignore_ascii_case(word.trim()))
    }

    /// As Bmonkey writes it.
    pub fn word(self) -> &'static str {
        match self {
            Self::LoA1 => "LoA1",
            Self::LoA2 => "LoA2",
            Self::LoA3 => "LoA3",
        }
    }
}

impl Factor {
    /// As Bmonkey writes it.
    pub fn word(self) -> &'static str {
        match self {
            Self::Sms => "sms",
            Self::Email => "email",
            Self::Totp => "totp",
            Self::Push => "push",
        }
    }
}

impl Step {
    fn read(body: &Value) -> Option<Self> {
        if let Some(tokens) = Tokens::read(body) {
            return Some(Self::Tokens(tokens));
        }
        if body["status"] == "pending" && body.get("next_step").is_none() {
            return Some(Self::Waiting);
        }
        Some(Self::Challenge(Challenge {
            id: lenient::scalar(&body["challenge_id"])?,
            needs_biometrics: text(body, &["next_step"]).starts_with("biometric"),
            factors: items(&body["available_factors"])
                .filter_map(|word| Factor::deserialize(word).ok())
                .collect(),
            expires_at: time(body, &["expires_at"]),
        }))
    }
}
