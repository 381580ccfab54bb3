use std::{collections::HashMap, sync::Arc};

use axum::{
    Json, Router,
    body::Bytes,
    extract::{DefaultBodyLimit, Query, State},
    http::{HeaderMap, StatusCode},
    response::{IntoResponse, Response},
    routing::{get, post},
};
use jiff::Timestamp;
use jsonwebtoken::{Algorithm, Validation};
use serde_json::{Value, json};
use url::Url;
use uuid::Uuid;

use super::{AUDIENCE, CLIENT_ID, DOCUMENT, FACE_MATCH, Idg, IdgVersion, LIVENESS, Link, SANCTIONS};
use crate::{bearer, cast, random_hex};

const MODULES: [&str; 4] = [DOCUMENT, SANCTIONS, LIVENESS, FACE_MATCH];
const MAX_BODY_BYTES: usize = 32 * 1024 * 1024;

struct Refusal(StatusCode, String);
type Answer = Result<Json<Value>, Refusal>;
type Parameters = Query<HashMap<String, String>>;

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        (self.0, Json(json!({ "message": self.1, "data": [], "code": "A5000" }))).into_response()
    }
}

pub(super) fn routes(version: IdgVersion) -> Router<Arc<Idg>> {
    let create = move |State(idg): State<Arc<Idg>>, headers: HeaderMap, body: Bytes| async move {
        create_link(&idg, version, &headers, &body)
    };
    Router::new()
        .route("/api-hub/oauth2/v1/token", post(register))
        .route("/api-hub/v1/processing_document", post(create))
        .route("/api-hub/v1/image", get(image))
        .route("/api-hub/v1/images", get(images))
        .layer(DefaultBodyLimit::max(MAX_BODY_BYTES))
}

async fn register(State(idg): State<Arc<Idg>>, headers: HeaderMap) -> Answer {
    let token = valid_token(&idg, &headers)?;
    if !idg.state().registered.insert(token.into()) {
        return Err(bad_request("Token ya registrado"));
    }
    Ok(Json(json!({ "token": token })))
}

fn create_link(idg: &Idg, version: IdgVersion, headers: &HeaderMap, body: &[u8]) -> Answer {
    authorise(idg, headers)?;
    let body: Value = serde_json::from_slice(body).map_err(|_| bad_request("El cuerpo no es JSON"))?;
    let external_id = required(&body, "external_id")?;
    let callback = required(&body, "callback")?;
    if !Url::parse(callback).is_ok_and(|url| matches!(url.scheme(), "http" | "https")) {
        return Err(missing("callback"));
    }
    if !matches!(body["document_reader_dual_mode"], Value::Null | Value::Bool(_)) {
        return Err(missing("document_reader_dual_mode"));
    }
    let modules = match version {
        IdgVersion::One if body.get("modules").is_some() || body.get("data").is_some() => {
            return Err(bad_request("La versión 1 no admite módulos"));
        }
        IdgVersion::One => MODULES.to_vec(),
        IdgVersion::Two => chosen_modules(&body)?,
    };
    let name_parts = ["first_name", "second_name", "first_last_name", "second_last_name"];
    let given_name: Vec<_> = name_parts.iter().filter_map(|part| body["data"][part].as_str()).collect();
    let (token, expires_at) = (random_hex(), Timestamp::now() + idg.link_life);
    let link = Link {
        tracking_id: Uuid::new_v4().to_string(),
        external_id: external_id.into(),
        callback: callback.into(),
        authorization: body["authorization"].as_str().map(Into::into),
        modules: modules.into_iter().map(Into::into).collect(),
        given_name: given_name.join(" "),
        expires_at,
        failed_attempts: HashMap::new(),
        is_finished: false,
    };
    let reply = json!({
        "id": link.tracking_id,
        "external_id": external_id,
        "callback": callback,
        "url": format!("{}/enlace/{token}", idg.base),
        "token": token,
        "expire_at": format!("{expires_at:.3}"),
    });
    idg.state().links.insert(token, link);
    Ok(Json(reply))
}

