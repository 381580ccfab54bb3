//! What all providers have in common: their names, where a result came from, and how calls fail.

use cotejo_providers::Failure;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Error, Result, Text, Time, Workspace, diagnostics::log, failure, settings::Section, sql, state};

/// An identity or consent provider.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Provider {
    /// AGETIC Ciudadanía Digital, Bolivia.
    Agetic,
    /// IDG Secure Link, Paraguay.
    Idg,
    /// Soyio Disclosure, Chile.
    Soyio,
    /// Bmonkey, Colombia.
    Bmonkey,
    /// MODO Conexiones, Argentina.
    Modo,
}

/// Whether a result is real. It is fixed when the result is recorded.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Origin {
    /// The provider's live service.
    Production,
    /// The provider's test environment.
    Test,
    /// A stand-in on this machine.
    Sandbox,
}

stored_as_word!(Provider, Origin);

/// The latest call to a provider.
#[derive(Debug, Clone, Serialize, Deserialize, TS)]
pub struct Contact {
    /// When it ended.
    pub at: Time,
    /// What went wrong, if anything did.
    pub problem: Option<Error>,
}

/// A call that gave no usable answer.
pub(crate) struct Failed {
    pub problem: Error,
    /// Whether the provider may have acted on it all the same.
    pub leaves_doubt: bool,
}

impl Origin {
    pub(crate) fn words(self) -> Text {
        match self {
            Self::Production => text!("Producción", "Production"),
            Self::Test => text!("Pruebas, sin validez", "Test, not valid"),
            Self::Sandbox => text!("Simulación, sin validez", "Simulation, not valid"),
        }
    }
}

impl Provider {
    pub(crate) const ALL: [Self; 5] = [Self::Agetic, Self::Idg, Self::Soyio, Self::Bmonkey, Self::Modo];

    /// The name that people know it by.
    pub fn name(self) -> &'static str {
        match self {
            Self::Agetic => "AGETIC",
            Self::Idg => "IDG",
            Self::Soyio => "Soyio",
            Self::Bmonkey => "Bmonkey",
            Self::Modo => "MODO",
        }
    }

    pub(crate) fn section(self) -> Section {
        match self {
            Self::Agetic => Section::Agetic,
            Self::Idg => Section::Idg,
            Self::Soyio => Section::Soyio,
            Self::Bmonkey => Section::Bmonkey,
            Self::Modo => Section::Modo,
        }
    }

    pub(crate) fn last_contact(self, workspace: &Workspace) -> Result<Option<Contact>> {
        workspace.read(|db| state::get(db, &self.contact_key()))
    }

    /// Notes how a call went, and puts its failure into words.
    pub(crate) fn contacted<T>(self, workspace: &Workspace, outcome: Result<T, Failure>) -> Result<T> {
        self.contacted_keeping(workspace, outcome).map_err(|failed| failed.problem)
    }

    /// As [`Self::contacted`], for a caller that must know whether the provider may have acted.
    pub(crate) fn contacted_keeping<T>(
        self,
        workspace: &Workspace,
        outcome: Result<T, Failure>,
    ) -> Result<T, Box<Failed>> {
        let outcome = outcome.map_err(|failure| {
            Box::new(Failed { leaves_doubt: failure.leaves_doubt(), problem: self.explain(failure) })
        });
        outcome.as_ref().err().iter().for_each(|failed| log::failure(self.name(), &failed.problem));
        let contact =
            Contact { at: Time::now(), problem: outcome.as_ref().err().map(|failed| failed.problem.clone()) };
        // The provider's answer matters more than the note of it.
        let _ = workspace.bookkeep(|db| state::put(db, &self.contact_key(), &contact));
        outcome
    }

    /// Refuses to go on with a case anywhere but where it was opened.
    pub(crate) fn same_environment(self, opened: Origin, now: Origin) -> Result<()> {
        if opened == now { Ok(()) } else { Err(self.other_environment()) }
    }

    pub(crate) fn other_environment(self) -> Error {
        let name = self.name();
        error!(
            Input,
            "other_environment",
            "Este caso se abrió en otro ambiente de {name}. Vuelva a ese ambiente en Ajustes, o cree una solicitud nueva.",
            "This case was opened in another {name} environment. Go back to it in Settings, or create a new request."
        )
    }

    fn contact_key(self) -> String {
        format!("{}.last_contact", sql::word(&self))
    }

    pub(crate) fn explain(self, failure: Failure) -> Error {
        failure::explain(self.name(), failure)
    }
}
