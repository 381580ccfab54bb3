use std::{
    fs::File,
    io::{self, BufWriter, Read, Write},
    path::Path,
};

use jiff::Timestamp;
use rusqlite::Connection;
use tempfile::NamedTempFile;

use super::{Backup, CONTENTS, Contents, Copied, FORMAT, Member, Watcher};
use crate::{
    Error, Result, Vault, database,
    disk::{self, write_atomically},
    files, manifest,
    vault::{DATABASE, FILES},
};

impl Vault {
    /// Writes the workspace as it is at one instant, while others go on using it. The backup is read back
    /// before it takes the name `destination`. `stored` lists the files that a database names.
    pub fn back_up<E: From<Error>>(
        &self,
        destination: &Path,
        at: Timestamp,
        stored: impl FnOnce(&Connection) -> Result<Vec<String>, E>,
        watcher: &impl Watcher,
    ) -> Result<Copied, E> {
        let snapshot = NamedTempFile::new_in(self.files().staging()).map_err(Error::from)?.into_temp_path();
        let digests = self.aside(|db| {
            // The copy is encrypted under the same key.
            db.execute("VACUUM INTO ?", [snapshot.to_string_lossy()]).map_err(Error::from)?;
            stored(&database::open(&snapshot, self.key())?)
        })?;
        let mut copied = Err(Error::Cancelled);
        write_atomically(destination, |file| {
            self.write_archive(file, &snapshot, digests, at, watcher)?;
            disk::sync(file)?;
            copied = Ok(Backup::read(file.try_clone()?, self.key().clone())?.check(watcher)?);
            Ok::<_, Error>(())
        })?;
        Ok(copied?)
    }

    fn write_archive(
        &self,
        out: &mut File,
        snapshot: &Path,
        digests: Vec<String>,
        at: Timestamp,
        watcher: &impl Watcher,
    ) -> Result<()> {
        let (manifest, database) = (self.manifest().to_bytes()?, File::open(snapshot)?);
        let mut contents = Contents {
            format: FORMAT,
            created_at: at,
            workspace: self.manifest().clone(),
            manifest_size: manifest.len() as u64,
            database_size: database.metadata()?.len(),
            files: Vec::new(),
            missing: Vec::new(),
        };
        for sha256 in digests {
            match self.files().path_of(&sha256)?.metadata() {
                Ok(file) => contents.files.push(Member { sha256, size: file.len() }),
                Err(_) => contents.missing.push(sha256),
            }
        }

        let mut archive = tar::Builder::new(self.key().encrypt(BufWriter::new(out))?);
        let mut append = |name: &str, size: u64, content: &mut dyn Read| {
            let mut header = tar::Header::new_gnu();
            header.set_size(size);
            header.set_mode(0o600);
            header.set_mtime(at.as_second().unsigned_abs());
            archive.append_data(&mut header, name, content.take(size))
        };
        let listing = serde_json::to_vec(&contents).map_err(io::Error::from)?;
        append(CONTENTS, listing.len() as u64, &mut &listing[..])?;
        append(manifest::FILE, contents.manifest_size, &mut &manifest[..])?;
        append(DATABASE, contents.database_size, &mut &database)?;
        watcher.begin(contents.files.len());
        for Member { sha256, size } in &contents.files {
            let mut content = ZeroFilled(File::open(self.files().path_of(sha256)?).ok());
            append(&format!("{FILES}/{}", files::relative_path(sha256)?), *size, &mut content)?;
            if !watcher.step() {
                return Err(Error::Cancelled);
            }
        }
        Ok(archive.into_inner()?.finish()?.flush()?)
    }
}

/// A file that cannot be read to its end still fills its place. Reading the backup then finds it damaged.
struct ZeroFilled(Option<File>);

impl Read for ZeroFilled {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if let Some(Ok(length @ 1..)) = self.0.as_mut().map(|file| file.read(buffer)) {
            return Ok(length);
        }
        self.0 = None;
        buffer.fill(0);
        Ok(buffer.len())
    }
}
