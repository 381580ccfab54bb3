use std::{collections::HashMap, sync::Arc};

use axum::{
    Json, Router,
    body::Bytes,
    extract::{Path, Query, Request as HttpRequest, State},
    http::{StatusCode, header},
    middleware::{self, Next},
    response::{IntoResponse, Response},
    routing::get,
};
use serde_json::{Value, json};

use super::{
    API_KEY, Request, Soyio, grant::Grant, listing::page, matchers, new_id, now, templates::TEMPLATES,
};
use crate::bearer;

/// An RFC 7807 error.
pub(super) struct Problem(StatusCode, Value);
pub(super) type Answer = Result<Json<Value>, Problem>;
type Context = State<Arc<Soyio>>;
type Parameters = Query<HashMap<String, String>>;

impl Problem {
    pub fn bad(parameter: &str) -> Self {
        Self(StatusCode::BAD_REQUEST, json!({ "detail": format!("Invalid parameter: {parameter}") }))
    }

    fn not_found() -> Self {
        Self(StatusCode::NOT_FOUND, json!({ "detail": "The resource does not exist" }))
    }
}

impl IntoResponse for Problem {
    fn into_response(self) -> Response {
        let Self(status, mut body) = self;
        body["type"] = "about:blank".into();
        body["title"] = status.canonical_reason().into();
        body["status"] = status.as_u16().into();
        (status, Json(body)).into_response()
    }
}

pub(super) fn routes() -> Router<Arc<Soyio>> {
    Router::new()
        .route("/disclosure_templates", get(templates))
        .route("/disclosure_requests", get(requests).post(create))
        .route("/disclosure_requests/{id}", get(request))
        .route("/events", get(events))
        .route("/identities/{id}", get(identity))
        .route("/agreements", get(agreements))
        .route("/agreements/{id}/evidences", get(evidences))
        .route("/agreements/{id}/evidences/{evidence}/download", get(download))
        .fallback(async || Problem::not_found())
        .layer(middleware::from_fn(authorise))
}

async fn authorise(request: HttpRequest, next: Next) -> Result<Response, Problem> {
    if bearer(request.headers()) != Some(API_KEY) {
        return Err(Problem(StatusCode::UNAUTHORIZED, json!({ "detail": "The API key is not valid" })));
    }
    Ok(next.run(request).await)
}

async fn templates(Query(parameters): Parameters) -> Answer {
    page(
        "disclosure_templates",
        TEMPLATES.iter().rev().map(|template| template.object()).collect(),
        &parameters,
    )
}

async fn create(State(soyio): Context, body: Bytes) -> Result<(StatusCode, Json<Value>), Problem> {
    let body: Value = serde_json::from_slice(&body).map_err(|_| Problem::bad("body"))?;
    let template = TEMPLATES.iter().find(|template| body["disclosure_template_id"] == template.id);
    let mut errors = faults(&body);
    errors.extend(template.is_none().then(|| "Disclosure template must exist".into()));
    let Some(template) = template.filter(|_| errors.is_empty()) else {
        return Err(Problem(StatusCode::UNPROCESSABLE_ENTITY, json!({ "errors": errors })));
    };
    let created = |object: &Value| (StatusCode::CREATED, Json(json!({ "disclosure_request": object })));

    let mut state = soyio.state();
    let is_twin = |request: &&Request| {
        request.is_open()
            && request.template.id == template.id
            && request.object["user_reference"] == body["user_reference"]
    };
    if let Some(open) = state.requests.iter().find(is_twin).filter(|_| body["force_validation"] != true) {
        return Ok(created(&open.object));
    }
    let id = new_id("dreq");
    let object = json!({
        "id": id,
        "disclosure_template_id": template.id,
        "status": "pending",
        "matchers": body.get("matchers").unwrap_or(&json!([])),
        "user_reference": body["user_reference"],
        "identity_email": body["user_email"],
        "force_validation": body["force_validation"] == true,
        "created_at": now(),
    });
    let answer = created(&object);
    let forced_error = body["force_error"].as_str().map(Into::into);
    state.requests.push(Request { id: id.clone(), template, object, forced_error });
    let (life, soyio) = (soyio.request_life, Arc::downgrade(&soyio));
    tokio::spawn(async move {
        tokio::time::sleep(life).await;
        if let Some(soyio) = soyio.upgrade() {
            soyio.time_out(&id).await;
        }
    });
    Ok(answer)
}

