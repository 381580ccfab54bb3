use axum::{
    http::StatusCode,
    response::{Html, IntoResponse, Response},
};
use maud::{DOCTYPE, Markup, PreEscaped, html};

/// A page for a person. Every one says that it is a simulation.
pub(crate) struct Page {
    status: StatusCode,
    markup: Markup,
}

impl Page {
    pub fn new(service: &str, title: &str, content: Markup) -> Self {
        let markup = html! {
            (DOCTYPE)
            html lang="es" {
                head {
                    meta charset="utf-8";
                    meta name="viewport" content="width=device-width, initial-scale=1";
                    title { (title) " · Simulación" }
                    style { (PreEscaped(include_str!("page.css"))) }
                }
                body {
                    p.notice role="note" {
                        strong { "Simulación." }
                        " Nada de lo que ocurre aquí es real ni tiene validez. "
                        span lang="en" { "This is a simulation." }
                    }
                    main { p.service { (service) } h1 { (title) } (content) }
                }
            }
        };
        Self { status: StatusCode::OK, markup }
    }

    pub fn refusal(service: &str, status: StatusCode, title: &str, explanation: &str) -> Self {
        Self::new(service, title, html! { p { (explanation) } }).with_status(status)
    }

    pub fn with_status(self, status: StatusCode) -> Self {
        Self { status, ..self }
    }
}

impl IntoResponse for Page {
    fn into_response(self) -> Response {
        (self.status, Html(self.markup.into_string())).into_response()
    }
}
