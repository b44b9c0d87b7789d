//! Verifies one method: generates cases, plays each, and simplifies the first that fails.

use std::mem;
use std::time::{Duration, Instant};

use enjamb_runtime::explain::{Detail, Finding};
use enjamb_runtime::value::Value;
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use crate::Contracted;
use crate::breach::{Breach, Kind, lines};
use crate::call::{Returned, finish};
use crate::comparison::{Comparison, Mismatch};
use crate::expansion::{Arguments, Ends, Exchange, Plan, Round};
use crate::part::{Rules, Sample};

const MAX_SIMPLIFICATIONS: usize = 5000;
const TIME_TO_SIMPLIFY: Duration = Duration::from_secs(10);

/// The arguments, then the result.
type Case = Vec<Box<dyn ValueTree<Value = Sample>>>;

type Fault = (Kind, Finding);

pub(crate) struct Trial<'a, M, C> {
    name: &'static str,
    retries: usize,
    arguments: Vec<Comparison<'a>>,
    result: Comparison<'a>,
    ends: &'a Ends<M, C>,
    exchange: Exchange,
    timeout: Duration,
}

impl<'a, M: Contracted, C> Trial<'a, M, C> {
    pub(crate) fn new(plan: &'a Plan<'a, M, C>, timeout: Duration) -> Result<Self, Breach> {
        let name = plan.settings.name;
        let refusal = |cause: String, remedy: String| {
            let remedy = Detail::Line(format!("{remedy}call `contract.{name}.skip()`"));
            Breach::unverifiable(name, Finding::that(cause).with(remedy))
        };
        let comparison = |rules: &'a Rules, call: &str| {
            let (part, type_name) = (rules.name, rules.type_name);
            Comparison::new(rules).ok_or_else(|| {
                refusal(
                    format!("{part} cannot be generated: {type_name} is not `Arbitrary + Send`"),
                    format!("call `generate` or `fix` on `contract.{name}.{part}{call}`, or "),
                )
            })
        };
        let ends = plan
            .ends
            .as_ref()
            .map_err(|cause| refusal((*cause).to_owned(), String::new()))?;
        let arguments = plan.arguments.iter().map(|rules| comparison(rules, ""));
        let arguments: Vec<Comparison<'a>> = arguments.collect::<Result<_, _>>()?;
        Ok(Self {
            name,
            retries: plan.settings.retries,
            exchange: Exchange::new(arguments.iter().map(|part| part.view().clone()).collect()),
            arguments,
            result: comparison(plan.result, "()")?,
            ends,
            timeout,
        })
    }

    pub(crate) fn name(&self) -> &'static str {
        self.name
    }

    pub(crate) fn is_async(&self) -> bool {
        self.ends.is_async
    }

    pub(crate) async fn run(
        &mut self,
        mock: &M,
        client: &mut C,
        mut runner: TestRunner,
    ) -> Result<(), Breach> {
        (self.ends.stub)(mock, self.exchange.clone());
        for _ in 0..runner.config().cases {
            let case = self.generate(&mut runner)?;
            if let Err(breach) = self.play(mock, client, &case).await {
                return Err(self.simplify(mock, client, case, breach).await);
            }
        }
        let dead: Vec<Detail> = self.parts().flat_map(Comparison::dead_paths).collect();
        if dead.is_empty() {
            return Ok(());
        }
        let found = Finding::that("an ignored path was in none of the cases:").with_all(dead);
        Err(Breach::unverifiable(self.name, found))
    }

    fn parts(&self) -> impl Iterator<Item = &Comparison<'a>> {
        self.arguments.iter().chain([&self.result])
    }

    fn generate(&self, runner: &mut TestRunner) -> Result<Case, Breach> {
        let trees = self.parts().map(|part| {
            part.source.strategy.new_tree(runner).map_err(|reason| {
                let cause = format!("the strategy of {} gave up: {reason}", part.rules.name);
                Breach::unverifiable(self.name, Finding::that(cause))
            })
        });
        trees.collect()
    }

    async fn simplify(
        &mut self,
        mock: &M,
        client: &mut C,
        mut case: Case,
        mut breach: Breach,
    ) -> Breach {
        let (started, mut tries) = (Instant::now(), 0..MAX_SIMPLIFICATIONS);
        for part in 0..case.len() {
            let mut has_changed = breach.kind != Kind::Fatal && case[part].simplify();
            while has_changed {
                if tries.next().is_none() || started.elapsed() > TIME_TO_SIMPLIFY {
                    return breach;
                }
                has_changed = match self.play(mock, client, &case).await {
                    Err(simpler) if simpler.kind == breach.kind => {
                        breach = simpler;
                        case[part].simplify()
                    }
                    Err(other) if other.kind == Kind::Fatal => return breach,
                    _ => case[part].complicate(),
                };
            }
        }
        breach
    }

    async fn play(&mut self, mock: &M, client: &mut C, case: &Case) -> Result<(), Breach> {
        let mut samples: Vec<Sample> = case.iter().map(ValueTree::current).collect();
        let views = self
            .parts()
            .zip(&samples)
            .map(|(part, sample)| part.view()(&*sample.0));
        let generated: Vec<Value> = views.collect();
        let answers = samples.split_off(self.arguments.len());
        let copies = (0..self.retries).map(|_| case[self.arguments.len()].current());
        let answers = answers.into_iter().chain(copies).collect();
        *self.exchange.round() = Round {
            answers,
            ..Round::default()
        };

        let call = (self.ends.call)(client, Arguments(samples.into_iter()));
        let returned = finish(call, self.timeout).await;
        let round = mem::take(&mut *self.exchange.round());
        if let Some(stray) = M::take_failures(mock).first() {
            let found = Finding::that("it got a call that it could not answer:");
            return Err(Breach {
                kind: Kind::Fatal,
                expected: format!("the mock to receive {}", self.call_text(case)),
                found: found.with_all(lines(stray)),
            });
        }

        let (sent, answered) = generated.split_at(self.arguments.len());
        let (expected, (kind, found)) = match self.judge_call(sent, &round, &returned) {
            Err(fault) => (
                format!("the mock to receive {}", self.call_text(case)),
                fault,
            ),
            Ok(()) => {
                let Err(fault) = self.judge_result(&answered[0], &returned) else {
                    return Ok(());
                };
                let answer = self.result.show(&*case[sent.len()].current().0);
                (
                    format!(
                        "{} to return the mock's answer, {answer}",
                        self.call_text(case)
                    ),
                    fault,
                )
            }
        };
        // After a panic or a timeout, the client may be in no state for another call.
        let kind = if returned.is_ok() { kind } else { Kind::Fatal };
        Err(Breach {
            kind,
            expected,
            found,
        })
    }

    fn judge_call(
        &mut self,
        sent: &[Value],
        round: &Round,
        returned: &Returned,
    ) -> Result<(), Fault> {
        if round.calls == 0 {
            let ending = match returned {
                Ok(value) => Finding::that(format!(
                    "the client returned {}",
                    self.result.show(&**value)
                )),
                Err(finding) => finding.clone(),
            };
            let found =
                Finding::that("the call never reached it").with(Detail::Line(ending.summary()));
            return Err((Kind::NotReceived, found.with_all(ending.details().to_vec())));
        }
        if round.calls > 1 + self.retries {
            let hint = format!(
                "if the client retries, call `contract.{}.allow_retries(n)`",
                self.name
            );
            let found = Finding::that(format!("the call reached it {} times", round.calls));
            return Err((Kind::Fatal, found.with(Detail::Line(hint))));
        }
        if round.received.len() < round.calls {
            return Err((
                Kind::Fatal,
                Finding::that("a transform panicked on what it received"),
            ));
        }
        for received in &round.received {
            let mut differences = Vec::new();
            for ((part, received), sent) in self.arguments.iter_mut().zip(received).zip(sent) {
                match part.compare(received, sent) {
                    Ok(()) => {}
                    Err(Mismatch::Different(details)) => differences.extend(details),
                    Err(Mismatch::Unusable(details)) => return Err(incomparable(details)),
                }
            }
            if !differences.is_empty() {
                let found = Finding::that("it received other arguments:").with_all(differences);
                return Err((Kind::Arguments, found));
            }
        }
        Ok(())
    }

    fn judge_result(&mut self, answered: &Value, returned: &Returned) -> Result<(), Fault> {
        let returned = returned
            .as_ref()
            .map_err(|found| (Kind::Fatal, found.clone()))?;
        let returned = self.result.view()(&**returned);
        self.result
            .compare(&returned, answered)
            .map_err(|mismatch| match mismatch {
                Mismatch::Different(details) => (
                    Kind::Result,
                    Finding::that("the client returned something else:").with_all(details),
                ),
                Mismatch::Unusable(details) => incomparable(details),
            })
    }

    /// `find(name: "a", limit: 1)`.
    fn call_text(&self, case: &Case) -> String {
        let arguments = self.arguments.iter().zip(case);
        let arguments = arguments
            .map(|(part, tree)| format!("{}: {}", part.rules.name, part.show(&*tree.current().0)));
        format!(
            "{}({})",
            self.name,
            arguments.collect::<Vec<_>>().join(", ")
        )
    }
}

fn incomparable(details: Vec<Detail>) -> Fault {
    (
        Kind::Fatal,
        Finding::that("the two ends cannot be compared:").with_all(details),
    )
}
