use std::{
    fs::{self, File},
    io::{self, BufReader, Read, Seek, SeekFrom, Write},
    path::Path,
};

use age::{DecryptError, stream::StreamReader};
use jiff::Timestamp;
use serde_json::json;

use super::{CONTENTS, Contents, Copied, FORMAT, Member, TAR_BLOCK, Watcher, space_for};
use crate::{
    Actor, Error, Manifest, Result, Vault, WorkspaceKey, disk, files, manifest,
    vault::{DATABASE, FILES, create_private_folder},
};

/// Room to list two million files.
const MAX_CONTENTS_BYTES: u64 = 256 * 1024 * 1024;

/// A backup file that its key has opened.
pub struct Backup {
    stream: Stream,
    contents: Contents,
    /// Where the database's header is.
    database_at: u64,
}

impl Backup {
    /// Reads the list at the start of `file`.
    pub fn read(file: File, key: WorkspaceKey) -> Result<Self> {
        let mut stream = Stream { reader: None, position: 0, file, key };
        stream.reader = Some(stream.restart()?);
        let (mut header, mut listing) = (tar::Header::new_gnu(), Vec::new());
        stream.read_exact(header.as_mut_bytes()).map_err(|_| Error::BackupDamaged)?;
        let size = header.entry_size().ok().filter(|size| *size <= MAX_CONTENTS_BYTES);
        let size = size.filter(|_| *header.path_bytes() == *CONTENTS.as_bytes()).ok_or(Error::NotABackup)?;
        if !stream.copy(0, size, &mut listing)? {
            return Err(Error::BackupDamaged);
        }
        if crate::is_later_format(&listing, FORMAT) {
            return Err(Error::TooNew);
        }
        let contents: Contents = serde_json::from_slice(&listing).map_err(|_| Error::NotABackup)?;
        contents.workspace.check_key(&stream.key)?;
        Ok(Self {
            database_at: space_for(size).saturating_add(space_for(contents.manifest_size)),
            stream,
            contents,
        })
    }

    /// The workspace that it is a backup of.
    pub fn manifest(&self) -> &Manifest {
        &self.contents.workspace
    }

    /// Reads it all through. A fault in the backup itself is an error; a file that was already damaged is listed.
    pub(super) fn check(mut self, watcher: &impl Watcher) -> Result<Copied> {
        self.copy_database(&mut io::sink())?;
        let copied = self.each_file(watcher, |stream, at, Member { sha256, size }| {
            let key = stream.key.clone();
            stream.go_to(at + TAR_BLOCK).map_err(|_| Error::BackupDamaged)?;
            let is_whole = files::unseal(&key, stream.take(*size), sha256, &mut io::sink())?;
            if stream.reader.is_some() { Ok(is_whole) } else { Err(Error::BackupDamaged) }
        })?;
        io::copy(&mut self.stream, &mut io::sink()).map_err(|_| Error::BackupDamaged)?;
        Ok(copied)
    }

    /// Makes a workspace of it in `home`, which must hold none. Until it is complete, `home` still holds none.
    pub fn restore(
        mut self,
        home: &Path,
        actor: &Actor,
        at: Timestamp,
        watcher: &impl Watcher,
    ) -> Result<Copied> {
        Vault::ensure_vacant(home)?;
        create_private_folder(home)?;
        let staged = tempfile::Builder::new().prefix("restoring-").tempdir_in(home)?;
        let folder = staged.path();
        let mut database = File::create_new(folder.join(DATABASE))?;
        self.copy_database(&mut database)?;
        disk::sync(&database)?;
        drop(database);
        self.manifest().write_new(folder)?;

        let vault = Vault::open(folder, self.stream.key.clone()).map_err(|error| match error {
            Error::Damaged(_) => Error::BackupDamaged,
            other => other,
        })?;
        let copied = self.each_file(watcher, |stream, at, Member { sha256, size }| {
            let path = vault.files().path_of(sha256)?;
            path.parent().map(fs::create_dir_all).transpose()?;
            disk::write_atomically(&path, |file| stream.copy(at, *size, file).map(drop))?;
            let is_whole = vault.files().check(sha256).is_ok();
            if !is_whole {
                vault.files().remove(sha256)?;
            }
            Ok(is_whole)
        })?;
        let detail =
            json!({ "backup_of": copied.created_at, "files": copied.files, "damaged": copied.damaged.len() });
        vault
            .change(actor, at, |change| change.record("workspace.restored", self.manifest().id(), detail))?;
        // Closing folds the write-ahead log into the database's file.
        drop(vault);

        Vault::ensure_vacant(home)?;
        self.manifest().write_new(home)?;
        let moved =
            [FILES, DATABASE].iter().try_for_each(|name| disk::rename(&folder.join(name), &home.join(name)));
        // What was moved would otherwise stand in the way of a second try.
        moved.inspect_err(|_| {
            drop((fs::remove_dir_all(home.join(FILES)), fs::remove_file(home.join(manifest::FILE))))
        })?;
        disk::sync_folder(home)?;
        Ok(copied)
    }

