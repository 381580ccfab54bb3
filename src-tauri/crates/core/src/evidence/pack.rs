//! A pack that has been checked, as something to verify files against.

use std::path::{Path, PathBuf};

use cotejo_vault::{Checkpoint, PublicKey};
use serde::Serialize;
use sha2::{Digest, Sha256};
use ts_rs::TS;

use super::{
    container::Container,
    index::{FORMAT, Index, PackedDocument},
    names, refusals,
    seal::Sealed,
};
use crate::{
    Progress, Result, Text, Time,
    approvals::Approval,
    decode,
    documents::{Document, walk},
    verify::{Catalogue, Expected},
};

const LITTER_NAMED: usize = 5;
const MAX_KEY_FILE_BYTES: u64 = 4096;

/// An evidence pack whose signature and every file have been checked. It needs no workspace.
pub struct Pack {
    sealed: Sealed,
    index: Index,
    about: About,
}

/// What a checked pack is.
#[derive(Debug, Clone, Serialize, TS)]
#[ts(rename = "PackAbout")]
pub struct About {
    /// Its file or folder.
    pub path: String,
    /// Its identifier, as its certificates give it.
    pub id: String,
    /// When it was exported.
    pub created_at: Time,
    /// By whom, in the signer's word.
    pub created_by: String,
    /// What was chosen for it.
    pub selection: Text,
    /// How many cases it holds.
    pub cases: usize,
    /// How many documents.
    pub documents: usize,
    /// The key that signed it.
    pub public_key: String,
    /// Why that key is believed, if it is.
    pub trust: Trust,
    /// The same, in words.
    pub signer: Text,
    /// What to know before relying on it.
    pub warnings: Vec<Text>,
}

/// What is known of a pack's signer.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Trust {
    /// It is the key that the user expected.
    Pinned,
    /// No key was expected, so the signer could be anyone.
    NotPinned,
}

/// A public key in its one spelling, from however it was pasted.
pub fn tidy_key(pasted: &str) -> Result<String> {
    Ok(pasted.parse::<PublicKey>()?.to_string())
}

/// The public key in a text file.
pub fn read_key(path: &Path) -> Result<String> {
    let (_, bytes) = walk::read_whole(path, MAX_KEY_FILE_BYTES)?;
    // The key is ASCII, so the code page of its comment does not matter.
    tidy_key(&decode::unicode(&bytes).unwrap_or_else(|| String::from_utf8_lossy(&bytes)))
}

impl Pack {
    /// Reads the whole pack. It is refused if it was edited, or signed with another key than `pinned`.
    pub fn open(path: &Path, pinned: Option<&str>, progress: &Progress) -> Result<Self> {
        let pinned: Option<PublicKey> = pinned.map(str::parse).transpose()?;
        let container = Container::open(path)?;
        let unsigned = about_litter(&container.litter);
        let sealed = Sealed::check(container, pinned.as_ref(), progress)?;
        let bytes = sealed.read(names::INDEX)?;
        if cotejo_vault::is_later_format(&bytes, FORMAT) {
            return Err(refusals::too_new());
        }
        let mut index: Index = serde_json::from_slice(&bytes).map_err(|_| refusals::not_a_pack(path))?;
        index.documents.sort_by(|one, other| one.sha256.cmp(&other.sha256));
        let trust = if pinned.is_some() { Trust::Pinned } else { Trust::NotPinned };
        let about = About {
            path: path.display().to_string(),
            id: index.id.clone(),
            created_at: index.created_at,
            created_by: index.created_by.clone(),
            selection: index.selection.clone(),
            cases: index.cases.len(),
            documents: index.documents.len(),
            public_key: sealed.key.to_string(),
            trust,
            signer: trust.words(),
            warnings: index.warnings().into_iter().chain(unsigned).collect(),
        };
        Ok(Self { sealed, index, about })
    }

    /// What it is, and who signed it.
    pub fn about(&self) -> &About {
        &self.about
    }

