//! Form templates, submissions and subjects.

use base64::{Engine, prelude::BASE64_STANDARD};
use jiff::Timestamp;
use reqwest::Method;
use serde::Serialize;
use serde_json::{Map, Value, json};

use super::{
    Answer, Client,
    client::{flattened, listed},
};
use crate::{
    Failure, Picture,
    lenient::{self, items, text, time},
};

/// A form that submissions answer.
#[derive(Debug, Clone, Serialize)]
pub struct Template {
    /// What a submission names it by.
    pub code: String,
    /// Its name for people.
    pub name: String,
    /// Its questions.
    pub fields: Vec<Field>,
}

/// One question of a form.
#[derive(Debug, Clone, Serialize)]
pub struct Field {
    /// The answer's name.
    pub key: String,
    /// The question.
    pub label: String,
    /// Such as `text` or `date`.
    #[serde(rename = "type")]
    pub kind: String,
    /// Whether it must be answered.
    pub required: bool,
    /// The answers that a `select` allows.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub options: Vec<String>,
}

/// A photograph, inline or where Bmonkey can fetch it.
#[derive(Debug, Clone)]
pub enum Image {
    /// Sent as base64.
    Inline(Picture),
    /// Usually a presigned address.
    At(String),
}

/// The two photographs that are compared.
#[derive(Debug, Clone)]
pub struct Biometrics {
    /// The person's face.
    pub selfie: Image,
    /// Their document.
    pub document: Image,
}

/// A person's answers to a form. The same value always gives the same bytes, as a repeat needs.
#[derive(Debug, Clone)]
pub struct Submission {
    /// The form.
    pub template_code: String,
    /// The organisation's reference for the person.
    pub external_ref: String,
    /// By each field's key.
    pub answers: Map<String, Value>,
    /// Absent for the cheaper check without them.
    pub biometrics: Option<Biometrics>,
}

/// Bmonkey's last word on a submission.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Decision {
    /// The checks were passed.
    Verified,
    /// They were not.
    Rejected,
}

/// What a receipt, an event, the list or a subject says of a submission. What it leaves out is empty.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Record {
    /// Bmonkey's identifier for the submission.
    pub submission_id: String,
    /// Its identifier for the person.
    pub subject_id: String,
    /// The organisation's.
    pub external_ref: String,
    /// Bmonkey's word for how far it has come.
    pub status: String,
    /// Absent until it is decided.
    pub decision: Option<Decision>,
    /// Why it was rejected.
    pub reasons: Vec<String>,
    /// How alike the faces are, from 0 to 1.
    pub biometric_score: Option<f64>,
    /// How likely it is that a live person was there, from 0 to 1.
    pub liveness_score: Option<f64>,
    /// Whether the document agrees with the answers.
    pub document_match: Option<bool>,
    /// What was verified of the person.
    pub attributes: Vec<(String, String)>,
    /// When it was made.
    pub created_at: Option<Timestamp>,
    /// The object as it came.
    pub raw: Value,
}

/// One page of the list of submissions.
#[derive(Debug, Clone)]
pub struct Page {
    /// Its entries.
    pub records: Vec<Record>,
    /// What asks for the next page, if there is one.
    pub next_cursor: Option<String>,
}

impl Client {
    /// `POST /v1/form-templates`
    pub async fn create_template(&self, template: &Template) -> Result<Answer<()>, Failure> {
        self.call(Method::POST, &["v1", "form-templates"]).json(json!(template)).done().await
    }

    /// Whether the key is accepted. The one free call is sent with nothing to create.
    pub async fn probe(&self) -> Result<(), Failure> {
        match self.call(Method::POST, &["v1", "form-templates"]).json(json!({})).done().await {
            Err(Failure::Problem(problem)) if [400, 422].contains(&problem.status) => Ok(()),
            outcome => outcome.map(drop),
        }
    }

