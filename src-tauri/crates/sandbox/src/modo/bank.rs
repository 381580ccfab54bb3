//! Each customer's linked apps, and the presenter's switches.

use std::sync::Arc;

use axum::{
    Form, Router,
    extract::{Path, State},
    http::StatusCode,
    response::Redirect,
    routing::get,
};
use maud::html;

use super::{
    Grant, Parameters, Pcp, SERVICE, Shared, given,
    parties::{CLIENTS, CUSTOMERS, Customer},
    switches::SWITCHES,
};
use crate::{page::Page, signer::Signer};

pub(super) fn routes() -> Router<Arc<Pcp>> {
    Router::new()
        .route("/simulation", get(overview).post(stage))
        .route("/apps/{username}", get(linked_apps).post(unlink))
}

async fn overview(State(pcp): Shared) -> Page {
    let state = pcp.state();
    let content = html! {
        h2 { "Aplicaciones vinculadas" }
        @for customer in &CUSTOMERS {
            p { a href={ "apps/" (customer.username) } { (customer.person.name()) } " · CUIT " (customer.cuit) }
        }
        h2 { "Reglas que incumple" }
        form method="post" {
            fieldset {
                @for (switch, words) in SWITCHES {
                    label { input type="checkbox" name=(switch) checked[state.has(switch)]; " " (words) }
                }
            }
            p.actions { button.main { "Aplicar" } button name="rotate_key" value="on" { "Aplicar y rotar la clave de firma" } }
        }
        h2 { "Clientes de homologación" }
        dl { @for client in &CLIENTS { dt { (client.name) " · " (client.bcra_id) } dd { code { (client.id()) " · " (client.secret()) } } } }
    };
    Page::new(SERVICE, "Panel de la simulación", content)
}

/// The switches that are not named go off.
async fn stage(State(pcp): Shared, Form(form): Form<Parameters>) -> Redirect {
    let mut state = pcp.state();
    state.switches =
        SWITCHES.iter().map(|(switch, _)| *switch).filter(|switch| form.contains_key(*switch)).collect();
    state.signers.extend(form.contains_key("rotate_key").then(Signer::default));
    Redirect::to("simulation")
}

async fn linked_apps(State(pcp): Shared, Path(username): Path<String>) -> Result<Page, Page> {
    let state = pcp.state();
    let customer = Customer::named(&username).filter(|_| !state.has("linked_apps"));
    let customer = customer.ok_or_else(|| {
        Page::refusal(SERVICE, StatusCode::NOT_FOUND, "No existe esta página", "Vuelva al panel.")
    })?;
    let linked: Vec<_> =
        state.grants.iter().enumerate().filter(|(_, grant)| is_linked(grant, &username)).collect();
    let content = html! {
        @if linked.is_empty() { p { "No hay aplicaciones vinculadas." } }
        @for (index, grant) in linked {
            h2 { (grant.client.name) }
            p { "Puede debitar de " code { (grant.accounts.join(", ")) } ", desde el " (grant.given_at.strftime("%d/%m/%Y %H:%M UTC")) "." }
            form method="post" { button name="grant" value=(index) { "Revocar" } }
        }
    };
    Ok(Page::new(SERVICE, &format!("Aplicaciones vinculadas de {}", customer.person.name()), content))
}

async fn unlink(State(pcp): Shared, Path(username): Path<String>, Form(form): Form<Parameters>) -> Redirect {
    let mut state = pcp.state();
    let grant = given(&form, "grant").parse::<usize>().ok().and_then(|index| state.grants.get_mut(index));
    if let Some(grant) = grant.filter(|grant| is_linked(grant, &username)) {
        grant.is_revoked = true;
    }
    Redirect::to(Customer::named(&username).map_or("../simulation", |customer| customer.username))
}

fn is_linked(grant: &Grant, username: &str) -> bool {
    grant.customer.username == username && !grant.is_revoked && !grant.refresh.is_empty()
}
