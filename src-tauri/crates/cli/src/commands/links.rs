//! The flows that end in a link for someone else, and so do not wait.

use cotejo_core::{Result, Text, idg, soyio, text};
use serde_json::json;

use super::{Context, cases::sent, settings};
use crate::{
    arguments::{Idg, IdgLink, Soyio, SoyioRequest},
    console::Answer,
};

pub async fn idg(context: &Context<'_>, command: Idg) -> Result<Answer> {
    let workspace = &context.workspace;
    match command {
        Idg::ImportKey { file } => settings::answer(context, &idg::import_key(workspace, &file)?),
        Idg::Link(link) => {
            context.warn(|workspace| Ok(idg::readiness(workspace)?.warning)).await?;
            sent(context, &idg::create_link(workspace, idg_draft(*link)).await?)
        }
    }
}

pub async fn soyio(context: &Context<'_>, command: Soyio) -> Result<Answer> {
    let (workspace, mut lines) = (&context.workspace, context.console.lines());
    match command {
        Soyio::Request(request) => {
            sent(context, &soyio::create_request(workspace, &soyio_draft(*request)).await?)
        }
        Soyio::Templates => {
            let templates = soyio::templates(workspace).await?;
            for soyio::Template { id, name, duration: Text { es, en }, data, .. } in &templates {
                lines.say(&text!("{id}  {name} (por {es})", "{id}  {name} (for {en})"));
                for datum in data {
                    lines.under(&Text::join(
                        [datum.label.clone(), Text::join(datum.purposes.clone(), ", ")],
                        ": ",
                    ));
                }
            }
            if templates.is_empty() {
                lines.say(&text!(
                    "No hay plantillas. Pida una a Soyio.",
                    "There are no templates. Ask Soyio for one."
                ));
            }
            Answer::new(&json!({ "templates": templates }), lines)
        }
        Soyio::Reasons => {
            let reasons = soyio::reasons();
            for reason in &reasons {
                lines.plain(&reason.code);
                lines.under(&Text::join([reason.explanation.clone(), reason.next_step.clone()], " "));
            }
            Answer::new(&json!({ "reasons": reasons }), lines)
        }
    }
}

fn idg_draft(link: IdgLink) -> idg::Draft {
    idg::Draft {
        reference: link.reference,
        modules: link.modules,
        first_name: link.first_name.unwrap_or_default(),
        second_name: link.second_name.unwrap_or_default(),
        first_last_name: link.first_last_name.unwrap_or_default(),
        second_last_name: link.second_last_name.unwrap_or_default(),
        doc: link.doc,
        selfie: link.selfie,
        dual_mode: link.dual_mode,
    }
}

fn soyio_draft(request: SoyioRequest) -> soyio::Draft {
    soyio::Draft {
        template: request.template,
        reference: request.reference,
        email: request.email,
        rut: request.rut.unwrap_or_default(),
        name: request.name.unwrap_or_default(),
        last_name: request.last_name.unwrap_or_default(),
        date_of_birth: request.date_of_birth.unwrap_or_default(),
        force_error: request.force_error.unwrap_or_default(),
    }
}
