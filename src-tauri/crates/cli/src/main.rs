//! The `cotejo` command line. Its names and JSON keys are a contract: see `docs/cli.md`.

mod arguments;
mod commands;
mod console;
mod json;
mod render;
mod work;

use std::process::ExitCode;

use arguments::Arguments;
use clap::Parser;
use console::Console;
use cotejo_core::{Error, ErrorKind, Language, Text};

fn main() -> ExitCode {
    cotejo_core::serve_if_pdf_child();
    let arguments = match Arguments::try_parse() {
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
