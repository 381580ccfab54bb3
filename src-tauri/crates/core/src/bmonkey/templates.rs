//! Form templates. Bmonkey has no call that lists them, so the workspace keeps its own copy of each.

use std::path::Path;

use cotejo_providers::bmonkey;
use rusqlite::{Connection as Database, params};
use serde::{Deserialize, Serialize};
use serde_json::json;
use ts_rs::TS;

use super::{
    Operation,
    config::{self, Connection},
};
use crate::{
    Error, Origin, Result, Text, Workspace, decode,
    sql::{self, Json},
    typed,
};

const MAX_FIELDS: usize = 100;

/// A form that submissions answer.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, TS)]
#[ts(rename = "FormTemplate")]
pub struct Template {
    /// What a submission names it by.
    pub code: String,
    /// Its name for people. Blank means its code.
    #[serde(default)]
    pub name: String,
    /// Its questions, in order.
    pub fields: Vec<FormField>,
}

/// One question of a form.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct FormField {
    /// The answer's name. Blank means one made from the label.
    #[serde(default)]
    pub key: String,
    /// The question. Blank means its key.
    #[serde(default)]
    pub label: String,
    /// What it takes.
    #[serde(default, rename = "type")]
    pub kind: FieldKind,
    /// Whether it must be answered.
    #[serde(default)]
    pub required: bool,
    /// The answers that a `select` allows.
    #[serde(default)]
    pub options: Vec<String>,
}

/// What a question takes.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum FieldKind {
    /// A line of text.
    #[default]
    Text,
    /// A day.
    Date,
    /// An address.
    Email,
    /// One of its options.
    Select,
}

impl Template {
    /// Reads a template from a JSON file.
    pub fn read(path: &Path) -> Result<Self> {
        serde_json::from_value(decode::json_object(path)?.into()).map_err(|cause| {
            let name = path.display();
            error!(
                Input,
                "invalid_template",
                "«{name}» no es una plantilla ({cause}). Debe tener code y una lista fields con key, label, type y required.",
                "“{name}” is not a template ({cause}). It must have code, and a list fields with key, label, type and required."
            )
        })
    }
}

/// The templates that this workspace knows in the present environment, by name.
pub fn templates(workspace: &Workspace) -> Result<Vec<Template>> {
    let (origin, query) = (
        config::origin(workspace)?,
        "SELECT template FROM form_templates WHERE origin = ? ORDER BY template ->> 'name'",
    );
    workspace.read(|db| sql::all(db, query, [origin], sql::json))
}

/// Creates a template at Bmonkey, and keeps a copy.
pub async fn create_template(workspace: &Workspace, template: &Template) -> Result<Template> {
    let (template, connection) = (tidy(template)?, Connection::open(workspace)?);
    let field = |FormField { key, label, kind, required, options }| bmonkey::Field {
        key,
        label,
        kind: sql::word(&kind),
        required,
        options,
    };
    let Template { code, name, fields } = template.clone();
    let wire = bmonkey::Template { code, name, fields: fields.into_iter().map(field).collect() };
    let created = connection.paid(Operation::Template, connection.client.create_template(&wire)).await;
    created.map_err(|problem| if problem.code == "conflict" { already_there() } else { problem })?;
    keep(workspace, connection.origin, template)
}

/// Keeps a copy of a template that Bmonkey already has, in place of any earlier copy. Opens no connection.
pub fn describe_template(workspace: &Workspace, template: &Template) -> Result<Template> {
    keep(workspace, config::origin(workspace)?, tidy(template)?)
}

pub(super) fn find(db: &Database, origin: Origin, code: &str) -> Result<Option<Template>> {
    let query = "SELECT template FROM form_templates WHERE origin = ? AND code = ?";
    sql::first(db, query, params![origin, code], sql::json)
}

fn keep(workspace: &Workspace, origin: Origin, template: Template) -> Result<Template> {
    workspace.change(|change| {
        if find(change, origin, &template.code)?.as_ref() != Some(&template) {
            change.execute(
                "REPLACE INTO form_templates VALUES (?, ?, ?)",
                params![origin, template.code, Json(&template)],
            )?;
            change.record("template.kept", &template.code, json!({ "origin": origin }))?;
        }
        Ok(())
    })?;
    Ok(template)
}

fn tidy(template: &Template) -> Result<Template> {
    let code = typed::line(&template.code, "code")?;
    if !is_identifier(&code) {
        return Err(invalid(
            "code",
            text!(
                "el código solo admite letras sin tilde, números y guiones",
                "the code takes only plain letters, digits and hyphens"
            ),
        ));
    }
    if !(1..=MAX_FIELDS).contains(&template.fields.len()) {
        return Err(invalid(
            "fields",
            text!("debe tener de 1 a {MAX_FIELDS} campos", "it must have from 1 to {MAX_FIELDS} fields"),
        ));
    }
    let mut fields: Vec<FormField> = Vec::new();
    for (index, field) in template.fields.iter().enumerate() {
        let (number, place) = (index + 1, |part| format!("fields.{index}.{part}"));
        let (key, label) =
            (typed::line(&field.key, &place("key"))?, typed::line(&field.label, &place("label"))?);
        let key = if key.is_empty() {
            typed::searchable(&label).split_whitespace().collect::<Vec<_>>().join("_")
        } else {
            key
        };
        if !is_identifier(&key) || fields.iter().any(|earlier| earlier.key == key) {
            let fault = text!(
                "el campo {number} necesita una clave propia, de letras sin tilde, números y guiones",
                "field {number} needs a key of its own, of plain letters, digits and hyphens"
            );
            return Err(invalid(&place("key"), fault));
        }
        let options = field.options.iter().filter(|_| field.kind == FieldKind::Select);
        let mut options =
            options.map(|option| typed::line(option, &place("options"))).collect::<Result<Vec<_>>>()?;
        let mut seen = std::collections::HashSet::new();
        options.retain(|option| !option.is_empty() && seen.insert(option.clone()));
        if field.kind == FieldKind::Select && options.is_empty() {
            return Err(invalid(
                &place("options"),
                text!(
                    "el campo {number} es una lista sin opciones",
                    "field {number} is a list with no options"
                ),
            ));
        }
        fields.push(FormField {
            label: if label.is_empty() { key.clone() } else { label },
            key,
            options,
            ..*field
        });
    }
    let name = Some(typed::line(&template.name, "name")?).filter(|name| !name.is_empty());
    Ok(Template { name: name.unwrap_or_else(|| code.clone()), code, fields })
}

fn is_identifier(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_.".contains(&byte))
}

fn invalid(field: &str, Text { es, en }: Text) -> Error {
    error!(Input, "invalid_template", "Corrija la plantilla: {es}.", "Correct the template: {en}.").at(field)
}

fn already_there() -> Error {
    error!(
        Provider,
        "conflict",
        "Bmonkey ya tiene una plantilla con este código. Use otro, o guárdela solo aquí si es la misma.",
        "Bmonkey already has a template with this code. Use another, or keep it here only if it is the same."
    )
    .at("code")
}
