//! A disclosure request that has not been sent, and its matchers as Soyio wants them written.

use cotejo_providers::soyio::{Matcher, NewRequest};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use ts_rs::TS;

use super::readiness;
use crate::{Error, Result, Text, Time, Workspace, cases::Fact, identifiers::Kind, review::labels, typed};

/// What the officer filled in. A blank matcher is not sent.
#[derive(Debug, Clone, Default, Deserialize, TS)]
#[ts(rename = "SoyioDraft")]
pub struct Draft {
    /// The template's id.
    pub template: String,
    /// The officer's label for the case, which Soyio keeps as `user_reference`.
    pub reference: String,
    /// The person's address.
    pub email: String,
    /// The RUT that the person must have.
    pub rut: String,
    /// The given names that they must have.
    pub name: String,
    /// The surnames that they must have.
    pub last_name: String,
    /// The date of birth that they must have.
    pub date_of_birth: String,
    /// An error reason for the verification to fail with. Not in production.
    pub force_error: String,
}

/// What would be sent, and what is wrong so far.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "SoyioReviewed")]
pub struct Reviewed {
    /// The sound matchers, as Soyio will get them.
    pub matchers: Vec<String>,
    /// Each names its field.
    pub problems: Vec<Error>,
}

/// What is kept with a request.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Particulars {
    pub sent: NewRequest,
    /// Known once the request is granted.
    pub identity_id: Option<String>,
}

/// Checks a draft without sending anything.
pub fn review(workspace: &Workspace, draft: &Draft) -> Result<Reviewed> {
    let (request, problems) = tidy(draft, readiness(workspace)?.can_force_error);
    Ok(Reviewed { matchers: request.matchers.into_iter().map(|matcher| matcher.value).collect(), problems })
}

/// The request, which is fit to send only if there are no problems.
pub(super) fn tidy(draft: &Draft, can_force_error: bool) -> (NewRequest, Vec<Error>) {
    let mut problems = Vec::new();
    let mut take =
        |outcome: Result<String>| outcome.map_err(|problem| problems.push(problem)).unwrap_or_default();
    let (template, reference) = (take(template(&draft.template)), take(typed::reference(&draft.reference)));
    let email = take(typed::email(&draft.email));
    let given = |text: &str| !typed::one_line(text).is_empty();
    let name = |text, field| typed::line(text, field).map(|name| typed::without_accents(&name));
    let birth =
        || typed::date_of_birth(&draft.date_of_birth, Time::now().local_date()).map(|date| date.to_string());
    let matchers = [
        (
            "cl_carnet_rut",
            given(&draft.rut).then(|| Kind::Rut.check(&draft.rut).map_err(|problem| problem.at("rut"))),
        ),
        ("name", Some(name(&draft.name, "name"))),
        ("last_name", Some(name(&draft.last_name, "last_name"))),
        ("date_of_birth", given(&draft.date_of_birth).then(birth)),
    ];
    let matchers = matchers
        .into_iter()
        .filter_map(|(key, value)| Some(Matcher { key: key.into(), value: take(value?) }));
    let request = NewRequest {
        disclosure_template_id: template,
        user_reference: reference,
        user_email: email,
        matchers: matchers.filter(|matcher| !matcher.value.is_empty()).collect(),
        force_validation: false,
        force_error: given(&draft.force_error)
            .then(|| take(forced_error(&draft.force_error, can_force_error))),
    };
    (request, problems)
}

/// What would be sent, under the names of the draft's fields, and what is wrong.
pub(crate) fn as_sent(draft: &Draft) -> (Value, Vec<Error>) {
    let (request, problems) = tidy(draft, false);
    let mut sent = json!({ "reference": request.user_reference, "email": request.user_email });
    for Matcher { key, value } in request.matchers {
        sent[key.trim_start_matches("cl_carnet_")] = value.into();
    }
    (sent, problems)
}

/// What a stored request asked for.
pub(crate) fn describe(detail: &Value) -> Vec<Fact> {
    let Ok(Particulars { sent, .. }) = Particulars::deserialize(detail) else { return Vec::new() };
    let expected = |matcher: &Matcher| {
        let Text { es, en } = labels::field(&matcher.key);
        (text!("{es} (debe coincidir)", "{en} (must match)"), matcher.value.clone())
    };
    [(text!("Plantilla", "Template"), sent.disclosure_template_id), (labels::field("email"), sent.user_email)]
        .into_iter()
        .chain(sent.matchers.iter().map(expected))
        .chain(sent.force_error.map(|reason| (text!("Error forzado", "Forced error"), reason)))
        .map(|(label, value)| Fact::new(label, Text::verbatim(&value)))
        .collect()
}

pub(super) fn forced_error(reason: &str, is_allowed: bool) -> Result<String> {
    if is_allowed {
        return typed::line(reason, "force_error");
    }
    let refused = error!(
        Input,
        "test_only",
        "Un error solo puede forzarse en el ambiente de pruebas de Soyio. Quítelo, o cambie el ambiente en Ajustes.",
        "An error can be forced only in Soyio's test environment. Leave it out, or change the environment in Settings."
    );
    Err(refused.at("force_error"))
}

fn template(id: &str) -> Result<String> {
    Some(typed::line(id, "template")?).filter(|id| !id.is_empty()).ok_or_else(|| {
        error!(
            Input,
            "template_missing",
            "Elija una plantilla de la lista de Soyio.",
            "Choose a template from Soyio's list."
        )
        .at("template")
    })
}
