//! How connections leave this machine.

use std::time::Duration;

use reqwest::{Certificate, Client, Identity, Proxy, redirect};
use url::Url;

use crate::{Secret, pem};

const CONNECT_TIMEOUT: Duration = Duration::from_secs(15);

/// What an office needs beyond the system's proxy settings and trust store.
#[derive(Debug, Clone, Default)]
pub struct Network {
    /// In place of the system's proxy.
    pub proxy: Option<Url>,
    /// The proxy's user name and password, for Basic authentication.
    pub proxy_login: Option<(String, Secret)>,
    /// Authorities to trust as well, as PEM.
    pub authorities: Option<String>,
}

impl Network {
    /// Authorities' certificates as tidy PEM. `None` unless there are some, and all can be used.
    pub fn tidy_authorities(text: &str) -> Option<String> {
        let blocks = pem::blocks(text)
            .filter(|blocks| !blocks.is_empty() && blocks.iter().all(|(label, _)| label == "CERTIFICATE"))?;
        let network =
            Self { authorities: Some(blocks.into_iter().map(|(_, pem)| pem).collect()), ..Self::default() };
        network.client(None, true).and(network.authorities)
    }

    /// `identity` is a TLS client certificate with its key.
    pub(crate) fn client(&self, identity: Option<&Secret>, is_direct: bool) -> Option<Client> {
        let mut builder = Client::builder()
            .redirect(redirect::Policy::none())
            .connect_timeout(CONNECT_TIMEOUT)
            .user_agent(concat!("Cotejo/", env!("CARGO_PKG_VERSION")));
        if let Some(pem) = identity {
            builder = builder.identity(Identity::from_pem(pem.expose().as_bytes()).ok()?);
        }
        if let Some(pem) = &self.authorities {
            builder = builder.tls_certs_merge(Certificate::from_pem_bundle(pem.as_bytes()).ok()?);
        }
        if is_direct {
            builder = builder.no_proxy();
        } else if let Some(url) = &self.proxy {
            let proxy = Proxy::all(url.as_str()).ok()?;
            builder = builder.proxy(match &self.proxy_login {
                Some((user, password)) => proxy.basic_auth(user, password.expose()),
                None => proxy,
            });
        }
        builder.build().ok()
    }
}
