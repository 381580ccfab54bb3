//! `verificar.html`: one file that gives a verdict in any browser, with no connection.

use base64::{Engine, prelude::BASE64_STANDARD};
use maud::{DOCTYPE, PreEscaped, html};
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use super::index::{Index, PackedApproval, PackedDocument};
use crate::{
    Language, Origin, Text,
    verify::{Basis, Evidence, Verdict},
};

const SCRIPT: &str = include_str!("verificar.js");
const STYLE: &str = include_str!("verificar.css");

pub(super) fn html(index: &Index, public_key: &str) -> String {
    let Index { language, created_by, id, .. } = index;
    let (say, when, count) = (|text| language.say(text), index.created_at.with_zone(), index.documents.len());
    let title = say(text!("Verificar un archivo", "Verify a file"));
    let policy = format!(
        "default-src 'none'; script-src '{}'; style-src '{}'",
        source_hash(SCRIPT),
        source_hash(STYLE)
    );
    let files = index.files.iter().map(|file| json!({ "sha256": file.sha256, "name": format!("#{} {}", file.case, file.name), "approvals": [] }));
    let documents: Vec<_> = index.documents.iter().map(|one| document(one, *language)).chain(files).collect();
    // With no `<`, no name can end the element that holds the data.
    let data =
        json!({ "words": words(*language), "documents": documents }).to_string().replace('<', "\\u003c");
    let page = html! {
        (DOCTYPE)
        html lang=(language.tag()) {
            head {
                meta charset="utf-8";
                meta http-equiv="Content-Security-Policy" content=(policy);
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (title) " · Cotejo" }
                style { (PreEscaped(STYLE)) }
            }
            body {
                h1 { (title) }
                p.muted { (say(text!(
                    "Paquete exportado por {created_by} el {when}. Documentos que contiene: {count}.",
                    "Pack exported by {created_by} on {when}. Documents that it holds: {count}."
                ))) }
                @for warning in index.warnings() { p.warning { (say(warning)) } }
                label #zone {
                    strong { (say(text!("Suelte aquí uno o varios archivos, o haga clic para elegirlos", "Drop one or more files here, or click to choose them"))) }
                    span.muted { (say(text!("No salen de este equipo.", "They stay on this computer."))) }
                    input #files type="file" multiple;
                }
                noscript { p.warning { (say(text!("Esta página necesita JavaScript.", "This page needs JavaScript."))) } }
                main #results aria-live="polite" {}
                footer.muted {
                    p { (say(text!(
                        "Esta página no puede comprobar la firma del paquete del que forma parte. Para eso, siga LEEME.txt. El paquete {id} dice estar firmado con esta clave:",
                        "This page cannot check the signature of the pack that it is part of. For that, follow LEEME.txt. Pack {id} says that it is signed with this key:"
                    ))) }
                    code { (public_key) }
                }
                script #pack type="application/json" { (PreEscaped(data)) }
                script type="module" { (PreEscaped(SCRIPT)) }
            }
        }
    };
    page.into_string()
}

fn source_hash(source: &str) -> String {
    // A browser reads every line end as a line feed, whatever the checkout had.
    format!("sha256-{}", BASE64_STANDARD.encode(Sha256::digest(source.replace("\r\n", "\n"))))
}

fn words(language: Language) -> Value {
    let verdict = |verdict: Verdict, basis: Basis| {
        let scope = basis.scope_in_pack();
        let facts = [
            (text!("Qué prueba", "What it proves"), scope.proves),
            (text!("Qué no prueba", "What it does not prove"), scope.does_not_prove),
        ];
        json!({ "title": language.say(verdict.words()), "facts": pairs(facts, language) })
    };
    json!({
        "approved": verdict(Verdict::Approved, Basis::RecordedApproval),
        "archived": verdict(Verdict::Archived, Basis::Archive),
        "altered": verdict(Verdict::Altered, Basis::Kinship),
        "unknown": verdict(Verdict::Unknown, Basis::NoMatch),
        "unreadable": verdict(Verdict::Unreadable, Basis::Unread),
        "digest": language.say(text!("SHA-256 del archivo", "SHA-256 of the file")),
        "document": language.say(text!("Documento del paquete", "Document in the pack")),
        "original": language.say(text!("Proviene de", "It stems from")),
        "appended": language.say(text!(
            "Contiene el original entero y más bytes al final, como al firmarlo o anotarlo después.",
            "It holds the whole original and more bytes at the end, as after a later signature or note."
        )),
        "sameId": language.say(Evidence::SamePdfId.in_words(0)),
    })
}

fn document(document: &PackedDocument, language: Language) -> Value {
    let PackedDocument { sha256, name, size, head_sha256, pdf_id, approvals, .. } = document;
    let facts = pairs(approvals.iter().flat_map(approval), language);
    json!({ "sha256": sha256, "name": name, "size": size, "head": head_sha256, "pdfId": pdf_id, "approvals": facts })
}

fn approval(approval: &PackedApproval) -> impl Iterator<Item = (Text, Text)> {
    let PackedApproval { description, origin, .. } = approval;
    (approval.facts().into_iter().map(|(label, _, value)| (label, value)))
        .chain([(text!("Descripción", "Description"), Text::verbatim(description))])
        .chain((*origin != Origin::Production).then(|| (text!("Ambiente", "Environment"), origin.words())))
}

fn pairs(facts: impl IntoIterator<Item = (Text, Text)>, language: Language) -> Vec<[String; 2]> {
    facts.into_iter().map(|(label, value)| [language.say(label), language.say(value)]).collect()
}
