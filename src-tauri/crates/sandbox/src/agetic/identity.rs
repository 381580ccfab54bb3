//! The OpenID Connect provider at which a citizen signs in.

use std::{collections::HashMap, sync::Arc};

use axum::{
    Form, Json, Router,
    extract::{Query, State},
    http::{HeaderMap, StatusCode, header},
    response::{IntoResponse, Redirect, Response},
    routing::{get, post},
};
use base64::{
    Engine,
    prelude::{BASE64_STANDARD, BASE64_URL_SAFE_NO_PAD},
};
use jiff::Timestamp;
use maud::html;
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use super::{
    Agetic, CLIENT_ID, CLIENT_SECRET, SERVICE,
    people::{PEOPLE, Person},
    random_hex, refusal,
};
use crate::page::Page;

const CODE_SECONDS: i64 = 60;
const ACCESS_SECONDS: i64 = 600;

type Fields = HashMap<String, String>;
type OAuthError = (StatusCode, Json<Value>);

#[derive(Default)]
pub(super) struct Sessions {
    codes: HashMap<String, Code>,
    access: HashMap<String, (&'static Person, i64)>,
    refresh: HashMap<String, &'static Person>,
}

struct Code {
    person: &'static Person,
    request: Fields,
    expires: i64,
}

impl Sessions {
    /// Whose live access token this is.
    pub fn holder_of(&self, token: &str) -> Option<&'static Person> {
        let signed_in =
            self.access.get(token).filter(|(_, expires)| *expires > now()).map(|(person, _)| *person);
        signed_in.or_else(|| PEOPLE.iter().find(|person| person.standing_token() == token))
    }
}

pub(super) fn routes() -> Router<Arc<Agetic>> {
    Router::new()
        .route("/.well-known/openid-configuration", get(discovery))
        .route("/auth", get(choose_person).post(authorize))
        .route("/token", post(token))
        .route("/token/revocation", post(revoke))
        .route("/me", get(me))
        .route("/jwks", get(key_set))
        .route("/session/end", get(signed_out))
}

async fn discovery(State(agetic): State<Arc<Agetic>>) -> Json<Value> {
    let issuer = agetic.issuer();
    Json(json!({
        "issuer": issuer,
        "authorization_endpoint": format!("{issuer}/auth"),
        "token_endpoint": format!("{issuer}/token"),
        "revocation_endpoint": format!("{issuer}/token/revocation"),
        "userinfo_endpoint": format!("{issuer}/me"),
        "jwks_uri": format!("{issuer}/jwks"),
        "end_session_endpoint": format!("{issuer}/session/end"),
        "scopes_supported": ["openid", "profile", "offline_access"],
        "response_types_supported": ["code"],
        "code_challenge_methods_supported": ["S256"],
        "id_token_signing_alg_values_supported": ["RS256"],
        "subject_types_supported": ["public"],
    }))
}

async fn key_set(State(agetic): State<Arc<Agetic>>) -> Result<Json<Value>, StatusCode> {
    agetic.signer.key_set().map(Json).ok_or(StatusCode::INTERNAL_SERVER_ERROR)
}

fn check_request(agetic: &Agetic, request: &Fields) -> Result<(), Page> {
    let registered = format!("{}/login", agetic.callbacks);
    let fault = if field(request, "client_id") != CLIENT_ID {
        "El client_id no está registrado.".into()
    } else if field(request, "redirect_uri") != registered {
        format!("La redirect_uri no coincide con la registrada, que es {registered}")
    } else if field(request, "response_type") != "code" || !has_scope(request, "openid") {
        "Se requieren response_type=code y el alcance openid.".into()
    } else if field(request, "code_challenge_method") != "S256" || field(request, "state").is_empty() {
        "Se requieren state y PKCE con S256.".into()
    } else {
        return Ok(());
    };
    Err(refusal(StatusCode::BAD_REQUEST, "Solicitud de ingreso no válida", &fault))
}

async fn choose_person(
    State(agetic): State<Arc<Agetic>>,
    Query(request): Query<Fields>,
) -> Result<Page, Page> {
    check_request(&agetic, &request)?;
    Ok(Page::new(
        SERVICE,
        "Iniciar sesión",
        html! {
            p { "Elija una persona ficticia. En el servicio real, aquí escribiría su cédula y su contraseña." }
            form method="post" {
                @for person in &PEOPLE {
                    button.person name="ci" value=(person.ci) { (person.name()) small { "CI " (person.ci) } }
                }
                .actions { button name="ci" value="" { "Cancelar" } }
            }
        },
    ))
}

