use std::{
    fs::{self, File, TryLockError},
    path::{Path, PathBuf},
    sync::{self, Mutex, MutexGuard, PoisonError, RwLock},
};

use jiff::Timestamp;
use rusqlite::{Connection, TransactionBehavior};

use crate::{
    Actor, ChainReport, Change, Checkpoint, Error, FileStore, Manifest, Result, Signer, WorkspaceKey, chain,
    database, disk,
};

pub(crate) const DATABASE: &str = "cotejo.db";
pub(crate) const FILES: &str = "files";
const LOCKS: &str = "locks";

/// An unlocked workspace. Several processes may hold the same one open.
#[derive(Debug)]
pub struct Vault {
    home: PathBuf,
    manifest: Manifest,
    key: WorkspaceKey,
    connection: Mutex<Connection>,
    /// Serves readers while `connection` is taken. It comes second because each write empties its cache.
    spare: Mutex<Option<Connection>>,
    /// Shared by whoever has a connection of their own open.
    asides: RwLock<()>,
    files: FileStore,
}

/// Differs between two readings whenever any process wrote to the database between them.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Revision(i64, u64);

pub(crate) fn holds_data(home: &Path) -> bool {
    home.join(DATABASE).exists() || home.join(FILES).exists()
}

impl Vault {
    /// Fails if `home` holds any part of a workspace: a new key must never go over old data.
    pub fn ensure_vacant(home: &Path) -> Result<()> {
        if Manifest::exists(home) || holds_data(home) {
            Err(Error::AlreadyExists(home.into()))
        } else {
            Ok(())
        }
    }

    /// Creates a workspace in `home`, with its creation as the first audit entry.
    pub fn create(
        home: &Path,
        manifest: Manifest,
        key: WorkspaceKey,
        actor: &Actor,
        at: Timestamp,
    ) -> Result<Self> {
        manifest.check_key(&key)?;
        Self::ensure_vacant(home)?;
        create_private_folder(home)?;
        manifest.write_new(home)?;
        let connection = database::create(&home.join(DATABASE), &key)?;
        let vault = Self::assemble(home, manifest, key, connection)?;
        disk::sync_folder(home)?;
        let detail = serde_json::json!({ "kind": vault.manifest.kind() });
        vault.change(actor, at, |change| change.record("workspace.created", vault.manifest.id(), detail))?;
        Ok(vault)
    }

    /// Unlocks the workspace in `home` and brings its database up to date.
    pub fn open(home: &Path, key: WorkspaceKey) -> Result<Self> {
        let manifest = Manifest::read(home)?;
        manifest.check_key(&key)?;
        let connection = {
            // Two processes must not both migrate.
            let _opening = lock(home, "open")?;
            database::open(&home.join(DATABASE), &key)?
        };
        Self::assemble(home, manifest, key, connection)
    }

    fn assemble(home: &Path, manifest: Manifest, key: WorkspaceKey, connection: Connection) -> Result<Self> {
        let files = FileStore::open(home.join(FILES), key.clone())?;
        Ok(Self {
            home: home.into(),
            manifest,
            key,
            connection: Mutex::new(connection),
            spare: Mutex::default(),
            asides: RwLock::default(),
            files,
        })
    }

    /// The workspace's folder.
    pub fn home(&self) -> &Path {
        &self.home
    }

    /// The workspace's identifier and kind.
    pub fn manifest(&self) -> &Manifest {
        &self.manifest
    }

    /// The stored documents and images.
    pub fn files(&self) -> &FileStore {
        &self.files
    }

    /// Runs queries against one consistent view, without waiting for a write. Anything written here is rolled back.
    pub fn read<T, E: From<Error>>(&self, query: impl FnOnce(&Connection) -> Result<T, E>) -> Result<T, E> {
        match self.connection.try_lock() {
            Ok(connection) => in_snapshot(&connection, query),
            Err(sync::TryLockError::Poisoned(panicked)) => in_snapshot(&panicked.into_inner(), query),
            Err(sync::TryLockError::WouldBlock) => match &mut *unpoisoned(&self.spare) {
                Some(spare) => in_snapshot(spare, query),
                unopened => in_snapshot(unopened.insert(self.connect()?), query),
            },
        }
    }

    /// As [`Self::read`], on a connection of its own, so that a long reading keeps nobody waiting.
    pub fn read_aside<T, E: From<Error>>(
        &self,
        query: impl FnOnce(&Connection) -> Result<T, E>,
    ) -> Result<T, E> {
        self.aside(|db| in_snapshot(db, query))
    }

