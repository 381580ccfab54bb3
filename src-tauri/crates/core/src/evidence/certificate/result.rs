//! What the provider found, and what the person allowed.

use cotejo_print::Style;

use crate::{
    Text,
    cases::Case,
    modo::Terms,
    paper::Composer,
    review::{Consent, ConsentState, Hit, Outcome, Permission, Review, Ruling},
};

pub(super) fn describe(page: &mut Composer, case: &Case) {
    case.review.iter().for_each(|one| review(page, one));
    case.consent.iter().for_each(|one| consent(page, one));
    match case.modo.as_ref().and_then(|standing| standing.terms.as_ref()) {
        Some(modo) => terms(page, modo),
        None => case.consent.iter().for_each(|one| permissions(page, one)),
    }
}

fn review(page: &mut Composer, review: &Review) {
    page.heading(text!("Comprobaciones", "Checks"));
    for check in &review.checks {
        let outcome = match check.outcome {
            Outcome::Flagged => (Style::Alarm, text!("Alerta. ", "Flagged. ")),
            Outcome::Clear => (Style::Strong, text!("Sin hallazgos. ", "Clear. ")),
            Outcome::NoVerdict => (Style::Strong, text!("Sin veredicto. ", "No verdict. ")),
            Outcome::NotChecked => (Style::Strong, text!("No comprobado. ", "Not checked. ")),
        };
        page.row(check.title.clone(), [outcome, (Style::Plain, check.explanation.clone())]);
    }
    page.heading_if(!review.hits.is_empty(), text!("Coincidencias en listas", "List hits"));
    for Hit { list, names, text, ruled, .. } in &review.hits {
        let listed = Text::verbatim(&format!("{}\n", if names.is_empty() { text } else { names }));
        let (ruling, by) =
            ruled.as_ref().map_or((text!("Sin resolver", "Not ruled on"), String::new()), |ruled| {
                let words = if ruled.ruling == Ruling::Confirmed {
                    text!("Confirmada", "Confirmed")
                } else {
                    text!("Descartada", "Dismissed")
                };
                (words, format!(" · {} · {}\n{}", ruled.officer, ruled.at.with_zone(), ruled.reason))
            });
        page.row(
            Text::verbatim(list),
            [(Style::Plain, listed), (Style::Strong, ruling), (Style::Muted, Text::verbatim(&by))],
        );
    }
    page.heading_if(
        !review.fields.is_empty(),
        text!("Datos que dio el proveedor", "Data that the provider gave"),
    );
    review.fields.iter().for_each(|field| page.fact(field.label.clone(), Style::Plain, &field.value));
}

fn consent(page: &mut Composer, consent: &Consent) {
    page.heading(text!("Consentimiento", "Consent"));
    let state = match consent.state {
        ConsentState::Active => text!("Vigente", "Active"),
        ConsentState::Expired => text!("Vencido", "Expired"),
        ConsentState::Revoked => text!("Revocado", "Revoked"),
    };
    page.said(text!("Estado al emitir", "State when issued"), Style::Strong, state);
    page.fact(text!("Acuerdo", "Agreement"), Style::Code, &consent.agreement_id);
    page.fact(
        text!("Válido hasta", "Valid until"),
        Style::Plain,
        &consent.valid_until.map(|end| end.with_zone()).unwrap_or_default(),
    );
}

fn permissions(page: &mut Composer, consent: &Consent) {
    for Permission { data, purpose, expires_on, is_withdrawn, .. } in &consent.permissions {
        let until = expires_on.map(|day| text!("hasta el {day}", "until {day}"));
        let withdrawn = is_withdrawn.then(|| text!("retirado", "withdrawn"));
        page.said(
            data.clone(),
            Style::Plain,
            Text::join([Some(purpose.clone()), until, withdrawn].into_iter().flatten(), " · "),
        );
    }
}

fn terms(page: &mut Composer, terms: &Terms) {
    page.fact(
        text!("Titular, según el token", "Holder, by the token"),
        Style::Plain,
        terms.cuit.as_deref().unwrap_or_default(),
    );
    page.fact(text!("Cuentas", "Accounts"), Style::Code, &terms.accounts.join("\n"));
    page.fact(text!("Permisos", "Scopes"), Style::Code, &terms.scopes.join("\n"));
}
