use jiff::Timestamp;
use serde_json::Value;

use super::fields;

/// One approval in AGETIC's ledger.
#[derive(Debug, Clone, PartialEq)]
pub struct Record {
    /// The ledger transaction.
    pub transaction_id: String,
    /// A second identifier of that transaction.
    pub ledger_uuid: String,
    /// The digest of the string that was approved, in lowercase.
    pub hash: String,
    /// The approver's identity card number.
    pub ci: String,
    /// The approver's name.
    pub name: String,
    /// What the approver was told the document is.
    pub description: String,
    /// When approval was asked for.
    pub requested_at: Option<Timestamp>,
    /// When the ledger took the record.
    pub recorded_at: Option<Timestamp>,
    /// The record as it came.
    pub raw: Value,
}

impl Record {
    /// `None` if the record names no transaction.
    pub fn parse(raw: &Value) -> Option<Self> {
        let text = |names: &[&str]| fields::text(raw, names);
        let record = Self {
            transaction_id: text(&["transaction_id", "codigoOperacion", "uuidBlockchain"]),
            ledger_uuid: text(&["uuidBlockchain"]),
            hash: text(&["hashDatos"]).to_ascii_lowercase(),
            ci: text(&["ci", "nroDocumento"]),
            name: fields::full_name(raw),
            description: text(&["descripcion"]),
            requested_at: fields::time(&text(&["fechaSolicitud"])),
            recorded_at: fields::time(&text(&["timestamp"])),
            raw: raw.clone(),
        };
        (!record.transaction_id.is_empty()).then_some(record)
    }

    /// Whether `id` is one of this record's identifiers.
    pub fn is_known_as(&self, id: &str) -> bool {
        let operation = fields::text(&self.raw, &["codigoOperacion"]);
        !id.is_empty()
            && [&self.transaction_id, &self.ledger_uuid, &operation]
                .iter()
                .any(|own| own.eq_ignore_ascii_case(id))
    }
}
