//! Standard output, standard error and the exit status.

use std::{
    io::{self, Write},
    process::ExitCode,
};

use cotejo_core::{Error, ErrorKind, Language, Result, Text};
use serde::Serialize;
use serde_json::{Value, json};

use crate::render::Lines;

/// What a command has to say, for programs and for people.
pub struct Answer {
    data: Value,
    lines: Lines,
    status: u8,
    problem: Option<Error>,
}

impl Answer {
    pub fn new(data: &impl Serialize, lines: Lines) -> Result<Self> {
        Ok(Self { data: serde_json::to_value(data)?, lines, status: 0, problem: None })
    }

    /// Exits 1 unless the check held.
    pub fn holding(self, held: bool) -> Self {
        Self { status: u8::from(!held), ..self }
    }

    /// Exits as for bad input if `refused`, with the result still printed.
    pub fn refusing(self, refused: bool) -> Self {
        Self { status: if refused { status_of(ErrorKind::Input) } else { 0 }, ..self }
    }

    /// Adds a failure to a result that is still worth having.
    pub fn failing(self, problem: Option<Error>) -> Self {
        Self {
            status: problem.as_ref().map_or(self.status, |problem| status_of(problem.kind)),
            problem,
            ..self
        }
    }
}

pub struct Console {
    json: bool,
    language: Language,
}

impl Console {
    pub fn new(json: bool, language: Language) -> Self {
        Self { json, language }
    }

    pub fn lines(&self) -> Lines {
        Lines::new(self.language)
    }

    pub fn language(&self) -> Language {
        self.language
    }

    pub fn words<'a>(&self, text: &'a Text) -> &'a str {
        text.get(self.language)
    }

    /// A line on standard error that scripts wait for, such as `open: URL`.
    pub fn signal(&self, name: &str, value: &str) {
        let _ = writeln!(io::stderr(), "{name}: {value}");
    }

    /// A remark on standard error.
    pub fn remark(&self, text: &Text) {
        let mut lines = self.lines();
        lines.say(text);
        let _ = write!(io::stderr(), "{lines}");
    }

    /// Prints an answer. A reader that has closed the pipe is not an error.
    pub fn print(&self, answer: &mut Answer) {
        let mut out = io::stdout().lock();
        if self.json {
            if let Some(problem) = &answer.problem {
                answer.data["error"] = json!(problem);
            }
            localise(&mut answer.data, self.language);
            let _ = writeln!(out, "{}", answer.data);
        } else {
            let _ = write!(out, "{}", answer.lines);
            answer.problem.iter().for_each(|problem| self.remark(&problem.message));
        }
        let _ = out.flush();
    }

    pub fn finish(&self, answer: Option<Answer>) -> ExitCode {
        let Some(mut answer) = answer else { return ExitCode::SUCCESS };
        self.print(&mut answer);
        answer.status.into()
    }

    pub fn fail(&self, problem: &Error) -> ExitCode {
        let empty = Answer { data: json!({}), lines: self.lines(), status: 0, problem: None };
        self.finish(Some(empty.failing(Some(problem.clone()))))
    }
}

fn status_of(kind: ErrorKind) -> u8 {
    match kind {
        ErrorKind::Check => 1,
        ErrorKind::Input | ErrorKind::Storage => 2,
        ErrorKind::Provider => 3,
        ErrorKind::Locked => 4,
    }
}

/// Replaces each bilingual text by its words in `language`.
fn localise(value: &mut Value, language: Language) {
    match value {
        Value::Object(fields)
            if fields.len() == 2
                && ["es", "en"].iter().all(|key| fields.get(*key).is_some_and(Value::is_string)) =>
        {
            *value = value[if language == Language::Es { "es" } else { "en" }].take();
        }
        Value::Object(fields) => fields.values_mut().for_each(|field| localise(field, language)),
        Value::Array(items) => items.iter_mut().for_each(|item| localise(item, language)),
        _ => {}
    }
}
