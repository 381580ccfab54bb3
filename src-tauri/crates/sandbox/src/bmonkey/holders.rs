//! The fictitious people who have a wallet, and so a phone and a password.

use serde_json::{Value, json};

use crate::cast::{self, Character};

pub(super) const PASSWORD: &str = "clave-simulada";

pub(super) struct Holder {
    pub person: &'static Character,
    pub level: &'static str,
    pub username: &'static str,
    pub subject_id: &'static str,
    /// A wallet session that needs no passkey.
    pub session: &'static str,
}

pub(super) static HOLDERS: [Holder; 2] = [
    Holder {
        person: &cast::ANA,
        level: "LoA3",
        username: "ana@ejemplo.test",
        subject_id: "00000000-0000-4000-8000-000009900001",
        session: "sandbox-wallet-ana",
    },
    Holder {
        person: &cast::DARIO,
        level: "LoA2",
        username: "dario@ejemplo.test",
        subject_id: "00000000-0000-4000-8000-000009900004",
        session: "sandbox-wallet-dario",
    },
];

impl Holder {
    pub fn with_document(kind: &str, number: &str) -> Option<&'static Self> {
        HOLDERS.iter().find(|holder| kind == "CC" && holder.person.number == number)
    }

    pub fn named(username: &str) -> Option<&'static Self> {
        HOLDERS.iter().find(|holder| holder.username == username)
    }

    pub fn is(&self, other: &Self) -> bool {
        self.username == other.username
    }

    pub fn claim(&self, name: &str) -> Option<String> {
        Some(match name {
            "full_name" => self.person.name(),
            "document" => self.person.number.into(),
            "address" => "Calle Inventada 1 #2-3, Bogotá".into(),
            "date_of_birth" => self.person.born_on().to_string(),
            "email" => self.username.into(),
            _ => return None,
        })
    }
}

pub(crate) fn described() -> Value {
    let described = |holder: &Holder| {
        json!({
            "name": holder.person.name(), "document_id": holder.person.number, "level": holder.level,
            "username": holder.username, "password": PASSWORD, "wallet_token": holder.session,
        })
    };
    HOLDERS.iter().map(described).collect()
}
