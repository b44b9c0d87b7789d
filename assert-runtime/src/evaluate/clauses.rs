//! `and`: every clause runs, and every failure is kept.

use std::thread;

use super::Outcome;
use crate::explain::Explanation;
use crate::{Failure, raise};

/// The failures so far. If the user's code panics or leaves before the check ends, they are
/// still reported.
pub struct Clauses {
    source: &'static str,
    /// Whether this is a `check!`. The failures of a `try_check!` are not ours to raise.
    raises: bool,
    failed: bool,
    explanation: Option<Explanation>,
}

impl Clauses {
    #[inline]
    pub fn new(source: &'static str, raises: bool) -> Self {
        Self {
            source,
            raises,
            failed: false,
            explanation: None,
        }
    }

    #[inline]
    pub fn add(&mut self, outcome: Outcome) {
        if let Outcome::Fail(miss) = outcome {
            self.failed = true;
            if let Some(explanation) = miss.into_explanation() {
                self.explanation.get_or_insert_default().and(explanation);
            }
        }
    }

    #[inline]
    pub fn finish(&mut self) -> Outcome {
        if !self.failed {
            return Outcome::Pass;
        }
        let explanation = self.explanation.take();
        explanation.map_or(Outcome::QUIET, Outcome::explained)
    }
}

impl Drop for Clauses {
    #[inline]
    fn drop(&mut self) {
        if self.failed
            && let Some(explanation) = self.explanation.take()
        {
            interrupted(self.source, self.raises, explanation);
        }
    }
}

/// Reports the failures of a check that did not get to its end.
#[cold]
pub(super) fn interrupted(source: &'static str, raises: bool, explanation: Explanation) {
    let failure = Failure::of_check(source, None, explanation);
    if raises {
        raise::raise(&failure);
    } else if thread::panicking() {
        raise::show(&failure);
    }
}
