//! The routes that an organisation's system calls, in both generations.

use std::sync::Arc;

use axum::{
    Json, Router,
    body::Bytes,
    extract::{DefaultBodyLimit, Path, State},
    http::{HeaderMap, StatusCode, header},
    routing::post,
};
use base64::{Engine, prelude::BASE64_STANDARD};
use jiff::Timestamp;
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use super::{
    Agetic,
    AgeticApi::{self, Aprobador, V1},
    SYSTEM_TOKEN,
    approval::{Document, Procedure},
};

const MIB: usize = 1024 * 1024;

type Reply = (StatusCode, Json<Value>);

enum Fault {
    SystemToken,
    Field(String),
    /// A wrong digest, citizen token or size.
    Precondition(String),
}

pub(super) fn routes() -> Router<Arc<Agetic>> {
    let submit = |api, several| {
        post(move |State(agetic): State<Arc<Agetic>>, headers: HeaderMap, body: Bytes| async move {
            let link = read(&headers, &body).and_then(|body| open_procedure(&agetic, api, several, &body));
            reply(api, link.map(|link| json!({ "link": link })))
        })
    };
    let verify = |api| {
        post(
            move |State(agetic): State<Arc<Agetic>>,
                  id: Option<Path<String>>,
                  headers: HeaderMap,
                  body: Bytes| async move {
                reply(api, read(&headers, &body).and_then(|body| search(&agetic, api, id.as_deref(), &body)))
            },
        )
    };
    Router::new()
        .route("/v1/aprobaciones", submit(V1, false))
        .route("/v1/verificaciones", verify(V1))
        .route("/v1/verificaciones/{id}", verify(V1))
        .route("/api/solicitudes", submit(Aprobador, false))
        .route("/api/solicitudes/multiples", submit(Aprobador, true))
        .route("/api/documentos/verificar", verify(Aprobador))
        .layer(DefaultBodyLimit::max(64 * MIB))
}

fn reply(api: AgeticApi, outcome: Result<Value, Fault>) -> Reply {
    let (status, message) = match (api, outcome) {
        (V1, Ok(result)) if result["link"].is_string() => {
            return (
                StatusCode::OK,
                Json(json!({"finalizado": true, "estadoProceso": "exito", "link": result["link"]})),
            );
        }
        (V1, Ok(result)) => return (StatusCode::OK, Json(result)),
        (Aprobador, Ok(result)) => {
            return (
                StatusCode::CREATED,
                Json(json!({"finalizado": true, "mensaje": "Hecho", "datos": result})),
            );
        }
        (_, Err(Fault::SystemToken)) => {
            (StatusCode::UNAUTHORIZED, "Credencial del sistema no reconocida".into())
        }
        (Aprobador, Err(Fault::Precondition(message))) => (StatusCode::PRECONDITION_FAILED, message),
        (_, Err(Fault::Field(message) | Fault::Precondition(message))) => (StatusCode::BAD_REQUEST, message),
    };
    let body = match api {
        V1 => json!({"finalizado": false, "estadoProceso": message, "link": ""}),
        Aprobador => json!({"finalizado": false, "mensaje": message}),
    };
    (status, Json(body))
}

fn read(headers: &HeaderMap, body: &[u8]) -> Result<Value, Fault> {
    if crate::bearer(headers) != Some(SYSTEM_TOKEN) {
        return Err(Fault::SystemToken);
    }
    if !headers.get(header::CONTENT_TYPE).is_some_and(|kind| kind.as_bytes().starts_with(b"application/json"))
    {
        return Err(Fault::Field("Content-Type debe ser application/json".into()));
    }
    serde_json::from_slice(body).map_err(|_| Fault::Field("El cuerpo no es JSON".into()))
}

