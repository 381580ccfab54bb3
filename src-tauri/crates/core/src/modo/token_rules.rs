//! The rules that a pair of tokens can be judged by. A consent and the PCP check share them.

use cotejo_providers::modo::{Introspection, Jwt, SCOPES, Signed, SigningKeys, Tokens};
use jiff::{SignedDuration, Timestamp};
use serde_json::Value;

use super::{Finding, Rule, Verdict};
use crate::{Text, identifiers::Kind};

pub(super) const IDLE_LIFE: SignedDuration = SignedDuration::from_hours(90 * 24);
const LIFE_TOLERANCE: SignedDuration = SignedDuration::from_hours(24);
const CLOCK_SKEW: SignedDuration = SignedDuration::from_mins(5);
const MAX_QUOTED_CHARS: usize = 200;

type Test<'a> = &'a dyn Fn(&Value) -> bool;

/// Whose tokens they should be.
pub(super) struct Parties<'a> {
    pub pcp: &'a str,
    pub client: &'a str,
    pub cuit: &'a str,
}

/// Times are judged as of when the tokens came, so a verdict does not drift.
pub(super) fn judge(tokens: &Tokens, keys: &SigningKeys, parties: &Parties<'_>) -> Vec<Finding> {
    let (access, refresh) = (Jwt::decode(&tokens.access), tokens.refresh.as_ref().and_then(Jwt::decode));
    let format = |rule: Rule, is_issued: bool, jwt: &Option<Jwt>| {
        let seen = match (is_issued, jwt) {
            (false, _) => text!("No se emitió.", "None was issued."),
            (true, None) => text!("Es un texto opaco.", "It is an opaque string."),
            (true, Some(_)) => text!("Es un JWT.", "It is a JWT."),
        };
        rule.holds(jwt.is_some(), seen)
    };
    let mut findings = vec![
        format(Rule::AccessTokenJwt, true, &access),
        format(Rule::RefreshTokenJwt, tokens.refresh.is_some(), &refresh),
        signature(Rule::AccessTokenSignature, access.as_ref(), keys),
        signature(Rule::RefreshTokenSignature, refresh.as_ref(), keys),
        scopes(&granted_scopes(tokens)),
    ];
    findings.extend(claims(access.as_ref(), tokens.received_at, parties));
    findings
}

/// The token's own, or else the reply's.
pub(super) fn granted_scopes(tokens: &Tokens) -> Vec<String> {
    let claimed =
        Jwt::decode(&tokens.access).map(|jwt| jwt.list("scope")).filter(|scopes| !scopes.is_empty());
    claimed.unwrap_or_else(|| tokens.scope.split_whitespace().map(String::from).collect())
}

/// The earliest end that the PCP gives the refresh token, if it gives any.
pub(super) fn refresh_ends(tokens: &Tokens, introspected: Option<Introspection>) -> Option<Timestamp> {
    let claimed = tokens.refresh.as_ref().and_then(Jwt::decode).and_then(|jwt| jwt.time("exp"));
    let stated =
        tokens.refresh_seconds.map(|seconds| tokens.received_at + SignedDuration::from_secs(seconds.into()));
    [claimed, stated, introspected.and_then(|answer| answer.expires_at)].into_iter().flatten().min()
}

pub(super) fn refresh_life(tokens: &Tokens, ends: Option<Timestamp>) -> Finding {
    let Some(life) = ends.map(|end| end.duration_since(tokens.received_at)) else {
        return match tokens.refresh {
            None => Rule::RefreshLife
                .found(Verdict::Skipped, text!("No hay refresh token.", "There is no refresh token.")),
            Some(_) => Rule::RefreshLife.found(
                Verdict::Manual,
                text!(
                    "El PCP no informa cuándo vence. Pídale su configuración.",
                    "The PCP does not say when it ends. Ask for its configuration."
                ),
            ),
        };
    };
    let (hours, days) = ((life.as_mins() + 30) / 60, (life.as_hours() + 12) / 24);
    let seen = if days > 1 {
        text!("Dura {days} días.", "It lasts {days} days.")
    } else {
        text!("Dura {hours} h.", "It lasts {hours} h.")
    };
    Rule::RefreshLife.holds((life - IDLE_LIFE).abs() < LIFE_TOLERANCE, seen)
}

