//! Gives a new demo some days' worth of work, by playing the tours.

use std::path::Path;

use cotejo_core::{
    Provider::{self, Agetic, Bmonkey, Idg, Modo, Soyio},
    Result, agetic,
    cases::Decision::{self, Approved, Rejected},
    catch_up, review,
    settings::Section,
};
use serde_json::json;

use super::{
    Ending::{self, FaceMismatch, ListHit, Refusal, Success},
    Tour,
    samples::{DECLARATION, MINUTES},
    script::Act,
};
use crate::session::Session;

struct Story {
    provider: Provider,
    /// Absent if the person has not answered.
    ending: Option<Ending>,
    reference: &'static str,
    document: Option<&'static str>,
    decision: Option<(Decision, &'static str)>,
}

const fn story(provider: Provider, ending: Ending, reference: &'static str) -> Story {
    Story { provider, ending: Some(ending), reference, document: None, decision: None }
}

const STORIES: [Story; 9] = [
    Story {
        decision: Some((Approved, "Documento vigente, rostro coincidente y sin listas.")),
        ..story(Idg, Success, "Apertura de cuenta 0412")
    },
    Story {
        document: Some(DECLARATION),
        decision: Some((Approved, "Declaración aprobada por la titular.")),
        ..story(Agetic, Success, "Origen de fondos 0412")
    },
    Story {
        decision: Some((Approved, "Cuentas propias de la titular.")),
        ..story(Modo, Success, "Débito de cuotas 0412")
    },
    Story {
        decision: Some((Rejected, "Quien se presentó no es la persona de la cédula.")),
        ..story(Idg, FaceMismatch, "Apertura de cuenta 0415")
    },
    Story { document: Some(MINUTES), ..story(Agetic, Refusal, "Acta del comité") },
    story(Bmonkey, Success, "Cuenta de ahorro 0418"),
    story(Soyio, Success, "Actualización de datos 0420"),
    Story { ending: None, ..story(Idg, Success, "Apertura de cuenta 0423") },
    story(Idg, ListHit, "Apertura de cuenta 0421"),
];

pub async fn fill(session: &Session, samples: &Path) -> Result<()> {
    let (workspace, mut decisions) = (&session.workspace, Vec::new());
    super::set(workspace, Section::General, &json!({ "officer": "Oficial Ficticia" }))?;
    for Story { provider, ending, reference, document, decision } in STORIES {
        let mut tour =
            Tour::new(session, provider, ending.unwrap_or(Success), samples)?.about(reference, document);
        let last = if ending.is_some() { Act::VerifyOriginal } else { Act::OpenLink };
        while tour.next_act().is_some_and(|act| act != last) {
            tour.advance(session).await?;
        }
        let id = tour.case()?.summary.id.clone();
        decisions.extend(decision.map(|decision| (id, decision)));
    }
    // Whatever is still to be fetched would send a decided case back to review.
    catch_up::sync(workspace).await?;
    for (id, (decision, reason)) in decisions {
        review::decide(workspace, &id, decision, reason)?;
    }
    agetic::sign_out(workspace).await.map(drop)
}
