//! Form templates. They outlast a restart, since the console keeps its own copies.

use std::{
    fs::{self, File},
    io::Write,
    path::Path,
    sync::Arc,
};

use axum::{Json, Router, extract::State, http::StatusCode, routing::post};
use jiff::civil::Date;
use serde_json::{Map, Value, json};

use super::{
    Bmonkey, Shared, new_id,
    problem::{Payload, Problem, Reply},
};

const KINDS: [&str; 4] = ["text", "date", "email", "select"];

pub(super) fn routes() -> Router<Arc<Bmonkey>> {
    Router::new().route("/v1/form-templates", post(create))
}

/// A template for the answers in the document's example.
pub(crate) fn standard() -> Value {
    let field = |key, label, kind, required| json!({ "key": key, "label": label, "type": kind, "required": required });
    let mut document_type = field("tipo_documento", "Tipo de documento", "select", true);
    document_type["options"] = json!(["CC", "CE", "TI", "PA", "PPT"]);
    json!({ "code": "persona-natural-v1", "name": "Persona natural", "fields": [
        document_type,
        field("numero_documento", "Número de documento", "text", true),
        field("primer_nombre", "Primer nombre", "text", true),
        field("primer_apellido", "Primer apellido", "text", true),
        field("fecha_nacimiento", "Fecha de nacimiento", "date", true),
        field("direccion", "Dirección", "text", false),
        field("ciudad", "Ciudad", "text", false),
    ] })
}

pub(super) fn load(file: Option<&Path>) -> Vec<Value> {
    let kept = file.and_then(|file| fs::read_to_string(file).ok()).unwrap_or_default();
    kept.lines().filter_map(|line| serde_json::from_str(line).ok()).chain([standard()]).collect()
}

/// Refuses answers that do not fit their template, naming each.
pub(super) fn check(template: &Value, answers: &Map<String, Value>) -> Reply<()> {
    let mut problem = Problem::new(422, "invalid-answers", "Las respuestas no cumplen la plantilla");
    for key in answers.keys().filter(|key| !fields(template).any(|field| field["key"] == **key)) {
        problem = problem.at(format!("answers.{key}"), "no está en la plantilla");
    }
    for field in fields(template) {
        let key = field["key"].as_str().unwrap_or_default();
        let fault = match answers.get(key).map(|answer| answer.as_str().ok_or(())) {
            None if field["required"] == true => "es obligatorio",
            Some(Err(())) => "debe ser un texto",
            Some(Ok(text)) if field["type"] == "date" && text.parse::<Date>().is_err() => {
                "debe ser AAAA-MM-DD"
            }
            Some(Ok(text))
                if field["options"].as_array().is_some_and(|options| !options.contains(&text.into())) =>
            {
                "no es una de las opciones"
            }
            Some(Ok(text))
                if key == "numero_documento"
                    && answers.get("tipo_documento").is_some_and(|kind| kind == "CC")
                    && !is_cedula(text) =>
            {
                "una cédula tiene de 6 a 10 dígitos"
            }
            _ => continue,
        };
        problem = problem.at(format!("answers.{key}"), fault);
    }
    problem.if_any()
}

async fn create(
    State(bmonkey): Shared,
    Payload(template, _): Payload<Value>,
) -> Reply<(StatusCode, Json<Value>)> {
    let is_text = |value: &Value| value.as_str().is_some_and(|text| !text.is_empty());
    let mut problem = Problem::new(400, "malformed-payload", "Plantilla incompleta");
    if !is_text(&template["code"]) || fields(&template).count() == 0 {
        problem = problem.at("code", "se esperan code y fields");
    }
    for (index, field) in fields(&template).enumerate() {
        if !is_text(&field["key"]) || !KINDS.iter().any(|kind| field["type"] == *kind) {
            problem = problem.at(format!("fields[{index}].key"), "se esperan key y un type conocido");
        }
    }
    problem.if_any()?;
    let mut state = bmonkey.state();
    if state.templates.iter().any(|known| known["code"] == template["code"]) {
        return Err(Problem::new(409, "template-exists", "Ya hay una plantilla con ese código"));
    }
    if let Some(path) = &bmonkey.templates_file {
        let kept = path
            .parent()
            .map_or(Ok(()), fs::create_dir_all)
            .and_then(|()| File::options().create(true).append(true).open(path));
        kept.and_then(|mut file| writeln!(file, "{template}"))
            .map_err(|cause| Problem::new(500, "storage", cause.to_string()))?;
    }
    let reply = json!({ "template_id": new_id("tpl"), "code": template["code"], "acai_debited": 0 });
    state.templates.push(template);
    Ok((StatusCode::CREATED, Json(reply)))
}

fn fields(template: &Value) -> impl Iterator<Item = &Value> {
    template["fields"].as_array().into_iter().flatten()
}

fn is_cedula(number: &str) -> bool {
    (6..=10).contains(&number.len()) && number.bytes().all(|byte| byte.is_ascii_digit())
}
