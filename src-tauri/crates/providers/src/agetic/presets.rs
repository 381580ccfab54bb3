use url::Url;

use super::Api;

/// The addresses that are known for one environment. None has been tried against AGETIC.
#[derive(Debug, Clone, Copy)]
pub struct Preset {
    /// Where requests go.
    pub approval_url: Option<&'static str>,
    /// Where the ledger is asked.
    pub verification_url: Option<&'static str>,
    /// The OpenID issuer.
    pub issuer: &'static str,
}

impl Preset {
    /// The test environment.
    pub fn test(api: Api) -> Self {
        let (approval_url, verification_url) = match api {
            Api::V1 => (
                "https://interoperabilidad.agetic.gob.bo/fake/aprobacion-documentos/v1/aprobaciones",
                "https://interoperabilidad.agetic.gob.bo/fake/aprobacion-documentos/v1/verificaciones",
            ),
            Api::Aprobador => (
                "https://aprobador.ciudadania.demo.agetic.gob.bo/api/solicitudes",
                "https://aprobador.ciudadania.demo.agetic.gob.bo/api/documentos/verificar",
            ),
        };
        Self {
            approval_url: Some(approval_url),
            verification_url: Some(verification_url),
            issuer: "https://proveedor.ciudadania.demo.agetic.gob.bo",
        }
    }

    /// Production. What is absent must come from AGETIC with the credentials.
    pub fn production(api: Api) -> Self {
        Self {
            approval_url: (api == Api::V1)
                .then_some("https://aprobador.ciudadaniadigital.bo/v1/aprobaciones"),
            verification_url: None,
            issuer: "https://proveedor.ciudadaniadigital.bo",
        }
    }
}

/// Whether `url` is in AGETIC's test environment.
pub fn is_test_host(url: &Url) -> bool {
    url.domain().is_some_and(|host| host.ends_with(".demo.agetic.gob.bo")) || url.path().starts_with("/fake/")
}

/// Whether `url` has the agency's name wrong by one letter, as AGETIC's own specification does.
/// That domain is not AGETIC's, and would be sent tokens and documents.
pub fn is_misprinted_host(url: &Url) -> bool {
    let host = url.domain().unwrap_or_default().trim_end_matches('.');
    let agency = host.strip_suffix(".gob.bo").and_then(|rest| rest.rsplit('.').next()).unwrap_or_default();
    agency.len() == "agetic".len()
        && agency.bytes().zip("agetic".bytes()).filter(|(a, b)| a != b).count() == 1
}

/// Works out each call's address from the configured ones.
#[derive(Debug, Clone, Copy)]
pub(super) struct Endpoints(pub Api);

impl Endpoints {
    pub(super) fn approval(self, configured: &Url, documents: usize) -> Url {
        let single = self.or_default_path(configured, "/api/solicitudes");
        if documents > 1 { with_segment(single, "multiples") } else { single }
    }

    pub(super) fn verification(self, configured: &Url) -> Url {
        self.or_default_path(configured, "/api/documentos/verificar")
    }

    /// `configured` may end where the id goes, or mark the place with `{id}`.
    pub(super) fn transaction(self, configured: &Url, id: &str) -> Url {
        let mut url = configured.clone();
        url.set_path(configured.path().trim_end_matches('/').trim_end_matches("%7Bid%7D"));
        with_segment(url, id)
    }

    /// `aprobador` is published as a bare host.
    fn or_default_path(self, configured: &Url, path: &str) -> Url {
        let mut url = configured.clone();
        if self.0 == Api::Aprobador && url.path() == "/" {
            url.set_path(path);
        }
        url
    }
}

fn with_segment(mut url: Url, segment: &str) -> Url {
    if let Ok(mut path) = url.path_segments_mut() {
        path.pop_if_empty().push(segment);
    }
    url
}
