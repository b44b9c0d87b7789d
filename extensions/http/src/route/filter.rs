//! Everything that decides whether a route takes a request.

use std::fmt;

use enjamb_runtime::Failure;
use enjamb_runtime::explain::Detail;

use super::condition::{Condition, explain_path};
use super::pattern::PathPattern;
use crate::Request;
use crate::support::{Origin, counted, place};

/// What a route's predicate returns: a `bool`, or the result of `try_check!`, whose message then
/// appears in the report of an unexpected request.
#[diagnostic::on_unimplemented(
    message = "a route's predicate returns `bool` or the result of `try_check!`, not `{Self}`"
)]
pub trait Acceptance: sealed::Sealed {}

impl Acceptance for bool {}
impl Acceptance for Result<(), Failure> {}

pub(crate) mod sealed {
    use super::Failure;

    pub trait Sealed {
        fn into_result(self) -> Result<(), Option<Failure>>;
    }

    impl Sealed for bool {
        fn into_result(self) -> Result<(), Option<Failure>> {
            if self { Ok(()) } else { Err(None) }
        }
    }

    impl Sealed for Result<(), Failure> {
        fn into_result(self) -> Result<(), Option<Failure>> {
            self.map_err(Some)
        }
    }
}

type Test = dyn Fn(&Request) -> Result<(), Option<Failure>> + Send + Sync;

pub(crate) struct Predicate {
    pub(crate) test: Box<Test>,
    pub(crate) origin: Origin,
}

pub(crate) struct Filter {
    pub(crate) path: PathPattern,
    pub(crate) conditions: Vec<Condition>,
    pub(crate) predicates: Vec<Predicate>,
}

/// Why a route did not take a request.
pub(crate) enum Refusal {
    /// Its path or its conditions, which can be asked again for the details.
    Mismatch,
    /// A predicate, which runs only once.
    Predicate(Origin, Option<Failure>),
    /// It has answered as many requests as it may.
    UsedUp(usize),
}

impl Filter {
    /// Whether all but the predicates match.
    pub(crate) fn admits(&self, request: &Request) -> bool {
        self.path.matches(&request.path) && self.unmet(request).next().is_none()
    }

    /// Predicates run last, so that they may rely on the rest.
    pub(crate) fn test(&self, request: &Request) -> Result<(), Refusal> {
        if !self.admits(request) {
            return Err(Refusal::Mismatch);
        }
        self.predicates.iter().try_for_each(|predicate| {
            (predicate.test)(request).map_err(|why| Refusal::Predicate(predicate.origin, why))
        })
    }

    /// Smaller is closer. The path counts before all else.
    pub(crate) fn distance(&self, request: &Request) -> (usize, usize) {
        (
            self.path.distance(&request.path),
            self.unmet(request).count(),
        )
    }

    pub(crate) fn explain(&self, request: &Request, refusal: &Refusal) -> Vec<Detail> {
        match refusal {
            Refusal::Mismatch => {
                let path = (!self.path.matches(&request.path))
                    .then(|| explain_path(&self.path, &request.path));
                let rest = self.unmet(request).flat_map(|unmet| unmet.explain(request));
                path.into_iter().chain(rest).collect()
            }
            Refusal::Predicate(origin, why) => {
                let summary = format!("its predicate at {} is false", place(origin));
                let why = why.as_ref().map(Failure::to_string).unwrap_or_default();
                let lines = why.lines().filter(|line| !line.is_empty());
                let lines = lines.map(|line| format!("    {line}"));
                [summary]
                    .into_iter()
                    .chain(lines)
                    .map(Detail::Line)
                    .collect()
            }
            Refusal::UsedUp(limit) => {
                let limit = counted(*limit, "request");
                vec![Detail::Line(format!(
                    "it matches, but is used up: it answers only {limit}"
                ))]
            }
        }
    }

    fn unmet(&self, request: &Request) -> impl Iterator<Item = &Condition> {
        self.conditions
            .iter()
            .filter(|condition| !condition.holds(request))
    }
}

/// `POST /jobs with header x-shop "1" and a predicate`.
impl fmt::Display for Filter {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (method, conditions) = match self.conditions.as_slice() {
            [Condition::Method(method), rest @ ..] => (method.as_str(), rest),
            all => ("any method on", all),
        };
        write!(formatter, "{method} {}", self.path.source)?;
        let predicates = self.predicates.iter().map(|_| "a predicate".to_owned());
        let parts = conditions
            .iter()
            .map(Condition::to_string)
            .chain(predicates);
        for (index, part) in parts.enumerate() {
            write!(
                formatter,
                " {} {part}",
                if index == 0 { "with" } else { "and" }
            )?;
        }
        Ok(())
    }
}
