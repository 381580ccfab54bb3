//! The native file dialogs. They block, so they are used off the async threads.

use std::path::Path;

use cotejo_core::{Result, Time, Workspace};
use serde::Deserialize;
use tauri::Wry;
use tauri_plugin_dialog::{DialogExt, FileDialogBuilder};
use ts_rs::TS;

use crate::{console::Console, window};

pub fn file(console: &Console) -> FileDialogBuilder<Wry> {
    let dialog = console.app.dialog().file();
    match window::main(&console.app) {
        Some(window) => dialog.set_parent(&window),
        None => dialog,
    }
}

/// Asks where to save and has `write` do it. Gives the path, or nothing if the user thought better of it.
pub fn save_as(
    dialog: FileDialogBuilder<Wry>,
    name: &str,
    write: impl FnOnce(&Path) -> Result<()>,
) -> Result<Option<String>> {
    produce(dialog, name, |path| write(path).map(|()| path.display().to_string()))
}

/// As [`save_as`], but gives what `write` does.
pub fn produce<T>(
    dialog: FileDialogBuilder<Wry>,
    name: &str,
    write: impl FnOnce(&Path) -> Result<T>,
) -> Result<Option<T>> {
    // A name from another OS may hold what Windows takes for a path.
    let name = name.replace(|symbol: char| symbol.is_control() || r#"\/:*?"<>|"#.contains(symbol), "_");
    let path = dialog.set_file_name(name).blocking_save_file().and_then(|path| path.into_path().ok());
    path.map(|path| write(&path)).transpose()
}

/// A kind of file that a table or a report can be saved as.
#[derive(Clone, Copy, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum FileFormat {
    Pdf,
    Xlsx,
    Csv,
}

/// As [`save_as`], for a file whose name gets the day and the ending of `format`.
pub fn save_dated(
    dialog: FileDialogBuilder<Wry>,
    stem: &str,
    format: FileFormat,
    write: impl FnOnce(&Path) -> Result<()>,
) -> Result<Option<String>> {
    let ending = match format {
        FileFormat::Pdf => "pdf",
        FileFormat::Xlsx => "xlsx",
        FileFormat::Csv => "csv",
    };
    save_as(
        dialog.add_filter(ending.to_uppercase(), &[ending]),
        &format!("{stem}-{}.{ending}", Time::now().local_date()),
        write,
    )
}

/// As [`save_dated`], for what `write` makes of the open workspace.
pub async fn save_export(
    console: &Console,
    stem: &str,
    format: FileFormat,
    write: impl FnOnce(&Workspace, &Path) -> Result<()> + Send + 'static,
) -> Result<Option<String>> {
    let (dialog, stem) = (file(console), stem.to_owned());
    let save = move |workspace: &_| save_dated(dialog, &stem, format, |path| write(workspace, path));
    console.workspace().await?.blocking(save).await
}
