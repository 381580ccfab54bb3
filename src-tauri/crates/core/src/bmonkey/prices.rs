//! Bmonkey's price list. It gives estimates only: the ledger keeps what Bmonkey reports.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::Text;

/// Something that Bmonkey may charge for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[allow(missing_docs, reason = "`label` says what each is")]
pub enum Operation {
    Kyc,
    KycBiometric,
    Reverify,
    Subject,
    Submissions,
    Poll,
    Discover,
    PresentationRequest,
    PresentationGranted,
    Login,
    Sms,
    Email,
    SecondFactor,
    StepUp,
    Session,
    MachineToken,
    Template,
}

stored_as_word!(Operation);

/// Açaí by operation. A sign-in's price applies once a month for each person.
#[derive(Debug, Clone, Serialize, TS)]
pub struct Prices(#[ts(type = "Record<Operation, number>")] pub BTreeMap<Operation, u32>);

impl Prices {
    pub(super) fn listed() -> Self {
        use Operation::*;
        let all = [
            Kyc,
            KycBiometric,
            Reverify,
            Subject,
            Submissions,
            Poll,
            Discover,
            PresentationRequest,
            PresentationGranted,
            Login,
            Sms,
            Email,
            SecondFactor,
            StepUp,
            Session,
            MachineToken,
            Template,
        ];
        Self(all.map(|operation| (operation, operation.price())).into())
    }
}

impl Operation {
    /// In Açaí.
    pub fn price(self) -> u32 {
        match self {
            Self::KycBiometric => 80,
            Self::Reverify => 50,
            Self::PresentationGranted => 32,
            Self::Kyc => 30,
            Self::Sms => 6,
            Self::PresentationRequest | Self::StepUp => 5,
            Self::Login => 4,
            Self::Subject | Self::Submissions | Self::Poll | Self::Discover => 1,
            Self::Email | Self::Session | Self::MachineToken => 1,
            Self::SecondFactor | Self::Template => 0,
        }
    }

    /// Its name for people.
    pub fn label(self) -> Text {
        match self {
            Self::Kyc => text!("KYC sin biometría", "KYC without biometrics"),
            Self::KycBiometric => text!("KYC con biometría", "KYC with biometrics"),
            Self::Reverify => text!("Reverificación", "Reverification"),
            Self::Subject => text!("Consulta de un sujeto", "Subject look-up"),
            Self::Submissions => text!("Lista de envíos", "List of submissions"),
            Self::Poll => text!("Consulta de resultados", "Polling for results"),
            Self::Discover => text!("Búsqueda de billetera", "Wallet discovery"),
            Self::PresentationRequest => text!("Solicitud de reuso", "Reuse request"),
            Self::PresentationGranted => text!("Reuso concedido", "Reuse granted"),
            Self::Login => text!("Inicio de sesión", "Sign-in"),
            Self::Sms => text!("Código por SMS", "Code by SMS"),
            Self::Email => text!("Código por correo", "Code by email"),
            Self::SecondFactor => text!("Segundo factor", "Second factor"),
            Self::StepUp => text!("Elevación biométrica", "Biometric step-up"),
            Self::Session => text!("Consulta o cierre de sesión", "Session look-up or closing"),
            Self::MachineToken => text!("Token de máquina", "Machine token"),
            Self::Template => text!("Plantilla", "Template"),
        }
    }
}
