//! `/authorize`, and the web sign-in behind it: password, second factor, choice of accounts.

use std::sync::Arc;

use axum::{
    Form, Router,
    extract::{Path, Query, RawQuery, State},
    http::StatusCode,
    response::{IntoResponse, Redirect, Response},
    routing::get,
};
use jiff::Timestamp;
use maud::{Markup, html};
use url::Url;
use uuid::Uuid;

use super::{
    Grant, Parameters, Pcp, SERVICE, Shared, given,
    parties::{CUSTOMERS, Client, Customer, PASSWORD},
};
use crate::page::Page;

const SCOPES: [&str; 2] = ["offline_access", "accounts.debit"];

#[derive(Clone)]
pub(super) struct SignIn {
    client: &'static Client,
    asked: Parameters,
    query: String,
    redirect_uri: Url,
    customer: Option<&'static Customer>,
    /// The code that is awaited, until it is given.
    code: Option<String>,
}

pub(super) fn routes() -> Router<Arc<Pcp>> {
    Router::new().route("/authorize", get(authorize)).route("/login/{id}", get(show).post(answer))
}

async fn authorize(
    State(pcp): Shared,
    Query(asked): Query<Parameters>,
    RawQuery(query): RawQuery,
) -> Result<Redirect, Page> {
    let (state, uri) = (&mut *pcp.state(), given(&asked, "redirect_uri"));
    let refusal = |words| Page::refusal(SERVICE, StatusCode::BAD_REQUEST, "Solicitud no válida", words);
    let client =
        Client::with_id(given(&asked, "client_id")).ok_or_else(|| refusal("client_id desconocido."))?;
    let is_registered = client.redirect_uris(&pcp.callbacks).iter().any(|registered| {
        registered == uri || (state.has("redirect_registered") && uri.starts_with(registered))
    });
    let redirect_uri =
        uri.parse().ok().filter(|_| is_registered).ok_or_else(|| refusal("redirect_uri no registrada."))?;
    let has_pkce =
        given(&asked, "code_challenge").len() == 43 && given(&asked, "code_challenge_method") == "S256";
    let errors = [
        ("unsupported_response_type", given(&asked, "response_type") != "code"),
        ("invalid_request", !has_pkce && !state.has("pkce_required")),
        (
            "invalid_request",
            given(&asked, "state").is_empty() || !given(&asked, "state").chars().all(char::is_alphanumeric),
        ),
        ("invalid_scope", !given(&asked, "scope").split(' ').all(|scope| SCOPES.contains(&scope))),
    ];
    let in_app = CUSTOMERS
        .iter()
        .find(|customer| customer.session() == given(&asked, "session") && !state.has("app_to_app"));
    let sign_in = SignIn {
        client,
        asked: asked.clone(),
        query: query.unwrap_or_default(),
        redirect_uri,
        customer: None,
        code: None,
    };
    if let Some((error, _)) = errors.iter().find(|(_, applies)| *applies) {
        return Ok(sign_in.back(state, "error", error));
    }
    // A missing or bad session falls back to the web.
    if let Some(customer) = in_app {
        return Ok(sign_in.grant(state, customer, customer.numbers()));
    }
    let id = crate::random_hex();
    state.sign_ins.insert(id.clone(), sign_in);
    Ok(Redirect::to(&format!("login/{id}")))
}

async fn show(State(pcp): Shared, Path(id): Path<String>) -> Result<Page, Page> {
    let state = pcp.state();
    Ok(state.sign_ins.get(&id).ok_or_else(over)?.page(&state, None))
}

