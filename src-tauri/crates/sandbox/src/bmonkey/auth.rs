//! Sign-in by password, second factor and selfie, with sessions and signed tokens.

use std::{
    collections::{HashMap, HashSet},
    sync::Arc,
};

use axum::{
    Json, Router,
    extract::{Path, State},
    http::StatusCode,
    routing::{get, post},
};
use jiff::Timestamp;
use serde::Deserialize;
use serde_json::{Value, json};
use uuid::Uuid;

use super::{
    Bmonkey, Shared, TENANT_ID,
    holders::{Holder, PASSWORD},
    in_minutes, new_id,
    problem::{Biometric, Payload, Problem, Reply},
};
use crate::cast;

const LEVELS: [&str; 3] = ["LoA1", "LoA2", "LoA3"];
const SESSION_MINUTES: i64 = 60;

#[derive(Default)]
pub(super) struct SignIns {
    pub all: Vec<SignIn>,
    /// Each month and user name that has been charged for.
    active_users: HashSet<(String, &'static str)>,
}

pub(super) struct SignIn {
    pub holder: &'static Holder,
    pub challenge_id: String,
    /// What the phone shows, by factor.
    pub codes: HashMap<String, String>,
    pub is_push_approved: bool,
    subject_ref: String,
    required: usize,
    /// One method for each level reached.
    methods: Vec<String>,
    session_id: Option<String>,
    expires_at: Timestamp,
    is_closed: bool,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Login {
    subject_ref: String,
    credentials: HashMap<String, String>,
    required_loa: String,
    #[serde(default, rename = "redirect_uri")]
    _redirect_uri: Option<url::Url>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Answer {
    challenge_id: String,
    factor: Option<String>,
    code: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct StepUp {
    session_id: Option<String>,
    challenge_id: Option<String>,
    biometric: Biometric,
}

impl SignIn {
    pub fn needs_second_factor(&self) -> bool {
        self.session_id.is_none() && self.methods.len() == 1 && self.is_live()
    }

    fn is_live(&self) -> bool {
        !self.is_closed && self.expires_at > Timestamp::now()
    }

    fn level(&self) -> &'static str {
        if self.methods.iter().any(|method| method == "face") {
            LEVELS[2]
        } else {
            LEVELS[self.methods.len().clamp(1, 2) - 1]
        }
    }

    fn failure(&self, reason: &str) -> Value {
        json!({ "subject_ref": self.subject_ref, "challenge_id": self.challenge_id, "reason": reason })
    }
}

pub(super) fn routes() -> Router<Arc<Bmonkey>> {
    Router::new()
        .route("/v1/auth/login", post(login))
        .route("/v1/auth/mfa/{route}", post(second_factor))
        .route("/v1/auth/biometric", post(step_up))
        .route("/v1/auth/sessions/{id}", get(inspect).delete(close))
        .route("/v1/oauth/token", post(machine_token))
}

pub(super) fn key_routes() -> Router<Arc<Bmonkey>> {
    Router::new()
        .route("/.well-known/jwks.json", get(async |State(bmonkey): Shared| Json(bmonkey.signer.key_set())))
}

async fn login(State(bmonkey): Shared, Payload(login, _): Payload<Login>) -> Reply {
    let required = LEVELS
        .iter()
        .position(|level| *level == login.required_loa)
        .ok_or_else(|| Problem::malformed("required_loa", "nivel desconocido"))?;
    let given = |name| login.credentials.get(name).map_or("", String::as_str);
    let Some(holder) = Holder::named(given("username")).filter(|_| given("password") == PASSWORD) else {
        bmonkey.announce(
            "auth.login.failed",
            json!({ "subject_ref": login.subject_ref, "reason": "bad_password" }),
        );
        return Err(Problem::new(401, "bad-password", "Usuario o contraseña incorrectos"));
    };
    let (state, user) =
        (&mut *bmonkey.state(), (cast::today().first_of_month().to_string(), holder.username));
    let debited =
        if state.auth.active_users.contains(&user) { 0 } else { state.account.debit("login", 4)? };
    state.auth.active_users.insert(user);
    let mut sign_in = SignIn {
        holder,
        challenge_id: new_id("ch"),
        codes: HashMap::from([("totp".into(), new_code())]),
        is_push_approved: false,
        subject_ref: login.subject_ref,
        required: required + 1,
        methods: vec!["pwd".into()],
        session_id: None,
        expires_at: in_minutes(5),
        is_closed: false,
    };
    let reply = next_step(&bmonkey, &mut sign_in, debited);
    state.auth.all.push(sign_in);
    reply
}

async fn second_factor(
    State(bmonkey): Shared,
    Path(route): Path<String>,
    Payload(answer, _): Payload<Answer>,
) -> Reply {
    let state = &mut *bmonkey.state();
    let sign_in = state
        .auth
        .all
        .iter_mut()
        .find(|sign_in| sign_in.challenge_id == answer.challenge_id)
        .ok_or_else(Problem::not_found)?;
    if !sign_in.needs_second_factor() {
        bmonkey.announce("auth.login.failed", sign_in.failure("mfa_expired"));
        return Err(Problem::new(401, "mfa-expired", "El desafío venció o ya se respondió"));
    }
    let factor = match route.as_str() {
        "sms" | "email" => {
            let debited = state.account.debit("code", if route == "sms" { 6 } else { 1 })?;
            sign_in.codes.insert(route, new_code());
            return Ok(Json(json!({ "status": "sent", "acai_debited": debited })));
        }
        "totp" | "push" => route,
        "challenge" => answer.factor.ok_or_else(|| Problem::malformed("factor", "es obligatorio"))?,
        _ => return Err(Problem::not_found()),
    };
    if factor == "push" && !sign_in.is_push_approved {
        return Ok(Json(json!({ "challenge_id": sign_in.challenge_id, "status": "pending" })));
    }
    if factor != "push" && (answer.code.is_none() || sign_in.codes.get(&factor) != answer.code.as_ref()) {
        bmonkey.announce("auth.login.failed", sign_in.failure("bad_code"));
        return Err(Problem::new(401, "bad-code", "Código incorrecto"));
    }
    sign_in.methods.push(factor);
    next_step(&bmonkey, sign_in, 0)
}

async fn step_up(State(bmonkey): Shared, Payload(body, _): Payload<StepUp>) -> Reply {
    let (selfie, state) = (body.biometric.selfie()?, &mut *bmonkey.state());
    let is_named = |sign_in: &&mut SignIn| match &sign_in.session_id {
        Some(id) => body.session_id.as_ref() == Some(id),
        None => sign_in.methods.len() == 2 && body.challenge_id.as_ref() == Some(&sign_in.challenge_id),
    };
    let sign_in = state
        .auth
        .all
        .iter_mut()
        .filter(|sign_in| sign_in.is_live())
        .find(is_named)
        .ok_or_else(Problem::not_found)?;
    if selfie == cast::ELENA.selfie {
        let problem = Problem::new(422, "biometric-low-score", "El rostro no es el de la persona");
        return Err(problem.at("biometric.biometric_score", "0.24 < 0.70"));
    }
    let debited = state.account.debit("step_up", 5)?;
    sign_in.methods.retain(|method| method != "face");
    sign_in.methods.push("face".into());
    next_step(&bmonkey, sign_in, debited)
}

async fn inspect(State(bmonkey): Shared, Path(id): Path<String>) -> Reply {
    let state = &mut *bmonkey.state();
    let sign_in = with_session(&mut state.auth, &id)?;
    Ok(Json(json!({
        "session_id": id, "status": if sign_in.is_live() { "active" } else { "revoked" }, "acr": sign_in.level(),
        "amr": sign_in.methods, "expires_at": sign_in.expires_at, "acai_debited": state.account.debit("session", 1)?,
    })))
}

async fn close(State(bmonkey): Shared, Path(id): Path<String>) -> Reply<StatusCode> {
    let state = &mut *bmonkey.state();
    let sign_in = with_session(&mut state.auth, &id)?;
    state.account.debit("session", 1)?;
    sign_in.is_closed = true;
    bmonkey.announce("auth.session.revoked", json!({ "session_id": id, "reason": "logout" }));
    Ok(StatusCode::NO_CONTENT)
}

async fn machine_token(State(bmonkey): Shared, Payload(body, _): Payload<Value>) -> Reply {
    if body["grant_type"] != "client_credentials" {
        return Err(Problem::malformed("grant_type", "debe ser client_credentials"));
    }
    let token = sign(&bmonkey, json!({ "sub": TENANT_ID, "scope": body["scope"] }))?;
    let debited = bmonkey.state().account.debit("token", 1)?;
    Ok(Json(
        json!({ "access_token": token, "token_type": "Bearer", "expires_in": SESSION_MINUTES * 60, "acai_debited": debited }),
    ))
}

/// A challenge while the required level is not reached, and then the tokens.
fn next_step(bmonkey: &Arc<Bmonkey>, sign_in: &mut SignIn, debited: u32) -> Reply {
    if sign_in.methods.len() < sign_in.required {
        let (step, factors): (_, &[&str]) = if sign_in.methods.len() == 1 {
            ("mfa", &["sms", "email", "totp", "push"])
        } else {
            ("biometric", &[])
        };
        return Ok(Json(json!({
            "challenge_id": sign_in.challenge_id, "next_step": step, "available_factors": factors,
            "expires_at": sign_in.expires_at, "acai_debited": debited,
        })));
    }
    let (id, acr, amr) =
        (sign_in.session_id.get_or_insert_with(|| new_id("ses")).clone(), sign_in.level(), &sign_in.methods);
    sign_in.expires_at = in_minutes(SESSION_MINUTES);
    let token =
        sign(bmonkey, json!({ "sub": sign_in.holder.subject_id, "acr": acr, "amr": amr, "session_id": id }))?;
    bmonkey.announce(
        "auth.login.succeeded",
        json!({ "session_id": id, "subject_ref": sign_in.subject_ref, "acr": acr }),
    );
    Ok(Json(json!({
        "access_token": token, "id_token": token, "token_type": "Bearer", "expires_in": SESSION_MINUTES * 60,
        "acr": acr, "amr": amr, "session_id": id, "acai_debited": debited,
    })))
}

fn sign(bmonkey: &Bmonkey, mut claims: Value) -> Reply<String> {
    (claims["iss"], claims["aud"]) = (bmonkey.base.as_str().into(), TENANT_ID.into());
    (claims["iat"], claims["exp"]) =
        (Timestamp::now().as_second().into(), in_minutes(SESSION_MINUTES).as_second().into());
    bmonkey.signer.sign(&claims).ok_or_else(|| Problem::new(500, "signing", "No se pudo firmar"))
}

fn with_session<'a>(sign_ins: &'a mut SignIns, id: &str) -> Reply<&'a mut SignIn> {
    sign_ins
        .all
        .iter_mut()
        .find(|sign_in| sign_in.session_id.as_deref() == Some(id))
        .ok_or_else(Problem::not_found)
}

fn new_code() -> String {
    format!("{:06}", Uuid::new_v4().as_fields().0 % 1_000_000)
}
