//! The rules of the code exchange.
//!
//! A refusal proves something only if the code was still good. So the wrong exchanges go first and the right
//! one last: if that works, one sign-in has served them all. A PCP that spends a code on a wrong exchange
//! costs a sign-in for each.

use cotejo_providers::modo::{Exchange, Tokens};

use super::{Runner, issued_tokens};
use crate::{
    Error, Result, Text,
    modo::{Finding, Rule, Verdict, exchange::blames_the_holder},
};

/// Two valid CUITs, so that one is always someone else's.
const STRANGERS: [&str; 2] = ["20000000001", "27000000006"];

/// Tokens, and the exchange that would have got them.
pub(super) struct Grant {
    pub exchange: Exchange,
    pub tokens: Tokens,
}

impl Runner<'_> {
    /// Gives a grant that nothing has harmed yet.
    pub(super) async fn try_exchange(&mut self) -> Result<Grant> {
        // A client is authenticated before its code is looked at, so that goes first.
        let mut untried =
            vec![Rule::ClientSecret, Rule::PkceVerifier, Rule::RedirectMatches, Rule::UserIdentifier];
        let mut grant = None;
        while !untried.is_empty() {
            let (right, state) = self.sign_in().await?;
            let (mut refused, mut issued) = (Vec::new(), None);
            for rule in untried.clone() {
                match self.exchange_wrongly(rule, &right).await? {
                    Err(said) => refused.push(rule.holds(true, said)),
                    Ok(tokens) => {
                        untried.retain(|other| *other != rule);
                        self.note(rule.holds(false, issued_tokens()));
                        issued = Some(tokens);
                        break;
                    }
                }
            }
            if issued.is_none() {
                issued = self.answered(self.connection.client.exchange(&right).await)?.ok();
            }
            match issued {
                Some(tokens) => {
                    self.note(state);
                    grant = Some(Grant { exchange: right, tokens });
                }
                None => {
                    // Only the first refusal can have met a good code, and only if a right exchange works at all.
                    refused.truncate(1);
                    refused.retain(|finding| speaks_for_its_rule(finding, &state, grant.is_some()));
                    if grant.is_none() {
                        grant = Some(self.clean_grant().await?);
                    }
                }
            }
            untried.retain(|rule| refused.iter().all(|finding| finding.id != *rule));
            refused.into_iter().for_each(|finding| self.note(finding));
        }
        grant.ok_or_else(|| Error::internal("no exchange was tried"))
    }

    /// One more sign-in, exchanged rightly.
    pub(super) async fn clean_grant(&mut self) -> Result<Grant> {
        let (exchange, state) = self.sign_in().await?;
        let tokens = self.answered(self.connection.client.exchange(&exchange).await)?.map_err(|Text { es, en }| {
            error!(
                Provider,
                "code_refused",
                "El PCP no aceptó un canje correcto. {es} Revise el secreto del cliente, y que el CUIT sea el de quien inició sesión.",
                "The PCP did not accept a correct exchange. {en} Check the client secret, and that the CUIT is that of whoever signed in."
            )
        })?;
        self.note(state);
        Ok(Grant { exchange, tokens })
    }

    async fn exchange_wrongly(&self, rule: Rule, right: &Exchange) -> Result<Result<Tokens, Text>> {
        let (mut client, mut wrong) = (self.connection.client.clone(), right.clone());
        let another = client.authorization("").verifier;
        match rule {
            Rule::ClientSecret => client = client.with_secret(another),
            Rule::PkceVerifier => wrong.verifier = another,
            Rule::RedirectMatches => wrong.redirect_uri.push('0'),
            _ => wrong.user_identifier = STRANGERS[usize::from(self.cuit == STRANGERS[0])].into(),
        }
        self.answered(client.exchange(&wrong).await)
    }
}

/// Whether a refusal counts although its code never gave tokens. The code may have been a stale tab's, or another person's.
fn speaks_for_its_rule(refusal: &Finding, state: &Finding, has_signed_in_rightly: bool) -> bool {
    let said = &refusal.detail.en;
    match refusal.id {
        Rule::ClientSecret
            if ["invalid_client", "unauthorized_client", "HTTP 401"]
                .iter()
                .any(|code| said.contains(code)) =>
        {
            true
        }
        rule => {
            let is_another_person = rule != Rule::UserIdentifier && blames_the_holder(said);
            !is_another_person
                && (has_signed_in_rightly || (rule != Rule::ClientSecret && state.result == Verdict::Pass))
        }
    }
}
