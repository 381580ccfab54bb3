//! Asks a citizen to approve documents.

use cotejo_providers::{
    Failure, Secret,
    agetic::{Accepted, Api, Citizen, Client, Submission, SubmittedDocument, same_ci},
};
use cotejo_vault::Change;
use serde::Deserialize;
use ts_rs::TS;
use url::Url;
use uuid::Uuid;

use super::{config::Config, content, errors, ledger, outcome::Particulars, sign_in};
use crate::{
    Provider::Agetic,
    Result, Text, Time, Workspace,
    cases::{
        self, Case, EventKind, SentDocument, Status,
        requests::{self, Request, RequestState},
        write::{Editor, Happening},
    },
    documents::{self, Document, DocumentKind},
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
pub(crate) fn standing(
    workspace: &Workspace,
) -> Result<(Option<crate::Origin>, Option<crate::Error>, Option<Text>)> {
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
    let missing = ["approval_url", "token"].iter().find_map(|key| settings.require(key).err());
    Ok((origin, missing, is_deaf.then_some(deaf).or(unreachable)))
}

/// Opens a case and sends its request, for the signed-in citizen or the holder of `citizen_token`.
///
/// If AGETIC does not take it, the case is returned as failed, with its problem.
pub async fn approve(workspace: &Workspace, draft: &Draft, citizen_token: Option<Secret>) -> Result<Case> {
    approve_as(workspace, draft, citizen_token, &cases::opening::new_id()).await
}

pub(crate) async fn approve_as(
    workspace: &Workspace,
    draft: &Draft,
    citizen_token: Option<Secret>,
    case_id: &str,
) -> Result<Case> {
    let outgoing = Outgoing::prepare(workspace, draft.clone(), citizen_token).await?;
    let first_description = outgoing.documents.first().map(|document| document.description.clone());
    let reference = Some(one_line(&draft.reference)).filter(|text| !text.is_empty()).or(first_description);
    let request = workspace.change(|change| {
        Editor::new(change, case_id).create(Agetic, outgoing.origin, &reference.unwrap_or_default())?;
        outgoing.write(change, case_id, EventKind::Created)
    })?;
    outgoing.send(workspace, request).await
}

/// Sends what a case still lacks again, under a new `idTramite`.
///
/// The ledger is asked first, so that an approval whose notification was lost is not asked for twice.
/// If it cannot be asked, the timeline says so.
pub async fn send_again(workspace: &Workspace, case_id: &str, citizen_token: Option<Secret>) -> Result<Case> {
    let mut case = ledger::own_case(workspace, case_id)?;
    if !case.summary.status.is_open() {
        return Err(errors::already_settled());
    }
    let unasked = ledger::check(workspace, case_id).await.map(|checked| case = checked).err().map(|cause| {
        cause.within(text!(
            "No se pudo consultar antes el registro, así que la persona podría haber aprobado ya.",
            "The ledger could not be asked first, so the person may have approved already."
        ))
    });
    if !case.summary.status.is_open() {
        return Ok(case);
    }
    let lacking = case
        .documents
        .iter()
        .filter(|sent| !case.approvals.iter().any(|approval| approval.sha256 == sent.sha256));
    let documents = lacking
        .map(|sent| DraftDocument { sha256: sent.sha256.clone(), description: sent.description.clone() });
    let draft = Draft { documents: documents.collect(), reference: String::new() };
    let outgoing = Outgoing::prepare(workspace, draft, citizen_token).await?;
    let summary = &case.summary;
    if outgoing.origin != summary.origin {
        return Err(Agetic.other_environment());
    }
    if let (Some(expected), Some(present)) = (&summary.person_id, &outgoing.citizen)
        && !same_ci(expected, &present.ci)
    {
        return Err(errors::other_person(summary.person_name.as_ref().unwrap_or(expected)));
    }
    let request = workspace.change(|change| {
        // An answer may have come while the request was being prepared.
        if !cases::summary(change, &summary.id)?.status.is_open() {
            return Err(errors::already_settled());
        }
        let editor = Editor::new(change, &summary.id);
        editor.reopen()?;
        if let Some(problem) = &unasked {
            editor.log(Happening { problem: Some(problem), ..Happening::of(EventKind::LedgerNotAsked) })?;
        }
        outgoing.write(change, &summary.id, EventKind::SentAgain)
    })?;
    outgoing.send(workspace, request).await
}

/// Everything that a call needs, gathered before anything is written or sent.
struct Outgoing {
    _sending: std::fs::File,
    client: Client,
    url: Url,
    origin: crate::Origin,
    citizen: Option<Citizen>,
    token: Secret,
    documents: Vec<SubmittedDocument>,
    records: Vec<SentDocument>,
}

impl Outgoing {
    async fn prepare(workspace: &Workspace, draft: Draft, citizen_token: Option<Secret>) -> Result<Self> {
        let config = Config::load(workspace)?;
        let api = config.api;
        let chosen = checked(workspace, &draft, api)?;
        let (url, client) = (config.settings.url("approval_url")?, config.client()?);
        let (citizen, token) = match citizen_token {
            Some(token) => (None, token),
            None => sign_in::citizen_token(workspace, &config)
                .await
                .map(|(citizen, token)| (Some(citizen), token))?,
        };
        let encode = move |workspace: &Workspace| {
            chosen.into_iter().map(|chosen| encode(workspace, chosen, api)).collect()
        };
        let (documents, records) = workspace.blocking(encode).await?;
        Ok(Self {
            _sending: cases::opening::sending(workspace)?,
            origin: config.origin_of(&url),
            client,
            url,
            citizen,
            token,
            documents,
            records,
        })
    }

    fn write(&self, change: &Change<'_>, case_id: &str, kind: EventKind) -> Result<Request> {
        let detail = serde_json::to_value(Particulars { citizen: self.citizen.clone(), clock_ahead: None })?;
        let request = Request {
            documents: self.records.clone(),
            ..Request::new(Uuid::new_v4().to_string(), case_id, detail, Time(change.at()))
        };
        requests::add(change, &request)?;
        let case = Editor::new(change, case_id);
        if let Some(Citizen { ci, name }) = &self.citizen {
            case.identify(name, ci)?;
        }
        case.log(Happening::new(kind, &request.key))?;
        Ok(request)
    }

    async fn send(self, workspace: &Workspace, request: Request) -> Result<Case> {
        let submission =
            Submission { id: &request.key, citizen_token: &self.token, documents: &self.documents };
        let outcome = self.client.submit(&self.url, &submission).await;
        let state = match &outcome {
            Ok(_) => RequestState::Sent,
            Err(failure) => RequestState::after_failure(failure.leaves_doubt()),
        };
        if self.citizen.is_some() && matches!(outcome, Err(Failure::SessionRefused(_))) {
            sign_in::forget(workspace)?;
        }
        let outcome = Agetic.contacted(workspace, outcome);
        workspace.change_by(Agetic, |change| {
            let clock_ahead = outcome.as_ref().ok().and_then(|accepted| accepted.clock_ahead);
            let detail = serde_json::to_value(Particulars { citizen: self.citizen, clock_ahead })?;
            // A fast notification may already have closed the request.
            let current = requests::by_key(change, &request.key)?.map(|stored| stored.state);
            requests::update(
                change,
                &request.key,
                current.filter(|now| *now != RequestState::Sending).unwrap_or(state),
                &detail,
            )?;
            let case = Editor::new(change, &request.case_id);
            match &outcome {
                Ok(Accepted { link, .. }) => {
                    case.set_link(link.as_str(), None)?;
                    case.log(Happening::new(EventKind::LinkIssued, &request.key))
                }
                Err(problem) => {
                    case.report(Status::Failed, Some(problem))?;
                    case.log(Happening {
                        problem: Some(problem),
                        ..Happening::new(EventKind::RequestFailed, &request.key)
                    })
                }
            }
        })?;
        cases::show(workspace, &request.case_id)
    }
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
fn checked(workspace: &Workspace, draft: &Draft, api: Api) -> Result<Vec<(Document, String)>> {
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

fn encode(
    workspace: &Workspace,
    (document, description): (Document, String),
    api: Api,
) -> Result<(SubmittedDocument, SentDocument)> {
    let content = content::to_send(&workspace.files().get(&document.sha256)?, document.kind, api)?;
    if document.kind == DocumentKind::Json
        && ![&document.sha256, &document.agetic_hash].contains(&&content.hash().into())
    {
        // An auditor could not get this string from the original with `base64` alone.
        workspace.files().put(content.text().as_bytes())?;
    }
    let (id, sent_hash) = (Uuid::new_v4().to_string(), content.hash().into());
    let Document { sha256, name, kind, .. } = document;
    let record = SentDocument { sha256, name, description: description.clone(), sent_hash, key: id.clone() };
    Ok((SubmittedDocument { id, kind: content::document_type(kind), content, description }, record))
}
