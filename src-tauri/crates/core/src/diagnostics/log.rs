//! The program's own log, which is in the clear. A line can only name what failed and the error's code, never its message.

use std::{
    fs::{self, File},
    io::{self, Write},
    panic,
    path::{Path, PathBuf},
    process,
    sync::OnceLock,
};

use crate::{Error, Time, workspace::Locations};

const MAX_FILE_BYTES: u64 = 256 * 1024;
const FILES_KEPT: usize = 4;

static FOLDER: OnceLock<PathBuf> = OnceLock::new();

/// From now on failures and panics are logged. Until one happens, nothing is written.
pub fn start(locations: &Locations) {
    if FOLDER.set(folder_of(locations)).is_ok() {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            // Its message may quote data, and its path the account that built the program.
            let place = panic.location().map(|place| {
                (Path::new(place.file()).file_name().unwrap_or_default().display(), place.line())
            });
            append(&place.map_or("panic".into(), |(file, line)| format!("panic {file}:{line}")));
            usual(panic);
        }));
    }
}

/// Logs that `what` failed. Being `'static`, `what` cannot be anything that was typed.
pub fn failure(what: &'static str, problem: &Error) {
    append(&format!("{what} {}", problem.code));
}

/// Every line that is kept, oldest first.
pub(super) fn read(locations: &Locations) -> Vec<String> {
    let files =
        (0..FILES_KEPT).rev().filter_map(|age| fs::read_to_string(file(&folder_of(locations), age)).ok());
    files.flat_map(|text| text.lines().map(String::from).collect::<Vec<_>>()).collect()
}

fn append(line: &str) {
    // A log that cannot be written must not stop the work.
    let _ = FOLDER.get().map(|folder| append_in(folder, line));
}

fn append_in(folder: &Path, line: &str) -> io::Result<()> {
    fs::create_dir_all(folder)?;
    if file(folder, 0).metadata().is_ok_and(|newest| newest.len() >= MAX_FILE_BYTES) {
        for age in (1..FILES_KEPT).rev().filter(|age| file(folder, age - 1).exists()) {
            fs::rename(file(folder, age - 1), file(folder, age))?;
        }
    }
    // One write, so that the lines of two processes do not mix.
    let line = format!("{} {} {} {line}\n", Time::now(), env!("CARGO_PKG_VERSION"), process::id());
    File::options().create(true).append(true).open(file(folder, 0))?.write_all(line.as_bytes())
}

fn folder_of(locations: &Locations) -> PathBuf {
    locations.preferences.with_file_name("logs")
}

fn file(folder: &Path, age: usize) -> PathBuf {
    folder.join(if age == 0 { "cotejo.log".into() } else { format!("cotejo.{age}.log") })
}
