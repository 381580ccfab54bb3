//! Why a pack is not accepted.

use std::{fmt::Display, path::Path};

use crate::{Error, ErrorKind, Text};

pub(super) fn not_a_pack(path: &Path) -> Error {
    let path = path.display();
    error!(
        Input,
        "not_a_pack",
        "«{path}» no es un paquete de evidencia, o llegó incompleto. Elija el ZIP que exportó Cotejo, o pida otra copia.",
        "“{path}” is not an evidence pack, or came incomplete. Choose the ZIP that Cotejo exported, or ask for another copy."
    )
}

pub(super) fn over_limit(path: &Path) -> Error {
    let path = path.display();
    error!(
        Input,
        "pack_over_limit",
        "«{path}» tiene más archivos, o se expande más, que cualquier paquete de Cotejo, y no se leyó. Pida otra copia.",
        "“{path}” has more files, or expands further, than any pack of Cotejo's, and was not read. Ask for another copy."
    )
}

pub(super) fn too_new() -> Error {
    error!(
        Input,
        "pack_too_new",
        "Una versión más nueva de Cotejo hizo este paquete. Actualice Cotejo, o siga su LEEME.txt.",
        "A newer Cotejo made this pack. Update Cotejo, or follow its LEEME.txt."
    )
}

pub(super) fn other_signer(found: impl Display, pinned: impl Display) -> Error {
    error!(
        Check,
        "pack_other_signer",
        "El paquete está firmado con la clave {found}, no con la esperada, {pinned}. No confíe en él: consulte al emisor.",
        "The pack is signed with the key {found}, not the expected {pinned}. Do not rely on it: ask the issuer."
    )
}

pub(super) fn bad_signature() -> Error {
    edited(text!(
        "su firma no corresponde a su lista de archivos",
        "its signature does not fit its list of files"
    ))
}

pub(super) fn changed(name: &str) -> Error {
    edited(text!("«{name}» no es el archivo que se firmó", "“{name}” is not the file that was signed"))
}

pub(super) fn missing(name: &str) -> Error {
    edited(text!("le falta «{name}»", "“{name}” is missing"))
}

pub(super) fn added(name: &str) -> Error {
    edited(text!("se le añadió «{name}»", "“{name}” was added"))
}

pub(super) fn doubled() -> Error {
    edited(text!("tiene dos archivos con el mismo nombre", "it has two files of the same name"))
}

fn edited(Text { es, en }: Text) -> Error {
    let message = text!(
        "El paquete fue modificado o se dañó: {es}. No confíe en él: pida otra copia al emisor.",
        "The pack was edited or damaged: {en}. Do not rely on it: ask the issuer for another copy."
    );
    Error::new(ErrorKind::Check, "pack_edited", message)
}
