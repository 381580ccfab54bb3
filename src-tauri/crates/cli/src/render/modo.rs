//! MODO's consents and checks as lines for people.

use cotejo_core::{
    Text, Time,
    modo::{Finding, Standing, Terms, Verdict, check::Run},
    text,
};

use super::{Lines, origin_mark};

impl Lines {
    pub fn modo_consent(&mut self, standing: &Standing) {
        if let Some(Terms { scopes, valid_until, .. }) =
            standing.terms.as_ref().filter(|_| standing.has_tokens)
        {
            let (scopes, end) = (scopes.join(", "), valid_until.with_zone());
            self.say(&text!(
                "Permite {scopes}. Sin renovarlo, vence el {end}.",
                "It allows {scopes}. Unless refreshed, it ends on {end}."
            ));
        }
        if standing.ends_soon {
            self.say(&text!(
                "Renuévelo pronto con «cotejo modo refresh».",
                "Refresh it soon with “cotejo modo refresh”."
            ));
        }
        let open: Vec<_> = standing.rules.iter().filter(|finding| finding.result != Verdict::Pass).collect();
        if let Some(when) = standing.validated_at.map(Time::with_zone) {
            let (passed, all) = (standing.rules.len() - open.len(), standing.rules.len());
            self.say(&text!(
                "Validación del {when}: cumple {passed} de {all} reglas",
                "Validation on {when}: {passed} of {all} rules hold"
            ));
        }
        open.into_iter().for_each(|finding| self.finding(finding));
    }

    pub fn check_row(&mut self, run: &Run) {
        let Run { number, pcp_bcra_id: pcp, sign_ins, .. } = run;
        let [passed, failed, manual, skipped] =
            [Verdict::Pass, Verdict::Fail, Verdict::Manual, Verdict::Skipped]
                .map(|verdict| run.count(verdict));
        let (when, Text { es, en }) = (run.started_at.with_zone(), origin_mark(run.origin));
        self.say(&text!(
            "{number}  {when}  PCP {pcp}{es}. Cumple: {passed}. No cumple: {failed}. Por comprobar: {manual}. Sin probar: {skipped}. Inicios de sesión: {sign_ins}.",
            "{number}  {when}  PCP {pcp}{en}. Passed: {passed}. Failed: {failed}. To check: {manual}. Not tried: {skipped}. Sign-ins: {sign_ins}."
        ));
    }

    pub fn check(&mut self, run: &Run) {
        run.rules.iter().for_each(|finding| self.finding(finding));
        self.check_row(run);
        if let Some(problem) = &run.unrevoked {
            self.say(&Text::join(
                [
                    text!("Sus tokens siguen sin revocar.", "Its tokens are not yet revoked."),
                    problem.message.clone(),
                ],
                " ",
            ));
        }
    }

    fn finding(&mut self, finding: &Finding) {
        let id = serde_json::to_value(finding.id).unwrap_or_default();
        self.row(
            &finding.outcome(),
            &format!("{} ({})", finding.title.get(self.language), id.as_str().unwrap_or_default()),
        );
        if finding.result == Verdict::Pass {
            return;
        }
        self.under(&Text::join([text!("Se esperaba:", "Expected:"), finding.expected.clone()], " "));
        let seen = finding.answer.as_ref().map_or(finding.detail.clone(), |answer| {
            Text::verbatim(&format!("{} · {}", answer.note, answer.officer))
        });
        self.under(&Text::join([text!("Se vio:", "Seen:"), seen], " "));
        if finding.result == Verdict::Fail {
            self.under(&Text::join([text!("Corrección:", "Fix:"), finding.fix.clone()], " "));
        }
    }
}
