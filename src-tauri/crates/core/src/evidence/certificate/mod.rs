//! One case on paper: what happened, and what that does and does not prove.

mod reach;
mod result;

use cotejo_print::{Paper, Style};
use rusqlite::Connection;

use super::index::{Index, PackedApproval};
use crate::{
    Origin, Result, Text,
    agetic::verification_page,
    approvals::Approval,
    cases::{Case, Role, Summary},
    paper::Composer,
};

/// Who issues a certificate, and in which pack.
pub(super) struct Issuer<'a> {
    pub index: &'a Index,
    pub public_key: &'a str,
    pub is_demo: bool,
}

pub(super) fn of(db: &Connection, case: &Case, issuer: &Issuer<'_>) -> Result<Paper> {
    let (Summary { number, provider, origin, .. }, Index { id, created_at, created_by, language, .. }) =
        (&case.summary, issuer.index);
    let (mut page, when, provider) = (Composer::new(*language), created_at.with_zone(), provider.name());
    page.paragraph(
        Style::Muted,
        text!("Emitido por {created_by} el {when}.", "Issued by {created_by} on {when}."),
    );
    let origin = if issuer.is_demo { Origin::Sandbox } else { *origin };
    page.mark(origin);
    if !issuer.index.is_chain_intact {
        page.paragraph(
            Style::Alarm,
            text!(
                "La auditoría no estaba íntegra al emitirlo.",
                "The audit log was not intact when it was issued."
            ),
        );
    }

    identity(&mut page, case);
    documents(&mut page, case, issuer.index, verification_page::of_case(db, &case.summary.id)?);
    result::describe(&mut page, case);
    files(&mut page, case, issuer.index);
    decisions(&mut page, case);
    timeline(&mut page, case);
    reach::describe(&mut page, case, issuer.public_key);
    Ok(page.finish(
        text!("Certificado del caso #{number} · {provider}", "Certificate of case #{number} · {provider}"),
        text!("Cotejo · Caso #{number} · Paquete {id}", "Cotejo · Case #{number} · Pack {id}"),
    ))
}

fn identity(page: &mut Composer, case: &Case) {
    let summary = &case.summary;
    page.heading(text!("El caso", "The case"));
    page.fact(text!("Referencia", "Reference"), Style::Plain, &summary.reference);
    page.fact(text!("Persona", "Person"), Style::Strong, summary.person_name.as_deref().unwrap_or_default());
    page.fact(
        text!("Documento de identidad", "ID number"),
        Style::Plain,
        summary.person_id.as_deref().unwrap_or_default(),
    );
    page.said(text!("Resultado del proveedor", "Provider's result"), Style::Strong, summary.status.words());
    let decision = summary.decision.filter(|_| summary.is_decided);
    page.said(
        text!("Decisión del oficial", "Officer's decision"),
        Style::Strong,
        decision.map_or(text!("Sin decidir", "Not decided"), |decision| decision.words()),
    );
    page.said(
        text!("Alertas", "Flags"),
        Style::Alarm,
        Text::join(summary.flags.iter().map(|flag| flag.name()), ", "),
    );
    page.said(
        text!("Problema", "Problem"),
        Style::Plain,
        summary.problem.clone().map(|problem| problem.message).unwrap_or_default(),
    );
    page.fact(text!("Abierto", "Opened"), Style::Plain, &summary.created_at.with_zone());
    for fact in &case.asked {
        page.said(fact.label.clone(), Style::Plain, fact.value.clone());
    }
    page.fact(text!("Identificador del caso", "Case identifier"), Style::Code, &summary.id);
    page.fact(
        text!("Identificador de la solicitud", "Request identifier"),
        Style::Code,
        case.request_id.as_deref().unwrap_or_default(),
    );
}

