use std::cell::Cell;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use enjamb::{check, check_all, consistently, eventually, try_check};

use crate::support::panic_message;
use crate::{assert_documented, assert_panics, assert_panics_here, isolated, steady};

/// Counts its own calls, from 1.
#[derive(Default)]
struct Calls(Cell<usize>);

impl Calls {
    fn next(&self) -> usize {
        self.0.update(|count| count + 1);
        self.0.get()
    }
}

fn check_third(calls: &Calls) {
    check!(calls.next() == 3);
}

#[test]
fn every_form_stops_at_the_first_pass() {
    let forms: [fn(&Calls); 8] = [
        |calls| eventually!(calls.next() == 3),
        |calls| eventually!(every 1ms, within 1h, calls.next() is in 3..9, "reason"),
        |calls| eventually!(let 3 = calls.next()),
        |calls| eventually!({ check_third(calls) }),
        |calls| eventually!({ let count = calls.next(); count is in 3..9 }),
        |calls| eventually!({ (3..9).contains(&calls.next()) }),
        |calls| eventually!({ try_check!(calls.next() == 3) }),
        |calls| {
            eventually!({
                check_all! { check_third(calls); }
            })
        },
    ];
    for form in forms {
        let calls = Calls::default();
        form(&calls);
        assert_eq!(calls.0.get(), 3);
    }
}

#[test]
fn tries_once_with_no_time_and_once_more_at_the_deadline() {
    let calls = Calls::default();
    let id = 7;
    assert_panics(
        || eventually!(within 0s, calls.next() == 0, "job {id}"),
        "
        eventually! gave up after 1 attempt in TIME
             because: job 7

        check failed: calls.next() == 0

        expected calls.next() to equal 0
             but it is 1
        ",
    );
    let start = Instant::now();
    eventually!(within 30ms, every Duration::MAX, start.elapsed() >= 30ms);
}

#[test]
fn extreme_times_do_not_overflow() {
    let calls = Calls::default();
    eventually!(within Duration::MAX, every 0s, calls.next() == 200);
    consistently!(for 0s, every Duration::MAX, calls.next() == 201);
    consistently!(for 5ms, every Duration::MAX, calls.next() < 204);
}

#[derive(Debug, PartialEq)]
enum State {
    Queued,
    Running,
    Done,
}

#[test]
fn tells_how_the_value_changed() {
    let calls = Calls::default();
    // The third attempt outlasts the deadline, so the fourth is the last.
    let state = || match calls.next() {
        1 | 2 => State::Queued,
        count => {
            std::thread::sleep(Duration::from_secs(u64::from(count == 3)));
            State::Running
        }
    };
    assert_documented(&assert_panics(
        || eventually!(within 1s, state() == State::Done),
        "
        eventually! gave up after 4 attempts in TIME

        check failed: state() == State::Done

        expected state() to equal State::Done
             but it is Running

        along the way:
            TIME  attempts 1-2: state() is Queued
            TIME  attempts 3-4: state() is Running
        ",
    ));
}

#[test]
fn says_that_nothing_changed_only_if_nothing_did() {
    let calls = Calls::default();
    let message = panic_message(|| eventually!(within 0s, false, "one\ntwo"));
    assert!(
        message.contains("because: one\n              two\n"),
        "{message}"
    );
    let message = panic_message(|| eventually!(within 300ms, [1] is empty));
    assert!(
        message.ends_with("\n\nevery attempt found the same"),
        "{message}"
    );
    let both = || check_all! { check!([1] is empty); check!(calls.next() == 0); };
    let message = panic_message(|| eventually!(within 300ms, { both() }));
    assert!(message.contains("along the way:"), "{message}");
}

#[test]
fn a_long_history_keeps_its_ends() {
    let calls = Calls::default();
    let message = panic_message(|| eventually!(within 1s, every 0s, calls.next().min(30) == 0));
    assert!(
        message.contains("attempt 5: calls.next().min(30) is 5"),
        "{message}"
    );
    assert!(message.contains("\n    ... 20 more changes\n"), "{message}");
    assert!(message.contains("attempt 26: "), "{message}");
}

