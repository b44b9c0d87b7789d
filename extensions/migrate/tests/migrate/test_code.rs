//! Which code counts as a test.

use crate::project::{expect, left};

const CONVERTED: &str = "+use enjamb::check;\n+\n-fn f() { assert!(a); }\n+fn f() { check!(a); }\n";
const KEPT: &str = "fn f() { assert!(a); }\n";

#[test]
fn only_test_code_changes() {
    let report = expect(&[
        (
            "src/lib.rs",
            r#"
+#[cfg(test)]
+use enjamb::check;
+
/// ```
/// assert!(in_docs);
/// ```
pub fn product() { assert!(a); }
#[cfg(any(test, feature = "x"))]
fn shared() { assert!(a); }
#[cfg(not(test))]
fn never() { assert!(a); }
#[tokio::test]
-async fn loose() { assert!(a); }
+async fn loose() { check!(a); }
#[cfg(all(test, unix))]
mod tests {
+    use enjamb::check;
+
-    fn helper() { assert!(a); }
+    fn helper() { check!(a); }
}
fn after() { assert!(a); }
"#,
        ),
        ("examples/demo.rs", KEPT),
        ("benches/speed.rs", KEPT),
        ("build.rs", KEPT),
    ]);
    assert!(
        report.ends_with("converted 2 of 2 assertions in 1 file\n"),
        "{report}"
    );
}

#[test]
fn modules_are_followed_as_the_compiler_follows_them() {
    let report = expect(&[
        (
            "src/lib.rs",
            "mod cart;\n#[cfg(test)]\n#[path = \"odd/name.rs\"]\nmod moved;\nmod inner;\nmod generated;\n",
        ),
        (
            "src/cart.rs",
            "mod price;\n#[cfg(test)]\nmod tests { mod deep; }\n",
        ),
        ("src/cart/price.rs", KEPT),
        ("src/cart/tests/deep/mod.rs", CONVERTED),
        ("src/odd/name.rs", CONVERTED),
        ("src/inner.rs", &format!("#![cfg(test)]\n{CONVERTED}")),
        (
            "tests/it.rs",
            "mod common;\n#[path = \"../src/cart/price.rs\"]\nmod price;\ninclude!(\"parts/part.rs\");\n",
        ),
        ("tests/common/mod.rs", CONVERTED),
        (
            "tests/parts/part.rs",
            "-fn f() { assert!(a); }\n+fn f() { enjamb::check!(a); }\n",
        ),
        ("tests/ui/fails.rs", KEPT),
    ]);
    assert_eq!(
        left(&report),
        ["tests/ui/fails.rs: no test target declares this file as a module"]
    );
}

#[test]
fn the_bodies_of_other_macros_are_searched() {
    expect(&[(
        "src/lib.rs",
        r#"
macro_rules! suite {
    ($name:ident) => {
        fn product() { assert!(a); }
        #[test]
-        fn $name() { assert!(a); }
+        fn $name() { enjamb::check!(a); }
    };
}
#[cfg(test)]
mod tests {
+    use enjamb::check;
+
    proptest! {
        #[test]
-        fn any(n in 0..9) { assert_eq!(n, n); }
+        fn any(n in 0..9) { check!(n == n); }
    }
-    fn f() { select! { n = next() => assert_ne!(n, 0), } }
+    fn f() { select! { n = next() => check!(n != 0), } }
}
"#,
    )]);
}

#[test]
fn an_exported_macro_gains_no_dependency() {
    let library =
        "#[macro_export]\nmacro_rules! suite { () => { #[test] fn f() { assert!(a); } }; }\n";
    let report = expect(&[("src/lib.rs", library)]);
    assert_eq!(
        left(&report),
        ["src/lib.rs:2:47: it is in an exported macro, whose users may not have enjamb"]
    );
}
