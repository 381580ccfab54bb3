//! Plays a script: the officer's steps through the use cases that the forms call, and the person's through a browser.

use std::{
    path::{Path, PathBuf},
    time::Duration,
};

use cotejo_core::{
    Error, Progress, Provider, Result, Text, Workspace,
    agetic::{self, DraftDocument},
    bmonkey::{self, ReuseDraft},
    cases::{self, Case, Status},
    documents, error, flows, idg, modo, soyio,
    verify::{self, Report},
};
use cotejo_sandbox::{Phone, Sandbox};
use serde::Serialize;
use tokio::time;
use ts_rs::TS;

use super::{
    samples::{LOAN, TAMPERED, write_samples},
    script::{self, Act, Ending, Script},
};
use crate::session::Session;

/// Some providers' results come a moment after the person's last step.
const RESULT_PATIENCE: Duration = Duration::from_secs(5);
const ANA: &str = "9900001";

pub struct Tour {
    provider: Provider,
    script: Script,
    done: usize,
    phone: Phone,
    reference: String,
    /// What AGETIC is sent.
    document: PathBuf,
    case: Option<Case>,
    report: Option<Report>,
    /// The last exchange before the latest step.
    earlier_exchanges: u32,
}

/// What the audience sees now.
#[derive(Serialize, TS)]
pub struct Scene {
    /// Each step in words.
    steps: Vec<Text>,
    /// How many are done.
    done: usize,
    /// To be said after the last.
    moral: Text,
    case_id: Option<String>,
    /// In place of the case, once a file is verified.
    report: Option<Report>,
    is_laptop_closed: bool,
    /// The HTML on the person's phone.
    page: String,
    /// The start of the words of the button that the next step presses.
    button: Option<&'static str>,
    /// Exchanges with a higher number are the latest step's.
    earlier_exchanges: u32,
}

impl Tour {
    /// `samples` is the folder of the sample files.
    pub fn new(session: &Session, provider: Provider, ending: Ending, samples: &Path) -> Result<Self> {
        write_samples(samples)?;
        // Soyio would hand back an open request under a reference that it knows.
        let reference = format!("Recorrido {}", cases::count(&session.workspace)?.all + 1);
        let (script, phone) = (script::of(provider, ending), sandbox(session)?.phone());
        Ok(Self {
            provider,
            script,
            done: 0,
            phone,
            reference,
            document: samples.join(LOAN),
            case: None,
            report: None,
            earlier_exchanges: 0,
        })
    }

    /// The same steps under another reference and, for AGETIC, with another of the sample files.
    pub(super) fn about(self, reference: &str, document: Option<&str>) -> Self {
        let document = document.map_or(self.document.clone(), |name| self.document.with_file_name(name));
        Self { reference: reference.into(), document, ..self }
    }

    pub(super) fn next_act(&self) -> Option<Act> {
        self.script.steps.get(self.done).map(|(act, _)| *act)
    }

    pub(super) fn case(&self) -> Result<&Case> {
        self.case.as_ref().ok_or_else(|| Error::internal("the tour has no case yet"))
    }

    pub fn scene(&self, session: &Session) -> Scene {
        Scene {
            steps: self.script.steps.iter().map(|(_, caption)| caption.clone()).collect(),
            done: self.done,
            moral: self.script.moral.clone(),
            case_id: self.case.as_ref().map(|case| case.summary.id.clone()),
            report: self.report.clone(),
            is_laptop_closed: session.presence.is_away(),
            page: self.phone.page().into(),
            button: if let Some(Act::Press(label, _)) = self.next_act() { Some(label) } else { None },
            earlier_exchanges: self.earlier_exchanges,
        }
    }

