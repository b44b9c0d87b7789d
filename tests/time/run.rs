use std::cell::RefCell;
use std::future::pending;
use std::panic::panic_any;
use std::sync::Mutex;
use std::thread::sleep;

use enjamb::{check, check_all, try_check};

use crate::support::{
    assert_fails, assert_false, assert_message, assert_passes, assert_unusable, panic_message,
};
use crate::{assert_documented, later, on_every_executor, steady};

fn half(number: i32) -> i32 {
    assert!(number % 2 == 0, "{number} is odd");
    number / 2
}

#[test]
fn panics() {
    assert_passes(try_check!(half(3) panics));
    assert_passes(try_check!(panic_any(7) panics));
    assert_passes(try_check!(panic!("now") panics with "now"));
    assert_passes(try_check!({ half(2); panic!("then") } panics with "then"));
    assert_fails(
        try_check!(half(4) panics),
        "
        check failed: half(4) panics

        expected half(4) to panic
             but it returned 2
        ",
    );
}

#[test]
fn does_not_panic() {
    assert_passes(try_check!(half(4) does not panic));
    assert_passes(try_check!(!(half(4) panics) && half(4) panics || half(3) panics));
    assert_fails(
        try_check!(half(3) does not panic),
        r#"
        check failed: half(3) does not panic

        expected half(3) not to panic
             but it panicked with "3 is odd"
        "#,
    );
}

#[test]
fn panics_with() {
    let part = "odd".to_owned();
    assert_passes(try_check!(half(3) panics with part and panics with "3"));
    assert_false(try_check!(half(3) not panics with part));
    assert_false(try_check!(half(4) panics with ""));
    let failure = try_check!(half(3) panics with "negative")
        .unwrap_err()
        .to_string();
    assert_documented(&failure);
    assert_message(
        &failure,
        r#"
        check failed: half(3) panics with "negative"

        expected half(3) to panic with "negative"
             but it panicked with "3 is odd"
        "#,
    );
    assert_fails(
        try_check!(panic_any(7) panics with "7"),
        r#"
        check failed: panic_any(7) panics with "7"

        expected panic_any(7) to panic with "7"
             but it panicked with a payload that is not text
        "#,
    );
}

#[test]
fn panics_which() {
    assert_passes(try_check!(half(3) panics which starts with "3" and ends with "odd"));
    assert_passes(try_check!(half(3) not (panics which is empty)));
    assert_false(try_check!(half(3) not (panics which is not empty)));
    assert_false(try_check!(half(4) panics which is not empty));
    assert_passes(try_check!(panic_any(7_u8) panics which is of_type::<u8>()));
    assert_false(try_check!(panic_any(7_u8) panics which is of_type::<i8>()));
    assert_fails(
        try_check!(half(3) panics which has len 1),
        r#"
        check failed: half(3) panics which has len 1

        expected the panic's message to have len 1
             but it has len 8: "3 is odd"
        "#,
    );
}

#[test]
fn the_subject_runs_once_and_needs_no_unwind_safety() {
    let (mut names, cell, lock) = (vec!["a".to_owned()], RefCell::new(1), Mutex::new([1]));
    assert_passes(try_check!(names[1] panics));
    assert_passes(try_check!(names.push("b".to_owned()) does not panic and completes within 1h));
    assert_passes(try_check!((cell.borrow(), cell.borrow_mut()) panics));
    assert_passes(try_check!(lock.lock().unwrap().first() does not panic));
    assert_eq!(names.len(), 2);
}

#[test]
fn soft_scopes_are_suspended_while_the_subject_runs() {
    let must_be_even = |number: i32| check!(number % 2 == 0);
    check_all! { check!(must_be_even(3) panics); }
    let message = panic_message(|| check_all! { check!(must_be_even(2) panics); must_be_even(3); });
    assert!(message.starts_with("2 checks failed") && message.contains("it returned normally"));
}

#[test]
fn an_expected_panic_does_not_hide_a_collected_failure() {
    let run = || check_all! { check!(1 > 2); half(3) };
    assert!(panic_message(|| check!(run() panics with "odd")).starts_with("check failed: 1 > 2"));
}

#[test]
fn blocking_code_is_measured_when_it_returns() {
    assert_passes(try_check!(half(2) completes within 1h));
    assert_passes(try_check!(sleep(2ms) does not complete within 1ms));
    assert_false(try_check!(half(2) does not complete within 1h));
    assert_eq!(
        panic_message(|| check!(half(3) completes within 1h)),
        "3 is odd"
    );
    assert_message(
        &steady(
            &try_check!(sleep(2ms) completes within 1ms)
                .unwrap_err()
                .to_string(),
        ),
        "
        check failed: sleep(2ms) completes within TIME

        expected sleep(2ms) to complete within TIME
             but it took TIME
        ",
    );
}

#[test]
fn awaited_code_is_cancelled_at_the_deadline() {
    on_every_executor(|| async {
        assert_passes(try_check!(later(1).await completes within std::time::Duration::MAX));
        assert_passes(try_check!(half(later(3).await) panics with "odd"));
        assert_passes(try_check!(pending::<()>().await does not complete within 0s));
        assert_unusable(
            try_check!(pending::<()>().await does not panic and does not complete within 1ms),
        );
        let failure = try_check!(pending::<()>().await completes within 5ms).unwrap_err();
        assert_message(
            &steady(&failure.to_string()),
            "
            check failed: pending::<()>().await completes within TIME

            expected pending::<()>().await to complete within TIME
                 but it was still running after TIME, and was cancelled
            ",
        );
    });
}

#[test]
fn the_verbs_can_still_be_variables() {
    let (panics, completes) = (1, [1]);
    assert_passes(try_check!(panics == 1 && completes contains panics));
}