    fn copy_database(&mut self, out: &mut impl Write) -> Result<()> {
        let is_whole = self.stream.copy(self.database_at, self.contents.database_size, out)?;
        if is_whole { Ok(()) } else { Err(Error::BackupDamaged) }
    }

    /// Gives `take` each file and where its header is. `take` says whether the file is whole.
    fn each_file(
        &mut self,
        watcher: &impl Watcher,
        mut take: impl FnMut(&mut Stream, u64, &Member) -> Result<bool>,
    ) -> Result<Copied> {
        let Contents { created_at, database_size, files, missing, .. } = &self.contents;
        let mut copied = Copied { created_at: *created_at, files: 0, damaged: missing.clone() };
        let mut at = self.database_at.saturating_add(space_for(*database_size));
        watcher.begin(files.len());
        for member in files {
            if take(&mut self.stream, at, member)? {
                copied.files += 1;
            } else {
                copied.damaged.push(member.sha256.clone());
            }
            if !watcher.step() {
                return Err(Error::Cancelled);
            }
            at = at.saturating_add(space_for(member.size));
        }
        Ok(copied)
    }
}

/// The decrypted archive. `age` seals each 64 KiB by itself, so reading can start afresh after a bad stretch.
struct Stream {
    file: File,
    key: WorkspaceKey,
    /// Absent after a failure.
    reader: Option<StreamReader<BufReader<File>>>,
    position: u64,
}

impl Stream {
    fn restart(&self) -> Result<StreamReader<BufReader<File>>> {
        let mut file = self.file.try_clone()?;
        file.rewind()?;
        self.key.decrypt(BufReader::new(file)).map_err(|cause| match cause {
            DecryptError::NoMatchingKeys => Error::WrongKey,
            DecryptError::InvalidMac | DecryptError::DecryptionFailed => Error::BackupDamaged,
            _ => Error::NotABackup,
        })
    }

    fn go_to(&mut self, target: u64) -> io::Result<()> {
        // Reading on is preferred, since seeking may need the end of a file that has lost it.
        if let Some(gap) = target.checked_sub(self.position).filter(|_| self.reader.is_some()) {
            let _ = io::copy(&mut self.take(gap), &mut io::sink());
        }
        if self.reader.is_none() || self.position != target {
            self.reader = None;
            let mut reader = self.restart().map_err(io::Error::other)?;
            self.position = reader.seek(SeekFrom::Start(target))?;
            self.reader = Some(reader);
        }
        Ok(())
    }

    /// Copies the member whose header is at `at`, and says whether all of it was there. An error is `out`'s.
    fn copy(&mut self, at: u64, size: u64, out: &mut impl Write) -> Result<bool> {
        if self.go_to(at.saturating_add(TAR_BLOCK)).is_err() {
            return Ok(false);
        }
        match io::copy(&mut self.take(size), out) {
            Err(_) if self.reader.is_none() => Ok(false),
            copied => Ok(copied? == size),
        }
    }
}

impl Read for Stream {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let read = self.reader.as_mut().ok_or(io::ErrorKind::InvalidData)?.read(buffer);
        match read {
            Ok(length) => self.position += length as u64,
            Err(_) => self.reader = None,
        }
        read
    }
}
