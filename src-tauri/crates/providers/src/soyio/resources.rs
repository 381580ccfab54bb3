//! Soyio's objects. Its schemas require almost nothing, and its lists of words grow, so all stay text.

use jiff::{Timestamp, civil::Date};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::lenient::{self, items, text, words};

/// What a request asks of the person.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Template {
    /// Starts with `dtpl_`.
    pub id: String,
    /// The organisation's name for it.
    pub name: String,
    /// How long the consent lasts, in ISO 8601.
    pub duration: String,
    /// The data that it asks for.
    pub requirements: Vec<Requirement>,
    /// Whether the person must show that they are present.
    pub checks_liveness: bool,
    /// Whether the identity card is scanned.
    pub scans_document: bool,
    /// Whether the civil registry is asked.
    pub asks_government: bool,
}

/// One datum of a template.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Requirement {
    /// Such as `cl_carnet_rut`.
    pub key: String,
    /// Its purposes, in Soyio's taxonomy.
    pub uses: Vec<String>,
}

/// A value that the verified identity must have.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Matcher {
    /// `cl_carnet_rut`, `name`, `last_name` or `date_of_birth`.
    pub key: String,
    /// As Soyio wants it written.
    pub value: String,
}

/// A request, as Soyio holds it.
#[derive(Debug, Clone, PartialEq, Eq)]
#[allow(missing_docs, reason = "the fields have Soyio's names")]
pub struct DisclosureRequest {
    pub id: String,
    pub template_id: String,
    pub user_reference: String,
    pub identity_email: String,
    pub identity_id: String,
    pub status: String,
    pub created_at: Option<Timestamp>,
    /// The object as it came.
    pub raw: Value,
}

/// What the person disclosed.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Identity {
    /// Each datum under Soyio's key.
    pub data: Vec<(String, String)>,
    /// The checks that Soyio vouches for: `liveness`, `id_scan`, `id_match`, `government_check`.
    /// They belong to the person, so each comes with when it was made.
    pub attestations: Vec<(String, Option<Timestamp>)>,
    /// The object as it came.
    pub raw: Value,
}

/// One version of what a person allows.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Agreement {
    /// The same for every version.
    pub id: String,
    /// From 1.
    pub version: Option<u64>,
    /// The identity or entity that it is about.
    pub subject_id: String,
    /// What gave rise to this version, such as a disclosure request.
    pub source_id: String,
    /// What is allowed.
    pub permissions: Vec<Permission>,
    /// The evidence of earlier versions.
    pub previous_evidence_ids: Vec<String>,
    /// The object as it came.
    pub raw: Value,
}

/// Leave to use one datum for one purpose.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Permission {
    /// The datum's key, or else its category.
    pub data: String,
    /// The purpose, in Soyio's taxonomy.
    pub purpose: String,
    /// Absent if Soyio gives no end.
    pub expires_on: Option<Date>,
}

fn id_of(object: &Value) -> Option<String> {
    lenient::scalar(&object["id"])
}

impl Template {
    pub(super) fn read(object: &Value) -> Option<Self> {
        let requirement = |item| Requirement {
            key: text(item, &["key", "data_category"]),
            uses: words(&item["data_uses"]),
        };
        let is_on = |key: &str| lenient::flag(&object[key]) == Some(true);
        Some(Self {
            id: id_of(object)?,
            name: text(object, &["name", "id"]),
            duration: text(object, &["duration"]),
            requirements: items(&object["data_requirements"]).map(requirement).collect(),
            checks_liveness: is_on("liveness_check"),
            scans_document: is_on("id_scan_check"),
            asks_government: is_on("government_check"),
        })
    }
}

impl DisclosureRequest {
    pub(super) fn read(object: &Value) -> Option<Self> {
        Some(Self {
            id: id_of(object)?,
            template_id: text(object, &["disclosure_template_id"]),
            user_reference: text(object, &["user_reference"]),
            identity_email: text(object, &["identity_email"]),
            identity_id: text(object, &["identity_id"]),
            status: text(object, &["status"]),
            created_at: text(object, &["created_at"]).parse().ok(),
            raw: object.clone(),
        })
    }
}

impl Identity {
    pub(super) fn read(object: &Value) -> Option<Self> {
        let datum = |item: &Value| Some((lenient::scalar(&item["key"])?, lenient::scalar(&item["value"])?));
        object.is_object().then(|| Self {
            data: items(&object["data"]).filter_map(datum).collect(),
            attestations: items(&object["attestations"])
                .filter_map(|item| {
                    Some((lenient::scalar(&item["kind"])?, lenient::time(item, &["validated_at"])))
                })
                .collect(),
            raw: object.clone(),
        })
    }

    /// The datum under `key`; empty if it was not disclosed.
    pub fn get(&self, key: &str) -> &str {
        self.data.iter().find(|(other, _)| other == key).map_or("", |(_, value)| value)
    }

    /// The date under `key`.
    pub fn date(&self, key: &str) -> Option<Date> {
        lenient::date(self.get(key))
    }
}

impl Agreement {
    /// Reads an agreement, as the API or an `agreement.updated` event gives it.
    pub fn read(object: &Value) -> Option<Self> {
        let permission = |item| Permission {
            data: text(item, &["data_label", "data_category"]),
            purpose: text(item, &["data_use"]),
            expires_on: lenient::date(&text(item, &["expires_at"])),
        };
        Some(Self {
            id: id_of(object)?,
            version: object["version"].as_u64(),
            subject_id: text(object, &["subject_id"]),
            source_id: text(object, &["version_source_id"]),
            permissions: items(&object["data_permissions"]).map(permission).collect(),
            previous_evidence_ids: words(&object["previous_evidence_ids"]),
            raw: object.clone(),
        })
    }
}
