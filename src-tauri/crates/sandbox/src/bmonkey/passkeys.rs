//! Real WebAuthn ceremonies. An IP address cannot be a relying party, so this one is `localhost`.

use std::{collections::HashMap, io, sync::Arc};

use axum::{
    Json, Router,
    extract::{Path, State},
    http::StatusCode,
    routing::{delete, get, post},
};
use serde::Deserialize;
use serde_json::{Value, json};
use webauthn_rs::prelude::{
    Passkey, PasskeyAuthentication, PasskeyRegistration, PublicKeyCredential, RegisterPublicKeyCredential,
    Webauthn, WebauthnBuilder, WebauthnError,
};

use super::{
    Bmonkey, SERVICE, Shared,
    holders::Holder,
    new_id, now,
    problem::{Payload, Problem, Reply},
    wallet::SignedIn,
};

#[derive(Default)]
pub(super) struct Passkeys {
    enrolled: Vec<Enrolled>,
    registering: HashMap<String, (&'static Holder, PasskeyRegistration)>,
    signing_in: HashMap<String, (&'static Holder, PasskeyAuthentication)>,
    /// The wallet sessions that passkeys have opened.
    pub sessions: HashMap<String, &'static Holder>,
}

pub(super) struct Enrolled {
    pub id: String,
    pub name: String,
    created_at: String,
    holder: &'static Holder,
    key: Passkey,
}

#[derive(Deserialize)]
struct Finish<Credential> {
    ceremony_id: String,
    #[serde(default)]
    name: String,
    credential: Credential,
}

#[derive(Deserialize)]
struct Login {
    username: String,
}

impl Passkeys {
    pub fn of<'a>(&'a self, holder: &'a Holder) -> impl Iterator<Item = &'a Enrolled> {
        self.enrolled.iter().filter(|enrolled| enrolled.holder.is(holder))
    }

    pub fn revoke(&mut self, holder: &Holder, id: &str) -> Reply<StatusCode> {
        let place = self.enrolled.iter().position(|enrolled| enrolled.id == id && enrolled.holder.is(holder));
        self.enrolled.remove(place.ok_or_else(Problem::not_found)?);
        Ok(StatusCode::NO_CONTENT)
    }
}

pub(super) fn relying_party(port: u16) -> io::Result<Webauthn> {
    let origin = format!("http://localhost:{port}").parse().map_err(io::Error::other)?;
    WebauthnBuilder::new("localhost", &origin)
        .and_then(|builder| builder.rp_name(SERVICE).build())
        .map_err(io::Error::other)
}

pub(super) fn routes() -> Router<Arc<Bmonkey>> {
    let revoke = async |State(bmonkey): Shared, SignedIn(holder), Path(id): Path<String>| {
        bmonkey.state().passkeys.revoke(holder, &id)
    };
    Router::new()
        .route("/v1/wallet/me/passkeys", get(list))
        .route("/v1/wallet/me/passkeys/{id}", delete(revoke))
        .route("/v1/wallet/webauthn/register/begin", post(begin_registration))
        .route("/v1/wallet/webauthn/register/finish", post(finish_registration))
        .route("/v1/wallet/webauthn/login/begin", post(begin_login))
        .route("/v1/wallet/webauthn/login/finish", post(finish_login))
}

async fn list(State(bmonkey): Shared, SignedIn(holder): SignedIn) -> Json<Value> {
    let item = |enrolled: &Enrolled| json!({ "passkey_id": enrolled.id, "name": enrolled.name, "created_at": enrolled.created_at });
    Json(json!({ "items": bmonkey.state().passkeys.of(holder).map(item).collect::<Vec<_>>() }))
}

async fn begin_registration(State(bmonkey): Shared, SignedIn(holder): SignedIn) -> Reply {
    let (passkeys, id) = (&mut bmonkey.state().passkeys, new_id("cer"));
    let known = passkeys.of(holder).map(|enrolled| enrolled.key.cred_id().clone()).collect();
    let user = holder.subject_id.parse().map_err(|_| Problem::not_found())?;
    let begun = bmonkey.webauthn.start_passkey_registration(
        user,
        holder.username,
        &holder.person.name(),
        Some(known),
    );
    let (options, ceremony) = begun.map_err(refused)?;
    passkeys.registering.insert(id.clone(), (holder, ceremony));
    Ok(Json(json!({ "ceremony_id": id, "publicKey": options.public_key })))
}

async fn finish_registration(
    State(bmonkey): Shared,
    SignedIn(holder): SignedIn,
    Payload(finish, _): Payload<Finish<RegisterPublicKeyCredential>>,
) -> Reply {
    let (passkeys, id) = (&mut bmonkey.state().passkeys, new_id("pk"));
    let begun = passkeys.registering.remove(&finish.ceremony_id).filter(|(began, _)| began.is(holder));
    let key = bmonkey
        .webauthn
        .finish_passkey_registration(&finish.credential, &begun.ok_or_else(Problem::not_found)?.1)
        .map_err(refused)?;
    passkeys.enrolled.push(Enrolled { id: id.clone(), name: finish.name, created_at: now(), holder, key });
    Ok(Json(json!({ "passkey_id": id })))
}

async fn begin_login(State(bmonkey): Shared, Payload(login, _): Payload<Login>) -> Reply {
    let (passkeys, id) = (&mut bmonkey.state().passkeys, new_id("cer"));
    let holder = Holder::named(&login.username).filter(|holder| passkeys.of(holder).next().is_some());
    let holder = holder.ok_or_else(|| Problem::new(401, "no-passkey", "Esa persona no tiene passkeys"))?;
    let keys: Vec<_> = passkeys.of(holder).map(|enrolled| enrolled.key.clone()).collect();
    let (options, ceremony) = bmonkey.webauthn.start_passkey_authentication(&keys).map_err(refused)?;
    passkeys.signing_in.insert(id.clone(), (holder, ceremony));
    Ok(Json(json!({ "ceremony_id": id, "publicKey": options.public_key })))
}

async fn finish_login(
    State(bmonkey): Shared,
    Payload(finish, _): Payload<Finish<PublicKeyCredential>>,
) -> Reply {
    let (passkeys, session) = (&mut bmonkey.state().passkeys, crate::random_hex());
    let (holder, ceremony) =
        passkeys.signing_in.remove(&finish.ceremony_id).ok_or_else(Problem::not_found)?;
    let proof =
        bmonkey.webauthn.finish_passkey_authentication(&finish.credential, &ceremony).map_err(refused)?;
    passkeys.enrolled.iter_mut().for_each(|enrolled| _ = enrolled.key.update_credential(&proof));
    passkeys.sessions.insert(session.clone(), holder);
    Ok(Json(json!({ "access_token": session, "token_type": "Bearer" })))
}

fn refused(cause: WebauthnError) -> Problem {
    Problem::new(401, "webauthn-refused", cause.to_string())
}
