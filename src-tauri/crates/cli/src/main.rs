//! The `cotejo` command line. Its names and JSON keys are a contract: see `docs/cli.md`.

mod arguments;
mod commands;
mod console;
mod json;
mod render;
mod work;

use std::{process::ExitCode, thread};

use arguments::Arguments;
use clap::Parser;
use console::Console;
use cotejo_core::{Error, ErrorKind, Language, Text};

/// What Linux and macOS give the main thread. Windows gives it an eighth of this.
const STACK_BYTES: usize = 8 << 20;

fn main() -> ExitCode {
    cotejo_core::serve_if_pdf_child();
    match thread::Builder::new().stack_size(STACK_BYTES).spawn(run) {
        Ok(running) => running.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        Err(_) => run(),
    }
}

fn run() -> ExitCode {
    // The shells of Windows leave `*.pdf` for the program to expand.
    let arguments = match Arguments::try_parse_from(wild::args_os()) {
        Ok(arguments) => arguments,
        Err(usage) if usage.use_stderr() && std::env::args_os().any(|argument| argument == "--json") => {
            let words = usage.render().to_string();
            let problem = Error::new(ErrorKind::Input, "usage", Text::verbatim(&words));
            return Console::new(true, Language::En).fail(&problem);
        }
        Err(usage) => usage.exit(),
    };
    let console = Console::new(arguments.json, arguments.lang.map_or_else(Language::of_system, Into::into));
    match commands::run(arguments, &console) {
        Ok(answer) => console.finish(answer),
        Err(problem) => {
            cotejo_core::diagnostics::log::failure("command_line", &problem);
            console.fail(&problem)
        }
    }
}
