//! What a word returns.

use std::marker::PhantomData;
use std::ops::Deref;

use super::Outcome;
use crate::Failure;
use crate::explain::{Claim, Facts, Finding, Shown};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    Holds,
    False,
    Unusable,
}

impl From<bool> for State {
    #[inline]
    fn from(holds: bool) -> Self {
        if holds { Self::Holds } else { Self::False }
    }
}

/// What a word or a test may return: `bool`, `Option<T>` or `Result<T, Failure>`.
#[diagnostic::on_unimplemented(
    message = "a word or test must return `bool`, `Option<T>` or `Result<T, Failure>`, not `{Self}`",
    label = "this returns `{Self}`"
)]
pub trait Answer {
    fn state(&self) -> State;

    /// Why it is false or unusable, if there is more to say than the subject's value.
    fn finding(&self, _facts: &Facts<'_>) -> Option<Finding> {
        None
    }

    /// The same for a negated phrase that holds.
    fn finding_against(&self, _facts: &Facts<'_>) -> Option<Finding> {
        None
    }
}

/// An answer that may carry a value, for `which` or for a failed negation to show.
#[diagnostic::on_unimplemented(
    message = "a word or test must return `bool`, `Option<T>` or `Result<T, Failure>`, not `{Self}`",
    label = "this returns `{Self}`"
)]
pub trait Finds {
    type Found: ?Sized;

    fn found(&self) -> Option<&Self::Found> {
        None
    }
}

#[diagnostic::on_unimplemented(
    message = "this word finds nothing for `which` to continue on",
    label = "it is only true or false",
    note = "use `and` to say more of the same subject"
)]
pub trait Continues {}

/// An answer that `which` follows.
pub struct Which<'a, A>(pub &'a A);

impl<'a, A: Continues> Which<'a, A> {
    #[inline]
    pub fn found(self) -> Option<&'a A::Found>
    where
        A: Finds,
    {
        self.0.found()
    }
}

impl<A> Deref for Which<'_, A> {
    type Target = DeadEnd<A>;

    fn deref(&self) -> &DeadEnd<A> {
        &DeadEnd(PhantomData)
    }
}

/// Refuses an answer that never finds anything. What it found is never inferred, so the clauses
/// after `which` raise no further errors.
pub struct DeadEnd<A>(PhantomData<fn(A)>);

impl<A> DeadEnd<A> {
    pub fn found<Unknown>(&self) -> Option<&'static Unknown>
    where
        A: Continues,
    {
        None
    }
}

/// The item type of what is not a collection, and what a `bool` word finds.
#[derive(Debug)]
pub enum Nothing {}

#[inline]
pub fn holds<A: Answer>(answer: &A) -> bool {
    matches!(answer.state(), State::Holds)
}

/// Whether a negated phrase passes. An unusable one does not.
#[inline]
pub fn lacks<A: Answer>(answer: &A) -> bool {
    matches!(answer.state(), State::False)
}

/// Fails a phrase whose answer was not the one wanted.
#[cold]
pub fn refute(
    loud: bool,
    claim: &'static str,
    answer: &dyn Answer,
    values: &[Shown<'_>],
) -> Outcome {
    let state = answer.state();
    let unusable = state == State::Unusable;
    if !loud && !unusable {
        return Outcome::QUIET;
    }
    let block = Claim::unpack(claim).explain(values, &|facts| match state {
        State::Holds => answer.finding_against(facts),
        _ => answer.finding(facts),
    });
    Outcome::of_block(block, unusable)
}

impl Answer for bool {
    #[inline]
    fn state(&self) -> State {
        State::from(*self)
    }
}

impl Finds for bool {
    type Found = Nothing;
}

impl<T> Answer for Option<T> {
    fn state(&self) -> State {
        State::from(self.is_some())
    }
}

impl<T> Finds for Option<T> {
    type Found = T;

    fn found(&self) -> Option<&T> {
        self.as_ref()
    }
}

impl<T> Continues for Option<T> {}

impl<T> Answer for Result<T, Failure> {
    fn state(&self) -> State {
        match self {
            Ok(_) => State::Holds,
            Err(failure) if failure.is_unusable() => State::Unusable,
            Err(_) => State::False,
        }
    }

    fn finding(&self, facts: &Facts<'_>) -> Option<Finding> {
        let failure = self.as_ref().err()?;
        Some(failure.as_finding(facts.denial()))
    }
}

impl<T> Finds for Result<T, Failure> {
    type Found = T;

    fn found(&self) -> Option<&T> {
        self.as_ref().ok()
    }
}

impl<T> Continues for Result<T, Failure> {}

/// Builds a finding from the values, and from the positions that a word noted while deciding.
pub(crate) type Explain = fn(&Facts<'_>, [usize; 3]) -> Finding;

/// A built-in word's answer. Deciding formats nothing: it only names who can explain.
#[derive(Clone, Copy)]
pub struct Verdict {
    pub state: State,
    explain: Explain,
    marks: [usize; 3],
}

impl Verdict {
    pub(crate) const ENDLESS: Self = Self::unusable(|_, _| Finding::it("never ends"));

    #[inline]
    pub(crate) const fn new(holds: bool, explain: Explain, marks: [usize; 3]) -> Self {
        Self {
            state: if holds { State::Holds } else { State::False },
            explain,
            marks,
        }
    }

    /// A verdict that the subject's value explains well enough.
    #[inline]
    pub(crate) const fn plain(holds: bool) -> Self {
        Self::new(holds, |facts, _| facts.plain(), [0; 3])
    }

    pub(crate) const fn unusable(explain: Explain) -> Self {
        Self {
            state: State::Unusable,
            explain,
            marks: [0; 3],
        }
    }
}

impl Answer for Verdict {
    #[inline]
    fn state(&self) -> State {
        self.state
    }

    fn finding(&self, facts: &Facts<'_>) -> Option<Finding> {
        Some((self.explain)(facts, self.marks))
    }

    fn finding_against(&self, facts: &Facts<'_>) -> Option<Finding> {
        self.finding(facts)
    }
}

impl Finds for Verdict {
    type Found = Nothing;
}

/// The answer of a built-in word that looks for something.
pub struct Lookup<H> {
    found: Option<H>,
    /// Stands if nothing was found.
    otherwise: Verdict,
}

impl<H> Lookup<H> {
    #[inline]
    pub(crate) fn new(found: Option<H>, otherwise: Verdict) -> Self {
        Self { found, otherwise }
    }

    #[inline]
    pub(crate) fn plain(found: Option<H>) -> Self {
        Self::new(found, Verdict::plain(false))
    }
}

impl<H> Answer for Lookup<H> {
    fn state(&self) -> State {
        match self.found {
            Some(_) => State::Holds,
            None => self.otherwise.state,
        }
    }

    fn finding(&self, facts: &Facts<'_>) -> Option<Finding> {
        self.otherwise.finding(facts)
    }
}

impl<H: Deref> Finds for Lookup<H> {
    type Found = H::Target;

    fn found(&self) -> Option<&H::Target> {
        self.found.as_deref()
    }
}

impl<H> Continues for Lookup<H> {}
