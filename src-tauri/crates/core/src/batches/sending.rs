//! Turns a row into its provider's own draft, to check it and to send it. A row goes through the very flow of a form.

use std::path::PathBuf;

use cotejo_providers::idg::Module;
use rusqlite::Connection;
use serde_json::{Value, json};

use super::{Finding, Kind, Options, cells, fields::ANSWERS, row::Given};
use crate::{
    Error, Origin, Progress, Result, Secret, Text, Workspace,
    agetic::{self, DraftDocument},
    approvals::Approval,
    bmonkey::{self, KycDraft, PhotoSource, Template},
    cases::{
        Case, Summary,
        requests::{self, RequestState},
    },
    documents, identifiers, idg, soyio,
    verify::{self, Basis},
};

/// Whether a provider can take a batch now.
pub(super) struct Standing {
    pub origin: Option<Origin>,
    pub missing: Option<Error>,
    pub warnings: Vec<Text>,
}

pub(super) fn standing(workspace: &Workspace, kind: Kind, options: &Options) -> Result<Standing> {
    let no_template = || {
        let missing = error!(Input, "template_missing", "Elija una plantilla.", "Choose a template.");
        options.template.is_empty().then(|| missing.at("template"))
    };
    let (origin, missing, warning) = match kind {
        Kind::Idg => idg::readiness(workspace).map(|idg| (idg.origin, idg.missing, idg.warning))?,
        Kind::Soyio => soyio::readiness(workspace)
            .map(|soyio| (soyio.origin, soyio.missing.or_else(no_template), None))?,
        Kind::Bmonkey => bmonkey::readiness(workspace)
            .map(|bmonkey| (bmonkey.origin, bmonkey.missing.or_else(no_template), bmonkey.warning))?,
        Kind::Approve => agetic::standing(workspace)?,
        Kind::Verify => match agetic::Ledger::connect(workspace) {
            Ok(ledger) => (Some(ledger.origin), None, None),
            Err(missing) => (None, Some(missing), None),
        },
    };
    Ok(Standing { origin, missing, warnings: warning.into_iter().collect() })
}

/// Checks the rows of a table as their provider's form would.
pub(super) struct Checker {
    kind: Kind,
    options: Options,
    chooses_modules: bool,
    /// The workspace's copy of Bmonkey's template.
    pub template: Option<Template>,
}

impl Checker {
    pub fn new(workspace: &Workspace, kind: Kind, options: &Options) -> Result<Self> {
        let has_templates = kind == Kind::Bmonkey && bmonkey::readiness(workspace)?.origin.is_some();
        let template = if has_templates { bmonkey::template_of(workspace, &options.template)? } else { None };
        Ok(Self {
            kind,
            options: options.clone(),
            chooses_modules: idg::readiness(workspace)?.chooses_modules,
            template,
        })
    }

    /// What would be sent, and what is wrong. A missing template is the batch's problem, and not each row's.
    pub fn check(&self, given: &Given) -> (Value, Vec<Error>) {
        let (sent, mut problems) = match self.kind {
            Kind::Idg => idg::as_sent(&idg_draft(given, &self.options), self.chooses_modules),
            Kind::Soyio => soyio::as_sent(&soyio_draft(given, &self.options)),
            Kind::Bmonkey => bmonkey::as_sent(&kyc_draft(given, &self.options), self.template.as_ref()),
            Kind::Approve | Kind::Verify => (json!(given), Vec::new()),
        };
        problems.retain(|problem| problem.code != "template_missing");
        (sent, problems)
    }

    pub fn warning(&self) -> Option<Text> {
        let code = &self.options.template;
        (self.kind == Kind::Bmonkey && self.template.is_none() && !code.is_empty()).then(|| {
            text!(
                "Aquí no hay copia de la plantilla {code}: cada columna se enviará como una respuesta, y solo Bmonkey podrá validarlas.",
                "There is no copy of the template {code} here: each column will be sent as an answer, and only Bmonkey can check them."
            )
        })
    }
}

