//! Writes a pack from one consistent view of the workspace.

use std::{
    collections::BTreeSet,
    io::{BufWriter, Seek, Write},
    path::Path,
};

use cotejo_vault::{Checkpoint, Entry};
use rusqlite::{Connection, params};
use serde::Serialize;
use serde_json::json;
use ts_rs::TS;

use super::{
    Selection, Size,
    bag::Bag,
    certificate::{self, Issuer},
    index::{FORMAT, Index, PackedCase, PackedFile},
    messages::{self, Redactor},
    names, page, readme,
    selection::Chosen,
};
use crate::{
    Error, Language, Origin, Progress, Result, Text, Time, Workspace, audit,
    cases::{self, Role, Summary},
    documents, sql,
};

/// A pack that was written.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Exported {
    /// Its file.
    pub path: String,
    /// The key that signed it, as minisign writes it.
    pub public_key: String,
    /// What it holds.
    #[serde(flatten)]
    pub size: Size,
    /// What its reader will be told.
    pub warnings: Vec<Text>,
    /// Files that were left out as damaged, and records that differ from the log, each with its next step.
    pub problems: Vec<Error>,
    /// Whether nothing was left out, and the log and its cases verified.
    pub is_whole: bool,
}

struct Packer<'a, W: Write + Seek> {
    workspace: &'a Workspace,
    db: &'a Connection,
    bag: Bag<W>,
    index: Index,
    /// The numbers of the audit entries that concern what has gone in.
    entries: BTreeSet<i64>,
}

/// A name for a pack made today.
pub fn file_name(workspace: &Workspace) -> String {
    format!("evidencia-{}{}.zip", if workspace.is_demo() { "demo-" } else { "" }, Time::now().local_date())
}

/// Writes a pack to `destination`, replacing any file there. The export is logged before its first byte.
pub fn export(
    workspace: &Workspace,
    selection: &Selection,
    language: Language,
    destination: &Path,
    progress: &Progress,
) -> Result<Exported> {
    let (destination, _kept) = (documents::outside(workspace, destination)?, workspace.keep_files()?);
    cases::expire_due(workspace)?;
    let (vault, is_chain_intact) = (workspace.vault(), workspace.vault().verify_chain()?.faults.is_empty());
    vault.read_aside(|db| {
        let chosen = Chosen::by(db, selection)?;
        let (size, documents, signer) = (chosen.size(), chosen.documents(db)?, vault.signer()?);
        if size.cases + size.documents == 0 {
            return Err(nothing_chosen());
        }
        let mut origins = chosen
            .cases
            .iter()
            .map(|case| case.origin)
            .chain(documents.iter().flat_map(|one| &one.approvals).map(|approval| approval.origin));
        let ids: Vec<_> = chosen.cases.iter().map(|case| case.id.as_str()).collect();
        let problems = audit::records::check(db, Some(&ids), progress)?;
        let is_chain_intact = is_chain_intact && problems.is_empty();
        let index = Index {
            format: FORMAT,
            id: uuid::Uuid::new_v4().to_string(),
            workspace: vault.manifest().id().into(),
            created_at: Time::now(),
            created_by: workspace.officer()?.name,
            language,
            selection: chosen.words.clone(),
            is_simulated: workspace.is_demo() || origins.any(|origin| origin != Origin::Production),
            is_chain_intact,
            cases: Vec::new(),
            documents,
            files: Vec::new(),
            omitted: Vec::new(),
        };
        log(workspace, &index, &chosen.cases)?;
        let (checkpoint, public_key) =
            (vault.checkpoint(index.created_at.0)?, signer.public_key().to_string());

        progress.begin(size.cases + size.documents, 0);
        let mut exported = Exported {
            path: destination.display().to_string(),
            public_key,
            size,
            warnings: Vec::new(),
            problems,
            is_whole: false,
        };
        cotejo_vault::write_atomically(&destination, |file| {
            let bag = Bag::new(BufWriter::new(file), index.created_at);
            let mut packer = Packer { workspace, db, bag, index, entries: BTreeSet::new() };
            packer.fill(&chosen.cases, &checkpoint, &exported.public_key, progress)?;
            let Packer { bag, index, .. } = packer;
            exported.warnings = index.warnings();
            for sha256 in &index.omitted {
                exported.problems.push(audit::damaged_file(db, sha256)?);
            }
            exported.is_whole = is_chain_intact && index.omitted.is_empty();
            let description = Text::join([index.selection.clone(), Text::join(index.warnings(), " ")], ". ");
            Ok::<_, Error>(bag.seal(&signer, &index.id, description.get(language).trim_end())?.flush()?)
        })?;
        Ok(exported)
    })
}

fn log(workspace: &Workspace, index: &Index, cases: &[Summary]) -> Result<()> {
    let pack = || json!({ "pack": index.id });
    workspace.change(|change| {
        cases.iter().try_for_each(|case| change.record("case.exported", &case.id, pack()))?;
        index
            .documents
            .iter()
            .try_for_each(|document| change.record("document.exported", &document.sha256, pack()))?;
        Ok(change.record(
            "evidence.exported",
            &index.id,
            json!({ "cases": cases.len(), "documents": index.documents.len() }),
        )?)
    })
}

