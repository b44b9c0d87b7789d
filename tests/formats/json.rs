//! `is json`.

use std::cell::Cell;
use std::sync::Mutex;

use enjamb::json::{AsJson, Source};
use enjamb::{Failure, try_check};
use serde_json::json;

use crate::files::saved;
use crate::support::{assert_fails, assert_false};
use crate::{assert_fails_as_documented, assert_unusable_for};

const PAGE: &str = include_str!("../../docs/json.md");

const BODY: &str = r#"{"id": 7, "tags": ["a", "b"], "owner": {"name": "Ann", "created_at": 1}}"#;

#[test]
fn differences_are_given_by_path() {
    let body = BODY;
    assert_fails_as_documented(
        PAGE,
        try_check!(body is json { "id": "7", "tags": ["a"], "owner": { "name": "Bob" }, "x": null }),
        r#"
        check failed: body is json { "id": "7", "tags": ["a"], "owner": { "name": "Bob" }, "x": null }

        expected body to be json { "id": "7", "tags": ["a"], "owner": { "name": "Bob" }, "x": null }
             but it differs in 5 places:
                 .id                is 7, expected "7"
                 .tags[1]           is extra: "b"
                 .owner.name        is "Ann", expected "Bob"
                 .owner.created_at  is extra: 1
                 .x                 is missing: null
        "#,
    );
}

#[test]
fn it_can_be_negated() {
    let body = "[1, 2]";
    try_check!(body is not json [2, 1]).unwrap();
    assert_fails(
        try_check!(body is not json [1, 2.0]),
        r#"
        check failed: body is not json [1, 2.0]

        expected body not to be json [1, 2.0]
             but it is "[1, 2]"
        "#,
    );
}

#[test]
fn either_side_is_text_bytes_a_value_or_a_file() -> Result<(), Failure> {
    let (text, value) = (String::from("[1]"), json!([1]));
    let (bytes, path) = (b"[1]".to_vec(), saved("one.json", "[1]"));
    try_check!(text is json bytes and is json value and is json path and is json "[1]")?;
    try_check!(bytes is json text and is json &value and is json path.as_path())?;
    try_check!(value is json b"[1]" && path is json [1] && &bytes[..] is json [1])?;
    try_check!(Mutex::new(text.clone()).lock().unwrap() is json [1])?;
    try_check!([&text] all(is json [1]) and all(|item| item is not json [2]))
}

#[test]
fn a_type_of_ones_own_can_be_a_side() {
    struct Body;
    impl AsJson for Body {
        fn as_json(&self) -> Source<'_> {
            Source::text("[1]")
        }
    }
    try_check!(Body is json [1] && "[1.0]" is json Body && Body has pointer("/0")).unwrap();
}

#[test]
fn a_types_own_is_json_is_called() {
    struct Mime(bool);
    impl Mime {
        fn is_json(&self) -> bool {
            self.0
        }
    }
    let (json, allowing) = (Mime(true), "1");
    try_check!(json is json && Mime(false) is not json && "1" is json allowing).unwrap();
}

#[test]
fn inline_json_takes_any_value_once_and_by_reference() -> Result<(), Failure> {
    let (name, key, calls) = (String::from("A\"nn"), "k", Cell::new(0));
    let body = r#"{"a": "A\"nn", "k": [-1.5, 1000, 2, null, {"\n": "\u0001\\é"}], "b": [1, 0.1]}"#;
    try_check!(body is json {
        "a": name,
        (key): [-1.5, 1_000, [0, 0].len(), None::<u8>, { "\n": "\u{1}\\é" },],
        "b": (calls.replace(calls.get() + 1) + 1, 0.1_f32),
    })?;
    assert_eq!((name.len(), calls.get()), (4, 1));
    try_check!("null" is json null && "-2" is json -2 && "true" is json true && "{}" is json {})
}

