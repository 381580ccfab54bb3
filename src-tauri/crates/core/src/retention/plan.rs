//! Works out what an erasure would remove, so that the officer confirms exactly that.

use std::collections::BTreeSet;

use rusqlite::{Connection, params};
use serde::{Deserialize, Serialize};
use serde_json::json;
use sha2::{Digest, Sha256};
use ts_rs::TS;

use super::{periods, traces};
use crate::{
    Error, Result, Text, Workspace, audit, batches,
    cases::{self, Status, Summary},
    documents::{self, Document},
    identifiers,
    sql::{self, Json},
    typed, verify,
};

const CODE_CHARS: usize = 8;
const NUMBERS_NAMED: usize = 12;

/// Whose data to erase.
#[derive(Debug, Clone, Deserialize, TS)]
#[serde(tag = "kind", content = "value", rename_all = "snake_case")]
#[ts(rename = "ErasureTarget")]
pub enum Target {
    /// Every case and approval with this ID number, in any spelling, and the sign-ins that have it as their reference.
    Person(String),
    /// These cases, by id or number.
    Cases(Vec<String>),
    /// An archived document that no case uses, by its digest.
    Document(String),
    /// Every case that is past its retention period and under no hold.
    Due,
}

/// What an erasure would remove.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "ErasurePlan")]
pub struct Plan {
    /// With their fields, photographs, attachments, messages, decisions and timelines.
    pub cases: Vec<Summary>,
    /// With their text and their approvals.
    pub documents: Vec<Document>,
    /// Documents that stay: something else rests on them, or they were archived by themselves and only attached here.
    pub kept: Vec<Document>,
    /// How many approvals go.
    pub approvals: usize,
    /// How many inbox messages that matched no case.
    pub messages: usize,
    /// How many Bmonkey sign-ins.
    pub sign_ins: usize,
    /// How many rows of batches, sent or not.
    pub batch_rows: usize,
    /// What to weigh first.
    pub warnings: Vec<Text>,
    /// Why it cannot be done, if it cannot.
    pub obstacle: Option<Error>,
    /// Stands for this very plan. Erasing asks for it.
    pub confirmation: String,
    #[serde(skip)]
    pub(super) approval_rows: Vec<i64>,
    #[serde(skip)]
    pub(super) message_rows: Vec<i64>,
    #[serde(skip)]
    pub(super) sign_in_rows: Vec<i64>,
    #[serde(skip)]
    pub(super) batch_row_ids: Vec<i64>,
    /// The person's ID number in its one spelling, if the target is a person.
    #[serde(skip)]
    pub(super) person_key: Option<String>,
}

/// Changes nothing.
pub fn plan(workspace: &Workspace, target: &Target) -> Result<Plan> {
    let plan = workspace.read(|db| draw_up(db, target))?;
    audit::note_viewing(workspace, "cases.listed", "cases").map(|()| plan)
}

