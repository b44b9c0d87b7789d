//! What cannot be converted safely stays, and is listed with its reason.

use crate::project::{expect, left};

/// Expects `reason` for the assertions on `lines`, and for no others.
#[track_caller]
fn expect_left(lines: &[usize], reason: &str, diff: &str) {
    let report = expect(&[("tests/it.rs", &format!("use enjamb::check;{diff}"))]);
    let found: Vec<(usize, &str)> = (left(&report).into_iter())
        .map(|line| {
            (
                line.split(':').nth(1).unwrap().parse().unwrap(),
                line.split_once(": ").unwrap().1,
            )
        })
        .collect();
    assert_eq!(
        found,
        lines.iter().map(|&line| (line, reason)).collect::<Vec<_>>()
    );
}

#[test]
fn const_contexts() {
    expect_left(
        &[2, 3, 4, 5, 6, 7, 11],
        "it may run in a const context",
        r#"
const _: () = assert!(A);
static S: u8 = { assert!(A); 1 };
const fn f() { assert!(A); }
fn g() { const { assert!(A) } }
fn h() -> [u8; { assert!(A); 1 }] {}
macro_rules! inner { () => { assert!(A) }; }
macro_rules! outer { () => { inner!() }; }
const _: () = outer!();
macro_rules! early { ($code:expr) => { const _: () = $code; }; }
early!(assert!(A));
-fn i<const N: usize>(p: *const u8, s: &'static str) { assert!(A); }
+fn i<const N: usize>(p: *const u8, s: &'static str) { check!(A); }
"#,
    );
}

#[test]
fn a_should_panic_that_expects_the_old_wording() {
    expect_left(
        &[3, 5, 8],
        "a `#[should_panic]` may expect its wording",
        r#"
#[should_panic(expected = "assertion failed: a > b")]
fn direct() { assert!(a>b); }
#[should_panic = "left: 1"]
fn values() { assert_eq!(a, b); }
#[should_panic(expected = "assertion")]
fn indirect() { helper(); }
fn helper() { assert_ne!(a, b); }
#[should_panic(expected = "none left")]
-fn message() { assert_eq!(a, b, "none left in {shop}"); }
+fn message() { check!(a == b, "none left in {shop}"); }
#[should_panic(expected = "assertion failed: index < len")]
-fn from_the_library() { assert_eq!(a, b); assert!(c); list.remove(9); }
+fn from_the_library() { check!(a == b); check!(c); list.remove(9); }
#[should_panic]
-fn any() { assert!(a); }
+fn any() { check!(a); }
"#,
    );
}

#[test]
fn a_panic_whose_message_is_read() {
    expect_left(
        &[3],
        "the test catches its panic and reads the message",
        r#"
fn f() {
    let payload = catch_unwind(|| assert!(a)).unwrap_err();
-    assert!(payload.downcast_ref::<&str>() == Some(&"assertion failed: a"));
+    check!(payload.downcast_ref::<&str>() == Some(&"assertion failed: a"));
}
"#,
    );
}

#[test]
fn a_guard_of_unsafe_code() {
    expect_left(
        &[2, 3, 7],
        "it may guard `unsafe` code",
        r#"
fn helper() { assert!(is_ready()); unsafe { go() } }
unsafe fn raw(p: *const u8) -> u8 { assert!(!p.is_null()); *p }
#[test]
fn test() {
-    assert!(unrelated);
+    check!(unrelated);
    assert!(index < items.len());
    let start = items.as_ptr();
    let item = unsafe { *start };
-    assert_eq!(item, items[0]);
+    check!(item == items[0]);
}
"#,
    );
}

#[test]
fn tokens_that_are_not_run() {
    expect_left(
        &[2, 4],
        "a macro takes it as tokens, not as code",
        r#"
fn f() { let code = quote! { assert!(a); }; }
macro_rules! reads { (assert!($a:expr)) => {}; }
fn g() { reads!(assert!(a)); }
"#,
    );
}

#[test]
fn another_macro_with_a_standard_name() {
    expect_left(
        &[3, 4],
        "another macro has taken this name",
        r#"
use similar_asserts::assert_eq;
fn f() { assert_eq!(found: a, expected: b); }
fn g() { shop::assert!(a); }
"#,
    );
    expect_left(
        &[4],
        "this `assert_eq!` is your own, so its calls stay",
        r#"
-fn before() { assert_eq!(a, b); }
+fn before() { check!(a == b); }
mod inner {
    macro_rules! assert_eq { ($a:expr, $b:expr) => {}; }
    fn f() { assert_eq!(a, b); }
}
-fn after() { assert_eq!(a, b); }
+fn after() { check!(a == b); }
"#,
    );
}

#[test]
fn malformed_arguments() {
    expect_left(
        &[2, 3, 4],
        "its operands cannot be told apart",
        r#"
fn f() { assert_eq!(); }
fn g() { assert_eq!(a); }
fn h() { assert_eq!(a, , b); }
"#,
    );
}
