use std::{
    collections::BTreeSet,
    fs::{self, File},
    io::{self, BufReader, BufWriter, Read, Write},
    path::PathBuf,
    time::Duration,
};

use age::stream::StreamWriter;
use sha2::{Digest, Sha256};
use tempfile::{NamedTempFile, TempPath};

use crate::{
    Error, Result, WorkspaceKey,
    disk::{self, folder_of, sync_folder},
};

const STAGING: &str = "incoming";
/// No write takes this long, so a staged file of this age was left by a crash.
const ABANDONED_AFTER: Duration = Duration::from_secs(24 * 60 * 60);
const CHUNK: usize = 64 * 1024;

/// `age` files, each named by the SHA-256 of its plain content.
#[derive(Debug)]
pub struct FileStore {
    root: PathBuf,
    key: WorkspaceKey,
}

impl FileStore {
    pub(crate) fn open(root: PathBuf, key: WorkspaceKey) -> Result<Self> {
        let staging = root.join(STAGING);
        fs::create_dir_all(&staging)?;
        for entry in fs::read_dir(staging)?.flatten() {
            let age = entry.metadata().and_then(|file| file.modified()).ok().and_then(|at| at.elapsed().ok());
            if age.is_some_and(|age| age > ABANDONED_AFTER) {
                // Only space is at stake, and the next start tries again.
                let _ = fs::remove_file(entry.path());
            }
        }
        Ok(Self { root, key })
    }

    /// Starts a file. Nothing is visible until [`FileWriter::commit`], and dropping discards it.
    pub fn writer(&self) -> Result<FileWriter<'_>> {
        // Unbuffered, the header would meet a full disk inside `age`, which hides what kind of error it was.
        let staged = BufWriter::new(NamedTempFile::new_in(self.root.join(STAGING))?);
        Ok(FileWriter { store: self, stream: self.key.encrypt(staged)?, hasher: Sha256::new() })
    }

    /// Stores `bytes` and returns their SHA-256.
    pub fn put(&self, bytes: &[u8]) -> Result<String> {
        let mut writer = self.writer()?;
        writer.write_all(bytes)?;
        writer.commit()
    }

    /// Puts staged files in their places for good. Each folder is flushed once, however many it gains.
    pub fn publish(&self, files: impl IntoIterator<Item = StagedFile>) -> Result<()> {
        let mut changed = BTreeSet::new();
        for StagedFile { sha256, copy } in files {
            let path = self.path_of(&sha256)?;
            let folder = folder_of(&path);
            if !folder.exists() {
                fs::create_dir_all(folder)?;
                changed.insert(self.root.clone());
            }
            copy.map(|copy| disk::put_in_place(copy, &path)).transpose()?;
            changed.insert(folder.to_owned());
        }
        Ok(changed.iter().try_for_each(|folder| sync_folder(folder))?)
    }

    /// The whole content of a file, checked against its name.
    pub fn get(&self, sha256: &str) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.copy_to(sha256, &mut bytes)?;
        Ok(bytes)
    }

    /// Streams a file into `out`. On an error, what was written must be discarded.
    ///
    /// Anyone can encrypt to the workspace's public key, so decrypting is not enough: the content
    /// must also give the digest that was asked for.
    pub fn copy_to(&self, sha256: &str, out: &mut impl Write) -> Result<()> {
        let path = self.path_of(sha256)?;
        let damaged = || Error::Damaged(path.clone());
        let file = File::open(&path).map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => damaged(),
            _ => error.into(),
        })?;
        if unseal(&self.key, file, sha256, out)? { Ok(()) } else { Err(damaged()) }
    }

    /// Reads a file through, to see that it is there and whole.
    pub fn check(&self, sha256: &str) -> Result<()> {
        self.copy_to(sha256, &mut io::sink())
    }

    /// Deletes a file, if it is there.
    pub fn remove(&self, sha256: &str) -> Result<()> {
        let path = self.path_of(sha256)?;
        match fs::remove_file(&path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
            removed => Ok(removed.and_then(|()| sync_folder(folder_of(&path)))?),
        }
    }

    /// A place for encrypted files that are on their way elsewhere.
    pub(crate) fn staging(&self) -> PathBuf {
        self.root.join(STAGING)
    }

    pub(crate) fn path_of(&self, sha256: &str) -> Result<PathBuf> {
        Ok(self.root.join(relative_path(sha256)?))
    }
}

pub(crate) fn relative_path(sha256: &str) -> io::Result<String> {
    if sha256.len() != 64 || !sha256.bytes().all(|byte| byte.is_ascii_hexdigit()) {
        return Err(io::Error::new(io::ErrorKind::InvalidInput, "not a SHA-256 digest"));
    }
    Ok(format!("{}/{sha256}.age", &sha256[..2]))
}

/// Decrypts a stored file into `out`, and says whether it was whole. An error is always `out`'s.
pub(crate) fn unseal(
    key: &WorkspaceKey,
    sealed: impl Read,
    sha256: &str,
    out: &mut impl Write,
) -> io::Result<bool> {
    let Ok(mut plain) = key.decrypt(BufReader::with_capacity(CHUNK, sealed)) else { return Ok(false) };
    let (mut hasher, mut chunk) = (Sha256::new(), vec![0; CHUNK]);
    loop {
        match plain.read(&mut chunk) {
            Ok(0) => return Ok(hex::encode(hasher.finalize()) == sha256),
            Ok(length) => {
                hasher.update(&chunk[..length]);
                out.write_all(&chunk[..length])?;
            }
            Err(_) => return Ok(false),
        }
    }
}

/// Encrypts and hashes what is written to it. No plain byte reaches the disk.
pub struct FileWriter<'a> {
    store: &'a FileStore,
    stream: StreamWriter<BufWriter<NamedTempFile>>,
    hasher: Sha256,
}

impl FileWriter<'_> {
    /// Makes the file durable and returns its SHA-256.
    ///
    /// A sound copy that is already there is left alone. A damaged one is replaced.
    pub fn commit(self) -> Result<String> {
        let (store, staged) = (self.store, self.stage()?);
        let sha256 = staged.sha256.clone();
        store.publish([staged]).map(|()| sha256)
    }

    /// The part of [`Self::commit`] that several threads can do at once. [`FileStore::publish`] does the rest.
    pub fn stage(self) -> Result<StagedFile> {
        let sha256 = hex::encode(self.hasher.finalize());
        if self.store.check(&sha256).is_ok() {
            return Ok(StagedFile { sha256, copy: None });
        }
        let copy = self.stream.finish()?.into_inner().map_err(io::Error::from)?;
        disk::sync(copy.as_file())?;
        Ok(StagedFile { sha256, copy: Some(copy.into_temp_path()) })
    }
}

/// A file that is wholly on disk and not yet in its place. Dropping discards it.
#[derive(Debug)]
pub struct StagedFile {
    sha256: String,
    /// Absent if the store has a sound one.
    copy: Option<TempPath>,
}

impl StagedFile {
    /// The digest of its content.
    pub fn sha256(&self) -> &str {
        &self.sha256
    }
}

impl Write for FileWriter<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.stream.write_all(bytes)?;
        self.hasher.update(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream.flush()
    }
}