fn signature(rule: Rule, jwt: Option<&Jwt>, keys: &SigningKeys) -> Finding {
    let Some(jwt) = jwt else { return not_a_jwt(rule) };
    match jwt.signature(keys) {
        Signed::Valid => rule.holds(true, text!("La firma es válida.", "The signature is valid.")),
        Signed::Invalid(check) if check == "kid" => rule.holds(
            false,
            text!(
                "La clave que nombra no está entre las del PCP.",
                "The key that it names is not among the PCP's."
            ),
        ),
        Signed::Invalid(check) => rule
            .holds(false, text!("La firma no es válida ({check}).", "The signature is not valid ({check}).")),
        // Nobody but the PCP has to verify a refresh token.
        Signed::Symmetric => rule.found(
            if rule == Rule::RefreshTokenSignature { Verdict::Manual } else { Verdict::Fail },
            text!(
                "Va firmado con HMAC, que solo el PCP puede verificar.",
                "It is signed with an HMAC, which only the PCP can verify."
            ),
        ),
        Signed::NoKeys => rule.found(
            Verdict::Skipped,
            text!(
                "Falta jwks_url o signing_certificate en Ajustes.",
                "Settings has neither jwks_url nor signing_certificate."
            ),
        ),
    }
}

fn scopes(granted: &[String]) -> Finding {
    let listed = if granted.is_empty() { "–".into() } else { granted.join(" ") };
    Rule::Scopes.holds(
        SCOPES.iter().all(|scope| granted.iter().any(|one| one == scope)),
        text!("Concedidos: {listed}", "Granted: {listed}"),
    )
}

