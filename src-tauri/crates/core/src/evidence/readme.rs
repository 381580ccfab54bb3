//! The pack's own instructions.

use super::index::Index;
use crate::{Text, typed};

pub(super) fn text(index: &Index, public_key: &str) -> String {
    let Index { id, created_by, .. } = index;
    let (when, Text { es, en }) = (index.created_at.with_zone(), &index.selection);
    let head = text!(
        "PAQUETE DE EVIDENCIA DE COTEJO\n\n{es}. Exportado por {created_by} el {when}.\nPaquete {id}",
        "COTEJO EVIDENCE PACK\n\n{en}. Exported by {created_by} on {when}.\nPack {id}"
    );
    let warnings =
        index.warnings().into_iter().map(|Text { es, en }| text!("ATENCIÓN: {es}", "WARNING: {en}"));
    let steps = text!(
        "PARA SABER SI UN ARCHIVO ES EL APROBADO\n\
         Descomprima el paquete, abra verificar.html en un navegador y suelte allí el archivo. No necesita conexión.\n\n\
         PARA SABER QUE NADIE CAMBIÓ ESTE PAQUETE\n\
         Pida al emisor su clave pública por otro medio: quien altere un paquete también puede volver a firmarlo con\n\
         otra clave. Este dice estar firmado con:\n\n    {public_key}\n\n\
         En esta carpeta, con la clave que le dieron en lugar de CLAVE:\n\n    \
         minisign -V -P CLAVE -m tagmanifest-sha256.txt\n    sha256sum -c tagmanifest-sha256.txt manifest-sha256.txt\n\n\
         minisign es un programa libre para Windows, macOS y Linux. En macOS, sha256sum se escribe «shasum -a 256»; en\n\
         Windows viene con Git, y «certutil -hashfile ARCHIVO SHA256» da la huella de un archivo.\n\
         Un archivo que no figure en esas dos listas no es parte del paquete. También sirve Cotejo, sin espacio de trabajo:\n\n    \
         cotejo verify --pack PAQUETE.zip --key CLAVE\n\n\
         QUÉ CONTIENE\n\
         data/documentos   Los originales, byte a byte\n\
         data/casos        De cada caso: certificado.pdf, sus decisiones, sus archivos y los mensajes del proveedor.\n                  \
         Si hay un enviado-….txt, es el texto exacto que recibió AGETIC\n\
         data/auditoria    Las entradas de auditoría que les conciernen, y un punto de control firmado\n\
         data/indice.json  La lista de todo ello, para programas\n\n\
         Contiene datos personales sin cifrar. Guárdelo y envíelo con ese cuidado.",
        "TO KNOW WHETHER A FILE IS THE APPROVED ONE\n\
         Unzip the pack, open verificar.html in a browser and drop the file on it. It needs no connection.\n\n\
         TO KNOW THAT NOBODY CHANGED THIS PACK\n\
         Ask the issuer for their public key by other means: whoever alters a pack can also sign it again with\n\
         another key. This one says that it is signed with:\n\n    {public_key}\n\n\
         In this folder, with the key that you were given in place of KEY:\n\n    \
         minisign -V -P KEY -m tagmanifest-sha256.txt\n    sha256sum -c tagmanifest-sha256.txt manifest-sha256.txt\n\n\
         minisign is free software for Windows, macOS and Linux. On macOS, sha256sum is written “shasum -a 256”; on\n\
         Windows it comes with Git, and “certutil -hashfile FILE SHA256” gives one file's digest.\n\
         A file that is in neither list is no part of the pack. Cotejo will also do, with no workspace:\n\n    \
         cotejo verify --pack PACK.zip --key KEY\n\n\
         WHAT IT HOLDS\n\
         data/documentos   The originals, byte for byte\n\
         data/casos        For each case: certificado.pdf, its decisions, its files and the provider's messages.\n                  \
         An enviado-….txt is the exact text that AGETIC was sent\n\
         data/auditoria    The audit entries that concern them, and a signed checkpoint\n\
         data/indice.json  The list of it all, for programs\n\n\
         It holds personal data, unencrypted. Keep it and send it with that in mind."
    );
    let cases = index.cases.iter().map(|case| {
        Text::verbatim(&format!(
            "{}  {:<7}  {}",
            case.folder,
            case.provider.name(),
            typed::one_line(&case.reference)
        ))
    });
    let cases = (!index.cases.is_empty())
        .then(|| Text::join([text!("CASOS", "CASES")].into_iter().chain(cases), "\n"));
    let whole = Text::join([head].into_iter().chain(warnings).chain([steps]).chain(cases), "\n\n");
    index.language.say(whole) + "\n"
}
