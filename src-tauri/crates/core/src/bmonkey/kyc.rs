//! A KYC submission that has not been sent.

use serde::Deserialize;
use serde_json::{Map, Value, json};
use ts_rs::TS;

use super::{
    Operation, PhotoSource, Template, answers,
    config::{self, Connection},
    order::Order,
    photos::Photo,
    sending::{self, Outgoing},
    templates,
};
use crate::{Error, Result, Workspace, cases::Case, typed};

/// What the officer filled in.
#[derive(Debug, Clone, Default, Deserialize, TS)]
pub struct KycDraft {
    /// The template's code.
    pub template: String,
    /// The officer's label for the case, which Bmonkey keeps as `external_ref`.
    pub reference: String,
    /// By each field's key.
    #[ts(type = "Record<string, string>")]
    pub answers: Map<String, Value>,
    /// Whether both photographs are needed even if neither is given yet.
    pub with_biometrics: bool,
    /// The person's face.
    pub selfie: PhotoSource,
    /// Their document.
    pub document: PhotoSource,
    /// The case that this one takes the place of, such as a reuse that was denied.
    pub replaces: Option<String>,
}

impl KycDraft {
    /// What it would be charged as.
    pub fn operation(&self) -> Operation {
        if self.with_biometrics || self.selfie.is_given() || self.document.is_given() {
            Operation::KycBiometric
        } else {
            Operation::Kyc
        }
    }
}

/// Checks a draft without sending anything. Each problem names its field.
pub fn review_kyc(workspace: &Workspace, draft: &KycDraft) -> Result<Vec<Error>> {
    Ok(tidy(draft, template_of(workspace, &draft.template)?.as_ref()).1)
}

/// Opens a case and submits it. If Bmonkey does not take it, the case is returned with its problem.
pub async fn submit(workspace: &Workspace, draft: KycDraft) -> Result<Case> {
    submit_as(workspace, draft, None).await
}

pub(crate) async fn submit_as(workspace: &Workspace, draft: KycDraft, id: Option<&str>) -> Result<Case> {
    let (connection, template) = (Connection::open(workspace)?, template_of(workspace, &draft.template)?);
    let (outgoing, problems) = workspace.blocking(move |_| Ok(tidy(&draft, template.as_ref()))).await?;
    Error::gather(problems)?;
    sending::send_as(&connection, outgoing, id).await
}

/// What would be sent, under the names of the draft's fields, and what is wrong.
pub(crate) fn as_sent(draft: &KycDraft, template: Option<&Template>) -> (Value, Vec<Error>) {
    let (Outgoing { reference, order, .. }, problems) = tidy(draft, template);
    let answers = if let Order::Kyc { answers, .. } = order { answers } else { Map::new() };
    let place = |photo: &PhotoSource| {
        photo.path.as_ref().map_or(photo.url.clone(), |path| path.display().to_string())
    };
    let (selfie, document) = (place(&draft.selfie), place(&draft.document));
    (json!({ "reference": reference, "answers": answers, "selfie": selfie, "document": document }), problems)
}

/// This workspace's copy of the template with that code, if it has one.
pub(crate) fn template_of(workspace: &Workspace, code: &str) -> Result<Option<Template>> {
    let origin = config::origin(workspace)?;
    workspace.read(|db| templates::find(db, origin, &typed::one_line(code)))
}

fn tidy(draft: &KycDraft, template: Option<&Template>) -> (Outgoing, Vec<Error>) {
    let mut problems = Vec::new();
    let [code, reference] = [template_code(&draft.template), typed::reference(&draft.reference)]
        .map(|outcome| outcome.map_err(|problem| problems.push(problem)).unwrap_or_default());
    let (answers, faults) = answers::tidy(&draft.answers, template);
    problems.extend(faults);

    let needs_both = draft.operation() == Operation::KycBiometric;
    let images = [(&draft.selfie, "selfie"), (&draft.document, "document")].map(|(source, field)| {
        let image = if needs_both && !source.is_given() {
            Err(photo_missing().at(field))
        } else {
            source.read(field)
        };
        image.map_err(|problem| problems.push(problem)).unwrap_or_default()
    });
    let [selfie, document] = images.each_ref().map(|image| image.as_ref().map(Photo::of));
    let outgoing = Outgoing {
        reference,
        person: (answers::person_name(&answers), answers::first(&answers, &answers::DOCUMENT_ID)),
        order: Order::Kyc { template: code, answers, selfie, document },
        images,
        replaces: draft.replaces.clone(),
    };
    (outgoing, problems)
}

fn template_code(text: &str) -> Result<String> {
    Some(typed::line(text, "template")?).filter(|code| !code.is_empty()).ok_or_else(|| {
        error!(Input, "template_missing", "Elija una plantilla.", "Choose a template.").at("template")
    })
}

fn photo_missing() -> Error {
    error!(
        Input,
        "picture_missing",
        "La biometría necesita las dos fotos: la selfie y el documento. Aporte la que falta, o envíe sin biometría.",
        "Biometrics need both photos: the selfie and the document. Supply the missing one, or send without biometrics."
    )
}
