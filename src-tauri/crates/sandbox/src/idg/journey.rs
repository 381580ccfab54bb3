//! The page behind a secure link. In place of a camera, the visitor picks what happens.

use std::sync::Arc;

use axum::{
    Form, Router,
    extract::{Path, State},
    http::{StatusCode, header},
    response::{IntoResponse, Redirect, Response},
    routing::get,
};
use jiff::Timestamp;
use maud::html;
use serde::Deserialize;
use uuid::Uuid;

use super::{DOCUMENT, FACE_MATCH, Idg, LIVENESS, Link, SANCTIONS, SERVICE, result::SCENARIOS};
use crate::{cast, page::Page};

const MAX_ATTEMPTS: u8 = 5;
const STEPS: [(&str, &str); 4] = [
    (DOCUMENT, "Fotografiar su documento"),
    (SANCTIONS, "Consultar listas de sanciones"),
    (LIVENESS, "Prueba de vida"),
    (FACE_MATCH, "Comparar su rostro con el documento"),
];

#[derive(Deserialize)]
struct Choice {
    scenario: Option<String>,
    /// The module at which to spend an attempt.
    fail: Option<String>,
    reduced: Option<String>,
}

pub(super) fn routes() -> Router<Arc<Idg>> {
    Router::new().route("/enlace/{token}", get(show).post(act)).route("/error", get(blocked))
}

async fn show(State(idg): State<Arc<Idg>>, Path(token): Path<String>) -> Result<Page, Response> {
    let mut state = idg.state();
    let link = usable(&idg, state.links.get_mut(&token)).map_err(|refusal| *refusal)?;
    let steps = || STEPS.iter().filter(|(module, _)| link.has(module));
    let content = html! {
        p { "Una organización le pide verificar su identidad:" }
        ol { @for (_, step) in steps() { li { (step) } } }
        form method="post" {
            h2 { "Elija quién se presenta" }
            @for scenario in &SCENARIOS {
                button.person name="scenario" value=(scenario.key) {
                    img src=(cast::data_uri(scenario.character.selfie)) alt="";
                    strong { (scenario.title) }
                    small { (scenario.character.name()) }
                }
            }
            fieldset {
                legend { "Opciones de la simulación" }
                label { input type="checkbox" name="reduced"; " Modo reducido: enviar identificadores en lugar de imágenes" }
                .actions {
                    @for (module, step) in steps().filter(|(module, _)| [DOCUMENT, LIVENESS].contains(module)) {
                        @let left = MAX_ATTEMPTS - link.failed_attempts.get(*module).unwrap_or(&0);
                        button name="fail" value=(module) { "Fallar: " (step) small { "Intentos restantes: " (left) } }
                    }
                }
            }
        }
    };
    Ok(Page::new(SERVICE, "Verificación de identidad", content))
}

async fn act(
    State(idg): State<Arc<Idg>>,
    Path(token): Path<String>,
    Form(choice): Form<Choice>,
) -> Result<Page, Response> {
    let (link, body) = {
        let mut state = idg.state();
        let link = usable(&idg, state.links.get_mut(&token)).map_err(|refusal| *refusal)?;
        let Some(scenario) =
            SCENARIOS.iter().find(|scenario| choice.scenario.as_deref() == Some(scenario.key))
        else {
            if let Some(module) = choice.fail.filter(|module| link.has(module)) {
                *link.failed_attempts.entry(module).or_default() += 1;
            }
            return Err(Redirect::to(&format!("{}/enlace/{token}", idg.base)).into_response());
        };
        link.is_finished = true;
        let link = link.clone();
        let body = scenario.callback(&link, |jpeg| {
            if choice.reduced.is_none() {
                return cast::data_uri(jpeg);
            }
            let id = Uuid::new_v4().to_string();
            state.images.insert(id.clone(), (link.tracking_id.clone(), jpeg));
            id
        });
        (link, body)
    };
    let mut call = idg.wire.post(&link.callback).json(&body);
    if let Some(secret) = &link.authorization {
        call = call.header(header::AUTHORIZATION, secret);
    }
    // Once only, as IDG does.
    let delivered = idg.wire.call_back("idg", call).await;
    let content = html! {
        p { "Sus datos fueron enviados. Puede cerrar esta pestaña." }
        @if !delivered { p.notice { "La organización no recibió el resultado, y no se reintenta: hará falta un enlace nuevo." } }
    };
    Ok(Page::new(SERVICE, "Proceso terminado", content))
}

async fn blocked() -> Page {
    let explanation = "Se agotaron los cinco intentos. Pida un enlace nuevo.";
    Page::refusal(SERVICE, StatusCode::FORBIDDEN, "Enlace bloqueado", explanation)
}

fn usable<'a>(idg: &Idg, link: Option<&'a mut Link>) -> Result<&'a mut Link, Box<Response>> {
    let refuse =
        |status, title, words| Box::new(Page::refusal(SERVICE, status, title, words).into_response());
    match link {
        None => Err(refuse(StatusCode::NOT_FOUND, "Enlace desconocido", "Pida un enlace nuevo.")),
        Some(link) if link.is_finished => {
            Err(refuse(StatusCode::GONE, "Enlace ya usado", "Este proceso terminó."))
        }
        Some(link) if link.failed_attempts.values().any(|failed| *failed >= MAX_ATTEMPTS) => {
            Err(Box::new(Redirect::to(&format!("{}/error", idg.base)).into_response()))
        }
        Some(link) if link.expires_at <= Timestamp::now() => {
            Err(refuse(StatusCode::GONE, "Enlace vencido", "Pida un enlace nuevo."))
        }
        Some(link) => Ok(link),
    }
}
