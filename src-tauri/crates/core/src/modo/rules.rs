//! The rules that MODO's document sets a PCP, and what was found of each.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Text, Time};

/// A rule. Reports keep this order.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[ts(rename = "PcpRule")]
#[allow(missing_docs, reason = "the table below says what each requires")]
pub enum Rule {
    PkceRequired,
    RedirectRegistered,
    State,
    ClientSecret,
    PkceVerifier,
    RedirectMatches,
    UserIdentifier,
    CodeSingleUse,
    AccessTokenJwt,
    AccessTokenType,
    AccessTokenSignature,
    RefreshTokenJwt,
    RefreshTokenSignature,
    ClaimIss,
    ClaimExp,
    ClaimIat,
    ClaimScope,
    ClaimIssBcraId,
    ClaimAudBcraId,
    ClaimUserCuit,
    ClaimAccounts,
    ClaimTraceId,
    Scopes,
    RefreshLife,
    Introspection,
    Rotation,
    OldRefreshRefused,
    Revocation,
    SecondFactor,
    AppToApp,
    LinkedApps,
}

/// How a rule came out.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[ts(rename = "RuleVerdict")]
pub enum Verdict {
    /// It was seen to hold.
    Pass,
    /// It was seen not to.
    Fail,
    /// It cannot be seen over HTTP. The officer's answer never changes this.
    Manual,
    /// It could not be tried.
    Skipped,
}

/// What was found of one rule.
#[derive(Debug, Clone, Serialize, Deserialize, TS)]
#[ts(rename = "RuleFinding")]
pub struct Finding {
    /// Which.
    pub id: Rule,
    /// How it came out.
    pub result: Verdict,
    /// What was seen.
    pub detail: Text,
    /// The rule's name for people.
    pub title: Text,
    /// What was expected.
    pub expected: Text,
    /// What the PCP must do if it does not hold.
    pub fix: Text,
    /// What the officer saw, for a manual one.
    pub answer: Option<Answer>,
}

/// The officer's word on a rule.
#[derive(Debug, Clone, Serialize, Deserialize, TS)]
#[ts(rename = "RuleAnswer")]
pub struct Answer {
    /// Whether it holds.
    pub holds: bool,
    /// What they saw. It may be empty.
    pub note: String,
    /// Who.
    pub officer: String,
    /// When.
    pub at: Time,
}

impl Finding {
    /// How it came out, in words.
    pub fn outcome(&self) -> Text {
        match (self.result, self.answer.as_ref().map(|answer| answer.holds)) {
            (Verdict::Pass, _) => text!("Cumple", "Pass"),
            (Verdict::Fail, _) => text!("No cumple", "Fail"),
            (Verdict::Skipped, _) => text!("Sin probar", "Not tried"),
            (Verdict::Manual, None) => text!("Manual", "Manual"),
            (Verdict::Manual, Some(true)) => text!("Manual: cumple", "Manual: holds"),
            (Verdict::Manual, Some(false)) => text!("Manual: no cumple", "Manual: does not hold"),
        }
    }
}

impl Rule {
    pub(super) fn all() -> impl Iterator<Item = Self> {
        WORDS.iter().map(|(rule, ..)| *rule)
    }

    pub(super) fn is_manual(self) -> bool {
        matches!(self, Self::SecondFactor | Self::AppToApp | Self::LinkedApps)
    }

    pub(super) fn holds(self, held: bool, seen: Text) -> Finding {
        self.found(if held { Verdict::Pass } else { Verdict::Fail }, seen)
    }

    pub(super) fn found(self, result: Verdict, detail: Text) -> Finding {
        let words = WORDS
            .iter()
            .find(|(rule, ..)| *rule == self)
            .map(|(_, title, expected, fix)| [title, expected, fix]);
        let [title, expected, fix] =
            words.map(|words| words.map(|[es, en]| text!("{es}", "{en}"))).unwrap_or_default();
        Finding { id: self, result, detail, title, expected, fix, answer: None }
    }
}

