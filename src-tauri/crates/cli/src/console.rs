//! Standard output, standard error and the exit status.

use std::{
    io::{self, BufWriter, Write},
    process::ExitCode,
};

use cotejo_core::{Error, ErrorKind, Language, Result, Text};
use serde::Serialize;
use serde_json::{Value, json};

use crate::{
    json::{self, List},
    render::Lines,
};

/// What a command has to say, for programs and for people.
pub struct Answer {
    data: Value,
    /// A list that may be too long to copy into `data`, and its key.
    list: Option<(&'static str, Box<dyn List>)>,
    lines: Lines,
    status: u8,
    problem: Option<Error>,
}

impl Answer {
    pub fn new(data: &impl Serialize, lines: Lines) -> Result<Self> {
        Ok(Self { data: serde_json::to_value(data)?, list: None, lines, status: 0, problem: None })
    }

    /// Puts `items` under `key`. They are written one by one.
    pub fn listing<T: Serialize + 'static>(self, key: &'static str, items: Vec<T>) -> Self {
        Self { list: Some((key, Box::new(items))), ..self }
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

    /// Whether lines for people will be printed. A long report is not worded for nobody.
    pub fn is_for_people(&self) -> bool {
        !self.json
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
        let mut out = BufWriter::with_capacity(64 * 1024, io::stdout().lock());
        if self.json {
            if let Some(problem) = &answer.problem {
                answer.data["error"] = json!(problem);
            }
            let list = answer.list.as_ref().map(|(key, list)| (*key, list.as_ref()));
            let _ = json::write(&mut out, &answer.data, list, self.language);
        } else {
            let _ = write!(out, "{}", answer.lines).and_then(|()| out.flush());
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
        let empty = Answer { data: json!({}), list: None, lines: self.lines(), status: 0, problem: None };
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
