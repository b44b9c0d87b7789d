//! Decides `received`, and explains it only when asked.

use std::sync::Arc;
use std::sync::atomic::Ordering;

use enjamb_runtime::evaluate::{Answer, Outcome, State};
use enjamb_runtime::explain::{Facts, Finding};
use enjamb_runtime::wording::counted;

use crate::handle::LoggedCall;
use crate::pattern::{Pattern, Undecided};
use crate::report;

/// The test of the number of calls. The flag asks for an explanation.
type Times<'a> = &'a dyn Fn(&usize, bool) -> Outcome;

/// The answer to a `received` phrase.
pub struct Reception<'a> {
    patterns: &'a [Pattern<'a>],
    /// The log as it was when the phrase was decided.
    calls: Vec<Arc<LoggedCall>>,
    /// The positions in the log of the calls that match.
    matched: Vec<usize>,
    verdict: Result<bool, Finding>,
    is_sequence: bool,
}

/// `received CALL`, with the test of `times` if there is one. `wanted` is false under a negation.
pub fn received<'a>(
    pattern: &'a [Pattern<'a>; 1],
    times: Option<Times<'_>>,
    wanted: bool,
) -> Reception<'a> {
    let mut reception = Reception::of(pattern, false);
    reception.verdict = match reception.match_all() {
        Err(undecided) => Err(report::undecided(&undecided)),
        Ok(()) => match times.map(|test| test(&reception.matched.len(), false)) {
            None => Ok(!reception.matched.is_empty()),
            Some(Outcome::Fail(miss)) if miss.is_unusable() => {
                let why = report::lines(&miss.said_of("the count"));
                Err(Finding::that("the count cannot be checked:").with_all(why))
            }
            Some(outcome) => Ok(outcome.passed()),
        },
    };
    reception.marked_if(wanted)
}

