//! Signs a person in at an assurance level, to see what Bmonkey attests.
//!
//! Passwords, codes, selfies and tokens pass through and are never stored.

mod attested;
mod events;
mod record;

pub use attested::{Attested, Signature};
use cotejo_providers::{
    Failure, Secret,
    bmonkey::{Answer, Credentials, Factor, Level, Step, StepUp},
};
pub(super) use events::absorb;
pub use record::{Line, SignIn, Stage, list, show};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{Operation, PhotoSource, charges::Charge, config, config::Connection, errors};
use crate::{
    Error,
    Provider::Bmonkey,
    Result, Text, Time, Workspace,
    settings::{Section, Stored},
    typed,
};

/// Who signs in, and at what level.
#[derive(Debug, Deserialize, TS)]
pub struct Login {
    /// The organisation's reference for the person, sent as `subject_ref`.
    pub reference: String,
    /// Their user name.
    pub username: String,
    /// Their password.
    #[ts(type = "string")]
    pub password: Secret,
    /// The level that is required.
    pub level: String,
}

/// A token for one of the organisation's own services.
#[derive(Debug, Serialize, TS)]
pub struct MachineToken {
    /// Shown once.
    #[ts(type = "string")]
    pub access_token: Secret,
    /// What it says, and whether that was verified.
    pub attested: Attested,
}

/// What signing this person in is expected to cost: only their first sign-in of a month is charged.
pub fn login_price(workspace: &Workspace, reference: &str) -> Result<u32> {
    let (origin, reference) = (config::origin(workspace)?, typed::one_line(reference));
    let is_paid = workspace.read(|db| record::has_signed_in_this_month(db, origin, &reference))?;
    Ok(if is_paid { 0 } else { Operation::Login.price() })
}

/// Starts a sign-in. It is kept even if it fails.
pub async fn login(workspace: &Workspace, login: &Login) -> Result<SignIn> {
    let (reference, required) = (typed::reference(&login.reference)?, level(&login.level)?);
    let username = typed::line(&login.username, "username")?;
    for (field, value) in [("username", username.as_str()), ("password", login.password.expose())] {
        if value.is_empty() {
            let missing = error!(
                Input,
                "credentials_missing",
                "Escriba el usuario y la contraseña de la persona.",
                "Type the person's user name and password."
            );
            return Err(missing.at(field));
        }
    }
    let (connection, settings) = (Connection::open(workspace)?, Stored::load(workspace, Section::Bmonkey)?);
    let charge = Charge {
        list_price: login_price(workspace, &reference)?,
        ..Charge::new(connection.origin, Operation::Login)
    };
    let number = workspace.change(|change| record::add(change, connection.origin, &reference, required))?;
    let who = Credentials { subject_ref: &reference, username: &username, password: &login.password };
    let outcome = connection
        .charged(&charge, connection.client.login(&who, required, settings.get("redirect_uri")))
        .await?;
    advance(&connection, number, outcome, text!("Contraseña aceptada", "Password accepted")).await
}

/// Has Bmonkey send the person a code by `sms` or `email`.
pub async fn send_code(workspace: &Workspace, number: u32, factor: &str) -> Result<SignIn> {
    let (connection, sign_in) = at_stage(workspace, number, &[Stage::SecondFactor])?;
    let (factor, operation) = match self::factor(factor)? {
        Factor::Sms => (Factor::Sms, Operation::Sms),
        Factor::Email => (Factor::Email, Operation::Email),
        _ => {
            return Err(error!(
                Input,
                "invalid_factor",
                "Solo se envían códigos por sms o email.",
                "Codes are sent only by sms or email."
            )
            .at("factor"));
        }
    };
    connection.paid(operation, connection.client.send_code(&sign_in.challenge_id, factor)).await?;
    let Text { es, en } = operation.label();
    record::update(workspace, number, text!("{es}: enviado", "{en}: sent"), |_| {})
}

/// Answers the challenge. A push takes no code, and leaves the sign-in as it was until the person approves.
pub async fn complete(workspace: &Workspace, number: u32, factor: &str, code: &Secret) -> Result<SignIn> {
    let ((connection, sign_in), factor) =
        (at_stage(workspace, number, &[Stage::SecondFactor])?, self::factor(factor)?);
    let code = Secret::new(code.expose().replace(|symbol: char| !symbol.is_alphanumeric(), ""));
    if factor != Factor::Push && code.expose().is_empty() {
        return Err(error!(
            Input,
            "code_missing", "Escriba el código que recibió la persona.", "Type the code that the person got."
        )
        .at("code"));
    }
    let call = connection.client.complete(&sign_in.challenge_id, factor, &code);
    let outcome = connection.charged(&Charge::new(connection.origin, Operation::SecondFactor), call).await?;
    let word = factor.word();
    advance(
        &connection,
        number,
        outcome,
        text!("Segundo factor aceptado ({word})", "Second factor accepted ({word})"),
    )
    .await
}

