//! After a grant: the identity, the agreement and its evidence. Each step is kept as soon as it is had.

use cotejo_providers::{
    Picture,
    soyio::{Agreement, Identity},
};
use cotejo_vault::Change;
use serde::Deserialize;

use super::{config::Connection, draft::Particulars, poll, request::CLOCK_SKEW};
use crate::{
    Error, Origin,
    Provider::Soyio,
    Result, Time, Workspace,
    cases::{
        self, EventKind, Role, Status, Summary,
        files::{self, Content},
        requests,
        write::{Editor, Happening},
    },
    documents, inbox,
    review::{self, CheckKind, Findings, consent},
};

const PHOTOS: [(&str, Role); 2] =
    [("national_id_front_photo", Role::DocumentFront), ("national_id_back_photo", Role::DocumentBack)];

/// After an event: fetches for its case, and for any other that shares the same request.
pub(crate) async fn follow_up(workspace: &Workspace, case_id: &str) -> Result<()> {
    let sharing = workspace.read(|db| {
        requests::by_provider_id(db, Soyio, &requests::latest(db, case_id)?.provider_id.unwrap_or_default())
    })?;
    for request in sharing {
        fetch_grant(workspace, &request.case_id).await?;
    }
    Ok(())
}

/// Fetches what a granted case lacks. If that fails, the grant stands and the case says what is missing.
pub(super) async fn fetch_grant(workspace: &Workspace, case_id: &str) -> Result<()> {
    let case = cases::show(workspace, case_id)?;
    let is_whole =
        case.summary.problem.is_none() && case.files.iter().any(|file| file.role == Role::Evidence);
    if case.summary.status != Status::Completed || is_whole {
        return Ok(());
    }
    let outcome = fetch(workspace, &case.summary).await.map_err(|cause| {
        cause.within(text!(
            "La persona consintió, pero falta traer de Soyio parte del resultado.",
            "The person consented, but part of the result has yet to be fetched from Soyio."
        ))
    });
    workspace.change_by(Soyio, |change| Editor::new(change, case_id).note_fetch(outcome.as_ref().err()))?;
    outcome
}

async fn fetch(workspace: &Workspace, case: &Summary) -> Result<()> {
    let connection = Connection::open_in(workspace, case.origin)?;
    // Only the events tell of a failed attempt, and one of those may be a sign of fraud.
    let attempts =
        poll::read_events(workspace, &connection, case.created_at.0 - CLOCK_SKEW).await.map_err(|cause| {
            cause.within(text!(
                "No se pudieron leer sus intentos anteriores.",
                "Their earlier attempts could not be read."
            ))
        });
    let stored = || -> Result<_> {
        let request = workspace.read(|db| requests::latest(db, &case.id))?;
        Ok((Particulars::deserialize(&request.detail)?, request.key, request.provider_id.unwrap_or_default()))
    };
    let (particulars, key, request_id) = stored()?;
    if particulars.identity_id.is_none() {
        poll::refresh(workspace, &connection, &key, &request_id).await?;
    }
    let identity_id = stored()?.0.identity_id.ok_or_else(not_ready)?;

    if !workspace.read(|db| review::has_findings(db, &case.id))? {
        let identity = Soyio.contacted(workspace, connection.client.identity(&identity_id).await)?;
        let was_matched = !particulars.sent.matchers.is_empty();
        workspace
            .change_by(Soyio, |change| keep_identity(workspace, change, &case.id, &identity, was_matched))?;
    }
    let agreement =
        Soyio.contacted(workspace, connection.client.agreement(&request_id, &identity_id).await)?;
    let agreement = agreement.ok_or_else(not_ready)?;
    workspace.change_by(Soyio, |change| keep_agreement(change, &case.id, &agreement))?;

    let evidence = Soyio.contacted(workspace, connection.client.evidence(&agreement).await)?;
    let (description, pdf) = evidence.ok_or_else(not_ready)?;
    let mark = match case.origin {
        Origin::Production => "",
        Origin::Test => " (pruebas)",
        Origin::Sandbox => " (simulación)",
    };
    let name = format!("Evidencia Soyio, caso {}{mark}.pdf", case.number);
    workspace.change_by(Soyio, |change| {
        let sha256 = documents::archive_received(workspace, change, &name, &pdf)?.ok_or_else(not_a_pdf)?;
        let content = Content { sha256, size: pdf.len().try_into().map_err(Error::internal)? };
        if files::add(change, &case.id, Role::Evidence, &name, &content)? {
            inbox::keep_reply(change, Soyio, "GET evidences", &case.id, &description)?;
            Editor::new(change, &case.id).log(Happening::new(EventKind::EvidenceArchived, &key))?;
        }
        Ok(())
    })?;
    attempts.map(drop)
}

