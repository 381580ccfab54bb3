//! IDG's messages, read as they may really come.

use cotejo_providers::idg::{Callback, Defect, Image, Link, Module, Needs, PrivateKey, Side};
use proptest::{collection::vec, prelude::*, test_runner::RngSeed};
use serde_json::{Value, json};

fn parse(body: &Value) -> Option<Callback> {
    Callback::parse(body.to_string().as_bytes())
}

#[test]
fn a_choice_of_modules_needs_what_it_does_not_capture() {
    use Module::*;
    for (modules, names, document, selfie) in [
        (&Module::ALL[..], false, false, false),
        (&[Sanctions], true, false, false),
        (&[Document, Sanctions], false, false, false),
        (&[FaceMatch], false, true, true),
        (&[Liveness, FaceMatch], false, true, false),
        (&[Document, FaceMatch], false, false, true),
        (&[Sanctions, Liveness], true, false, false),
    ] {
        assert_eq!(Needs::of(modules), Needs { names, document, selfie }, "{modules:?}");
    }
}

#[test]
fn an_expiry_is_read_in_every_form_that_cannot_be_misread() {
    for (given, expected) in [
        (json!("2031-03-04T15:00:00.000Z"), Some("2031-03-04T15:00:00Z")),
        (json!("2031-03-04T12:00:00-03:00"), Some("2031-03-04T15:00:00Z")),
        (json!("2031-03-04 12:00:00"), Some("2031-03-04T15:00:00Z")),
        (json!("04/03/2031 12:00:00"), Some("2031-03-04T15:00:00Z")),
        (json!("Tue, 04 Mar 2031 15:00:00 GMT"), Some("2031-03-04T15:00:00Z")),
        (json!(1_930_402_800), Some("2031-03-04T15:00:00Z")),
        (json!("1930402800000"), Some("2031-03-04T15:00:00Z")),
        (json!("2031-03-04"), Some("2031-03-05T02:59:59Z")),
        (json!("mañana"), None),
        (json!(0), None),
        (Value::Null, None),
    ] {
        let link = Link::from_reply(&json!({ "url": "https://idg.example/l", "expire_at": given })).unwrap();
        assert_eq!(link.expires_at.map(|at| format!("{at:.0}")).as_deref(), expected, "{given}");
    }
    assert_eq!(Link::from_reply(&json!({ "url": "file:///etc/passwd" })), None);
}

#[test]
fn what_is_absent_is_unknown_and_not_clear() {
    let empty = parse(&json!({ "liveness": null, "document_data": {}, "blacklist": null })).unwrap();
    assert_eq!((empty.similarity, empty.hits, empty.defects), (None, None, None));
    let clear = parse(&json!({ "blacklist": [], "document_data": { "qa_moire_present": false } })).unwrap();
    assert_eq!((clear.hits, clear.defects), (Some(vec![]), Some(vec![])));
    assert_eq!(parse(&json!({ "liveness": { "similarity": 87 } })).unwrap().similarity, None);
    assert_eq!(parse(&json!([])), None);
}

#[test]
fn a_callback_gives_its_fields_defects_and_images() {
    let callback = parse(&json!({
        "liveness": { "selfie": "data:image/png;base64,/9j/4AAQ\r\nSkZJRg", "similarity": "0.5" },
        "document_data": {
            "first_name": " ANA ", "first_last_name": "EJEMPLO", "document_number": 1234, "address": "",
            "date_of_birth": "03/04/1990", "date_expiry": "2030-01-02T00:00:00Z", "qa_doc_out_focus": "true",
            "reference_image": "data:image/svg+xml;base64,PHN2Zy8+", "documents_image": { "first_image": "img-1" },
        },
    }))
    .unwrap();
    assert_eq!((callback.name.as_str(), callback.document_number.as_str()), ("ANA EJEMPLO", "1234"));
    assert_eq!((callback.born_on, callback.expires_on), (None, "2030-01-02".parse().ok()));
    assert_eq!((callback.similarity, callback.defects), (Some(0.5), Some(vec![Defect::Blurred])));
    let [(Side::Selfie, Image::Inline(selfie)), (Side::Front, Image::Held(id))] = &callback.images[..] else {
        panic!("{:?}", callback.images)
    };
    assert_eq!((selfie.extension(), id.as_str()), ("jpeg", "img-1"));
}

fn any_json() -> impl Strategy<Value = Value> {
    let keys =
        ["liveness", "selfie", "similarity", "blacklist", "document_data", "date_expiry", "first_name"];
    let leaf = prop_oneof![
        Just(Value::Null),
        any::<bool>().prop_map(Value::from),
        any::<f64>().prop_map(Value::from),
        "(Names: ?\\[?|Match score of |İ|[0-9.,é\\]-]){0,8}".prop_map(Value::from),
    ];
    leaf.prop_recursive(4, 48, 6, move |inner| {
        let entry = (proptest::sample::select(keys.to_vec()).prop_map(String::from), inner.clone());
        prop_oneof![vec(inner, 0..5).prop_map(Value::from), vec(entry, 0..6).prop_map(Value::from_iter)]
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..Default::default() })]

    #[test]
    fn an_object_with_part_of_a_result_is_a_callback_and_nothing_else_is(body in any_json()) {
        let callback = parse(&body);
        let has_a_part = ["liveness", "blacklist", "document_data"].iter().any(|part| body.get(part).is_some());
        prop_assert_eq!(callback.is_some(), has_a_part);
        prop_assert!(callback.and_then(|callback| callback.similarity).is_none_or(|s| (0.0..=1.0).contains(&s)));
    }

    #[test]
    fn a_hit_cut_at_its_commas_is_put_together_again(
        hits in vec(("[A-Z_]{3,9}", vec("[A-ZÑÍ][A-ZÑÍ ]{0,9}[A-Z]", 1..4), 0..=100u8), 0..5)
    ) {
        let cut = |(list, names, score): &(String, Vec<String>, u8)| {
            let sentence = format!("{list}, Entry 7, Names: [{}], Match score of {score}.", names.join(", "));
            sentence.split(',').map(String::from).collect::<Vec<_>>()
        };
        let read = parse(&json!({ "blacklist": hits.iter().map(cut).collect::<Vec<_>>() })).unwrap().hits.unwrap();
        let read: Vec<_> = read.into_iter().map(|hit| (hit.list, hit.names, hit.score)).collect();
        let sent: Vec<_> = hits.into_iter().map(|(list, names, score)| (list, names.join(", "), Some(score.into()))).collect();
        prop_assert_eq!(read, sent);
    }

    #[test]
    fn no_scrap_of_pem_passes_for_a_key(text in "(-----BEGIN (RSA )?PRIVATE KEY-----|\\\\n|MIIE|[A-Za-z0-9+/=é -]){0,40}") {
        prop_assert!(PrivateKey::parse(&text).is_err());
    }
}
