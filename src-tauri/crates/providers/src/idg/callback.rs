use jiff::civil::Date;
use serde_json::Value;

use super::Hit;
use crate::{Picture, lenient};

/// Longer than this, a value that is not a picture is no identifier either.
const LONGEST_IMAGE_ID: usize = 256;

/// What IDG posts, once, when the person finishes. It carries no verdict, and any part may be absent.
#[derive(Debug, Clone, PartialEq)]
pub struct Callback {
    /// Ours. Empty if IDG left it out.
    pub external_id: String,
    /// IDG's. Empty if it left it out.
    pub tracking_id: String,
    /// The holder's name as read from the document.
    pub name: String,
    /// The document's number.
    pub document_number: String,
    /// Every text read from the document, under IDG's key.
    pub fields: Vec<(String, String)>,
    /// The holder's date of birth.
    pub born_on: Option<Date>,
    /// The document's last valid day.
    pub expires_on: Option<Date>,
    /// How alike the two faces are, from 0 to 1.
    pub similarity: Option<f64>,
    /// Absent if no screening is reported.
    pub hits: Option<Vec<Hit>>,
    /// Absent if the capture's quality is not reported.
    pub defects: Option<Vec<Defect>>,
    /// The photographs.
    pub images: Vec<(Side, Image)>,
}

/// What a photograph shows.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Side {
    /// The person.
    Selfie,
    /// The document's front.
    Front,
    /// The document's back.
    Back,
    /// The portrait cut from the document.
    Portrait,
}

/// A photograph, or in reduced mode the identifier to fetch it by.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Image {
    /// It came in the callback.
    Inline(Picture),
    /// IDG holds it, for five days from the link's creation.
    Held(String),
}

/// A fault in the photograph of the document.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Defect {
    /// Out of focus.
    Blurred,
    /// The pattern that a photograph of a screen has.
    Moire,
    /// Part of the document is outside the picture.
    Incomplete,
    /// Taken at an angle.
    Skewed,
}

impl Callback {
    /// Reads a body, which must be a JSON object with some part of a result. It does not say whether IDG sent it.
    pub fn parse(body: &[u8]) -> Option<Self> {
        // It is sent once, so one byte of Latin-1 must not lose it.
        let as_latin1 = || lenient::json(body.iter().copied().map(char::from).collect::<String>().as_bytes());
        let is_result = |message: &Value| {
            ["tracking_id", "liveness", "blacklist", "document_data"]
                .iter()
                .any(|key| message.get(key).is_some())
        };
        let message = lenient::json(body).or_else(as_latin1).filter(is_result)?;
        let document = &message["document_data"];
        let date = |keys: &[&str]| {
            keys.iter().find_map(|key| {
                document[*key]
                    .as_str()
                    .and_then(|text| lenient::date(text).or_else(|| plainly_day_first(text)))
            })
        };
        let images = [
            (Side::Selfie, &message["liveness"]["selfie"]),
            (Side::Front, &document["documents_image"]["first_image"]),
            (Side::Back, &document["documents_image"]["second_image"]),
            (Side::Portrait, &document["reference_image"]),
        ];
        let similarity =
            lenient::scalar(&message["liveness"]["similarity"]).and_then(|text| text.parse().ok());
        Some(Self {
            external_id: lenient::text(&message, &["external_id"]),
            tracking_id: lenient::text(&message, &["tracking_id"]),
            name: name(document),
            document_number: lenient::text(document, &["document_number"]),
            fields: fields(document),
            born_on: date(&["date_of_birth_std", "date_of_birth"]),
            expires_on: date(&["date_expiry"]),
            similarity: similarity
                .filter(|similarity: &f64| similarity.abs() <= 1.0)
                .map(|similarity| similarity.max(0.0)),
            hits: Hit::all_in(&message["blacklist"]),
            defects: defects(document),
            images: images.into_iter().filter_map(|(side, value)| Some((side, image(value)?))).collect(),
        })
    }
}

fn plainly_day_first(text: &str) -> Option<Date> {
    let date = Date::strptime("%d/%m/%Y", text.trim().replace(['-', '.'], "/")).ok()?;
    (date.year() >= 1900 && (date.day() > 12 || date.day() == date.month())).then_some(date)
}

fn name(document: &Value) -> String {
    let part = |key| lenient::text(document, &[key]);
    let surnames = Some(part("last_name")).filter(|surnames| !surnames.is_empty());
    let surnames =
        surnames.unwrap_or_else(|| format!("{} {}", part("first_last_name"), part("second_last_name")));
    format!("{} {surnames}", part("first_name")).split_whitespace().collect::<Vec<_>>().join(" ")
}

fn fields(document: &Value) -> Vec<(String, String)> {
    let is_text = |key: &str| !key.starts_with("qa_") && !key.ends_with("_image");
    let entries = document.as_object().into_iter().flatten().filter(|(key, _)| is_text(key));
    entries.filter_map(|(key, value)| Some((key.clone(), lenient::scalar(value)?))).collect()
}

fn defects(document: &Value) -> Option<Vec<Defect>> {
    let reported = [
        ("qa_doc_out_focus", Defect::Blurred),
        ("qa_moire_present", Defect::Moire),
        ("qa_doc_incomplete", Defect::Incomplete),
        ("qa_doc_out_perspective", Defect::Skewed),
    ]
    .map(|(key, defect)| (lenient::flag(&document[key]), defect));
    let found = reported.iter().filter(|(present, _)| *present == Some(true)).map(|(_, defect)| *defect);
    reported.iter().any(|(present, _)| present.is_some()).then(|| found.collect())
}

fn image(value: &Value) -> Option<Image> {
    let text = lenient::scalar(value)?;
    match Picture::from_text(&text) {
        Some(picture) => Some(Image::Inline(picture)),
        None => (text.len() <= LONGEST_IMAGE_ID && !text.starts_with("data:")).then_some(Image::Held(text)),
    }
}