fn keep_identity(
    workspace: &Workspace,
    change: &Change<'_>,
    case_id: &str,
    identity: &Identity,
    was_matched: bool,
) -> Result<()> {
    if review::has_findings(change, case_id)? {
        return Ok(());
    }
    let mut fields = identity.data.clone();
    for (key, role) in PHOTOS {
        // An address in its place stays a field: the console follows none that a provider names.
        if let Some(picture) = Picture::from_text(identity.get(key)) {
            files::add_picture(workspace, change, case_id, role, &picture)?;
            fields.retain(|(other, _)| other != key);
        }
    }
    let asked_at = cases::summary(change, case_id)?.created_at.0 - CLOCK_SKEW;
    let check = |kind: &str| match kind {
        "liveness" => Some(CheckKind::Liveness),
        "id_scan" => Some(CheckKind::DocumentScan),
        "id_match" => Some(CheckKind::FaceMatch),
        "government_check" => Some(CheckKind::Government),
        _ => None,
    };
    let attested = identity.attestations.iter().filter_map(|(kind, at)| Some((check(kind)?, *at)));
    let (made_now, made_before): (Vec<_>, Vec<_>) =
        attested.partition(|(_, at)| at.is_none_or(|at| at >= asked_at));
    let dated =
        [("date_of_birth", CheckKind::Age), ("cl_carnet_expiration_date", CheckKind::DocumentValidity)];
    let findings = Findings {
        as_of: Time(change.at()).local_date(),
        name: format!("{} {}", identity.get("name"), identity.get("last_name")).trim().into(),
        asked: dated
            .into_iter()
            .filter(|(key, _)| !identity.get(key).is_empty())
            .map(|(_, kind)| kind)
            .collect(),
        attested: made_now
            .into_iter()
            .map(|(kind, _)| kind)
            .chain(was_matched.then_some(CheckKind::DataMatch))
            .collect(),
        attested_before: made_before
            .into_iter()
            .filter_map(|(kind, at)| Some((kind, Time(at?).local_date())))
            .collect(),
        born_on: identity.date("date_of_birth"),
        document_expires_on: identity.date("cl_carnet_expiration_date"),
        fields,
        ..Findings::default()
    };
    let editor = Editor::new(change, case_id);
    editor.identify_as(&findings.name, identity.get("cl_carnet_rut"))?;
    inbox::keep_reply(change, Soyio, "GET identities", case_id, &identity.raw)?;
    editor.log(Happening::of(EventKind::DataFetched))?;
    review::record(change, case_id, &findings)
}

fn keep_agreement(change: &Change<'_>, case_id: &str, agreement: &Agreement) -> Result<()> {
    if consent::of_case(change, case_id, Time(change.at()))?.is_some() {
        return Ok(());
    }
    let granted = agreement.permissions.iter().cloned().map(|permission| consent::Granted {
        data: permission.data,
        purpose: permission.purpose,
        expires_on: permission.expires_on,
        is_withdrawn: false,
    });
    let version = agreement.version.and_then(|version| version.try_into().ok());
    consent::record(change, case_id, &agreement.id, version, None, &granted.collect::<Vec<_>>())?;
    inbox::keep_reply(change, Soyio, "GET agreements", case_id, &agreement.raw)
}

fn not_ready() -> Error {
    error!(
        Provider,
        "not_ready",
        "Soyio aún no lo tiene listo. Vuelva a consultar en unos minutos.",
        "Soyio does not have it ready yet. Ask again in a few minutes."
    )
}

fn not_a_pdf() -> Error {
    error!(
        Provider,
        "unexpected_reply",
        "Lo que Soyio entregó como evidencia no es un PDF. Vuelva a consultar; si se repite, avise a Soyio.",
        "What Soyio gave as evidence is not a PDF. Ask again; if it recurs, tell Soyio."
    )
}