fn search(
    agetic: &Agetic,
    api: AgeticApi,
    transaction: Option<&String>,
    body: &Value,
) -> Result<Value, Fault> {
    let hash = hex::encode(Sha256::digest(text(body, "archivo")?));
    let state = agetic.state();
    let entries = state.ledger.entries();
    let found: Vec<_> =
        entries.filter(|e| e.hash == hash && transaction.is_none_or(|id| *id == e.transaction)).collect();
    let verdict = if api == V1 { "verificacionCorrecta" } else { "verificacionExitosa" };
    Ok(json!({verdict: !found.is_empty(), "registros": found}))
}

fn open_procedure(agetic: &Agetic, api: AgeticApi, several: bool, body: &Value) -> Result<String, Fault> {
    let id = uuid_v4(body, "idTramite")?;
    let token = text(body, if api == V1 { "token" } else { "accessToken" })?;
    let entries = match body["documentos"].as_array() {
        _ if !several => std::slice::from_ref(body),
        Some(entries) if !entries.is_empty() => entries,
        _ => return Err(Fault::Field("Falta el campo documentos".into())),
    };
    let (mut documents, mut size) = (Vec::new(), 0);
    for entry in entries {
        if several {
            uuid_v4(entry, "uuidDocumento")?;
        }
        size += text(entry, "documento")?.len();
        documents.push(document(api, entry)?);
    }
    // The specification does not say what it measures, so take the reading that refuses more.
    let limit = if api == V1 { 5 } else { 20 };
    if size > limit * MIB {
        return Err(Fault::Precondition(format!("El contenido supera el máximo de {limit} MB")));
    }

    let mut state = agetic.state();
    let holder = state.sessions.holder_of(token);
    let person = holder
        .ok_or_else(|| Fault::Precondition("El token del ciudadano no es válido o ha caducado".into()))?;
    if state.procedures.contains_key(id) {
        return Err(Fault::Field(format!("El idTramite {id} ya fue utilizado")));
    }
    state.procedures.insert(id.into(), Procedure { person, requested: Timestamp::now(), documents });
    Ok(format!("{}/tramite/{id}", agetic.base))
}

fn document(api: AgeticApi, entry: &Value) -> Result<Document, Fault> {
    let (sent, hash) = (text(entry, "documento")?, text(entry, "hashDocumento")?);
    if hex::encode(Sha256::digest(sent)) != hash {
        return Err(Fault::Precondition("hashDocumento no es el SHA-256 del campo documento".into()));
    }
    let is_pdf = match text(entry, "tipoDocumento")? {
        "PDF" => true,
        "JSON" => false,
        _ => return Err(Fault::Field("tipoDocumento debe ser PDF o JSON".into())),
    };
    let bytes = if is_pdf || api == Aprobador {
        BASE64_STANDARD.decode(sent).map_err(|_| Fault::Field("documento no es base64 estándar".into()))?
    } else {
        sent.into()
    };
    let well_formed = if is_pdf {
        bytes.windows(5).take(1024).any(|window| window == b"%PDF-")
    } else {
        serde_json::from_slice::<Value>(&bytes).is_ok()
    };
    if !well_formed {
        return Err(Fault::Field("documento no corresponde a tipoDocumento".into()));
    }
    Ok(Document {
        is_pdf,
        bytes: bytes.into(),
        hash: hash.into(),
        description: text(entry, "descripcion")?.into(),
    })
}

fn text<'a>(object: &'a Value, name: &str) -> Result<&'a str, Fault> {
    object[name]
        .as_str()
        .filter(|text| !text.is_empty())
        .ok_or_else(|| Fault::Field(format!("Falta el campo {name}")))
}

fn uuid_v4<'a>(object: &'a Value, name: &str) -> Result<&'a str, Fault> {
    let id = text(object, name)?;
    let valid = id.len() == 36 && uuid::Uuid::parse_str(id).is_ok_and(|uuid| uuid.get_version_num() == 4);
    if valid { Ok(id) } else { Err(Fault::Field(format!("{name} debe ser un UUID v4"))) }
}