fn claims(jwt: Option<&Jwt>, received_at: Timestamp, parties: &Parties<'_>) -> Vec<Finding> {
    let time = |value: &Value| Timestamp::from_second(value.as_f64()? as i64).ok();
    let is_account = |account: &Value| {
        account.as_str().is_some_and(|text| Kind::Cbu.check(text).is_ok_and(|tidy| tidy == text))
    };
    let is_trace = |text: &str| text.len() == 16 && text.bytes().all(|byte| byte.is_ascii_alphanumeric());
    let tests: [(Rule, &str, Test<'_>); 9] = [
        (Rule::ClaimIss, "iss", &Value::is_string),
        (Rule::ClaimExp, "exp", &|value| time(value).is_some_and(|end| end > received_at - CLOCK_SKEW)),
        (Rule::ClaimIat, "iat", &|value| time(value).is_some_and(|start| start < received_at + CLOCK_SKEW)),
        (Rule::ClaimScope, "scope", &|value| {
            value.as_str().is_some_and(|text| !text.is_empty() && !text.contains(','))
        }),
        (Rule::ClaimIssBcraId, "iss_bcra_id", &|value| value == parties.pcp),
        (Rule::ClaimAudBcraId, "aud_bcra_id", &|value| value == parties.client),
        // The document does not say whether this one is a string.
        (Rule::ClaimUserCuit, "user_cuit", &|value| {
            value == parties.cuit || value.as_u64().is_some_and(|number| number.to_string() == parties.cuit)
        }),
        (Rule::ClaimAccounts, "accounts", &|value| {
            value.as_array().is_some_and(|all| !all.is_empty() && all.iter().all(is_account))
        }),
        (Rule::ClaimTraceId, "trace_id", &|value| value.as_str().is_some_and(is_trace)),
    ];
    let Some(jwt) = jwt else {
        return tests
            .map(|(rule, ..)| rule)
            .into_iter()
            .chain([Rule::AccessTokenType])
            .map(not_a_jwt)
            .collect();
    };
    let quoted = |key: &str, value: &Value| {
        Text::verbatim(&format!("{key}: {value}").chars().take(MAX_QUOTED_CHARS).collect::<String>())
    };
    let judged = tests.map(|(rule, name, test)| match jwt.claim(name) {
        Some((key, value)) => rule.holds(key == name && test(value), quoted(key, value)),
        None => rule.holds(false, text!("Falta {name}.", "{name} is missing.")),
    });
    let kind = &jwt.header["typ"];
    let is_typed =
        kind.as_str().is_some_and(|kind| kind.to_lowercase().trim_start_matches("application/") == "at+jwt");
    judged.into_iter().chain([Rule::AccessTokenType.holds(is_typed, quoted("typ", kind))]).collect()
}

fn not_a_jwt(rule: Rule) -> Finding {
    rule.found(Verdict::Skipped, text!("No hay un JWT que leer.", "There is no JWT to read."))
}

#[cfg(test)]
mod tests {
    use base64::{Engine, prelude::BASE64_URL_SAFE_NO_PAD};
    use cotejo_providers::Secret;
    use proptest::{prelude::*, sample::select, test_runner::RngSeed};
    use serde_json::json;

    use super::*;

    const NOW: i64 = 2_000_000_000;
    const NAMES: [&str; 9] =
        ["iss", "exp", "iat", "scope", "iss_bcra_id", "aud_bcra_id", "user_cuit", "accounts", "trace_id"];

    fn broken_rules(edit: impl FnOnce(&mut Value)) -> Vec<String> {
        let mut all = json!({
            "iss": "x", "exp": NOW + 60, "iat": NOW, "scope": "a b", "iss_bcra_id": "00011", "aud_bcra_id": "00999",
            "user_cuit": "27099000010", "accounts": ["9980001100000990000112"], "trace_id": "0123456789abcdEF",
        });
        edit(&mut all);
        let [header, body] =
            [json!({ "typ": "at+jwt" }), all].map(|part| BASE64_URL_SAFE_NO_PAD.encode(part.to_string()));
        let jwt = Jwt::decode(&Secret::new(format!("{header}.{body}.")));
        let findings = claims(
            jwt.as_ref(),
            Timestamp::from_second(NOW).unwrap(),
            &Parties { pcp: "00011", client: "00999", cuit: "27099000010" },
        );
        findings
            .iter()
            .filter(|finding| finding.result != Verdict::Pass)
            .map(|finding| crate::sql::word(&finding.id))
            .collect()
    }

    #[test]
    fn near_misses_are_breaches() {
        assert_eq!(broken_rules(|_| {}), [""; 0]);
        for (name, value) in [
            ("iss_bcra_id", json!(11)),
            ("aud_bcra_id", json!("999")),
            ("exp", json!(NOW * 1000)),
            ("exp", json!(NOW - 3600)),
            ("iat", json!("2033-05-18T03:33:20Z")),
            ("user_cuit", json!("27-09900001-0")),
            ("accounts", json!("9980001100000990000112")),
            ("accounts", json!(["9980001100000990000113"])),
            ("accounts", json!([])),
            ("trace_id", json!("0123456789abcde-")),
        ] {
            assert_eq!(broken_rules(|claims| claims[name] = value), [format!("claim_{name}")]);
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(11), failure_persistence: None, ..Default::default() })]

        #[test]
        fn whatever_one_claim_holds_no_other_rule_fails(name in select(&NAMES[..]), text in ".{0,24}", number: i64, kind in 0..5usize) {
            let value = [json!(text), json!(number), json!([text, number]), json!({ "a": text }), Value::Null][kind].clone();
            let own = format!("claim_{name}");
            prop_assert!(broken_rules(|claims| claims[name] = value).iter().all(|rule| *rule == own));
        }
    }
}