type Phrase = [&'static str; 2];

/// Each rule's title, what it expects, and its fix.
#[rustfmt::skip]
const WORDS: &[(Rule, Phrase, Phrase, Phrase)] = &[
    (Rule::PkceRequired, ["PKCE obligatorio", "PKCE is required"],
        ["/authorize rechaza una solicitud sin code_challenge.", "/authorize refuses a request with no code_challenge."],
        ["Exija PKCE con S256 a cada cliente.", "Require PKCE with S256 of every client."]),
    (Rule::RedirectRegistered, ["Dirección de retorno registrada", "The redirect URI is registered"],
        ["/authorize rechaza una redirect_uri no registrada, sin redirigir a ella.", "/authorize refuses an unregistered redirect_uri, and does not redirect to it."],
        ["Compare redirect_uri letra por letra con la registrada, sin comodines.", "Compare redirect_uri with the registered one letter for letter, with no wildcards."]),
    (Rule::State, ["state devuelto", "state is returned"],
        ["La redirección lleva el mismo state que se envió.", "The redirect carries the same state that was sent."],
        ["Devuelva state sin cambios junto al código.", "Return state unchanged beside the code."]),
    (Rule::ClientSecret, ["Secreto del cliente", "The client secret is checked"],
        ["/token rechaza un client_secret incorrecto.", "/token refuses a wrong client_secret."],
        ["Registre el cliente como confidencial y autentíquelo en /token.", "Register the client as confidential, and authenticate it at /token."]),
    (Rule::PkceVerifier, ["Verificador PKCE", "The PKCE verifier is checked"],
        ["/token rechaza un code_verifier incorrecto.", "/token refuses a wrong code_verifier."],
        ["Compare el SHA-256 de code_verifier con el code_challenge del código.", "Compare the SHA-256 of code_verifier with the code's code_challenge."]),
    (Rule::RedirectMatches, ["Misma dirección de retorno", "The redirect URI must match"],
        ["/token rechaza una redirect_uri distinta de la usada en /authorize.", "/token refuses a redirect_uri other than the one used at /authorize."],
        ["Guarde redirect_uri con el código y compárela al canjearlo.", "Keep redirect_uri with the code, and compare it at the exchange."]),
    (Rule::UserIdentifier, ["Titularidad", "The holder is checked"],
        ["/token rechaza el user_identifier de otra persona.", "/token refuses another person's user_identifier."],
        ["Compare user_identifier con el CUIL de quien autorizó.", "Compare user_identifier with the CUIL of the person who authorised."]),
    (Rule::CodeSingleUse, ["Código de un solo uso", "A code works once"],
        ["/token rechaza un código ya canjeado.", "/token refuses a code that was already exchanged."],
        ["Invalide el código al canjearlo.", "Invalidate the code when it is exchanged."]),
    (Rule::AccessTokenJwt, ["El access token es un JWT", "The access token is a JWT"],
        ["access_token tiene formato JWT.", "access_token is in JWT format."],
        ["Emita access_token como JWT firmado (RFC 9068).", "Issue access_token as a signed JWT (RFC 9068)."]),
    (Rule::AccessTokenType, ["Tipo del access token", "The access token's type"],
        ["Su cabecera lleva typ: at+jwt.", "Its header has typ: at+jwt."],
        ["Ponga typ en at+jwt (RFC 9068).", "Set typ to at+jwt (RFC 9068)."]),
    (Rule::AccessTokenSignature, ["Firma del access token", "The access token's signature"],
        ["La firma se verifica con el JWKS o el certificado del PCP.", "The signature verifies with the PCP's JWKS or certificate."],
        ["Firme con una clave asimétrica, y publíquela antes de usarla.", "Sign with an asymmetric key, and publish it before using it."]),
    (Rule::RefreshTokenJwt, ["El refresh token es un JWT", "The refresh token is a JWT"],
        ["Se emite un refresh_token, con formato JWT.", "A refresh_token is issued, in JWT format."],
        ["Emita refresh_token como JWT firmado.", "Issue refresh_token as a signed JWT."]),
    (Rule::RefreshTokenSignature, ["Firma del refresh token", "The refresh token's signature"],
        ["La firma se verifica con el JWKS o el certificado del PCP.", "The signature verifies with the PCP's JWKS or certificate."],
        ["Fírmelo con una clave publicada.", "Sign it with a published key."]),
    (Rule::ClaimIss, ["Claim iss", "Claim iss"],
        ["Está presente. Su valor no se valida.", "It is present. Its value is not validated."],
        ["Incluya iss.", "Include iss."]),
    (Rule::ClaimExp, ["Claim exp", "Claim exp"],
        ["Un número de segundos, en el futuro.", "A number of seconds, in the future."],
        ["Incluya exp como número y revise el reloj del servidor.", "Include exp as a number, and check the server's clock."]),
    (Rule::ClaimIat, ["Claim iat", "Claim iat"],
        ["Un número de segundos, no en el futuro.", "A number of seconds, not in the future."],
        ["Incluya iat como número, no como texto.", "Include iat as a number, not as text."]),
    (Rule::ClaimScope, ["Claim scope", "Claim scope"],
        ["Un texto, con los scopes separados por espacios.", "One string, with the scopes separated by spaces."],
        ["Incluya scope como un solo texto.", "Include scope as one string."]),
    (Rule::ClaimIssBcraId, ["Claim iss_bcra_id", "Claim iss_bcra_id"],
        ["El código BCRA del PCP, como texto de 5 dígitos.", "The PCP's BCRA id, as a string of 5 digits."],
        ["Incluya iss_bcra_id como texto, con sus ceros iniciales.", "Include iss_bcra_id as a string, with its leading zeros."]),
    (Rule::ClaimAudBcraId, ["Claim aud_bcra_id", "Claim aud_bcra_id"],
        ["El código BCRA del cliente, como texto de 5 dígitos.", "The client's BCRA id, as a string of 5 digits."],
        ["Incluya aud_bcra_id como texto, según el cliente.", "Include aud_bcra_id as a string, according to the client."]),
    (Rule::ClaimUserCuit, ["Claim user_cuit", "Claim user_cuit"],
        ["El CUIT de la persona, de 11 dígitos.", "The person's CUIT, as 11 digits."],
        ["Incluya en user_cuit el CUIT de quien autorizó, sin guiones.", "Include in user_cuit the CUIT of the person who authorised, without hyphens."]),
    (Rule::ClaimAccounts, ["Claim accounts", "Claim accounts"],
        ["Una lista de CBU o CVU válidos, no vacía.", "A list of valid CBUs or CVUs, not empty."],
        ["Incluya accounts como array de textos de 22 dígitos.", "Include accounts as an array of 22-digit strings."]),
    (Rule::ClaimTraceId, ["Claim trace_id", "Claim trace_id"],
        ["16 letras o dígitos.", "16 letters or digits."],
        ["Incluya trace_id, en minúsculas, con un valor aleatorio de 16 caracteres.", "Include trace_id, in lower case, with a random value of 16 characters."]),
    (Rule::Scopes, ["Ambos scopes", "Both scopes"],
        ["Se conceden offline_access y accounts.debit.", "offline_access and accounts.debit are granted."],
        ["Habilite ambos scopes para cada cliente.", "Enable both scopes for every client."]),
    (Rule::RefreshLife, ["Vida de 90 días", "A life of 90 days"],
        ["El refresh token dura 90 días sin uso.", "The refresh token lasts 90 days unused."],
        ["Fije en 90 días la inactividad máxima del refresh token.", "Set the refresh token's idle limit to 90 days."]),
    (Rule::Introspection, ["Introspección", "Introspection"],
        ["active es true para un token vigente, y false para uno falso o revocado.", "active is true for a live token, and false for a made-up or revoked one."],
        ["Responda según RFC 7662, con active booleano y el estado real del token.", "Answer as RFC 7662 says, with a boolean active and the token's real state."]),
    (Rule::Rotation, ["Rotación", "Rotation"],
        ["Cada refresco entrega un refresh_token nuevo.", "Each refresh gives a new refresh_token."],
        ["Active la rotación de refresh tokens.", "Turn refresh token rotation on."]),
    (Rule::OldRefreshRefused, ["Refresh token anterior", "The old refresh token is refused"],
        ["/token rechaza un refresh_token ya usado.", "/token refuses a refresh_token that was already used."],
        ["Invalide el refresh token anterior al rotarlo.", "Invalidate the old refresh token when it is rotated."]),
    (Rule::Revocation, ["Revocación", "Revocation"],
        ["/revoke responde 200, también a un token desconocido, y el refresh token deja de servir.", "/revoke answers 200, for an unknown token too, and the refresh token stops working."],
        ["Implemente /revoke según RFC 7009.", "Implement /revoke as RFC 7009 says."]),
    (Rule::SecondFactor, ["Segundo factor", "Second factor"],
        ["El inicio de sesión web pide un segundo factor.", "The web sign-in asks for a second factor."],
        ["Añada al flujo un token, un SMS o un OTP.", "Add a token, an SMS or an OTP to the flow."]),
    (Rule::AppToApp, ["App to app", "App to app"],
        ["Con sesión en la app del PCP se autoriza sin credenciales; sin ella, se pasa a la web.", "With a session in the PCP's app, no credentials are asked for; without one, the web sign-in follows."],
        ["Acepte el payload de sesión de la app en /authorize.", "Accept the app's session payload at /authorize."]),
    (Rule::LinkedApps, ["Aplicaciones vinculadas", "Linked apps"],
        ["La persona ve cada aplicación vinculada y puede revocarla por separado.", "The person sees each linked app, and can revoke it by itself."],
        ["Ofrezca esa sección, y revoque el refresh token desde ella.", "Offer that page, and revoke the refresh token from it."]),
];
