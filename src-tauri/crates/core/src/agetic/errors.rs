use cotejo_providers::agetic::Api;

use crate::Error;

pub(super) fn megabytes(bytes: u64) -> String {
    // Rounded up, so that a file just over a limit never reads as equal to it.
    format!("{:.1}", (bytes as f64 / (1024.0 * 1024.0) * 10.0).ceil() / 10.0)
}

pub(super) fn too_large(bytes: u64, api: Api) -> Error {
    let (size, limit) = (megabytes(bytes), api.max_bytes() / (1024 * 1024));
    let size_with_comma = size.replace('.', ",");
    error!(
        Input,
        "too_large_for_agetic",
        "Son {size_with_comma} MB y AGETIC acepta hasta {limit} MB por solicitud, así que no se envió nada. Genere un archivo \
         más liviano, por ejemplo escaneando a menor resolución.",
        "That is {size} MB and AGETIC takes up to {limit} MB per request, so nothing was sent. Make a lighter file, \
         for example by scanning at a lower resolution."
    )
    .at("documents")
}

pub(super) fn wrong_count(api: Api) -> Error {
    match api.max_documents() {
        1 => error!(
            Input,
            "document_count",
            "La API v1 de AGETIC aprueba un documento por solicitud. Elija uno, o use la API «aprobador».",
            "AGETIC's v1 API approves one document per request. Choose one, or use the “aprobador” API."
        ),
        limit => error!(
            Input,
            "document_count",
            "Una solicitud lleva entre 1 y {limit} documentos. Ajuste la selección.",
            "A request carries from 1 to {limit} documents. Change the selection."
        ),
    }
    .at("documents")
}

pub(super) fn repeated(name: &str) -> Error {
    error!(
        Input,
        "document_repeated",
        "«{name}» está dos veces en la solicitud. Quite uno.",
        "“{name}” is in the request twice. Remove one."
    )
    .at("documents")
}

pub(super) fn bad_description(limit: usize) -> Error {
    error!(
        Input,
        "invalid_description",
        "Describa lo que se aprueba, en 1 a {limit} caracteres. La persona lo leerá y quedará en el registro.",
        "Describe what is being approved, in 1 to {limit} characters. The person will read it and the ledger will keep it."
    )
    .at("description")
}

pub(super) fn long_reference(limit: usize) -> Error {
    error!(
        Input,
        "invalid_reference",
        "La referencia pasa de {limit} caracteres. Acórtela.",
        "The reference is over {limit} characters. Shorten it."
    )
    .at("reference")
}

pub(crate) fn not_signed_in() -> Error {
    error!(
        Input,
        "not_signed_in",
        "La persona que va a aprobar debe iniciar sesión en Ciudadanía Digital: en Nueva solicitud, o con «cotejo agetic login».",
        "The person who will approve must sign in to Ciudadanía Digital: under New request, or with “cotejo agetic login”."
    )
}

pub(super) fn sign_in_declined(words: &str) -> Error {
    error!(
        Provider,
        "sign_in_declined",
        "El inicio de sesión no se completó ({words}). Vuelva a intentarlo.",
        "The sign-in was not completed ({words}). Try again."
    )
}

pub(super) fn sign_in_stale() -> Error {
    error!(
        Input,
        "sign_in_stale",
        "Este inicio de sesión caducó o ya se usó. Inicie otro desde Cotejo.",
        "This sign-in has expired or was already used. Start another from Cotejo."
    )
}

pub(super) fn no_identity() -> Error {
    error!(
        Provider,
        "no_identity",
        "Ciudadanía Digital no entregó el número de cédula. Pida a AGETIC que habilite el alcance «profile».",
        "Ciudadanía Digital did not give the ID card number. Ask AGETIC to enable the “profile” scope."
    )
}

pub(super) fn not_recorded() -> Error {
    error!(
        Provider,
        "not_recorded",
        "La persona aceptó, pero AGETIC no pudo anotarlo en su registro, así que todavía no hay aprobación. Envíelo de nuevo.",
        "The person accepted, but AGETIC could not write it to its ledger, so there is no approval yet. Send it again."
    )
}

pub(super) fn already_settled() -> Error {
    error!(
        Input,
        "case_settled",
        "Este caso ya tiene respuesta y no se puede enviar de nuevo. Cree otra solicitud.",
        "This case has its answer and cannot be sent again. Create another request."
    )
}

pub(super) fn other_provider(provider: crate::Provider) -> Error {
    let name = provider.name();
    error!(
        Input,
        "other_provider",
        "Este caso es de {name}, y no de AGETIC. Use «cotejo case check» o «cotejo case send-again».",
        "This case is {name}'s, and not AGETIC's. Use “cotejo case check” or “cotejo case send-again”."
    )
}

pub(super) fn other_person(expected: &str) -> Error {
    error!(
        Input,
        "other_person",
        "Este caso es de {expected} y ahora tiene sesión otra persona. Cierre esa sesión, o cree otra solicitud.",
        "This case is for {expected}, and someone else is signed in. Sign them out, or create another request."
    )
}
