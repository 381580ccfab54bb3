//! Opens a case with the link at which a person gives their consent.

use cotejo_providers::Secret;
use jiff::SignedDuration;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use ts_rs::TS;

use super::{config::Connection, upkeep};
use crate::{
    Provider::Modo,
    Result, Text, Time, Workspace,
    cases::{
        self, Case, Fact, Status, Summary,
        opening::Opening,
        requests::{self, Request, RequestState},
        write::Editor,
    },
    identifiers::Kind,
    typed,
};

const LINK_LIFE: SignedDuration = SignedDuration::from_hours(24);

/// What the officer filled in.
#[derive(Debug, Clone, Default, Deserialize, TS)]
#[ts(rename = "ModoDraft")]
pub struct Draft {
    /// The account holder's CUIT or CUIL.
    pub cuit: String,
    /// The officer's label for the case. Blank means the CUIT. It is not sent.
    pub reference: String,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Particulars {
    pub cuit: String,
    pub account: String,
    pub pcp_bcra_id: String,
    pub client_bcra_id: String,
    pub redirect_uri: String,
    /// Both go once the code has been sent, since sending it twice may revoke its tokens.
    pub verifier: Option<Secret>,
    pub code: Option<Secret>,
    /// Whether the code waited at the relay.
    pub is_late: bool,
}

/// Opens a case with the link at which the person signs in to the PCP. Opens no connection.
pub fn request_consent(workspace: &Workspace, draft: &Draft) -> Result<Case> {
    let cuit = cuit(&draft.cuit)?;
    let reference =
        Some(typed::line(&draft.reference, "reference")?).filter(|reference| !reference.is_empty());
    open(&Connection::open(workspace)?, &cuit, reference.as_ref().unwrap_or(&cuit), None)
}

/// The eleven digits of a CUIT or CUIL, however it was typed.
pub fn cuit(typed: &str) -> Result<String> {
    Kind::Cuit.check(typed).map_err(|problem| problem.at("cuit"))
}

pub(crate) async fn send_again(workspace: &Workspace, case: &Summary) -> Result<Case> {
    let (Particulars { cuit, account, .. }, _) = workspace.read(|db| latest(db, &case.id))?;
    let connection = Connection::open_to(workspace, case.origin, &account)?;
    if case.status == Status::Failed {
        upkeep::discard(&connection, &case.id).await?;
    }
    open(&connection, &cuit, &case.reference, Some(case))
}

fn open(connection: &Connection, cuit: &str, reference: &str, repeats: Option<&Summary>) -> Result<Case> {
    let authorization = connection.client.authorization(&connection.redirect_uri);
    let detail = serde_json::to_value(Particulars {
        cuit: cuit.into(),
        account: connection.account.clone(),
        pcp_bcra_id: connection.pcp_bcra_id.clone(),
        client_bcra_id: connection.client_bcra_id.clone(),
        redirect_uri: connection.redirect_uri.clone(),
        verifier: Some(authorization.verifier),
        code: None,
        is_late: false,
    })?;
    let case_id = connection.workspace.change(|change| {
        let request =
            Opening { provider: Modo, origin: connection.origin, reference, detail, repeats, id: None }
                .write(change)?;
        requests::expect_secret(change, &request.key, authorization.state.expose())?;
        requests::accept(change, &request.key, "")?;
        let editor = Editor::new(change, &request.case_id);
        editor.identify("", cuit)?;
        editor.set_link(authorization.url.as_str(), Some(Time(change.at() + LINK_LIFE)))?;
        Ok(request.case_id)
    })?;
    cases::show(&connection.workspace, &case_id)
}

impl Particulars {
    pub fn save(&self, db: &rusqlite::Connection, key: &str) -> Result<()> {
        requests::update(db, key, RequestState::Sent, &serde_json::to_value(self)?)
    }
}

pub(super) fn latest(db: &rusqlite::Connection, case_id: &str) -> Result<(Particulars, Request)> {
    let request = requests::latest(db, case_id)?;
    Ok((Particulars::deserialize(&request.detail)?, request))
}

/// What a stored request asked for.
pub(crate) fn describe(detail: &Value) -> Vec<Fact> {
    let Ok(asked) = Particulars::deserialize(detail) else { return Vec::new() };
    let facts = [
        (text!("CUIT del titular", "The holder's CUIT"), asked.cuit),
        (text!("Código BCRA del PCP", "The PCP's BCRA id"), asked.pcp_bcra_id),
        (text!("Código BCRA del cliente", "The client's BCRA id"), asked.client_bcra_id),
    ];
    facts.map(|(label, value)| Fact::new(label, Text::verbatim(&value))).into()
}
