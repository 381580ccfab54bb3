//! Durable writes, on the file systems of Windows, macOS and Linux and on their network shares.

use std::{
    fs::{self, File},
    io,
    path::Path,
    thread,
    time::Duration,
};

use tempfile::{NamedTempFile, TempPath};

const RENAME_TRIES: u32 = 20;
const RENAME_PAUSE: Duration = Duration::from_millis(100);

/// Replaces the file at `path` with what `fill` writes: wholly, or not at all.
pub fn write_atomically<E: From<io::Error>>(
    path: &Path,
    fill: impl FnOnce(&mut File) -> Result<(), E>,
) -> Result<(), E> {
    let mut staged = NamedTempFile::new_in(folder_of(path))?;
    fill(staged.as_file_mut())?;
    sync(staged.as_file())?;
    put_in_place(staged.into_temp_path(), path)?;
    Ok(sync_folder(folder_of(path))?)
}

/// As `TempPath::persist`, which on Windows neither takes a long path nor waits for a busy file.
pub(crate) fn put_in_place(staged: TempPath, path: &Path) -> io::Result<()> {
    let staged = staged.keep()?;
    rename(&staged, path).inspect_err(|_| drop(fs::remove_file(&staged)))
}

/// Waits a little for the virus scanners and indexers that open each new file on Windows.
pub(crate) fn rename(from: &Path, to: &Path) -> io::Result<()> {
    const ACCESS_DENIED: i32 = 5;
    const SHARING_VIOLATION: i32 = 32;
    for _ in 0..RENAME_TRIES {
        match fs::rename(from, to) {
            Err(error)
                if cfg!(windows)
                    && matches!(error.raw_os_error(), Some(ACCESS_DENIED | SHARING_VIOLATION)) =>
            {
                thread::sleep(RENAME_PAUSE);
            }
            outcome => return outcome,
        }
    }
    Err(io::ErrorKind::ResourceBusy.into())
}

/// On macOS `sync_all` asks the drive to empty its cache, which a network share cannot do.
pub(crate) fn sync(file: &File) -> io::Result<()> {
    match file.sync_all() {
        #[cfg(unix)]
        Err(error) if error.raw_os_error() == Some(rustix::io::Errno::NOTSUP.raw_os_error()) => {
            Ok(rustix::fs::fsync(file)?)
        }
        outcome => outcome,
    }
}

/// Makes a rename durable. Windows cannot open a folder this way, and NTFS journals renames.
pub(crate) fn sync_folder(folder: &Path) -> io::Result<()> {
    if cfg!(unix) { sync(&File::open(folder)?) } else { Ok(()) }
}

pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
