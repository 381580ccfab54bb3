//! The document's four homologation clients, and the bank's fictitious customers.

use serde_json::{Value, json};

use crate::cast::{self, Character};

pub(super) const PASSWORD: &str = "clave-simulada";
/// MODO's own staging host, which the document has every client registered under.
const HOMOLOGATION: &str = "https://staging.api.modo.com.ar";

pub(super) struct Client {
    pub name: &'static str,
    pub bcra_id: &'static str,
}

pub(super) struct Customer {
    pub person: &'static Character,
    pub username: &'static str,
    pub cuit: &'static str,
    /// Each CBU or CVU, and what kind of account it is.
    pub accounts: &'static [(&'static str, &'static str)],
}

pub(super) static CLIENTS: [Client; 4] = [
    Client { name: "Banco MODO", bcra_id: "00999" },
    Client { name: "Credicoop", bcra_id: "00191" },
    Client { name: "Naranja", bcra_id: "00453" },
    Client { name: "Bancor", bcra_id: "00020" },
];

pub(super) static CUSTOMERS: [Customer; 2] = [
    Customer {
        person: &cast::ANA,
        username: "ana",
        cuit: "27099000010",
        accounts: &[
            ("9980001100000990000112", "Caja de ahorro"),
            ("0000998400000990000129", "Cuenta virtual"),
        ],
    },
    Customer {
        person: &cast::DARIO,
        username: "dario",
        cuit: "20099000040",
        accounts: &[("9980001100000990000419", "Cuenta corriente")],
    },
];

impl Client {
    pub fn with_id(id: &str) -> Option<&'static Self> {
        CLIENTS.iter().find(|client| client.id() == id)
    }

    pub fn id(&self) -> String {
        format!("modo-{}", self.bcra_id)
    }

    pub fn secret(&self) -> String {
        format!("sandbox-secret-{}", self.bcra_id)
    }

    /// The document's address, and the console's, both under its public URL and at the root of its domain.
    pub fn redirect_uris(&self, console: &str) -> [String; 3] {
        let root = url::Url::parse(console).map(|url| url.origin().ascii_serialization()).unwrap_or_default();
        [HOMOLOGATION, console, &root].map(|host| format!("{host}/connections/callback/{}", self.bcra_id))
    }
}

impl Customer {
    pub fn named(username: &str) -> Option<&'static Self> {
        CUSTOMERS.iter().find(|customer| customer.username == username)
    }

    /// What the bank's app would pass to `/authorize`.
    pub fn session(&self) -> String {
        format!("sandbox-app-{}", self.username)
    }

    pub fn numbers(&self) -> Vec<String> {
        self.accounts.iter().map(|(number, _)| (*number).into()).collect()
    }
}

pub(crate) fn customers() -> Value {
    let described = |customer: &Customer| {
        json!({
            "name": customer.person.name(), "cuit": customer.cuit, "accounts": customer.numbers(),
            "username": customer.username, "password": PASSWORD, "session": customer.session(),
        })
    };
    CUSTOMERS.iter().map(described).collect()
}
