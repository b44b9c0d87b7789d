//! JSON, XML and tables.

mod derives;
mod files;
mod json;
mod linking;
mod pointers;
mod random;
#[path = "../support/mod.rs"]
mod support;
mod table_reading;
mod tables;
mod xml;

use enjamb::Failure;

/// Pins a whole message, which a page of the manual shows too.
#[track_caller]
fn assert_fails_as_documented(page: &str, result: Result<(), Failure>, expected: &str) {
    support::assert_fails(result, expected);
    support::assert_documented(page, &support::unindent(expected));
}

#[track_caller]
fn assert_unusable_for(result: Result<(), Failure>, reason: &str) {
    let failure = result.expect_err("the check passed");
    assert!(
        failure.is_unusable() && failure.to_string().contains(reason),
        "{failure}"
    );
}
