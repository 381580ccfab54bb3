mod auth;
mod holder;

use cotejo_core::{
    Result, Text,
    bmonkey::{self, KycDraft, Operation, PhotoSource, ReuseDraft, ReverifyDraft, Template},
    decode, text,
};
use serde_json::json;

use super::{Context, cases::sent};
use crate::{
    arguments::{Bmonkey, Reuse, Submit},
    console::Answer,
};

pub async fn run(context: &Context<'_>, command: Bmonkey) -> Result<Answer> {
    let (workspace, mut lines) = (&context.workspace, context.console.lines());
    match command {
        Bmonkey::Submit(arguments) => submit(context, *arguments).await,
        Bmonkey::Reuse(arguments) => reuse(context, *arguments).await,
        Bmonkey::Auth(command) => auth::run(context, command).await,
        Bmonkey::Holder(command) => holder::run(context, command).await,
        Bmonkey::Templates => {
            let templates = bmonkey::templates(workspace)?;
            templates.iter().for_each(|template| lines.template(template));
            if templates.is_empty() {
                lines.say(&text!(
                    "Aquí no hay plantillas. Cree una con «cotejo bmonkey add-template», o envíe con el código de una que Bmonkey ya tenga.",
                    "There are no templates here. Create one with “cotejo bmonkey add-template”, or submit with the code of one that Bmonkey has."
                ));
            }
            Answer::new(&json!({ "templates": templates }), lines)
        }
        Bmonkey::AddTemplate { file, local } => {
            let template = Template::read(&file)?;
            let kept = if local {
                bmonkey::describe_template(workspace, &template)?
            } else {
                bmonkey::create_template(workspace, &template).await?
            };
            lines.template(&kept);
            Answer::new(&kept, lines)
        }
        Bmonkey::Submissions { cursor } => {
            announce(context, Operation::Submissions.price())?;
            let listing = bmonkey::submissions(workspace, cursor.as_deref()).await?;
            lines.submissions(&listing);
            Answer::new(&listing, lines)
        }
        Bmonkey::Subject { id } => {
            announce(context, Operation::Subject.price())?;
            let subject = bmonkey::subject(workspace, &id).await?;
            lines.submission(&subject);
            Answer::new(&subject, lines)
        }
        Bmonkey::Reverify { subject, reference, selfie } => {
            announce(context, Operation::Reverify.price())?;
            let draft = ReverifyDraft {
                subject_id: subject,
                reference: reference.unwrap_or_default(),
                selfie: selfie.into(),
            };
            sent(context, &bmonkey::reverify(workspace, &draft).await?)
        }
        Bmonkey::Discover(document) => {
            announce(context, Operation::Discover.price())?;
            let found = bmonkey::discover(workspace, &document.document_type, &document.document_id).await?;
            lines.discovered(&found);
            Answer::new(&found, lines)
        }
        Bmonkey::Costs => {
            let spending = bmonkey::spending(workspace)?;
            lines.spending(&spending);
            Answer::new(&spending, lines)
        }
        Bmonkey::Prices => {
            let prices = bmonkey::readiness(workspace)?.prices;
            for (operation, price) in &prices.0 {
                lines
                    .say(&Text::join([Text::verbatim(&format!("{price:>3} Açaí")), operation.label()], "  "));
            }
            Answer::new(&json!({ "prices": prices }), lines)
        }
    }
}

/// Says what the next call is expected to cost, and how the budget stands.
pub fn announce(context: &Context<'_>, price: u32) -> Result<()> {
    let readiness = bmonkey::readiness(&context.workspace)?;
    if readiness.missing.is_none() {
        context.console.signal("price", &format!("{price} Açaí"));
        readiness
            .budget
            .iter()
            .flat_map(|budget| &budget.warning)
            .for_each(|warning| context.console.remark(warning));
    }
    Ok(())
}

async fn submit(context: &Context<'_>, arguments: Submit) -> Result<Answer> {
    let Submit { template, reference, answers, selfie, document, document_url, replaces } = arguments;
    let draft = KycDraft {
        template,
        reference,
        answers: decode::json_object(&answers)?,
        with_biometrics: false,
        selfie: selfie.into(),
        document: PhotoSource { path: document, url: document_url.unwrap_or_default() },
        replaces,
    };
    announce(context, draft.operation().price())?;
    sent(context, &bmonkey::submit(&context.workspace, draft).await?)
}

async fn reuse(context: &Context<'_>, arguments: Reuse) -> Result<Answer> {
    let Reuse { reference, document, purpose, claims, level, channels, minutes } = arguments;
    let (document_type, document_id) = (document.document_type, document.document_id);
    let draft = ReuseDraft {
        reference,
        document_type,
        document_id,
        claims,
        level,
        purpose,
        channels,
        minutes,
        replaces: None,
    };
    announce(context, Operation::PresentationRequest.price())?;
    let more = Operation::PresentationGranted.price();
    context.console.remark(&text!(
        "Si la persona acepta, se cobran {more} Açaí más.",
        "If the person agrees, {more} Açaí more are charged."
    ));
    context.warn(|workspace| Ok(bmonkey::readiness(workspace)?.warning)).await?;
    sent(context, &bmonkey::request_presentation(&context.workspace, &draft).await?)
}
