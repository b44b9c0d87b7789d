//! The language: each phrase passes, fails with its whole message, and is negated.

/// The sentence holds, and its negation is false.
macro_rules! holds {
    ($($sentence:tt)*) => {{
        $crate::support::assert_passes(enjamb::try_check!($($sentence)*));
        $crate::support::assert_false(enjamb::try_check!(!($($sentence)*)));
    }};
}

/// The sentence is false, and its negation holds.
macro_rules! is_false {
    ($($sentence:tt)*) => {{
        $crate::support::assert_false(enjamb::try_check!($($sentence)*));
        $crate::support::assert_passes(enjamb::try_check!(!($($sentence)*)));
    }};
}

/// The sentence fails, negated or not.
macro_rules! is_unusable {
    ($($sentence:tt)*) => {{
        $crate::support::assert_unusable(enjamb::try_check!($($sentence)*));
        $crate::support::assert_unusable(enjamb::try_check!(!($($sentence)*)));
    }};
}

/// The check fails with exactly this message.
macro_rules! fails {
    ([$($check:tt)*] $message:expr) => {
        $crate::support::assert_fails(enjamb::try_check!($($check)*), $message)
    };
}

#[path = "../support/mod.rs"]
mod support;

mod anything;
mod collections;
mod grammar;
mod hygiene;
mod manual;
mod maps;
mod numbers;
mod plain_rust;
mod quantifiers;
mod reports;
mod shapes;
mod shop;
mod text;
mod variants;
mod words;
