//! What is kept with a request: all that its body is made from, and how far asking about it has come.

use cotejo_providers::bmonkey::{Image, PresentationRequest};
use jiff::SignedDuration;
use rusqlite::Connection;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::{Operation, answers, photos::Photo};
use crate::{
    Error, Result, Text, Time, Workspace,
    cases::{
        Fact,
        requests::{self, Request, RequestState},
    },
    review::labels,
};

/// How far apart this machine's clock and Bmonkey's may be.
pub(super) const CLOCK_SKEW: SignedDuration = SignedDuration::from_mins(10);

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub(super) enum Order {
    Kyc { template: String, answers: Map<String, Value>, selfie: Option<Photo>, document: Option<Photo> },
    Reverify { subject_id: String, selfie: Option<Photo> },
    Reuse(PresentationRequest),
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Particulars {
    pub order: Order,
    /// Empty until Bmonkey names it. A receipt's is provisional.
    pub subject_id: String,
    /// How often it was sent.
    pub tries: u32,
    /// Whether its first try was answered, so that nobody has reason to think it lost.
    pub went_smoothly: bool,
    /// How often Bmonkey was asked for its result.
    pub polls: u32,
    /// The latest try or poll.
    pub last_call: Time,
    /// From `Retry-After`.
    pub not_before: Option<Time>,
}

impl Order {
    pub fn operation(&self) -> Operation {
        match self {
            Self::Kyc { selfie: Some(_), .. } => Operation::KycBiometric,
            Self::Kyc { .. } => Operation::Kyc,
            Self::Reverify { .. } => Operation::Reverify,
            Self::Reuse(_) => Operation::PresentationRequest,
        }
    }

    /// Whether Bmonkey recognises a repeat, and does not charge for it.
    pub fn is_idempotent(&self) -> bool {
        matches!(self, Self::Kyc { .. })
    }

    /// The selfie and the document.
    pub fn photos(&self) -> [Option<&Photo>; 2] {
        match self {
            Self::Kyc { selfie, document, .. } => [selfie.as_ref(), document.as_ref()],
            Self::Reverify { selfie, .. } => [selfie.as_ref(), None],
            Self::Reuse(_) => [None, None],
        }
    }

    pub fn images(&self, workspace: &Workspace) -> Result<[Option<Image>; 2]> {
        let [selfie, document] =
            self.photos().map(|photo| photo.map(|photo| photo.load(workspace)).transpose());
        Ok([selfie?, document?])
    }
}

impl Particulars {
    pub fn new(order: Order) -> Self {
        let subject_id = match &order {
            Order::Reverify { subject_id, .. } => subject_id.clone(),
            _ => String::new(),
        };
        Self {
            order,
            subject_id,
            tries: 0,
            went_smoothly: false,
            polls: 0,
            last_call: Time::now(),
            not_before: None,
        }
    }

    pub fn of(request: &Request) -> Result<Self> {
        Ok(Self::deserialize(&request.detail)?)
    }

    pub fn save(&self, db: &Connection, key: &str, state: RequestState) -> Result<()> {
        requests::update(db, key, state, &serde_json::to_value(self)?)
    }

    /// Whether Bmonkey may have the request, though it never said so.
    pub fn is_in_doubt(&self, request: &Request) -> bool {
        request.state == RequestState::Sending && self.tries > 0
    }
}

pub(super) fn stored(db: &Connection, key: &str) -> Result<(Request, Particulars)> {
    let request = requests::by_key(db, key)?.ok_or_else(|| Error::internal("the request is not stored"))?;
    Particulars::of(&request).map(|particulars| (request, particulars))
}

/// What a stored request asked for.
pub(crate) fn describe(detail: &Value) -> Vec<Fact> {
    let Ok(Particulars { order, subject_id, .. }) = Particulars::deserialize(detail) else {
        return Vec::new();
    };
    let said = |label, value: &str| Fact::new(label, Text::verbatim(value));
    let mut facts = vec![Fact::new(text!("Operación", "Operation"), order.operation().label())];
    match &order {
        Order::Kyc { template, answers, .. } => {
            facts.push(said(text!("Plantilla", "Template"), template));
            facts.extend(answers.iter().map(|(key, value)| said(labels::field(key), &answers::shown(value))));
        }
        Order::Reverify { .. } => {}
        Order::Reuse(asked) => facts.extend([
            said(text!("Documento", "Document"), &format!("{} {}", asked.document_type, asked.document_id)),
            Fact::new(
                text!("Datos", "Data"),
                Text::join(asked.required_claims.iter().map(|claim| labels::field(claim)), ", "),
            ),
            said(text!("Nivel mínimo", "Least level"), asked.required_loa.word()),
            said(text!("Finalidad", "Purpose"), &asked.purpose),
            said(text!("Aviso por", "Notified by"), &asked.notify_via.join(", ")),
        ]),
    }
    let names = [text!("Selfie", "Selfie"), text!("Foto del documento", "Photo of the document")];
    facts.extend(
        names.into_iter().zip(order.photos()).filter_map(|(name, photo)| Some(said(name, photo?.place()?))),
    );
    facts.extend(
        (!subject_id.is_empty()).then(|| said(text!("Sujeto en Bmonkey", "Subject at Bmonkey"), &subject_id)),
    );
    facts
}
