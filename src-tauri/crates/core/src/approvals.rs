//! The record of who approved which bytes. Offline verification answers from this.

use cotejo_providers::agetic::{Record, same_ci};
use cotejo_vault::Change;
use rusqlite::{Connection, Row, params};
use serde::Serialize;
use serde_json::{Value, json};
use ts_rs::TS;

use crate::{
    Origin, Result, Time,
    sql::{self, Json},
};

const COLUMNS: &str = "id, sha256, ledger_hash, origin, transaction_id, operation_code, ledger_uuid, ci, name,
                       description, requested_at, ledger_at, recorded_at, confirmed_at, ledger_record, case_id";

/// One citizen's approval of one document.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Approval {
    /// The ledger transaction.
    pub transaction_id: String,
    /// The approver's identity card number.
    pub ci: String,
    /// The approver's name. Empty until the sign-in or the ledger has given it.
    pub name: String,
    /// When the ledger took it; failing that, when AGETIC says it was requested, or when it was recorded here.
    pub approved_at: Time,
    /// Whether `approved_at` is the ledger's own time.
    pub timed_by_ledger: bool,
    /// What the approver was told the document is.
    pub description: String,
    /// Whether it is real.
    pub origin: Origin,
    /// The digest that the ledger holds.
    pub ledger_hash: String,
    /// When this workspace recorded it. Absent for a record that was only seen online.
    pub recorded_at: Option<Time>,
    /// When the ledger last returned it.
    pub confirmed_at: Option<Time>,
    /// The case that asked for it, if one here did.
    pub case_id: Option<String>,
    /// The ledger's record as it came.
    #[ts(type = "unknown")]
    pub ledger_record: Option<Value>,
    #[serde(skip)]
    pub(crate) sha256: String,
    #[serde(skip)]
    pub(crate) row: Option<i64>,
    #[serde(skip)]
    pub(crate) other_ids: Vec<String>,
    #[serde(skip)]
    pub(crate) requested_at: Option<Time>,
}

/// An approval as AGETIC's notification tells it.
pub(crate) struct Notified<'a> {
    pub sha256: &'a str,
    pub ledger_hash: &'a str,
    pub origin: Origin,
    pub transaction_id: &'a str,
    pub operation_code: &'a str,
    pub ci: &'a str,
    pub name: &'a str,
    pub description: &'a str,
    pub requested_at: Option<Time>,
    pub case_id: &'a str,
}

impl Approval {
    /// A record that the ledger has just returned and that is not kept here.
    pub(crate) fn seen_online(record: &Record, sha256: &str, origin: Origin, now: Time) -> Self {
        Self {
            transaction_id: record.transaction_id.clone(),
            ci: record.ci.clone(),
            name: record.name.clone(),
            approved_at: record.recorded_at.or(record.requested_at).map_or(now, Time),
            timed_by_ledger: record.recorded_at.is_some(),
            description: record.description.clone(),
            origin,
            ledger_hash: record.hash.clone(),
            recorded_at: None,
            confirmed_at: Some(now),
            case_id: None,
            ledger_record: Some(record.raw.clone()),
            sha256: sha256.into(),
            row: None,
            other_ids: vec![record.ledger_uuid.clone()],
            requested_at: record.requested_at.map(Time),
        }
    }

    pub(crate) fn is_known_as(&self, id: &str) -> bool {
        !id.is_empty() && self.ids().any(|own| own.eq_ignore_ascii_case(id))
    }

    /// Whether `record` is the ledger's side of this approval.
    ///
    /// AGETIC does not document which identifier its two messages share. So before a first
    /// confirmation, the same person and request time will also do.
    fn is(&self, record: &Record, records: &[Record]) -> bool {
        let named_by = |record: &Record| self.ids().any(|id| record.is_known_as(id));
        let same_request = self.confirmed_at.is_none()
            && self.requested_at.is_some_and(|at| Some(at.0) == record.requested_at)
            && same_ci(&self.ci, &record.ci);
        self.ledger_hash == record.hash
            && (named_by(record) || (same_request && !records.iter().any(named_by)))
    }

    fn ids(&self) -> impl Iterator<Item = &String> {
        [&self.transaction_id].into_iter().chain(&self.other_ids)
    }
}

pub(crate) fn of_document(db: &Connection, sha256: &str) -> Result<Vec<Approval>> {
    select(db, "sha256 = ?1", sha256)
}

pub(crate) fn of_case(db: &Connection, case_id: &str) -> Result<Vec<Approval>> {
    select(db, "case_id = ?1", case_id)
}

pub(crate) fn of_digest(db: &Connection, digest: &str) -> Result<Vec<Approval>> {
    select(db, "sha256 = ?1 OR ledger_hash = ?1", digest)
}

pub(crate) fn of_transaction(db: &Connection, id: &str) -> Result<Vec<Approval>> {
    select(db, "transaction_id = ?1 OR operation_code = ?1 OR ledger_uuid = ?1", id)
}

