//! The rules that hold for every message.

use std::error::Error;
use std::fmt;
use std::process::Command;

use enjamb::{Failure, check, try_check};

use crate::support::{assert_message, panic_message};

/// Runs one of the ignored tests below in a process of its own, and returns what it printed.
fn output_of(test: &str, settings: &[(&str, &str)]) -> String {
    let mut command = Command::new(std::env::current_exe().unwrap());
    command.args([
        "--ignored",
        "--exact",
        "--nocapture",
        &format!("reports::{test}"),
    ]);
    command
        .env_remove("NO_COLOR")
        .env_remove("CLICOLOR_FORCE")
        .env("CHILD", "1");
    let output = command.envs(settings.iter().copied()).output().unwrap();
    String::from_utf8(output.stderr).unwrap()
}

fn is_child() -> bool {
    std::env::var_os("CHILD").is_some()
}

const INTERRUPTED_LINE: u32 = line!() + 6;

#[test]
#[ignore = "run by the other tests"]
fn interrupted() {
    if is_child() {
        panic_message(|| check!(1 is zero));
        let (list, broken) = ([1, 2], || -> i32 { panic!("the user's own panic") });
        panic_message(|| check!(list is empty and contains broken()));
        panic_message(|| check!(list all(|n| *n == 2 && broken() > 0)));
        panic_message(|| check!("a\nb\nc" == "a\nx\nc"));
        check!(0..50 all(< 0));
    }
}

#[test]
fn the_panic_is_at_the_users_line() {
    let place = format!("panicked at {}:{INTERRUPTED_LINE}:", file!());
    assert!(output_of("interrupted", &[]).contains(&place));
}

#[test]
fn earlier_failures_are_shown_beside_a_later_panic() {
    let output = output_of("interrupted", &[]);
    assert_eq!(
        output.matches("the user's own panic").count(),
        2,
        "{output}"
    );
    assert!(
        output.contains("expected list to be empty\n     but it is [1, 2]"),
        "{output}"
    );
    assert!(output.contains("[0] *n is 1"), "{output}");
}

#[test]
fn an_early_return_does_not_lose_a_failed_clause() {
    let run = || -> Option<()> {
        check!(1 is zero and == None::<i32>?);
        Some(())
    };
    assert_message(
        &panic_message(run),
        "
        check failed: 1 is zero and == None::<i32>?

        expected 1 to be zero
             but it is not
    ",
    );
}

#[test]
fn settings_lift_the_caps_and_choose_colour() {
    let plain = output_of("interrupted", &[]);
    assert!(plain.contains("[19] is 19\n         ... and 30 more") && !plain.contains('\x1b'));
    assert!(output_of("interrupted", &[("ENJAMB_FULL", "1")]).contains("[49] is 49"));
    assert!(output_of("interrupted", &[("CLICOLOR_FORCE", "1")]).contains("\x1b[31m"));
    let refused = output_of("interrupted", &[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]);
    assert!(!refused.contains('\x1b'));
}

#[test]
fn a_message_stays_within_its_caps_and_says_so() {
    let grid = vec![vec!["x".repeat(500); 30]; 30];
    let reason = "why\n".repeat(500);
    let message = try_check!(grid all(all(is empty)), "{reason}")
        .unwrap_err()
        .to_string();
    assert!(
        message.len() <= 8000 && message.lines().count() <= 100,
        "{message}"
    );
    assert!(
        message.ends_with("more lines (set ENJAMB_FULL=1 to see more)"),
        "{message}"
    );
    assert!(message.contains("expected all of grid"), "{message}");
}

#[test]
fn source_text_is_as_typed_and_values_stay_text() {
    struct Raw;
    impl fmt::Debug for Raw {
        fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
            formatter.write_str("\x1b[2J{}\r")
        }
    }
    let n = 1;
    fails!([{ n }+1==  3, "{{{n}}}\x07"] r"
        check failed: { n }+1==  3
             because: {1}\u{7}

        expected { n }+1 to equal 3
             but it is 2
           where { n } is 1
    ");
    fails!([Some(Raw) is none] r"
        check failed: Some(Raw) is none

        expected Some(Raw) to be none
             but it is Some(\u{1b}[2J{}\r)
    ");
    fails!([
        [n, 2]
            .iter()
            .count()
            is in [
                7, // a comment
                8,
            ]
    ] "
        check failed: [n, 2].iter().count() is in [7, 8]

        expected [n, 2].iter().count() to be in [7, 8]
             but it is 2
    ");
}

#[test]
fn a_debug_that_panics_still_leaves_the_check() {
    struct Broken;
    impl fmt::Debug for Broken {
        fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
            panic!("no way")
        }
    }
    let list = [Broken];
    fails!([list is empty] r#"
        check failed: list is empty

        expected list to be empty
             but it is […] <cut short: its Debug panicked with "no way">
    "#);
}

#[test]
fn a_failure_is_an_error_that_can_be_sent() {
    let failure: Failure = try_check!(1 + 1 == 3).unwrap_err();
    assert_eq!(format!("{failure:?}"), failure.to_string());
    assert_eq!(panic_message(|| check!(1 + 1 == 3)), failure.to_string());
    let boxed: Box<dyn Error + Send + Sync> = failure.into();
    assert!(boxed.to_string().starts_with("check failed: 1 + 1 == 3"));
}
