//! A link that has not been asked for yet, and the rules of IDG's modules.

use std::path::{Path, PathBuf};

use cotejo_providers::{
    Picture,
    idg::{Module, Names, Needs},
};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use ts_rs::TS;

use super::readiness;
use crate::{Error, Result, Text, Workspace, cases::Fact, documents, sql, typed};

/// What the officer filled in.
#[derive(Debug, Clone, Default, Deserialize, TS)]
#[ts(rename = "IdgDraft")]
pub struct Draft {
    /// The officer's label for the case. IDG's portal shows it as `external_id`.
    pub reference: String,
    /// By IDG's number or by name. Absent means all four.
    pub modules: Option<Vec<String>>,
    /// Needed to screen lists with no document.
    pub first_name: String,
    /// Optional.
    pub second_name: String,
    /// Needed to screen lists with no document.
    pub first_last_name: String,
    /// Optional.
    pub second_last_name: String,
    /// Needed for a face match with no document capture.
    pub doc: Option<PathBuf>,
    /// Needed for a face match with no liveness step.
    pub selfie: Option<PathBuf>,
    /// Absent leaves it as set in IDG's portal.
    pub dual_mode: Option<bool>,
}

/// What a form should ask for, and what is wrong with it so far.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "IdgReviewed")]
pub struct Reviewed {
    /// Whether the modules need the person's name.
    pub needs_names: bool,
    /// Whether they need a picture of the document.
    pub needs_doc: bool,
    /// Whether they need a selfie.
    pub needs_selfie: bool,
    /// Each names its field.
    pub problems: Vec<Error>,
}

/// What is kept with a request, to read its result and to repeat it.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub(super) struct Particulars {
    pub modules: Vec<Module>,
    pub names: Names,
    pub dual_mode: Option<bool>,
}

/// A draft, tidied.
pub(super) struct Order {
    pub reference: String,
    pub particulars: Particulars,
    pub doc: Option<Picture>,
    pub selfie: Option<Picture>,
}

/// Checks a draft without sending anything.
pub fn review(workspace: &Workspace, draft: &Draft) -> Result<Reviewed> {
    let (order, problems) = tidy(draft, readiness(workspace)?.chooses_modules);
    let Needs { names, document, selfie } = Needs::of(&order.particulars.modules);
    Ok(Reviewed { needs_names: names, needs_doc: document, needs_selfie: selfie, problems })
}

/// The order, which is fit to send only if there are no problems.
pub(super) fn tidy(draft: &Draft, chooses_modules: bool) -> (Order, Vec<Error>) {
    let mut problems = Vec::new();
    let reference = typed::reference(&draft.reference).unwrap_or_else(|problem| note(&mut problems, problem));
    let modules = modules(draft.modules.as_deref(), chooses_modules)
        .unwrap_or_else(|problem| note(&mut problems, problem));
    let needs = Needs::of(&modules);
    let mut part = |text, field, is_needed| {
        name_part(text, field, is_needed).unwrap_or_else(|problem| note(&mut problems, problem))
    };
    let names = Names {
        first_name: part(&draft.first_name, "first_name", needs.names),
        second_name: part(&draft.second_name, "second_name", false),
        first_last_name: part(&draft.first_last_name, "first_last_name", needs.names),
        second_last_name: part(&draft.second_last_name, "second_last_name", false),
    };
    let mut read = |path: &Option<PathBuf>, field, is_needed| {
        picture(path.as_deref(), field, is_needed)
            .unwrap_or_else(|problem| note(&mut problems, problem.at(field)))
    };
    let (doc, selfie) =
        (read(&draft.doc, "doc", needs.document), read(&draft.selfie, "selfie", needs.selfie));
    let particulars = Particulars { modules, names, dual_mode: draft.dual_mode };
    (Order { reference, particulars, doc, selfie }, problems)
}

/// What would be sent, under the names of the draft's fields, and what is wrong.
pub(crate) fn as_sent(draft: &Draft, chooses_modules: bool) -> (Value, Vec<Error>) {
    let (Order { reference, particulars: Particulars { modules, names, .. }, .. }, problems) =
        tidy(draft, chooses_modules);
    let Names { first_name, second_name, first_last_name, second_last_name } = names;
    let modules = draft
        .modules
        .as_ref()
        .map(|_| modules.iter().map(|module| module.code()).collect::<Vec<_>>().join(","));
    let sent = json!({
        "reference": reference, "modules": modules, "first_name": first_name, "second_name": second_name,
        "first_last_name": first_last_name, "second_last_name": second_last_name, "doc": draft.doc, "selfie": draft.selfie,
    });
    (sent, problems)
}

