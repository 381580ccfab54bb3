//! A person's answers, checked against their template before anything is paid.

use std::collections::BTreeMap;

use serde_json::{Map, Value};

use super::{FieldKind, FormField, Template};
use crate::{Error, Result, Time, identifiers, typed};

/// The names that an answer, an attribute or a claim is known by.
const DOCUMENT_TYPE: [&str; 2] = ["tipo_documento", "document_type"];
pub(crate) const DOCUMENT_ID: [&str; 4] = ["numero_documento", "document_id", "document_number", "document"];
const BIRTH: [&str; 5] =
    ["fecha_nacimiento", "fecha_de_nacimiento", "date_of_birth", "birth_date", "birthdate"];
const NAME_PARTS: [&str; 10] = [
    "full_name",
    "nombre_completo",
    "nombres",
    "primer_nombre",
    "first_name",
    "segundo_nombre",
    "apellidos",
    "primer_apellido",
    "last_name",
    "segundo_apellido",
];

/// The answers as they will be sent. With no copy of the template, only Bmonkey can judge them.
pub(super) fn tidy(
    given: &Map<String, Value>,
    template: Option<&Template>,
) -> (Map<String, Value>, Vec<Error>) {
    let outcomes: Vec<_> = match template {
        Some(template) => {
            let known =
                template.fields.iter().map(|field| (&field.key, answer(field, given.get(&field.key))));
            let unknown = given.keys().filter(|key| template.fields.iter().all(|field| field.key != **key));
            unknown.map(|key| (key, Err(unknown_field(key, template)))).chain(known).collect()
        }
        None => given.iter().map(|(key, value)| (key, free_answer(key, value).map(Some))).collect(),
    };
    let (mut answers, mut problems) = (Map::new(), Vec::new());
    for (key, outcome) in outcomes {
        match outcome {
            Ok(value) => answers.extend(value.map(|value| (key.clone(), value))),
            Err(problem) => problems.push(problem.at(&format!("answers.{key}"))),
        }
    }
    (answers, problems)
}

/// The first of `names` that was answered; otherwise empty.
pub(super) fn first(answers: &Map<String, Value>, names: &[&str]) -> String {
    names.iter().find_map(|name| answers.get(*name)).map(shown).unwrap_or_default()
}

/// A document as answers, under every name that a template may give them.
pub(super) fn of_document(kind: &str, number: &str) -> BTreeMap<String, String> {
    let answers =
        DOCUMENT_TYPE.map(|key| (key, kind)).into_iter().chain(DOCUMENT_ID.map(|key| (key, number)));
    answers.map(|(key, value)| (key.into(), value.into())).collect()
}

pub(super) fn is_same_number(number: &str, other: &str) -> bool {
    identifiers::person_key(number).is_some_and(|key| Some(key) == identifiers::person_key(other))
}

pub(super) fn person_name(answers: &Map<String, Value>) -> String {
    NAME_PARTS.map(|part| first(answers, &[part])).join(" ")
}

pub(super) fn shown(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Null => String::new(),
        other => other.to_string(),
    }
}

fn free_answer(key: &str, value: &Value) -> Result<Value> {
    value.as_str().map_or_else(|| Ok(value.clone()), |text| typed::paragraph(text, key).map(Value::from))
}

fn answer(field: &FormField, given: Option<&Value>) -> Result<Option<Value>> {
    let FormField { key, label, .. } = field;
    if given.is_some_and(|given| given.is_array() || given.is_object()) {
        return Err(error!(
            Input,
            "invalid_answer", "«{label}» debe ser un solo texto.", "“{label}” must be a single text."
        ));
    }
    let text = typed::line(&given.map(shown).unwrap_or_default(), label)?;
    if text.is_empty() {
        let missing = || error!(Input, "answer_missing", "Falta «{label}».", "“{label}” is missing.");
        return if field.required { Err(missing()) } else { Ok(None) };
    }
    let tidied = match field.kind {
        FieldKind::Text if DOCUMENT_ID.contains(&key.as_str()) => identifiers::document_number(&text),
        FieldKind::Text => Ok(text),
        FieldKind::Date if BIRTH.contains(&key.as_str()) => {
            typed::date_of_birth(&text, Time::now().local_date()).map(|date| date.to_string())
        }
        FieldKind::Date => typed::date(&text).map(|date| date.to_string()),
        FieldKind::Email => typed::email(&text),
        FieldKind::Select => option(field, &text),
    };
    tidied.map(|text| Some(text.into())).map_err(|problem| problem.within(text!("{label}:", "{label}:")))
}

fn option(field: &FormField, text: &str) -> Result<String> {
    let alike = |option: &&String| typed::searchable(option) == typed::searchable(text);
    let found =
        field.options.iter().find(|option| *option == text).or_else(|| field.options.iter().find(alike));
    found.cloned().ok_or_else(|| {
        let listed = field.options.join(", ");
        error!(Input, "invalid_answer", "Elija uno de: {listed}.", "Choose one of: {listed}.")
    })
}

fn unknown_field(key: &str, Template { code, fields, .. }: &Template) -> Error {
    let known = fields.iter().map(|field| field.key.as_str()).collect::<Vec<_>>().join(", ");
    error!(
        Input,
        "unknown_field",
        "La plantilla {code} no tiene el campo «{key}». Sus campos son: {known}.",
        "The template {code} has no field “{key}”. Its fields are: {known}."
    )
}
