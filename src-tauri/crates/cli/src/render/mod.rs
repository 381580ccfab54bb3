//! Results as lines for people.

mod batch;
mod bmonkey;
mod case;
mod modo;

use std::fmt;

pub use batch::columns_found;
use cotejo_core::{Language, Origin, Text, Time, approvals::Approval, text};

const INDENT: &str = "    ";

/// Text for a terminal, in one language.
pub struct Lines {
    language: Language,
    text: String,
}

impl Lines {
    pub fn new(language: Language) -> Self {
        Self { language, text: String::new() }
    }

    /// File names and providers' words must not be able to move the cursor or forge a line.
    pub fn plain(&mut self, line: &str) {
        let is_unsafe = |symbol: char| {
            symbol.is_control() || matches!(symbol, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
        };
        self.text.extend(
            line.chars().map(|symbol| if is_unsafe(symbol) { char::REPLACEMENT_CHARACTER } else { symbol }),
        );
        self.text.push('\n');
    }

    pub fn say(&mut self, text: &Text) {
        self.plain(text.get(self.language));
    }

    /// A line under the previous one.
    pub fn under(&mut self, text: &Text) {
        self.indent();
        self.say(text);
    }

    pub fn under_plain(&mut self, line: &str) {
        self.indent();
        self.plain(line);
    }

    fn indent(&mut self) {
        self.text.push_str(INDENT);
    }

    fn section<T>(&mut self, title: &Text, items: &[T], each: impl Fn(&mut Self, &T)) {
        if !items.is_empty() {
            self.say(title);
        }
        items.iter().for_each(|item| each(self, item));
    }

    /// A status word in a column of its own, then what it is about.
    pub fn row(&mut self, word: &Text, subject: &str) {
        self.plain(&format!("{:<12} {subject}", word.get(self.language)));
    }

    pub fn approval(&mut self, approval: &Approval) {
        let Approval { name, ci, transaction_id, description, .. } = approval;
        let who = if name.is_empty() { format!("CI {ci}") } else { format!("{name} (CI {ci})") };
        let (when, Text { es, en }) = (approval.approved_at.with_zone(), origin_mark(approval.origin));
        self.under(&text!(
            "Aprobó {who} el {when}: «{description}»{es}",
            "Approved by {who} on {when}: “{description}”{en}"
        ));
        self.under(&text!("  Transacción {transaction_id}", "  Transaction {transaction_id}"));
        self.under(&match approval.confirmed_at.map(Time::with_zone) {
            Some(when) => {
                text!("  Confirmada en línea por última vez el {when}", "  Last confirmed online on {when}")
            }
            None => text!("  Nunca se ha confirmado en línea", "  Never confirmed online"),
        });
    }
}

impl fmt::Display for Lines {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

fn origin_mark(origin: Origin) -> Text {
    match origin {
        Origin::Production => Text::default(),
        Origin::Test => text!(" [pruebas]", " [test]"),
        Origin::Sandbox => text!(" [simulación]", " [simulation]"),
    }
}
