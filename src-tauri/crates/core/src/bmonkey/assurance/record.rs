//! What is kept of a sign-in.

use cotejo_providers::bmonkey::{Challenge, Level};
use cotejo_vault::Change;
use rusqlite::{Connection, Params, params};
use serde::{Deserialize, Serialize};
use serde_json::json;
use ts_rs::TS;

use super::{Attested, Signature};
use crate::{
    Origin, Result, Text, Time, Workspace,
    bmonkey::{charges::month_of, events::apply_waiting},
    sql::{self, Json},
};

const MAX_LISTED: u32 = 100;

/// How far a sign-in has come.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[ts(rename = "SignInStage")]
pub enum Stage {
    /// The password was sent, and no answer is known.
    Started,
    /// It needs a second factor.
    SecondFactor,
    /// It needs a selfie.
    Biometrics,
    /// The session is open.
    Open,
    /// The session was closed.
    Closed,
    /// The challenge or the session ran out.
    Expired,
    /// The password did not get through.
    Failed,
}

/// One person's sign-in.
#[derive(Debug, Clone, Serialize, Deserialize, TS)]
#[ts(rename = "BmonkeySignIn")]
pub struct SignIn {
    /// Unique in this workspace.
    pub number: u32,
    /// Whether it is real.
    pub origin: Origin,
    /// The organisation's reference for the person.
    pub reference: String,
    /// The level that was required.
    #[ts(type = "string")]
    pub required: Level,
    /// How far it has come.
    pub stage: Stage,
    /// Bmonkey's identifier for the latest challenge, if there was one.
    pub challenge_id: String,
    /// The second factors that the person has.
    pub factors: Vec<String>,
    /// Bmonkey's identifier for the session, once there is one.
    pub session_id: String,
    /// When the challenge or the session ends.
    pub expires_at: Option<Time>,
    /// What the latest token says.
    pub attested: Option<Attested>,
    /// Whether that is at least the level required, with no failed signature.
    pub meets_level: bool,
    /// When it began.
    pub created_at: Time,
    /// Oldest first.
    pub history: Vec<Line>,
}

/// Something that happened in a sign-in.
#[derive(Debug, Clone, Serialize, Deserialize, TS)]
#[ts(rename = "SignInLine")]
pub struct Line {
    /// When.
    pub at: Time,
    /// What.
    pub words: Text,
}

impl Stage {
    /// In words.
    pub fn words(self) -> Text {
        match self {
            Self::Started => text!("sin respuesta", "no answer"),
            Self::SecondFactor => text!("falta el segundo factor", "needs a second factor"),
            Self::Biometrics => text!("falta la selfie", "needs a selfie"),
            Self::Open => text!("sesión abierta", "session open"),
            Self::Closed => text!("sesión cerrada", "session closed"),
            Self::Expired => text!("vencido", "expired"),
            Self::Failed => text!("falló", "failed"),
        }
    }
}

impl SignIn {
    pub(super) fn challenge(&mut self, Challenge { id, needs_biometrics, factors, expires_at }: Challenge) {
        self.stage = if needs_biometrics { Stage::Biometrics } else { Stage::SecondFactor };
        self.factors = factors.into_iter().map(|factor| factor.word().into()).collect();
        (self.challenge_id, self.expires_at) = (id, expires_at.map(Time));
        // Already past means that the clocks disagree, and then Bmonkey is the judge.
        self.expires_at.take_if(|end| *end <= Time::now());
    }

    pub(super) fn open(&mut self, session_id: String, attested: Attested) {
        self.meets_level = attested.signature != Signature::Invalid
            && Level::from_word(&attested.acr) >= Some(self.required);
        (self.stage, self.expires_at, self.attested) = (Stage::Open, attested.expires_at, Some(attested));
        if !session_id.is_empty() {
            self.session_id = session_id;
        }
    }

    /// A wrong code or selfie may be followed by a right one.
    pub(super) fn stumble(&mut self) {
        if self.stage == Stage::Started {
            self.stage = Stage::Failed;
        }
    }