impl<W: Write + Seek> Packer<'_, W> {
    fn fill(
        &mut self,
        cases: &[Summary],
        checkpoint: &Checkpoint,
        public_key: &str,
        progress: &Progress,
    ) -> Result<()> {
        let step = || if cotejo_vault::Watcher::step(progress) { Ok(()) } else { Err(Error::cancelled()) };
        for position in 0..self.index.documents.len() {
            let document = &self.index.documents[position];
            let (path, sha256, size) =
                (names::document(&document.sha256, &document.name), document.sha256.clone(), document.size);
            self.index.documents[position].path = self.add_stored(&path, &sha256, size)?.then_some(path);
            self.relate(&sha256, "document.*")?;
            let transactions: Vec<_> = self.index.documents[position]
                .approvals
                .iter()
                .map(|approval| &approval.transaction_id)
                .collect();
            let own = "SELECT a.seq FROM audit_log a, json_each(?) WHERE subject = ? AND action GLOB 'approval.*' AND instr(detail, json_quote(value))";
            self.entries.extend(sql::column::<i64>(self.db, own, params![sql::Json(transactions), sha256])?);
            step()?;
        }
        for case in cases {
            self.add_case(case, public_key).and_then(|()| step())?;
        }

        let Self { db, bag, index, entries, .. } = self;
        bag.add_text(names::ENTRIES, |out| {
            for seq in entries.iter() {
                let entry = sql::first(db, "SELECT * FROM audit_log WHERE seq = ?", [seq], Entry::read)?;
                writeln!(out, "{}", json!(entry))?;
            }
            Ok(())
        })?;
        bag.add(names::CHECKPOINT, &checkpoint.statement)?;
        bag.add(names::CHECKPOINT_SIGNATURE, &checkpoint.signature)?;
        bag.add(names::INDEX, serde_json::to_vec_pretty(index)?)?;
        bag.add(names::README, readme::text(index, public_key))?;
        bag.add(names::PAGE, page::html(index, public_key))
    }

    fn add_case(&mut self, summary: &Summary, public_key: &str) -> Result<()> {
        let (mut case, redactor) =
            (cases::load(self.db, &summary.id)?, Redactor::for_case(self.db, summary)?);
        let (folder, Summary { id, number, provider, origin, reference, status, decision, .. }) =
            (names::case_folder(summary.number), summary.clone());
        // Other people's cases stay out, and so does the link with which anyone could answer as this person.
        (case.related, case.summary.link) = (Vec::new(), None);
        case.asked.iter_mut().for_each(|fact| messages::drop_query(&mut fact.value));

        for file in case.files.iter().filter(|file| file.role != Role::Evidence) {
            if let Some(sha256) = &file.sha256 {
                let path = format!("{folder}/archivos/{}-{}", file.number, names::portable(&file.name));
                self.add_stored(&path, sha256, file.size.unwrap_or(0).into())?;
                self.index.files.push(PackedFile {
                    sha256: sha256.clone(),
                    name: file.name.clone(),
                    case: number,
                });
            }
        }
        // What AGETIC hashed, where that was a document's text and not its bytes.
        for sent in &case.documents {
            let is_own_digest = |digest: &String| *digest == sent.sent_hash;
            if !self
                .index
                .document(&sent.sha256)
                .is_some_and(|one| [&one.sha256, &one.agetic_hash].into_iter().any(is_own_digest))
            {
                self.add_stored(
                    &format!("{folder}/archivos/enviado-{}.txt", sent.sent_hash),
                    &sent.sent_hash,
                    0,
                )?;
            }
        }
        let messages = messages::of_case(self.db, &id, &redactor)?;
        for message in &messages {
            self.bag.add(&format!("{folder}/{}", message.file), &message.body)?;
            self.relate(&message.id.to_string(), "delivery.*")?;
        }
        for subject in sql::column::<String>(
            self.db,
            "SELECT ?1 UNION SELECT key FROM requests WHERE case_id = ?1",
            [&id],
        )? {
            self.relate(&subject, "*")?;
        }

        let mut record = serde_json::to_value(&case)?;
        redactor.clean(&mut record);
        self.bag.add(&format!("{folder}/caso.json"), serde_json::to_vec_pretty(&record)?)?;
        self.bag
            .add(&format!("{folder}/decisiones.json"), serde_json::to_vec_pretty(&record["decisions"])?)?;
        self.bag.add(&format!("{folder}/mensajes.json"), serde_json::to_vec_pretty(&messages)?)?;
        let issuer = Issuer { index: &self.index, public_key, is_demo: self.workspace.is_demo() };
        let pdf = redactor.paper(certificate::of(self.db, &case, &issuer)?).to_pdf()?;
        self.bag.add_original(&format!("{folder}/certificado.pdf"), 0, |out| Ok(out.write_all(&pdf)?))?;
        self.index.cases.push(PackedCase {
            id,
            number,
            provider,
            origin,
            reference,
            status,
            decision,
            folder,
        });
        Ok(())
    }

    /// Says whether the file was whole. It is read twice, since a ZIP cannot take back half a file.
    fn add_stored(&mut self, path: &str, sha256: &str, size: u64) -> Result<bool> {
        let files = self.workspace.files();
        if files.check(sha256).is_err() {
            self.index.omitted.push(sha256.into());
            return Ok(false);
        }
        self.bag.add_original(path, size, |out| Ok(files.copy_to(sha256, out)?)).map(|()| true)
    }

    fn relate(&mut self, subject: &str, actions: &str) -> Result<()> {
        let query = "SELECT seq FROM audit_log WHERE subject = ? AND action GLOB ?";
        self.entries.extend(sql::column::<i64>(self.db, query, [subject, actions])?);
        Ok(())
    }
}

fn nothing_chosen() -> Error {
    error!(
        Input,
        "nothing_to_export",
        "No hay casos ni documentos en esa selección. Amplíe el período o quite algún filtro.",
        "There are no cases or documents in that selection. Widen the period, or drop a filter."
    )
}
