//! The Açaí ledger. A paid call is entered before it is made, and struck out only if it surely did not go through.

use cotejo_providers::{
    Failure,
    bmonkey::{self, Answer},
};
use cotejo_vault::Change;
use rusqlite::{Connection as Database, params};
use serde::Serialize;
use serde_json::json;
use ts_rs::TS;
use uuid::Uuid;

use super::{Operation, config::Connection, delivery::KEY_LIFE, poll::QUIET_UNTIL};
use crate::{
    Origin,
    Provider::Bmonkey,
    Result, Text, Time,
    cases::{self, requests::Request},
    sql, state,
};

/// One entry of the ledger.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Charged {
    /// What for.
    pub operation: Operation,
    /// The same, in words.
    pub label: Text,
    /// What Bmonkey said that it debited, if it said.
    pub reported: Option<u32>,
    /// The estimate.
    pub list_price: u32,
}

/// An entry that is being made. Entering the same key again counts once.
pub(super) struct Charge<'a> {
    pub key: String,
    pub origin: Origin,
    pub operation: Operation,
    pub list_price: u32,
    pub case_id: Option<&'a str>,
}

impl Charge<'_> {
    pub fn new(origin: Origin, operation: Operation) -> Self {
        Self {
            key: Uuid::new_v4().to_string(),
            origin,
            operation,
            list_price: operation.price(),
            case_id: None,
        }
    }

    /// Enters it at its list price, or with what Bmonkey `reported`. The first report stands.
    pub fn enter(&self, change: &Change<'_>, reported: Option<u32>) -> Result<()> {
        let (Self { key, origin, operation, list_price, case_id }, at) = (self, Time(change.at()));
        if *list_price == 0 && reported.unwrap_or(0) == 0 {
            return Ok(());
        }
        let written = change.execute(
            "INSERT INTO charges VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8)
             ON CONFLICT DO UPDATE SET reported = ?7 WHERE reported IS NULL AND ?7 IS NOT NULL",
            params![key, origin, operation, month_of(at), at, list_price, reported, case_id],
        )?;
        if written > 0 {
            let detail = json!({ "operation": operation, "list_price": list_price, "reported": reported, "case": case_id });
            change.record("charge.entered", key, detail)?;
        }
        Ok(())
    }

    /// Brings the entry into line with a call's outcome. `was_in_doubt` if an earlier try may have been charged.
    pub fn settle<T>(
        &self,
        change: &Change<'_>,
        outcome: &Result<Answer<T>, Failure>,
        was_in_doubt: bool,
    ) -> Result<()> {
        let reported = match outcome {
            Ok(answer) => answer.debited,
            Err(Failure::Problem(problem)) => bmonkey::debited(&problem.extensions),
            Err(_) => None,
        };
        // That a repeat cost nothing does not say what the first try cost.
        let reported = reported.filter(|amount| *amount > 0 || !was_in_doubt);
        if reported.is_some() || was_in_doubt || outcome.as_ref().err().is_none_or(Failure::leaves_doubt) {
            return self.enter(change, reported);
        }
        if change.execute("DELETE FROM charges WHERE key = ? AND reported IS NULL", [&self.key])? > 0 {
            change.record("charge.struck_out", &self.key, json!({}))?;
        }
        Ok(())
    }
}

impl Connection {
    /// Makes a call once, at its list price.
    pub async fn paid<T>(
        &self,
        operation: Operation,
        call: impl Future<Output = Result<Answer<T>, Failure>>,
    ) -> Result<Answer<T>> {
        let outcome = self.charged(&Charge::new(self.origin, operation), call).await?;
        Bmonkey.contacted(&self.workspace, outcome)
    }

    /// The outer error is this machine's, and the inner one Bmonkey's.
    pub async fn charged<T>(
        &self,
        charge: &Charge<'_>,
        call: impl Future<Output = Result<Answer<T>, Failure>>,
    ) -> Result<Result<Answer<T>, Failure>> {
        self.workspace.change(|change| charge.enter(change, None))?;
        let outcome = call.await;
        self.workspace.change_by(Bmonkey, |change| charge.settle(change, &outcome, false))?;
        self.heed_retry_after(outcome.as_ref().err())?;
        Ok(outcome)
    }

    /// Pauses all polling for as long as a refusal asks.
    pub fn heed_retry_after(&self, failure: Option<&Failure>) -> Result<()> {
        let Some(Failure::Problem(problem)) = failure else { return Ok(()) };
        let Some(wait) = problem.retry_after else { return Ok(()) };
        let until = Time(Time::now().0 + wait.min(KEY_LIFE.unsigned_abs()));
        self.workspace.bookkeep(|db| state::put(db, QUIET_UNTIL, &until))
    }
}

/// Enters what a webhook says that a request, or its grant, cost.
pub(super) fn report(
    change: &Change<'_>,
    request: &Request,
    operation: Operation,
    reported: Option<u32>,
) -> Result<()> {
    let key = if operation == Operation::PresentationGranted {
        format!("{}/granted", request.key)
    } else {
        request.key.clone()
    };
    let origin = cases::summary(change, &request.case_id)?.origin;
    Charge { key, case_id: Some(&request.case_id), ..Charge::new(origin, operation) }.enter(change, reported)
}

/// `2030-06`, in this machine's zone.
pub(super) fn month_of(time: Time) -> String {
    time.local_date().strftime("%Y-%m").to_string()
}

/// Oldest first.
pub(super) fn of_case(db: &Database, case_id: &str) -> Result<Vec<Charged>> {
    let query = "SELECT operation, reported, list_price FROM charges WHERE case_id = ? ORDER BY rowid";
    sql::all(db, query, [case_id], |row| {
        let operation: Operation = row.get(0)?;
        Ok(Charged { operation, label: operation.label(), reported: row.get(1)?, list_price: row.get(2)? })
    })
}
