//! Bmonkey's refusals, each with what to do, and with its field errors under the forms' own names.

use cotejo_providers::{Failure, Problem};

use crate::{Error, ErrorKind, Provider::Bmonkey, Text};

pub(crate) fn explain(problem: &Problem) -> Error {
    let faults = problem
        .fields
        .iter()
        .map(|(path, words)| if path.is_empty() { words.clone() } else { format!("{path}: {words}") });
    let words = [problem.words.clone()].into_iter().chain(faults).filter(|words| !words.is_empty());
    let words = words.collect::<Vec<_>>().join("; ");
    let said = if words.is_empty() { String::new() } else { format!(" («{words}»)") };
    let mut error = match problem.status {
        400 => error!(
            Provider,
            "request_malformed",
            "Bmonkey no entendió la solicitud{said}. Corrija los datos y compruebe que la plantilla exista en este ambiente.",
            "Bmonkey could not read the request{said}. Correct the data, and check that the template exists in this environment."
        ),
        401 | 403 => Bmonkey.explain(Failure::CredentialsRefused(words)),
        402 => error!(
            Provider,
            "out_of_acai",
            "Se agotaron los Açaí de su organización{said}. Recargue la cuenta en Bmonkey y vuelva a enviarlo.",
            "Your organisation's Açaí have run out{said}. Top up the account at Bmonkey and send it again."
        ),
        404 | 410 => error!(
            Provider,
            "not_found",
            "Bmonkey no lo encontró, o ya terminó{said}. Revise el identificador, y el ambiente en Ajustes.",
            "Bmonkey did not find it, or it has ended{said}. Check the identifier, and the environment in Settings."
        ),
        409 => error!(
            Provider,
            "conflict",
            "Bmonkey ya tiene algo distinto con este identificador{said}. Compruébelo en Bmonkey antes de repetirlo, para no pagar dos veces.",
            "Bmonkey already has something else under this identifier{said}. Check it at Bmonkey before repeating, so as not to pay twice."
        ),
        422 => error!(
            Provider,
            "validation_failed",
            "Los datos no pasaron la validación de Bmonkey{said}. Corrija lo que indica, o pruebe otra vía: fotos nuevas, un nivel menor o un KYC completo.",
            "The data did not pass Bmonkey's validation{said}. Correct what it names, or try another way: new photos, a lower level or a full KYC."
        ),
        429 => rate_limited(problem.retry_after.map(|wait| wait.as_secs())),
        status @ 500.. => Bmonkey.explain(Failure::Unavailable(status, words)),
        status => Bmonkey.explain(Failure::Refused(status, words)),
    };
    let on_field = |(path, words): &(String, String)| {
        Error::new(ErrorKind::Input, "field_refused", Text::verbatim(&format!("Bmonkey: {words}")))
            .at(&field(path))
    };
    error.fields = problem.fields.iter().filter(|(path, _)| !path.is_empty()).map(on_field).collect();
    error.field = error.fields.first().and_then(|first| first.field.clone());
    error
}

pub(super) fn rate_limited(seconds: Option<u64>) -> Error {
    let Text { es, en } =
        seconds.map_or_else(|| text!("un minuto", "a minute"), |seconds| text!("{seconds} s", "{seconds} s"));
    error!(
        Provider,
        "rate_limited",
        "Se superó el límite de llamadas de su plan en Bmonkey. Espere {es} y vuelva a intentarlo.",
        "Your Bmonkey plan's rate limit was passed. Wait {en} and try again."
    )
}

/// A 401 on a call that carries a person's secret may be about that, and not the organisation's key.
pub(super) fn is_about_the_person(problem: &Problem) -> bool {
    let said = format!("{} {}", problem.kind, problem.words).to_lowercase().replace(['-', '_'], " ");
    matches!(problem.status, 401 | 403) && !said.split(' ').any(|word| word == "api")
}

/// Takes a dotted path or a JSON pointer.
fn field(path: &str) -> String {
    let parts: Vec<_> = path.split(['.', '/', '[', ']', '#']).filter(|part| !part.is_empty()).collect();
    let name = match parts[..] {
        ["template_code"] => "template",
        ["external_ref" | "subject_ref"] => "reference",
        ["biometric", part, ..] if part.starts_with("document") => "document",
        ["biometric", ..] => "selfie",
        ["credentials", part] => part,
        ["required_claims", ..] => "claims",
        ["notify_via", ..] => "channels",
        ["required_loa"] => "level",
        ["expires_in_min"] => "minutes",
        _ => return parts.join("."),
    };
    name.into()
}
