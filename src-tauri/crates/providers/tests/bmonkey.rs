//! Bmonkey's signatures and events.

use cotejo_providers::{
    Secret,
    bmonkey::{Event, News, is_signed},
};
use proptest::{collection, prelude::*, sample::select, test_runner::RngSeed};
use serde_json::{Value, json};

const NAMES: [&str; 10] = [
    "subject.created",
    "subject.verified",
    "subject.rejected",
    "auth.login.succeeded",
    "auth.login.failed",
    "auth.session.revoked",
    "presentation.requested",
    "presentation.granted",
    "presentation.denied",
    "wallet.grant.revoked",
];
const KEYS: [&str; 9] = [
    "submission_id",
    "request_id",
    "biometric_score",
    "liveness_score",
    "attributes",
    "claims",
    "valid_until",
    "acai_debited",
    "reason",
];

fn parse(body: &Value) -> Option<Event> {
    Event::parse(body.to_string().as_bytes())
}

fn any_payload() -> impl Strategy<Value = Value> {
    let leaf = prop_oneof![
        Just(Value::Null),
        any::<bool>().prop_map(Value::from),
        (-2.0..200.0).prop_map(Value::from),
        ".{0,8}".prop_map(Value::from)
    ];
    leaf.prop_recursive(3, 24, 5, |inner| {
        let object = collection::vec((select(&KEYS[..]), inner.clone()), 0..6).prop_map(Value::from_iter);
        prop_oneof![1 => collection::vec(inner, 0..3).prop_map(Value::from), 4 => object]
    })
}

/// Test case 2 of RFC 4231.
#[test]
fn a_signature_needs_its_whole_length_and_its_secret_but_no_prefix() {
    let (body, digits) =
        (b"what do ya want for nothing?", "5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843");
    assert!(
        is_signed(body, digits, &Secret::new("Jefe"))
            && is_signed(body, &format!("sha256={digits}"), &Secret::new("Jefe"))
    );
    assert!(
        !is_signed(body, &digits[..32], &Secret::new("Jefe"))
            && !is_signed(body, digits, &Secret::new("jefe"))
    );
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(9), failure_persistence: None, ..Default::default() })]

    #[test]
    fn each_event_reads_the_same_with_or_without_its_prefix(name in select(&NAMES[..]), payload in any_payload()) {
        let [full, short] = [format!("bmonkey.{name}"), name.into()].map(|name| parse(&json!({ "event_type": name, "payload": payload })).unwrap().news);
        prop_assert_ne!(&full, &News::Other);
        prop_assert_eq!(&full, &short);
        if let News::Subject(record) = full {
            prop_assert!([record.biometric_score, record.liveness_score].iter().flatten().all(|score| (0.0..=1.0).contains(score)));
        }
    }

    #[test]
    fn events_with_no_id_are_the_same_only_if_their_bodies_are(one in any_payload(), other in any_payload()) {
        let id = |payload: &Value| parse(&json!({ "event_type": "presentation.denied", "payload": payload })).unwrap().id;
        prop_assert_eq!(id(&one) == id(&other), serde_json::to_vec(&one).ok() == serde_json::to_vec(&other).ok());
    }
}
