//! Puts each document, case and audit entry in its place in the bag.

use std::{
    collections::BTreeSet,
    io::{Seek, Write},
};

use cotejo_vault::{Checkpoint, Entry};
use rusqlite::{Connection, params};
use serde_json::json;

use super::{
    bag::Bag,
    certificate::{self, Issuer},
    index::{Index, PackedCase, PackedFile},
    messages::{self, Redactor},
    names, page, readme,
};
use crate::{
    Error, Progress, Result, Workspace,
    cases::{self, Role, Summary},
    sql,
};

pub(super) struct Packer<'a, W: Write + Seek> {
    workspace: &'a Workspace,
    db: &'a Connection,
    pub bag: Bag<W>,
    pub index: Index,
    /// The numbers of the audit entries that concern what has gone in.
    entries: BTreeSet<i64>,
}

impl<'a, W: Write + Seek> Packer<'a, W> {
    pub fn new(workspace: &'a Workspace, db: &'a Connection, out: W, index: Index) -> Self {
        Self { workspace, db, bag: Bag::new(out, index.created_at), index, entries: BTreeSet::new() }
    }

    pub fn fill(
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
