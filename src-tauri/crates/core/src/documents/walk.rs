//! Turns the files and folders that a user gave into a list of files.

use std::{
    cmp::Ordering,
    collections::HashSet,
    fs::{self, File},
    io::{self, Read},
    path::{Path, PathBuf},
};

use walkdir::{DirEntry, WalkDir};

use super::errors;
use crate::{Error, Progress, Result, typed};

const MAX_FILES: usize = 200_000;
const MAX_DEPTH: usize = 64;
/// What Windows, macOS and Office leave in people's folders, in lowercase.
const LITTER: [&str; 14] = [
    "thumbs.db",
    "ehthumbs.db",
    "desktop.ini",
    "$recycle.bin",
    "system volume information",
    ".ds_store",
    "__macosx",
    ".spotlight-v100",
    ".trashes",
    ".fseventsd",
    ".temporaryitems",
    ".localized",
    ".directory",
    "icon\r",
];
const LITTER_PREFIXES: [&str; 3] = ["._", "~$", ".~lock."];

pub(crate) struct Found {
    pub path: PathBuf,
    /// Its size, or why it could not be listed.
    pub size: Result<u64>,
}

impl Found {
    pub fn bytes(&self) -> u64 {
        self.size.as_ref().map_or(0, |size| *size)
    }
}

#[derive(Default)]
pub(crate) struct Walk {
    pub files: Vec<Found>,
    pub ignored: Vec<String>,
}

/// Lists every file under `roots` in name order, and starts `progress` on them. The workspace in `home` is passed over.
pub(crate) fn list(home: Option<&Path>, roots: &[PathBuf], progress: &Progress) -> Result<Walk> {
    let home = home.map(dunce::canonicalize).transpose()?;
    let (mut walk, mut seen) = (Walk::default(), HashSet::new());
    for root in roots {
        let mut entries = WalkDir::new(root).follow_links(true).sort_by(by_name).into_iter();
        while let Some(entry) = entries.next().filter(|_| !progress.is_cancelled()) {
            let found = match entry {
                Ok(entry) => {
                    let is_folder = entry.file_type().is_dir();
                    let is_workspace =
                        is_folder && dunce::canonicalize(entry.path()).is_ok_and(|path| Some(path) == home);
                    let (ignored, too_deep) =
                        (is_workspace || is_litter(entry.path()), entry.depth() >= MAX_DEPTH);
                    if is_folder && (ignored || too_deep) {
                        entries.skip_current_dir();
                    }
                    let size = match (ignored, is_folder) {
                        (true, _) => {
                            walk.ignored.push(entry.path().display().to_string());
                            continue;
                        }
                        (false, true) if too_deep => Err(nested_too_deep(entry.path())),
                        (false, true) => continue,
                        (false, false) => Ok(entry.metadata().map_or(0, |file| file.len())),
                    };
                    Found { path: entry.into_path(), size }
                }
                // A link back to a parent leads only to files that are listed anyway.
                Err(fault) if fault.loop_ancestor().is_some() => continue,
                Err(fault) => {
                    let path = fault.path().unwrap_or(root).to_owned();
                    Found { size: Err(Error::reading(&path, &io::Error::from(fault))), path }
                }
            };
            if roots.len() == 1 || seen.insert(found.path.clone()) {
                walk.files.push(found);
            }
            if walk.files.len() > MAX_FILES {
                return Err(too_many_files());
            }
        }
    }
    progress.begin(walk.files.len(), walk.files.iter().map(Found::bytes).sum());
    Ok(walk)
}

/// Siblings differ only in their names, and comparing whole paths spares parsing each many times.
fn by_name(one: &DirEntry, other: &DirEntry) -> Ordering {
    one.path().as_os_str().cmp(other.path().as_os_str())
}

/// Cuts `items` into runs of at most `most` of them and `bytes` in all. One that is larger has a run to itself.
pub(crate) fn runs<T>(items: &[T], most: usize, bytes: u64, size: impl Fn(&T) -> u64) -> Vec<&[T]> {
    let (mut runs, mut rest) = (Vec::new(), items);
    while !rest.is_empty() {
        let mut total = 0;
        let fitting = rest.iter().take(most).take_while(|item| {
            total += size(item);
            total <= bytes
        });
        let (run, after) = rest.split_at(fitting.count().max(1));
        runs.push(run);
        rest = after;
    }
    runs
}

/// Opens a regular file. A pipe or a device could block for ever, so it is refused unopened.
pub(crate) fn open(path: &Path) -> Result<File> {
    let unreadable = |cause| Error::reading(path, &cause);
    if fs::metadata(path).map_err(unreadable)?.is_file() {
        return File::open(path).map_err(unreadable);
    }
    let path = path.display();
    Err(error!(
        Input,
        "not_a_file",
        "«{path}» es una carpeta o un dispositivo. Indique un archivo.",
        "“{path}” is a folder or a device. Give a file."
    ))
}

/// The name and content of a file that is neither empty nor over `most` bytes.
pub(crate) fn read_whole(path: &Path, most: u64) -> Result<(String, Vec<u8>)> {
    let (name, mut bytes) =
        (typed::one_line(&path.file_name().unwrap_or_default().to_string_lossy()), Vec::new());
    open(path)?.take(most + 1).read_to_end(&mut bytes).map_err(|cause| Error::reading(path, &cause))?;
    match bytes.len() as u64 {
        0 => Err(errors::empty(&name)),
        size if size > most => Err(errors::too_large(&name, most)),
        _ => Ok((name, bytes)),
    }
}

pub(crate) fn is_litter(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    LITTER.contains(&name.as_str())
        || LITTER_PREFIXES.iter().any(|prefix| name.starts_with(prefix))
        || name.ends_with(":zone.identifier")
}

fn nested_too_deep(folder: &Path) -> Error {
    let folder = folder.display();
    error!(
        Input,
        "folder_too_deep",
        "«{folder}» está a {MAX_DEPTH} carpetas de profundidad y no se recorrió. Elíjala directamente.",
        "“{folder}” is {MAX_DEPTH} folders deep and was not entered. Choose it directly."
    )
}

fn too_many_files() -> Error {
    error!(
        Input,
        "too_many_files",
        "Hay más de {MAX_FILES} archivos. Elija menos carpetas a la vez.",
        "There are more than {MAX_FILES} files. Choose fewer folders at a time."
    )
}
