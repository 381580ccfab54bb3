//! Finding, creating and unlocking a workspace.

mod errors;
mod locations;

use std::{
    collections::BTreeMap,
    fs,
    io::Write,
    path::{Path, PathBuf},
    sync::{Arc, Mutex, PoisonError},
    time::Duration,
};

use cotejo_providers::{Network, Transport};
pub use cotejo_vault::Revision;
use cotejo_vault::{Actor, Change, FileStore, Kind, Manifest, Vault, WorkspaceKey, keychain};
use jiff::Timestamp;
pub use locations::Locations;
use rusqlite::Connection;

use crate::{
    Provider, Result, Secret,
    settings::{self, Section},
};

pub(crate) const FILES_LOCK: &str = "files";
const DEFAULT_TIMEOUT: Duration = Duration::from_secs(60);

/// Through what an officer acts. The audit log records it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Channel {
    /// The desktop window.
    Window,
    /// The command line.
    Cli,
}

/// Where a workspace's key is kept between runs.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum KeyKeeper {
    /// In the OS keychain.
    Keychain,
    /// Only by the user, who gives it at each start.
    User,
}

/// An unlocked workspace. Clones share it.
#[derive(Clone)]
pub struct Workspace {
    vault: Arc<Vault>,
    channel: Channel,
    /// The connections, and the network settings that they were made under.
    transport: Arc<Mutex<(BTreeMap<String, String>, Transport)>>,
}

/// A key for a workspace that does not exist yet.
pub fn new_recovery_key() -> Secret {
    Secret::new(WorkspaceKey::generate().recovery_key().as_str())
}

impl Workspace {
    /// Whether `home` holds a workspace, or what is left of one.
    pub fn exists(home: &Path) -> bool {
        Vault::ensure_vacant(home).is_err()
    }

    /// Whether `home` holds an organisation's workspace, as far as can be told without its key.
    pub fn holds_real_data(home: &Path) -> bool {
        Manifest::read(home).is_ok_and(|manifest| manifest.kind() == Kind::Organisation)
    }

    /// Creates an organisation's workspace.
    pub fn create(home: &Path, recovery_key: &Secret, keeper: KeyKeeper, channel: Channel) -> Result<Self> {
        let key: WorkspaceKey = recovery_key.expose().parse()?;
        Vault::ensure_vacant(home)?;
        let manifest = Manifest::new(Kind::Organisation, &key);
        if keeper == KeyKeeper::Keychain {
            keychain::store(&manifest, &key)?;
        }
        Self::create_vault(home, manifest, key, channel)
    }

    /// Creates the demo workspace. It holds nothing real, so its key is a file beside it.
    pub fn create_demo(home: &Path, channel: Channel) -> Result<Self> {
        Vault::ensure_vacant(home)?;
        let key = WorkspaceKey::generate();
        home.parent().map(fs::create_dir_all).transpose()?;
        cotejo_vault::write_atomically(&demo_key_file(home), |file| {
            file.write_all(key.recovery_key().as_bytes())
        })?;
        Self::create_vault(home, Manifest::new(Kind::Demo, &key), key, channel)
    }

    /// Opens a workspace with the key that this machine keeps for it.
    pub fn open(home: &Path, channel: Channel) -> Result<Self> {
        let manifest = Manifest::read(home)?;
        let key = match manifest.kind() {
            Kind::Organisation => keychain::load(&manifest).ok().flatten(),
            Kind::Demo => fs::read_to_string(demo_key_file(home)).ok().and_then(|text| text.parse().ok()),
        };
        Ok(Self::new(Vault::open(home, key.ok_or_else(errors::locked)?)?, channel))
    }

    /// Opens a workspace with its recovery key, and hands that to `keeper`.
    pub fn unlock(home: &Path, recovery_key: &str, keeper: KeyKeeper, channel: Channel) -> Result<Self> {
        let manifest = Manifest::read(home)?;
        let key: WorkspaceKey = recovery_key.parse()?;
        if keeper == KeyKeeper::Keychain {
            keychain::store(&manifest, &key)?;
        }
        Ok(Self::new(Vault::open(home, key)?, channel))
    }

    fn create_vault(home: &Path, manifest: Manifest, key: WorkspaceKey, channel: Channel) -> Result<Self> {
        Ok(Self::new(Vault::create(home, manifest, key, &channel.actor(), Timestamp::now())?, channel))
    }