async fn authorize(
    State(agetic): State<Arc<Agetic>>,
    Query(request): Query<Fields>,
    Form(choice): Form<Fields>,
) -> Result<Redirect, Page> {
    check_request(&agetic, &request)?;
    let mut answer = url::form_urlencoded::Serializer::new(String::new());
    answer.append_pair("state", field(&request, "state"));
    match PEOPLE.iter().find(|person| person.ci == field(&choice, "ci")) {
        Some(person) => {
            let code = random_hex();
            answer.append_pair("code", &code);
            agetic
                .state()
                .sessions
                .codes
                .insert(code, Code { person, request, expires: now() + CODE_SECONDS });
        }
        None => _ = answer.append_pair("error", "access_denied"),
    }
    Ok(Redirect::to(&format!("{}/login?{}", agetic.callbacks, answer.finish())))
}

async fn token(
    State(agetic): State<Arc<Agetic>>,
    headers: HeaderMap,
    Form(form): Form<Fields>,
) -> Result<Json<Value>, OAuthError> {
    check_client(&headers)?;
    let invalid_grant = || oauth_error(StatusCode::BAD_REQUEST, "invalid_grant");
    let sessions = &mut agetic.state().sessions;
    let (person, nonce, offline) = match field(&form, "grant_type") {
        "authorization_code" => {
            let Code { person, request, expires } =
                sessions.codes.remove(field(&form, "code")).ok_or_else(invalid_grant)?;
            let challenge = BASE64_URL_SAFE_NO_PAD.encode(Sha256::digest(field(&form, "code_verifier")));
            if expires < now()
                || challenge != field(&request, "code_challenge")
                || field(&form, "redirect_uri") != field(&request, "redirect_uri")
            {
                return Err(invalid_grant());
            }
            let offline = has_scope(&request, "offline_access") && field(&request, "prompt") == "consent";
            (person, request.get("nonce").cloned(), offline)
        }
        "refresh_token" => {
            (sessions.refresh.remove(field(&form, "refresh_token")).ok_or_else(invalid_grant)?, None, true)
        }
        _ => return Err(oauth_error(StatusCode::BAD_REQUEST, "unsupported_grant_type")),
    };

    let (access, expires) = (random_hex(), now() + ACCESS_SECONDS);
    let claims = json!({
        "iss": agetic.issuer(), "aud": CLIENT_ID, "sub": person.subject(), "nonce": nonce, "iat": now(), "exp": expires,
    });
    let id_token =
        agetic.signer.sign(&claims).ok_or(oauth_error(StatusCode::INTERNAL_SERVER_ERROR, "server_error"))?;
    let mut granted = json!({"token_type": "Bearer", "access_token": access, "expires_in": ACCESS_SECONDS, "id_token": id_token});
    sessions.access.insert(access, (person, expires));
    if offline {
        let refresh = random_hex();
        granted["refresh_token"] = refresh.as_str().into();
        sessions.refresh.insert(refresh, person);
    }
    Ok(Json(granted))
}

async fn revoke(
    State(agetic): State<Arc<Agetic>>,
    headers: HeaderMap,
    Form(form): Form<Fields>,
) -> Result<(), OAuthError> {
    check_client(&headers)?;
    let sessions = &mut agetic.state().sessions;
    sessions.access.remove(field(&form, "token"));
    sessions.refresh.remove(field(&form, "token"));
    Ok(())
}

async fn me(State(agetic): State<Arc<Agetic>>, headers: HeaderMap) -> Response {
    let token = crate::bearer(&headers).unwrap_or_default();
    let Some(person) = agetic.state().sessions.holder_of(token) else {
        return oauth_error(StatusCode::UNAUTHORIZED, "invalid_token").into_response();
    };
    let mut name = json!({"nombres": person.given_names, "primer_apellido": person.first_surname});
    if !person.second_surname.is_empty() {
        name["segundo_apellido"] = person.second_surname.into();
    }
    let card = json!({"numero_documento": person.ci, "tipo_documento": "CI"});
    Json(json!({"sub": person.subject(), "profile": {"documento_identidad": card, "nombre": name}}))
        .into_response()
}

async fn signed_out() -> Page {
    Page::new(SERVICE, "Sesión cerrada", html! { p { "Ya puede cerrar esta pestaña." } })
}

fn check_client(headers: &HeaderMap) -> Result<(), OAuthError> {
    let expected = format!("Basic {}", BASE64_STANDARD.encode(format!("{CLIENT_ID}:{CLIENT_SECRET}")));
    if authorization(headers) == expected {
        Ok(())
    } else {
        Err(oauth_error(StatusCode::UNAUTHORIZED, "invalid_client"))
    }
}

fn authorization(headers: &HeaderMap) -> &str {
    headers.get(header::AUTHORIZATION).and_then(|value| value.to_str().ok()).unwrap_or_default()
}

fn oauth_error(status: StatusCode, code: &str) -> OAuthError {
    (status, Json(json!({ "error": code })))
}

fn field<'a>(fields: &'a Fields, name: &str) -> &'a str {
    fields.get(name).map_or("", String::as_str)
}

fn has_scope(request: &Fields, scope: &str) -> bool {
    field(request, "scope").split(' ').any(|asked| asked == scope)
}

fn now() -> i64 {
    Timestamp::now().as_second()
}