/// What a stored request asked for.
pub(crate) fn describe(detail: &Value) -> Vec<Fact> {
    let Particulars { modules, names, dual_mode } = Particulars::deserialize(detail).unwrap_or_default();
    let mut facts =
        vec![Fact::new(text!("Módulos", "Modules"), Text::join(modules.into_iter().map(module_name), ", "))];
    if names != Names::default() {
        facts.push(Fact::new(text!("Nombre indicado", "Name given"), Text::verbatim(&names.full())));
    }
    let switch = |is_on| if is_on { text!("Activado", "On") } else { text!("Desactivado", "Off") };
    facts.extend(dual_mode.map(|is_on| Fact::new(text!("Modo dual", "Dual mode"), switch(is_on))));
    facts
}

pub(super) fn fixed_modules() -> Error {
    error!(
        Input,
        "modules_fixed",
        "La versión 1 de IDG ejecuta siempre los cuatro módulos. No elija módulos, o pida a IDG la versión 2 y cámbiela en Ajustes.",
        "IDG's version 1 always runs all four modules. Choose none, or ask IDG for version 2 and change it in Settings."
    )
    .at("modules")
}

fn note<T: Default>(problems: &mut Vec<Error>, problem: Error) -> T {
    problems.push(problem);
    T::default()
}

fn module_name(module: Module) -> Text {
    match module {
        Module::Document => text!("Captura del documento", "Document capture"),
        Module::Sanctions => text!("Listas de sanciones", "Sanctions lists"),
        Module::Liveness => text!("Prueba de vida", "Liveness"),
        Module::FaceMatch => text!("Comparación de rostro", "Face match"),
    }
}

fn spanish_word(module: Module) -> &'static str {
    match module {
        Module::Document => "documento",
        Module::Sanctions => "sanciones",
        Module::Liveness => "vida",
        Module::FaceMatch => "rostro",
    }
}

fn modules(chosen: Option<&[String]>, chooses_modules: bool) -> Result<Vec<Module>> {
    let Some(chosen) = chosen else { return Ok(Module::ALL.into()) };
    let listed = |word: fn(Module) -> String| {
        Module::ALL.map(|module| format!("{} ({})", module.code(), word(module))).join(", ")
    };
    let module = |word: &str| {
        let (es, en) = (listed(|module| spanish_word(module).into()), listed(|module| sql::word(&module)));
        let found = Module::ALL.into_iter().find(|module| {
            [module.code(), &sql::word(module), spanish_word(*module)]
                .iter()
                .any(|name| word.eq_ignore_ascii_case(name))
        });
        found.ok_or_else(|| {
            error!(
                Input,
                "unknown_module",
                "No existe el módulo «{word}». Los módulos son: {es}.",
                "There is no module “{word}”. The modules are: {en}."
            )
            .at("modules")
        })
    };
    let mut modules = chosen
        .iter()
        .map(|word| word.trim())
        .filter(|word| !word.is_empty())
        .map(module)
        .collect::<Result<Vec<_>>>()?;
    modules.sort();
    modules.dedup();
    if modules.is_empty() {
        return Err(error!(
            Input,
            "modules_missing", "Elija al menos un módulo.", "Choose at least one module."
        )
        .at("modules"));
    }
    if chooses_modules || modules == Module::ALL { Ok(modules) } else { Err(fixed_modules()) }
}

fn name_part(text: &str, field: &str, is_needed: bool) -> Result<String> {
    let part = typed::line(text, field)?;
    if part.is_empty() && is_needed {
        let missing = error!(
            Input,
            "name_missing",
            "Sin captura del documento, las listas se consultan por nombre: indique el primer nombre y el primer apellido.",
            "With no document capture, the lists are searched by name: give the first name and the first surname."
        );
        return Err(missing.at(field));
    }
    Ok(part)
}

fn picture(path: Option<&Path>, field: &str, is_needed: bool) -> Result<Option<Picture>> {
    let Text { es, en } = match field {
        "doc" => text!("una foto del documento", "a photo of the document"),
        _ => text!("una selfie", "a selfie"),
    };
    match (path, is_needed) {
        (None, false) => Ok(None),
        (Some(path), true) => documents::read_photo(path).map(Some),
        (None, true) => Err(error!(
            Input,
            "picture_missing",
            "La comparación de rostro necesita {es}. Apórtela, o añada el módulo que la toma.",
            "The face match needs {en}. Supply it, or add the module that takes it."
        )),
        (Some(_), false) => Err(error!(
            Input,
            "picture_not_needed",
            "Con estos módulos IDG no usa {es} aportada por usted. Quítela, o cambie los módulos.",
            "With these modules IDG does not use {en} that you supply. Leave it out, or change the modules."
        )),
    }
}
