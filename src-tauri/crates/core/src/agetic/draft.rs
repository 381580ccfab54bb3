//! A request for approval before it is sent: its limits, and what to warn of.

use cotejo_providers::agetic::Api;
use serde::Deserialize;
use ts_rs::TS;

use super::{config::Config, errors};
use crate::{
    Error, Origin, Result, Text, Workspace,
    documents::{self, Document},
    inbox,
    typed::one_line,
};

const MAX_DESCRIPTION_CHARS: usize = 250;
const MAX_REFERENCE_CHARS: usize = 250;

/// A request that has not been sent.
#[derive(Debug, Clone, Deserialize, TS)]
#[ts(rename = "ApprovalDraft")]
pub struct Draft {
    /// Archived documents, in the order that the citizen will see them.
    pub documents: Vec<DraftDocument>,
    /// The officer's label for the case. Blank takes the first description.
    pub reference: String,
}

/// One document of a draft.
#[derive(Debug, Clone, Deserialize, TS)]
pub struct DraftDocument {
    /// The archived document.
    pub sha256: String,
    /// What the citizen is told it is.
    pub description: String,
}

/// Checks a draft without sending anything, and returns what deserves a warning.
pub fn review(workspace: &Workspace, draft: &Draft) -> Result<Vec<Text>> {
    let config = Config::load(workspace)?;
    let bytes = checked(workspace, draft, config.api)?.iter().map(|(document, _)| document.size).sum();
    let limit = config.api.max_bytes() / (1024 * 1024);
    let near_limit = text!(
        "Codificado para el envío, el contenido pasa de {limit} MB. AGETIC no aclara cómo mide su límite y podría rechazarlo.",
        "Encoded for sending, the content is over {limit} MB. AGETIC does not say how it measures its limit, and may refuse it."
    );
    Ok((!config.api.surely_fits(bytes))
        .then_some(near_limit)
        .into_iter()
        .chain(standing(workspace)?.2)
        .collect())
}

/// Where requests would go, the first setting that they lack, and why their answers might not arrive.
pub(crate) fn standing(workspace: &Workspace) -> Result<(Option<Origin>, Option<Error>, Option<Text>)> {
    let config = Config::load(workspace)?;
    let settings = &config.settings;
    let origin = settings.url("approval_url").ok().map(|url| config.origin_of(&url));
    let is_deaf = ["callback_token", "verification_url"].iter().all(|key| settings.get(key).is_none());
    let deaf = text!(
        "Faltan el token de notificación y la dirección de verificación, así que Cotejo no podrá saber la respuesta. Complete uno en Ajustes.",
        "Neither the notification token nor the verification address is set, so Cotejo cannot learn the answer. Fill one in under Settings."
    );
    let by_asking = text!(
        "Una aprobación se recogerá del registro de AGETIC, pero un rechazo no llegará.",
        "An approval will be picked up from AGETIC's ledger, but a rejection will not arrive."
    );
    let unreachable = inbox::unreachable(workspace, origin)?.map(|cause| Text::join([cause, by_asking], " "));
    let missing = settings.first_missing(&["approval_url", "token"]);
    Ok((origin, missing, is_deaf.then_some(deaf).or(unreachable)))
}

/// Checks that a file of `bytes` could be sent by itself under `description`.
pub(crate) fn check_one(workspace: &Workspace, bytes: u64, description: &str) -> Result<()> {
    within_limits(Config::load(workspace)?.api, bytes, [description])
}

fn within_limits<'a>(api: Api, bytes: u64, descriptions: impl IntoIterator<Item = &'a str>) -> Result<()> {
    if bytes > api.max_bytes() {
        return Err(errors::too_large(bytes, api));
    }
    if descriptions
        .into_iter()
        .any(|description| !(1..=MAX_DESCRIPTION_CHARS).contains(&description.chars().count()))
    {
        return Err(errors::bad_description(MAX_DESCRIPTION_CHARS));
    }
    Ok(())
}

/// The draft's documents with their tidied descriptions, if AGETIC's limits allow them.
pub(super) fn checked(workspace: &Workspace, draft: &Draft, api: Api) -> Result<Vec<(Document, String)>> {
    if !(1..=api.max_documents()).contains(&draft.documents.len()) {
        return Err(errors::wrong_count(api));
    }
    let mut chosen: Vec<(Document, String)> = Vec::new();
    for DraftDocument { sha256, description } in &draft.documents {
        let document = documents::find(workspace, sha256)?;
        if chosen.iter().any(|(other, _)| other.sha256 == document.sha256) {
            return Err(errors::repeated(&document.name));
        }
        chosen.push((document, one_line(description)));
    }
    let bytes = chosen.iter().map(|(document, _)| document.size).sum();
    within_limits(api, bytes, chosen.iter().map(|(_, description)| description.as_str()))?;
    if draft.reference.chars().count() > MAX_REFERENCE_CHARS {
        return Err(errors::long_reference(MAX_REFERENCE_CHARS));
    }
    Ok(chosen)
}