    /// Does the next step, if there is one.
    pub async fn advance(&mut self, session: &Session) -> Result<()> {
        let Some(act) = self.next_act() else { return Ok(()) };
        let (workspace, sandbox) = (&session.workspace, sandbox(session)?);
        self.earlier_exchanges = sandbox.exchanges().last().map_or(0, |exchange| exchange.number);
        match act {
            Act::SignIn => {
                self.phone.open(agetic::begin_sign_in(workspace).await?.as_str()).await.map_err(off_script)?
            }
            Act::Request | Act::RequestWithoutAcai => {
                sandbox.set_out_of_acai(act == Act::RequestWithoutAcai);
                self.case = Some(self.request(workspace).await?);
            }
            Act::TopUpAndRepeat => {
                sandbox.set_out_of_acai(false);
                self.case = Some(flows::send_again(workspace, &self.case()?.summary.id).await?);
            }
            Act::OpenLink => {
                // Bmonkey gives no link: it notifies the wallet.
                let link = self
                    .case()?
                    .summary
                    .link
                    .clone()
                    .unwrap_or_else(|| format!("{}/bmonkey/wallet/{ANA}", sandbox.url()));
                self.phone.open(&link).await.map_err(off_script)?;
            }
            Act::Press(label, ticks) => self.phone.press(label, ticks).await.map_err(off_script)?,
            Act::CloseLaptop => session.presence.leave().await,
            Act::OpenLaptop => session.presence.come_back(workspace).await?,
            Act::VerifyOriginal | Act::VerifyAltered => {
                let path = if act == Act::VerifyAltered {
                    self.document.with_file_name(TAMPERED)
                } else {
                    self.document.clone()
                };
                let request = verify::Request { paths: vec![path], compare: true, ..Default::default() };
                self.report = Some(verify::run(workspace, request, &Progress::default()).await?);
            }
        }
        self.done += 1;
        if matches!(self.next_act(), None | Some(Act::VerifyOriginal)) {
            // The case goes on showing whatever comes later.
            let _ = time::timeout(RESULT_PATIENCE, answered(workspace, &self.case()?.summary.id)).await;
        }
        Ok(())
    }

    /// Undoes what a tour that is left halfway has staged.
    pub async fn clear_stage(session: &Session) -> Result<()> {
        let sandbox = sandbox(session)?;
        sandbox.set_out_of_acai(false);
        sandbox.set_recording(false);
        session.presence.come_back(&session.workspace).await
    }

    async fn request(&self, workspace: &Workspace) -> Result<Case> {
        let reference = self.reference.clone();
        match self.provider {
            Provider::Agetic => {
                let description = self.document.file_stem().unwrap_or_default().to_string_lossy().into();
                let document = DraftDocument {
                    sha256: documents::archive_one(workspace, &self.document)?.sha256,
                    description,
                };
                agetic::approve(workspace, &agetic::Draft { documents: vec![document], reference }, None)
                    .await
            }
            Provider::Idg => {
                idg::create_link(workspace, idg::Draft { reference, ..Default::default() }).await
            }
            Provider::Soyio => {
                let [template, email, rut] =
                    ["dtpl_sandbox_account", "fabian@ejemplo.test", "11.111.111-1"].map(String::from);
                soyio::create_request(
                    workspace,
                    &soyio::Draft { template, reference, email, rut, ..Default::default() },
                )
                .await
            }
            Provider::Bmonkey => {
                let [document_type, document_id, level, purpose, minutes] =
                    ["CC", ANA, "LoA3", "Abrir una cuenta de ahorro", "30"].map(String::from);
                let (claims, channels) = (vec!["full_name".into(), "document".into()], vec!["push".into()]);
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
                bmonkey::request_presentation(workspace, &draft).await
            }
            Provider::Modo => {
                modo::request_consent(workspace, &modo::Draft { cuit: "27099000010".into(), reference })
            }
        }
    }
}

pub fn sandbox(session: &Session) -> Result<&Sandbox> {
    session.sandbox.as_ref().ok_or_else(|| {
        error!(
            Input,
            "demo_only",
            "Los recorridos solo existen en la demostración. Ábrala desde Ajustes.",
            "Tours exist only in the demo. Open it from Settings."
        )
    })
}

async fn answered(workspace: &Workspace, id: &str) -> Result<()> {
    while cases::show(workspace, id)?.summary.status == Status::Pending {
        time::sleep(Duration::from_millis(25)).await;
    }
    Ok(())
}

fn off_script(cause: std::io::Error) -> Error {
    error!(
        Input,
        "tour_interrupted",
        "La simulación no está como el recorrido esperaba ({cause}). Empiécelo de nuevo, o reinicie la demostración.",
        "The simulation is not as the tour expected ({cause}). Start it again, or reset the demo."
    )
}