fn faults(body: &Value) -> Vec<String> {
    const REQUIRED: [&str; 3] = ["disclosure_template_id", "user_reference", "user_email"];
    const OPTIONAL: [&str; 4] = ["entity_id", "matchers", "force_validation", "force_error"];
    let text = |key: &str| body[key].as_str().unwrap_or_default();
    let blank =
        REQUIRED.iter().filter(|key| text(key).trim().is_empty()).map(|key| format!("{key} can't be blank"));
    let keys = body.as_object().into_iter().flat_map(|fields| fields.keys());
    let unknown = keys.filter(|key| !REQUIRED.contains(&key.as_str()) && !OPTIONAL.contains(&key.as_str()));
    let mut faults: Vec<_> = blank.chain(unknown.map(|key| format!("{key} is not permitted"))).collect();
    if !text("user_email").split_once('@').is_some_and(|(user, host)| !user.is_empty() && host.contains('.'))
    {
        faults.push("user_email is invalid".into());
    }
    match body.get("matchers") {
        Some(Value::Array(listed)) => faults.extend(listed.iter().filter_map(matchers::fault)),
        Some(_) => faults.push("matchers must be a list".into()),
        None => {}
    }
    faults
}

async fn requests(State(soyio): Context, Query(parameters): Parameters) -> Answer {
    let objects = soyio.state().requests.iter().map(|request| request.object.clone()).collect();
    page("disclosure_requests", objects, &parameters)
}

async fn request(State(soyio): Context, Path(id): Path<String>) -> Answer {
    let state = soyio.state();
    let request = state.requests.iter().find(|request| request.id == id).ok_or_else(Problem::not_found)?;
    Ok(Json(json!({ "disclosure_request": request.object })))
}

async fn events(State(soyio): Context, Query(parameters): Parameters) -> Answer {
    page("events", soyio.state().events.clone(), &parameters)
}

async fn identity(State(soyio): Context, Path(id): Path<String>, Query(parameters): Parameters) -> Answer {
    let consented_only = parameters.get("filtered_by_agreement").is_some_and(|value| value == "true");
    let identity =
        with_grant(&soyio, |grant| grant.identity_id == id, |grant| grant.identity(consented_only))?;
    Ok(Json(json!({ "identity": identity })))
}

async fn agreements(State(soyio): Context, Query(parameters): Parameters) -> Answer {
    page(
        "agreements",
        soyio.state().grants.iter().map(|grant| grant.agreement.clone()).collect(),
        &parameters,
    )
}

async fn evidences(State(soyio): Context, Path(id): Path<String>, Query(parameters): Parameters) -> Answer {
    let evidence = with_grant(&soyio, |grant| grant.agreement["id"] == id, |grant| grant.evidence.clone())?;
    page("evidences", vec![evidence], &parameters)
}

async fn download(
    State(soyio): Context,
    Path((id, evidence)): Path<(String, String)>,
) -> Result<Response, Problem> {
    let is_wanted = |grant: &Grant| grant.agreement["id"] == id && grant.evidence["id"] == evidence;
    let pdf = with_grant(&soyio, is_wanted, |grant| grant.pdf.clone())?;
    Ok(([(header::CONTENT_TYPE, "application/pdf")], pdf).into_response())
}

fn with_grant<T>(
    soyio: &Soyio,
    is_wanted: impl Fn(&Grant) -> bool,
    take: impl FnOnce(&Grant) -> T,
) -> Result<T, Problem> {
    soyio.state().grants.iter().find(|grant| is_wanted(grant)).map(take).ok_or_else(Problem::not_found)
}