    fn new(vault: Vault, channel: Channel) -> Self {
        let transport = Mutex::new((BTreeMap::new(), Transport::new(DEFAULT_TIMEOUT, Network::default())));
        Self { vault: Arc::new(vault), channel, transport: transport.into() }
    }

    /// The workspace's folder.
    pub fn home(&self) -> &Path {
        self.vault.home()
    }

    /// Whether this is the demo workspace.
    pub fn is_demo(&self) -> bool {
        self.vault.manifest().kind() == Kind::Demo
    }

    /// A value that differs once any process has written to the workspace.
    pub fn revision(&self) -> Result<Revision> {
        Ok(self.vault.revision()?)
    }

    /// Ends all use of the database. To be called just before the process exits.
    pub fn halt(&self) {
        self.vault.halt();
    }

    /// Runs blocking work off the async threads.
    pub async fn blocking<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Self) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let workspace = self.clone();
        tokio::task::spawn_blocking(move || work(&workspace)).await?
    }

    /// Waits, off the async threads, for the lock `name`. No other task or process has it until the file is dropped.
    pub(crate) async fn lock(&self, name: &str) -> Result<std::fs::File> {
        let name = name.to_owned();
        self.blocking(move |workspace| Ok(workspace.vault.lock(&name)?)).await
    }

    pub(crate) fn vault(&self) -> &Vault {
        &self.vault
    }

    pub(crate) fn files(&self) -> &FileStore {
        self.vault.files()
    }

    pub(crate) fn transport(&self, timeout: Option<Duration>) -> Result<Transport> {
        let values = self.read(|db| settings::values(db, Section::Network))?;
        let (made_under, transport) = &mut *self.transport.lock().unwrap_or_else(PoisonError::into_inner);
        if *made_under != values {
            (*transport, *made_under) =
                (Transport::new(DEFAULT_TIMEOUT, settings::network::of(&values)), values);
        }
        Ok(transport.with_timeout(timeout.unwrap_or(DEFAULT_TIMEOUT)))
    }

    pub(crate) fn read<T>(&self, query: impl FnOnce(&Connection) -> Result<T>) -> Result<T> {
        self.vault.read(query)
    }

    pub(crate) fn bookkeep<T>(&self, write: impl FnOnce(&Connection) -> Result<T>) -> Result<T> {
        self.vault.bookkeep(write)
    }

    /// A change that the officer makes.
    pub(crate) fn change<T>(&self, write: impl FnOnce(&Change<'_>) -> Result<T>) -> Result<T> {
        self.vault.change(&self.officer()?, Timestamp::now(), write)
    }

    pub(crate) fn officer(&self) -> Result<Actor> {
        let mut actor = self.channel.actor();
        if let Some(officer) = settings::officer(self)? {
            actor.name = format!("{officer} ({})", actor.name);
        }
        Ok(actor)
    }

    /// Until the lock is dropped, no erasure removes a file.
    pub(crate) fn keep_files(&self) -> Result<fs::File> {
        Ok(self.vault.share_lock(FILES_LOCK)?)
    }

    /// A change that follows from a provider's own message.
    pub(crate) fn change_by<T>(
        &self,
        provider: Provider,
        write: impl FnOnce(&Change<'_>) -> Result<T>,
    ) -> Result<T> {
        self.vault.change(
            &Actor { name: provider.name().into(), channel: "provider" },
            Timestamp::now(),
            write,
        )
    }

    /// A change that follows from time passing.
    pub(crate) fn change_by_clock<T>(&self, write: impl FnOnce(&Change<'_>) -> Result<T>) -> Result<T> {
        self.vault.change(&Actor { name: "Cotejo".into(), channel: "clock" }, Timestamp::now(), write)
    }
}

/// Who makes a change, if it is an officer and not a provider or the clock.
pub(crate) fn officer_of<'a>(change: &'a Change<'_>) -> Option<&'a str> {
    let Actor { name, channel } = change.actor();
    [Channel::Window, Channel::Cli].map(Channel::word).contains(channel).then_some(name)
}

impl Channel {
    pub(crate) fn actor(self) -> Actor {
        Actor { name: os_account(), channel: self.word() }
    }

    fn word(self) -> &'static str {
        match self {
            Self::Window => "window",
            Self::Cli => "cli",
        }
    }
}

fn os_account() -> String {
    whoami::fallible::username().unwrap_or_else(|_| "unknown".into())
}

fn demo_key_file(home: &Path) -> PathBuf {
    home.with_extension("key")
}
