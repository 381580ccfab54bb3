use serde_json::{Value, json};

const AUTHENTICATION: &str = "essential.service.authentication";
const NOTIFICATIONS: &str = "essential.service.notifications";
const CREDIT_RISK: &str = "finance.credit_risk_assessment";
const MARKETING: &str = "marketing.email";

pub(super) struct Template {
    pub id: &'static str,
    pub name: &'static str,
    pub months: i32,
    pub asks_government: bool,
    pub data: &'static [(Datum, &'static [&'static str])],
}

#[derive(Clone, Copy)]
pub(super) struct Datum {
    pub key: &'static str,
    pub category: &'static str,
    pub label: &'static str,
}

const fn datum(key: &'static str, category: &'static str, label: &'static str) -> Datum {
    Datum { key, category, label }
}

const NAME: Datum = datum("name", "user.name.first", "Nombres");
const LAST_NAME: Datum = datum("last_name", "user.name.last", "Apellidos");
const RUT: Datum = datum("cl_carnet_rut", "user.government_id", "RUT");
const BIRTH: Datum = datum("date_of_birth", "user.demographic.date_of_birth", "Fecha de nacimiento");
const EXPIRY: Datum = datum("cl_carnet_expiration_date", "user.government_id", "Vencimiento de la cédula");
const PHOTO: Datum = datum("national_id_front_photo", "user.government_id", "Foto de la cédula");
const EMAIL: Datum = datum("email", "user.contact.email", "Correo");

pub(super) static TEMPLATES: [Template; 2] = [
    Template {
        id: "dtpl_sandbox_account",
        name: "Apertura de cuenta",
        months: 24,
        asks_government: true,
        data: &[
            (NAME, &[AUTHENTICATION]),
            (LAST_NAME, &[AUTHENTICATION]),
            (RUT, &[AUTHENTICATION, CREDIT_RISK]),
            (BIRTH, &[CREDIT_RISK]),
            (EXPIRY, &[AUTHENTICATION]),
            (PHOTO, &[AUTHENTICATION]),
            (EMAIL, &[NOTIFICATIONS]),
        ],
    },
    Template {
        id: "dtpl_sandbox_newsletter",
        name: "Novedades por correo",
        months: 6,
        asks_government: false,
        data: &[(NAME, &[MARKETING]), (EMAIL, &[MARKETING])],
    },
];

impl Template {
    pub fn object(&self) -> Value {
        let requirement = |(datum, uses): &(Datum, _)| json!({ "key": datum.key, "data_category": datum.category, "data_uses": uses });
        json!({
            "id": self.id,
            "name": self.name,
            "duration": if self.months % 12 == 0 { format!("P{}Y", self.months / 12) } else { format!("P{}M", self.months) },
            "data_subject": "customer",
            "data_requirements": self.data.iter().map(requirement).collect::<Vec<_>>(),
            "privacy_document_ids": [],
            "liveness_check": true,
            "id_scan_check": true,
            "government_check": self.asks_government,
            "created_at": "2026-01-05T12:00:00.000Z",
            "updated_at": "2026-01-05T12:00:00.000Z",
        })
    }
}

pub(super) fn purpose(data_use: &str) -> &str {
    match data_use {
        AUTHENTICATION => "identificarle",
        NOTIFICATIONS => "enviarle avisos del servicio",
        CREDIT_RISK => "evaluar su riesgo de crédito",
        MARKETING => "enviarle publicidad",
        other => other,
    }
}
