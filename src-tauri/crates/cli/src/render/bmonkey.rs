//! Bmonkey's templates, records, costs, sign-ins and wallets as lines for people.

use cotejo_core::{
    Text, Time,
    bmonkey::{
        Charged, Discovered, Listed, Listing, Month, Savings, Spending, Spent, Standing, Template,
        assurance::{Attested, SignIn},
        holder::{Access, Wallet},
    },
    text,
};

use super::{Lines, origin_mark};

impl Lines {
    pub fn template(&mut self, template: &Template) {
        self.plain(&format!("{}  {}", template.code, template.name));
        for field in &template.fields {
            let (key, label) = (&field.key, &field.label);
            let options = if field.options.is_empty() {
                String::new()
            } else {
                format!(" [{}]", field.options.join(", "))
            };
            self.under(&if field.required {
                Text::verbatim(&format!("{key}: {label}{options}"))
            } else {
                text!("{key}: {label}{options} (opcional)", "{key}: {label}{options} (optional)")
            });
        }
    }

    pub fn submissions(&mut self, listing: &Listing) {
        listing.submissions.iter().for_each(|one| self.submission(one));
        if listing.submissions.is_empty() {
            self.say(&text!("No hay envíos.", "There are no submissions."));
        }
        listing.next_cursor.iter().for_each(|cursor| {
            self.say(&text!("Hay más: --cursor {cursor}", "There are more: --cursor {cursor}"))
        });
    }

    pub fn submission(&mut self, listed: &Listed) {
        let Listed { provider_status, reference, subject_id, .. } = listed;
        let when = listed.created_at.map(Time::with_zone).unwrap_or_default();
        self.plain(
            format!("{provider_status:<12} {reference}  {when}  {}", listed.reasons.join(", ")).trim_end(),
        );
        self.under(&text!("Sujeto {subject_id}", "Subject {subject_id}"));
        listed
            .case
            .iter()
            .map(|case| case.number)
            .for_each(|number| self.under(&text!("Caso #{number}", "Case #{number}")));
        listed
            .biometric_score
            .iter()
            .for_each(|score| self.under(&text!("Rostro: {score}", "Face: {score}")));
        listed
            .liveness_score
            .iter()
            .for_each(|score| self.under(&text!("Prueba de vida: {score}", "Liveness: {score}")));
        listed.fields.iter().for_each(|field| {
            self.under(&Text::join([field.label.clone(), Text::verbatim(&field.value)], ": "))
        });
    }

    pub fn discovered(&mut self, found: &Discovered) {
        let (full, level) = (found.full_kyc_price, found.active_loa.as_deref().unwrap_or("?"));
        self.say(&match found.reuse_price {
            Some(reuse) => text!(
                "Tiene billetera, en {level}. Reusarla cuesta {reuse} Açaí; un KYC completo, {full}.",
                "There is a wallet, at {level}. Reusing it costs {reuse} Açaí; a full KYC, {full}."
            ),
            None => text!(
                "No tiene billetera. Un KYC completo cuesta {full} Açaí.",
                "There is no wallet. A full KYC costs {full} Açaí."
            ),
        });
    }

    pub fn standing(&mut self, standing: &Standing) {
        self.section(
            &text!("Costo", "Cost"),
            &standing.charges,
            |lines, Charged { label, reported, list_price, .. }| {
                let amount = match reported {
                    Some(amount) => text!("{amount} Açaí", "{amount} Açaí"),
                    None => text!("{list_price} Açaí (estimado)", "{list_price} Açaí (estimated)"),
                };
                lines.under(&Text::join([label.clone(), amount], ": "));
            },
        );
        if standing.is_in_doubt {
            self.say(&if standing.repeats_key {
                text!(
                    "Bmonkey pudo haberlo recibido. «cotejo sync» lo reenvía con la misma clave, sin cobrarlo dos veces.",
                    "Bmonkey may have got it. “cotejo sync” sends it again under the same key, and it is not charged twice."
                )
            } else {
                text!(
                    "Bmonkey pudo haberlo recibido y cobrado. «cotejo case send-again» lo cobraría de nuevo.",
                    "Bmonkey may have got it and charged for it. “cotejo case send-again” would be charged again."
                )
            });
        }
    }

