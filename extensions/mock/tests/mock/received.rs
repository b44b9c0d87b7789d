//! `received`, its counts, its order and its negation.

use std::cell::Cell;

use enjamb::mock::clear_calls;
use enjamb::{mockable, try_check};

use crate::{Calculator, MockCalculator, User, ann, message};

#[mockable]
trait Directory {
    fn save(&self, user: User);
}

fn after(calls: &[(i32, i32)]) -> MockCalculator {
    let calc = MockCalculator::loose();
    for &(a, b) in calls {
        calc.add(a, b);
    }
    calc
}

#[test]
fn a_matching_call_passes() {
    let calc = after(&[(1, 5), (1, 2)]);
    assert!(try_check!(calc received add(1, 2)).is_ok());
    assert!(try_check!(calc received add(_, > 4 and < 6)).is_ok());
    assert!(try_check!(calc received add(1, 2) and did not receive clear()).is_ok());
    assert!(try_check!(calc received clear() or received add(_, _)).is_ok());
    assert!(try_check!(calc not received add(2, 1)).is_ok());
    assert!(try_check!(!(calc received add(1, 2))).is_err());
    assert!(try_check!([&calc, &calc] all(received add(1, 2))).is_ok());
}

#[test]
fn near_misses_are_shown_closest_first() {
    let calc = after(&[(4, 7), (1, 5)]);
    assert_eq!(
        message(try_check!(calc received add(1, 2))),
        "\
check failed: calc received add(1, 2)

expected calc to have received add(1, 2)
     but its 2 calls of add do not match:
         add(1, *5*)    b is 5, expected 2
         add(*4*, *7*)  a is 4, expected 1; b is 7, expected 2"
    );
}

#[test]
fn matchers_and_variables_are_explained() {
    let calc = after(&[(1, 5)]);
    let limit = 9;
    assert_eq!(
        message(try_check!(calc received add(limit, > limit))),
        "\
check failed: calc received add(limit, > limit)

expected calc to have received add(limit, > limit)
     but its only call of add does not match:
         add(*1*, *5*)  a is 1, expected 9; b is 5, expected to be greater than limit, where limit is 9"
    );
}

