//! The cheaper path: find a person's wallet, and ask them to present what it holds.

use cotejo_providers::bmonkey::{Level, PresentationRequest};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{
    Operation, Refill, answers, assurance,
    config::Connection,
    order::Order,
    sending::{self, Outgoing},
};
use crate::{Error, Result, Time, Workspace, cases::Case, identifiers, typed};

const CHANNELS: [&str; 2] = ["push", "email"];
const MAX_CLAIMS: usize = 50;
const MAX_MINUTES: u32 = 7 * 24 * 60;

/// What Bmonkey says of a document, and what each path would cost from here.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Discovered {
    /// As it was sent.
    pub document_type: String,
    /// As it was sent.
    pub document_id: String,
    /// Whether it has a wallet.
    pub wallet_exists: bool,
    /// The level that the wallet can attest.
    pub active_loa: Option<String>,
    /// When its verification ends.
    pub expires_at: Option<Time>,
    /// Whether Bmonkey knows the organisation that verified it.
    pub origin_tenant_known: Option<bool>,
    /// The request and its grant together. Absent if there is no wallet.
    pub reuse_price: Option<u32>,
    /// A KYC with biometrics.
    pub full_kyc_price: u32,
    /// What the form for that starts with.
    pub refill: Refill,
}

/// What the officer filled in.
#[derive(Debug, Clone, Default, Deserialize, TS)]
pub struct ReuseDraft {
    /// The officer's label for the case. It is not sent.
    pub reference: String,
    /// Such as `CC`.
    pub document_type: String,
    /// The document's number, in any spelling.
    pub document_id: String,
    /// Such as `full_name`.
    pub claims: Vec<String>,
    /// The least level that will do.
    pub level: String,
    /// What the person is told it is for.
    pub purpose: String,
    /// How they are told.
    pub channels: Vec<String>,
    /// How long they have.
    pub minutes: String,
    /// The case that this one corrects.
    pub replaces: Option<String>,
}

/// Asks whether a document has a wallet.
pub async fn discover(workspace: &Workspace, document_type: &str, document_id: &str) -> Result<Discovered> {
    let (document_type, document_id) = (kind_of_document(document_type)?, number(document_id)?);
    let connection = Connection::open(workspace)?;
    let found = connection
        .paid(Operation::Discover, connection.client.discover(&document_type, &document_id))
        .await?
        .value;
    Ok(Discovered {
        refill: Refill { template: None, answers: answers::of_document(&document_type, &document_id) },
        document_type,
        document_id,
        wallet_exists: found.wallet_exists,
        active_loa: found.active_loa.map(|level| level.word().into()),
        expires_at: found.expires_at.map(Time),
        origin_tenant_known: found.origin_tenant_known,
        reuse_price: found
            .wallet_exists
            .then(|| Operation::PresentationRequest.price() + Operation::PresentationGranted.price()),
        full_kyc_price: Operation::KycBiometric.price(),
    })
}

/// Checks a draft without sending anything. Each problem names its field.
pub fn review_reuse(draft: &ReuseDraft) -> Vec<Error> {
    tidy(draft).1
}

/// Opens a case and has Bmonkey ask the person. If it does not, the case is returned with its problem.
pub async fn request_presentation(workspace: &Workspace, draft: &ReuseDraft) -> Result<Case> {
    let (outgoing, problems) = tidy(draft);
    Error::gather(problems)?;
    sending::send(&Connection::open(workspace)?, outgoing).await
}

/// The request, which is fit to send only if there are no problems.
fn tidy(draft: &ReuseDraft) -> (Outgoing, Vec<Error>) {
    let mut problems = Vec::new();
    let texts = [
        typed::reference(&draft.reference),
        kind_of_document(&draft.document_type),
        number(&draft.document_id),
        purpose(&draft.purpose),
    ];
    let [reference, document_type, document_id, purpose] =
        texts.map(|outcome| outcome.map_err(|problem| problems.push(problem)).unwrap_or_default());
    let [required_claims, notify_via] = [claims(&draft.claims), channels(&draft.channels)]
        .map(|outcome| outcome.map_err(|problem| problems.push(problem)).unwrap_or_default());
    let expires_in_min =
        minutes(&draft.minutes).map_err(|problem| problems.push(problem)).unwrap_or_default();
    let required_loa =
        assurance::level(&draft.level).map_err(|problem| problems.push(problem)).unwrap_or(Level::LoA3);
    let outgoing = Outgoing {
        reference,
        person: (String::new(), document_id.clone()),
        order: Order::Reuse(PresentationRequest {
            document_type,
            document_id,
            required_claims,
            required_loa,
            purpose,
            notify_via,
            expires_in_min,
        }),
        images: [None, None],
        replaces: draft.replaces.clone(),
    };
    (outgoing, problems)
}

fn kind_of_document(text: &str) -> Result<String> {
    let kind = typed::searchable(text).replace(' ', "").to_uppercase();
    Some(kind).filter(|kind| (2..=12).contains(&kind.len()) && kind.is_ascii()).ok_or_else(|| {
        error!(
            Input,
            "invalid_document_type",
            "Indique el tipo de documento por su sigla, como CC o CE.",
            "Give the type of document by its initials, such as CC or CE."
        )
        .at("document_type")
    })
}

fn number(text: &str) -> Result<String> {
    identifiers::document_number(text).map_err(|problem| problem.at("document_id"))
}

fn purpose(text: &str) -> Result<String> {
    Some(typed::line(text, "purpose")?).filter(|purpose| !purpose.is_empty()).ok_or_else(|| {
        error!(
            Input,
            "purpose_missing",
            "Falta la finalidad. La persona la leerá antes de decidir.",
            "The purpose is missing. The person reads it before deciding."
        )
        .at("purpose")
    })
}

fn distinct(words: &[String]) -> Vec<String> {
    let mut seen = std::collections::HashSet::new();
    let words = words.iter().map(|word| typed::one_line(word).to_lowercase());
    words.filter(|word| !word.is_empty() && seen.insert(word.clone())).collect()
}

fn claims(chosen: &[String]) -> Result<Vec<String>> {
    Some(distinct(chosen)).filter(|claims| (1..=MAX_CLAIMS).contains(&claims.len())).ok_or_else(|| {
        error!(
            Input,
            "claims_missing",
            "Elija de 1 a {MAX_CLAIMS} datos que pedir.",
            "Choose from 1 to {MAX_CLAIMS} items to ask for."
        )
        .at("claims")
    })
}

fn channels(chosen: &[String]) -> Result<Vec<String>> {
    let are_known = |channels: &Vec<String>| {
        !channels.is_empty() && channels.iter().all(|channel| CHANNELS.contains(&channel.as_str()))
    };
    Some(distinct(chosen)).filter(are_known).ok_or_else(|| {
        error!(
            Input,
            "invalid_channel",
            "Elija cómo se avisa a la persona: push, email o ambos.",
            "Choose how the person is told: push, email or both."
        )
        .at("channels")
    })
}

fn minutes(text: &str) -> Result<u32> {
    text.trim().parse().ok().filter(|minutes| (1..=MAX_MINUTES).contains(minutes)).ok_or_else(|| {
        error!(
            Input,
            "invalid_expiry",
            "El plazo va en minutos, de 1 a {MAX_MINUTES} (siete días).",
            "The time allowed is in minutes, from 1 to {MAX_MINUTES} (seven days)."
        )
        .at("minutes")
    })
}
