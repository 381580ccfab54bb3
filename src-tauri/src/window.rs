//! The native window, and what it tells the page.

use std::{env, error::Error, path::PathBuf};

use serde::Serialize;
use tauri::{
    AppHandle, DragDropEvent, Emitter, Manager, Url, WebviewWindow, WebviewWindowBuilder, WindowEvent,
};
use ts_rs::TS;

use crate::console::Console;

const LABEL: &str = "main";

/// Something that happened outside the page.
#[derive(Clone, Serialize, TS)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Signal {
    /// The workspace was written to, by this process or another.
    Changed,
    /// Files are being held over the window, or no longer are.
    Hovering { over: bool },
    /// Files were dropped on it.
    Dropped { paths: Vec<String> },
}

pub fn create(app: &AppHandle) -> Result<(), Box<dyn Error>> {
    let config = app.config().app.windows.first().ok_or("tauri.conf.json describes no window")?;
    // Nothing shown may reach the web view's caches. WebDriver cannot attach to such a view.
    let private = env::var_os("TAURI_WEBVIEW_AUTOMATION").is_none();
    let window = WebviewWindowBuilder::from_config(app, config)?
        .incognito(private)
        .on_navigation(is_own_page)
        .build()?;
    let app = app.clone();
    window.on_window_event(move |event| match event {
        WindowEvent::DragDrop(DragDropEvent::Enter { paths, .. }) => {
            signal(&app, Signal::Hovering { over: !paths.is_empty() })
        }
        WindowEvent::DragDrop(DragDropEvent::Leave) => signal(&app, Signal::Hovering { over: false }),
        WindowEvent::DragDrop(DragDropEvent::Drop { paths, .. }) => {
            signal(&app, Signal::Hovering { over: false });
            offer(&app, paths.clone());
        }
        _ => {}
    });
    Ok(())
}

pub fn main(app: &AppHandle) -> Option<WebviewWindow> {
    app.get_webview_window(LABEL)
}

pub fn raise(app: &AppHandle) {
    if let Some(window) = main(app) {
        // A desktop may refuse to move the focus, and there is nothing to do about that.
        let _ = window.unminimize().and_then(|()| window.set_focus());
    }
}

/// Hands the page files that the user brought to the window.
pub fn offer(app: &AppHandle, paths: Vec<PathBuf>) {
    if let Some(console) = app.try_state::<Console>().filter(|_| !paths.is_empty()) {
        signal(app, Signal::Dropped { paths: console.grants.grant(paths) });
    }
}

pub fn signal(app: &AppHandle, signal: Signal) {
    // It fails only while the window is closing.
    let _ = app.emit_to(LABEL, "signal", signal);
}

fn is_own_page(url: &Url) -> bool {
    url.scheme() == "tauri" || url.host_str() == Some("tauri.localhost")
}
