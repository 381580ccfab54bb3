use jiff::{Timestamp, civil::DateTime, tz};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};
use url::Url;

use crate::{Picture, Secret, is_safe_to_open, lenient};

/// Assumed for a time with no zone. If it was UTC, the link is only shown as open for three hours more.
const PARAGUAY: tz::Offset = tz::offset(-3);
/// As seconds, this would be in the year 5138.
const SURELY_MILLISECONDS: i64 = 100_000_000_000;

/// A step of the person's journey. IDG runs them in its own order.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Module {
    /// Photographs and reads an identity document.
    Document,
    /// Looks the name up in sanctions and PEP lists.
    Sanctions,
    /// Takes a selfie of a live person.
    Liveness,
    /// Compares the selfie with the document's portrait.
    FaceMatch,
}

impl Module {
    /// Every module, which is also what a version 1 link runs.
    pub const ALL: [Self; 4] = [Self::Document, Self::Sanctions, Self::Liveness, Self::FaceMatch];

    /// IDG's number for it.
    pub fn code(self) -> &'static str {
        match self {
            Self::Document => "1099",
            Self::Sanctions => "1095",
            Self::Liveness => "1096",
            Self::FaceMatch => "1098",
        }
    }
}

/// What the request must supply because no chosen module captures it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Needs {
    /// A first name and a first surname.
    pub names: bool,
    /// A picture of the document.
    pub document: bool,
    /// A picture of the person.
    pub selfie: bool,
}

impl Needs {
    /// The needs of a choice of modules.
    pub fn of(modules: &[Module]) -> Self {
        let without = |wanted, absent| modules.contains(&wanted) && !modules.contains(&absent);
        Self {
            names: without(Module::Sanctions, Module::Document),
            document: without(Module::FaceMatch, Module::Document),
            selfie: without(Module::FaceMatch, Module::Liveness),
        }
    }
}

/// A person's name in IDG's four parts. A part that is not known is empty.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[allow(missing_docs, reason = "the fields have IDG's names")]
pub struct Names {
    pub first_name: String,
    pub second_name: String,
    pub first_last_name: String,
    pub second_last_name: String,
}

impl Names {
    /// The known parts, in order.
    pub fn full(&self) -> String {
        self.known().map(|(_, part)| part).collect::<Vec<_>>().join(" ")
    }

    fn known(&self) -> impl Iterator<Item = (&'static str, &str)> {
        [
            ("first_name", self.first_name.as_str()),
            ("second_name", &self.second_name),
            ("first_last_name", &self.first_last_name),
            ("second_last_name", &self.second_last_name),
        ]
        .into_iter()
        .filter(|(_, part)| !part.is_empty())
    }
}

/// What a link is asked for with.
#[derive(Debug)]
pub struct LinkRequest<'a> {
    /// How the link is found in IDG's portal.
    pub external_id: &'a str,
    /// Where IDG posts the result.
    pub callback: &'a str,
    /// What IDG puts in that call's `Authorization` header.
    pub authorization: &'a Secret,
    /// `None` for version 1, which has no choice.
    pub modules: Option<&'a [Module]>,
    /// The name to screen.
    pub names: &'a Names,
    /// The document to compare.
    pub document: Option<&'a Picture>,
    /// The face to compare.
    pub selfie: Option<&'a Picture>,
    /// `None` leaves it as set in IDG's portal.
    pub dual_mode: Option<bool>,
}

impl LinkRequest<'_> {
    pub(super) fn body(&self) -> Value {
        let mut body = json!({
            "external_id": self.external_id,
            "callback": self.callback,
            "authorization": self.authorization.expose(),
        });
        if let Some(dual_mode) = self.dual_mode {
            body["document_reader_dual_mode"] = dual_mode.into();
        }
        let Some(modules) = self.modules else { return body };
        body["modules"] = modules.iter().map(|module| module.code()).collect::<Vec<_>>().join(",").into();
        let names = self.names.known().map(|(key, part)| (key, part.to_owned()));
        let pictures = [("doc", self.document), ("selfie", self.selfie)];
        let pictures = pictures.into_iter().filter_map(|(key, picture)| Some((key, picture?.data_uri())));
        let data: Map<_, _> = names.chain(pictures).map(|(key, value)| (key.into(), value.into())).collect();
        if !data.is_empty() {
            body["data"] = data.into();
        }
        body
    }
}

/// A link that IDG issued.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Link {
    /// IDG's identifier for it.
    pub id: String,
    /// For the person.
    pub url: Url,
    /// Absent if IDG gave none that can be read.
    pub expires_at: Option<Timestamp>,
}

impl Link {
    /// Reads IDG's reply.
    pub fn from_reply(reply: &Value) -> Option<Self> {
        let link = if reply["data"].is_object() { &reply["data"] } else { reply };
        Some(Self {
            id: lenient::text(link, &["id"]),
            url: lenient::text(link, &["url"]).parse().ok().filter(is_safe_to_open)?,
            expires_at: expiry(&lenient::text(link, &["expire_at"])),
        })
    }
}

/// The format is undocumented, so this takes every one that cannot be misread.
fn expiry(text: &str) -> Option<Timestamp> {
    if let Ok(number) = text.parse::<i64>() {
        let seconds = if number >= SURELY_MILLISECONDS { number / 1000 } else { number };
        return Timestamp::from_second(seconds).ok().filter(|_| seconds > 0);
    }
    let local = || {
        let day_first = || {
            ["%d/%m/%Y %H:%M:%S", "%d/%m/%Y %H:%M"]
                .iter()
                .find_map(|form| DateTime::strptime(form, text).ok())
        };
        let civil = text.parse::<DateTime>().ok().or_else(day_first)?;
        PARAGUAY.to_timestamp(if text.contains(':') { civil } else { civil.end_of_day() }).ok()
    };
    let mail = || jiff::fmt::rfc2822::DateTimeParser::new().parse_timestamp(text).ok();
    text.parse().ok().or_else(local).or_else(mail)
}
