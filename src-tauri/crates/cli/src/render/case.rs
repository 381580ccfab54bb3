//! A case as lines for people.

use cotejo_core::{
    Provider, Text, Time,
    cases::{Case, CaseFile, Decision, Event, Status, Summary},
    consents::Held,
    review::{Consent, ConsentState, Hit, Outcome, Permission, Review, Ruling},
    text,
};

use super::{Lines, origin_mark};

impl Lines {
    pub fn case_row(&mut self, case: &Summary) {
        let Summary { number, reference, provider, .. } = case;
        let mut about = Text::verbatim(&format!(
            "#{number}  {}  {}  {reference}",
            case.created_at.with_zone(),
            provider.name()
        ));
        let decision = case.decision.filter(|_| case.is_decided).map(|decision| match decision {
            Decision::Approved => text!(" [decisión: aprobado]", " [decision: approved]"),
            Decision::Rejected => text!(" [decisión: rechazado]", " [decision: rejected]"),
            Decision::Redo if case.replaced_by.is_some() => {
                text!(" [decisión: repetir]", " [decision: redo]")
            }
            Decision::Redo => text!(
                " [decisión: repetir, con «case send-again»]",
                " [decision: redo, with “case send-again”]"
            ),
        });
        let flagged = (!case.flags.is_empty()).then(|| text!(" [con alertas]", " [flagged]"));
        about = Text::join(
            [Some(about), flagged, decision, Some(origin_mark(case.origin))].into_iter().flatten(),
            "",
        );
        self.row(&status(case), about.get(self.language));
    }

    pub fn case(&mut self, case: &Case) {
        let summary = &case.summary;
        self.case_row(summary);
        self.under_plain(&format!("id {}", summary.id));
        if let Some(link) = summary
            .link
            .as_ref()
            .filter(|_| summary.status == Status::Pending && summary.replaced_by.is_none())
        {
            self.under(&text!("Enlace: {link}", "Link: {link}"));
            summary
                .link_expires_at
                .map(Time::with_zone)
                .iter()
                .for_each(|end| self.under(&text!("Vence el {end}", "Expires on {end}")));
        }
        case.asked
            .iter()
            .for_each(|fact| self.under(&Text::join([fact.label.clone(), fact.value.clone()], ": ")));
        case.documents
            .iter()
            .for_each(|document| self.under_plain(&format!("{}  {}", document.sha256, document.name)));
        case.approvals.iter().for_each(|approval| self.approval(approval));
        summary
            .problem
            .iter()
            .filter(|_| summary.status != Status::Failed)
            .for_each(|problem| self.under(&problem.message));
        let is_explained =
            |flag| case.review.iter().flat_map(|review| &review.checks).any(|check| check.flag == Some(flag));
        let warnings = summary.flags.iter().zip(&case.warnings).filter(|(flag, _)| !is_explained(**flag));
        warnings.for_each(|(_, warning)| self.under(warning));
        case.review.iter().for_each(|review| self.review(review));
        case.consent.iter().for_each(|consent| self.consent(text!("Consentimiento", "Consent"), consent));
        case.modo.iter().for_each(|standing| self.modo_consent(standing));
        case.bmonkey.iter().for_each(|standing| self.standing(standing));
        self.section(&text!("Archivos", "Files"), &case.files, Self::file);
        self.section(&text!("Casos relacionados", "Related cases"), &case.related, |lines, related| {
            lines.indent();
            lines.case_row(related);
        });
        self.section(&text!("Historial", "Timeline"), &case.events, Self::event);
    }

    fn review(&mut self, review: &Review) {
        self.section(&text!("Comprobaciones", "Checks"), &review.checks, |lines, check| {
            let word = match check.outcome {
                Outcome::Flagged => text!("ALERTA", "FLAGGED"),
                Outcome::Clear => text!("Sin alerta", "Clear"),
                Outcome::NoVerdict => text!("Sin veredicto", "No verdict"),
                Outcome::NotChecked => text!("No comprobado", "Not checked"),
            };
            let language = lines.language;
            lines.under_plain(&format!(
                "{:<14} {}: {}",
                word.get(language),
                check.title.get(language),
                check.explanation.get(language)
            ));
        });
        let name = &review.screened_name;
        self.section(
            &text!("Coincidencias en listas para {name}", "List hits for {name}"),
            &review.hits,
            Self::hit,
        );
        self.section(&text!("Datos", "Data"), &review.fields, |lines, field| {
            lines.under(&Text::join([field.label.clone(), Text::verbatim(&field.value)], ": "));
        });
    }