#[test]
fn only_the_types_of_json_count() {
    assert_false(try_check!("1" is json r#""1""#));
    assert_false(try_check!("[true, null]" is json ["true", "null"]));
    assert_false(try_check!(r#"{"a": null}"# is json {}));
    assert_false(try_check!("{}" is json { "a": null }));
    assert_false(try_check!("{}" is json []));
    assert_false(try_check!(r#"["2024-01-01T00:00:00Z"]"# is json ["2024-01-01T00:00:00+00:00"]));
    try_check!(r#"{"\u0061": "\ud83e\udd80\/"}"# is json { "a": "🦀/" }).unwrap();
}

#[test]
fn numbers_compare_by_exact_decimal_value() {
    let body = "[18446744073709551617]";
    assert_fails(
        try_check!(body is json [18446744073709551618]),
        "
        check failed: body is json [18446744073709551618]

        expected body to be json [18446744073709551618]
             but it differs in 1 place:
                 [0]  is 18446744073709551617, expected 18446744073709551618
        ",
    );
    try_check!("[1.0, 1e2, -0, 1e400]" is json [1, 100, 0, 10e399]).unwrap();
    assert_false(try_check!("0.1" is json 0.10000000000000000001));
    let long = "7".repeat(500);
    try_check!(long is json format!("{long}.0") and is not json format!("{long}.1")).unwrap();
}

#[test]
fn a_duplicate_key_is_reported() {
    let body = r#"{"n":0,"n":7}"#;
    assert_fails(
        try_check!(body is json { "n": 7 }),
        r#"
        check failed: body is json { "n": 7 }

        expected body to be json { "n": 7 }
             but the subject has a duplicate key "n"
        "#,
    );
    assert_unusable_for(try_check!(body is not json { "n": 7 }), "duplicate key");
    assert_unusable_for(
        try_check!("{}" is not json r#"[{"n":0,"\u006e":0}]"#),
        "duplicate key",
    );
    assert_unusable_for(try_check!(body is json), "duplicate key");
    assert_unusable_for(try_check!(body has pointer("/n")), "duplicate key");
}

#[test]
fn invalid_json_fails_under_not_and_its_side_is_named() {
    let broken = "{\n  \"né\": 7 \"tags\": []\n}";
    assert_fails_as_documented(
        PAGE,
        try_check!(broken is not json { "id": 7 }),
        r#"
        check failed: broken is not json { "id": 7 }

        expected broken not to be json { "id": 7 }
             but the subject is not valid JSON: line 2, column 11: expected `,` or `}`
                 "né": 7 "tags": []
                         ^
        "#,
    );
    assert_fails(
        try_check!(BODY is not json "[1, 2"),
        r#"
        check failed: BODY is not json "[1, 2"

        expected BODY not to be json "[1, 2"
             but the expected value is not valid JSON: line 1, column 6: the text ends inside a list
                 [1, 2
                      ^
        "#,
    );
    assert_unusable_for(try_check!("" is not json []), "the text is empty");
    assert_unusable_for(
        try_check!("[1] x" is not json []),
        "line 1, column 5: trailing characters",
    );
    assert_unusable_for(
        try_check!("[\"a\nb\"]" is not json []),
        "line 1, column 4: control character",
    );
    assert_unusable_for(
        try_check!(r#"["\ud800"]"# is not json []),
        "half of a surrogate pair",
    );
    assert_unusable_for(
        try_check!("[]" is not json "a/b.json"),
        "name a file with a Path",
    );
    assert_unusable_for(
        try_check!("[]" is not json "red"),
        "a JSON string needs quotes",
    );
}

#[test]
fn bare_is_json_checks_that_it_parses() {
    let (good, bad) = ("[1]", "[1,]");
    try_check!(good is json && bad is not json && bad is json allowing comments).unwrap();
    try_check!(good is json which is array).unwrap();
    assert_fails(
        try_check!(bad is json),
        "
        check failed: bad is json

        expected bad to be json
             but it is not valid JSON: line 1, column 4: expected value
                 [1,]
                    ^
                 `allowing comments` accepts comments and trailing commas
        ",
    );
    assert_fails(
        try_check!(good is not json),
        "
        check failed: good is not json

        expected good not to be json
             but it is json: [1]
        ",
    );
}

#[test]
fn it_takes_the_options_of_equivalence() -> Result<(), Failure> {
    let expected =
        json!({ "id": 7, "tags": ["b", "a"], "owner": { "name": "Ann", "created_at": 2 } });
    try_check!(BODY is json expected ignoring ..created_at in any order at .tags)?;
    assert_false(try_check!(BODY is json expected ignoring ..created_at));
    try_check!(BODY is json expected only (.id, .owner.name) and is json)?;
    try_check!(BODY is json { "owner": { "name": "ANN" } } ignoring extra fields ignoring case)?;
    try_check!(r#"{"sum": 1.004}"# is json { "total": 1 } within 0.01 renaming (.sum as .total))?;
    try_check!(r#"[{"id": 2}, {"id": 1}]"# is json [{ "id": 1 }, { "id": 2 }] keyed by .id)?;
    assert_unusable_for(
        try_check!(BODY is not json expected ignoring .tgas),
        "did you mean `tags`?",
    );
    Ok(())
}

#[test]
fn key_order_and_key_case_count_as_asked() {
    let body = r#"{"a": 1, "b": 2}"#;
    try_check!(body is json { "b": 2, "a": 1 } and is json { "a": 1, "b": 2 } in key order)
        .unwrap();
    assert_fails(
        try_check!(body is json { "b": 2, "a": 1 } in key order),
        r#"
        check failed: body is json { "b": 2, "a": 1 } in key order

        expected body to be json { "b": 2, "a": 1 } in key order
             but it has the key "a" before "b", expected after it
        "#,
    );
    try_check!(body is json { "A": 1, "B": 2 } ignoring key case).unwrap();
    assert_false(try_check!(body is json { "A": 1, "B": 2 }));
}

#[test]
fn comments_and_trailing_commas_are_allowed_on_request() {
    let config = "{ // the é\n\"a\": \"// , ]\", /* \" */ \"b\": [1, /**/ ], }";
    try_check!(config is json { "a": "// , ]", "b": [1] } allowing comments).unwrap();
    try_check!(config is json config allowing comments in key order).unwrap();
    assert_unusable_for(
        try_check!(config is json config),
        "`allowing comments` accepts",
    );
    for broken in ["[,]", "[1,,]", "{\"a\":,}", "1,", "[1/**/2]", "[1] /*"] {
        assert_false(try_check!(broken is json allowing comments));
    }
}

#[test]
fn nesting_past_128_levels_is_refused() {
    let nested = |depth| "[".repeat(depth) + &"]".repeat(depth);
    try_check!(nested(128) is json and is json nested(128) and is not json nested(127)).unwrap();
    for deep in [nested(129), nested(100_000)] {
        let limit = "column 129: the document is nested past the limit of 128 levels";
        assert_unusable_for(try_check!(deep is not json), limit);
        assert_unusable_for(try_check!("[]" is not json deep), limit);
    }
}
