//! What a granted request leaves behind: an identity, an agreement and its evidence.

use jiff::ToSpan;
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use super::{Request, evidence, matchers::comparable, new_id, now, templates};
use crate::cast::{self, Character};

/// What verification read of a person, under Soyio's keys.
pub(super) struct Verified(Vec<(&'static str, String)>);

impl Verified {
    pub fn of(character: &Character, rut: &str, request: &Request) -> Self {
        Self(vec![
            ("name", character.given_names.into()),
            ("last_name", character.surnames.join(" ")),
            ("cl_carnet_rut", rut.into()),
            ("date_of_birth", character.born_on().to_string()),
            ("cl_carnet_expiration_date", cast::today().saturating_add(4.years()).to_string()),
            ("national_id_front_photo", cast::data_uri(character.card)),
            ("email", request.object["identity_email"].as_str().unwrap_or_default().into()),
            ("gender", character.sex.into()),
            ("phone_number", "+56900000000".into()),
        ])
    }

    /// Becomes whoever the request expects. The drawn card is dropped if it no longer fits.
    pub fn take_on(&mut self, request: &Request) {
        if self.matches(request) {
            return;
        }
        self.0.retain(|(key, _)| *key != "national_id_front_photo");
        for (key, value) in &mut self.0 {
            if let Some((_, wanted)) = expectations(request).find(|(wanted, _)| wanted == key) {
                *value = wanted.to_uppercase();
            }
        }
    }

    pub fn matches(&self, request: &Request) -> bool {
        expectations(request).all(|(key, wanted)| comparable(self.get(key)) == comparable(wanted))
    }

    fn get(&self, key: &str) -> &str {
        self.0.iter().find(|(other, _)| *other == key).map_or("", |(_, value)| value)
    }
}

fn expectations(request: &Request) -> impl Iterator<Item = (&str, &str)> {
    let matchers = request.object["matchers"].as_array().into_iter().flatten();
    matchers.filter_map(|matcher| Some((matcher["key"].as_str()?, matcher["value"].as_str()?)))
}

pub(super) struct Grant {
    pub identity_id: String,
    pub agreement: Value,
    pub evidence: Value,
    pub pdf: Vec<u8>,
    template: &'static templates::Template,
    verified: Verified,
}

impl Grant {
    pub fn new(request: &Request, verified: Verified) -> Self {
        let (template, identity_id, agreement_id) = (request.template, new_id("id"), new_id("agr"));
        let (at, until) = (now(), cast::today().saturating_add(template.months.months()));
        let uses = || {
            template.data.iter().flat_map(|(datum, uses)| uses.iter().map(move |data_use| (datum, data_use)))
        };
        let permissions = uses().map(|(datum, data_use)| {
            json!({
                "data_category": datum.category,
                "data_label": datum.key,
                "data_use": data_use,
                "data_subject": "customer",
                "expires_at": until,
            })
        });
        let agreement = json!({
            "id": agreement_id,
            "version": 1,
            "user_reference": request.object["user_reference"],
            "subject_id": identity_id,
            "subject_type": "Identity",
            "version_source_type": "DisclosureRequest",
            "version_source_id": request.id,
            "data_permissions": permissions.collect::<Vec<_>>(),
            "previous_evidence_ids": [],
            "created_at": at,
        });
        let mut lines = vec![
            format!("Acuerdo {agreement_id}"),
            format!("Otorgado el {at}, hasta el {until}"),
            String::new(),
        ];
        lines.extend(
            uses().map(|(datum, data_use)| format!("{}: para {}", datum.label, templates::purpose(data_use))),
        );
        let integrity_hash = hex::encode(Sha256::digest(agreement.to_string()));
        Self {
            evidence: json!({ "id": new_id("evd"), "integrity_hash": integrity_hash, "legal_basis": "consent", "created_at": at }),
            pdf: evidence::pdf(&lines),
            identity_id,
            agreement,
            template,
            verified,
        }
    }

    /// Without the filter it holds more than the person agreed to share.
    pub fn identity(&self, consented_only: bool) -> Value {
        let is_consented = |key: &str| self.template.data.iter().any(|(datum, _)| datum.key == key);
        let data = self.verified.0.iter().filter(|(key, _)| !consented_only || is_consented(key));
        let at = &self.agreement["created_at"];
        let kinds = ["liveness", "id_scan", "id_match"].into_iter();
        let kinds = kinds.chain(self.template.asks_government.then_some("government_check"));
        json!({
            "id": self.identity_id,
            "email": self.verified.get("email"),
            "user_reference": self.agreement["user_reference"],
            "data": data.map(|(key, value)| json!({ "key": key, "value": value })).collect::<Vec<_>>(),
            "attestations": kinds.map(|kind| json!({ "kind": kind, "validated_at": at })).collect::<Vec<_>>(),
            "created_at": at,
            "updated_at": at,
        })
    }
}
