use std::cell::Cell;

use enjamb::{check, check_all};

use crate::support::panic_message;
use crate::{assert_documented, assert_panics, assert_panics_here, isolated};

fn check_age(age: i32) {
    check!(age >= 0);
}

#[test]
fn a_passing_block_gives_its_value() {
    assert_eq!(check_all! { check_age(3); 7 }, 7);
}

#[test]
fn collects_from_helpers_and_loops() {
    let name = "Bo";
    let run = || {
        check_all! {
            check!(name starts with "A");
            for age in [31, -4] {
                check_age(age);
            }
        }
    };
    assert_documented(&assert_panics(
        run,
        r#"
        2 checks failed

        [1] FILE
        check failed: name starts with "A"

        expected name to start with "A"
             but it is "Bo"

        [2] FILE
        check failed: age >= 0

        expected age to be at least 0
             but it is -4
        "#,
    ));
    assert!(panic_message(run).contains(&format!("[2] {}:9:5\n", file!())));
}

#[test]
fn panics_at_the_users_line() {
    assert_panics_here(|| check_all! { check_age(-1); });
}

#[test]
fn an_inner_scope_hands_its_failures_to_the_outer() {
    let message = panic_message(|| {
        check_all! {
            check_age(-1);
            check_all! { check_age(-2); }
            check_age(-3);
        }
    });
    assert!(message.starts_with("3 checks failed\n"), "{message}");
}

#[test]
fn checks_are_hard_again_afterwards() {
    panic_message(|| check_all! { check_age(-1); });
    assert!(panic_message(|| check_age(-1)).starts_with("check failed"));
}

#[test]
fn early_exits_leave_the_function_or_loop() {
    macro_rules! bail {
        () => {
            return Err("bailed")
        };
    }
    fn leave(way: u8, age: i32) -> Result<u8, &'static str> {
        for _ in 0..2 {
            check_all! {
                check_age(age);
                match way {
                    0 => Err("asked")?,
                    1 => bail!(),
                    2 => break,
                    3 => continue,
                    _ => return Ok(4),
                }
            }
            unreachable!();
        }
        Ok(way)
    }
    let results = [0, 1, 2, 3, 4].map(|way| leave(way, 1));
    assert_eq!(results, [Err("asked"), Err("bailed"), Ok(2), Ok(3), Ok(4)]);
    for way in 0..5 {
        let message = panic_message(|| leave(way, -1));
        assert!(message.starts_with("1 check failed; the block was left before its end\n"));
    }
}

#[test]
fn a_failed_let_ends_the_block() {
    let (went_on, found) = (Cell::new(false), None::<i32>);
    assert_panics(
        || {
            check_all! {
                check_age(-1);
                check!(let Some(age) = found);
                went_on.set(age > 0);
            }
        },
        "
        2 checks failed; the block could not go on

        [1] FILE
        check failed: age >= 0

        expected age to be at least 0
             but it is -1

        [2] FILE
        check failed: let Some(age) = found

        expected found to match Some(age)
             but it is None
        ",
    );
    assert!(!went_on.get());
}

#[test]
fn a_caught_let_failure_does_not_take_earlier_ones_with_it() {
    let message = panic_message(|| {
        check_all! {
            check_age(-1);
            panic_message(|| { check!(let Some(_age) = None::<i32>); });
        }
    });
    assert!(message.contains("it is -1"), "{message}");
}

#[test]
fn failures_are_shown_beside_a_panic() {
    struct Audit;
    impl Drop for Audit {
        fn drop(&mut self) {
            check_age(-3);
        }
    }
    let run = || {
        let _audit = Audit;
        check_all! {
            check_age(-1);
            check_all! { check_age(-2); panic!("out of disk") }
        }
    };
    if let Some((code, stderr)) = isolated("scope::failures_are_shown_beside_a_panic", run) {
        assert_eq!(code, Some(101), "{stderr}");
        for part in [
            "out of disk",
            "2 checks failed beside the panic",
            "is -1",
            "is -2",
            "is -3",
        ] {
            assert_eq!(stderr.matches(part).count(), 1, "{part} in {stderr}");
        }
    }
}

#[test]
fn many_failures_stay_within_the_caps() {
    let message = panic_message(|| check_all! { (1..=500).for_each(|age| check_age(-age)); });
    assert!(message.starts_with("500 checks failed\n"));
    assert!(
        message.ends_with(": age is -32\n... and 468 more\n(set ENJAMB_FULL=1 to see more)"),
        "{message}"
    );
    assert!(message.lines().count() <= 100 && message.len() <= 8000);
}

#[test]
fn other_threads_are_not_in_the_scope() {
    check_all! { assert!(std::thread::spawn(|| check_age(-1)).join().is_err()); }
}
