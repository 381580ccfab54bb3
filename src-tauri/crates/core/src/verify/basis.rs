use serde::Serialize;
use ts_rs::TS;

use crate::Text;

/// What a verdict rests on.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Basis {
    /// AGETIC's ledger returned an approval just now.
    Ledger,
    /// This workspace has an approval on record.
    RecordedApproval,
    /// The archive has the same bytes.
    Archive,
    /// A digest or a transaction id was found; no file was read.
    Lookup,
    /// The file bears marks of an archived one.
    Kinship,
    /// Neither this workspace nor the ledger knows it.
    NotInLedger,
    /// This workspace does not know it.
    NoMatch,
    /// It was not read.
    Unread,
}

/// The reach of a check, in words.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Scope {
    /// The verdicts that it applies to.
    pub basis: Basis,
    /// What the check shows.
    pub proves: Text,
    /// What it leaves open.
    pub does_not_prove: Text,
}

impl Basis {
    pub(crate) fn scope_in_pack(self) -> Scope {
        let proves = match self {
            Self::RecordedApproval => text!(
                "El archivo tiene los mismos bytes que un documento cuya aprobación registró quien firmó el paquete.",
                "The file has the same bytes as a document for which the pack's signer recorded an approval."
            ),
            Self::Archive => text!(
                "El archivo tiene los mismos bytes que un documento del paquete.",
                "The file has the same bytes as a document in the pack."
            ),
            Self::Lookup => text!(
                "El paquete tiene un documento con esa huella o esa transacción.",
                "The pack has a document with that digest or that transaction."
            ),
            Self::NoMatch => text!("Nada de este paquete coincide.", "Nothing in this pack matches."),
            _ => return self.scope(),
        };
        let does_not_prove = match self {
            Self::NoMatch => text!(
                "Que sea falso o que nadie lo haya aprobado: un paquete puede traer solo una parte del archivo.",
                "That it is false or that nobody approved it: a pack may hold only part of an archive."
            ),
            _ => self.scope().does_not_prove,
        };
        Scope { basis: self, proves, does_not_prove }
    }

    pub(super) fn scope(self) -> Scope {
        let (proves, does_not_prove) = match self {
            Self::Ledger => (
                text!(
                    "El registro de AGETIC, consultado ahora, contiene una aprobación de exactamente este contenido.",
                    "AGETIC's ledger, asked just now, holds an approval of exactly this content."
                ),
                text!(
                    "Que el contenido sea cierto, o que la persona tuviera facultades para aprobarlo. La respuesta de \
                     AGETIC no viene firmada: un tercero debe repetir la consulta.",
                    "That the content is true, or that the person had authority to approve it. AGETIC's answer is not \
                     signed: a third party must ask again."
                ),
            ),
            Self::RecordedApproval => (
                text!(
                    "El archivo tiene los mismos bytes que un documento cuya aprobación quedó guardada en este espacio de trabajo.",
                    "The file has the same bytes as a document for which this workspace recorded an approval."
                ),
                text!(
                    "Lo que dice hoy el registro de AGETIC, cuyas respuestas no vienen firmadas; ni que el contenido \
                     sea cierto, o que la persona tuviera facultades para aprobarlo.",
                    "What AGETIC's ledger says today, since its answers are not signed; nor that the content is true, \
                     or that the person had authority to approve it."
                ),
            ),
            Self::Archive => (
                text!(
                    "El archivo tiene los mismos bytes que un documento archivado aquí.",
                    "The file has the same bytes as a document archived here."
                ),
                text!("Que alguien lo haya aprobado.", "That anyone approved it."),
            ),
            Self::Lookup => (
                text!(
                    "Este espacio de trabajo tiene un documento con esa huella o esa transacción.",
                    "This workspace has a document with that digest or that transaction."
                ),
                text!(
                    "Que un archivo que usted tenga sea ese documento. Para saberlo, verifique el archivo mismo.",
                    "That a file in your hands is that document. To know that, verify the file itself."
                ),
            ),
            Self::Kinship => (
                text!(
                    "Los bytes no son los del documento archivado, así que ninguna aprobación de aquel cubre este archivo.",
                    "The bytes are not those of the archived document, so no approval of that one covers this file."
                ),
                text!(
                    "Quién lo cambió o con qué intención. Firmar un PDF o volver a guardarlo también cambia sus bytes.",
                    "Who changed it or why. Signing a PDF, or saving it again, changes its bytes too."
                ),
            ),
            Self::NotInLedger => (
                text!(
                    "Ni este espacio de trabajo ni el registro de AGETIC, consultado ahora, tienen la aprobación buscada.",
                    "Neither this workspace nor AGETIC's ledger, asked just now, has the approval sought."
                ),
                text!(
                    "Que no se haya aprobado otra versión del mismo documento.",
                    "That no other version of the same document was approved."
                ),
            ),
            Self::NoMatch => (
                text!("Nada de este espacio de trabajo coincide.", "Nothing in this workspace matches."),
                text!(
                    "Que sea falso o que nadie lo haya aprobado: pudo aprobarse en otro sistema.",
                    "That it is false or that nobody approved it: it may have been approved through another system."
                ),
            ),
            Self::Unread => (
                text!("Nada: el archivo no se pudo leer.", "Nothing: the file could not be read."),
                text!(
                    "Que esté alterado, ni que esté intacto.",
                    "That it is altered, nor that it is intact."
                ),
            ),
        };
        Scope { basis: self, proves, does_not_prove }
    }
}
