use crate::Error;

pub(super) fn cancelled() -> Error {
    error!(Input, "cancelled", "Se canceló.", "It was cancelled.")
}

pub(super) fn not_archived(digest: &str) -> Error {
    error!(
        Input,
        "document_not_found",
        "No hay un documento archivado con la huella {digest}. Búsquelo por su nombre o impórtelo.",
        "No archived document has the digest {digest}. Search for it by name, or import it."
    )
}

pub(super) fn too_large(name: &str, limit_bytes: u64) -> Error {
    let limit = limit_bytes / (1024 * 1024);
    error!(
        Input,
        "file_too_large",
        "«{name}» pasa del límite de {limit} MB para su tipo. Divídalo en partes.",
        "“{name}” is over the limit of {limit} MB for its type. Split it into parts."
    )
}
