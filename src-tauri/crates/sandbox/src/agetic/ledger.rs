use std::{
    fs::{self, File},
    io::{self, Write},
    path::PathBuf,
};

use jiff::{Timestamp, tz};
use serde::{Deserialize, Serialize};

use super::{people::Person, random_hex};

/// An approval, in the form that the verification service returns it.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Entry {
    pub timestamp: String,
    #[serde(rename = "codigoOperacion")]
    pub transaction: String,
    #[serde(rename = "uuidBlockchain")]
    pub uuid: String,
    #[serde(rename = "hashDatos")]
    pub hash: String,
    #[serde(rename = "fechaSolicitud")]
    pub requested: String,
    pub descripcion: String,
    pub ci: String,
    pub nombres: String,
    pub primer_apellido: String,
    pub segundo_apellido: String,
}

/// Append only, with one JSON line per entry if it has a file.
pub(super) struct Ledger {
    entries: Vec<Entry>,
    file: Option<PathBuf>,
}

impl Ledger {
    pub fn open(file: Option<PathBuf>) -> io::Result<Self> {
        let lines = match &file {
            Some(path) if path.exists() => fs::read_to_string(path)?,
            _ => String::new(),
        };
        // A line cut short by a crash was never acknowledged.
        Ok(Self { entries: lines.lines().filter_map(|line| serde_json::from_str(line).ok()).collect(), file })
    }

    pub fn append(
        &mut self,
        person: &Person,
        hash: &str,
        description: &str,
        requested: Timestamp,
    ) -> io::Result<Entry> {
        let entry = Entry {
            timestamp: Timestamp::now().strftime("%Y-%m-%d %H:%M:%S%.3f +0000 UTC").to_string(),
            transaction: random_hex(),
            uuid: uuid::Uuid::new_v4().to_string(),
            hash: hash.into(),
            requested: bolivian_time(requested),
            descripcion: description.into(),
            ci: person.ci.into(),
            nombres: person.given_names.into(),
            primer_apellido: person.first_surname.into(),
            segundo_apellido: person.second_surname.into(),
        };
        if let Some(path) = &self.file {
            path.parent().map(fs::create_dir_all).transpose()?;
            write!(
                File::options().create(true).append(true).open(path)?,
                "\n{}",
                serde_json::to_string(&entry)?
            )?;
        }
        self.entries.push(entry.clone());
        Ok(entry)
    }

    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.entries.iter()
    }
}

/// Day first, at UTC−4. The specification's samples carry whole seconds.
pub(super) fn bolivian_time(at: Timestamp) -> String {
    tz::offset(-4).to_datetime(at).strftime("%d/%m/%Y %H:%M:%S.000").to_string()
}
