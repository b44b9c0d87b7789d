//! `has pointer`.

use enjamb::{Failure, try_check};
use serde_json::json;

use crate::assert_unusable_for;
use crate::support::{assert_fails, assert_false};

const BODY: &str = r#"{"id": 7.0, "tags": ["a", "b"], "paid": true, "note": null}"#;

#[test]
fn it_finds_a_value_to_go_on_with() -> Result<(), Failure> {
    try_check!(BODY has pointer("/tags/0") which == "a" and != "b" and == String::from("a"))?;
    try_check!(BODY has pointer("/id") which == 7 and > 6.5 and < 8_u64 and != "7" and is number)?;
    try_check!(BODY has pointer("/paid") which == true and is boolean)?;
    try_check!(BODY has pointer("/note") which is null and is not string)?;
    try_check!(BODY has pointer("/tags") which is json ["a", "b"] and == json!(["a", "b"]))?;
    try_check!(BODY has pointer("/tags") which is array which has count 2 and contains "b")?;
    try_check!(BODY has pointer("/tags/1") which is string which starts with "b")?;
    try_check!(BODY has pointer("") which is object which has count 4)?;
    try_check!(BODY has no pointer("/tags/2"))
}

#[test]
fn it_keeps_every_digit() {
    let id = "18446744073709551617";
    try_check!(id has pointer("") which > 18446744073709551616_u128 and < f64::INFINITY).unwrap();
    assert_false(try_check!(id has pointer("") which == 18446744073709551616_u128));
    try_check!("0.1" has pointer("") which == 0.1_f32).unwrap();
}

#[test]
fn a_failure_says_where_the_pointer_stops() {
    let body = BODY;
    assert_fails(
        try_check!(body has pointer("/tgas/0") and has pointer("/tags/2") and has pointer("/id/x")),
        r#"
        check failed: body has pointer("/tgas/0") and has pointer("/tags/2") and has pointer("/id/x")

        expected body to have pointer("/tgas/0")
             but it has no key "tgas"; did you mean "tags"?

        expected body to have pointer("/tags/2")
             but /tags has only 2 items

        expected body to have pointer("/id/x")
             but /id is 7.0
        "#,
    );
    assert_fails(
        try_check!(body has pointer("/tags/0") which == "b"),
        r#"
        check failed: body has pointer("/tags/0") which == "b"

        expected body.pointer("/tags/0") to equal "b"
             but it is "a"
        "#,
    );
    assert_fails(
        try_check!(body has no pointer("/note")),
        r#"
        check failed: body has no pointer("/note")

        expected body not to have pointer("/note")
             but it has pointer("/note"): null
        "#,
    );
}

#[test]
fn it_follows_rfc_6901() {
    let body = r#"{"": {"": 0}, "a/b": 1, "m~n": 2, "~1": 3, " ": 4, "01": 5, "c%d": 6, "l": [7]}"#;
    for (number, pointer) in ["//", "/a~1b", "/m~0n", "/~01", "/ ", "/01", "/c%d", "/l/0"]
        .iter()
        .enumerate()
    {
        try_check!(body has pointer(pointer) which == number).unwrap();
    }
    for pointer in [
        "/l/-",
        "/l/00",
        "/l/+0",
        "/l/",
        "/l/99999999999999999999999",
        "/a/b",
        "/c%25d",
    ] {
        assert_false(try_check!(body has pointer(pointer)));
    }
    for pointer in ["l", "#/l", "/m~n", "/m~"] {
        assert_unusable_for(
            try_check!(body has no pointer(pointer)),
            "is not a JSON pointer",
        );
    }
    assert_unusable_for(try_check!("{" has no pointer("/a")), "is not valid JSON");
}
