use crate::{Text, cases::EventKind};

/// An entry's action in words. One that this release does not know is shown as it was written.
pub(super) fn words(action: &str) -> Text {
    match action {
        "workspace.created" => text!("Espacio de trabajo creado", "Workspace created"),
        "workspace.restored" => {
            text!("Espacio de trabajo restaurado de un respaldo", "Workspace restored from a backup")
        }
        "settings.changed" => text!("Ajustes cambiados", "Settings changed"),
        "thresholds.changed" => text!("Umbrales cambiados", "Thresholds changed"),
        "retention.changed" => text!("Plazos de conservación cambiados", "Retention periods changed"),
        "backup.made" => text!("Respaldo hecho y comprobado", "Backup made and checked"),
        "backup.removed" => text!("Respaldo antiguo eliminado", "Old backup deleted"),
        "evidence.exported" => text!("Paquete de evidencia exportado", "Evidence pack exported"),
        "audit.exported" => text!("Auditoría exportada", "Audit log exported"),
        "report.exported" => text!("Informe de verificación exportado", "Verification report exported"),
        "erasure.made" => text!("Datos borrados", "Data erased"),
        "files.verified" => text!("Archivos verificados", "Files verified"),
        "cases.listed" => text!("Lista de casos vista", "List of cases viewed"),
        "cases.exported" => text!("Registro de casos exportado", "Case register exported"),
        "consents.listed" => text!("Lista de consentimientos vista", "List of consents viewed"),
        "documents.listed" => text!("Lista de documentos vista", "List of documents viewed"),
        "case.viewed" => text!("Caso visto", "Case viewed"),
        "case.exported" => text!("Caso exportado en un paquete", "Case exported in a pack"),
        "case.erased" => text!("Caso borrado", "Case erased"),
        "case.status" => text!("Cambió el resultado del proveedor", "The provider's result changed"),
        "case.fetched" => text!("Se completó el resultado", "The result was completed"),
        "case.identified" => text!("Se identificó a la persona", "The person was identified"),
        "case.flagged" => text!("Cambiaron las alertas", "The flags changed"),
        "case.findings" => text!("Resultado guardado", "Result stored"),
        "case.consent" => text!("Consentimiento guardado", "Consent stored"),
        "case.consent_withdrawn" => text!("Permisos retirados", "Permissions withdrawn"),
        "case.consent_ended" | "consent.ended" => text!("El consentimiento terminó", "The consent ended"),
        "case.identity_named" | "case.subject_named" | "request.named" => {
            text!("El proveedor dio su identificador", "The provider gave its identifier")
        }
        "case.file_added" => text!("Archivo añadido al caso", "File added to the case"),
        "case.file_announced" => {
            text!("El proveedor anunció una foto", "The provider announced a photograph")
        }
        "case.file_saved" => text!("Archivo del caso guardado fuera", "File of the case saved elsewhere"),
        "document.imported" => text!("Documento archivado", "Document archived"),
        "document.seen_again" => text!("Documento visto en otra ruta", "Document seen at another path"),
        "document.unlocked" => text!("Texto de un PDF protegido indexado", "Text of a protected PDF indexed"),
        "batch.created" => text!("Lote creado", "Batch created"),
        "batch.viewed" => text!("Lote visto", "Batch viewed"),
        "batch.resumed" => text!("Lote puesto en marcha", "Batch set going"),
        "batch.stopped" => text!("Lote detenido o terminado", "Batch stopped or finished"),
        "batch.discarded" => {
            text!("Filas sin enviar de un lote descartadas", "Unsent rows of a batch discarded")
        }
        "batch.exported" => text!("Resultado de un lote exportado", "Result of a batch exported"),
        "document.viewed" => text!("Documento visto", "Document viewed"),
        "document.saved" => text!("Original guardado fuera", "Original saved elsewhere"),
        "document.exported" => text!("Documento exportado en un paquete", "Document exported in a pack"),
        "document.erased" => text!("Documento borrado", "Document erased"),
        "approval.recorded" => text!("Aprobación registrada", "Approval recorded"),
        "approval.confirmed" => text!("Aprobación confirmada en línea", "Approval confirmed online"),
        "approval.kept" => {
            text!("Aprobación guardada para uso sin conexión", "Approval kept for offline use")
        }
        "approval.erased" => text!("Aprobación borrada", "Approval erased"),
        "delivery.discarded" => {
            text!("Notificación de un caso borrado, eliminada", "Delivery about an erased case, deleted")
        }
        "approval.assigned" => text!("Aprobación asignada a un caso", "Approval assigned to a case"),
        "agetic.signed_in" => text!("Ciudadano inició sesión en AGETIC", "Citizen signed in at AGETIC"),
        "agetic.signed_out" => text!("Ciudadano cerró sesión en AGETIC", "Citizen signed out of AGETIC"),
        "delivery.received" => text!("Notificación recibida", "Delivery received"),
        "delivery.fetched" => text!("Respuesta del proveedor guardada", "Provider's reply stored"),
        "delivery.processed" => text!("Notificación procesada", "Delivery processed"),
        "delivery.retried" => text!("Notificación procesada de nuevo", "Delivery processed again"),
        "delivery.dismissed" => text!("Notificación descartada", "Delivery dismissed"),
        "deliveries.purged" => {
            text!("Notificaciones antiguas sin caso eliminadas", "Old deliveries with no case deleted")
        }
        "event.applied" => text!("Evento del proveedor aplicado", "Provider's event applied"),
        "request.sending" => text!("Enviando una solicitud", "Sending a request"),
        "relay.joined" => text!("Se unió al buzón", "Joined the relay"),
        "relay.left" => text!("Salió del buzón", "Left the relay"),
        "relay.loss" => text!("Se perdieron notificaciones en el buzón", "Deliveries were lost at the relay"),
        "relay.loss_accepted" => text!("Pérdida en el buzón reconocida", "Loss at the relay acknowledged"),
        "template.kept" => text!("Plantilla guardada", "Template stored"),
        "charge.entered" => text!("Cargo anotado", "Charge entered"),
        "charge.struck_out" => text!("Cargo anulado", "Charge struck out"),
        "sign_in.changed" => text!("Avanzó un inicio de sesión de Bmonkey", "A Bmonkey sign-in moved on"),
        "holder.signed_in" => text!("Billetera abierta", "Wallet opened"),
        "holder.signed_out" => text!("Billetera cerrada", "Wallet closed"),
        "holder.consent_approved" => {
            text!("Consentimiento aprobado como titular", "Consent approved as the holder")
        }
        "holder.consent_rejected" => {
            text!("Consentimiento rechazado como titular", "Consent rejected as the holder")
        }
        "holder.grant_revoked" => text!("Permiso revocado como titular", "Grant revoked as the holder"),
        "holder.passkey_enrolled" => text!("Llave de acceso registrada", "Passkey enrolled"),
        "holder.passkey_revoked" => text!("Llave de acceso revocada", "Passkey revoked"),
        "consent.obtained" => text!("Consentimiento obtenido", "Consent obtained"),
        "consent.validated" => text!("Consentimiento validado", "Consent validated"),
        "consent.refreshing" => text!("Renovando un consentimiento", "Refreshing a consent"),
        "consent.refreshed" => text!("Consentimiento renovado", "Consent refreshed"),
        "consent.not_refreshed" => text!("El consentimiento no se renovó", "The consent was not refreshed"),
        "consent.revoking" => text!("Revocando un consentimiento", "Revoking a consent"),
        "consent.revoked" => text!("Consentimiento revocado", "Consent revoked"),
        "consent.discarded" => {
            text!("Tokens de un consentimiento descartados", "A consent's tokens discarded")
        }
        "pcp_check.kept" => text!("Comprobación de PCP guardada", "PCP check stored"),
        "pcp_check.answered" => text!("Regla manual respondida", "Manual rule answered"),
        "pcp_check.exported" => text!("Comprobación de PCP exportada", "PCP check exported"),
        _ => {
            let event =
                action.strip_prefix("case.").and_then(|kind| serde_json::from_value(kind.into()).ok());
            event.map_or_else(|| Text::verbatim(action), EventKind::summary)
        }
    }
}
