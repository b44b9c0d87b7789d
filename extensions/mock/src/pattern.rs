//! A call as a check writes it, held against the calls in the log.

use std::sync::Arc;

use enjamb_runtime::evaluate::Outcome;
use enjamb_runtime::explain::Finding;

use crate::argument::{Fetch, Reader, Recorded, Unkept};
use crate::handle::{LoggedCall, State};
use crate::method::{Method, Signature};
use crate::report;

type Test<'a> = Box<dyn Fn(&Recorded, bool) -> Result<Outcome, Unkept> + 'a>;

/// `add(1, > 0)`
pub struct Pattern<'a> {
    pub(crate) state: Arc<State>,
    pub(crate) signature: Signature,
    pub(crate) source: &'static str,
    /// The tests of the arguments that are not `_`, by position.
    tests: Vec<(usize, Test<'a>)>,
}

/// Why a call can be said neither to match nor not to.
pub(crate) struct Undecided {
    pub(crate) call: Arc<LoggedCall>,
    pub(crate) position: usize,
    pub(crate) why: Vec<Finding>,
}

impl<T: ?Sized + 'static> Reader<T> {
    /// Makes a test of the live type into one of the logged argument.
    pub fn test<'a>(self, test: impl Fn(&T, bool) -> Outcome + 'a) -> Test<'a> {
        Box::new(move |recorded, loud| (self.0)(recorded, &|argument| test(argument, loud)))
    }
}

impl<R, A: ?Sized, M: ?Sized, W, H> Method<R, A, M, W, H> {
    /// The calls of this method whose arguments pass `tests`.
    pub fn pattern<'a, const N: usize>(
        &self,
        source: &'static str,
        tests: [(usize, Test<'a>); N],
    ) -> Pattern<'a> {
        Pattern {
            state: Arc::clone(&self.state),
            signature: self.signature.clone(),
            source,
            tests: tests.into(),
        }
    }
}

impl Pattern<'_> {
    /// How many arguments of `call` differ, or `None` if it is a call of another method.
    pub(crate) fn distance(&self, call: &Arc<LoggedCall>) -> Result<Option<usize>, Undecided> {
        if !self.signature.covers(&call.signature) {
            return Ok(None);
        }
        let mut distance = 0;
        for (position, test) in &self.tests {
            let name = call.signature.parameters[*position];
            let why = match test(&call.arguments[*position], false) {
                Ok(Outcome::Fail(miss)) if miss.is_unusable() => miss.said_of(name),
                Ok(outcome) => {
                    distance += usize::from(!outcome.passed());
                    continue;
                }
                Err(unkept) => vec![report::unkept(name, unkept)],
            };
            return Err(Undecided::new(call, *position, why));
        }
        Ok(Some(distance))
    }

    /// The arguments of `call` that differ, and how.
    pub(crate) fn misses(&self, call: &LoggedCall) -> report::Misses {
        let misses = self.tests.iter().filter_map(|(position, test)| {
            let Ok(Outcome::Fail(miss)) = test(&call.arguments[*position], true) else {
                return None;
            };
            Some((
                *position,
                miss.said_of(call.signature.parameters[*position]),
            ))
        });
        misses.collect()
    }

    /// What `fetch` takes from each call that matches.
    #[track_caller]
    pub fn fetch<T>(&self, fetch: impl Fn(&Fetching<'_>) -> Result<T, Unfetched>) -> Vec<T> {
        let mut fetched = Vec::new();
        for call in self.state.calls() {
            let arguments = match self.distance(&call) {
                Ok(Some(0)) => fetch(&Fetching(&call)).map_err(|unfetched| unfetched.0),
                Ok(_) => continue,
                Err(undecided) => Err(undecided),
            };
            match arguments {
                Ok(arguments) => fetched.push(arguments),
                Err(undecided) => panic!("{}", report::failed_fetch(self, &undecided)),
            }
        }
        fetched
    }
}

impl Undecided {
    fn new(call: &Arc<LoggedCall>, position: usize, why: Vec<Finding>) -> Self {
        let call = Arc::clone(call);
        Self {
            call,
            position,
            why,
        }
    }
}

/// A call whose arguments `recorded!` is taking.
pub struct Fetching<'a>(&'a Arc<LoggedCall>);

/// An argument that `recorded!` could not take.
pub struct Unfetched(Undecided);

impl Fetching<'_> {
    /// An owned copy of one argument.
    pub fn argument<T>(&self, position: usize, fetch: Fetch<T>) -> Result<T, Unfetched> {
        fetch(&self.0.arguments[position]).map_err(|unkept| {
            let why = report::unkept(self.0.signature.parameters[position], unkept);
            Unfetched(Undecided::new(self.0, position, vec![why]))
        })
    }
}