#[test]
fn a_record_is_explained_by_its_differences() {
    let directory = MockDirectory::new();
    directory.save(ann());
    assert!(try_check!(directory received save({ name: "Ann" })).is_ok());
    let older = User { age: 31, ..ann() };
    assert_eq!(
        message(try_check!(directory received save(older))),
        "\
check failed: directory received save(older)

expected directory to have received save(older)
     but its only call of save does not match:
         save(*User { name: \"Ann\", age: 30 }*)
             user differs in 1 place:
                 .age  is 30, expected 31"
    );
    assert_eq!(
        message(try_check!(directory received save({ name: starts with "B", age: 30 }))),
        "\
check failed: directory received save({ name: starts with \"B\", age: 30 })

expected directory to have received save({ name: starts with \"B\", age: 30 })
     but its only call of save does not match:
         save(*User { name: \"Ann\", age: 30 }*)  user.name is \"Ann\", expected to start with \"B\""
    );
}

#[test]
fn a_method_that_was_never_called_shows_the_other_calls() {
    let calc = after(&[]);
    assert_eq!(
        message(try_check!(calc received clear())),
        "\
check failed: calc received clear()

expected calc to have received clear()
     but it received no calls"
    );
    calc.store("x", 1);
    assert_eq!(
        message(try_check!(calc received clear())),
        "\
check failed: calc received clear()

expected calc to have received clear()
     but it received no call of clear, only:
         store(\"x\", 1)"
    );
}

#[test]
fn the_negation_shows_the_calls_that_match() {
    let calc = after(&[(1, 2), (3, 4), (1, 5)]);
    assert!(try_check!(calc did not receive add(2, _)).is_ok());
    assert_eq!(
        message(try_check!(calc did not receive add(1, _))),
        "\
check failed: calc did not receive add(1, _)

expected calc not to have received add(1, _)
     but 2 calls match:
         add(1, 2)
         add(1, 5)"
    );
}

#[test]
fn times_counts_the_matching_calls() {
    let calc = after(&[(10, 1), (10, 2), (10, -1)]);
    assert!(try_check!(calc received add(10, > 0) times 2).is_ok());
    assert!(try_check!(calc received add(10, _) times >= 2 and received add(_, 1) once).is_ok());
    assert!(try_check!(calc received add(10, > 0) twice).is_ok());
    assert!(try_check!(calc received add(_, _) times in 1..=3).is_ok());
    assert!(try_check!(calc received clear() times 0).is_ok());
    assert!(try_check!(calc not received add(_, _) times 2).is_ok());
    assert!(try_check!(calc not received add(_, _) times 3).is_err());
    assert_eq!(
        message(try_check!(calc received add(10, > 0) times 3)),
        "\
check failed: calc received add(10, > 0) times 3

expected calc to have received add(10, > 0) 3 times
     but 2 of its 3 calls of add match:
         add(10, 1)
         add(10, 2)
         add(10, *-1*)  b is -1, expected to be greater than 0"
    );
}

#[test]
fn in_order_allows_other_calls_between() {
    let calc = after(&[(1, 1), (2, 2)]);
    calc.clear();
    assert!(try_check!(calc received in order [add(1, _), clear()]).is_ok());
    assert!(try_check!(calc received in order [add(_, _), add(_, _), clear()]).is_ok());
    assert!(try_check!(calc received in order [add(1, _), add(1, _)]).is_err());
    assert!(try_check!(calc did not receive in order [clear(), add(1, _)]).is_ok());
    assert_eq!(
        message(try_check!(calc received in order [add(2, _), add(1, _), clear()])),
        "\
check failed: calc received in order [add(2, _), add(1, _), clear()]

expected calc to have received in order [add(2, _), add(1, _), clear()]
     but add(1, _) came before add(2, 2), and not after it:
         add(1, 1)
         add(2, 2)
         clear()"
    );
    assert_eq!(
        message(try_check!(calc received in order [add(1, _), add(2, 3)])),
        "\
check failed: calc received in order [add(1, _), add(2, 3)]

expected calc to have received in order [add(1, _), add(2, 3)]
     but no call after add(1, 1) matches add(2, 3):
         add(2, *2*)  b is 2, expected 3"
    );
    assert_eq!(
        message(try_check!(calc received in order [store(_, _), clear()])),
        "\
check failed: calc received in order [store(_, _), clear()]

expected calc to have received in order [store(_, _), clear()]
     but it received no call of store, only:
         add(1, 1)
         add(2, 2)
         clear()"
    );
    assert_eq!(
        message(try_check!(calc did not receive in order [add(1, _), clear()])),
        "\
check failed: calc did not receive in order [add(1, _), clear()]

expected calc not to have received in order [add(1, _), clear()]
     but these calls came in that order:
         add(1, 1)
         clear()"
    );
}

#[test]
fn only_a_passing_check_marks_calls_as_checked() {
    let calc = after(&[(1, 2), (3, 4)]);
    calc.clear();
    assert!(try_check!(calc received add(3, _) times 2).is_err());
    assert!(try_check!(calc did not receive add(3, _)).is_err());
    assert!(try_check!(calc received add(1, 2)).is_ok());
    assert_eq!(
        message(try_check!(calc has no unchecked_calls)),
        "\
check failed: calc has no unchecked_calls

expected calc not to have unchecked_calls
     but it has unchecked_calls: [add(3, 4), clear()]"
    );
    assert!(
        try_check!(calc received in order [add(3, 4), clear()] and has no unchecked_calls).is_ok()
    );
    assert!(try_check!(calc has unchecked_calls).is_err());
}

#[test]
fn operands_are_borrowed_and_evaluated_once() {
    let calc = after(&[(1, 2), (1, 3), (1, 4)]);
    calc.store("x", 1);
    let (count, name) = (Cell::new(0), String::from("x"));
    let one = || {
        count.set(count.get() + 1);
        1
    };
    assert!(try_check!(calc received add(one(), one()) times one() as usize).is_err());
    assert!(try_check!(calc received store(name, _) and received store(&name, _)).is_ok());
    assert_eq!((count.get(), name.len()), (3, 1));
}

#[test]
fn an_unusable_matcher_fails_whatever_surrounds_it() {
    let calc = after(&[(1, 2)]);
    assert!(try_check!(calc did not receive add(_, is close to 9 within -1)).is_err());
    assert!(
        try_check!(calc received add(_, is close to 9 within -1) or received add(_, _)).is_err()
    );
    assert!(try_check!(calc did not receive in order [add(_, is close to 9 within -1)]).is_err());
}

#[test]
fn the_message_for_many_calls_is_capped_and_starts_with_the_closest() {
    let calc = MockCalculator::loose();
    for a in 0..5_000 {
        calc.add(a, 0);
    }
    let message = message(try_check!(calc received add(4_321, 1)));
    assert!(
        message.contains("do not match:\n         add(4321, *0*)"),
        "{message}"
    );
    assert!(
        message.lines().count() < 30 && message.contains("and 4980 more"),
        "{message}"
    );
}

#[test]
fn clear_calls_starts_afresh() {
    let calc = after(&[(1, 2)]);
    clear_calls(&calc);
    assert!(try_check!(calc did not receive add(_, _)).is_ok());
}

#[test]
fn the_words_are_still_names() {
    let (received, did, times) = (after(&[(1, 1)]), 1, 1);
    assert!(try_check!(received received add(did, did) times times).is_ok());
    let received = [1];
    assert!(try_check!((1, 2) is like (received[0], did + 1) && received has count 1).is_ok());
}