pub(super) fn draw_up(db: &Connection, target: &Target) -> Result<Plan> {
    let (mut ids, mut approval_rows, mut digests, mut person_key) =
        (Vec::new(), BTreeSet::new(), BTreeSet::new(), None);
    let mut reference = None;
    match target {
        Target::Cases(given) => {
            ids = given.iter().map(|id| Ok(cases::summary(db, id)?.id)).collect::<Result<_>>()?
        }
        Target::Due => ids = periods::due(db, u32::MAX)?.into_iter().map(|case| case.id).collect(),
        Target::Document(digest) => {
            let tidy = verify::tidy_digest(digest).unwrap_or_default();
            let sha256 = documents::by_digest(db, &tidy)?.ok_or_else(nothing_found)?.sha256;
            if let cases @ [_, ..] = &cases::of_document(db, &sha256)?[..] {
                return Err(in_use(cases));
            }
            approval_rows.extend(sql::column::<i64>(
                db,
                "SELECT id FROM approvals WHERE sha256 = ? AND case_id IS NULL",
                [&sha256],
            )?);
            digests.insert(sha256);
        }
        Target::Person(number) => {
            (person_key, reference) = (identifiers::person_key(number), Some(typed::one_line(number)));
            ids = sql::column(db, "SELECT id FROM cases WHERE person_key = ?", [&person_key])?;
            for (row, ci, case_id) in sql::all(db, "SELECT id, ci, case_id FROM approvals", [], |row| {
                <(i64, String, Option<String>)>::try_from(row)
            })? {
                if person_key.is_some() && identifiers::person_key(&ci) == person_key {
                    approval_rows.insert(row);
                    ids.extend(case_id);
                }
            }
        }
    }
    if !matches!(target, Target::Due) {
        ids = with_repeats(db, &ids)?;
    }

    let cases = cases::select(db, "id IN (SELECT value FROM json_each(?)) ORDER BY seq", [Json(&ids)])?;
    approval_rows.extend(sql::column::<i64>(
        db,
        "SELECT id FROM approvals WHERE case_id IN (SELECT value FROM json_each(?))",
        [Json(&ids)],
    )?);
    let approval_rows: Vec<_> = approval_rows.into_iter().collect();
    let (kept, documents) = sort_documents(db, digests, &ids, &approval_rows)?;
    let (message_rows, sign_in_rows) = (
        traces::messages(db, &ids, person_key.as_deref())?,
        traces::sign_ins(db, &ids, reference.as_deref())?,
    );
    let going: Vec<_> = documents.iter().map(|document| &document.sha256).collect();
    let batch_row_ids =
        batches::rows_about(db, &ids, &going.iter().copied().chain(&person_key).collect::<Vec<_>>())?;
    if cases.len()
        + documents.len()
        + approval_rows.len()
        + message_rows.len()
        + sign_in_rows.len()
        + batch_row_ids.len()
        == 0
    {
        return Err(if matches!(target, Target::Due) { nothing_due() } else { nothing_found() });
    }

    let versions: Vec<_> = cases.iter().map(|case| (&case.id, case.updated_at)).collect();
    let contents = json!([versions, going, approval_rows, message_rows, sign_in_rows, batch_row_ids]);
    let held: Vec<_> = cases.iter().filter(|case| case.is_held).cloned().collect();
    Ok(Plan {
        confirmation: hex::encode(Sha256::digest(contents.to_string()))[..CODE_CHARS].into(),
        warnings: warnings(db, &ids, &cases)?,
        obstacle: (!held.is_empty()).then(|| on_hold(&held)),
        approvals: approval_rows.len(),
        messages: message_rows.len(),
        sign_ins: sign_in_rows.len(),
        batch_rows: batch_row_ids.len(),
        message_rows,
        sign_in_rows,
        batch_row_ids,
        cases,
        documents,
        kept,
        approval_rows,
        person_key,
    })
}

/// The documents that stay and those that go, of those `named` and those that the cases and approvals use.
fn sort_documents(
    db: &Connection,
    named: BTreeSet<String>,
    ids: &[String],
    approval_rows: &[i64],
) -> Result<(Vec<Document>, Vec<Document>)> {
    let used = |among: &str, roles: &str| -> Result<BTreeSet<String>> {
        let query = format!(
            "SELECT sha256 FROM request_documents JOIN requests r ON r.key = request_key WHERE r.case_id {among} (SELECT value FROM json_each(?1))
             UNION SELECT sha256 FROM case_files WHERE sha256 IS NOT NULL AND role GLOB ?3 AND case_id {among} (SELECT value FROM json_each(?1))
             UNION SELECT sha256 FROM approvals WHERE id {among} (SELECT value FROM json_each(?2))"
        );
        Ok(sql::column(db, &query, params![Json(ids), Json(approval_rows), roles])?.into_iter().collect())
    };
    let (own, needed) = (&used("IN", "evidence")? | &named, used("NOT IN", "*")?);
    let touched = &used("IN", "*")? | &named;
    let documents = touched
        .iter()
        .filter_map(|sha256| documents::by_sha256(db, sha256).transpose())
        .collect::<Result<Vec<_>>>()?;
    Ok(documents
        .into_iter()
        .partition(|document| needed.contains(&document.sha256) || !own.contains(&document.sha256)))
}

