use std::{net::SocketAddr, path::Path};

use cotejo_providers::{agetic::is_misprinted_host, is_loopback, without_bearer};
use serde_json::Value;
use url::Url;

use super::{network, schema::Shape};
use crate::{Error, ErrorKind, Result, Text, idg, modo, soyio};

const MAX_CHARS: usize = 16 * 1024;

/// The text to store for `value`, or `None` if the setting is to be cleared. No message repeats
/// the value, since a secret may have been put in the wrong place.
pub(super) fn tidy(key: &str, shape: Shape, value: &Value, loopback_only: bool) -> Result<Option<String>> {
    let invalid = |fault| invalid(key, fault);
    let text = match value {
        Value::Null => return Ok(None),
        Value::String(text) => text.trim_matches(is_padding).to_owned(),
        Value::Number(number) => number.to_string(),
        _ => return Err(invalid(text!("debe ser un texto.", "must be a text."))),
    };
    if text.is_empty() {
        return Ok(None);
    }
    if text.chars().count() > MAX_CHARS {
        return Err(invalid(text!("pasa de {MAX_CHARS} caracteres.", "is over {MAX_CHARS} characters.")));
    }
    if !shape.is_pem() && text.contains(char::is_control) {
        return Err(invalid(text!("debe ocupar una sola línea.", "must be on one line.")));
    }
    let checked = match shape {
        Shape::Line | Shape::Secret => Ok(text),
        Shape::PrivateKey => idg::tidy_key(&text),
        Shape::ClientCertificate => modo::tidy_client(&text),
        Shape::SigningCertificate => modo::tidy_signing(&text),
        Shape::Authorities => network::tidy_authorities(&text),
        Shape::Proxy => network::tidy_proxy(&text),
        Shape::BcraId if text.len() <= 5 && text.bytes().all(|byte| byte.is_ascii_digit()) => {
            Ok(format!("{text:0>5}"))
        }
        Shape::BcraId => Err(text!(
            "debe ser un código de 5 dígitos, como 00999.",
            "must be a code of 5 digits, such as 00999."
        )),
        Shape::SoyioKey => token(&text).and_then(soyio::tidy_api_key),
        Shape::Fraction => fraction(&text),
        Shape::Token => token(&text),
        Shape::Url => url(&text, loopback_only).map(|()| text),
        Shape::SocketAddress => socket_address(&text),
        Shape::Folder if Path::new(&text).is_absolute() && Path::new(&text).is_dir() => Ok(text),
        Shape::Folder => Err(text!(
            "debe ser la ruta completa de una carpeta que exista.",
            "must be the whole path of a folder that exists."
        )),
        Shape::OneOf(choices) => {
            let listed = choices.join(", ");
            let choice = Some(text.to_lowercase()).filter(|text| choices.contains(&text.as_str()));
            choice.ok_or_else(|| text!("debe ser uno de: {listed}.", "must be one of: {listed}."))
        }
        Shape::Between(low, high) => match text.parse::<u64>() {
            Ok(number) if (low..=high).contains(&number) => Ok(number.to_string()),
            _ => Err(text!(
                "debe ser un entero entre {low} y {high}.",
                "must be a whole number from {low} to {high}."
            )),
        },
    };
    checked.map(Some).map_err(invalid)
}

/// A refusal of the setting `key`. `fault` ends the sentence that its name starts.
pub(crate) fn invalid(key: &str, fault: Text) -> Error {
    let Text { es, en } = fault;
    Error::new(ErrorKind::Input, "invalid_setting", text!("«{key}» {es}", "“{key}” {en}")).at(key)
}

/// With a decimal point or comma, or as a percentage with its sign. Three decimals are what results show.
fn fraction(text: &str) -> Result<String, Text> {
    let (number, scale) = text.strip_suffix('%').map_or((text, 1000.0), |number| (number, 10.0));
    let thousandths = number.trim().replace(',', ".").parse::<f64>().map(|number| (number * scale).round());
    match thousandths {
        Ok(thousandths) if (0.0..=1000.0).contains(&thousandths) => {
            Ok((thousandths.abs() / 1000.0).to_string())
        }
        _ => Err(text!(
            "debe ser un número de 0 a 1, como 0,75.",
            "must be a number from 0 to 1, such as 0.75."
        )),
    }
}

/// What comes along when a value is copied from an email or a PDF.
fn is_padding(symbol: char) -> bool {
    symbol.is_whitespace() || matches!(symbol, '\u{200b}' | '\u{feff}')
}

fn token(text: &str) -> Result<String, Text> {
    let token = without_bearer(text);
    if token.bytes().all(|byte| byte.is_ascii_graphic()) {
        return Ok(token.into());
    }
    Err(text!(
        "tiene espacios o caracteres que un token no lleva. Cópielo de nuevo.",
        "has spaces or characters that no token has. Copy it again."
    ))
}

pub(crate) fn url(text: &str, loopback_only: bool) -> Result<(), Text> {
    let Some(url) = Url::parse(text).ok().filter(|url| matches!(url.scheme(), "http" | "https")) else {
        return Err(text!(
            "debe ser una dirección que empiece por https://.",
            "must be an address that starts with https://."
        ));
    };
    if is_misprinted_host(&url) {
        Err(text!(
            "tiene mal escrito el dominio, igual que el documento de AGETIC, y enviaría tokens y documentos a un \
             tercero. El correcto es agetic.gob.bo.",
            "has the domain misspelt, as AGETIC's own document does, and would send tokens and documents to a third \
             party. The right one is agetic.gob.bo."
        ))
    } else if url.scheme() == "http" && !is_loopback(&url) {
        Err(text!(
            "debe usar https://. Solo se admite http:// hacia este mismo equipo.",
            "must use https://. Plain http:// is accepted only for this computer."
        ))
    } else if !url.username().is_empty() || url.password().is_some() {
        Err(text!("no puede llevar usuario ni contraseña.", "cannot carry a user name or password."))
    } else if loopback_only && !is_loopback(&url) {
        Err(text!(
            "no puede salir de este equipo en la demostración. Use el espacio de su organización.",
            "cannot leave this computer in the demo. Use your organisation's workspace."
        ))
    } else {
        Ok(())
    }
}

fn socket_address(text: &str) -> Result<String, Text> {
    let address = text.replacen("localhost", "127.0.0.1", 1).parse::<SocketAddr>();
    address.map(|address| address.to_string()).map_err(|_| {
        text!(
            "debe ser una IP y un puerto, como 127.0.0.1:8719.",
            "must be an IP address and a port, such as 127.0.0.1:8719."
        )
    })
}
