//! How one assertion is spelled.

use crate::project::{expect, manifest};

#[track_caller]
fn expect_in(edition: u16, body: &str) {
    let file = format!("+use enjamb::check;\n+\nfn test() {{{body}}}\n");
    expect(&[
        ("Cargo.toml", &manifest("shop", edition)),
        ("tests/it.rs", &file),
    ]);
}

#[test]
fn parentheses_appear_only_where_precedence_needs_them() {
    expect_in(
        2021,
        r#"
-assert_eq!(a + 1, b as u8 | 2);
+check!(a + 1 == b as u8 | 2);
-assert_ne!(a < b, c && d);
+check!((a < b) != (c && d));
-assert_eq!(a == b, !c);
+check!((a == b) == !c);
-assert_eq!(1..3, ..);
+check!((1..3) == (..));
-assert_eq!(..3, 1..);
+check!((..3) == (1..));
-assert_eq!(|a, b| a + b, || 1);
+check!((|a, b| a + b) == || 1);
-assert_eq!(x = 1, y += 1);
+check!((x = 1) == (y += 1));
-assert_eq!(pick::<u8, u8>(1, 2), <Map<u8, u8>>::new());
+check!(pick::<u8, u8>(1, 2) == <Map<u8, u8>>::new());
-assert_eq!(if a { 1 } else { 2 }, Line { qty: 1, ..line });
+check!(if a { 1 } else { 2 } == Line { qty: 1, ..line });
"#,
    );
}

#[test]
fn comments_layout_and_messages_stay() {
    expect_in(
        2021,
        r#"
-assert_eq!(a,b);
+check!(a == b);
-assert_eq![a /* 1, 2 */ , /* é */ b, "{a}, {}", 1,];
+check![a /* 1, 2 */ == /* é */ b, "{a}, {}", 1,];
-assert_eq!(
-    total(), // the sum, with tax
+check!(
+    total() // the sum, with tax
    // from the invoice
-    7,
+    == 7,
    "wrong total",
);
// assert!(in_a_comment);
let text = "assert!(in_a_string)";
debug_assert!(a);
-::std::assert!(run(|| core::assert_eq!(a, b)));
+check!(run(|| check!(a == b)));
"#,
    );
}

#[test]
fn a_phrase_is_used_where_it_means_the_same() {
    expect_in(
        2021,
        r#"
-assert!(map.get(&1).is_some(), "why");
+check!(map.get(&1) is some, "why");
-assert!(!parse(text)?.is_err());
+check!(parse(text)? is not err);
-assert!(shop
+check!(shop
    .find(7)
-    .is_none());
+    is none);
-assert!(matches!(*state, State::Open { id: 1..=9, .. } | State::Shut,));
+check!(*state matches State::Open { id: 1..=9, .. } | State::Shut);
-assert!(!matches!(next(), Some(_)), "why");
+check!(next() does not match Some(_), "why");
-assert!(matches!(
-    next(),
-    Some(1),
-));
+check!(
+    next()
+    matches Some(1)
+);
-assert!(
-    matches!(
-        next(),
-        Some(1)
-    ),
+check!(
+    next()
+        matches Some(1),
    "why"
);
"#,
    );
}

#[test]
fn any_other_condition_stays_plain_rust() {
    expect_in(
        2021,
        r#"
-assert!(items.is_empty());
+check!(items.is_empty());
-assert!(a && b.is_some());
+check!(a && b.is_some());
-assert!(*b.is_some());
+check!(*b.is_some());
-assert!(matches!(name, Some(text) if text.len() > 1));
+check!(matches!(name, Some(text) if text.len() > 1));
-assert!(matches!(a, expected));
+check!(matches!(a, expected));
-assert!(matches!(a || b, true));
+check!(matches!(a || b, true));
-assert!(matches!(a, 1 /* one */));
+check!(matches!(a, 1 /* one */));
fn is_ok() {}
-assert!(reply.is_ok());
+check!(reply.is_ok());
"#,
    );
}

#[test]
fn a_lone_message_is_no_format_string_before_edition_2021() {
    expect_in(
        2018,
        r#"
-assert!(a, "plain");
+check!(a, "plain");
-assert!(a, "{b} {{");
+check!(a, "{}", "{b} {{");
-assert!(a, message,);
+check!(a, "{}", message,);
-assert!(a, "{}", b);
+check!(a, "{}", b);
-assert_eq!(a, b, "{b}");
+check!(a == b, "{b}");
"#,
    );
}

#[test]
fn metavariables_are_operands() {
    expect(&[(
        "tests/it.rs",
        r#"
macro_rules! same {
    ($($all:tt)*) => {
-        assert_eq!($a, <$type>::MAX $(, $message)*);
+        enjamb::check!($a == <$type>::MAX $(, $message)*);
-        assert_eq!($a $operator $b, [$($item),*], $($message)*);
+        enjamb::check!(($a $operator $b) == [$($item),*], $($message)*);
-        $(assert_ne!(start $(.$step())*, $crate::END);)*
+        $(enjamb::check!((start $(.$step())*) != $crate::END);)*
-        assert!($($all)*);
+        enjamb::check!($($all)*);
        assert_eq!($($all)*);
        assert_eq!(1, $($all)*);
        $assert!(a);
    };
}
"#,
    )]);
}
