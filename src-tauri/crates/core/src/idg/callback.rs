//! Applies the result that IDG posts when a person has finished.

use cotejo_providers::{
    idg::{self, Callback, Image, Module, Side},
    without_bearer,
};
use cotejo_vault::Change;
use serde::Deserialize;
use serde_json::json;

use super::draft::Particulars;
use crate::{
    Result, Time, Workspace,
    cases::{
        self, EventKind, Flag, Role, Status, files, requests,
        write::{Editor, Happening},
    },
    inbox::{Applied, DeliveryState},
    review::{self, CheckKind, Defect, Findings, ListedName},
    typed,
};

/// The key of the request whose secret an `Authorization` header carries.
pub(crate) fn request_with_secret(workspace: &Workspace, authorization: &str) -> Result<Option<String>> {
    Ok(workspace
        .read(|db| requests::by_secret(db, without_bearer(authorization)))?
        .map(|request| request.key))
}

/// Applies a body that came with the secret of `request_key`. A case takes its first result only.
pub(crate) fn apply(
    workspace: &Workspace,
    change: &Change<'_>,
    request_key: &str,
    arrived_at: Time,
    body: &[u8],
) -> Result<Applied> {
    let Some(request) = requests::by_key(change, request_key)? else {
        return Ok(Applied::to_no_case(DeliveryState::Unmatched));
    };
    let case = cases::summary(change, &request.case_id)?;
    let applied = |state| Ok(Applied { state, case_id: Some(case.id.clone()) });
    let editor = Editor::new(change, &case.id);
    let set_aside = |words| {
        editor.log(Happening { words: Some(words), ..Happening::new(EventKind::NotApplied, &request.key) })
    };
    let Some(callback) = Callback::parse(body) else {
        set_aside(text!(
            "Llegó un mensaje de IDG ilegible. Está guardado; pida el resultado a IDG",
            "An unreadable message came from IDG. It is stored; ask IDG for the result"
        ))?;
        return applied(DeliveryState::Unreadable);
    };
    // A reference of digits may come back as a number.
    let named = typed::one_line(&callback.external_id);
    if !named.is_empty() && named.trim_start_matches('0') != case.reference.trim_start_matches('0') {
        set_aside(text!(
            "Llegó un resultado con otra referencia. Está guardado; consulte a IDG",
            "A result came with another reference. It is stored; ask IDG"
        ))?;
        return applied(DeliveryState::Mismatched);
    }
    let findings = findings(callback.clone(), &Particulars::deserialize(&request.detail)?, arrived_at);
    if review::has_findings(change, &case.id)? {
        if review::differs(change, &case.id, &findings)? {
            editor.flag(Flag::ConflictingResults)?;
            set_aside(text!(
                "Llegó un segundo resultado, distinto. Está guardado; aquí se muestra el primero",
                "A second, different result came. It is stored; the first is shown here"
            ))?;
        }
        return applied(DeliveryState::Applied);
    }

    for (side, image) in &callback.images {
        match image {
            Image::Inline(picture) => files::add_picture(workspace, change, &case.id, role(*side), picture)?,
            Image::Held(id) => files::add_held(change, &case.id, role(*side), id)?,
        }
    }
    if !callback.tracking_id.is_empty() {
        requests::accept(change, &request.key, &callback.tracking_id)?;
    }
    editor.identify_as(&callback.name, &callback.document_number)?;
    editor.report(Status::Completed, None)?;
    let facts = json!({ "tracking_id": callback.tracking_id });
    editor.log(Happening { facts, ..Happening::new(EventKind::ResultReceived, &request.key) })?;
    review::record(change, &case.id, &findings)?;
    applied(DeliveryState::Applied)
}

/// A module that did not run may still leave an empty list or a zero, and those mean nothing.
fn findings(callback: Callback, particulars: &Particulars, at: Time) -> Findings {
    let ran = |module| particulars.modules.contains(&module);
    let hit = |idg::Hit { list, names, score, text }| ListedName { list, names, score, text };
    let hits = callback.hits.filter(|hits| ran(Module::Sanctions) || !hits.is_empty());
    let defects = callback.defects.filter(|defects| ran(Module::Document) || !defects.is_empty());
    let (expected, read) = (typed::searchable(&particulars.names.full()), typed::searchable(&callback.name));
    let is_read = |word| read.split(' ').any(|other| other == word);
    Findings {
        document_match: (!expected.is_empty() && !read.is_empty()).then(|| expected.split(' ').all(is_read)),
        as_of: at.local_date(),
        name: if callback.name.is_empty() { particulars.names.full() } else { callback.name },
        asked: particulars.modules.iter().flat_map(|module| checks_of(*module)).copied().collect(),
        took_selfie: ran(Module::Liveness) && callback.images.iter().any(|(side, _)| *side == Side::Selfie),
        fields: callback.fields,
        born_on: callback.born_on,
        document_expires_on: callback.expires_on,
        face_match: callback.similarity.filter(|similarity| ran(Module::FaceMatch) || *similarity > 0.0),
        hits: hits.map(|hits| hits.into_iter().map(hit).collect()),
        defects: defects.map(|defects| defects.into_iter().map(defect).collect()),
        ..Findings::default()
    }
}

fn checks_of(module: Module) -> &'static [CheckKind] {
    match module {
        Module::Document => &[CheckKind::DocumentValidity, CheckKind::Age, CheckKind::CaptureQuality],
        Module::Sanctions => &[CheckKind::Sanctions],
        Module::Liveness => &[CheckKind::Liveness],
        Module::FaceMatch => &[CheckKind::FaceMatch],
    }
}

fn role(side: Side) -> Role {
    match side {
        Side::Selfie => Role::Selfie,
        Side::Front => Role::DocumentFront,
        Side::Back => Role::DocumentBack,
        Side::Portrait => Role::Portrait,
    }
}

fn defect(defect: idg::Defect) -> Defect {
    match defect {
        idg::Defect::Blurred => Defect::Blurred,
        idg::Defect::Moire => Defect::ScreenPhoto,
        idg::Defect::Incomplete => Defect::Incomplete,
        idg::Defect::Skewed => Defect::Skewed,
    }
}
