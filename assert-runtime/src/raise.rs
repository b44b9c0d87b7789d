//! The one way by which a failure reaches the test.

use std::panic::{self, Location};
use std::thread;

use crate::Failure;
use crate::evaluate::{Miss, Outcome};
use crate::settings;
use crate::time::log::{self, Failed, Role};

/// Fails a `check!`.
#[cold]
#[track_caller]
pub fn fail(miss: Miss, source: &'static str) {
    raise(&miss.into_failure(source, None));
}

/// Fails a `check!` that gives a reason.
#[cold]
#[track_caller]
pub fn fail_because(miss: Miss, source: &'static str, reason: String) {
    raise(&miss.into_failure(source, Some(reason)));
}

/// Fails a check that the code after it relies on, and with it every `check_all!` around it.
#[cold]
#[track_caller]
pub fn abandon(outcome: Outcome, source: &'static str, reason: Option<String>) -> ! {
    let last = Failed::of(&failure_of(outcome, source, reason));
    let (mut failures, boundary) = log::collected();
    let mut message = last.message.clone();
    failures.push(last);
    if failures.len() > 1 {
        message = log::report(&failures, "; the block could not go on");
    }
    if let Some(attempt) = boundary.filter(|log| log.role == Role::Attempt) {
        attempt.extend(failures);
        end_attempt();
    }
    panic_here(message)
}

/// Fails a check that stands directly in a retry's attempt, which then returns. Unwinding would
/// poison the locks that the attempt holds.
#[cold]
#[track_caller]
pub fn give_up(outcome: Outcome, source: &'static str, reason: Option<String>) {
    note_in_attempt(&failure_of(outcome, source, reason));
}

#[track_caller]
pub(crate) fn note_in_attempt(failure: &Failure) {
    match log::current() {
        Some(log) if log.role == Role::Attempt => log.extend(vec![Failed::of(failure)]),
        _ => raise(failure),
    }
}

fn failure_of(outcome: Outcome, source: &'static str, reason: Option<String>) -> Failure {
    let explanation = outcome.into_explanation().unwrap_or_default();
    Failure::of_check(source, reason, explanation)
}

/// Returns if a `check_all!` takes the failure, or if the thread is already unwinding.
#[track_caller]
pub(crate) fn raise(failure: &Failure) {
    raise_failed(Failed::of(failure));
}

#[track_caller]
pub(crate) fn raise_failed(failed: Failed) {
    if let Some(message) = deliver(failed.message.clone(), vec![failed]) {
        panic_here(message);
    }
}

/// Hands failures to the innermost scope. If none takes them, the caller must panic with the result.
pub(crate) fn deliver(message: String, failures: Vec<Failed>) -> Option<String> {
    let unwinding = thread::panicking();
    match log::current() {
        Some(log) if unwinding || log.role != Role::Suspend => {
            log.extend(failures);
            if log.role == Role::Attempt && !unwinding {
                end_attempt();
            }
        }
        None if unwinding => eprintln!("\n{}", log::report(&failures, " beside the panic")),
        _ => return Some(message),
    }
    None
}

/// Panics at the caller's line. Expansions wrap it in a closure, for destructors to call.
#[track_caller]
pub fn panic_here(message: String) -> ! {
    panic!("{message}")
}

/// The payload that carries a failed check out of a retry's attempt.
pub(crate) struct AttemptOver;

/// This skips the panic hook, so nothing is printed.
fn end_attempt() -> ! {
    panic::resume_unwind(Box::new(AttemptOver))
}

/// Shows a failure that cannot be raised, because something else is ending the test.
pub(crate) fn show(failure: &Failure) {
    eprintln!("\n{}", failure.message(settings::colour()));
}

impl Failed {
    #[track_caller]
    fn of(failure: &Failure) -> Self {
        let message = failure.message(settings::colour());
        Self::new(Location::caller(), message, failure.gist())
    }
}
