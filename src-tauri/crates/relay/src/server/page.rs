//! The page that a person's browser lands on. The relay cannot know the outcome, so it claims none.

use axum::{
    http::{HeaderMap, StatusCode, header},
    response::{Html, IntoResponse, Response},
};
use maud::{DOCTYPE, PreEscaped, html};

use super::Refusal;

const STYLE: &str = ":root{color-scheme:light dark;font:17px/1.5 system-ui,sans-serif}\
    body{max-width:32rem;margin:16vh auto;padding:0 1.5rem}h1{font-size:1.6rem}";
const HEADERS: [(header::HeaderName, &str); 3] = [
    (
        header::CONTENT_SECURITY_POLICY,
        "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'",
    ),
    (header::CACHE_CONTROL, "no-store"),
    (header::REFERRER_POLICY, "no-referrer"),
];

pub(super) fn is_english(request: &HeaderMap) -> bool {
    request.get(header::ACCEPT_LANGUAGE).is_some_and(|value| value.as_bytes().starts_with(b"en"))
}

pub(super) fn after(taken: Result<(), Refusal>, is_english: bool) -> Response {
    let (title, words) = match (taken, is_english) {
        (Ok(()), false) => {
            ("Respuesta recibida", "Puede cerrar esta pestaña. Quien se lo pidió verá el resultado.")
        }
        (Ok(()), true) => {
            ("Answer received", "You can close this tab. Whoever asked you will see the result.")
        }
        (Err(_), false) => ("No se pudo guardar su respuesta", "Recargue esta página en un momento."),
        (Err(_), true) => ("Your answer could not be stored", "Reload this page in a moment."),
    };
    let markup = html! {
        (DOCTYPE)
        html lang=(if is_english { "en" } else { "es" }) {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (title) }
                style { (PreEscaped(STYLE)) }
            }
            body { h1 { (title) } p { (words) } }
        }
    };
    (taken.map_or_else(|refusal| refusal.parts().0, |()| StatusCode::OK), HEADERS, Html(markup.into_string()))
        .into_response()
}
