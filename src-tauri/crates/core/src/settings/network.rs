//! The proxy and the extra authority.

use std::collections::BTreeMap;

use cotejo_providers::{Network, Secret};
use url::Url;

use crate::Text;

pub(crate) fn of(values: &BTreeMap<String, String>) -> Network {
    let password = || Secret::new(values.get("proxy_password").cloned().unwrap_or_default());
    Network {
        proxy: values.get("proxy_url").and_then(|url| url.parse().ok()),
        proxy_login: values.get("proxy_user").map(|user| (user.clone(), password())),
        authorities: values.get("ca_certificate").cloned(),
    }
}

/// IT usually gives `host:port`.
pub(super) fn tidy_proxy(text: &str) -> Result<String, Text> {
    let url = Url::parse(&if text.contains("://") { text.into() } else { format!("http://{text}") });
    match url.ok().filter(|url| matches!(url.scheme(), "http" | "https")) {
        Some(url) if !url.username().is_empty() || url.password().is_some() => Err(text!(
            "no puede llevar usuario ni contraseña. Van en proxy_user y proxy_password.",
            "cannot carry a user name or password. They go in proxy_user and proxy_password."
        )),
        Some(url) if url.path() == "/" => Ok(url.origin().ascii_serialization()),
        _ => Err(text!(
            "debe ser un servidor y un puerto, como proxy.ejemplo.test:8080. No se admiten archivos PAC ni SOCKS.",
            "must be a host and a port, such as proxy.example.test:8080. PAC files and SOCKS are not supported."
        )),
    }
}

pub(super) fn tidy_authorities(text: &str) -> Result<String, Text> {
    Network::tidy_authorities(text).ok_or_else(|| {
        text!(
            "debe ser el certificado de una autoridad, en PEM o DER, sin claves privadas. Un .p7b se convierte con «openssl pkcs7 -print_certs».",
            "must be an authority's certificate, as PEM or DER, with no private key. A .p7b is converted with “openssl pkcs7 -print_certs”."
        )
    })
}
