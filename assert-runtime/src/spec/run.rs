//! One test's way through its spec, and the story that it tells if it fails.

use std::panic::resume_unwind;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::thread;

use super::outcome::{Outcome, has_failed};

/// One test of a spec, while it runs. It is `Sync`, so that an async spec can be `Send`.
#[derive(Debug)]
pub struct Run {
    spec: &'static str,
    /// The case's name and arguments, or nothing.
    case: &'static str,
    /// Each step's keyword and title.
    steps: &'static [(&'static str, &'static str)],
    number: usize,
    pub(super) expects_panic: bool,
    steps_begun: AtomicUsize,
    steps_failed: AtomicBool,
    teardown_failed: AtomicBool,
}

impl Run {
    /// The test that is `number`th in its spec.
    pub fn new(
        spec: &'static str,
        case: &'static str,
        steps: &'static [(&'static str, &'static str)],
        number: usize,
        expects_panic: bool,
    ) -> Self {
        Self {
            spec,
            case,
            steps,
            number,
            expects_panic,
            steps_begun: AtomicUsize::new(0),
            steps_failed: AtomicBool::new(false),
            teardown_failed: AtomicBool::new(false),
        }
    }

    /// Whether this test lies in the branch that holds the tests `first..end`.
    pub fn enters(&self, first: usize, end: usize) -> bool {
        (first..end).contains(&self.number)
    }

    /// Records that the next step begins.
    pub fn step(&self) {
        self.steps_begun.fetch_add(1, Relaxed);
    }

    /// Ends a block of branches, one of which every test enters.
    pub fn lost<R>(&self) -> R {
        unreachable!("test {} of `{}` entered no step", self.number, self.spec)
    }

    /// Joins a test and its `after!` block. The earlier failure is passed on, and neither is lost.
    pub fn after<R: Outcome>(&self, test: thread::Result<R>, teardown: thread::Result<R>) -> R {
        let test_failed = has_failed(&test);
        if test_failed && !self.teardown_failed.load(Relaxed) {
            self.steps_failed.store(true, Relaxed);
        }
        if has_failed(&teardown) {
            self.teardown_failed.store(true, Relaxed);
            // A panic has been printed already.
            if let (true, Ok(error)) = (test_failed, &teardown) {
                eprintln!("after! failed too: {error:?}");
            }
        }
        let first = if test_failed { test } else { teardown };
        first.unwrap_or_else(|panic| resume_unwind(panic))
    }

    /// Tells the story if the test failed, and hands its end to the test harness.
    pub fn finish<R: Outcome>(&self, caught: thread::Result<R>) -> R {
        let caught = self.conclude(caught);
        caught.unwrap_or_else(|panic| resume_unwind(panic))
    }

    pub(super) fn conclude<R: Outcome>(&self, caught: thread::Result<R>) -> thread::Result<R> {
        let teardown_failed = self.teardown_failed.load(Relaxed);
        let begun = self.steps_begun.load(Relaxed);
        if !has_failed(&caught) {
            if self.expects_panic {
                eprintln!("\n{}", self.story(None));
            }
            return caught;
        }
        let steps_failed = !teardown_failed || self.steps_failed.load(Relaxed);
        eprintln!("\n{}", self.story(steps_failed.then_some(begun)));

        let has_acted = self.steps.is_empty()
            || (self.steps[..begun].iter()).any(|(keyword, _)| matches!(*keyword, "when" | "then"));
        if self.expects_panic && (teardown_failed || !has_acted) {
            // Only by returning can a `#[should_panic]` test fail.
            eprintln!("note: #[should_panic] does not count a panic in the setup or in `after!`");
            return Ok(R::passed());
        }
        caught
    }

    /// `failed_in` counts the steps that had begun when one of them failed.
    pub(super) fn story(&self, failed_in: Option<usize>) -> String {
        const HERE: &str = "  <- failed here";
        let mut lines = vec![format!("spec failed: {}", self.spec)];
        if !self.case.is_empty() {
            lines.push(format!("       case {}", self.case));
        }
        if failed_in == Some(0) && !self.steps.is_empty() {
            lines.push(format!("    (setup){HERE}"));
        }
        for (index, (keyword, title)) in self.steps.iter().enumerate() {
            let marker = if failed_in == Some(index + 1) {
                HERE
            } else {
                ""
            };
            lines.push(format!("{keyword:>11} {}{marker}", printable(title)));
        }
        if self.teardown_failed.load(Relaxed) {
            lines.push(format!("    (after){HERE}"));
        }
        lines.join("\n")
    }
}

fn printable(title: &str) -> String {
    let mut text = String::new();
    for letter in title.chars() {
        if letter.is_control() {
            text.extend(letter.escape_debug());
        } else {
            text.push(letter);
        }
    }
    text
}
