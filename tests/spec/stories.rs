use enjamb::spec;

use crate::harness::{failure_of, listed};

#[spec]
#[case::negative(-1, &[2, 3])]
#[case(0, &[])]
#[ignore = "fails on purpose"]
fn account(balance: i32, fees: &[i32]) {
    assert!(balance != 0, "no account");
    when!("fees are charged", {
        let left = balance - fees.iter().sum::<i32>();
    });
    given!("an account", {
        but!("no credit", {
            then!("it is not overdrawn", { assert!(left >= 0, "overdrawn") });
        });
    });
}

#[test]
fn tells_the_case_and_each_step() {
    let test = "stories::account::negative::given_an_account::but_no_credit";
    let expected = "overdrawn

spec failed: account
       case negative: balance = -1, fees = &[2, 3]
      given an account
        but no credit
       when fees are charged
       then it is not overdrawn  <- failed here";
    let (_, story) = expected.split_once("\n\n").unwrap();
    assert!(
        include_str!("../../docs/specs.md")
            .replace('\r', "")
            .contains(story)
    );
    assert_eq!(
        failure_of(&format!("{test}::then_it_is_not_overdrawn")),
        expected
    );
}

#[test]
fn marks_a_failure_above_the_steps() {
    let test = "stories::account::case_2::given_an_account::but_no_credit";
    let expected = "no account

spec failed: account
       case 2: balance = 0, fees = &[]
    (setup)  <- failed here
      given an account
        but no credit
       when fees are charged
       then it is not overdrawn";
    assert_eq!(
        failure_of(&format!("{test}::then_it_is_not_overdrawn")),
        expected
    );
}

fn explode() {
    panic!("boom");
}

#[spec]
#[ignore = "fails on purpose"]
fn wrong_panic() {
    given!("setup", {
        explode();
        #[cfg_attr(test, should_panic(expected = "boom"))]
        then!("it panics", { explode() });
    });
    given!("teardown", {
        after!({ explode() });
        #[should_panic(expected = "boom")]
        then!("it panics", {});
    });
    #[should_panic(expected = "boom")]
    then!("none", {});
}

#[test]
fn a_panic_in_the_setup_is_not_the_expected_one() {
    let expected = "boom

spec failed: wrong_panic
      given setup  <- failed here
       then it panics
note: #[should_panic] does not count a panic in the setup or in `after!`
(did not panic)";
    assert_eq!(
        failure_of("stories::wrong_panic::given_setup::then_it_panics"),
        expected
    );
}

#[test]
fn nor_is_a_panic_in_the_teardown() {
    let report = failure_of("stories::wrong_panic::given_teardown::then_it_panics");
    assert!(
        report.contains("(after)  <- failed here\nnote: #[should_panic]"),
        "{report}"
    );
}

#[test]
fn a_missing_panic_has_a_story_too() {
    let expected = "spec failed: wrong_panic\n       then none\n(did not panic)";
    assert_eq!(failure_of("stories::wrong_panic::then_none"), expected);
}

#[spec]
#[ignore = "fails on purpose"]
fn with_a_check() {
    let total = "ab".len();
    then!("{odd}\n", { enjamb::check!(total > 2) });
}

#[test]
fn follows_the_message_of_a_check_and_escapes_its_titles() {
    let prefix = "stories::with_a_check::";
    let expected = r"check failed: total > 2

expected total to be greater than 2
     but it is 2

spec failed: with_a_check
       then {odd}\n  <- failed here";
    assert_eq!(
        failure_of(&format!("{prefix}{}", listed(prefix, &[])[0])),
        expected
    );
}
