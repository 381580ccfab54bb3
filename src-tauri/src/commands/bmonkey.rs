//! Bmonkey's forms, records and costs.

use cotejo_core::{
    Error, Result,
    bmonkey::{
        self, Discovered, KycDraft, Listed, Listing, PhotoSource, Readiness, ReuseDraft, ReverifyDraft,
        Spending, Template,
    },
    cases::Case,
};

use crate::console::Console;

pub async fn bmonkey_readiness(console: &Console) -> Result<Readiness> {
    console.workspace().await?.blocking(bmonkey::readiness).await
}

pub async fn form_templates(console: &Console) -> Result<Vec<Template>> {
    console.workspace().await?.blocking(bmonkey::templates).await
}

pub async fn add_form_template(console: &Console, template: Template, is_local: bool) -> Result<Template> {
    let workspace = console.workspace().await?;
    if is_local {
        bmonkey::describe_template(&workspace, &template)
    } else {
        bmonkey::create_template(&workspace, &template).await
    }
}

pub async fn review_kyc(console: &Console, draft: KycDraft) -> Result<Vec<Error>> {
    let draft = with_granted_paths(console, draft)?;
    console.workspace().await?.blocking(move |workspace| bmonkey::review_kyc(workspace, &draft)).await
}

pub async fn submit_kyc(console: &Console, draft: KycDraft) -> Result<Case> {
    bmonkey::submit(&console.workspace().await?, with_granted_paths(console, draft)?).await
}

pub async fn discover_wallet(
    console: &Console,
    document_type: String,
    document_id: String,
) -> Result<Discovered> {
    bmonkey::discover(&console.workspace().await?, &document_type, &document_id).await
}

pub async fn review_reuse(_: &Console, draft: ReuseDraft) -> Result<Vec<Error>> {
    Ok(bmonkey::review_reuse(&draft))
}

pub async fn request_presentation(console: &Console, draft: ReuseDraft) -> Result<Case> {
    bmonkey::request_presentation(&console.workspace().await?, &draft).await
}

pub async fn list_submissions(console: &Console, cursor: Option<String>) -> Result<Listing> {
    bmonkey::submissions(&console.workspace().await?, cursor.as_deref()).await
}

pub async fn look_up_subject(console: &Console, id: String) -> Result<Listed> {
    bmonkey::subject(&console.workspace().await?, &id).await
}

pub async fn reverify(console: &Console, draft: ReverifyDraft) -> Result<Case> {
    let draft = ReverifyDraft { selfie: granted(console, draft.selfie)?, ..draft };
    bmonkey::reverify(&console.workspace().await?, &draft).await
}

pub async fn spending(console: &Console) -> Result<Spending> {
    console.workspace().await?.blocking(bmonkey::spending).await
}

pub fn granted(console: &Console, source: PhotoSource) -> Result<PhotoSource> {
    Ok(PhotoSource { path: console.grants.resolve(source.path.as_slice())?.pop(), ..source })
}

fn with_granted_paths(console: &Console, draft: KycDraft) -> Result<KycDraft> {
    Ok(KycDraft {
        selfie: granted(console, draft.selfie)?,
        document: granted(console, draft.document)?,
        ..draft
    })
}