    /// Changes records. The rows and their audit entry are committed together or not at all.
    pub fn change<T, E: From<Error>>(
        &self,
        actor: &Actor,
        at: Timestamp,
        write: impl FnOnce(&Change<'_>) -> Result<T, E>,
    ) -> Result<T, E> {
        self.bookkeep(|connection| {
            let before = connection.total_changes();
            let change = Change::new(connection, actor, at);
            let value = write(&change)?;
            if connection.total_changes() != before && !change.has_recorded() {
                return Err(Error::Unaudited.into());
            }
            Ok(value)
        })
    }

    /// Writes what is not a record, and so has no audit entry: the search index, working state.
    pub fn bookkeep<T, E: From<Error>>(
        &self,
        write: impl FnOnce(&Connection) -> Result<T, E>,
    ) -> Result<T, E> {
        let mut connection = self.connection();
        let transaction =
            connection.transaction_with_behavior(TransactionBehavior::Immediate).map_err(Error::from)?;
        let value = write(&transaction)?;
        transaction.commit().map_err(Error::from)?;
        Ok(value)
    }

    /// Recomputes the audit chain from its first entry, and compares it with its checkpoints.
    pub fn verify_chain(&self) -> Result<ChainReport> {
        let signer = self.signer()?;
        self.read_aside(|db| chain::verify(db, signer.public_key()))
    }

    /// Signs and keeps a statement of where the audit chain stands.
    pub fn checkpoint(&self, at: Timestamp) -> Result<Checkpoint> {
        let signer = self.signer()?;
        self.bookkeep(|db| Checkpoint::make(db, &signer, self.manifest.id(), at))
    }

    /// The key that signs this workspace's evidence.
    pub fn signer(&self) -> Result<Signer> {
        Signer::of(&self.key)
    }

    /// Empties the write-ahead log, which still has the pages of deleted rows. `false` if a reader is in the way.
    pub fn forget_deleted(&self) -> Result<bool> {
        self.aside(|db| {
            Ok(db.query_row("PRAGMA wal_checkpoint(TRUNCATE)", [], |row| row.get::<_, i64>(0))? == 0)
        })
    }

    /// A cheap value to poll for changes, this process's or another's.
    pub fn revision(&self) -> Result<Revision> {
        let connection = self.connection();
        let by_others = connection.pragma_query_value(None, "data_version", |row| row.get(0))?;
        Ok(Revision(by_others, connection.total_changes()))
    }

    /// Waits for the lock `name`, which no other thread or process holds until the file is dropped.
    pub fn lock(&self, name: &str) -> Result<File> {
        lock(&self.home, name)
    }

    /// Holds the lock `name` together with others who share it. Meanwhile nobody can have it alone.
    pub fn share_lock(&self, name: &str) -> Result<File> {
        let file = lock_file(&self.home, name)?;
        file.lock_shared()?;
        Ok(file)
    }

    /// As [`Self::lock`], but gives `None` in place of waiting.
    pub fn try_lock(&self, name: &str) -> Result<Option<File>> {
        let file = lock_file(&self.home, name)?;
        match file.try_lock() {
            Ok(()) => Ok(Some(file)),
            Err(TryLockError::WouldBlock) => Ok(None),
            Err(TryLockError::Error(cause)) => Err(cause.into()),
        }
    }

    /// Lets the transaction under way finish, and blocks every later one.
    ///
    /// For a process that exits with threads running: SQLCipher frees its memory at exit.
    pub fn halt(&self) {
        std::mem::forget(self.asides.write());
        std::mem::forget(self.connection());
        std::mem::forget(self.spare.lock());
    }

    pub(crate) fn key(&self) -> &WorkspaceKey {
        &self.key
    }

    pub(crate) fn aside<T, E: From<Error>>(
        &self,
        work: impl FnOnce(&Connection) -> Result<T, E>,
    ) -> Result<T, E> {
        let _open = self.asides.read();
        work(&self.connect()?)
    }

    fn connect(&self) -> Result<Connection> {
        database::open(&self.home.join(DATABASE), &self.key)
    }

    fn connection(&self) -> MutexGuard<'_, Connection> {
        unpoisoned(&self.connection)
    }
}

/// A panic rolls its transaction back, so the connection is still sound.
fn unpoisoned<T>(connection: &Mutex<T>) -> MutexGuard<'_, T> {
    connection.lock().unwrap_or_else(PoisonError::into_inner)
}

fn in_snapshot<T, E: From<Error>>(
    connection: &Connection,
    query: impl FnOnce(&Connection) -> Result<T, E>,
) -> Result<T, E> {
    query(&*connection.unchecked_transaction().map_err(Error::from)?)
}

fn lock(home: &Path, name: &str) -> Result<File> {
    let file = lock_file(home, name)?;
    file.lock()?;
    Ok(file)
}

fn lock_file(home: &Path, name: &str) -> Result<File> {
    let folder = home.join(LOCKS);
    fs::create_dir_all(&folder)?;
    Ok(File::options().create(true).truncate(false).read(true).write(true).open(folder.join(name))?)
}

pub(crate) fn create_private_folder(path: &Path) -> std::io::Result<()> {
    let mut builder = fs::DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(path)
}