/// A case that was repeated and the one that repeats it are about the same person.
fn with_repeats(db: &Connection, ids: &[String]) -> Result<Vec<String>> {
    let query = "WITH RECURSIVE linked (id) AS (
                     SELECT value FROM json_each(?)
                     UNION SELECT c.replaced_by FROM cases c JOIN linked USING (id) WHERE c.replaced_by IS NOT NULL
                     UNION SELECT c.id FROM cases c JOIN linked ON c.replaced_by = linked.id)
                 SELECT id FROM linked";
    sql::column(db, query, [Json(ids)])
}

fn warnings(db: &Connection, ids: &[String], cases: &[Summary]) -> Result<Vec<Text>> {
    let waiting: Vec<_> = cases.iter().filter(|case| case.status == Status::Pending).cloned().collect();
    let has_tokens = "id IN (SELECT case_id FROM modo_consents WHERE record ->> 'tokens' IS NOT NULL)
                      AND id IN (SELECT value FROM json_each(?)) ORDER BY seq";
    let about = [
        (
            periods::still_running(db, ids)?,
            text!("Aún no cumplen su plazo de conservación", "Still within their retention period"),
        ),
        (
            waiting,
            text!(
                "Siguen en espera, y su resultado ya no se podrá recibir",
                "Still waiting, and their result could no longer be taken"
            ),
        ),
        (
            cases::select(db, has_tokens, [Json(ids)])?,
            text!(
                "Tienen un consentimiento de MODO sin revocar, que ya no se podrá revocar desde aquí",
                "With a MODO consent that is not revoked, and could no longer be revoked from here"
            ),
        ),
    ];
    let mut warnings: Vec<_> = about
        .into_iter()
        .filter(|(cases, _)| !cases.is_empty())
        .map(|(cases, words)| Text::join([words, Text::verbatim(&format!("{}.", numbers(&cases)))], ": "))
        .collect();
    let people: BTreeSet<_> =
        cases.iter().filter_map(|case| case.person_name.as_deref()).map(typed::searchable).collect();
    if let count @ 2.. = people.len() {
        warnings.push(text!(
            "Los casos llevan {count} nombres distintos.",
            "The cases bear {count} different names."
        ));
    }
    Ok(warnings)
}

fn numbers(cases: &[Summary]) -> String {
    let named: Vec<_> = cases.iter().take(NUMBERS_NAMED).map(|case| format!("#{}", case.number)).collect();
    named.join(", ") + if cases.len() > NUMBERS_NAMED { ", …" } else { "" }
}

fn on_hold(cases: &[Summary]) -> Error {
    let numbers = numbers(cases);
    error!(
        Input,
        "legal_hold",
        "No se puede borrar: hay una retención legal sobre {numbers}. Levántela primero, si corresponde.",
        "It cannot be erased: there is a legal hold on {numbers}. Lift it first, if that is right."
    )
}

fn in_use(cases: &[Summary]) -> Error {
    let numbers = numbers(cases);
    error!(
        Input,
        "document_in_use",
        "Ese documento es parte de {numbers}. Borre primero esos casos.",
        "That document is part of {numbers}. Erase those cases first."
    )
}

fn nothing_found() -> Error {
    error!(
        Input,
        "nothing_to_erase",
        "Nada coincide, así que no hay nada que borrar. Revise el número o la huella, o elija los casos uno a uno.",
        "Nothing matches, so there is nothing to erase. Check the number or the digest, or choose the cases one by one."
    )
}

fn nothing_due() -> Error {
    error!(
        Input,
        "nothing_to_erase",
        "Ningún caso sin retención legal cumplió su plazo.",
        "No case that is under no hold is past its period."
    )
}
