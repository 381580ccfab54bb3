//! The presenter's page, and each holder's phone with their wallet.

use std::sync::Arc;

use axum::{
    Form, Json, Router,
    extract::{Path, State},
    http::StatusCode,
    response::Redirect,
    routing::get,
};
use maud::{Markup, PreEscaped, html};
use serde::Deserialize;
use serde_json::json;

use super::{
    Bmonkey, SERVICE, Shared, TENANT,
    account::{Mishap, Webhooks},
    consent::{self, Request},
    holders::{HOLDERS, Holder, PASSWORD},
    kyc::SCENARIOS,
    wallet,
};
use crate::{cast, page::Page};

const MISHAPS: [(Mishap, &str); 4] = [
    (Mishap::None, "Todo funciona"),
    (Mishap::LostReply, "La próxima llamada se cobra y su respuesta se pierde"),
    (Mishap::RateLimit, "La próxima llamada supera el límite (429)"),
    (Mishap::OutOfAcai, "Se agotaron los Açaí (402)"),
];
const WEBHOOKS: [(Webhooks, &str); 3] =
    [(Webhooks::Once, "Llegan"), (Webhooks::Twice, "Llegan dos veces"), (Webhooks::Never, "No llegan")];
const MONTH_IN_MINUTES: i64 = 30 * 24 * 60;

#[derive(Deserialize)]
struct Staging {
    mishap: Option<Mishap>,
    webhooks: Option<Webhooks>,
}

#[derive(Deserialize)]
struct Tap {
    action: String,
    id: String,
}

pub(super) fn routes() -> Router<Arc<Bmonkey>> {
    Router::new()
        .route("/simulation", get(overview).post(stage))
        .route(
            "/simulation/account",
            get(async |State(bmonkey): Shared| Json(json!(bmonkey.state().account))),
        )
        .route("/wallet/{document}", get(phone).post(tap))
}

async fn overview(State(bmonkey): Shared) -> Page {
    let account = &bmonkey.state().account;
    let word = |value: serde_json::Value| value.as_str().unwrap_or_default().to_owned();
    let content = html! {
        form {
            @for holder in &HOLDERS {
                button.person formaction={ "wallet/" (holder.person.number) } {
                    img src=(cast::data_uri(holder.person.selfie)) alt="";
                    (holder.person.name())
                    small { "CC " (holder.person.number) " · " (holder.level) " · " (holder.username) " · contraseña " (PASSWORD) }
                }
            }
        }
        h2 { "Qué decide un KYC con biometría" }
        dl {
            @for (number, outcome) in SCENARIOS { dt { "CC " (number) } dd { (outcome) } }
            dt { "Cualquier otra" } dd { "Verificada" }
        }
        h2 { "Cuenta de " (TENANT) }
        p { "Cobros: " (account.charges.len()) ", por " (account.charges.iter().map(|(_, amount)| amount).sum::<u32>()) " Açaí." }
        form method="post" {
            fieldset {
                legend { "La API" }
                @for (mishap, words) in MISHAPS {
                    label { input type="radio" name="mishap" value=(word(json!(mishap))) checked[mishap == account.mishap]; " " (words) }
                }
            }
            fieldset {
                legend { "Los webhooks" }
                @for (webhooks, words) in WEBHOOKS {
                    label { input type="radio" name="webhooks" value=(word(json!(webhooks))) checked[webhooks == account.webhooks]; " " (words) }
                }
            }
            p.actions { button { "Aplicar" } }
        }
    };
    Page::new(SERVICE, "Elija el teléfono de una persona", content)
}

async fn stage(State(bmonkey): Shared, Form(staging): Form<Staging>) -> Redirect {
    let account = &mut bmonkey.state().account;
    (account.mishap, account.webhooks) =
        (staging.mishap.unwrap_or(account.mishap), staging.webhooks.unwrap_or(account.webhooks));
    Redirect::to("simulation")
}

