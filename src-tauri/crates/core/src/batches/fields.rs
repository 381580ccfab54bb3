//! What each kind of batch takes from a row, and the headings that people give those columns.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{Kind, columns::heading_key};
use crate::{
    Text,
    bmonkey::{DOCUMENT_ID, FieldKind, FormField, Template},
    review::labels,
    typed,
};

/// Before the key of a Bmonkey answer.
pub(super) const ANSWERS: &str = "answers.";

/// Each list has the surest heading first.
const REFERENCE: &str = "reference, referencia, numero referencia, reference number, ref, external id, external ref, user reference, \
    referencia externa, expediente, numero expediente, file number, codigo cliente, id cliente, numero cliente, customer id, \
    customer number, folio, codigo, id";
const EMAIL: &str = "email, correo, correo electronico, mail, email address, user email, direccion correo, direccion correo electronico";
const GIVEN_NAMES: &str =
    "primer nombre, nombre 1, first name, nombres, given names, first names, given name, nombre, name, names";
const SECOND_NAME: &str = "segundo nombre, nombre 2, second name, middle name";
const SURNAMES: &str = "primer apellido, apellido paterno, ap paterno, apellido 1, first last name, first surname, apellidos, surnames, \
    last name, last names, apellido, surname, family name";
const SECOND_SURNAME: &str =
    "segundo apellido, apellido materno, ap materno, apellido 2, second last name, second surname";
const FULL_NAME: &str = "nombre completo, full name, nombres y apellidos, nombre y apellido";
const BIRTH: &str =
    "fecha nacimiento, date birth, birth date, nacimiento, fecha nac, f nacimiento, f nac, dob, birthday";
const DOCUMENT_NUMBER: &str = "numero documento, document number, document id, id number, numero identificacion, numero cedula, cedula, \
    identificacion, documento, document";
const DOCUMENT_TYPE: &str = "tipo documento, document type, tipo identificacion, tipo doc, id type";
const SELFIE: &str = "selfie, foto rostro, foto selfie, selfie url";
const DOCUMENT_PHOTO: &str = "foto documento, photo document, document photo, imagen documento, document url";

/// A Bmonkey answer whose key or label is in one of these goes by all of it.
const ANSWER_NAMES: [&str; 10] = [
    EMAIL,
    GIVEN_NAMES,
    SECOND_NAME,
    SURNAMES,
    SECOND_SURNAME,
    BIRTH,
    DOCUMENT_NUMBER,
    DOCUMENT_TYPE,
    FULL_NAME,
    "telefono, phone, celular, mobile, phone number",
];

/// Something that a row may give.
#[derive(Debug, Clone, Serialize, Deserialize, TS)]
#[ts(rename = "BatchField")]
pub struct Field {
    /// Its key among a row's values. `answers.KEY` is inside `answers`.
    pub key: String,
    /// Its name for people, which the blank template has as its heading.
    pub label: Text,
    /// Whether a table must have it.
    pub is_required: bool,
    /// The field to whose end it is joined, if it is only part of one.
    pub part_of: Option<String>,
    #[serde(skip)]
    pub(super) shape: Shape,
    /// The keys of its headings.
    #[serde(skip)]
    pub(super) headings: Vec<String>,
}

/// What a spreadsheet may have done to a cell depends on what it holds.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Shape {
    #[default]
    Words,
    Name,
    Reference,
    IdNumber,
    Date,
    Picture,
}

impl Field {
    fn new(key: &str, label: Text, shape: Shape, headings: &str) -> Self {
        let (own, listed): (Vec<_>, Vec<_>) =
            ([key.trim_start_matches(ANSWERS), &label.es, &label.en].into(), headings.split(',').collect());
        // A template's own words are the surest. Elsewhere "Apellido paterno" must come before the label "Apellidos".
        let names = if key.starts_with(ANSWERS) { [own, listed] } else { [listed, own] }.concat();
        let keys: Vec<_> = names.into_iter().map(heading_key).filter(|key| !key.is_empty()).collect();
        let whose = keys
            .iter()
            .flat_map(|key| [format!("{key}cliente"), format!("{key}titular"), format!("customer{key}")]);
        let headings = keys.iter().cloned().chain(whose).collect();
        Self { key: key.into(), label, is_required: false, part_of: None, shape, headings }
    }