    pub(super) fn close(&mut self) {
        self.stage = Stage::Closed;
    }
}

/// The latest sign-ins, newest first.
pub fn list(workspace: &Workspace) -> Result<Vec<SignIn>> {
    workspace.read(|db| select(db, "TRUE ORDER BY seq DESC LIMIT ?", [MAX_LISTED]))
}

/// One sign-in.
pub fn show(workspace: &Workspace, number: u32) -> Result<SignIn> {
    workspace.read(|db| numbered(db, number))
}

pub(super) fn add(change: &Change<'_>, origin: Origin, reference: &str, required: Level) -> Result<u32> {
    let number = change.query_row("SELECT coalesce(max(seq), 0) + 1 FROM sign_ins", [], |row| row.get(0))?;
    let sign_in = SignIn {
        number,
        origin,
        reference: reference.into(),
        required,
        stage: Stage::Started,
        challenge_id: String::new(),
        factors: Vec::new(),
        session_id: String::new(),
        expires_at: None,
        attested: None,
        meets_level: false,
        created_at: Time(change.at()),
        history: Vec::new(),
    };
    let level = required.word();
    save(
        change,
        sign_in,
        text!("Acceso iniciado con nivel exigido {level}", "Sign-in started, requiring {level}"),
    )
    .map(|()| number)
}

pub(super) fn update(
    workspace: &Workspace,
    number: u32,
    words: Text,
    edit: impl FnOnce(&mut SignIn),
) -> Result<SignIn> {
    workspace.change(|change| {
        let mut sign_in = numbered(change, number)?;
        edit(&mut sign_in);
        save(change, sign_in, words)?;
        apply_waiting(change)?;
        numbered(change, number)
    })
}

pub(super) fn save(change: &Change<'_>, mut sign_in: SignIn, words: Text) -> Result<()> {
    sign_in.history.push(Line { at: Time(change.at()), words });
    let SignIn { number, origin, reference, challenge_id, session_id, stage, attested, .. } = &sign_in;
    change.execute(
        "REPLACE INTO sign_ins VALUES (?, ?, ?, nullif(?, ''), nullif(?, ''), ?)",
        params![number, origin, reference, challenge_id, session_id, Json(&sign_in)],
    )?;
    let attested =
        attested.as_ref().map(|attested| json!({ "acr": attested.acr, "signature": attested.signature }));
    Ok(change.record(
        "sign_in.changed",
        &number.to_string(),
        json!({ "stage": stage, "attested": attested }),
    )?)
}

pub(super) fn has_signed_in_this_month(db: &Connection, origin: Origin, reference: &str) -> Result<bool> {
    let passed = "origin = ? AND reference = ? AND coalesce(challenge_id, session_id) IS NOT NULL ORDER BY seq DESC LIMIT 1";
    Ok(select(db, passed, params![origin, reference])?
        .iter()
        .any(|latest| month_of(latest.created_at) == month_of(Time::now())))
}

pub(super) fn select(db: &Connection, condition: &str, values: impl Params) -> Result<Vec<SignIn>> {
    sql::all(db, &format!("SELECT record FROM sign_ins WHERE {condition}"), values, |row| {
        let Json::<SignIn>(mut sign_in) = row.get(0)?;
        let is_live = matches!(sign_in.stage, Stage::SecondFactor | Stage::Biometrics | Stage::Open);
        if is_live && sign_in.expires_at.is_some_and(|end| end <= Time::now()) {
            sign_in.stage = Stage::Expired;
        }
        Ok(sign_in)
    })
}

fn numbered(db: &Connection, number: u32) -> Result<SignIn> {
    select(db, "seq = ?", [number])?.pop().ok_or_else(|| {
        error!(
            Input,
            "sign_in_not_found",
            "No existe el acceso {number}. Búsquelo en la lista.",
            "There is no sign-in {number}. Look for it in the list."
        )
    })
}
