//! What the test binaries share. Each uses a part of it.
#![allow(dead_code, unused_macros, unused_imports)]

use std::panic::{self, AssertUnwindSafe};

use enjamb::Failure;

/// The message of the panic that `run` must end in.
#[track_caller]
pub fn panic_message<T>(run: impl FnOnce() -> T) -> String {
    let Err(payload) = panic::catch_unwind(AssertUnwindSafe(run)) else {
        panic!("expected a panic");
    };
    match payload.downcast::<String>() {
        Ok(message) => *message,
        Err(other) => (*other.downcast::<&str>().expect("a text payload")).to_owned(),
    }
}

/// `text` without its first line break, its common indentation and its trailing blank line.
pub fn unindent(text: &str) -> String {
    let lines: Vec<&str> = text.trim_end().lines().skip(1).collect();
    let filled = lines.iter().filter(|line| !line.trim().is_empty());
    let indent = filled
        .map(|line| line.len() - line.trim_start().len())
        .min();
    let cut = |line: &&str| line.get(indent.unwrap_or(0)..).unwrap_or("").to_owned();
    lines.iter().map(cut).collect::<Vec<_>>().join("\n")
}

/// Pins a whole message. `expected` starts with a line break and is indented like the test.
#[track_caller]
pub fn assert_message(message: &str, expected: &str) {
    let expected = unindent(expected);
    assert!(
        message == expected,
        "the message is\n\n{message}\n\nbut should be\n\n{expected}\n"
    );
}

/// Pins the whole message of a `try_check!` that must fail.
#[track_caller]
pub fn assert_fails(result: Result<(), Failure>, expected: &str) {
    match result {
        Ok(()) => panic!("the check passed"),
        Err(failure) => assert_message(&failure.to_string(), expected),
    }
}

#[track_caller]
pub fn assert_passes(result: Result<(), Failure>) {
    if let Err(failure) = result {
        panic!("{failure}");
    }
}

/// For a check that is false, as opposed to unusable.
#[track_caller]
pub fn assert_false(result: Result<(), Failure>) {
    let failure = result.expect_err("the check passed");
    assert!(!failure.is_unusable(), "it is unusable:\n{failure}");
}

#[track_caller]
pub fn assert_unusable(result: Result<(), Failure>) {
    let failure = result.expect_err("the check passed");
    assert!(failure.is_unusable(), "it is merely false:\n{failure}");
}

/// Keeps a page of the manual true: `page` must show `message` as it really is.
#[track_caller]
pub fn assert_documented(page: &str, message: &str) {
    assert!(
        page.replace("\r\n", "\n").contains(message),
        "the page does not show\n\n{message}\n"
    );
}
