//! The commands that run until they are stopped.

use std::{fs, time::Duration};

use cotejo_core::{
    Progress, Result, catch_up, error,
    inbox::{self, Listener},
    text, upkeep,
};
use cotejo_sandbox::{AgeticApi, IdgVersion, Options, Sandbox};
use serde_json::json;

use super::Context;
use crate::{
    arguments,
    console::{Answer, Console},
    work::until_stopped,
};

pub async fn serve(context: &Context<'_>) -> Result<()> {
    let (listener, console) = (Listener::start(&context.workspace).await?, context.console);
    let (url, public_url, mut lines) =
        (listener.url()?, inbox::public_url(&context.workspace)?, console.lines());
    lines.say(&text!(
        "Recibiendo respuestas en {public_url}. Ctrl+C para terminar.",
        "Receiving callbacks at {public_url}. Ctrl+C to stop."
    ));
    console.print(&mut Answer::new(&json!({ "url": url, "public_url": public_url }), lines)?);
    console.signal("listening", &url);
    tokio::select! {
        () = until_stopped() => {}
        () = catch_up::watch(context.workspace.clone()) => {}
        () = upkeep::watch(context.workspace.clone(), Progress::default()) => {}
    }
    listener.stop().await;
    Ok(())
}

pub async fn sandbox(arguments: arguments::Sandbox, console: &Console) -> Result<()> {
    let arguments::Sandbox { listen, callbacks, agetic_api, idg_version, link_life, state } = arguments;
    let link_life = Duration::from_secs(link_life.into());
    let sandbox = Sandbox::start(Options { listen, callbacks, state: state.clone(), link_life })
        .await
        .map_err(|cause| {
            error!(
                Input,
                "cannot_listen",
                "La simulación no pudo iniciarse en {listen} ({cause}). Indique otra dirección con --listen.",
                "The sandbox could not start on {listen} ({cause}). Give another address with --listen."
            )
        })?;
    let api = if agetic_api == "aprobador" { AgeticApi::Aprobador } else { AgeticApi::V1 };
    let settings = sandbox.settings(api, if idg_version == 1 { IdgVersion::One } else { IdgVersion::Two });

    let mut lines = console.lines();
    for (section, values) in settings.as_object().into_iter().flatten() {
        let pretty = serde_json::to_string_pretty(values)?;
        if let Some(folder) = &state {
            fs::create_dir_all(folder)?;
            fs::write(folder.join(format!("{section}.json")), &pretty)?;
        }
        lines.say(&text!(
            "Guarde esto en un archivo y aplíquelo con «cotejo settings set {section} --file ARCHIVO»:",
            "Save this to a file and apply it with “cotejo settings set {section} --file FILE”:"
        ));
        pretty.lines().for_each(|line| lines.plain(line));
    }
    let description = json!({ "url": sandbox.url(), "settings": settings, "citizens": sandbox.citizens(), "holders": sandbox.holders(), "customers": sandbox.customers(), "template": sandbox.template() });
    console.print(&mut Answer::new(&description, lines)?);
    console.signal("listening", sandbox.url());
    until_stopped().await;
    Ok(())
}
