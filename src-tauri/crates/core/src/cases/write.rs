//! The only code that changes a case. Every change is on its timeline and in the audit log.

use std::collections::BTreeSet;

use cotejo_vault::Change;
use rusqlite::params;
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use super::{Decision, EventKind, Flag, Status, Summary, summary};
use crate::{
    Error, Origin, Provider, Result, Text, Time, identifiers, review,
    sql::{self, Json},
    typed, workspace,
};

/// One case, inside a change.
pub(crate) struct Editor<'a> {
    change: &'a Change<'a>,
    id: &'a str,
}

/// A new line for the timeline.
pub(crate) struct Happening<'a> {
    pub kind: EventKind,
    /// Says it more exactly than its kind does.
    pub words: Option<Text>,
    /// The request that it concerns, if any.
    pub request: Option<&'a str>,
    /// An object for the audit log too, so it holds nothing personal.
    pub facts: Value,
    pub note: &'a str,
    pub problem: Option<&'a Error>,
    /// The provider's message, if one caused it.
    pub message: Option<&'a Value>,
}

impl<'a> Happening<'a> {
    pub fn of(kind: EventKind) -> Self {
        Self { kind, words: None, request: None, facts: json!({}), note: "", problem: None, message: None }
    }

    pub fn new(kind: EventKind, request: &'a str) -> Self {
        Self { request: Some(request), ..Self::of(kind) }
    }
}

impl<'a> Editor<'a> {
    pub fn new(change: &'a Change<'a>, id: &'a str) -> Self {
        Self { change, id }
    }

