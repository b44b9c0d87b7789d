//! How `check!` gets into scope, and the other crates' macros out of it.

use crate::project::{expect, left, manifest};

#[test]
fn each_module_that_needs_the_import_gets_one() {
    expect(&[(
        "tests/it.rs",
        r#"
//! About.
#![allow(unused)]
extern crate shop;
#[macro_use] extern crate log;

use std::fmt; // for `Debug`
+use enjamb::check;

-fn top() { assert!(a); }
+fn top() { check!(a); }

mod bare {
+    use enjamb::check;
+
    // About the test.
    #[test]
-    fn test() { assert!(a); }
+    fn test() { check!(a); }
}
-mod short { fn test() { assert!(a); } }
+mod short { use enjamb::check; fn test() { check!(a); } }
mod done {
    use enjamb::*;
-    fn test() { check!(a); assert!(b); }
+    fn test() { check!(a); check!(b); }
}
mod sometimes {
    #[cfg(unix)]
-    fn test() { assert!(a); }
+    fn test() { enjamb::check!(a); }
}
mod without { fn test() {} }
"#,
    )]);
}

#[test]
fn the_name_is_written_in_full_where_check_is_taken() {
    let report = expect(&[
        (
            "tests/own.rs",
            r#"
+use enjamb::check;
+
fn with() {
    macro_rules! check { ($a:expr) => { assert!($a) }; }
    check!(a);
-    assert!(b);
+    enjamb::check!(b);
}
-fn without() { assert!(b); }
+fn without() { check!(b); }
"#,
        ),
        (
            "tests/shared/main.rs",
            "#[macro_use] mod macros;\nmod user;\n",
        ),
        (
            "tests/shared/macros.rs",
            "macro_rules! check { () => {}; }\n",
        ),
        (
            "tests/shared/user.rs",
            "-fn f() { assert!(a); }\n+fn f() { enjamb::check!(a); }\n",
        ),
        (
            "tests/imported.rs",
            "use shop::check;\n-fn f() { assert!(a); }\n+fn f() { enjamb::check!(a); }\n",
        ),
        (
            "tests/glob.rs",
            "use shop::*;\n-fn f() { check!(); assert!(a); }\n+fn f() { check!(); enjamb::check!(a); }\n",
        ),
    ]);
    assert_eq!(
        left(&report),
        [
            "tests/own.rs:2:5: this `check!` is your own, so its calls stay",
            "tests/own.rs:2:41: it is part of a `check!` of your own",
            "tests/shared/macros.rs:1:1: this `check!` is your own, so its calls stay",
        ]
    );
}

#[test]
fn edition_2015_and_a_renamed_dependency_are_followed() {
    expect(&[
        ("Cargo.toml", &manifest("shop", 2015)),
        (
            "tests/it.rs",
            "-fn f() { assert!(a); }\n+fn f() { enjamb::check!(a); }\n",
        ),
    ]);
    let renamed = manifest("shop", 2024)
        + "[dev-dependencies]\nmy-checks = { package = \"enjamb\", version = \"0.1\" }\n";
    let report = expect(&[
        ("Cargo.toml", &renamed),
        (
            "tests/it.rs",
            "+use my_checks::check;\n+\n-fn f() { assert!(a); }\n+fn f() { check!(a); }\n",
        ),
    ]);
    assert_eq!(report, "converted 1 of 1 assertion in 1 file\n");
}

#[test]
fn pretty_assertions_goes_where_nothing_needs_it() {
    expect(&[
        (
            "tests/named.rs",
            r#"
-use pretty_assertions::{assert_eq, assert_matches, assert_str_eq as same};
+use enjamb::check;
fn f() {
-    assert_eq!(a, b);
+    check!(a == b);
-    same!(a, b);
+    check!(a == b);
-    pretty_assertions::assert_ne!(a, b);
+    check!(a != b);
-    assert_matches!(a, Some(_), "why");
+    check!(a matches Some(_), "why");
-    assert_matches!(a, Some(n) if n > 1, "why");
+    check!(matches!(a, Some(n) if n > 1), "why");
}
"#,
        ),
        (
            "tests/partly.rs",
            r#"
-use pretty_assertions::{assert_eq, assert_ne, Comparison, assert_str_eq};
+use pretty_assertions::{assert_ne, Comparison};
+use enjamb::check;
-fn f() { assert_eq!(a, b); assert_str_eq!(a, b); }
+fn f() { check!(a == b); check!(a == b); }
unsafe fn g() { assert_ne!(a, b); read(a) }
"#,
        ),
        (
            "src/lib.rs",
            "-#[cfg(test)]\n-#[macro_use]\n-extern crate pretty_assertions;\n#[cfg(test)]\nmod tests;\n",
        ),
        (
            "src/tests.rs",
            "+use enjamb::check;\n+\n-fn f() { assert_eq!(a, b); }\n+fn f() { check!(a == b); }\n",
        ),
    ]);
}

#[test]
fn assert2_keeps_the_scope_of_its_bindings() {
    let with = |version: &str| {
        manifest("shop", 2021) + &format!("[dev-dependencies]\nassert2 = \"{version}\"\n")
    };
    expect(&[
        ("Cargo.toml", &with("0.4")),
        (
            "tests/it.rs",
            r#"
-use assert2::{assert, check, let_assert};
+use enjamb::check;
fn f() {
    check!(a == b, "why");
    check!(let Some(1..=2) = a);
-    assert!(let Ok(n) = a && n > 1);
+    check!(let Ok(n) = a && n > 1);
-    let_assert!(Ok(n) = a, "why");
+    check!(let Ok(n) = a, "why");
}
mod inner {
    use super::*;
+    use enjamb::check;
    fn f() { check!(a); }
}
"#,
        ),
    ]);
    let report = expect(&[
        ("Cargo.toml", &with("0.3")),
        (
            "tests/it.rs",
            r#"
use assert2::{assert, check};
fn f() {
    check!(let Some(n) = a);
    assert!(let Some(n) = a);
-    check!(a);
+    enjamb::check!(a);
}
"#,
        ),
    ]);
    assert_eq!(
        left(&report),
        [
            "tests/it.rs:3:5: `check!` would leave the bindings of its `let` in scope",
            "tests/it.rs:4:5: `check!` would leave the bindings of its `let` in scope",
        ]
    );
}