/// Records a notified approval, and returns false if its case already had it.
pub(crate) fn add_notified(change: &Change<'_>, notified: &Notified<'_>) -> Result<bool> {
    let Notified {
        sha256,
        ledger_hash,
        origin,
        transaction_id,
        operation_code,
        ci,
        name,
        description,
        requested_at,
        case_id,
    } = *notified;
    // The ledger may have been asked before the notification came.
    let is_it = |known: &Approval| {
        let same_request = known.case_id.as_deref() == Some(case_id)
            && requested_at.is_some()
            && known.requested_at == requested_at;
        known.origin == origin
            && (known.is_known_as(transaction_id) || known.is_known_as(operation_code) || same_request)
    };
    if let Some(known) = of_document(change, sha256)?.into_iter().find(is_it) {
        let is_new_to_case = known.case_id.as_deref() != Some(case_id);
        if is_new_to_case {
            assign(change, &known, case_id)?;
        }
        return Ok(is_new_to_case);
    }
    change.execute(
        "INSERT INTO approvals (sha256, ledger_hash, origin, transaction_id, operation_code, ci, name, description,
                                requested_at, recorded_at, case_id)
         VALUES (?, ?, ?, ?, nullif(?, ''), ?, ?, ?, ?, ?, ?)",
        params![
            sha256, ledger_hash, origin, transaction_id, operation_code, ci, name, description, requested_at,
            Time(change.at()), case_id
        ],
    )?;
    audit(change, "approval.recorded", sha256, transaction_id)?;
    Ok(true)
}

/// Pairs each of the ledger's records with the approval that is kept for it, marking that one confirmed.
pub(crate) fn confirm(
    change: &Change<'_>,
    sha256: &str,
    origin: Origin,
    records: &[Record],
) -> Result<Vec<Approval>> {
    let mut unpaired = of_document(change, sha256)?;
    unpaired.retain(|approval| approval.origin == origin);
    let pair = |record: &Record| match unpaired.iter().position(|approval| approval.is(record, records)) {
        Some(position) => {
            let known = unpaired.remove(position);
            audit(change, "approval.confirmed", sha256, &known.transaction_id)?;
            fill_from_ledger(change, known.row, record)
        }
        None => Ok(Approval::seen_online(record, sha256, origin, Time(change.at()))),
    };
    records.iter().map(pair).collect()
}

/// Keeps a record that was only seen online. One that is already kept is returned as it is.
pub(crate) fn keep(change: &Change<'_>, seen: Approval, record: &Record) -> Result<Approval> {
    if seen.row.is_some() {
        return Ok(seen);
    }
    let row = change.query_row(
        "INSERT INTO approvals (sha256, ledger_hash, origin, transaction_id, ci, name, description, recorded_at)
         VALUES (?, ?, ?, ?, '', '', '', ?) ON CONFLICT DO UPDATE SET recorded_at = recorded_at RETURNING id",
        params![seen.sha256, seen.ledger_hash, seen.origin, seen.transaction_id, Time(change.at())],
        |row| row.get(0),
    )?;
    audit(change, "approval.kept", &seen.sha256, &seen.transaction_id)?;
    fill_from_ledger(change, Some(row), record)
}

pub(crate) fn assign(change: &Change<'_>, approval: &Approval, case_id: &str) -> Result<()> {
    change.execute("UPDATE approvals SET case_id = ? WHERE id = ?", params![case_id, approval.row])?;
    Ok(change.record(
        "approval.assigned",
        &approval.sha256,
        json!({ "transaction": approval.transaction_id, "case": case_id }),
    )?)
}

fn fill_from_ledger(change: &Change<'_>, row: Option<i64>, record: &Record) -> Result<Approval> {
    let update = format!(
        "UPDATE approvals SET
             ci = coalesce(nullif(?1, ''), ci), name = coalesce(nullif(?2, ''), name),
             description = coalesce(nullif(?3, ''), description), ledger_uuid = coalesce(nullif(?4, ''), ledger_uuid),
             operation_code = CASE WHEN transaction_id = ?5 THEN operation_code ELSE ?5 END,
             requested_at = coalesce(?6, requested_at), ledger_at = coalesce(?7, ledger_at),
             ledger_record = ?8, confirmed_at = ?9
         WHERE id = ?10 RETURNING {COLUMNS}"
    );
    let Record { ci, name, description, ledger_uuid, transaction_id, requested_at, recorded_at, raw, .. } =
        record;
    let (requested_at, recorded_at, now) = (requested_at.map(Time), recorded_at.map(Time), Time(change.at()));
    let values = params![
        ci,
        name,
        description,
        ledger_uuid,
        transaction_id,
        requested_at,
        recorded_at,
        Json(raw),
        now,
        row
    ];
    Ok(change.query_row(&update, values, read)?)
}

fn audit(change: &Change<'_>, action: &str, sha256: &str, transaction: &str) -> Result<()> {
    Ok(change.record(action, sha256, json!({ "transaction": transaction }))?)
}

fn select(db: &Connection, condition: &str, value: &str) -> Result<Vec<Approval>> {
    sql::all(db, &format!("SELECT {COLUMNS} FROM approvals WHERE {condition} ORDER BY id"), [value], read)
}

fn read(row: &Row<'_>) -> rusqlite::Result<Approval> {
    let (requested_at, ledger_at, recorded_at): (Option<Time>, Option<Time>, Time) =
        (row.get("requested_at")?, row.get("ledger_at")?, row.get("recorded_at")?);
    let other_ids: [Option<String>; 2] = [row.get("operation_code")?, row.get("ledger_uuid")?];
    Ok(Approval {
        transaction_id: row.get("transaction_id")?,
        ci: row.get("ci")?,
        name: row.get("name")?,
        approved_at: ledger_at.or(requested_at).unwrap_or(recorded_at),
        timed_by_ledger: ledger_at.is_some(),
        description: row.get("description")?,
        origin: row.get("origin")?,
        ledger_hash: row.get("ledger_hash")?,
        recorded_at: Some(recorded_at),
        confirmed_at: row.get("confirmed_at")?,
        case_id: row.get("case_id")?,
        ledger_record: row.get::<_, Json<_>>("ledger_record")?.0,
        sha256: row.get("sha256")?,
        row: row.get("id")?,
        other_ids: other_ids.into_iter().flatten().collect(),
        requested_at,
    })
}