/// Raises a sign-in to LoA3 with a selfie.
pub async fn step_up(workspace: &Workspace, number: u32, selfie: &PhotoSource) -> Result<SignIn> {
    let (connection, sign_in) = at_stage(workspace, number, &[Stage::Biometrics, Stage::Open])?;
    let selfie = selfie.read("selfie")?.ok_or_else(|| {
        error!(Input, "picture_missing", "Falta la selfie de la persona.", "The person's selfie is missing.")
            .at("selfie")
    })?;
    let of = if sign_in.stage == Stage::Open {
        StepUp::Session(&sign_in.session_id)
    } else {
        StepUp::Challenge(&sign_in.challenge_id)
    };
    let outcome = connection
        .charged(&Charge::new(connection.origin, Operation::StepUp), connection.client.step_up(of, &selfie))
        .await?;
    advance(&connection, number, outcome, text!("Selfie aceptada", "Selfie accepted")).await
}

/// Asks Bmonkey how a session stands.
pub async fn inspect(workspace: &Workspace, number: u32) -> Result<SignIn> {
    let (connection, sign_in) = at_stage(workspace, number, &[Stage::Open])?;
    let session =
        match connection.paid(Operation::Session, connection.client.session(&sign_in.session_id)).await {
            Err(problem) if problem.code == "not_found" => {
                return record::update(
                    workspace,
                    number,
                    text!("Bmonkey ya no tiene la sesión", "Bmonkey no longer has the session"),
                    SignIn::close,
                );
            }
            outcome => outcome?.value,
        };
    let methods = session.amr.join(" + ");
    let said = [&session.status, &session.acr, &methods].map(String::as_str);
    let said = said.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(", ");
    record::update(
        workspace,
        number,
        text!("Bmonkey informa de la sesión: {said}", "Bmonkey reports the session as: {said}"),
        |sign_in| {
            sign_in.expires_at = session.expires_at.map(Time).or(sign_in.expires_at);
            if ["revoked", "closed", "expired"].contains(&session.status.as_str()) {
                sign_in.close();
            }
        },
    )
}

/// Ends a session at Bmonkey.
pub async fn close(workspace: &Workspace, number: u32) -> Result<SignIn> {
    let (connection, sign_in) = at_stage(workspace, number, &[Stage::Open])?;
    connection.paid(Operation::Session, connection.client.close_session(&sign_in.session_id)).await?;
    record::update(workspace, number, text!("Sesión cerrada", "Session closed"), SignIn::close)
}

/// Issues a token for a service. `scope` may be blank.
pub async fn machine_token(workspace: &Workspace, scope: &str) -> Result<MachineToken> {
    let (scope, connection) = (typed::line(scope, "scope")?, Connection::open(workspace)?);
    let tokens =
        connection.paid(Operation::MachineToken, connection.client.machine_token(&scope)).await?.value;
    Ok(MachineToken { attested: Attested::by(&connection, &tokens).await, access_token: tokens.access })
}

pub(super) fn level(word: &str) -> Result<Level> {
    Level::from_word(word).ok_or_else(|| {
        error!(
            Input,
            "invalid_level", "El nivel debe ser LoA1, LoA2 o LoA3.", "The level must be LoA1, LoA2 or LoA3."
        )
        .at("level")
    })
}

fn factor(word: &str) -> Result<Factor> {
    serde_json::from_value(word.trim().to_lowercase().into()).map_err(|_| {
        error!(
            Input,
            "invalid_factor",
            "El factor debe ser sms, email, totp o push.",
            "The factor must be sms, email, totp or push."
        )
        .at("factor")
    })
}

fn at_stage(workspace: &Workspace, number: u32, stages: &[Stage]) -> Result<(Connection, SignIn)> {
    let sign_in = show(workspace, number)?;
    if !stages.contains(&sign_in.stage) {
        let Text { es, en } = sign_in.stage.words();
        return Err(error!(
            Input,
            "wrong_stage",
            "Ese paso no corresponde al acceso {number} ({es}). Siga con el paso que pide, o inicie otro.",
            "That step does not fit sign-in {number} ({en}). Go on with the step that it asks for, or start another."
        ));
    }
    Ok((Connection::open_in(workspace, sign_in.origin)?, sign_in))
}

async fn advance(
    connection: &Connection,
    number: u32,
    outcome: Result<Answer<Step>, Failure>,
    words: Text,
) -> Result<SignIn> {
    let workspace = &connection.workspace;
    let outcome = match outcome {
        Err(Failure::Problem(problem)) if errors::is_about_the_person(&problem) => {
            Err(person_refused(&problem.words))
        }
        outcome => Bmonkey.contacted(workspace, outcome),
    };
    match outcome.map(|answer| answer.value) {
        Ok(Step::Waiting) => show(workspace, number),
        Ok(Step::Challenge(challenge)) => {
            record::update(workspace, number, words, |sign_in| sign_in.challenge(challenge))
        }
        Ok(Step::Tokens(tokens)) => {
            let attested = Attested::by(connection, &tokens).await;
            record::update(workspace, number, words, |sign_in| sign_in.open(tokens.session_id, attested))
        }
        Err(problem) => {
            record::update(workspace, number, problem.message.clone(), SignIn::stumble).and(Err(problem))
        }
    }
}

fn person_refused(words: &str) -> Error {
    let said = if words.is_empty() { String::new() } else { format!(" («{words}»)") };
    error!(
        Provider,
        "person_refused",
        "Bmonkey no aceptó el usuario, la contraseña o el código{said}. Escríbalos de nuevo; si son correctos, pruebe la clave de API en Ajustes.",
        "Bmonkey did not accept the user name, password or code{said}. Type them again; if they are right, test the API key in Settings."
    )
}
