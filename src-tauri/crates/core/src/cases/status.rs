use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::Text;

/// The provider's side of a case.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Status {
    /// The person has not answered.
    Pending,
    /// The person finished.
    Completed,
    /// The person or the provider said no.
    Rejected,
    /// A technical fault. It may be sent again.
    Failed,
    /// The link ran out.
    Expired,
    /// The person took back what they gave.
    Revoked,
}

/// The officer's side of a case. No provider message sets it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Decision {
    /// The officer accepts the result.
    Approved,
    /// The officer does not.
    Rejected,
    /// The person must do it again.
    Redo,
}

stored_as_word!(Status, Decision);

impl Decision {
    pub(crate) fn words(self) -> Text {
        match self {
            Self::Approved => text!("Aprobado", "Approved"),
            Self::Rejected => text!("Rechazado", "Rejected"),
            Self::Redo => text!("A repetir", "To redo"),
        }
    }
}

impl Status {
    pub(crate) fn words(self) -> Text {
        match self {
            Self::Pending => text!("En espera", "Waiting"),
            Self::Completed => text!("Completado", "Completed"),
            Self::Rejected => text!("Negativa", "Refused"),
            Self::Failed => text!("Falló", "Failed"),
            Self::Expired => text!("Vencido", "Expired"),
            Self::Revoked => text!("Revocado", "Revoked"),
        }
    }

    /// The status once a provider has reported `reported`. In whatever order its messages come,
    /// and however often, the case ends the same.
    pub(crate) fn after(self, reported: Self) -> Self {
        if reported.rank() > self.rank() { reported } else { self }
    }

    /// Whether nothing final is known, so that the provider is worth asking and the request may be repeated.
    pub(crate) fn is_open(self) -> bool {
        matches!(self, Self::Pending | Self::Failed | Self::Expired)
    }

    fn rank(self) -> u8 {
        match self {
            Self::Pending => 0,
            Self::Expired => 1,
            Self::Failed => 2,
            Self::Rejected => 3,
            Self::Completed => 4,
            Self::Revoked => 5,
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::{collection::vec, prelude::*, sample::select, test_runner::RngSeed};

    use super::Status::{self, *};

    fn reports() -> impl Strategy<Value = Vec<Status>> {
        vec(select(&[Pending, Completed, Rejected, Failed, Expired, Revoked][..]), 0..8)
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

        #[test]
        fn order_and_repeats_do_not_matter(
            (sent, received) in reports().prop_flat_map(|sent| (Just(sent.clone()), Just(sent.repeat(2)).prop_shuffle()))
        ) {
            prop_assert_eq!(sent.into_iter().fold(Pending, Status::after), received.into_iter().fold(Pending, Status::after));
        }

        #[test]
        fn only_a_revocation_undoes_a_completed_case(late in reports()) {
            let expected = if late.contains(&Revoked) { Revoked } else { Completed };
            prop_assert_eq!(late.into_iter().fold(Completed, Status::after), expected);
        }
    }
}