/// `received in order [CALL, ..]`
pub fn received_in_order<'a>(patterns: &'a [Pattern<'a>], wanted: bool) -> Reception<'a> {
    let mut reception = Reception::of(patterns, true);
    reception.verdict = match reception.match_in_order() {
        Err(undecided) => Err(report::undecided(&undecided)),
        Ok(()) => Ok(reception.matched.len() == patterns.len()),
    };
    reception.marked_if(wanted)
}

impl<'a> Reception<'a> {
    fn of(patterns: &'a [Pattern<'a>], is_sequence: bool) -> Self {
        Self {
            patterns,
            calls: patterns
                .first()
                .map(|first| first.state.calls())
                .unwrap_or_default(),
            matched: Vec::new(),
            verdict: Ok(false),
            is_sequence,
        }
    }

    fn match_all(&mut self) -> Result<(), Undecided> {
        for (index, call) in self.calls.iter().enumerate() {
            if self.patterns[0].distance(call)? == Some(0) {
                self.matched.push(index);
            }
        }
        Ok(())
    }

    /// Taking the earliest call for each pattern leaves the most calls for the rest.
    fn match_in_order(&mut self) -> Result<(), Undecided> {
        for (index, call) in self.calls.iter().enumerate() {
            // Every pattern is tried, so that an unusable one fails even if it is never reached.
            let next = self.matched.len();
            for (position, pattern) in self.patterns.iter().enumerate() {
                if pattern.distance(call)? == Some(0) && position == next {
                    self.matched.push(index);
                }
            }
        }
        Ok(())
    }

    fn marked_if(self, wanted: bool) -> Self {
        if wanted && matches!(self.verdict, Ok(true)) {
            for &index in &self.matched {
                self.calls[index].checked.store(true, Ordering::Relaxed);
            }
        }
        self
    }

    /// Lists the calls at `indexes`, with how each differs from `pattern`.
    fn listing(
        &self,
        summary: String,
        indexes: &[usize],
        pattern: Option<&Pattern<'_>>,
    ) -> Finding {
        let rows = indexes
            .iter()
            .take(Finding::most_rows())
            .flat_map(|&index| {
                let call = &self.calls[index];
                report::row(call, &pattern.map(|it| it.misses(call)).unwrap_or_default())
            });
        let omitted = indexes.len().saturating_sub(Finding::most_rows());
        Finding::that(summary).with_all(rows).omitting(omitted)
    }

    /// The calls of `pattern`'s method from `start` on, closest first.
    fn candidates(&self, pattern: &Pattern<'_>, start: usize) -> Vec<usize> {
        let calls = self.calls.iter().enumerate().skip(start);
        let distances =
            calls.filter_map(|(index, call)| Some((pattern.distance(call).ok()??, index)));
        let mut ranked: Vec<(usize, usize)> = distances.collect();
        ranked.sort_by_key(|&(distance, _)| distance);
        ranked.into_iter().map(|(_, index)| index).collect()
    }

    fn near_misses(&self, pattern: &Pattern<'_>, matching: usize) -> Finding {
        let method = report::method(&pattern.signature);
        let candidates = self.candidates(pattern, 0);
        let summary = match (candidates.len(), matching) {
            (0, _) if self.calls.is_empty() => return Finding::it("received no calls"),
            (0, _) => {
                let all: Vec<usize> = (0..self.calls.len()).collect();
                return self.listing(
                    format!("it received no call of {method}, only:"),
                    &all,
                    None,
                );
            }
            (1, 0) => format!("its only call of {method} does not match:"),
            (all, 0) => format!("its {all} calls of {method} do not match:"),
            (all, matching) if all == matching => return self.matches(),
            (all, 1) => format!("1 of its {all} calls of {method} matches:"),
            (all, matching) => format!("{matching} of its {all} calls of {method} match:"),
        };
        self.listing(summary, &candidates, Some(pattern))
    }

    fn matches(&self) -> Finding {
        let summary = match self.matched.len() {
            _ if self.is_sequence => "these calls came in that order:".to_owned(),
            0 => return self.near_misses(&self.patterns[0], 0),
            1 => "1 call matches:".to_owned(),
            count => format!("{count} calls match:"),
        };
        self.listing(summary, &self.matched, None)
    }

    fn broken_sequence(&self) -> Finding {
        let missing = &self.patterns[self.matched.len()];
        let Some(&last) = self.matched.last() else {
            return self.near_misses(missing, 0);
        };
        let (wanted, previous) = (missing.source, report::call(&self.calls[last], &[]));
        let later = self.candidates(missing, last + 1);
        let is_match = |call| matches!(missing.distance(call), Ok(Some(0)));
        if let Some(earlier) = self.calls[..last].iter().rposition(is_match) {
            let summary = format!("{wanted} came before {previous}, and not after it:");
            return self.listing(
                summary,
                &(earlier..self.calls.len()).collect::<Vec<_>>(),
                None,
            );
        }
        if !later.is_empty() {
            let summary = format!("no call after {previous} matches {wanted}:");
            return self.listing(summary, &later, Some(missing));
        }
        let rest: Vec<usize> = (last + 1..self.calls.len()).collect();
        let summary = match rest.len() {
            0 => format!("{previous} was its last call, and {wanted} did not follow"),
            count => format!(
                "{wanted} did not follow {previous}, only {}:",
                counted(count, "other call")
            ),
        };
        self.listing(summary, &rest, None)
    }
}

impl Answer for Reception<'_> {
    fn state(&self) -> State {
        self.verdict
            .as_ref()
            .map_or(State::Unusable, |&holds| holds.into())
    }

    fn finding(&self, _: &Facts<'_>) -> Option<Finding> {
        Some(match &self.verdict {
            Err(unusable) => unusable.clone(),
            Ok(_) if self.is_sequence => self.broken_sequence(),
            Ok(_) => self.near_misses(&self.patterns[0], self.matched.len()),
        })
    }

    fn finding_against(&self, _: &Facts<'_>) -> Option<Finding> {
        Some(self.matches())
    }
}
