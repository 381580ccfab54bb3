//! What a Bmonkey case has cost, and what can be done next at what price.

use std::collections::BTreeMap;

use rusqlite::Connection;
use serde::Serialize;
use ts_rs::TS;

use super::{
    Charged, answers, charges,
    order::{Order, Particulars},
    sending::keeps_its_key,
};
use crate::{
    Result,
    cases::{Summary, requests},
};

/// What a case asked of Bmonkey.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
#[ts(rename = "BmonkeyKind")]
pub enum Kind {
    /// A submission.
    Kyc,
    /// A known subject, again.
    Reverify,
    /// A wallet's presentation.
    Reuse,
}

/// The part of a case that only Bmonkey's have.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "BmonkeyStanding")]
pub struct Standing {
    /// What was asked.
    pub kind: Kind,
    /// Bmonkey's identifier for the person, once it has given one.
    pub subject_id: Option<String>,
    /// What it has cost.
    pub charges: Vec<Charged>,
    /// Whether Bmonkey may have the request, though it never said so.
    pub is_in_doubt: bool,
    /// Whether sending again repeats the same key, which is charged once.
    pub repeats_key: bool,
    /// The list price of the request.
    pub price: u32,
    /// What a full KYC in this case's place starts with. Absent if none may take its place.
    pub refill: Option<Refill>,
}

/// A KYC form, as far as a case can fill it in.
#[derive(Debug, Clone, Default, Serialize, TS)]
pub struct Refill {
    /// The template's code, if one was used.
    pub template: Option<String>,
    /// Under every name that a template may give each.
    pub answers: BTreeMap<String, String>,
}

pub(crate) fn of_case(db: &Connection, case: &Summary) -> Result<Standing> {
    let request = requests::latest(db, &case.id)?;
    let particulars = Particulars::of(&request)?;
    let (kind, refill) = match &particulars.order {
        Order::Kyc { template, answers, .. } => {
            let answers = answers.iter().map(|(key, value)| (key.clone(), answers::shown(value))).collect();
            (Kind::Kyc, Refill { template: Some(template.clone()), answers })
        }
        Order::Reverify { .. } => (Kind::Reverify, Refill::default()),
        Order::Reuse(asked) => (
            Kind::Reuse,
            Refill {
                template: None,
                answers: answers::of_document(&asked.document_type, &asked.document_id),
            },
        ),
    };
    let is_in_doubt = particulars.is_in_doubt(&request);
    Ok(Standing {
        kind,
        charges: charges::of_case(db, &case.id)?,
        is_in_doubt,
        repeats_key: keeps_its_key(&request, &particulars),
        price: particulars.order.operation().price(),
        refill: (case.repeat.is_some() && !(is_in_doubt && kind == Kind::Kyc)).then_some(refill),
        subject_id: Some(particulars.subject_id).filter(|id| !id.is_empty()),
    })
}
