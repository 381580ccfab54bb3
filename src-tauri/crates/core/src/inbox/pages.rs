//! The pages that a person's browser lands on. They show no personal data and nothing from the URL.

use axum::{
    http::{HeaderMap, StatusCode, header},
    response::{Html, IntoResponse, Response},
};
use maud::{DOCTYPE, PreEscaped, html};

use crate::{
    Error, Language, Origin, Text,
    cases::{Status, Summary},
    modo::Returned,
    sql,
};

const STYLE: &str = ":root{color-scheme:light dark;font:17px/1.5 system-ui,sans-serif}\
    body{max-width:32rem;margin:16vh auto;padding:0 1.5rem}h1{font-size:1.6rem;margin:.25rem 0}small{opacity:.7}";
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'";

pub(super) struct Page {
    status: StatusCode,
    title: Text,
    body: Text,
    is_real: bool,
}

impl Page {
    fn new(status: StatusCode, title: Text, body: Text) -> Self {
        Self { status, title, body, is_real: true }
    }

    pub fn signed_in() -> Self {
        let body = text!(
            "Puede cerrar esta pestaña y volver a Cotejo.",
            "You can close this tab and go back to Cotejo."
        );
        Self::new(StatusCode::OK, text!("Sesión iniciada", "Signed in"), body)
    }

    pub fn sign_in_failed(problem: Error) -> Self {
        Self::new(StatusCode::BAD_REQUEST, text!("No se inició la sesión", "Not signed in"), problem.message)
    }

    pub fn after_approval(case: Option<&Summary>) -> Self {
        let Some(case) = case else {
            let body =
                text!("Consulte a quien le pidió la aprobación.", "Ask whoever requested the approval.");
            return Self::new(
                StatusCode::NOT_FOUND,
                text!("No conocemos esta solicitud", "This request is not known here"),
                body,
            );
        };
        let (title, body) = match case.status {
            Status::Completed => (
                text!("Aprobación registrada", "Approval recorded"),
                text!(
                    "AGETIC confirmó su aprobación. Puede cerrar esta pestaña.",
                    "AGETIC confirmed your approval. You can close this tab."
                ),
            ),
            Status::Rejected | Status::Revoked => (
                text!("Rechazo registrado", "Rejection recorded"),
                text!(
                    "No se aprobó nada. Puede cerrar esta pestaña.",
                    "Nothing was approved. You can close this tab."
                ),
            ),
            Status::Failed | Status::Expired => (
                text!("La aprobación no quedó registrada", "The approval was not recorded"),
                text!(
                    "Hubo una falla técnica. Pida un enlace nuevo.",
                    "There was a technical fault. Ask for a new link."
                ),
            ),
            Status::Pending => (
                text!("AGETIC aún no confirma su respuesta", "AGETIC has not confirmed your answer yet"),
                text!(
                    "Recargue esta página en un momento, o avise a quien le pidió la aprobación.",
                    "Reload this page in a moment, or tell whoever requested the approval."
                ),
            ),
        };
        Self { is_real: case.origin == Origin::Production, ..Self::new(StatusCode::OK, title, body) }
    }

    /// `None` if the return could not be stored.
    pub fn after_consent(returned: Option<Returned>) -> Self {
        let close = text!("Puede cerrar esta pestaña.", "You can close this tab.");
        let ask_again =
            text!("Pida un enlace nuevo a quien se lo envió.", "Ask whoever sent it for a new link.");
        let case = match returned {
            Some(Returned::Case(case)) => case,
            Some(Returned::Check) => {
                return Self::new(
                    StatusCode::OK,
                    text!("La comprobación continúa en Cotejo", "The check goes on in Cotejo"),
                    close,
                );
            }
            Some(Returned::Unknown) => {
                let title = text!(
                    "Esta respuesta no corresponde a ninguna solicitud",
                    "This answer matches no request"
                );
                return Self::new(StatusCode::BAD_REQUEST, title, ask_again);
            }
            None => {
                let body = text!("Recargue esta página.", "Reload this page.");
                return Self::new(
                    StatusCode::INTERNAL_SERVER_ERROR,
                    text!("No se pudo guardar su respuesta", "Your answer could not be stored"),
                    body,
                );
            }
        };
        let (title, body) = match (case.status, case.problem.as_ref().map(|problem| problem.code.as_str())) {
            (Status::Completed, _) => (text!("Consentimiento registrado", "Consent recorded"), close),
            (_, Some("holder_mismatch")) => {
                (text!("La cuenta es de otra persona", "The account is someone else's"), ask_again)
            }
            (Status::Rejected | Status::Revoked, _) => {
                (text!("No se dio el consentimiento", "No consent was given"), close)
            }
            _ => (text!("El consentimiento no quedó registrado", "The consent was not recorded"), ask_again),
        };
        Self { is_real: case.origin == Origin::Production, ..Self::new(StatusCode::OK, title, body) }
    }

    /// In the language that the browser asks for.
    pub fn respond(self, request: &HeaderMap) -> Response {
        let english =
            request.get(header::ACCEPT_LANGUAGE).is_some_and(|value| value.as_bytes().starts_with(b"en"));
        let language = if english { Language::En } else { Language::Es };
        let not_real = text!("Simulación o prueba, sin validez", "Simulation or test, with no validity");
        let markup = html! {
            (DOCTYPE)
            html lang=(sql::word(&language)) {
                head {
                    meta charset="utf-8";
                    meta name="viewport" content="width=device-width, initial-scale=1";
                    title { (self.title.get(language)) " · Cotejo" }
                    style { (PreEscaped(STYLE)) }
                }
                body {
                    small { "Cotejo" @if !self.is_real { " · " (not_real.get(language)) } }
                    h1 { (self.title.get(language)) }
                    p { (self.body.get(language)) }
                }
            }
        };
        let headers = [
            (header::CONTENT_SECURITY_POLICY, POLICY),
            (header::CACHE_CONTROL, "no-store"),
            (header::REFERRER_POLICY, "no-referrer"),
        ];
        (self.status, headers, Html(markup.into_string())).into_response()
    }
}
