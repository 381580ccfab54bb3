//! What a stored delivery leaves to ask of its provider. If that fails the delivery stands, and a catch-up asks again.

use tokio::sync::Semaphore;

use super::{Applied, DeliveryState};
use crate::{
    Provider, Result, Workspace, agetic,
    cases::{self, Status},
    idg, modo, soyio,
};

/// Each question to the ledger uploads a document, and anyone who has a link can reload the return page.
static LEDGER_TURNS: Semaphore = Semaphore::const_new(2);
/// A week's deliveries must not all ask at once.
static FETCH_TURNS: Semaphore = Semaphore::const_new(4);

pub(crate) enum FollowUp {
    /// Fetch what a callback only points to.
    Fetch(Provider, String),
    /// Ask AGETIC's ledger about a case, if it lacks something or `is_in_doubt`.
    Ledger { case_id: String, is_in_doubt: bool },
    /// Finish a citizen's sign-in, with its code or the provider's words for having none.
    SignIn { state: String, code: Result<String, String> },
    /// Exchange a MODO case's code.
    Exchange(String),
}

impl FollowUp {
    pub(super) fn after(provider: Provider, Applied { state, case_id }: Applied) -> Option<Self> {
        match provider {
            Provider::Agetic => {
                Some(Self::Ledger { case_id: case_id?, is_in_doubt: state == DeliveryState::Unconfirmed })
            }
            Provider::Idg | Provider::Soyio => Some(Self::Fetch(provider, case_id?)),
            Provider::Bmonkey | Provider::Modo => None,
        }
    }

    pub async fn run(self, workspace: Workspace) -> Result<()> {
        match self {
            Self::Fetch(provider, case_id) => {
                let _turn = FETCH_TURNS.acquire().await;
                match provider {
                    Provider::Idg => {
                        idg::fetch_images(&workspace, &cases::show(&workspace, &case_id)?.summary).await
                    }
                    _ => soyio::follow_up(&workspace, &case_id).await,
                }
            }
            Self::Ledger { case_id, is_in_doubt } => {
                let _turn = LEDGER_TURNS.acquire().await;
                let case = cases::show(&workspace, &case_id)?;
                // A notification has neither the approver's name nor the ledger's time.
                let is_worth_asking = match case.summary.status {
                    Status::Pending => is_in_doubt,
                    status => {
                        (is_in_doubt && status.is_open())
                            || case.approvals.iter().any(|approval| approval.confirmed_at.is_none())
                    }
                };
                if is_worth_asking { agetic::check(&workspace, &case_id).await.map(drop) } else { Ok(()) }
            }
            Self::SignIn { state, code } => {
                agetic::complete_sign_in(&workspace, &state, code.as_deref().map_err(String::as_str)).await
            }
            Self::Exchange(case_id) => modo::finish(&workspace, &case_id).await,
        }
    }

    /// Each failure shows on its case, or as its provider's last contact.
    pub async fn run_all(workspace: &Workspace, all: Vec<Self>) {
        let running: tokio::task::JoinSet<_> =
            all.into_iter().map(|one| one.run(workspace.clone())).collect();
        running.join_all().await;
    }
}