async fn answer(
    State(pcp): Shared,
    Path(id): Path<String>,
    Form(form): Form<Vec<(String, String)>>,
) -> Result<Response, Page> {
    let state = &mut *pcp.state();
    let mut sign_in = state.sign_ins.remove(&id).ok_or_else(over)?;
    let field = |name: &str| form.iter().find(|(key, _)| key == name).map_or("", |(_, value)| value.trim());
    let complaint = match (sign_in.customer, &sign_in.code) {
        _ if field("action") == "deny" => {
            return Ok(sign_in.back(state, "error", "access_denied").into_response());
        }
        (None, _) => {
            sign_in.customer = Customer::named(field("username")).filter(|_| field("password") == PASSWORD);
            sign_in.code = (!state.has("second_factor"))
                .then(|| format!("{:06}", Uuid::new_v4().as_fields().0 % 1_000_000));
            sign_in.customer.is_none().then_some("Usuario o contraseña incorrectos.")
        }
        (Some(_), Some(_)) => {
            sign_in.code.take_if(|code| code == field("otp")).is_none().then_some("Código incorrecto.")
        }
        (Some(customer), None) => {
            let mut chosen = customer.numbers();
            chosen.retain(|number| form.iter().any(|(key, value)| key == "account" && value == number));
            if !chosen.is_empty() {
                return Ok(sign_in.grant(state, customer, chosen).into_response());
            }
            Some("Elija al menos una cuenta.")
        }
    };
    let page = sign_in.page(state, complaint);
    state.sign_ins.insert(id, sign_in);
    Ok(page.into_response())
}

impl SignIn {
    fn grant(
        &self,
        state: &mut super::State,
        customer: &'static Customer,
        accounts: Vec<String>,
    ) -> Redirect {
        let code = crate::random_hex();
        let scopes = given(&self.asked, "scope")
            .split(' ')
            .filter(|scope| !(state.has("scopes") && *scope == "accounts.debit"));
        let scope = scopes.collect::<Vec<_>>().join(" ");
        state.grants.push(Grant {
            client: self.client,
            customer,
            accounts,
            scope,
            redirect_uri: given(&self.asked, "redirect_uri").into(),
            challenge: self.asked.get("code_challenge").cloned(),
            code: code.clone(),
            is_code_spent: false,
            given_at: Timestamp::now(),
            access: Vec::new(),
            refresh: Vec::new(),
            is_revoked: false,
        });
        self.back(state, "code", &code)
    }

    fn back(&self, state: &super::State, name: &str, value: &str) -> Redirect {
        let (mut url, echoed) = (
            self.redirect_uri.clone(),
            if state.has("state") { "otro" } else { given(&self.asked, "state") },
        );
        url.query_pairs_mut().append_pair(name, value).append_pair("state", echoed);
        Redirect::to(url.as_str())
    }

    fn page(&self, state: &super::State, complaint: Option<&str>) -> Page {
        let (title, fields, verb): (_, Markup, _) = match (self.customer, &self.code) {
            (None, _) => (
                "Ingrese a su banco",
                html! {
                    p { label { "Usuario " input name="username" value="ana"; } }
                    p { label { "Contraseña " input name="password" type="password" value=(PASSWORD); } }
                },
                "Ingresar",
            ),
            (_, Some(code)) => (
                "Segundo factor",
                html! {
                    p { "SMS simulado: su código es " strong #otp { (code) } "." }
                    p { label { "Código " input name="otp" inputmode="numeric" autofocus; } }
                },
                "Confirmar",
            ),
            (Some(customer), None) => (
                "Elija las cuentas",
                html! {
                    @for (number, kind) in customer.accounts {
                        p { label { input type="checkbox" name="account" value=(number) checked; " " (kind) " " code { (number) } } }
                    }
                },
                "Autorizar",
            ),
        };
        let content = html! {
            p { strong { (self.client.name) } " pide permiso para debitar de sus cuentas." }
            @if let Some(complaint) = complaint { p.notice { (complaint) } }
            form method="post" {
                (fields)
                p.actions { button.main { (verb) } button name="action" value="deny" { "No autorizar" } }
            }
            @if self.customer.is_none() && !state.has("app_to_app") {
                h2 { "O siga desde la app del banco, donde ya tiene sesión" }
                @for customer in &CUSTOMERS {
                    p { a href={ "../authorize?" (self.query) "&session=" (customer.session()) } { (customer.person.name()) } " · CUIT " (customer.cuit) }
                }
            }
        };
        Page::new(SERVICE, title, content)
    }
}

fn over() -> Page {
    Page::refusal(SERVICE, StatusCode::GONE, "Este ingreso ya terminó", "Abra de nuevo el enlace.")
}
