//! `serializes to`, `deserializes from` and `round trips as json`.

use std::collections::BTreeMap;
use std::fmt;

use enjamb::{Failure, try_check};
use serde::{Deserialize, Serialize, Serializer};

use crate::assert_unusable_for;
use crate::support::{assert_fails, assert_false};

#[derive(Debug, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
struct Customer {
    customer_id: u32,
    scores: Vec<f32>,
    #[serde(skip)]
    #[expect(dead_code, reason = "it is read through Debug")]
    visits: u8,
}

fn customer(visits: u8) -> Customer {
    Customer {
        customer_id: 7,
        scores: vec![0.1],
        visits,
    }
}

#[test]
fn the_three_hold_together_and_an_f32_is_as_written() -> Result<(), Failure> {
    let (customer, json) = (&&customer(0), r#"{"customerId": 7, "scores": [0.1]}"#);
    try_check!(customer serializes to json and deserializes from json and round trips as json)?;
    try_check!(customer serializes to { "customerId": 7, "scores": [0.1] })?;
    try_check!(customer deserializes from { "customerId": 7, "scores": [0.1], "other": 1 })?;
    try_check!(u128::MAX serializes to 340282366920938463463374607431768211455 and round trips as json)
}

#[test]
fn each_names_the_path_that_differs() {
    let ann = customer(3);
    assert_fails(
        try_check!(ann serializes to { "customer_id": 7, "scores": [0.2] }),
        r#"
        check failed: ann serializes to { "customer_id": 7, "scores": [0.2] }

        expected ann to serialize to { "customer_id": 7, "scores": [0.2] }
             but it differs in 3 places:
                 .customerId   is extra: 7
                 .scores[0]    is 0.1, expected 0.2
                 .customer_id  is missing: 7
        "#,
    );
    assert_fails(
        try_check!(ann deserializes from { "customerId": 8, "scores": [0.1] } ignoring .visits),
        r#"
        check failed: ann deserializes from { "customerId": 8, "scores": [0.1] } ignoring .visits

        expected ann to deserialize from { "customerId": 8, "scores": [0.1] } ignoring .visits
             but read from that JSON, it differs in 1 place:
                 .customer_id  is 8, expected 7
        "#,
    );
    assert_fails(
        try_check!(ann round trips as json),
        "
        check failed: ann round trips as json

        expected ann to round trip as json
             but after a round trip, it differs in 1 place:
                 .visits  is 0, expected 3
        ",
    );
    try_check!(ann round trips as json ignoring .visits).unwrap();
}

#[test]
fn each_can_be_negated() {
    let (ann, count) = (customer(3), 7_u8);
    try_check!(ann does not round trip as json and does not serialize to {} and does not deserialize from {}).unwrap();
    assert_fails(try_check!(count does not serialize to 7 and does not deserialize from 7 and does not round trip as json), "
        check failed: count does not serialize to 7 and does not deserialize from 7 and does not round trip as json

        expected count not to serialize to 7
             but it is 7

        expected count not to deserialize from 7
             but it is 7

        expected count not to round trip as json
             but it is 7
        ");
    assert_unusable_for(
        try_check!(ann does not deserialize from "{"),
        "the expected value is not valid JSON",
    );
}

#[test]
fn what_serde_refuses_is_given_by_path() {
    let ann = customer(0);
    assert_fails(
        try_check!(ann deserializes from { "customerId": 7, "scores": [1, "2"] }),
        r#"
        check failed: ann deserializes from { "customerId": 7, "scores": [1, "2"] }

        expected ann to deserialize from { "customerId": 7, "scores": [1, "2"] }
             but read from that JSON, it is refused at .scores[1]: invalid type: string "2", expected f32
                 the JSON is {"customerId": 7, "scores": [1, "2"]}
        "#,
    );
    let nested = BTreeMap::from([("a b".to_owned(), vec![ann])]);
    let failure = try_check!(nested deserializes from { "a b": [{ "scores": [] }] }).unwrap_err();
    assert!(
        failure
            .to_string()
            .contains(r#"at ["a b"][0]: missing field `customerId`"#),
        "{failure}"
    );
    let wrong =
        try_check!(nested deserializes from { "a b": [{ "customerId": [1] }] }).unwrap_err();
    assert!(
        wrong
            .to_string()
            .contains(r#"at ["a b"][0].customerId: invalid type"#),
        "{wrong}"
    );
}

#[test]
fn enums_of_every_tagging_are_checked() -> Result<(), Failure> {
    macro_rules! tagged {
        ($name:ident $($attribute:meta)?) => {
            #[derive(Debug, Deserialize, Serialize)]
            $(#[$attribute])?
            enum $name {
                Moved { x: f32 },
                Jumped { x: f32 },
            }
        };
    }
    tagged!(External);
    tagged!(Internal serde(tag = "type"));
    tagged!(Adjacent serde(tag = "t", content = "c"));
    tagged!(Untagged serde(untagged));
    let (external, internal) = (External::Moved { x: 0.1 }, Internal::Moved { x: 0.1 });
    try_check!(external serializes to { "Moved": { "x": 0.1 } } and round trips as json)?;
    try_check!(internal serializes to { "type": "Moved", "x": 0.1 } and round trips as json)?;
    try_check!(Adjacent::Jumped { x: 0.1 } deserializes from { "t": "Jumped", "c": { "x": 0.1 } })?;
    assert_false(try_check!(internal deserializes from { "type": "Jumped", "x": 0.1 }));
    assert_false(try_check!(internal deserializes from { "type": "Moved", "x": "far" }));
    let jump = Untagged::Jumped { x: 0.1 };
    assert_fails(
        try_check!(jump round trips as json),
        "
        check failed: jump round trips as json

        expected jump to round trip as json
             but after a round trip, it is Moved { x: 0.1 }, expected Jumped { x: 0.1 }
        ",
    );
    Ok(())
}

#[test]
fn a_value_may_borrow_from_its_json() {
    #[derive(Debug, Deserialize, Serialize)]
    struct Name<'a>(&'a str);
    try_check!(Name("Ann") round trips as json and deserializes from r#""Ann""#).unwrap();
}

#[test]
fn what_debug_leaves_out_still_counts_if_the_type_has_partial_eq() {
    #[derive(Deserialize, PartialEq)]
    struct Pin(u32);
    impl fmt::Debug for Pin {
        fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
            formatter.write_str("Pin")
        }
    }
    let pin = Pin(1);
    try_check!(pin deserializes from 1).unwrap();
    assert_fails(
        try_check!(pin deserializes from 2),
        "
        check failed: pin deserializes from 2

        expected pin to deserialize from 2
             but read from that JSON, it is unequal, although both print as Pin
        ",
    );
}

#[test]
fn nan_does_not_round_trip() {
    assert_false(try_check!(Some(f64::NAN) round trips as json));
    assert_false(try_check!(f64::NAN round trips as json));
}

#[test]
fn a_value_that_does_not_serialize_is_unusable() {
    struct Cycle;
    impl Serialize for Cycle {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            [Self].serialize(serializer)
        }
    }
    assert_unusable_for(
        try_check!(Cycle does not serialize to []),
        "past the limit of 128 levels",
    );
    let grid = BTreeMap::from([((0, 0), 1)]);
    assert_fails(
        try_check!(grid does not serialize to {}),
        "
        check failed: grid does not serialize to {}

        expected grid not to serialize to {}
             but the subject cannot be written as JSON: key must be a string
        ",
    );
    assert_unusable_for(
        try_check!("[]" is not json [grid]),
        "the expected value cannot be written",
    );
}

#[test]
fn functions_named_like_the_verbs_are_still_values() {
    let round = |x: f32| x.round();
    try_check!((2.0_f32,) is like { 0: round(1.6) }).unwrap();
}
