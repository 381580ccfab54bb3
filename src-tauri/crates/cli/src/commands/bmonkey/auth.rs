use cotejo_core::{
    Result, Secret,
    bmonkey::{
        Operation,
        assurance::{self, Login, Signature, Stage},
    },
    error, text,
};
use serde_json::json;

use super::{Context, announce};
use crate::{arguments::Auth, console::Answer};

pub async fn run(context: &Context<'_>, command: Auth) -> Result<Answer> {
    let (workspace, mut lines) = (&context.workspace, context.console.lines());
    let sign_in = match command {
        Auth::Login { reference, username, level } => {
            let password = required("COTEJO_BMONKEY_PASSWORD")?;
            announce(context, assurance::login_price(workspace, &reference)?)?;
            assurance::login(workspace, &Login { reference, username, password, level }).await?
        }
        Auth::SendCode { number, factor } => {
            announce(context, if factor == "sms" { Operation::Sms } else { Operation::Email }.price())?;
            assurance::send_code(workspace, number, &factor).await?
        }
        Auth::Complete { number, factor } => {
            let code = if factor == "push" { Secret::new("") } else { required("COTEJO_BMONKEY_CODE")? };
            let sign_in = assurance::complete(workspace, number, &factor, &code).await?;
            if sign_in.stage == Stage::SecondFactor {
                lines.sign_in(&sign_in);
                lines.say(&text!(
                    "La persona aún no aprueba. Repita el comando.",
                    "The person has not approved yet. Run the command again."
                ));
                return Ok(Answer::new(&sign_in, lines)?.holding(false));
            }
            sign_in
        }
        Auth::StepUp { number, selfie } => {
            announce(context, Operation::StepUp.price())?;
            assurance::step_up(workspace, number, &selfie.into()).await?
        }
        Auth::Inspect { number } => {
            announce(context, Operation::Session.price())?;
            assurance::inspect(workspace, number).await?
        }
        Auth::Close { number } => {
            announce(context, Operation::Session.price())?;
            assurance::close(workspace, number).await?
        }
        Auth::List => {
            let sign_ins = assurance::list(workspace)?;
            sign_ins.iter().for_each(|sign_in| lines.sign_in_row(sign_in));
            if sign_ins.is_empty() {
                lines.say(&text!("No hay accesos.", "There are no sign-ins."));
            }
            return Answer::new(&json!({ "sign_ins": sign_ins }), lines);
        }
        Auth::MachineToken { scope } => {
            announce(context, Operation::MachineToken.price())?;
            let token = assurance::machine_token(workspace, &scope).await?;
            lines.plain(token.access_token.expose());
            context.console.remark(&token.attested.explanation);
            return Ok(Answer::new(&token, lines)?.holding(token.attested.signature != Signature::Invalid));
        }
    };
    lines.sign_in(&sign_in);
    Ok(Answer::new(&sign_in, lines)?
        .holding(sign_in.meets_level || sign_in.attested.is_none() || sign_in.stage == Stage::Closed))
}

/// It is not trimmed, since a password may end in a space.
pub fn required(variable: &str) -> Result<Secret> {
    std::env::var(variable).ok().filter(|value| !value.is_empty()).map(Secret::new).ok_or_else(|| {
        error!(
            Input,
            "secret_missing",
            "Falta la variable de entorno {variable}. Los secretos no se pasan como argumentos.",
            "The environment variable {variable} is not set. Secrets are not passed as arguments."
        )
    })
}
