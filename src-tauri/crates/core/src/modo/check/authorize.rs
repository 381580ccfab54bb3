//! The rules of `/authorize` that need nobody to sign in.

use cotejo_providers::modo::Knock;
use url::Url;

use super::Runner;
use crate::{
    Provider::Modo,
    Result,
    modo::{Rule, Verdict},
};

impl Runner<'_> {
    pub(super) async fn try_authorize(&mut self) -> Result<()> {
        let (client, ours) = (self.connection.client.clone(), self.connection.redirect_uri.clone());
        let knock = async |url: Url| client.knock(&url).await.map_err(|failure| Modo.explain(failure));
        let sound = knock(client.authorization(&ours).url).await?;

        let mut bare = client.authorization(&ours).url;
        let kept: Vec<_> =
            bare.query_pairs().into_owned().filter(|(name, _)| !name.starts_with("code_challenge")).collect();
        bare.query_pairs_mut().clear().extend_pairs(kept);
        // A longer path also catches a PCP that compares only the start.
        let unregistered = format!("{ours}0");
        for (rule, url) in
            [(Rule::PkceRequired, bare), (Rule::RedirectRegistered, client.authorization(&unregistered).url)]
        {
            let answer = knock(url.clone()).await?;
            let status = answer.status;
            let finding = match (refusal(&sound), refusal(&answer)) {
                _ if answer.location.as_ref().is_some_and(|place| place.as_str().starts_with(&unregistered)) => {
                    rule.holds(false, text!("Redirigió a {unregistered}.", "It redirected to {unregistered}."))
                }
                (Some(said), _) => rule.found(
                    Verdict::Skipped,
                    text!("También rechaza la solicitud correcta ({said}).", "It refuses the correct request too ({said})."),
                ),
                _ if status == 429 || status >= 500 => rule.found(Verdict::Skipped, text!("Respondió HTTP {status}.", "It answered HTTP {status}.")),
                (None, Some(said)) => rule.holds(true, text!("La rechazó ({said}).", "It was refused ({said}).")),
                // A page that says 200 may be a sign-in or an error, and only a person can tell.
                (None, None) if answer.location.is_none() => {
                    rule.found(
                        Verdict::Manual,
                        text!(
                            "Respondió con una página (HTTP {status}). Abra {url} y vea si muestra un error.",
                            "It answered with a page (HTTP {status}). Open {url} and see whether it shows an error."
                        ),
                    )
                }
                (None, None) => rule.holds(false, text!("La aceptó y siguió adelante (HTTP {status}).", "It was accepted, and went on (HTTP {status}).")),
            };
            self.note(finding);
        }
        Ok(())
    }
}

/// How `/authorize` said no, if it did.
pub(in crate::modo) fn refusal(Knock { status, location }: &Knock) -> Option<String> {
    let error = location.as_ref().and_then(|place| {
        let named = place.query_pairs().find(|(name, _)| name == "error").map(|(_, code)| code.into_owned());
        named.or_else(|| place.path().ends_with("/error").then(|| place.path().into()))
    });
    error.or_else(|| (*status >= 400).then(|| format!("HTTP {status}")))
}
