//! The tokens, as the document wants them or as a switch spoils them.

use jiff::{SignedDuration, Timestamp};
use serde_json::{Value, json};

use super::{BCRA_ID, State};

const ACCESS_LIFE: SignedDuration = SignedDuration::from_mins(15);

/// Issues a pair for the grant at `index`, and gives the token endpoint's reply.
pub(super) fn issue(state: &mut State, issuer: &str, index: usize) -> Option<Value> {
    let (grant, signer, now) = (state.grants.get(index)?, state.signers.last()?, Timestamp::now());
    let refresh_life = SignedDuration::from_hours(24 * if state.has("refresh_life") { 10 } else { 90 });
    let claims = |life: SignedDuration| {
        json!({
            "iss": issuer, "sub": grant.customer.cuit, "aud": issuer, "client_id": grant.client.id(), "jti": crate::random_hex(),
            "iat": now.as_second(), "exp": (now + life).as_second(), "scope": grant.scope,
            "iss_bcra_id": BCRA_ID, "aud_bcra_id": grant.client.bcra_id, "user_cuit": grant.customer.cuit,
            "accounts": grant.accounts, "trace_id": crate::random_hex().get(..16),
        })
    };
    let spoiled = |name: &str, token: String| match () {
        () if state.has(&format!("{name}_token_jwt")) => crate::random_hex(),
        () if state.has(&format!("{name}_token_signature")) => with_another_signature(&token),
        () => token,
    };
    let kind = if state.has("access_token_type") { "JWT" } else { "at+jwt" };
    let access = spoiled("access", signer.sign_as(kind, &spoil_claims(state, claims(ACCESS_LIFE)))?);
    let refresh = match grant.refresh.last().filter(|_| state.has("rotation")) {
        Some((same, _)) => same.clone(),
        None => spoiled("refresh", signer.sign(&claims(refresh_life))?),
    };
    let mut reply = json!({ "access_token": access, "token_type": "Bearer", "expires_in": ACCESS_LIFE.as_secs(), "scope": grant.scope });
    let grant = state.grants.get_mut(index)?;
    grant.access.push((access, now + ACCESS_LIFE));
    if grant.scope.contains("offline_access") {
        reply["refresh_token"] = refresh.clone().into();
        grant.refresh.push((refresh, now + refresh_life));
    }
    Some(reply)
}

fn spoil_claims(state: &State, mut claims: Value) -> Value {
    let accounts: Vec<_> =
        claims["accounts"].as_array().into_iter().flatten().filter_map(Value::as_str).collect();
    let replacements = [
        ("iss", Value::Null),
        ("exp", Value::Null),
        ("user_cuit", Value::Null),
        ("trace_id", Value::Null),
        ("iat", Timestamp::now().to_string().into()),
        ("scope", claims["scope"].as_str().unwrap_or_default().split(' ').collect()),
        ("iss_bcra_id", 998.into()),
        ("aud_bcra_id", "00001".into()),
        ("accounts", accounts.join(",").into()),
    ];
    if state.has("claim_trace_id") {
        claims["Trace_id"] = claims["trace_id"].clone();
    }
    for (name, value) in replacements.into_iter().filter(|(name, _)| state.has(&format!("claim_{name}"))) {
        claims[name] = value;
    }
    claims.as_object_mut().into_iter().for_each(|claims| claims.retain(|_, value| !value.is_null()));
    claims
}

fn with_another_signature(token: &str) -> String {
    let (signed, signature) = token.rsplit_once('.').unwrap_or_default();
    format!(
        "{signed}.{}{}",
        if signature.starts_with('A') { 'B' } else { 'A' },
        signature.get(1..).unwrap_or_default()
    )
}
