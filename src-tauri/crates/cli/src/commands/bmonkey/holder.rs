use cotejo_core::{
    Result, Secret,
    bmonkey::{Operation, holder},
    text,
};
use serde_json::json;

use super::{Context, announce, auth::required};
use crate::{arguments::Holder, commands::secret_from_environment, console::Answer};

pub async fn run(context: &Context<'_>, command: Holder) -> Result<Answer> {
    let (workspace, mut lines) = (&context.workspace, context.console.lines());
    let link = || required("COTEJO_CONSENT_TOKEN");
    let done = |status: &str, words| {
        let mut lines = context.console.lines();
        lines.say(&words);
        Answer::new(&json!({ "status": status }), lines)
    };
    let wallet = match command {
        Holder::SignIn => {
            holder::sign_in(
                workspace,
                secret_from_environment("COTEJO_WALLET_TOKEN").map(Secret::new).as_ref(),
            )
            .await?
        }
        Holder::Wallet => holder::wallet(workspace).await?,
        Holder::RevokeGrant { id } => holder::revoke_grant(workspace, &id).await?,
        Holder::EnrolPasskey => holder::enrol_passkey(workspace).await?,
        Holder::RevokePasskey { id } => holder::revoke_passkey(workspace, &id).await?,
        Holder::SignOut => {
            holder::sign_out(workspace)?;
            return done("signed_out", text!("Billetera cerrada.", "Wallet closed."));
        }
        Holder::Approve => {
            announce(context, Operation::PresentationGranted.price())?;
            holder::approve(workspace, &link()?).await?;
            return done("granted", text!("Solicitud aprobada.", "Request approved."));
        }
        Holder::Reject => {
            holder::reject(workspace, &link()?).await?;
            return done("denied", text!("Solicitud rechazada.", "Request rejected."));
        }
        Holder::Consent => {
            let asked = holder::consent(workspace, &link()?).await?;
            lines.plain(&format!("{}  {}", asked.status, asked.level));
            lines.access(&asked.access);
            return Answer::new(&asked, lines);
        }
    };
    lines.wallet(&wallet);
    Answer::new(&wallet, lines)
}
