//! What a browser comes back with, directly or by the relay. Anyone can forge it, so it only says whom to ask.

use std::collections::HashMap;

use cotejo_relay::envelope::Label;
use jiff::SignedDuration;

use super::FollowUp;
use crate::{
    Result, Secret, Time, Workspace, agetic,
    cases::requests,
    modo::{self, Redirect, Returned},
    typed,
};

const MAX_ERROR_CHARS: usize = 80;
/// An authorization code may last no longer.
const CODE_LIFE: SignedDuration = SignedDuration::from_mins(1);

/// A query string.
#[derive(serde::Deserialize)]
#[serde(transparent)]
pub(super) struct Parameters(HashMap<String, String>);

impl Parameters {
    fn get(&self, name: &str) -> Option<&str> {
        self.0.get(name).map(String::as_str).filter(|value| !value.is_empty())
    }

    pub fn sign_in(&self) -> FollowUp {
        let words = self
            .get("error")
            .unwrap_or("no code")
            .chars()
            .filter(char::is_ascii_graphic)
            .take(MAX_ERROR_CHARS);
        FollowUp::SignIn {
            state: self.get("state").unwrap_or_default().into(),
            code: self.get("code").map(String::from).ok_or_else(|| words.collect()),
        }
    }

    /// The AGETIC case that a citizen says they have answered.
    pub fn approval(&self, workspace: &Workspace) -> Result<Option<String>> {
        let key = self.get("requestUuid").or(self.get("uuidSolicitud")).unwrap_or_default().to_lowercase();
        let request = workspace.read(|db| requests::by_key(db, &key))?;
        let case_id = request.filter(|request| !request.documents.is_empty()).map(|request| request.case_id);
        if let (Some(case_id), Some(link), Some(transaction)) =
            (&case_id, self.get("linkVerificacionUnico"), self.get("transactionCode"))
        {
            agetic::verification_page::note(workspace, case_id, link, transaction)?;
        }
        Ok(case_id)
    }

    pub fn consent(&self, client_bcra_id: &str) -> Redirect {
        let said =
            ["error", "error_description"].into_iter().filter_map(|name| self.get(name)).map(typed::one_line);
        Redirect {
            client_bcra_id: client_bcra_id.into(),
            state: Secret::new(self.get("state").unwrap_or_default()),
            code: self.get("code").filter(|_| self.get("error").is_none()).map(Secret::new),
            error: said.collect::<Vec<_>>().join(": ").chars().take(3 * MAX_ERROR_CHARS).collect(),
            is_shared: false,
            is_late: false,
        }
    }
}

/// A route that this release does not know is passed over.
pub(super) fn take_relayed(workspace: &Workspace, label: &Label) -> Result<Option<FollowUp>> {
    let parameters = Parameters(url::form_urlencoded::parse(label.query.as_bytes()).into_owned().collect());
    match label.route.rsplit_once('/') {
        _ if label.route == agetic::LOGIN_ROUTE => Ok(Some(parameters.sign_in())),
        _ if label.route == agetic::RETURN_ROUTE => {
            Ok(parameters.approval(workspace)?.map(|case_id| FollowUp::Ledger { case_id, is_in_doubt: true }))
        }
        Some((modo::CALLBACK_ROUTE, client)) => {
            let is_late = Time(label.received_at) < Time::ago(CODE_LIFE);
            Ok(
                match modo::take(
                    workspace,
                    &Redirect { is_shared: label.is_shared, is_late, ..parameters.consent(client) },
                )? {
                    Returned::Case(case) => Some(FollowUp::Exchange(case.id)),
                    Returned::Check | Returned::Unknown => None,
                },
            )
        }
        _ => Ok(None),
    }
}