fn chosen_modules(body: &Value) -> Result<Vec<&str>, Refusal> {
    let listed = required(body, "modules").map_err(|_| bad_request("Módulos no han sido ingresados"))?;
    let modules: Vec<_> = listed.split(',').collect();
    if let Some(unknown) = modules.iter().find(|module| !MODULES.contains(module)) {
        return Err(bad_request(&format!("El modulo {unknown} no existe")));
    }
    for (field, wanted_by, captured_by) in [
        ("first_name", SANCTIONS, DOCUMENT),
        ("first_last_name", SANCTIONS, DOCUMENT),
        ("doc", FACE_MATCH, DOCUMENT),
        ("selfie", FACE_MATCH, LIVENESS),
    ] {
        if modules.contains(&wanted_by) && !modules.contains(&captured_by) {
            required(&body["data"], field)?;
        }
    }
    Ok(modules)
}

async fn image(State(idg): State<Arc<Idg>>, headers: HeaderMap, Query(parameters): Parameters) -> Answer {
    authorise(&idg, &headers)?;
    let id = parameters.get("image_id").ok_or_else(|| missing("image_id"))?;
    let jpeg = idg.state().images.get(id).map(|(_, jpeg)| *jpeg);
    let jpeg = jpeg.ok_or_else(|| Refusal(StatusCode::NOT_FOUND, "La imagen no existe".into()))?;
    Ok(Json(json!({ "image_id": id, "image": cast::data_uri(jpeg) })))
}

async fn images(State(idg): State<Arc<Idg>>, headers: HeaderMap, Query(parameters): Parameters) -> Answer {
    authorise(&idg, &headers)?;
    let wanted = parameters.get("tracking_id").ok_or_else(|| missing("tracking_id"))?;
    let state = idg.state();
    let of_link = state.images.iter().filter(|(_, (tracking_id, _))| tracking_id == wanted);
    Ok(Json(
        of_link.map(|(id, (_, jpeg))| json!({ "image_id": id, "image": cast::data_uri(jpeg) })).collect(),
    ))
}

fn authorise(idg: &Idg, headers: &HeaderMap) -> Result<(), Refusal> {
    let token = valid_token(idg, headers)?;
    idg.state().registered.contains(token).then_some(()).ok_or_else(invalid_token)
}

fn valid_token<'a>(idg: &Idg, headers: &'a HeaderMap) -> Result<&'a str, Refusal> {
    let token = bearer(headers).ok_or_else(invalid_token)?;
    let mut rules = Validation::new(Algorithm::RS256);
    rules.set_required_spec_claims(&["sub", "iss", "aud", "exp"]);
    rules.set_audience(&[AUDIENCE]);
    rules.set_issuer(&[CLIENT_ID]);
    let decoded =
        jsonwebtoken::decode::<Value>(token, &idg.public_key, &rules).map_err(|_| invalid_token())?;
    let is_issued = decoded.claims["iat"].as_i64().is_some_and(|at| at <= Timestamp::now().as_second());
    let is_whole = decoded.header.typ.as_deref() == Some("JWT") && decoded.claims["sub"] == CLIENT_ID;
    (is_issued && is_whole).then_some(token).ok_or_else(invalid_token)
}

fn required<'a>(object: &'a Value, field: &str) -> Result<&'a str, Refusal> {
    object[field].as_str().filter(|text| !text.trim().is_empty()).ok_or_else(|| missing(field))
}

fn missing(field: &str) -> Refusal {
    bad_request(&format!("Favor ingresar {field}"))
}

fn bad_request(message: &str) -> Refusal {
    Refusal(StatusCode::BAD_REQUEST, message.into())
}

fn invalid_token() -> Refusal {
    Refusal(StatusCode::UNAUTHORIZED, "Invalid Token".into())
}
