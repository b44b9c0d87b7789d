//! Runs each generated statement with both macros, in several worlds.

use std::cell::Cell;
use std::panic;

use crate::world::NOTES;

#[allow(warnings, unconditional_panic, arithmetic_overflow, clippy::all)]
mod cases {
    use enjamb::check;

    use crate::world::*;

    include!(concat!(env!("OUT_DIR"), "/cases.rs"));
}

#[derive(Clone, Debug, PartialEq)]
enum Verdict {
    Held,
    Failed,
    /// The condition itself panicked, with this message.
    Panicked(String),
}

thread_local! {
    static IS_QUIET: Cell<bool> = const { Cell::new(false) };
}

/// The verdict, and all that ran or was dropped, in order.
fn observe(statement: fn(i64), world: i64) -> (Verdict, Vec<(&'static str, i64)>) {
    IS_QUIET.set(true);
    let result = panic::catch_unwind(|| statement(world));
    IS_QUIET.set(false);
    let verdict = result.map_or_else(
        |payload| {
            let text = payload.downcast_ref::<String>().map(String::as_str);
            let text = text
                .or(payload.downcast_ref::<&str>().copied())
                .unwrap_or_default();
            let is_failure = ["assertion failed", "check failed", "because"]
                .iter()
                .any(|start| text.starts_with(start));
            if is_failure {
                Verdict::Failed
            } else {
                Verdict::Panicked(text.to_owned())
            }
        },
        |()| Verdict::Held,
    );
    (verdict, NOTES.take())
}

#[test]
fn check_agrees_with_assert_on_verdict_and_order_of_evaluation() {
    // Thousands of backtraces would take longer than the test.
    let report = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if !IS_QUIET.get() {
            report(info);
        }
    }));

    let (mut verdicts, mut disagreements) = (Vec::new(), Vec::new());
    for (source, with_assert, with_check) in cases::CASES {
        for world in 0..4 {
            let (expected, found) = (observe(*with_assert, world), observe(*with_check, world));
            if expected != found {
                disagreements.push(format!(
                    "{source}\n  world {world}\n  assert!: {expected:?}\n   check!: {found:?}"
                ));
                break;
            }
            verdicts.push(expected.0);
        }
    }
    assert!(disagreements.is_empty(), "{}", disagreements.join("\n"));

    assert!(cases::CASES.len() >= 500);
    for verdict in [Verdict::Held, Verdict::Failed] {
        let count = verdicts.iter().filter(|found| **found == verdict).count();
        assert!(
            count > verdicts.len() / 4,
            "only {count} runs are {verdict:?}"
        );
    }
}
