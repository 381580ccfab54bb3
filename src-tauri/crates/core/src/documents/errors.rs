use crate::Error;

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
        "«{name}» pasa del límite de {limit} MB para su tipo. Use una copia más pequeña, o divídalo.",
        "“{name}” is over the limit of {limit} MB for its type. Use a smaller copy, or split it."
    )
}

pub(super) fn empty(name: &str) -> Error {
    error!(
        Input,
        "empty_file",
        "«{name}» está vacío (0 bytes). Descárguelo o cópielo de nuevo.",
        "“{name}” is empty (0 bytes). Download or copy it again."
    )
}
