//! The one way by which a failure reaches the test.

use crate::Failure;
use crate::evaluate::{Miss, Outcome};
use crate::settings;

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

/// Fails a `check!` whose `let` bindings the code after it needs.
#[cold]
#[track_caller]
pub fn abandon(outcome: Outcome, source: &'static str, reason: Option<String>) -> ! {
    let explanation = outcome.into_explanation().unwrap_or_default();
    raise(&Failure::of_check(source, reason, explanation))
}

#[track_caller]
pub(crate) fn raise(failure: &Failure) -> ! {
    panic!("{}", failure.message(settings::colour()))
}

/// Shows a failure that cannot be raised, because something else is ending the test.
pub(crate) fn show(failure: &Failure) {
    eprintln!("\n{}", failure.message(settings::colour()));
}
