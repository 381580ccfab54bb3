//! Asks a citizen to approve documents.

use cotejo_providers::{
    Failure, Secret,
    agetic::{Accepted, Api, Citizen, Client, Submission, SubmittedDocument, same_ci},
};
use cotejo_vault::Change;
use url::Url;
use uuid::Uuid;

use super::{
    config::Config,
    content,
    draft::{Draft, DraftDocument, checked},
    errors, ledger,
    outcome::Particulars,
    sign_in,
};
use crate::{
    Provider::Agetic,
    Result, Time, Workspace,
    cases::{
        self, Case, EventKind, SentDocument, Status,
        requests::{self, Request, RequestState},
        write::{Editor, Happening},
    },
    documents::{Document, DocumentKind},
    typed::one_line,
};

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
    Agetic.same_environment(summary.origin, outgoing.origin)?;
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
                    case.report_problem(Status::Failed, EventKind::RequestFailed, &request.key, problem)
                }
            }
        })?;
        cases::show(workspace, &request.case_id)
    }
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