    pub fn spending(&mut self, spending: &Spending) {
        spending.budget.iter().flat_map(|budget| &budget.warning).for_each(|warning| self.say(warning));
        let Text { es, en } = origin_mark(spending.origin);
        for Month { month, reported, estimated, operations, savings } in &spending.months {
            self.say(&text!(
                "{month}{es}: {reported} Açaí informados y {estimated} estimados",
                "{month}{en}: {reported} Açaí reported and {estimated} estimated"
            ));
            for Spent { label, calls, reported, estimated, .. } in operations {
                let label = label.get(self.language);
                self.under_plain(&format!("{calls:>5} × {label:<30} {reported:>7} {estimated:>7}"));
            }
            if let Some(Savings { reuses, full_kyc, cost, saved }) = savings {
                self.under(&text!(
                    "Ahorro por reuso: {saved} (reusos: {reuses}; costaron {cost}, y como KYC completos {full_kyc})",
                    "Saved by reuse: {saved} (reuses: {reuses}; they cost {cost}, and as full KYCs {full_kyc})"
                ));
            }
        }
        if spending.months.is_empty() {
            self.say(&text!("Aún no se ha gastado nada.", "Nothing has been spent yet."));
        }
    }

    pub fn sign_in_row(&mut self, sign_in: &SignIn) {
        let SignIn { number, reference, created_at, stage, origin, .. } = sign_in;
        let about = Text::verbatim(&format!("{number}  {}  {reference}: ", created_at.with_zone()));
        self.say(&Text::join([about, stage.words(), origin_mark(*origin)], ""));
    }

    pub fn sign_in(&mut self, sign_in: &SignIn) {
        self.sign_in_row(sign_in);
        let (required, factors) = (sign_in.required.word(), sign_in.factors.join(", "));
        match &sign_in.attested {
            Some(Attested { acr, amr, explanation, .. }) => {
                self.under_plain(&format!("acr {acr}, amr {}", amr.join(" + ")));
                self.under(explanation);
                if !sign_in.meets_level {
                    self.under(&text!(
                        "No acredita el nivel exigido, {required}.",
                        "It does not attest the level required, {required}."
                    ));
                }
            }
            None if factors.is_empty() => {}
            None => self.under(&text!("Factores: {factors}", "Factors: {factors}")),
        }
        for line in &sign_in.history {
            self.under(&Text::join([Text::verbatim(&line.at.with_zone()), line.words.clone()], "  "));
        }
    }

    pub fn wallet(&mut self, Wallet { balance, grants, ledger, passkeys }: &Wallet) {
        self.say(&text!("Saldo: {balance} Açaí", "Balance: {balance} Açaí"));
        self.section(&text!("Accesos", "Grants"), grants, Self::access);
        self.section(&text!("Movimientos", "Ledger"), ledger, |lines, entry| {
            lines.under_plain(&format!(
                "{}  {:+}  {}",
                entry.at.map(Time::with_zone).unwrap_or_default(),
                entry.amount,
                entry.description
            ));
        });
        self.section(&text!("Passkeys", "Passkeys"), passkeys, |lines, key| {
            lines.under_plain(&format!("{}  {}", key.id, key.name))
        });
    }

    pub fn access(&mut self, Access { id, requester, purpose, claims, until }: &Access) {
        self.under_plain(format!("{id}  {requester}: {purpose}").trim_start());
        let end = until.map(Time::with_zone).map(|end| text!("hasta el {end}", "until {end}"));
        self.under(&Text::join(claims.iter().cloned().chain(end), ", "));
    }
}
