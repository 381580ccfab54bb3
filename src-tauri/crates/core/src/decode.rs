//! Reads text files as people's editors save them.

use std::{borrow::Cow, fs::File, io::Read, path::Path};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

use crate::{Error, Result};

const MAX_OBJECT_BYTES: u64 = 1024 * 1024;

/// The text of a JSON file in UTF-8 or UTF-16, with or without a byte order mark.
///
/// Any other encoding gives `None`: a guess could change what a citizen is asked to approve.
pub(crate) fn unicode(bytes: &[u8]) -> Option<Cow<'_, str>> {
    // JSON starts with an ASCII character, whose zero byte gives UTF-16 away.
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or(match bytes {
        [1..=127, 0, ..] => (UTF_16LE, 0),
        [0, 1..=127, ..] => (UTF_16BE, 0),
        _ => (UTF_8, 0),
    });
    encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..])
}

/// Parses the JSON file called `name`.
pub(crate) fn json<T: DeserializeOwned>(bytes: &[u8], name: &str) -> Result<T> {
    let text = unicode(bytes).ok_or_else(|| {
        error!(
            Input,
            "unknown_encoding",
            "«{name}» no está en UTF-8 ni en UTF-16. Guárdelo con la codificación UTF-8.",
            "“{name}” is in neither UTF-8 nor UTF-16. Save it with UTF-8 encoding."
        )
    })?;
    serde_json::from_str(&text).map_err(|fault| {
        let (line, column) = (fault.line(), fault.column());
        if fault.to_string().starts_with("recursion limit") {
            error!(
                Input,
                "json_too_deep",
                "«{name}» anida más de 127 niveles. Simplifique su estructura.",
                "“{name}” nests more than 127 levels. Flatten it."
            )
        } else {
            error!(
                Input,
                "invalid_json",
                "«{name}» no es JSON válido: revise las comillas y las comas en la línea {line}, columna {column}.",
                "“{name}” is not valid JSON: check the quotes and commas at line {line}, column {column}."
            )
        }
    })
}

/// Reads a small file that holds one JSON object, such as a section's settings.
pub fn json_object(path: &Path) -> Result<Map<String, Value>> {
    let (name, mut bytes) = (path.display().to_string(), Vec::new());
    File::open(path)
        .and_then(|file| file.take(MAX_OBJECT_BYTES + 1).read_to_end(&mut bytes))
        .map_err(|cause| Error::reading(path, &cause))?;
    if bytes.len() as u64 > MAX_OBJECT_BYTES {
        return Err(error!(
            Input,
            "file_too_large",
            "«{name}» pasa de 1 MB, demasiado para ajustes, plantillas o respuestas. Elija otro archivo.",
            "“{name}” is over 1 MB, too much for settings, a template or answers. Choose another file."
        ));
    }
    match json(&bytes, &name)? {
        Value::Object(object) => Ok(object),
        _ => Err(error!(
            Input,
            "invalid_json",
            "«{name}» debe contener un objeto JSON, entre llaves.",
            "“{name}” must hold a JSON object, in braces."
        )),
    }
}
