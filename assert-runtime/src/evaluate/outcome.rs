//! The result of any part of a check.
//!
//! The macro pushes negation down to the phrases, so `Pass` always means "as the sentence wants".
//! A part whose failure need not fail the check runs *quietly*: it formats nothing.

use std::mem::ManuallyDrop;

use crate::Failure;
use crate::explain::{Block, Claim, Explanation, Shown};

pub enum Outcome {
    Pass,
    Fail(Miss),
}

/// Why a part failed, or nothing if it ran quietly. An unusable part is never quiet.
///
/// It has no destructor, which keeps unwinding code out of every check. Each is taken apart by
/// the runtime function that it is handed to.
pub struct Miss(ManuallyDrop<Option<Box<Explanation>>>);

impl Miss {
    pub(crate) fn into_explanation(self) -> Option<Explanation> {
        ManuallyDrop::into_inner(self.0).map(|boxed| *boxed)
    }

    pub fn is_unusable(&self) -> bool {
        self.0.as_ref().is_some_and(|why| why.unusable)
    }

    #[cold]
    pub fn into_failure(self, source: &'static str, reason: Option<String>) -> Failure {
        Failure::of_check(source, reason, self.into_explanation().unwrap_or_default())
    }
}

impl Outcome {
    /// A failure without an explanation.
    pub const QUIET: Self = Self::Fail(Miss(ManuallyDrop::new(None)));

    pub(crate) fn explained(explanation: Explanation) -> Self {
        Self::Fail(Miss(ManuallyDrop::new(Some(Box::new(explanation)))))
    }

    pub(crate) fn of_block(block: Block, unusable: bool) -> Self {
        Self::explained(Explanation {
            blocks: vec![block],
            unusable,
        })
    }

    pub(crate) fn into_explanation(self) -> Option<Explanation> {
        match self {
            Self::Pass => None,
            Self::Fail(miss) => miss.into_explanation(),
        }
    }

    fn or(self, later: Self) -> Self {
        let passed = self.passed() || later.passed();
        match (self.into_explanation(), later.into_explanation()) {
            _ if passed => Self::Pass,
            (Some(earlier), Some(later)) => Self::explained(earlier.or(later)),
            _ => Self::QUIET,
        }
    }

    #[inline]
    pub fn passed(&self) -> bool {
        matches!(self, Self::Pass)
    }

    /// Whether the next alternative may be tried: this one failed, but was usable.
    #[inline]
    pub fn is_false(&self) -> bool {
        matches!(self, Self::Fail(miss) if !miss.is_unusable())
    }
}

/// Fails a phrase that has nothing to say beyond its values.
#[cold]
pub fn miss(loud: bool, claim: &'static str, values: &[Shown<'_>]) -> Outcome {
    if !loud {
        return Outcome::QUIET;
    }
    Outcome::of_block(Claim::unpack(claim).explain(values, &|_| None), false)
}

/// The outcome of alternatives.
#[cold]
pub fn either<const N: usize>(alternatives: [Outcome; N]) -> Outcome {
    let joined = alternatives.into_iter().reduce(Outcome::or);
    joined.unwrap_or(Outcome::Pass)
}

/// Asks for a `bool`, without the cost of a call.
pub struct Truth(pub bool);

/// Calls a closure. Passing it here lets its parameter's type be inferred.
#[inline]
pub fn call<A>(argument: A, test: impl FnOnce(A) -> bool) -> bool {
    test(argument)
}

/// Gives `try_check!` its type, and the warning if its result is dropped.
#[inline]
pub fn checked(result: Result<(), Failure>) -> Result<(), Failure> {
    result
}
