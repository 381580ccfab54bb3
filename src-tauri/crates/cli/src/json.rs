//! Writes an answer as one line of JSON, with each bilingual text as its words in one language.

use std::io::{self, Write};

use cotejo_core::{Language, Text};
use serde::Serialize;
use serde_json::{Deserializer, Value};

/// Quotes inside a string are escaped, so nothing that users wrote can look like this.
const TEXT_START: &str = r#"{"es":""#;

/// Items that can be written without first being copied.
pub trait List {
    fn write(&self, out: &mut dyn Write, language: Language) -> io::Result<()>;
}

impl<T: Serialize> List for Vec<T> {
    fn write(&self, out: &mut dyn Write, language: Language) -> io::Result<()> {
        out.write_all(b"[")?;
        for (position, item) in self.iter().enumerate() {
            out.write_all(if position == 0 { b"" } else { b"," })?;
            write_localised(out, item, language)?;
        }
        out.write_all(b"]")
    }
}

/// Writes the object `data`, with `list` in place of what it has under that key.
pub fn write(
    out: &mut dyn Write,
    data: &Value,
    list: Option<(&str, &dyn List)>,
    language: Language,
) -> io::Result<()> {
    let Some((key, list)) = list else {
        return write_localised(out, data, language).and_then(|()| writeln!(out));
    };
    write!(out, r#"{{"{key}":"#)?;
    list.write(out, language)?;
    for (name, value) in data.as_object().into_iter().flatten().filter(|(name, _)| *name != key) {
        write!(out, r#","{name}":"#)?;
        write_localised(out, value, language)?;
    }
    writeln!(out, "}}")
}

fn write_localised(out: &mut dyn Write, value: &impl Serialize, language: Language) -> io::Result<()> {
    let json = serde_json::to_string(value)?;
    let mut rest = json.as_str();
    while let Some((before, from)) = rest.find(TEXT_START).map(|start| rest.split_at(start)) {
        out.write_all(before.as_bytes())?;
        let mut objects = Deserializer::from_str(from).into_iter::<Bilingual>();
        let length = match objects.next() {
            Some(Ok(Bilingual { es, en })) => {
                serde_json::to_writer(&mut *out, Text { es, en }.get(language))?;
                objects.byte_offset()
            }
            _ => out.write_all(TEXT_START.as_bytes()).map(|()| TEXT_START.len())?,
        };
        rest = &from[length..];
    }
    out.write_all(rest.as_bytes())
}

/// A [`Text`], and not some larger object that starts like one.
#[derive(serde::Deserialize)]
#[serde(deny_unknown_fields)]
struct Bilingual {
    es: String,
    en: String,
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn only_a_bilingual_text_is_replaced() -> io::Result<()> {
        let (text, lookalike) =
            (json!({ "es": "sí \"}", "en": "yes" }), json!({ "es": "a", "en": "b", "pt": "c" }));
        let quoted = text.to_string();
        let (data, mut out) = (json!({ "rows": [], "quoted": quoted, "other": lookalike }), Vec::new());
        write(&mut out, &data, Some(("rows", &vec![text.clone(), json!([text])])), Language::Es)?;
        let expected = json!({ "rows": ["sí \"}", ["sí \"}"]], "quoted": quoted, "other": lookalike });
        assert_eq!(serde_json::from_slice::<Value>(&out)?, expected);
        Ok(())
    }
}
