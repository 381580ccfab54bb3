//! What IDG would post for each scenario.

use serde_json::{Value, json};

use super::{DOCUMENT, FACE_MATCH, LIVENESS, Link, SANCTIONS};
use crate::cast::{self, Character};

pub(super) struct Scenario {
    pub key: &'static str,
    pub title: &'static str,
    pub character: &'static Character,
    similarity: f64,
    is_listed: bool,
    is_blurred: bool,
}

const CLEAN: Scenario = Scenario {
    key: "clean",
    title: "Todo en orden",
    character: &cast::ANA,
    similarity: 0.93,
    is_listed: false,
    is_blurred: false,
};

pub(super) static SCENARIOS: [Scenario; 5] = [
    CLEAN,
    Scenario {
        key: "list_hit",
        title: "El nombre figura en listas",
        character: &cast::DARIO,
        is_listed: true,
        ..CLEAN
    },
    Scenario {
        key: "face_mismatch",
        title: "El rostro no coincide",
        character: &cast::ELENA,
        similarity: 0.21,
        ..CLEAN
    },
    Scenario {
        key: "expired_document",
        title: "Documento vencido",
        character: &cast::FABIAN,
        similarity: 0.88,
        ..CLEAN
    },
    Scenario {
        key: "under_age",
        title: "Menor de edad, con foto borrosa",
        character: &cast::GAEL,
        similarity: 0.79,
        is_blurred: true,
        ..CLEAN
    },
];

impl Scenario {
    /// The callback's body. `present` turns each photograph into a data URI or an identifier.
    pub fn callback(&self, link: &Link, mut present: impl FnMut(&'static [u8]) -> String) -> Value {
        let person = self.character;
        let screened = if link.has(DOCUMENT) { person.name() } else { link.given_name.to_uppercase() };
        // An empty list and a zero come for modules that did not run, too.
        let mut body = json!({
            "external_id": link.external_id,
            "tracking_id": link.tracking_id,
            "liveness": { "similarity": if link.has(FACE_MATCH) { self.similarity } else { 0.0 } },
            "blacklist": if link.has(SANCTIONS) && self.is_listed { hits(&screened) } else { Vec::new() },
        });
        if link.has(LIVENESS) {
            body["liveness"]["selfie"] = present(person.selfie).into();
        }
        if link.has(DOCUMENT) {
            body["document_data"] = json!({
                "first_name": person.given_names,
                "last_name": person.surnames.join(" "),
                "first_last_name": person.surnames[0],
                "second_last_name": person.surnames[1],
                "document_number": person.number,
                "document_type": "Cédula de identidad",
                "document_country": person.country,
                "nationality_code": person.country,
                "date_of_birth": person.born_on().strftime("%d-%m-%Y").to_string(),
                "date_of_birth_std": person.born_on(),
                "date_expiry": person.card_expires_on(),
                "sex": person.sex,
                "address": "Calle Inventada 123",
                "documents_image": { "first_image": present(person.card), "second_image": present(cast::CARD_BACK) },
                "count_side_doc_analized": 2,
                "qa_doc_out_focus": self.is_blurred,
                "qa_moire_present": false,
                "qa_doc_incomplete": false,
                "qa_doc_out_perspective": false,
            });
        }
        body
    }
}

/// One that could be the person, and one that is plainly someone else.
fn hits(name: &str) -> Vec<Vec<String>> {
    let (first, last) = (name.split(' ').next().unwrap_or(name), name.rsplit(' ').next().unwrap_or(name));
    [
        format!("PEP_PRY, Concejal de Villa Ficticia, Names: [{name}], Match score of 100"),
        format!(
            "OFAC_SDN, Registro ficticio 0000, Names: [{first} TOCAYO {last}, EL HOMÓNIMO], Match score of 82"
        ),
    ]
    .map(|sentence| sentence.split(',').map(Into::into).collect())
    .into()
}
