//! The rules of tokens: their form, rotation, reuse and revocation.
//!
//! A PCP may end a whole grant when a code or a refresh token is used twice. A refusal would then prove
//! nothing, so each of those tests starts by seeing that its grant still works.

use cotejo_providers::{
    Failure, Secret,
    modo::{Jwt, Tokens, Use},
};

use super::{Runner, exchange::Grant, issued_tokens};
use crate::{
    Provider::Modo,
    Result, Text,
    modo::{
        Finding, Rule, Verdict,
        token_rules::{self, Parties},
    },
};

pub(in crate::modo) fn rotation(has_rotated: bool) -> Finding {
    let seen = if has_rotated {
        text!("Entregó uno nuevo.", "A new one came.")
    } else {
        text!("No entregó uno nuevo.", "No new one came.")
    };
    Rule::Rotation.holds(has_rotated, seen)
}

impl Runner<'_> {
    pub(super) async fn try_lifecycle(&mut self, Grant { exchange, tokens }: Grant) -> Result<()> {
        let client = self.connection.client.clone();
        let introspects_refresh = self.try_tokens(&tokens).await?;
        let replay = self.answered(client.exchange(&exchange).await)?;
        self.note(Rule::CodeSingleUse.holds(replay.is_err(), replay.err().unwrap_or_else(issued_tokens)));

        if tokens.refresh.is_none() {
            self.skip(
                &[Rule::Rotation, Rule::OldRefreshRefused, Rule::Revocation],
                text!("No hay refresh token.", "There is no refresh token."),
            );
            return Ok(());
        }
        let (old, mut live) = match self.refresh_live(tokens).await? {
            Ok(pair) => pair,
            Err(said) => {
                self.note(Rule::Rotation.holds(false, said));
                self.skip(
                    &[Rule::OldRefreshRefused, Rule::Revocation],
                    text!("El refresco no funciona.", "Refreshing does not work."),
                );
                return Ok(());
            }
        };
        let has_rotated = live.refresh.as_ref().is_some_and(|new| !new.matches(old.expose()));
        self.note(rotation(has_rotated));
        if has_rotated {
            let reuse = self.answered(client.refresh(&old).await)?;
            self.note(
                Rule::OldRefreshRefused
                    .holds(reuse.is_err(), reuse.as_ref().err().cloned().unwrap_or_else(issued_tokens)),
            );
            match self.refresh_live(reuse.unwrap_or(live)).await? {
                Ok((_, again)) => live = again,
                Err(said) => {
                    self.skip(&[Rule::Revocation], said);
                    return Ok(());
                }
            }
        } else {
            self.skip(
                &[Rule::OldRefreshRefused],
                text!("Sin rotación no hay token anterior.", "With no rotation there is no old token."),
            );
        }
        self.try_revocation(&live, introspects_refresh).await
    }

    /// Says whether the PCP introspects refresh tokens.
    async fn try_tokens(&mut self, tokens: &Tokens) -> Result<bool> {
        let (client, keys) = (self.connection.client.clone(), self.connection.keys().await?);
        let parties = Parties {
            pcp: &self.connection.pcp_bcra_id,
            client: &self.connection.client_bcra_id,
            cuit: &self.cuit,
        };
        token_rules::judge(tokens, &keys, &parties).into_iter().for_each(|finding| self.note(finding));
        let of_refresh = match &tokens.refresh {
            Some(refresh) => client.introspect(refresh, Use::Refresh).await.and_then(Result::ok),
            None => None,
        };
        self.note(token_rules::refresh_life(tokens, token_rules::refresh_ends(tokens, of_refresh)));

        let Some(of_access) = client.introspect(&tokens.access, Use::Access).await else {
            self.skip(
                &[Rule::Introspection],
                text!("Falta introspection_url en Ajustes.", "Settings has no introspection_url."),
            );
            return Ok(false);
        };
        // MODO lets a JWT be checked by its signature alone, and some servers then disown it here.
        let is_disowned = match &of_access {
            Ok(answer) => !answer.is_active,
            Err(failure) => {
                matches!(failure, Failure::Refused(_, words) if words.starts_with("unsupported_token_type"))
            }
        };
        let (kind, of_live) =
            match of_refresh.filter(|_| is_disowned && Jwt::decode(&tokens.access).is_some()) {
                Some(answer) if answer.is_active => (Use::Refresh, Ok(answer)),
                _ => (Use::Access, of_access),
            };
        let of_made_up = client.introspect(&self.made_up(), kind).await.transpose();
        let (held, seen) = match of_live
            .and_then(|live| Ok((live.is_active, of_made_up?.is_some_and(|answer| answer.is_active))))
        {
            Ok((true, false)) if kind == Use::Refresh => (
                true,
                text!(
                    "Distingue un refresh token vigente de uno falso. No reconoce su access token, que habrá que validar por la firma.",
                    "It tells a live refresh token from a made-up one. It disowns its access token, which must be validated by signature."
                ),
            ),
            Ok((true, false)) => (
                true,
                text!(
                    "Distingue un access token vigente de uno falso.",
                    "It tells a live access token from a made-up one."
                ),
            ),
            Ok((false, _)) => (
                false,
                text!(
                    "Da por inactivo un access token recién emitido.",
                    "It calls a freshly issued access token inactive."
                ),
            ),
            Ok((true, true)) => {
                (false, text!("Da por activo un token inventado.", "It calls a made-up token active."))
            }
            Err(failure) => (false, self.breach(failure)?),
        };
        self.note(Rule::Introspection.holds(held, seen));
        Ok(of_refresh.is_some_and(|answer| answer.is_active))
    }

    async fn try_revocation(&mut self, live: &Tokens, introspects_refresh: bool) -> Result<()> {
        let client = self.connection.client.clone();
        let Some(refresh) = &live.refresh else { return Ok(()) };
        let Some(of_live) = client.revoke(refresh, Use::Refresh).await else {
            self.skip(
                &[Rule::Revocation],
                text!("Falta revoke_url en Ajustes.", "Settings has no revoke_url."),
            );
            return Ok(());
        };
        let is_called_active = introspects_refresh
            && client
                .introspect(refresh, Use::Refresh)
                .await
                .is_some_and(|outcome| outcome.is_ok_and(|answer| answer.is_active));
        let after = self.answered(client.refresh(refresh).await)?;
        if is_called_active && after.is_err() {
            self.note(
                Rule::Introspection.holds(
                    false,
                    text!("Da por activo un token revocado.", "It calls a revoked token active."),
                ),
            );
        }
        let (held, seen) = match (of_live, after, client.revoke(&self.made_up(), Use::Refresh).await) {
            (Err(failure), ..) => (false, self.breach(failure)?),
            (_, Ok(_), _) => (
                false,
                text!(
                    "Respondió 200, y el refresh token siguió sirviendo.",
                    "It answered 200, and the refresh token went on working."
                ),
            ),
            (.., Some(Err(failure))) => (
                false,
                Text::join(
                    [text!("Ante un token desconocido:", "For an unknown token:"), self.breach(failure)?],
                    " ",
                ),
            ),
            (_, Err(said), _) => (
                true,
                Text::join(
                    [
                        text!(
                            "Se revocó y se intentó refrescar.",
                            "It was revoked, and a refresh was tried."
                        ),
                        said,
                    ],
                    " ",
                ),
            ),
        };
        self.note(Rule::Revocation.holds(held, seen));
        Ok(())
    }

    /// Refreshes, after one more sign-in if the grant has ended. Gives the token that was spent and those that came.
    async fn refresh_live(&mut self, mut tokens: Tokens) -> Result<Result<(Secret, Tokens), Text>> {
        for is_last in [false, true] {
            let Some(old) = tokens.refresh else { break };
            match self.answered(self.connection.client.refresh(&old).await)? {
                Ok(fresh) => {
                    return Ok(Ok((
                        old.clone(),
                        Tokens { refresh: fresh.refresh.clone().or(Some(old)), ..fresh },
                    )));
                }
                Err(said) if is_last => return Ok(Err(said)),
                Err(_) => tokens = self.clean_grant().await?.tokens,
            }
        }
        Ok(Err(text!("No hay refresh token.", "There is no refresh token.")))
    }

    /// An answer that breaks a rule, in words. No answer at all ends the run.
    fn breach(&self, failure: Failure) -> Result<Text> {
        match failure {
            Failure::Refused(status, words) => {
                Ok(text!("Respondió HTTP {status} {words}", "It answered HTTP {status} {words}"))
            }
            Failure::CredentialsRefused(words) => {
                Ok(text!("No aceptó las credenciales {words}", "It did not accept the credentials {words}"))
            }
            Failure::Unexpected(_) | Failure::WebPage(..500) => Ok(text!(
                "La respuesta no tiene el formato del RFC.",
                "The answer is not in the RFC's format."
            )),
            failure => Modo.contacted(&self.connection.workspace, Err(failure)),
        }
    }

    fn made_up(&self) -> Secret {
        self.connection.client.authorization("").verifier
    }

    fn skip(&mut self, rules: &[Rule], why: Text) {
        rules.iter().for_each(|rule| self.note(rule.found(Verdict::Skipped, why.clone())));
    }
}
