//! The words of tables, and their equivalence.

use std::collections::HashMap;

use enjamb::table::Table;
use enjamb::{Failure, try_check};

use crate::support::{assert_fails, assert_false};
use crate::{assert_fails_as_documented, assert_unusable_for};

const PAGE: &str = include_str!("../../docs/tables.md");

/// A table with spaces between its rows.
fn table(text: &str) -> Table {
    Table::parse(text.replace(' ', "\n")).unwrap()
}

#[test]
fn a_table_is_a_collection_of_rows() {
    let people = table("id,name 1,Ann 2,");
    try_check!(people has count 2 and is not empty and any(|row| row["name"] == "Ann")).unwrap();
    try_check!(table("id,name") is empty).unwrap();
    assert_fails(
        try_check!(people all(|row| row["name"] is not blank)),
        r#"
        check failed: people all(|row| row["name"] is not blank)

        expected all of people to satisfy row["name"] is not blank
             but 1 of 2 does not:
                 [1] row["name"] is "", in {"id": "2", "name": ""}
        "#,
    );
}

#[test]
#[should_panic(expected = r#"the table has no column "nmae"; did you mean "name"?"#)]
fn a_misspelt_column_is_no_empty_cell() {
    let _ = try_check!(table("id,name 1,") all(|row| row["nmae"] is blank));
}

#[test]
fn has_column() {
    let people = table("id,name 1,Ann 2,Bob");
    try_check!(people has no column("age") and has column("name") which == ["Ann", "Bob"]).unwrap();
    assert_fails(
        try_check!(people has column("Name")),
        r#"
        check failed: people has column("Name")

        expected people to have column("Name")
             but it has no column "Name"; did you mean "name"?
        "#,
    );
    assert_fails(
        try_check!(people has no column("id")),
        r#"
        check failed: people has no column("id")

        expected people not to have column("id")
             but it has column("id"): ["1", "2"]
        "#,
    );
}

#[test]
fn has_columns() {
    let people = table("id,name,age");
    try_check!(people has columns(["name", "id"]) and has no columns(["id", "city"])).unwrap();
    try_check!(people has columns ["id", "name", "age"]).unwrap();
    assert_false(try_check!(people has columns ["id", "name"]));
    assert_fails(
        try_check!(people has columns(["id", "nmae", "city"])),
        r#"
        check failed: people has columns(["id", "nmae", "city"])

        expected people to have columns(["id", "nmae", "city"])
             but it lacks 2 of them:
                 no column "nmae"; did you mean "name"?
                 no column "city", only "id", "name", "age"
        "#,
    );
    assert_fails(
        try_check!(people has no columns(["id"])),
        r#"
        check failed: people has no columns(["id"])

        expected people not to have columns(["id"])
             but it has columns(["id"]): ["id", "name", "age"]
        "#,
    );
    assert_unusable_for(
        try_check!(people has columns([""; 0])),
        "no column is named",
    );
}

#[test]
fn rows_pair_by_position() {
    let people = table("id,name 1,Ann 2,Bob");
    try_check!(people is equivalent to table("name;id Ann;1 Bob;2")).unwrap();
    try_check!(people is not equivalent to table("id,name 2,Bob 1,Ann")).unwrap();
    try_check!(people is equivalent to table("id,name 2,Bob 1,Ann") in any order).unwrap();
    let expected = table("id,name 1,Ann 2,Rob");
    assert_fails(
        try_check!(people is equivalent to expected),
        r#"
        check failed: people is equivalent to expected

        expected people to be equivalent to expected
             but it differs in 1 place:
                 [1].name  is "Bob", expected "Rob"
        "#,
    );
    assert_false(try_check!(table("a,b") is equivalent to table("a,c")));
}

#[test]
fn a_difference_names_the_key_and_the_column() {
    let stock = table("shop,sku,qty a,1,5 b,1,6 b,2,7");
    let expected = table("shop,sku,qty b,1,9 a,1,5 c,1,0");
    assert_fails_as_documented(
        PAGE,
        try_check!(stock is equivalent to expected keyed by (.shop, .sku)),
        r#"
        check failed: stock is equivalent to expected keyed by (.shop, .sku)

        expected stock to be equivalent to expected keyed by (.shop, .sku)
             but it differs in 3 places:
                 [shop: "b", sku: "1"].qty  is "6", expected "9"
                 [shop: "b", sku: "2"]      is extra: {"shop": "b", "sku": "2", "qty": "7"}
                 [shop: "c", sku: "1"]      is missing: {"shop": "c", "sku": "1", "qty": "0"}
        "#,
    );
    assert_fails(
        try_check!(stock is not equivalent to expected keyed by .shop),
        r#"
        check failed: stock is not equivalent to expected keyed by .shop

        expected stock not to be equivalent to expected keyed by .shop
             but the subject has a duplicate key: [1] and [2] both have shop: "b"
           where expected is [{"qty": "9", "shop": "b", "sku": "1"}, {"qty": "5", "shop": "a", "sku": "1"}, {"qty": "0", "shop": "c", "sku": "1"}]
        "#,
    );
}

#[test]
fn columns_can_be_left_out_and_numbers_be_near() -> Result<(), Failure> {
    let prices = table("id,price,at 2,1.004,x 1,2.0,y");
    let expected = table("id,price 1,2 2,1");
    try_check!(prices is equivalent to expected keyed by .id within 0.01 ignoring [*].at)?;
    try_check!(prices is equivalent to expected keyed by .id within 0.01 ignoring extra fields)?;
    assert_false(
        try_check!(prices is equivalent to expected keyed by .id within 0.001 ignoring [*].at),
    );
    assert_false(try_check!(prices is equivalent to expected keyed by .id within 0.01));
    let seen = Table::parse("id,Last seen\n1,x").unwrap();
    try_check!(seen is equivalent to table("id 1") ignoring [*]["Last seen"])?;
    assert_false(try_check!(table("zip 01234") is equivalent to table("zip 1234")));
    Ok(())
}

#[test]
fn query_results_compare_with_a_file() {
    let rows = Table::from_rows([HashMap::from([("id", Some(1)), ("age", None)])]).unwrap();
    try_check!(rows is equivalent to table("id,age 1,")).unwrap();
}

#[test]
fn a_map_of_tables_compares_as_a_whole() {
    let saved = HashMap::from([
        ("people", table("id,name,at 1,Ann,9")),
        ("log", table("line x")),
    ]);
    let wanted = |name| HashMap::from([("people", table(&format!("id,name,at 1,{name},0")))]);
    try_check!(saved is equivalent to wanted("Ann") ignoring (.log, .people[*].at)).unwrap();
    assert_fails(
        try_check!(saved is equivalent to wanted("Bob") keyed by .id at .people ignoring ..at),
        r#"
        check failed: saved is equivalent to wanted("Bob") keyed by .id at .people ignoring ..at

        expected saved to be equivalent to wanted("Bob") keyed by .id at .people ignoring ..at
             but it differs in 2 places:
                 .log                   is extra: [{"line": "x"}]
                 .people[id: "1"].name  is "Ann", expected "Bob"
        "#,
    );
}