async fn phone(State(bmonkey): Shared, Path(document): Path<String>) -> Result<Page, Page> {
    let (holder, state) = (holder_of(&document)?, bmonkey.state());
    let requests: Vec<_> = state.requests.iter().rev().filter(|request| request.holder.is(holder)).collect();
    let awaiting: Vec<_> = requests.iter().filter(|request| request.status() == "awaiting_consent").collect();
    let sign_in = state
        .auth
        .all
        .iter()
        .rev()
        .find(|sign_in| sign_in.holder.is(holder))
        .filter(|sign_in| sign_in.needs_second_factor());
    let content = html! {
        @if awaiting.is_empty() && sign_in.is_none() { p { "No hay avisos. " a href="" { "Actualizar" } } }
        @for request in awaiting {
            h2 { (TENANT) " pide sus datos" }
            (asked(request))
            (buttons(&request.token, &[("approve", "Aprobar"), ("reject", "Rechazar"), ("approve_briefly", "Aprobar por un minuto")]))
            p { small { "Enlace de consentimiento: " code { (bmonkey.base) "/consent/" (request.token) } } }
        }
        @if let Some(sign_in) = sign_in {
            h2 { "Alguien inicia sesión con su cuenta" }
            dl {
                @for (factor, place) in [("sms", "SMS"), ("email", "Correo"), ("totp", "Aplicación de códigos (TOTP)")] {
                    @if let Some(code) = sign_in.codes.get(factor) { dt { (place) } dd id=(factor) { (code) } }
                }
            }
            @if sign_in.is_push_approved { p { "Notificación push aprobada." } }
            @else { (buttons(&sign_in.challenge_id, &[("push", "Aprobar la notificación push")])) }
        }
        h2 { "Accesos vigentes" }
        @for request in &requests {
            @if let Some(grant) = request.active_grant() {
                (asked(request))
                (buttons(&grant.id, &[("revoke", &format!("Revocar (vence el {})", grant.valid_until.strftime("%d/%m/%Y %H:%M UTC")))]))
            }
        }
        @if requests.iter().all(|request| request.active_grant().is_none()) { p { "Ninguno." } }
        h2 { "Saldo: " (wallet::balance(&state.requests, holder)) " Açaí" }
        @for entry in wallet::ledger(&state.requests, holder) { p { "+" (entry["amount"]) " · " (entry["description"].as_str().unwrap_or_default()) } }
        h2 { "Passkeys" }
        @for passkey in state.passkeys.of(holder) { (buttons(&passkey.id, &[("forget", &format!("Revocar «{}»", passkey.name))])) }
        p.actions {
            button #register data-session=(holder.session) { "Registrar una passkey" }
            button #login data-username=(holder.username) { "Entrar con una passkey" }
        }
        p #outcome role="status" {}
        p { small { "Token de sesión de esta billetera: " code { (holder.session) } " · " a href="../simulation" { "Otras personas" } } }
        script type="module" { (PreEscaped(include_str!("passkeys.js"))) }
    };
    Ok(Page::new(SERVICE, &format!("Billetera de {}", holder.person.name()), content))
}

async fn tap(
    State(bmonkey): Shared,
    Path(document): Path<String>,
    Form(Tap { action, id }): Form<Tap>,
) -> Result<Redirect, Page> {
    let holder = holder_of(&document)?;
    let outcome = match action.as_str() {
        "approve" => consent::approve(&bmonkey, holder, &id, MONTH_IN_MINUTES).await.map(drop),
        "approve_briefly" => consent::approve(&bmonkey, holder, &id, 1).await.map(drop),
        "reject" => consent::reject(&bmonkey, &id).await.map(drop),
        "revoke" => wallet::revoke(&bmonkey, holder, &id).await.map(drop),
        "forget" => bmonkey.state().passkeys.revoke(holder, &id).map(drop),
        _ => {
            bmonkey
                .state()
                .auth
                .all
                .iter_mut()
                .filter(|sign_in| sign_in.challenge_id == id)
                .for_each(|sign_in| sign_in.is_push_approved = true);
            Ok(())
        }
    };
    outcome
        .map(|()| Redirect::to(&document))
        .map_err(|problem| Page::refusal(SERVICE, StatusCode::CONFLICT, "No se pudo", &problem.detail))
}

fn holder_of(document: &str) -> Result<&'static Holder, Page> {
    Holder::with_document("CC", document).ok_or_else(|| {
        Page::refusal(SERVICE, StatusCode::NOT_FOUND, "Sin billetera", "Ese documento no tiene una.")
    })
}

fn asked(request: &Request) -> Markup {
    let data = request.asked.required_claims.iter().filter_map(|claim| request.holder.claim(claim));
    html! { dl { dt { "Para" } dd { (request.asked.purpose) } dt { "Datos" } dd { (data.collect::<Vec<_>>().join(" · ")) } } }
}

fn buttons(id: &str, actions: &[(&str, &str)]) -> Markup {
    html! {
        form.actions method="post" {
            input type="hidden" name="id" value=(id);
            @for (action, words) in actions { button.main[matches!(*action, "approve" | "push")] name="action" value=(action) { (words) } }
        }
    }
}
