// The pinned messages hold paths with `/`.
#![cfg(unix)]

use enjamb::{Failure, try_check};

use crate::fixture::{panic_of, read, shop};
use crate::support::{
    assert_documented, assert_fails, assert_false, assert_passes, assert_unusable,
};

#[track_caller]
fn assert_in_manual(result: Result<(), Failure>) {
    let page = include_str!("../../docs/source-rules.md");
    assert_documented(page, &result.unwrap_err().to_string());
}

#[test]
fn offenders_are_listed_with_file_and_line() {
    let shop = shop();
    let handlers = shop.functions().in_module("api").public();
    assert_in_manual(try_check!(handlers all(is async and has attribute("instrument"))));
    assert_in_manual(try_check!(shop.module("domain") has no dependency_on("infra")));
}

#[test]
fn dependencies() {
    let (domain, modules) = (shop().module("domain"), shop().modules().in_module("api"));
    assert_passes(try_check!(domain has dependency_on("infra") and has no dependency_on("api")));
    assert_fails(
        try_check!(domain has dependency_on("api")),
        r#"
        check failed: domain has dependency_on("api")

        expected domain to have dependency_on("api")
             but it is mod domain (examples/shop/src/lib.rs:4)
        "#,
    );
    assert_fails(
        try_check!(modules none(has dependency_on("infra"))),
        r#"
        check failed: modules none(has dependency_on("infra"))

        expected none of modules to have dependency_on("infra")
             but 1 of 1 does:
                 [0]: mod api (examples/shop/src/lib.rs:3) uses it in 3 places:
                     examples/shop/src/api.rs:3   infra::Db
                     examples/shop/src/api.rs:7   infra::Db
                     examples/shop/src/api.rs:12  infra::Db
        "#,
    );
    assert_fails(
        try_check!(domain has no dependency_on("sqlx")),
        r#"
        check failed: domain has no dependency_on("sqlx")

        expected domain not to have dependency_on("sqlx")
             but there is no module or item `sqlx`; the modules in `crate` are api, domain, infra
                 if it is another crate, write "::sqlx"
        "#,
    );
    assert_unusable(try_check!(modules none(has dependency_on("gone") or is private)));
}

#[test]
fn visibility_and_qualifiers() {
    let functions = shop().functions().in_module("api");
    assert_fails(
        try_check!(functions all(is public)),
        "
        check failed: functions all(is public)

        expected all of functions to be public
             but 1 of 4 does not:
                 [3] is fn api::status (examples/shop/src/api.rs:20)
        ",
    );
    assert_fails(
        try_check!(functions none(is async)),
        "
        check failed: functions none(is async)

        expected none of functions to be async
             but 2 of 4 do:
                 [0] is fn api::list (examples/shop/src/api.rs:7)
                 [1] is fn api::show (examples/shop/src/api.rs:12)
        ",
    );
    let all =
        read("/// Text\npub const unsafe fn a() {} #[doc(hidden)] async fn b() {}").functions();
    let (a, b) = (&all[0], &all[1]);
    assert_passes(try_check!(a is public and is const and is unsafe and is documented));
    assert_passes(try_check!(a is not private and is not async));
    assert_passes(try_check!(b is private and is async and is not public));
    assert_false(try_check!(b is const or is unsafe or is documented));
}

#[test]
fn attributes_derives_and_traits() {
    let types = shop().types();
    assert_passes(try_check!(types[1] has attribute("non_exhaustive") and has impl("Error")));
    assert_passes(try_check!(types[1] has derive("Debug") and has no derive("Serialize")));
    assert_passes(try_check!(types[0] has no attribute("non_exhaustive") and has no impl("Error")));
    assert_fails(
        try_check!(types all(has derive("Debug"))),
        r#"
        check failed: types all(has derive("Debug"))

        expected all of types to have derive("Debug")
             but 1 of 3 does not:
                 [2] is struct infra::Db (examples/shop/src/infra.rs:5)
        "#,
    );
    assert_fails(
        try_check!(types all(has no impl("Display"))),
        r#"
        check failed: types all(has no impl("Display"))

        expected all of types not to have impl("Display")
             but 1 of 3 does not:
                 [1] is enum domain::ShopError (examples/shop/src/domain.rs:21)
        "#,
    );
    assert_fails(
        try_check!(types none(|t| t has attribute("non_exhaustive"))),
        r#"
        check failed: types none(|t| t has attribute("non_exhaustive"))

        expected none of types to satisfy t has attribute("non_exhaustive")
             but 1 of 3 does:
                 [1] t is enum domain::ShopError (examples/shop/src/domain.rs:21)
        "#,
    );
    assert_unusable(try_check!(types none(has derive("Debug, Clone"))));
}

#[test]
fn types() {
    let (fields, methods) = (shop().fields(), shop().methods().inherent());
    assert_passes(try_check!(fields any(has type("u64")) and none(has type("f64"))));
    assert_passes(try_check!(methods exactly(1, has return_type("Order"))));
    assert_fails(
        try_check!(fields none(has type("sqlx::PgPool"))),
        r#"
        check failed: fields none(has type("sqlx::PgPool"))

        expected none of fields to have type("sqlx::PgPool")
             but 1 of 4 does:
                 [3] is field infra::Db::pool (examples/shop/src/infra.rs:6)
        "#,
    );
    assert_fails(
        try_check!(methods all(has return_type("u64"))),
        r#"
        check failed: methods all(has return_type("u64"))

        expected all of methods to have return_type("u64")
             but 1 of 3 does not:
                 [1] is fn infra::Db::orders (examples/shop/src/infra.rs:10)
        "#,
    );
}

#[test]
fn nothing_turns_an_empty_selection_into_a_pass() {
    let fields = shop().fields();
    for message in [
        panic_of(|| try_check!(fields.of_type("f64") all(is documented))),
        panic_of(|| try_check!(fields.of_type("f64") not any(is documented))),
        panic_of(|| try_check!(fields.of_type("f64") is empty || true)),
    ] {
        assert!(message.starts_with(r#"unusable rule: fields().of_type("f64") selects"#));
    }
}

#[test]
fn many_offenders_are_cut_and_counted() {
    let domain = read(&format!(
        "mod a {{}} mod b {{ {} }}",
        "use crate::a;\n".repeat(500)
    ))
    .module("b");
    let message = try_check!(domain has no dependency_on("a"))
        .unwrap_err()
        .to_string();
    assert!(message.contains("uses it in 500 places:"), "{message}");
    assert!(
        message.lines().count() <= 100 && message.contains("more"),
        "{message}"
    );
}
