//! Soyio's signatures, events and links.

use cotejo_providers::{
    Secret,
    soyio::{Event, News, is_signed, widget_link},
};
use proptest::{prelude::*, test_runner::RngSeed};
use serde_json::json;

/// Test case 2 of RFC 4231.
const BODY: &[u8] = b"what do ya want for nothing?";
const SIGNATURE: &str = "sha256=5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843";

#[test]
fn a_signature_needs_its_prefix_its_whole_length_and_its_secret() {
    let secret = Secret::new("Jefe");
    assert!(is_signed(BODY, SIGNATURE, &secret));
    for header in ["", "sha256=", &SIGNATURE[7..], &SIGNATURE[..39]] {
        assert!(!is_signed(BODY, header, &secret), "{header}");
    }
    assert!(!is_signed(BODY, SIGNATURE, &Secret::new("jefe")));
}

#[test]
fn a_failed_attempt_gives_each_reason_once() {
    let errors = json!([{ "message": "facial_validation_error" }, { "message": "face_not_clear" }, {}]);
    let payload = json!({ "error_reason": "facial_validation_error", "errors_array": errors, "requestable_id": "dreq_1" });
    let body = json!({ "id": "evt_1", "name": "auth_attempt.failed", "payload": payload });
    let event = Event::parse(body.to_string().as_bytes()).unwrap();
    assert_eq!(
        event.news,
        News::AttemptFailed(vec!["facial_validation_error".into(), "face_not_clear".into()])
    );
    assert_eq!((event.request_id.as_str(), event.created_at), ("dreq_1", None));
    assert_eq!(Event::parse(br#"{"name": "disclosure_request.granted"}"#), None);
}

#[test]
fn a_request_id_cannot_leave_its_place_in_the_link() {
    for host in ["https://soyio.example", "https://soyio.example/", "https://soyio.example/widget/"] {
        assert_eq!(
            widget_link(&host.parse().unwrap(), "a/../b?c").as_str(),
            "https://soyio.example/widget/disclosures/a%2F..%2Fb%3Fc?sdk=web&sdkVersion=3.2.0&disclosureRequestId=a%2F..%2Fb%3Fc"
        );
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(4), failure_persistence: None, ..Default::default() })]

    #[test]
    fn one_changed_bit_voids_a_signature(position in 0..BODY.len(), bit in 0..8u8) {
        let mut body = BODY.to_vec();
        body[position] ^= 1 << bit;
        prop_assert!(!is_signed(&body, SIGNATURE, &Secret::new("Jefe")));
    }
}