    pub fn create(&self, provider: Provider, origin: Origin, reference: &str) -> Result<()> {
        self.change.execute(
            "INSERT INTO cases (id, provider, origin, reference, status, search_text, created_at, updated_at)
             VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?7)",
            params![
                self.id,
                provider,
                origin,
                reference,
                Status::Pending,
                typed::searchable(reference),
                Time(self.change.at())
            ],
        )?;
        Ok(())
    }

    pub fn log(&self, happening: Happening<'_>) -> Result<()> {
        let Happening { kind, words, request, facts: mut detail, note, problem, message } = happening;
        let (at, officer) = (Time(self.change.at()), workspace::officer_of(self.change));
        if let Some(request) = request {
            detail["request_id"] = request.into();
        }
        if officer.is_some() && !note.is_empty() {
            // The chain then vouches for the officer's words without holding them.
            detail["note_sha256"] = hex::encode(Sha256::digest(note)).into();
        }
        self.change.record(&format!("case.{}", sql::word(&kind)), self.id, detail.clone())?;
        if let Some(message) = message {
            detail["message"] = message.clone();
        }
        self.change.execute(
            "INSERT INTO case_events (case_id, at, kind, officer, words, note, problem, detail)
             VALUES (?, ?, ?, ?, ?, nullif(?, ''), ?, ?)",
            params![self.id, at, kind, officer, words.map(Json), note, problem.map(Json), detail],
        )?;
        self.set("updated_at", at)
    }

    /// Applies a status that the provider reported, unless the case is already past it.
    pub fn report(&self, reported: Status, problem: Option<&Error>) -> Result<()> {
        let current = self.summary()?.status;
        if current.after(reported) == current {
            return Ok(());
        }
        self.change.record("case.status", self.id, json!({ "status": reported }))?;
        self.set("status", reported)?;
        self.set("problem", problem.map(Json))?;
        self.set_stage(None)?;
        if reported.is_open() { Ok(()) } else { self.return_to_review() }
    }

    /// Reports the status that `problem` leaves a request in, and puts it on the timeline as `kind`.
    pub fn report_problem(
        &self,
        status: Status,
        kind: EventKind,
        request: &str,
        problem: &Error,
    ) -> Result<()> {
        self.report(status, Some(problem))?;
        self.log(Happening { problem: Some(problem), ..Happening::new(kind, request) })
    }

    /// Changes what is wrong, where the status stays.
    pub fn set_problem(&self, problem: Option<&Error>) -> Result<()> {
        if self.summary()?.problem.as_ref() == problem {
            Ok(())
        } else {
            self.set("problem", problem.map(Json))
        }
    }

    /// Makes the case wait again, for a request that is being repeated.
    pub fn reopen(&self) -> Result<()> {
        self.change.execute(
            "UPDATE cases SET status = 'pending', problem = NULL, link = NULL, is_decided = FALSE WHERE id = ?",
            [self.id],
        )?;
        Ok(())
    }

    pub fn set_link(&self, link: &str, expires_at: Option<Time>) -> Result<()> {
        self.set("link", link)?;
        self.set("link_expires_at", expires_at)
    }

    /// When a request that has no link runs out.
    pub fn set_deadline(&self, deadline: Time) -> Result<()> {
        self.set("link_expires_at", deadline)
    }

    pub fn set_stage(&self, stage: Option<&Text>) -> Result<()> {
        self.set("stage", stage.map(Json))
    }

    /// Shows why part of a result is missing, or stops showing it. A failure that only recurs is not logged again.
    pub fn note_fetch(&self, problem: Option<&Error>) -> Result<()> {
        let shown = self.summary()?.problem;
        if shown.as_ref().map(|shown| &shown.code) == problem.map(|problem| &problem.code) {
            return Ok(());
        }
        self.set("problem", problem.map(Json))?;
        match problem {
            Some(_) => self.log(Happening { problem, ..Happening::of(EventKind::FetchFailed) }),
            None => Ok(self.change.record("case.fetched", self.id, json!({}))?),
        }
    }

    pub fn replace_by(&self, successor: &Summary) -> Result<()> {
        self.set("replaced_by", &successor.id)?;
        let number = successor.number;
        let words = text!(
            "Se hizo una solicitud nueva, en el caso #{number}",
            "A new request was made, in case #{number}"
        );
        let facts = json!({ "replaced_by": successor.id });
        self.log(Happening { words: Some(words), facts, ..Happening::of(EventKind::Replaced) })
    }

    pub fn set_held(&self, is_held: bool) -> Result<()> {
        self.set("is_held", is_held)
    }

    pub fn settle(&self, decision: Decision) -> Result<()> {
        self.set("decision", decision)?;
        self.set("is_decided", true)
    }

    /// The latest decision is kept, but was made without what is now known.
    pub fn return_to_review(&self) -> Result<()> {
        self.set("is_decided", false)?;
        // The thresholds may have changed since.
        review::reassess(self.change, self.id)
    }

    /// Fills in who the case is about. What is already known is left alone.
    pub fn identify(&self, name: &str, id: &str) -> Result<()> {
        let known = self.summary()?;
        self.identify_as(
            known.person_name.as_deref().unwrap_or(name),
            known.person_id.as_deref().unwrap_or(id),
        )
    }

    /// Says who the case is about, over what the officer expected. What is given blank is left alone.
    pub fn identify_as(&self, name: &str, id: &str) -> Result<()> {
        let known = self.summary()?;
        let given = |text| Some(typed::one_line(text)).filter(|text| !text.is_empty());
        let (name, id) = (given(name).or(known.person_name.clone()), given(id).or(known.person_id.clone()));
        if (&name, &id) == (&known.person_name, &known.person_id) {
            return Ok(());
        }
        let words = [Some(&known.reference), name.as_ref(), id.as_ref()].into_iter().flatten();
        let search_text = words.map(|text| typed::searchable(text)).collect::<Vec<_>>().join(" ");
        self.change.execute(
            "UPDATE cases SET person_name = ?, person_id = ?, person_key = ?, search_text = ? WHERE id = ?",
            params![name, id, id.as_deref().and_then(identifiers::person_key), search_text, self.id],
        )?;
        Ok(self.change.record("case.identified", self.id, json!({}))?)
    }

    /// Adds a flag. A decision that was made without it no longer stands.
    pub fn flag(&self, flag: Flag) -> Result<()> {
        let Summary { flags, status, .. } = self.summary()?;
        if !flags.contains(&flag) && !status.is_open() {
            self.return_to_review()?;
        }
        let flags = self.summary()?.flags;
        self.set_flags(&flags, flags.iter().copied().chain([flag]))
    }

    /// Replaces the flags that a result's checks decide, and keeps the others.
    pub fn replace_flags(
        &self,
        is_decided: impl Fn(Flag) -> bool,
        raised: impl Iterator<Item = Flag>,
    ) -> Result<()> {
        let flags = self.summary()?.flags;
        self.set_flags(&flags, flags.iter().copied().filter(|flag| !is_decided(*flag)).chain(raised))
    }

    fn set_flags(&self, before: &[Flag], flags: impl Iterator<Item = Flag>) -> Result<()> {
        let flags: BTreeSet<_> = flags.collect();
        if flags.iter().eq(before) {
            return Ok(());
        }
        self.change.record("case.flagged", self.id, json!({ "flags": flags }))?;
        self.set("flags", Json(flags))
    }

    fn summary(&self) -> Result<Summary> {
        summary(self.change, self.id)
    }

    fn set(&self, column: &'static str, value: impl rusqlite::ToSql) -> Result<()> {
        self.change
            .execute(&format!("UPDATE cases SET {column} = ? WHERE id = ?"), params![value, self.id])?;
        Ok(())
    }
}
