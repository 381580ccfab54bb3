//! Embeds the built web UI and the Tauri configuration.

use std::{path::Path, process};

fn main() {
    println!("cargo::rerun-if-changed=ui/dist");
    if !Path::new("ui/dist/index.html").exists() {
        eprintln!("The web UI is not built. Run scripts/run, or `npm ci && npm run build` in ui/.");
        process::exit(1);
    }
    tauri_build::build();
}
