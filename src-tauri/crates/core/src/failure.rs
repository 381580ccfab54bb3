//! Why a call failed, in words that name the next step.

use cotejo_providers::Failure;

use crate::{Error, bmonkey};

pub(crate) fn explain(name: &str, failure: Failure) -> Error {
    let quoted = |words: String| if words.is_empty() { words } else { format!(": «{words}»") };
    match failure {
        Failure::Unreachable(host) => error!(
            Provider,
            "no_network",
            "No hay conexión con {name} ({host}). Revise la red o la VPN, y la dirección en Ajustes.",
            "There is no connection to {name} ({host}). Check the network or VPN, and the address in Settings."
        ),
        Failure::ProxyFailed(proxy, host) => error!(
            Provider,
            "no_network",
            "El proxy {proxy} no responde, o no deja llegar a {name} ({host}). Revise Ajustes → Red, o consulte a informática.",
            "The proxy {proxy} does not answer, or gives no way to {name} ({host}). Check Settings → Network, or ask IT."
        ),
        Failure::ProxyLogin => error!(
            Provider,
            "proxy_login",
            "El proxy pide usuario y contraseña, o no acepta los guardados. Póngalos en Ajustes → Red. No se admite NTLM.",
            "The proxy wants a user name and password, or refuses the saved ones. Set them in Settings → Network. NTLM is not supported."
        ),
        Failure::Untrusted(host) => error!(
            Provider,
            "untrusted_certificate",
            "No se pudo establecer una conexión segura con {host}. Si su red inspecciona el tráfico, pida a \
                 informática su certificado e impórtelo en Ajustes → Red.",
            "No secure connection to {host} could be made. If your network inspects traffic, ask IT for its \
                 certificate, and import it in Settings → Network."
        ),
        Failure::CertificateRefused(host) => error!(
            Provider,
            "client_certificate_refused",
            "{host} exige un certificado de cliente, y falta o no lo acepta. Impórtelo o renuévelo en Ajustes.",
            "{host} requires a client certificate, and it is missing or not accepted. Import or renew it in Settings."
        ),
        Failure::TimedOut(host, seconds) => error!(
            Provider,
            "timeout",
            "{name} ({host}) no respondió en {seconds} s. Vuelva a intentarlo en unos minutos.",
            "{name} ({host}) did not answer within {seconds} s. Try again in a few minutes."
        ),
        Failure::Interrupted(host) => error!(
            Provider,
            "connection_lost",
            "La conexión con {name} ({host}) se cortó antes de la respuesta. Vuelva a intentarlo.",
            "The connection to {name} ({host}) broke before the answer came. Try again."
        ),
        Failure::WebPage(413) => error!(
            Provider,
            "too_large_for_provider",
            "{name}, o un proxy en el camino, rechazó el envío por su tamaño (HTTP 413). Use un archivo más pequeño.",
            "{name}, or a proxy on the way, refused the request for its size (HTTP 413). Use a smaller file."
        ),
        Failure::WebPage(status) => error!(
            Provider,
            "proxy_page",
            "Llegó una página web (HTTP {status}) en lugar de la respuesta de {name}. Suele ser un proxy, un \
                 portal de wifi o una dirección equivocada: consulte a informática.",
            "A web page (HTTP {status}) came in place of {name}'s answer. That is usually a proxy, a Wi-Fi portal \
                 or a wrong address: ask IT."
        ),
        Failure::Unexpected(status) => error!(
            Provider,
            "unexpected_reply",
            "La respuesta de {name} (HTTP {status}) no tiene el formato esperado. Revise la dirección y la \
                 versión de la API en Ajustes.",
            "{name}'s answer (HTTP {status}) is not in the expected format. Check the address and the API \
                 version in Settings."
        ),
        Failure::Unavailable(status, words) => {
            let words = quoted(words);
            error!(
                Provider,
                "provider_unavailable",
                "{name} no está disponible (HTTP {status}){words}. Vuelva a intentarlo más tarde.",
                "{name} is unavailable (HTTP {status}){words}. Try again later."
            )
        }
        Failure::TokenExpired => error!(
            Provider,
            "token_expired",
            "El token de su organización para {name} venció. Pida uno nuevo a {name} y guárdelo en Ajustes.",
            "Your organisation's token for {name} has expired. Ask {name} for a new one and save it in Settings."
        ),
        Failure::CredentialsRefused(words) => {
            let words = quoted(words);
            error!(
                Provider,
                "credentials_refused",
                "{name} no aceptó las credenciales de su organización{words}. Pueden haber \
                     vencido o ser de otro ambiente: revíselas en Ajustes.",
                "{name} did not accept your organisation's credentials{words}. They may have \
                     expired or belong to another environment: check them in Settings."
            )
        }
        Failure::SessionRefused(words) => {
            let words = quoted(words);
            error!(
                Provider,
                "session_expired",
                "La sesión de la persona en {name} terminó{words}. Pídale que inicie sesión de nuevo.",
                "The person's session with {name} has ended{words}. Ask them to sign in again."
            )
        }
        Failure::Refused(status, words) => {
            let words = quoted(words);
            error!(
                Provider,
                "provider_refused",
                "{name} no aceptó la solicitud (HTTP {status}){words}. Revise los datos y las direcciones en Ajustes.",
                "{name} did not accept the request (HTTP {status}){words}. Check the data, and the addresses in Settings."
            )
        }
        Failure::Problem(problem) => bmonkey::explain(&problem),
        Failure::Passkey(cause) => error!(
            Provider,
            "passkey_unusable",
            "No se pudo usar la passkey con {name} ({cause}). Abra la billetera con su token de sesión y registre otra.",
            "The passkey could not be used with {name} ({cause}). Open the wallet with its session token and enrol another."
        ),
        Failure::UntrustedSignIn(check) => error!(
            Provider,
            "sign_in_untrusted",
            "La respuesta del proveedor de identidad no pasó una comprobación ({check}). Revise el emisor en \
                 Ajustes y el reloj del equipo.",
            "The identity provider's answer failed a check ({check}). Check the issuer in Settings and this \
                 computer's clock."
        ),
    }
}