/// What makes two rows the same request. Letter case does not count, nor where a file lies; but each copy is verified.
pub(super) fn essence(kind: Kind, sent: &Value) -> Value {
    let mut sent = sent.clone();
    sent.sort_all_objects();
    let all_modules = Module::ALL.map(|module| module.code()).join(",");
    let essential = |(key, value): (&String, &Value)| {
        let text = value.as_str().map_or_else(|| value.to_string(), String::from);
        let essence = match (kind, key.as_str()) {
            (Kind::Approve, "file" | "description") => return None,
            (Kind::Idg, "modules") if text == all_modules => return None,
            (_, "file") => text,
            (_, "doc" | "selfie" | "document") if cells::is_address(&text) => text,
            (_, "doc" | "selfie" | "document") => {
                documents::sha256_of(text.as_ref(), &Progress::default()).map_or(text, |(sha256, _)| sha256)
            }
            _ => text.to_lowercase(),
        };
        Some((key.clone(), essence.into()))
    };
    Value::Object(sent.as_object().into_iter().flatten().filter_map(essential).collect())
}

/// In Açaí.
pub(super) fn price(given: &Given) -> u32 {
    kyc_draft(given, &Options::default()).operation().price()
}

/// Whether the provider is known to have the case's latest request.
pub(super) fn has_arrived(db: &Connection, case: &Summary) -> Result<bool> {
    Ok(!matches!(requests::latest(db, &case.id)?.state, RequestState::Sending | RequestState::Unsent))
}

/// Opens the case `id` and sends its request.
pub(super) async fn open(
    workspace: &Workspace,
    kind: Kind,
    options: &Options,
    given: &Given,
    id: &str,
    citizen_token: Option<Secret>,
) -> Result<Case> {
    match kind {
        Kind::Idg => idg::create_link_as(workspace, idg_draft(given, options), Some(id)).await,
        Kind::Soyio => soyio::create_request_as(workspace, &soyio_draft(given, options), Some(id)).await,
        Kind::Bmonkey => bmonkey::submit_as(workspace, kyc_draft(given, options), Some(id)).await,
        Kind::Approve => {
            if citizen_token.is_none() {
                check_approver(workspace, given)?;
            }
            let path = unchanged_file(workspace, given).await?;
            let sha256 =
                workspace.blocking(move |workspace| documents::archive_one(workspace, &path)).await?.sha256;
            check_unchanged(given, Some(&sha256))?;
            let documents = vec![DraftDocument { sha256, description: text(given, "description") }];
            agetic::approve_as(
                workspace,
                &agetic::Draft { documents, reference: String::new() },
                citizen_token,
                id,
            )
            .await
        }
        Kind::Verify => Err(Error::internal("a verification has no case")),
    }
}

/// Asks the ledger about a row's file. Also gives the ID numbers of those whom the finding names.
pub(super) async fn verify(
    workspace: &Workspace,
    options: &Options,
    given: &Given,
) -> Result<(Finding, Vec<String>)> {
    let paths = vec![unchanged_file(workspace, given).await?];
    let request = verify::Request { paths, online: true, keep: options.keep, ..Default::default() };
    let mut report = verify::run(workspace, request, &Progress::default()).await?;
    let file = report.files.pop().ok_or_else(|| Error::internal("the file was not verified"))?;
    check_unchanged(given, file.sha256.as_ref())?;
    let in_words = |Approval { name, ci, approved_at, transaction_id, .. }: &Approval| {
        let when = approved_at.with_zone();
        text!(
            "Aprobó {name} (CI {ci}) el {when}, transacción {transaction_id}.",
            "Approved by {name} (CI {ci}) on {when}, transaction {transaction_id}."
        )
    };
    let absent = (file.basis == Basis::NotInLedger).then(|| {
        text!(
            "El registro de AGETIC no tiene una aprobación de estos bytes.",
            "AGETIC's ledger has no approval of these bytes."
        )
    });
    let reasons = file.original.iter().flat_map(|original| original.reasons.clone());
    let remarks =
        Text::join(file.approvals.iter().map(in_words).chain(absent).chain(reasons).chain(file.notes), " ");
    let named = file.approvals.iter().filter_map(|approval| identifiers::person_key(&approval.ci)).collect();
    Ok((
        Finding {
            verdict: file.verdict,
            holds: file.holds && file.basis == Basis::Ledger,
            remarks,
            at: report.checked_at,
        },
        named,
    ))
}