    /// `POST /v1/kyc/submissions`, the one call that may be repeated under the same key.
    pub async fn submit(
        &self,
        submission: &Submission,
        idempotency_key: &str,
    ) -> Result<Answer<Record>, Failure> {
        let Submission { template_code, external_ref, answers, biometrics } = submission;
        let mut body =
            json!({ "template_code": template_code, "external_ref": external_ref, "answers": answers });
        if let Some(Biometrics { selfie, document }) = biometrics {
            body["biometric"] = Map::from_iter([selfie.member("selfie"), document.member("document")]).into();
        }
        let call =
            self.call(Method::POST, &["v1", "kyc", "submissions"]).header("idempotency-key", idempotency_key);
        call.json(body)
            .read(|body| Some(Record::read(body)).filter(|record| !record.submission_id.is_empty()))
            .await
    }

    /// `POST /v1/subjects/{id}/reverify`
    pub async fn reverify(
        &self,
        subject_id: &str,
        selfie: Option<&Image>,
    ) -> Result<Answer<Record>, Failure> {
        let mut body = json!({});
        if let Some(selfie) = selfie {
            body["biometric"] = Map::from_iter([selfie.member("selfie")]).into();
        }
        let call = self.call(Method::POST, &["v1", "subjects", subject_id, "reverify"]);
        call.json(body).read(|body| Some(Record::read(body))).await
    }

    /// `GET /v1/subjects/{id}`
    pub async fn subject(&self, id: &str) -> Result<Answer<Record>, Failure> {
        let read = |body: &Value| {
            let record = Record::read(body.get("subject").unwrap_or(body));
            body.is_object().then(|| Record { subject_id: id.into(), ..record })
        };
        self.call(Method::GET, &["v1", "subjects", id]).read(read).await
    }

    /// `GET /v1/submissions`. Each page is charged.
    pub async fn submissions(&self, cursor: Option<&str>) -> Result<Answer<Page>, Failure> {
        let entry = |entry: &Value| {
            Some(Record { submission_id: text(entry, &["submission_id", "id"]), ..Record::read(entry) })
        };
        let page = |body: &Value| {
            let records = listed(body, "submissions", entry)?;
            Some(Page { records, next_cursor: lenient::scalar(&body["next_cursor"]) })
        };
        self.call(Method::GET, &["v1", "submissions"]).query("cursor", cursor).read(page).await
    }
}

impl Image {
    pub(super) fn member(&self, name: &str) -> (String, Value) {
        match self {
            Self::Inline(picture) => {
                (format!("{name}_base64"), BASE64_STANDARD.encode(picture.bytes()).into())
            }
            Self::At(url) => (format!("{name}_url"), url.as_str().into()),
        }
    }
}

impl Decision {
    /// Bmonkey's quickstart says `approved` where its contract says `verified`.
    pub(super) fn from_word(word: &str) -> Option<Self> {
        match word.to_lowercase().as_str() {
            "verified" | "approved" => Some(Self::Verified),
            "rejected" => Some(Self::Rejected),
            _ => None,
        }
    }
}

impl Record {
    /// The first of `names` among the attributes; otherwise empty.
    pub fn attribute(&self, names: &[&str]) -> &str {
        let named = |name: &&str| self.attributes.iter().find(|(key, _)| key == name);
        names.iter().find_map(named).map_or("", |(_, value)| value)
    }

    pub(super) fn read(object: &Value) -> Self {
        // A score on any other scale would be measured against the wrong threshold.
        let score = |name| text(object, &[name]).parse().ok().filter(|score| (0.0..=1.0).contains(score));
        let status = text(object, &["decision", "status"]);
        Self {
            submission_id: text(object, &["submission_id"]),
            subject_id: text(object, &["subject_id"]),
            external_ref: text(object, &["external_ref"]),
            decision: Decision::from_word(&status),
            status,
            reasons: [&object["reason"]]
                .into_iter()
                .chain(items(&object["reasons"]))
                .filter_map(lenient::scalar)
                .collect(),
            biometric_score: score("biometric_score"),
            liveness_score: score("liveness_score"),
            document_match: lenient::flag(&object["document_match"]),
            attributes: flattened(&object["attributes"]),
            created_at: time(object, &["created_at"]),
            raw: object.clone(),
        }
    }
}
