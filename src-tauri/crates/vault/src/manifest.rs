use std::{
    fs,
    io::{self, Write},
    path::Path,
};

use serde::{Deserialize, Serialize};

use crate::{Error, Result, WorkspaceKey};

pub(crate) const FILE: &str = "workspace.json";
const FORMAT: u32 = 1;

/// Whether a workspace holds real records.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    /// Real records.
    Organisation,
    /// Fictitious records.
    Demo,
}

/// The only readable file of a workspace: enough to find its key and tell a wrong one.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Manifest {
    format: u32,
    id: String,
    kind: Kind,
    recipient: String,
}

impl Manifest {
    /// Describes a workspace that does not exist yet.
    pub fn new(kind: Kind, key: &WorkspaceKey) -> Self {
        let id = uuid::Uuid::new_v4().to_string();
        Self { format: FORMAT, id, kind, recipient: key.recipient().to_string() }
    }

    /// Whether `home` has a manifest.
    pub fn exists(home: &Path) -> bool {
        home.join(FILE).exists()
    }

    /// Reads the manifest of the workspace in `home`.
    pub fn read(home: &Path) -> Result<Self> {
        let path = home.join(FILE);
        let bytes = match fs::read(&path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                return Err(if crate::vault::holds_data(home) {
                    Error::Damaged(path)
                } else {
                    Error::NotFound(home.into())
                });
            }
            other => other?,
        };
        if crate::is_later_format(&bytes, FORMAT) {
            return Err(Error::TooNew);
        }
        serde_json::from_slice(&bytes).map_err(|_| Error::Damaged(path))
    }

    /// The workspace's random identifier, which names its keychain entry.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// Whether the workspace is real or a demo.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    pub(crate) fn check_key(&self, key: &WorkspaceKey) -> Result<()> {
        if key.recipient().to_string() == self.recipient { Ok(()) } else { Err(Error::WrongKey) }
    }

    /// Claims `home`. Of two processes that try at once, one fails.
    pub(crate) fn write_new(&self, home: &Path) -> Result<()> {
        let mut file = fs::File::create_new(home.join(FILE)).map_err(|error| match error.kind() {
            io::ErrorKind::AlreadyExists => Error::AlreadyExists(home.into()),
            _ => error.into(),
        })?;
        file.write_all(&self.to_bytes()?)?;
        Ok(crate::disk::sync(&file)?)
    }

    pub(crate) fn to_bytes(&self) -> io::Result<Vec<u8>> {
        Ok(serde_json::to_vec_pretty(self)?)
    }
}