fn check_approver(workspace: &Workspace, given: &Given) -> Result<()> {
    let present = agetic::signed_in(workspace)?;
    match given.get("approver") {
        Some(expected) if identifiers::person_key(expected) != identifiers::person_key(&present.ci) => {
            Err(error!(
                Input,
                "other_approver",
                "Este lote es para la persona con CI {expected}, y la sesión es de otra. Pídale que inicie sesión, y reanúdelo.",
                "This batch is for the person with CI {expected}, and the session is another's. Ask them to sign in, and resume it."
            ))
        }
        _ => Ok(()),
    }
}

/// What the officer did not see in the preview is neither archived nor sent.
async fn unchanged_file(workspace: &Workspace, given: &Given) -> Result<PathBuf> {
    let path = PathBuf::from(text(given, "file"));
    let (path, sha256) = workspace
        .blocking(move |_| {
            documents::sha256_of(&path, &Progress::default()).map(|(sha256, _)| (path, sha256))
        })
        .await?;
    check_unchanged(given, Some(&sha256)).map(|()| path)
}

fn check_unchanged(given: &Given, sha256: Option<&String>) -> Result<()> {
    if sha256 == given.get("sha256") {
        return Ok(());
    }
    Err(error!(
        Input,
        "file_changed",
        "El archivo cambió desde la vista previa. Inclúyalo en un lote nuevo.",
        "The file has changed since the preview. Put it in a new batch."
    ))
}

fn text(given: &Given, key: &str) -> String {
    given.get(key).cloned().unwrap_or_default()
}

fn idg_draft(given: &Given, options: &Options) -> idg::Draft {
    let listed = |text: &String| {
        text.split(|symbol: char| !symbol.is_alphanumeric() && symbol != '_').map(String::from).collect()
    };
    idg::Draft {
        reference: text(given, "reference"),
        modules: given.get("modules").map(listed).or_else(|| options.modules.clone()),
        first_name: text(given, "first_name"),
        second_name: text(given, "second_name"),
        first_last_name: text(given, "first_last_name"),
        second_last_name: text(given, "second_last_name"),
        doc: given.get("doc").map(PathBuf::from),
        selfie: given.get("selfie").map(PathBuf::from),
        dual_mode: None,
    }
}

fn soyio_draft(given: &Given, options: &Options) -> soyio::Draft {
    soyio::Draft {
        template: options.template.clone(),
        reference: text(given, "reference"),
        email: text(given, "email"),
        rut: text(given, "rut"),
        name: text(given, "name"),
        last_name: text(given, "last_name"),
        date_of_birth: text(given, "date_of_birth"),
        force_error: String::new(),
    }
}

fn kyc_draft(given: &Given, options: &Options) -> KycDraft {
    let photo = |key| match given.get(key) {
        Some(path) if !cells::is_address(path) => PhotoSource { path: Some(path.into()), url: String::new() },
        url => PhotoSource { path: None, url: url.cloned().unwrap_or_default() },
    };
    let answer =
        |(key, text): (&String, &String)| Some((key.strip_prefix(ANSWERS)?.into(), text.as_str().into()));
    KycDraft {
        template: options.template.clone(),
        reference: text(given, "reference"),
        answers: given.iter().filter_map(answer).collect(),
        selfie: photo("selfie"),
        document: photo("document"),
        ..KycDraft::default()
    }
}
