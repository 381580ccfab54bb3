//! Cotejo's window. Each command that the page can call hands over to one use case of the core.

#![cfg_attr(not(debug_assertions), windows_subsystem = "windows")]

#[cfg(test)]
mod bindings;
mod commands;
mod console;
mod demo;
mod dialogs;
mod grants;
mod jobs;
mod notifications;
mod presence;
mod session;
mod window;

use std::{
    error::Error,
    path::{Path, PathBuf},
};

use clap::Parser;
use console::{Console, Start};
use cotejo_core::workspace::Locations;
use tauri::{Manager, RunEvent};

/// The Cotejo console.
#[derive(Parser)]
#[command(version)]
struct Arguments {
    #[command(flatten)]
    start: Start,
    /// The folder of the organisation's workspace
    #[arg(long, env = "COTEJO_HOME", value_name = "DIR")]
    home: Option<PathBuf>,
    /// Files or folders, handled as if dropped on the window that is already open
    paths: Vec<PathBuf>,
}

fn main() -> Result<(), Box<dyn Error>> {
    cotejo_core::serve_if_pdf_child();
    let arguments = Arguments::parse();
    let locations = Locations::find(arguments.home)?;
    cotejo_core::diagnostics::log::start(&locations);
    tauri::Builder::default()
        .plugin(tauri_plugin_single_instance::init(|app, words, folder| {
            let paths = Arguments::try_parse_from(words).map(|second| second.paths).unwrap_or_default();
            window::raise(app);
            window::offer(app, paths.into_iter().map(|path| Path::new(&folder).join(path)).collect());
        }))
        .plugin(tauri_plugin_dialog::init())
        .plugin(tauri_plugin_notification::init())
        .invoke_handler(commands::handler())
        .setup(move |app| {
            app.manage(Console::new(app.handle().clone(), locations, arguments.start));
            window::create(app.handle())
        })
        .build(tauri::generate_context!())?
        .run(|app, event| {
            if let (RunEvent::Exit, Some(console)) = (event, app.try_state::<Console>()) {
                console.halt();
            }
        });
    Ok(())
}
