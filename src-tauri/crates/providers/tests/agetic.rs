//! AGETIC's messages, in every shape its servers are known to send.

use cotejo_providers::{
    Secret,
    agetic::{
        Api, Citizen, Content, Form, Notification, Outcome, Record, is_misprinted_host, presents_token,
        same_ci,
    },
};
use proptest::{prelude::*, test_runner::RngSeed};
use serde_json::{Value, json};

fn parse(body: Value) -> Result<Outcome, &'static str> {
    Notification::parse(body.to_string().as_bytes())
        .map(|read| read.outcome)
        .map_err(|unreadable| unreadable.0)
}

#[test]
fn the_digest_is_of_the_base64_text() {
    let content = Content::new(b"%PDF-1.4\n", Form::Base64).unwrap();
    assert_eq!(content.text(), "JVBERi0xLjQK");
    assert_eq!(content.hash(), "fc1c4358d4aa6f2a7eef4a2d7ad734a07a0869f3c9e93476d4f12a9582b363e4");
}

#[test]
fn the_strict_size_limit_counts_base64() {
    assert!(Api::V1.surely_fits(3_750_000));
    assert!(!Api::V1.surely_fits(3_750_001));
}

#[test]
fn notifications_have_three_outcomes() {
    let approved = Ok(Outcome::Approved { transaction_id: "t1".into(), operation_code: String::new() });
    let table = [
        (
            json!({"requestUuid": "a", "aceptado": true, "introducido": true, "transaction_id": "t1"}),
            approved.clone(),
        ),
        (
            json!({"uuidSolicitud": "a", "aceptado": "true", "introducido": "TRUE", "transaction_id": "t1"}),
            approved,
        ),
        (json!({"requestUuid": "a", "aceptado": "false", "introducido": true}), Ok(Outcome::Rejected)),
        (json!({"requestUuid": "a", "aceptado": true, "introducido": "false"}), Ok(Outcome::NotRecorded)),
        (
            json!({"requestUuid": "a", "aceptado": true, "introducido": true, "transaction_id": ""}),
            Err("transaction_id"),
        ),
        (json!({"requestUuid": "a", "aceptado": true}), Err("introducido")),
        (json!({"requestUuid": "a", "aceptado": "quizá"}), Err("aceptado")),
        (json!([]), Err("requestUuid")),
    ];
    for (body, expected) in table {
        assert_eq!(parse(body.clone()), expected, "{body}");
    }
}

#[test]
fn record_times_keep_their_zones() {
    let raw = json!({
        "codigoOperacion": "op", "nombres": "ANA", "primer_apellido": null, "segundo_apellido": "EJEMPLO",
        "ci": 9900001, "fechaSolicitud": "02/03/2026 22:10:05.250", "timestamp": "2026-03-03 02:11:00.5 +0000 UTC",
    });
    let record = Record::parse(&raw).unwrap();
    assert_eq!((record.name.as_str(), record.ci.as_str()), ("ANA EJEMPLO", "9900001"));
    assert_eq!(record.requested_at.unwrap().to_string(), "2026-03-03T02:10:05.25Z");
    assert_eq!(record.recorded_at.unwrap().to_string(), "2026-03-03T02:11:00.5Z");
}

#[test]
fn claims_are_read_with_or_without_profile() {
    let claims =
        json!({"documento_identidad": {"numero_documento": "9900001"}, "nombre": {"nombres": "Ana"}});
    let expected = Some(Citizen { ci: "9900001".into(), name: "Ana".into() });
    assert_eq!(Citizen::from_claims(&claims), expected);
    assert_eq!(Citizen::from_claims(&json!({ "profile": claims })), expected);
    assert_eq!(Citizen::from_claims(&json!({"sub": "x"})), None);
}

#[test]
fn a_complement_is_identity_and_a_department_is_not() {
    assert!(same_ci("9.900.001 lp", "9900001"));
    assert!(same_ci("9900001–1a SC", "9900001-1A"));
    assert!(!same_ci("9900001-1A", "9900001"));
    assert!(!same_ci("", ""));
}

#[test]
fn a_host_one_letter_from_the_agency_is_caught() {
    for (host, caught) in
        [("api.agetik.gob.bo", true), ("api.agetic.gob.bo", false), ("aduana.gob.bo", false)]
    {
        assert_eq!(is_misprinted_host(&format!("https://{host}").parse().unwrap()), caught, "{host}");
    }
}

fn loose_value() -> impl Strategy<Value = Value> {
    prop_oneof![
        Just(Value::Null),
        any::<bool>().prop_map(Value::from),
        any::<i64>().prop_map(Value::from),
        "true|false|.{0,12}|[0-9]{2}/[0-9]{2}/[0-9]{4} [0-9]{2}:[0-9]{2}:[0-9]{2}".prop_map(Value::from),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn only_two_true_flags_approve(accepted in loose_value(), recorded in loose_value(), at in loose_value()) {
        let is_true = |flag: &Value| *flag == true || *flag == "true";
        let expected = is_true(&accepted) && is_true(&recorded);
        let outcome = parse(json!({
            "requestUuid": "a", "transaction_id": "t", "aceptado": accepted, "introducido": recorded,
            "fechaHoraSolicitud": at,
        }));
        prop_assert_eq!(matches!(outcome, Ok(Outcome::Approved { .. })), expected);
    }

    #[test]
    fn only_the_token_itself_is_accepted(token in "[!-~]{0,12}", other in "[!-~]{0,12}", scheme in "(Bearer |bearer  )?") {
        let secret = Secret::new(&token);
        prop_assert_eq!(presents_token(&format!("{scheme}{token}"), &secret), !token.is_empty());
        prop_assert_eq!(presents_token(&format!("{scheme}{other}"), &secret), !token.is_empty() && other == token);
    }
}
