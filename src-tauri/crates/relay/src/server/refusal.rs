use axum::{
    Json,
    http::{StatusCode, header},
    response::{IntoResponse, Response},
};
use serde_json::json;

use crate::Error;

/// Why a call was not served.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Refusal {
    Malformed,
    UnknownConsole,
    BadInvitation,
    NotFound,
    TooSlow,
    TooLarge,
    TooMany,
    NoConsoles,
    Busy,
    Unavailable,
    Full,
}

impl Refusal {
    /// Its status, its code, and its words for a provider's log.
    pub fn parts(self) -> (StatusCode, &'static str, &'static str) {
        use StatusCode as Status;
        match self {
            Self::Malformed => (Status::BAD_REQUEST, "malformed", "El mensaje llegó incompleto"),
            Self::UnknownConsole => (Status::UNAUTHORIZED, "unknown_console", "Consola desconocida"),
            Self::BadInvitation => (Status::FORBIDDEN, "bad_invitation", "Invitación no válida"),
            Self::NotFound => (Status::NOT_FOUND, "not_waiting", "Ya no está en espera"),
            Self::TooSlow => (Status::REQUEST_TIMEOUT, "too_slow", "El mensaje tardó demasiado"),
            Self::TooLarge => (Status::PAYLOAD_TOO_LARGE, "too_large", "El mensaje es demasiado grande"),
            Self::TooMany => (Status::TOO_MANY_REQUESTS, "too_many", "Demasiados mensajes por segundo"),
            Self::NoConsoles => (Status::SERVICE_UNAVAILABLE, "no_consoles", "Aún no hay consolas inscritas"),
            Self::Busy => (Status::SERVICE_UNAVAILABLE, "busy", "Demasiados mensajes a la vez"),
            Self::Unavailable => {
                (Status::SERVICE_UNAVAILABLE, "database_failed", "La base de datos no responde")
            }
            Self::Full => (Status::INSUFFICIENT_STORAGE, "full", "No queda espacio para guardar el mensaje"),
        }
    }
}

impl From<Error> for Refusal {
    fn from(cause: Error) -> Self {
        tracing::error!(%cause, "the database failed");
        if matches!(cause, Error::DiskFull) { Self::Full } else { Self::Unavailable }
    }
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        let (status, code, words) = self.parts();
        let may_pass = status.is_server_error() || self == Self::TooMany;
        // AGETIC asks for the first two keys, and a console reads the third.
        let body = Json(json!({ "finalizado": false, "mensaje": words, "error": code }));
        (status, may_pass.then_some([(header::RETRY_AFTER, "5")]), body).into_response()
    }
}
