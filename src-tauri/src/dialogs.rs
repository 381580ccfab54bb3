//! The native file dialogs. They block, so they are used off the async threads.

use std::path::Path;

use cotejo_core::Result;
use tauri::Wry;
use tauri_plugin_dialog::{DialogExt, FileDialogBuilder};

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
    // A name from another OS may hold what Windows takes for a path.
    let name = name.replace(|symbol: char| symbol.is_control() || r#"\/:*?"<>|"#.contains(symbol), "_");
    let path = dialog.set_file_name(name).blocking_save_file().and_then(|path| path.into_path().ok());
    path.map(|path| write(&path).map(|()| path.display().to_string())).transpose()
}