#[test]
fn an_attempt_ends_at_its_first_failed_check() {
    let (calls, ends) = (Calls::default(), Calls::default());
    eventually!({
        check_third(&calls);
        ends.next();
    });
    eventually!({
        check!(calls.next() == 6);
        ends.next();
    });
    eventually!({
        [9].iter().for_each(|goal| check!(calls.next() == *goal));
        ends.next();
    });
    eventually!({
        let twelfth = || {
            check!(calls.next() == 12);
        };
        twelfth();
        ends.next();
    });
    assert_eq!((calls.0.get(), ends.0.get()), (12, 4));
}

#[test]
fn a_failed_attempt_neither_holds_nor_poisons_a_lock() {
    let queue = Mutex::new(vec![1, 2, 3, 4, 5, 6]);
    eventually!({
        let mut queue = queue.lock().unwrap();
        queue.pop();
        check!(let Some(..5) = queue.last());
        for item in queue.iter() {
            if *item > 1 || queue.is_empty() {
                check!(*item < 3);
            }
        }
    });
    std::thread::scope(|threads| {
        threads.spawn(|| queue.lock().unwrap().clear());
        eventually!(within 1min, queue.lock().unwrap() is empty);
    });
    assert!(!queue.is_poisoned());
}

#[test]
fn a_false_block_and_a_helper_are_named() {
    let ready = || false;
    assert_panics(
        || eventually!(within 0s, { ready() }),
        "
        eventually! gave up after 1 attempt in TIME

        check failed: ready()

        expected ready() to be true
             but it is false
        ",
    );
    let message = panic_message(|| eventually!(within 0s, { check_third(&Calls::default()) }));
    assert!(steady(&message).contains("\n\nat FILE\ncheck failed: calls.next() == 3"));
}

#[test]
fn a_check_that_the_attempt_catches_still_fails_it() {
    let swallow = || _ = std::panic::catch_unwind(|| check!(1 > 2));
    panic_message(|| eventually!(within 0s, { swallow() }));
}

#[test]
fn another_panic_passes_through_at_once() {
    let calls = Calls::default();
    let message = panic_message(|| {
        eventually!({
            assert!(calls.next() > 1, "broken");
        })
    });
    assert_eq!((&*message, calls.0.get()), ("broken", 1));
}

#[test]
fn failed_attempts_print_nothing() {
    let run = || {
        let calls = Calls::default();
        eventually!({ check_third(&calls) });
        eventually!({
            check_all! { check!(calls.next() > 5); check!(let 8.. = calls.next()); }
        });
    };
    if let Some(output) = isolated("retry::failed_attempts_print_nothing", run) {
        assert_eq!(output, (Some(0), String::new()));
    }
}

#[test]
fn inside_check_all_each_attempt_has_its_own_log() {
    let calls = Calls::default();
    check_all! { eventually!({ check_third(&calls) }); }
    let message =
        panic_message(|| check_all! { eventually!(within 0s, false); consistently!(false); });
    assert!(message.starts_with("2 checks failed\n"), "{message}");
}

#[test]
fn consistently_names_the_attempt_that_broke_it() {
    let calls = Calls::default();
    assert_documented(&assert_panics(
        || consistently!(for 1h, every 1ms, calls.next() < 3),
        "
        consistently! broke at attempt 3, after TIME of TIME

        check failed: calls.next() < 3

        expected calls.next() to be less than 3
             but it is 3
        ",
    ));
}

#[test]
fn consistently_looks_until_the_end() {
    let start = Instant::now();
    panic_message(|| consistently!(for 30ms, every 1h, start.elapsed() < 30ms));
}

#[test]
fn both_panic_at_the_users_line() {
    assert_panics_here(|| eventually!(within 3ms, 1 > 2));
    assert_panics_here(|| consistently!(1 > 2));
}

#[test]
fn a_block_may_end_in_an_assignment() {
    let mut count = 0;
    eventually!({
        check!(count == 0);
        count += 1
    });
    assert_eq!(count, 1);
}

#[test]
fn options_can_still_be_variables() {
    let (within, every) = ([1], |count: i32| count > 0);
    eventually!(within has count 1);
    eventually!(within[0] == 1, "reason");
    eventually!(within.len() == 1);
    eventually!(every(1));
}