fn documents(page: &mut Composer, case: &Case, index: &Index, verification_page: Option<String>) {
    for sent in &case.documents {
        page.heading(text!("Documento enviado a aprobar", "Document sent for approval"));
        page.fact(text!("Archivo", "File"), Style::Strong, &sent.name);
        page.fact(text!("Descripción", "Description"), Style::Plain, &sent.description);
        digests(page, &sent.sha256, index);
        if index.document(&sent.sha256).is_some_and(|document| document.agetic_hash != sent.sent_hash) {
            page.fact(
                text!("Huella del texto enviado", "Digest of the text sent"),
                Style::Code,
                &sent.sent_hash,
            );
        }
        let approvals: Vec<_> =
            case.approvals.iter().filter(|approval| approval.sha256 == sent.sha256).collect();
        if approvals.is_empty() {
            page.said(
                text!("Aprobación", "Approval"),
                Style::Alarm,
                text!("No consta ninguna en este caso.", "None is on record in this case."),
            );
        }
        approvals.into_iter().for_each(|one| approval(page, one, verification_page.as_deref()));
    }
}

fn digests(page: &mut Composer, sha256: &str, index: &Index) {
    page.fact(text!("SHA-256 del archivo", "SHA-256 of the file"), Style::Code, sha256);
    if let Some(document) = index.document(sha256) {
        page.fact(
            text!("Huella AGETIC (base64)", "AGETIC digest (base64)"),
            Style::Code,
            &document.agetic_hash,
        );
    }
    if index.omitted.iter().any(|omitted| omitted == sha256) {
        page.said(
            Text::default(),
            Style::Alarm,
            text!(
                "No va en el paquete: su copia archivada está dañada.",
                "Not in the pack: its archived copy is damaged."
            ),
        );
    }
}

fn approval(page: &mut Composer, approval: &Approval, verification_page: Option<&str>) {
    page.gap();
    for (label, style, value) in PackedApproval::from(approval.clone()).facts() {
        page.said(label, style, value);
    }
    if let Some(prefix) = verification_page {
        page.link(
            text!("Verificar en AGETIC", "Verify at AGETIC"),
            format!("{prefix}{}", approval.transaction_id),
        );
    }
}

fn files(page: &mut Composer, case: &Case, index: &Index) {
    page.heading_if(!case.files.is_empty(), text!("Archivos", "Files"));
    for file in &case.files {
        let role = match file.role {
            Role::Selfie => text!("Selfie", "Selfie"),
            Role::DocumentFront => text!("Anverso del documento", "Front of the document"),
            Role::DocumentBack => text!("Reverso del documento", "Back of the document"),
            Role::Portrait => text!("Retrato del documento", "Portrait on the document"),
            Role::Evidence => text!("Evidencia del proveedor", "Provider's evidence"),
            Role::Attachment => text!("Adjunto", "Attachment"),
        };
        match &file.sha256 {
            Some(sha256) => {
                page.fact(role, Style::Plain, &file.name);
                digests(page, sha256, index);
            }
            None => page.said(
                role,
                Style::Alarm,
                text!("El proveedor no la ha entregado.", "The provider has not handed it over."),
            ),
        }
        page.gap();
    }
}

fn decisions(page: &mut Composer, case: &Case) {
    page.heading_if(!case.decisions.is_empty(), text!("Decisiones", "Decisions"));
    for decided in &case.decisions {
        let by = format!(" · {}\n", decided.officer);
        page.row(
            Text::verbatim(&decided.at.with_zone()),
            [
                (Style::Strong, decided.decision.words()),
                (Style::Muted, Text::verbatim(&by)),
                (Style::Plain, Text::verbatim(&decided.reason)),
            ],
        );
    }
}

fn timeline(page: &mut Composer, case: &Case) {
    page.heading(text!("Cronología", "Timeline"));
    for event in &case.events {
        let by = event.officer.as_ref().map(|officer| Text::verbatim(&format!(" · {officer}")));
        let under =
            [event.note.as_deref().map(Text::verbatim), event.problem.clone().map(|problem| problem.message)];
        let under = under.into_iter().flatten().map(|words| Text::join([Text::default(), words], "\n"));
        let asides = by.into_iter().chain(under).map(|words| (Style::Muted, words));
        page.row(
            Text::verbatim(&event.at.with_zone()),
            [(Style::Plain, event.summary.clone())].into_iter().chain(asides),
        );
    }
}
