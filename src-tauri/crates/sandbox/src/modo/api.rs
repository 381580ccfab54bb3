//! Token, revocation, introspection, keys, and a resource that takes an access token.

use std::sync::Arc;

use axum::{
    Form, Json, Router,
    extract::State,
    http::{HeaderMap, StatusCode},
    routing::{get, post},
};
use base64::{Engine, prelude::BASE64_URL_SAFE_NO_PAD};
use jiff::{SignedDuration, Timestamp};
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use super::{Parameters, Pcp, Shared, given, issuing, parties::Client, switches::STRICT};
use crate::signer::Signer;

const CODE_LIFE: SignedDuration = SignedDuration::from_secs(60);

type Reply<T = Json<Value>> = Result<T, (StatusCode, Json<Value>)>;

pub(super) fn routes() -> Router<Arc<Pcp>> {
    let keys = async |State(pcp): Shared| {
        Json(json!({ "keys": pcp.state().signers.iter().filter_map(Signer::public_key).collect::<Vec<_>>() }))
    };
    Router::new()
        .route("/token", post(token))
        .route("/revoke", post(revoke))
        .route("/introspect", post(introspect))
        .route("/jwks", get(keys))
        .route("/accounts", get(accounts))
}

async fn token(State(pcp): Shared, Form(form): Form<Parameters>) -> Reply {
    let state = &mut *pcp.state();
    let client = authenticate(state, &form)?;
    let index = match given(&form, "grant_type") {
        "authorization_code" => redeem(state, client, &form)?,
        "refresh_token" => rotate(state, client, given(&form, "refresh_token"))?,
        _ => return refuse(StatusCode::BAD_REQUEST, "unsupported_grant_type", "grant_type desconocido"),
    };
    issuing::issue(state, &pcp.base, index)
        .map(Json)
        .map_or_else(|| refuse(StatusCode::INTERNAL_SERVER_ERROR, "server_error", "No se pudo firmar"), Ok)
}

fn redeem(state: &mut super::State, client: &Client, form: &Parameters) -> Reply<usize> {
    let found = state
        .grants
        .iter()
        .position(|grant| grant.code == given(form, "code") && grant.client.bcra_id == client.bcra_id);
    let Some(index) = found else { return invalid_grant("Código desconocido") };
    let (grant, proof) =
        (&state.grants[index], BASE64_URL_SAFE_NO_PAD.encode(Sha256::digest(given(form, "code_verifier"))));
    let faults = [
        ("", grant.is_revoked || grant.given_at + CODE_LIFE < Timestamp::now(), "El código venció"),
        ("code_single_use", grant.is_code_spent, "El código ya se usó"),
        (
            "pkce_verifier",
            grant.challenge.as_ref().is_some_and(|challenge| *challenge != proof),
            "code_verifier no corresponde",
        ),
        (
            "redirect_matches",
            grant.redirect_uri != given(form, "redirect_uri"),
            "redirect_uri no corresponde",
        ),
        (
            "user_identifier",
            grant.customer.cuit != given(form, "user_identifier"),
            "user_identifier no es el titular",
        ),
    ];
    let fault = faults.into_iter().find(|(switch, applies, _)| *applies && !state.has(switch));
    let (is_strict, grant) = (state.has(STRICT), &mut state.grants[index]);
    grant.is_revoked |= is_strict && fault.is_some_and(|(switch, ..)| switch == "code_single_use");
    grant.is_code_spent |= is_strict || fault.is_none();
    fault.map_or(Ok(index), |(.., words)| invalid_grant(words))
}

fn rotate(state: &mut super::State, client: &Client, token: &str) -> Reply<usize> {
    let is_its = |grant: &super::Grant| {
        grant.client.bcra_id == client.bcra_id && grant.refresh.iter().any(|(issued, _)| issued == token)
    };
    let Some(index) = state.grants.iter().position(is_its) else { return invalid_grant("Token desconocido") };
    let (takes_old, is_strict, grant) =
        (state.has("old_refresh_refused"), state.has(STRICT), &mut state.grants[index]);
    if grant.honours(token).is_some() || (takes_old && !grant.is_revoked) {
        return Ok(index);
    }
    grant.is_revoked |= is_strict;
    invalid_grant("El token se revocó, venció o ya se usó")
}

/// An unknown token gets a 200 too (RFC 7009).
async fn revoke(State(pcp): Shared, Form(form): Form<Parameters>) -> Reply<StatusCode> {
    let (state, token) = (&mut *pcp.state(), given(&form, "token"));
    let (client, does_nothing) = (authenticate(state, &form)?, state.has("revocation"));
    for grant in
        state.grants.iter_mut().filter(|grant| grant.client.bcra_id == client.bcra_id && !does_nothing)
    {
        grant.is_revoked |= grant.refresh.iter().any(|(issued, _)| issued == token);
        grant.access.retain(|(issued, _)| issued != token);
    }
    Ok(StatusCode::OK)
}

async fn introspect(State(pcp): Shared, Form(form): Form<Parameters>) -> Reply {
    let state = pcp.state();
    authenticate(&state, &form)?;
    Ok(Json(match state.grants.iter().find_map(|grant| grant.honours(given(&form, "token"))) {
        Some(end) => json!({ "active": true, "exp": end.as_second() }),
        None => json!({ "active": state.has("introspection") }),
    }))
}

async fn accounts(State(pcp): Shared, headers: HeaderMap) -> Reply {
    let (state, token) = (pcp.state(), crate::bearer(&headers).unwrap_or_default());
    let grant = state.grants.iter().find(|grant| {
        grant.access.iter().any(|(issued, _)| issued == token) && grant.honours(token).is_some()
    });
    match grant {
        Some(grant) if grant.scope.contains("accounts.debit") => {
            Ok(Json(json!({ "user_cuit": grant.customer.cuit, "accounts": grant.accounts })))
        }
        Some(_) => refuse(StatusCode::FORBIDDEN, "insufficient_scope", "Falta accounts.debit"),
        None => refuse(StatusCode::UNAUTHORIZED, "invalid_token", "El token no sirve"),
    }
}

fn authenticate(state: &super::State, form: &Parameters) -> Reply<&'static Client> {
    let is_proved =
        |client: &&Client| client.secret() == given(form, "client_secret") || state.has("client_secret");
    Client::with_id(given(form, "client_id"))
        .filter(is_proved)
        .map_or_else(|| refuse(StatusCode::UNAUTHORIZED, "invalid_client", "Credenciales incorrectas"), Ok)
}

fn invalid_grant<T>(words: &str) -> Reply<T> {
    refuse(StatusCode::BAD_REQUEST, "invalid_grant", words)
}

fn refuse<T>(status: StatusCode, error: &str, words: &str) -> Reply<T> {
    Err((status, Json(json!({ "error": error, "error_description": words }))))
}
