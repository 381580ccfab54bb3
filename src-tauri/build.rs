//! Embeds the built web UI and the Tauri configuration.

use std::{
    io,
    path::Path,
    process::{Command, ExitCode},
};

fn main() -> ExitCode {
    println!("cargo::rerun-if-changed=ui/dist");
    // The scripts keep the UI built. `cargo install` runs none of them.
    if !Path::new("ui/dist/index.html").exists()
        && let Err(cause) = build_ui()
    {
        eprintln!("The web UI could not be built: {cause}. It needs Node.js 20.19 or later, with npm.");
        return ExitCode::FAILURE;
    }
    tauri_build::build();
    ExitCode::SUCCESS
}

fn build_ui() -> io::Result<()> {
    npm(&["ci", "--include=dev", "--no-audit", "--no-fund"])?;
    npm(&["run", "build"])
}

fn npm(arguments: &[&str]) -> io::Result<()> {
    let program = if cfg!(windows) { "npm.cmd" } else { "npm" };
    // Cargo reads this script's standard output as instructions.
    let status = Command::new(program).args(arguments).current_dir("ui").stdout(io::stderr()).status()?;
    status.success().then_some(()).ok_or_else(|| io::Error::other(format!("npm {} failed", arguments[0])))
}
