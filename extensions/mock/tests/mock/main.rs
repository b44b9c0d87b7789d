//! Mocks, as their users meet them.

mod accepted;
mod asynchronous;
mod generics;
mod manual;
mod received;
mod recording;
mod signatures;
mod stubs;
mod threads;
mod unstubbed;
mod wiring;

use std::panic::{AssertUnwindSafe, catch_unwind};

use enjamb::mock::{Mock, take_failures};
use enjamb::{Failure, mockable};

#[mockable]
trait Calculator {
    fn add(&self, a: i32, b: i32) -> i32;
    fn mode(&self) -> String;
    fn store(&self, name: &str, value: i32);
    fn clear(&self);
}

/// Neither `Clone` nor `Copy`, so the log has only its text.
#[derive(Debug, PartialEq)]
struct Token(u8);

#[derive(Clone, Debug, PartialEq)]
struct User {
    name: String,
    age: u8,
}

fn ann() -> User {
    User {
        name: "Ann".into(),
        age: 30,
    }
}

#[track_caller]
fn message(result: Result<(), Failure>) -> String {
    result.expect_err("the check passed").to_string()
}

#[track_caller]
fn panic_of<T>(action: impl FnOnce() -> T) -> String {
    let payload = catch_unwind(AssertUnwindSafe(action))
        .err()
        .expect("nothing panicked");
    without_places(
        payload
            .downcast_ref::<String>()
            .expect("the payload is text"),
    )
}

/// The message of a call that is meant to fail, which the mock must also have remembered.
#[track_caller]
fn refusal<T>(mock: &impl Mock, call: impl FnOnce() -> T) -> String {
    let message = panic_of(call);
    let remembered: Vec<_> = take_failures(mock)
        .iter()
        .map(|it| without_places(it))
        .collect();
    assert_eq!(remembered, [message.as_str()]);
    message
}

/// Replaces each `file.rs:line` of these tests by `PLACE`.
fn without_places(message: &str) -> String {
    let mut pieces = message.split("extensions/mock/tests/mock/");
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (_, after) = piece.split_once(".rs:").expect("a place has a line");
        plain += "PLACE";
        plain += after.trim_start_matches(|c: char| c.is_ascii_digit());
    }
    plain
}
