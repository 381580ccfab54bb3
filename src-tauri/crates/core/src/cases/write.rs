//! The only code that changes a case. Every change is on its timeline and in the audit log.

use cotejo_vault::Change;
use rusqlite::params;
use serde_json::{Value, json};

use super::{EventKind, Flag, Status, summary};
use crate::{
    Error, Origin, Provider, Result, Time,
    sql::{self, Json},
};

/// One case, inside a change.
pub(crate) struct Editor<'a> {
    change: &'a Change<'a>,
    id: &'a str,
}

/// A new line for the timeline.
pub(crate) struct Happening<'a> {
    pub kind: EventKind,
    /// The request that it concerns.
    pub request: &'a str,
    pub note: &'a str,
    pub problem: Option<&'a Error>,
    /// The provider's message, if one caused it.
    pub message: Option<&'a Value>,
}

impl<'a> Happening<'a> {
    pub fn new(kind: EventKind, request: &'a str) -> Self {
        Self { kind, request, note: "", problem: None, message: None }
    }
}

impl<'a> Editor<'a> {
    pub fn new(change: &'a Change<'a>, id: &'a str) -> Self {
        Self { change, id }
    }

    pub fn create(&self, provider: Provider, origin: Origin, reference: &str) -> Result<()> {
        self.change.execute(
            "INSERT INTO cases (id, provider, origin, reference, status, created_at, updated_at) VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?6)",
            params![self.id, provider, origin, reference, Status::Pending, Time(self.change.at())],
        )?;
        Ok(())
    }

    pub fn log(&self, happening: Happening<'_>) -> Result<()> {
        let Happening { kind, request, note, problem, message } = happening;
        let (at, mut detail) = (Time(self.change.at()), json!({ "request_id": request }));
        self.change.record(&format!("case.{}", sql::word(&kind)), self.id, detail.clone())?;
        if let Some(message) = message {
            detail["message"] = message.clone();
        }
        self.change.execute(
            "INSERT INTO case_events (case_id, at, kind, note, problem, detail) VALUES (?, ?, ?, nullif(?, ''), ?, ?)",
            params![self.id, at, kind, note, problem.map(Json), detail],
        )?;
        self.set("updated_at", at)
    }

    /// Applies a status that the provider reported, unless the case is already past it.
    pub fn report(&self, reported: Status, problem: Option<&Error>) -> Result<()> {
        let current = summary(self.change, self.id)?.status;
        if current.after(reported) == current {
            return Ok(());
        }
        self.change.record("case.status", self.id, json!({ "status": reported }))?;
        self.set("status", reported)?;
        self.set("problem", problem.map(Json))
    }

    /// Makes the case wait again, for a request that the officer is repeating.
    pub fn reopen(&self) -> Result<()> {
        self.change.execute(
            "UPDATE cases SET status = 'pending', problem = NULL, link = NULL WHERE id = ?",
            [self.id],
        )?;
        Ok(())
    }

    pub fn set_link(&self, link: &str) -> Result<()> {
        self.set("link", link)
    }

    /// Fills in who the case is about. What is already known, or is given blank, is left alone.
    pub fn identify(&self, name: &str, id: &str) -> Result<()> {
        let filled = self.change.execute(
            "UPDATE cases SET person_name = coalesce(person_name, nullif(?1, '')), person_id = coalesce(person_id, nullif(?2, ''))
             WHERE id = ?3 AND ((person_name IS NULL AND ?1 != '') OR (person_id IS NULL AND ?2 != ''))",
            [name, id, self.id],
        )?;
        if filled > 0 {
            self.change.record("case.identified", self.id, json!({}))?;
        }
        Ok(())
    }

    pub fn flag(&self, flag: Flag) -> Result<()> {
        let mut flags = summary(self.change, self.id)?.flags;
        if flags.contains(&flag) {
            return Ok(());
        }
        flags.push(flag);
        self.change.record("case.flagged", self.id, json!({ "flag": flag }))?;
        self.set("flags", Json(flags))
    }

    fn set(&self, column: &'static str, value: impl rusqlite::ToSql) -> Result<()> {
        self.change
            .execute(&format!("UPDATE cases SET {column} = ? WHERE id = ?"), params![value, self.id])?;
        Ok(())
    }
}