    fn hit(&mut self, Hit { number, list, text, ruled, .. }: &Hit) {
        let Text { es, en } = match ruled.as_ref().map(|ruled| ruled.ruling) {
            Some(Ruling::Confirmed) => text!("confirmada", "confirmed"),
            Some(Ruling::Dismissed) => text!("descartada", "dismissed"),
            None => text!("sin resolver", "open"),
        };
        self.under(&text!("{number}. [{es}] {list}: {text}", "{number}. [{en}] {list}: {text}"));
    }

    pub fn held_consent(&mut self, Held { case, consent }: &Held) {
        let Summary { number, provider, reference, person_name, .. } = case;
        let about = format!(
            "#{number}  {}  {reference}  {}",
            provider.name(),
            person_name.as_deref().unwrap_or_default()
        );
        self.consent(Text::join([Text::verbatim(&about), origin_mark(case.origin)], ""), consent);
    }

    fn consent(&mut self, title: Text, consent: &Consent) {
        let state = match consent.state {
            ConsentState::Active => text!("vigente", "active"),
            ConsentState::Expired => text!("vencido", "expired"),
            ConsentState::Revoked => text!("revocado", "revoked"),
        };
        let end = consent.valid_until.map(Time::with_zone).map(|end| text!("hasta el {end}", "until {end}"));
        self.say(&Text::join([title, Text::join([Some(state), end].into_iter().flatten(), ", ")], ": "));
        consent.permissions.iter().for_each(|permission| self.permission(permission));
    }

    fn permission(&mut self, permission: &Permission) {
        let end = match (permission.expires_on, permission.has_expired) {
            _ if permission.is_withdrawn => text!("revocado", "revoked"),
            (Some(day), true) => text!("venció el {day}", "expired on {day}"),
            (Some(day), false) => text!("hasta el {day}", "until {day}"),
            (None, _) => {
                return self.under(&Text::join([permission.data.clone(), permission.purpose.clone()], ", "));
            }
        };
        self.under(&Text::join([permission.data.clone(), permission.purpose.clone(), end], ", "));
    }

    fn file(&mut self, CaseFile { number, name, sha256, .. }: &CaseFile) {
        match sha256 {
            Some(sha256) => self.under_plain(&format!("{number}. {name}  {sha256}")),
            None => self
                .under(&text!("{number}. {name} (aún no descargado)", "{number}. {name} (not fetched yet)")),
        }
    }

    fn event(&mut self, event: &Event) {
        let cause = event
            .problem
            .as_ref()
            .map(|problem| problem.message.get(self.language))
            .or(event.note.as_deref());
        let cause = cause.map(|words| format!(": {}", words.replace('\n', " "))).unwrap_or_default();
        let by = event.officer.as_ref().map(|officer| format!(" · {officer}")).unwrap_or_default();
        self.under_plain(&format!(
            "{}  {}{by}{cause}",
            event.at.with_zone(),
            event.summary.get(self.language)
        ));
    }
}

/// The provider's side. Only AGETIC's end is an outcome in itself; the others' is a result to read.
fn status(case: &Summary) -> Text {
    match case.status {
        Status::Pending if case.replaced_by.is_some() => text!("Reemplazado", "Replaced"),
        Status::Pending => text!("En espera", "Waiting"),
        Status::Completed if case.provider == Provider::Agetic => text!("Completado", "Completed"),
        Status::Completed => text!("Respondido", "Answered"),
        Status::Rejected => text!("Negativa", "Refused"),
        Status::Failed => text!("Falló", "Failed"),
        Status::Expired => text!("Vencido", "Expired"),
        Status::Revoked => text!("Revocado", "Revoked"),
    }
}
