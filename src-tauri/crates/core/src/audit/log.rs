//! Reads and exports the audit log.

use std::path::Path;

use cotejo_print::{Cell, Table};
use rusqlite::{Connection, Row, named_params};
use serde::{Deserialize, Serialize};
use serde_json::json;
use ts_rs::TS;

use super::actions;
use crate::{
    Language, Period, Result, Text, Time, Workspace, documents,
    sheets::{self, words},
    sql, typed,
};

/// A kind of entry.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[ts(rename = "AuditTopic")]
pub enum Topic {
    /// What happened in cases.
    Cases,
    /// The officers' decisions and rulings.
    Decisions,
    /// What happened to documents and their approvals.
    Documents,
    /// Who viewed or exported personal data.
    Access,
    /// What providers sent.
    Messages,
    /// Changes of settings.
    Settings,
    /// Backups, restores, holds and erasures.
    Custody,
}

impl Topic {
    /// The actions that it covers, as `GLOB` patterns.
    fn patterns(self) -> &'static [&'static str] {
        match self {
            Self::Cases => &["case.*", "consent.*", "request.*", "batch.*"],
            Self::Decisions => &["case.decided", "case.hit_ruled"],
            Self::Documents => &["document.*", "approval.*"],
            Self::Access => &["*.viewed", "*.listed", "*.exported", "*saved", "files.verified"],
            Self::Messages => &["deliver*", "event.*"],
            Self::Settings => &["settings.*", "thresholds.*", "retention.*", "relay.*"],
            Self::Custody => {
                &["workspace.*", "backup.*", "erasure.*", "*.erased", "case.held", "case.released"]
            }
        }
    }
}

/// Which entries to list. What is left out does not narrow it.
#[derive(Debug, Clone, Default, Deserialize, TS)]
#[ts(rename = "AuditQuery")]
pub struct Query {
    /// Only in these days.
    pub period: Period,
    /// Only of this kind.
    pub topic: Option<Topic>,
    /// Part of an officer's name, an action, an identifier or a digest; or `#` and a case's number.
    pub text: String,
    /// At most this many.
    pub limit: Option<u32>,
}

/// An entry, with what a person needs to read it.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "AuditLine")]
pub struct Line {
    /// From 1, with no gaps.
    pub seq: u32,
    /// When, in RFC 3339 and UTC.
    pub at: String,
    /// Who.
    pub actor: String,
    /// Through what: `window`, `cli`, `provider` or `clock`.
    pub channel: String,
    /// What they did, as a code.
    pub action: String,
    /// To what.
    pub subject: String,
    /// The text of a JSON object.
    pub detail: String,
    /// The hash of the entry before it.
    pub previous: String,
    /// Its own hash.
    pub hash: String,
    /// Its action, in words.
    pub summary: Text,
    /// The number of the case that it is about, unless that was erased.
    pub case_number: Option<u32>,
    /// The name of the document that it is about, unless that was erased.
    pub document_name: Option<String>,
}

/// The entries that fit, newest first.
pub fn list(workspace: &Workspace, query: &Query) -> Result<Vec<Line>> {
    // A filter may read the whole log.
    workspace.vault().read_aside(|db| select(db, query))
}

/// Writes the entries that fit, oldest first, as XLSX or CSV by the ending of `destination`. Gives their number.
pub fn export(workspace: &Workspace, query: &Query, language: Language, destination: &Path) -> Result<usize> {
    let destination = documents::outside(workspace, destination)?;
    let query = Query { limit: query.limit.or(Some(Table::MAX_ROWS as u32 + 1)), ..query.clone() };
    let headings = [
        text!("Entrada", "Entry"),
        sheets::with_zone(text!("Fecha", "Time")),
        text!("Quién", "Who"),
        text!("Qué", "What"),
        text!("Caso", "Case"),
        text!("Documento", "Document"),
        text!("Espacio de trabajo", "Workspace"),
    ];
    let stored = ["at", "channel", "action", "subject", "detail", "previous", "hash"].map(Text::verbatim);
    let mut table =
        sheets::table(language, text!("Auditoría", "Audit log"), headings.into_iter().chain(stored));
    let kind = if workspace.is_demo() {
        text!("Demostración", "Demo")
    } else {
        text!("Organización", "Organisation")
    };
    let row = |line| {
        let Line {
            seq,
            at,
            actor,
            channel,
            action,
            subject,
            detail,
            previous,
            hash,
            summary,
            case_number,
            document_name,
        } = line;
        let readable = [
            Cell::Number(seq.into()),
            sheets::time(at.parse().ok().map(Time)),
            words(actor),
            words(language.say(summary)),
            case_number.map_or(words(""), |number| Cell::Number(number.into())),
            words(document_name.unwrap_or_default()),
            words(kind.get(language)),
        ];
        readable
            .into_iter()
            .chain([at, channel, action, subject, detail, previous, hash].map(words))
            .collect()
    };
    table.rows = workspace.vault().read_aside(|db| select(db, &query))?.into_iter().rev().map(row).collect();
    let (bytes, entries) = (sheets::encode(&table, language, &destination)?, table.rows.len());
    workspace
        .change(|change| Ok(change.record("audit.exported", "audit", json!({ "entries": entries }))?))?;
    sheets::write(&destination, &bytes).map(|()| entries)
}

fn select(db: &Connection, query: &Query) -> Result<Vec<Line>> {
    let ([from, until], text) = (query.period.bounds()?, typed::one_line(&query.text));
    let number = text.strip_prefix('#').and_then(|digits| digits.parse::<u32>().ok());
    let patterns = query.topic.map_or(&["*"][..], Topic::patterns);
    // SQLite ignores neither accents nor their case, so the officers are matched here.
    let wanted = typed::searchable(&text);
    let mut officers = Vec::new();
    if !wanted.is_empty() && number.is_none() {
        officers = sql::column::<String>(db, "SELECT DISTINCT actor FROM audit_log", [])?;
        officers.retain(|name| typed::searchable(name).contains(&wanted));
    }
    let select = "SELECT a.*, c.seq AS case_number, d.name AS document_name FROM audit_log a
         LEFT JOIN cases c ON c.id = a.subject LEFT JOIN documents d ON d.sha256 = a.subject
         WHERE a.at >= :from AND a.at < :until AND EXISTS (SELECT 1 FROM json_each(:patterns) WHERE a.action GLOB value)
           AND iif(:number IS NOT NULL,
                   a.subject IN (SELECT id FROM cases WHERE seq = :number
                                 UNION SELECT value ->> 'id' FROM erasures, json_each(erasures.cases) WHERE value ->> 'number' = :number),
                   a.actor IN (SELECT value FROM json_each(:officers))
                       OR instr(lower(concat_ws(' ', a.action, a.subject, a.detail, d.name)), lower(:text)))
         ORDER BY a.seq DESC LIMIT :limit";
    let values = named_params! {
        ":from": from, ":until": until, ":patterns": sql::Json(patterns), ":number": number,
        ":officers": sql::Json(officers), ":text": text, ":limit": query.limit.unwrap_or(u32::MAX),
    };
    sql::all(db, select, values, read)
}

fn read(row: &Row<'_>) -> rusqlite::Result<Line> {
    let (seq, at, actor, channel, action, subject, detail, previous, hash, case_number, document_name): (
        _,
        _,
        _,
        _,
        String,
        _,
        _,
        _,
        _,
        _,
        _,
    ) = row.try_into()?;
    let summary = actions::words(&action);
    Ok(Line {
        seq,
        at,
        actor,
        channel,
        action,
        subject,
        detail,
        previous,
        hash,
        summary,
        case_number,
        document_name,
    })
}
