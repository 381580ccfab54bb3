//! A pack's files by name, whether it is still a ZIP, was zipped again, or was unpacked. Nothing is extracted.

use std::{
    collections::BTreeMap,
    fs::File,
    io::{self, BufReader, Read},
    path::{Path, PathBuf},
    sync::{Mutex, PoisonError},
};

use walkdir::WalkDir;
use zip::ZipArchive;

use super::{names, refusals};
use crate::{Error, Result, documents::walk};

const MAX_FILES: usize = 1_000_000;
const MAX_DEPTH: usize = 16;
/// A ZIP may expand to this many times its size, and to the allowance in any case.
const MAX_EXPANSION: u64 = 200;
const ALLOWANCE_BYTES: u64 = 256 * 1024 * 1024;

pub(super) struct Container {
    zip: Option<Mutex<ZipArchive<BufReader<File>>>>,
    /// By their path inside the bag.
    members: BTreeMap<String, Member>,
    /// Files that lie beside the bag.
    pub strays: Vec<String>,
    /// What a system left in it, going by the name.
    pub litter: Vec<String>,
}

struct Member {
    size: u64,
    place: Place,
}

enum Place {
    Zipped(usize),
    Unpacked(PathBuf),
}

impl Container {
    pub fn open(path: &Path) -> Result<Self> {
        let (zip, mut found) = if path.is_dir() {
            (None, list_folder(path)?)
        } else {
            list_zip(path).map(|(zip, found)| (Some(Mutex::new(zip)), found))?
        };
        let is_litter =
            |(name, _): &mut (String, Member)| name.split('/').any(|part| walk::is_litter(Path::new(part)));
        let litter = found.extract_if(.., is_litter).map(|(name, _)| name).collect();
        let is_root = |prefix: &&str| prefix.is_empty() || prefix.ends_with('/');
        let roots = found.iter().filter_map(|(name, _)| {
            [names::DECLARATION, names::SIGNATURE].iter().find_map(|tag| name.strip_suffix(tag))
        });
        let root = roots
            .filter(is_root)
            .min_by_key(|root| root.len())
            .ok_or_else(|| refusals::not_a_pack(path))?
            .to_owned();

        let mut container = Self { zip, members: BTreeMap::new(), strays: Vec::new(), litter };
        for (name, member) in found {
            match name.strip_prefix(&root) {
                Some(inside) if container.members.insert(inside.into(), member).is_some() => {
                    return Err(refusals::doubled());
                }
                Some(_) => {}
                None => container.strays.push(name),
            }
        }
        Ok(container)
    }

    pub fn names(&self) -> impl Iterator<Item = &String> {
        self.members.keys()
    }

    pub fn size(&self, name: &str) -> Option<u64> {
        self.members.get(name).map(|member| member.size)
    }

    /// Hands `take` a file's content, and no more of it than its stated size.
    pub fn read<T>(&self, name: &str, take: impl FnOnce(&mut dyn Read) -> io::Result<T>) -> Result<T> {
        let Member { size, place } = self.members.get(name).ok_or_else(|| refusals::missing(name))?;
        match (place, &self.zip) {
            (Place::Unpacked(path), _) => {
                take(&mut walk::open(path)?.take(*size)).map_err(|cause| Error::reading(path, &cause))
            }
            (Place::Zipped(position), Some(zip)) => {
                let mut zip = zip.lock().unwrap_or_else(PoisonError::into_inner);
                // One byte more, so that a file that understates its size does not pass for whole.
                let content = zip
                    .by_index(*position)
                    .map_err(io::Error::other)
                    .map(|file| file.take(size.saturating_add(1)));
                content.and_then(|mut content| take(&mut content)).map_err(|_| refusals::changed(name))
            }
            (Place::Zipped(_), None) => Err(refusals::missing(name)),
        }
    }
}

type Listing = Vec<(String, Member)>;

fn list_zip(path: &Path) -> Result<(ZipArchive<BufReader<File>>, Listing)> {
    let file = walk::open(path)?;
    let most = file.metadata()?.len().saturating_mul(MAX_EXPANSION).max(ALLOWANCE_BYTES);
    let zip = ZipArchive::new(BufReader::new(file)).map_err(|_| refusals::not_a_pack(path))?;
    if zip.has_duplicate_names() {
        return Err(refusals::doubled());
    }
    let (mut found, mut total) = (Vec::new(), 0u64);
    for position in 0..zip.len() {
        let entry = zip.by_index_data(position).map_err(|_| refusals::not_a_pack(path))?;
        // PowerShell writes backslashes.
        let (name, size) = (String::from_utf8_lossy(entry.name_raw()).replace('\\', "/"), entry.size());
        total = total.saturating_add(size);
        if position >= MAX_FILES || total > most {
            return Err(refusals::over_limit(path));
        }
        found.extend(
            (!name.ends_with('/')).then_some((name, Member { size, place: Place::Zipped(position) })),
        );
    }
    Ok((zip, found))
}

fn list_folder(folder: &Path) -> Result<Listing> {
    let is_bag =
        |folder: &PathBuf| [names::DECLARATION, names::SIGNATURE].iter().any(|tag| folder.join(tag).exists());
    let bag = [folder.to_owned(), folder.join(names::ROOT)]
        .into_iter()
        .find(is_bag)
        .ok_or_else(|| refusals::not_a_pack(folder))?;
    let mut found = Vec::new();
    for entry in WalkDir::new(&bag).min_depth(1).max_depth(MAX_DEPTH) {
        let entry = entry.map_err(|fault| Error::reading(folder, &fault.into()))?;
        if found.len() >= MAX_FILES {
            return Err(refusals::over_limit(folder));
        }
        if !entry.file_type().is_dir() || entry.depth() == MAX_DEPTH {
            let name =
                entry.path().strip_prefix(&bag).unwrap_or(entry.path()).to_string_lossy().replace('\\', "/");
            let size = entry.metadata().map_or(0, |file| file.len());
            found.push((name, Member { size, place: Place::Unpacked(entry.into_path()) }));
        }
    }
    Ok(found)
}