    fn known(key: &str, shape: Shape, headings: &str) -> Self {
        Self::new(key, labels::field(key), shape, headings)
    }

    fn required(self) -> Self {
        Self { is_required: true, ..self }
    }

    fn part_of(self, whole: &str) -> Self {
        Self { part_of: Some(whole.into()), ..self }
    }

    /// The question that a heading stands for, when the workspace has no copy of the template.
    pub(super) fn of_heading(heading: &str) -> Self {
        let (label, plain) = (typed::one_line(heading), typed::searchable(&heading.replace('_', " ")));
        let key = plain
            .split_whitespace()
            .filter(|word| !["de", "del"].contains(word) || label.contains('_'))
            .collect::<Vec<_>>()
            .join("_");
        let kind = if plain.split(' ').any(|word| ["fecha", "date"].contains(&word)) {
            FieldKind::Date
        } else {
            FieldKind::Text
        };
        answer(&FormField { key, label, kind, required: false, options: Vec::new() })
    }
}

/// In the order of the blank template's columns.
pub(super) fn of(kind: Kind, template: Option<&Template>) -> Vec<Field> {
    use Shape::{Date, IdNumber, Name, Picture, Reference, Words};
    let reference =
        Field::new("reference", text!("Referencia", "Reference"), Reference, REFERENCE).required();
    let second_name = Field::new("second_name", text!("Segundo nombre", "Second name"), Name, SECOND_NAME);
    let second_surname = Field::known("second_last_name", Name, SECOND_SURNAME);
    let selfie = Field::new("selfie", Text::verbatim("Selfie"), Picture, SELFIE);
    let photo =
        |key| Field::new(key, text!("Foto del documento", "Photo of the document"), Picture, DOCUMENT_PHOTO);
    let file = Field::new("file", text!("Archivo", "File"), Words, "");
    match kind {
        Kind::Idg => vec![
            reference,
            Field::new("first_name", text!("Primer nombre", "First name"), Name, GIVEN_NAMES),
            second_name,
            Field::known("first_last_name", Name, SURNAMES),
            second_surname,
            Field::new("modules", text!("Módulos", "Modules"), Words, "modulo, module"),
            photo("doc"),
            selfie,
        ],
        Kind::Soyio => vec![
            reference,
            Field::known("email", Words, EMAIL).required(),
            Field::new(
                "rut",
                Text::verbatim("RUT"),
                IdNumber,
                "rut, run, rut run, cl carnet rut, numero rut, cedula, id number",
            ),
            Field::known("name", Name, GIVEN_NAMES),
            Field::known("last_name", Name, SURNAMES),
            Field::known("date_of_birth", Date, BIRTH),
            Field::new("check_digit", text!("Dígito verificador", "Check digit"), Words, "dv").part_of("rut"),
            second_name.part_of("name"),
            second_surname.part_of("last_name"),
        ],
        Kind::Bmonkey => {
            let answers = template.iter().flat_map(|template| &template.fields).map(answer);
            [reference].into_iter().chain(answers).chain([selfie, photo("document")]).collect()
        }
        Kind::Approve => {
            vec![file, Field::new("description", text!("Descripción", "Description"), Words, "")]
        }
        Kind::Verify => vec![file],
    }
}

fn answer(FormField { key, label, kind, required, .. }: &FormField) -> Field {
    let own = [heading_key(key), heading_key(label)];
    let alike =
        ANSWER_NAMES.into_iter().find(|names| names.split(',').any(|name| own.contains(&heading_key(name))));
    let shape = match kind {
        FieldKind::Date => Shape::Date,
        _ if DOCUMENT_ID.contains(&key.as_str()) || alike == Some(DOCUMENT_NUMBER) => Shape::IdNumber,
        _ if matches!(alike, Some(GIVEN_NAMES | SECOND_NAME | SURNAMES | SECOND_SURNAME | FULL_NAME)) => {
            Shape::Name
        }
        _ => Shape::Words,
    };
    Field {
        is_required: *required,
        ..Field::new(&format!("{ANSWERS}{key}"), Text::verbatim(label), shape, alike.unwrap_or(""))
    }
}