    pub(crate) fn checkpoint(&self) -> Result<Checkpoint> {
        let text = |name| self.sealed.read(name).map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        Ok(Checkpoint { statement: text(names::CHECKPOINT)?, signature: text(names::CHECKPOINT_SIGNATURE)? })
    }

    fn digests(&self, test: impl Fn(&PackedDocument) -> bool) -> Vec<String> {
        self.index.documents.iter().filter(|one| test(one)).map(|one| one.sha256.clone()).collect()
    }
}

fn about_litter(names: &[String]) -> Option<Text> {
    let (count, first) =
        (names.len(), names.iter().take(LITTER_NAMED).map(String::as_str).collect::<Vec<_>>().join(", "));
    (count > 0).then(|| text!(
        "Archivos con nombre de archivo del sistema, que no están firmados ni son parte del paquete: {count} ({first}).",
        "Files named as system files are, which are not signed and are no part of the pack: {count} ({first})."
    ))
}

impl Trust {
    fn words(self) -> Text {
        match self {
            Self::Pinned => text!(
                "El paquete está íntegro y firmado con la clave esperada.",
                "The pack is whole, and signed with the expected key."
            ),
            Self::NotPinned => text!(
                "El paquete coincide con su firma, pero no se fijó una clave esperada: cualquiera pudo haberlo hecho y firmado. Pida al emisor su clave pública por otro medio, y fíjela.",
                "The pack fits its signature, but no expected key is pinned: anyone could have made and signed it. Ask the issuer for their public key by other means, and pin it."
            ),
        }
    }
}

impl Catalogue for Pack {
    fn home(&self) -> Option<&Path> {
        None
    }

    fn find(&self, sha256: &str) -> Result<(Option<Document>, Vec<Approval>)> {
        Ok(self.index.document(sha256).map(|one| (Some(one.document()), one.approvals())).unwrap_or_default())
    }

    fn case_file(&self, sha256: &str) -> Result<Option<(u32, String)>> {
        Ok(self
            .index
            .files
            .iter()
            .find(|file| file.sha256 == sha256)
            .map(|file| (file.case, file.name.clone())))
    }

    fn known_by_digest(&self, digest: &str) -> Result<Option<String>> {
        let is_in_ledger =
            |one: &PackedDocument| one.approvals.iter().any(|approval| approval.ledger_hash == digest);
        Ok(self.digests(|one| one.sha256 == digest || one.agetic_hash == digest || is_in_ledger(one)).pop())
    }

    fn known_by_transaction(&self, id: &str) -> Result<Option<String>> {
        Ok(self.digests(|one| one.approvals().iter().any(|approval| approval.is_known_as(id))).pop())
    }

    fn shorter_lengths(&self, head_sha256: Option<&str>, size: u64) -> Result<Vec<i64>> {
        let starts_alike =
            |one: &&PackedDocument| one.head_sha256.is_none() || one.head_sha256.as_deref() == head_sha256;
        let lengths = self
            .index
            .documents
            .iter()
            .filter(starts_alike)
            .map(|one| one.size)
            .filter(|length| *length < size);
        Ok(lengths.map(u64::cast_signed).collect::<std::collections::BTreeSet<_>>().into_iter().collect())
    }

    fn imported_from(&self, path_key: &str) -> Result<Vec<String>> {
        let digest = hex::encode(Sha256::digest(path_key));
        Ok(self.digests(|one| one.path_digests.contains(&digest)))
    }

    fn with_pdf_id(&self, id: &str) -> Result<Vec<String>> {
        Ok(self.digests(|one| one.pdf_id.as_deref() == Some(id)))
    }

    fn original(&self, sha256: &str) -> Result<Vec<u8>> {
        let path = self.index.document(sha256).and_then(|one| one.path.as_ref());
        self.sealed.read(path.ok_or_else(|| refusals::missing(sha256))?)
    }

    fn expected_in(&self, _: &[PathBuf], _: &[(&Path, &str)]) -> Result<(Expected, Vec<String>)> {
        Ok((Expected::Pack, self.digests(|_| true)))
    }
}
