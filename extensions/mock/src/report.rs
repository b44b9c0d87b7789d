//! The text of calls, and of the failures that a mock raises itself.

use std::fmt::Write;
use std::sync::Arc;

use enjamb_runtime::Failure;
use enjamb_runtime::explain::{Detail, Finding};

use crate::argument::Unkept;
use crate::handle::LoggedCall;
use crate::method::Signature;
use crate::pattern::{Pattern, Undecided};
use crate::stub::Stub;

/// How many lost failures one message repeats.
const SHOWN_FAILURES: usize = 3;

/// A call that is wider than this has its explanation below it.
const WIDEST_LABEL: usize = 48;

/// The position of each argument that differs, and how it does.
pub(crate) type Misses = Vec<(usize, Vec<Finding>)>;

/// Why a call has no result.
pub(crate) enum Trouble {
    NoStub,
    Mismatch {
        closest: Arc<Stub>,
        candidates: usize,
        misses: Misses,
    },
    Unusable(Arc<Stub>, Vec<Finding>),
    Spent(Arc<Stub>),
    NotSend(Arc<Stub>),
    Reentered(Arc<Stub>),
}

/// `add(1, *5*)`, with the arguments at the `marked` positions between stars.
pub(crate) fn call(call: &LoggedCall, marked: &[usize]) -> String {
    let arguments = call
        .arguments
        .iter()
        .enumerate()
        .map(|(position, argument)| {
            let star = if marked.contains(&position) { "*" } else { "" };
            format!("{star}{}{star}", argument.shown())
        });
    let arguments = arguments.collect::<Vec<_>>().join(", ");
    format!("{}({arguments})", method(&call.signature))
}

pub(crate) fn method(signature: &Signature) -> String {
    match &signature.types {
        Some((_, types)) => format!("{}::<{}>", signature.name, short_type(types)),
        None => signature.name.to_owned(),
    }
}

/// A call, and beside or below it how it differs.
pub(crate) fn row(entry: &LoggedCall, misses: &Misses) -> Vec<Detail> {
    let marked: Vec<usize> = misses.iter().map(|(position, _)| *position).collect();
    let label = call(entry, &marked);
    let findings: Vec<Finding> = misses.iter().flat_map(|(_, why)| why.clone()).collect();
    let is_brief = findings.iter().all(|finding| finding.details().is_empty());
    if is_brief && !findings.is_empty() && label.chars().count() <= WIDEST_LABEL {
        let summaries: Vec<String> = findings.iter().map(Finding::summary).collect();
        return vec![Detail::row(label, summaries.join("; "))];
    }
    let below = text_lines(&findings).map(|line| Detail::Line(format!("    {line}")));
    [Detail::Line(label)].into_iter().chain(below).collect()
}

pub(crate) fn lines(findings: &[Finding]) -> Vec<Detail> {
    text_lines(findings).map(Detail::Line).collect()
}

fn text_lines(findings: &[Finding]) -> impl Iterator<Item = String> {
    let texts = findings.iter().map(|finding| {
        Failure::from(finding.clone())
            .to_string()
            .replace('\n', "\n    ")
    });
    texts.flat_map(|text| text.lines().map(str::to_owned).collect::<Vec<_>>())
}

pub(crate) fn unkept(name: &str, why: Unkept) -> Finding {
    Finding::that(match why {
        Unkept::NotClone => format!(
            "{name} is not known to be Clone, so the mock has only its text: write _ for it"
        ),
        Unkept::OtherThread => format!("{name} is not Send, and was recorded on another thread"),
        Unkept::Taken => {
            format!("{name} is not Clone, and an answer or an earlier recorded! has taken it")
        }
    })
}

pub(crate) fn undecided(undecided: &Undecided) -> Finding {
    let misses = vec![(undecided.position, undecided.why.clone())];
    Finding::that("a call cannot be checked:").with_all(row(&undecided.call, &misses))
}

pub(crate) fn failed_fetch(pattern: &Pattern<'_>, undecided: &Undecided) -> String {
    let call = call(&undecided.call, &[undecided.position]);
    let finding =
        Finding::that(format!("those of {call} cannot be had:")).with_all(lines(&undecided.why));
    let heading = format!(
        "recorded! failed: {}::{}",
        pattern.state.name, pattern.source
    );
    layout(&heading, "the arguments of each call that matches", finding)
}

/// The form of a failed check. The runtime lays the finding out, so that its caps apply.
fn layout(heading: &str, expectation: &str, finding: Finding) -> String {
    let finding = Failure::from(finding)
        .to_string()
        .replace('\n', "\n         ");
    format!("{heading}\n\nexpected {expectation}\n     but {finding}")
}

/// A type's name without the paths of modules.
pub(crate) fn short_type(name: &str) -> String {
    let mut pieces = name.split("::").peekable();
    let mut short = String::new();
    while let Some(piece) = pieces.next() {
        short.push_str(match pieces.peek() {
            Some(_) => piece.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_'),
            None => piece,
        });
    }
    short
}

pub(crate) fn failed_call(mock: &str, entry: &LoggedCall, trouble: &Trouble) -> String {
    let method = method(&entry.signature);
    let advised = |summary: String, advice: &str| {
        Finding::that(summary).with(Detail::Line(advice.to_owned()))
    };
    let mut marked = Vec::new();
    let finding = match trouble {
        Trouble::NoStub => Finding::that(format!("{method} has no stub")),
        Trouble::Mismatch {
            closest,
            candidates,
            misses,
        } => {
            marked.extend(misses.iter().map(|(position, _)| *position));
            let summary = match candidates {
                1 => format!("the only stub of {method} is {closest}:"),
                _ => format!("the closest of {candidates} stubs is {closest}:"),
            };
            Finding::that(summary).with_all(misses.iter().flat_map(|(_, why)| lines(why)))
        }
        Trouble::Unusable(stub, why) => {
            Finding::that(format!("{stub} cannot be checked:")).with_all(lines(why))
        }
        Trouble::Spent(stub) => advised(
            format!("{stub} has already returned its value, which is not Clone"),
            "add `then` for the next call, or make a value each time with `answers`",
        ),
        Trouble::NotSend(stub) => advised(
            format!("{stub} returns a value that is not Send, and the call is on another thread"),
            "make the value on the calling thread with `answers`",
        ),
        Trouble::Reentered(stub) => advised(
            format!("the closure of {stub} is already running"),
            "an `answers mut` closure cannot call itself; one without `mut` can",
        ),
    };
    let heading = format!("unexpected call: {mock}::{}", call(entry, &marked));
    layout(&heading, "a stub to answer it", finding)
}

pub(crate) fn lost_failures(mock: &str, failures: &[String]) -> String {
    let mut message = match failures.len() {
        1 => format!("a call of {mock} failed, and its panic did not reach the test"),
        count => format!("{count} calls of {mock} failed, and their panics did not reach the test"),
    };
    for failure in failures.iter().take(SHOWN_FAILURES) {
        let _ = write!(message, "\n\n{failure}");
    }
    if failures.len() > SHOWN_FAILURES {
        let _ = write!(
            message,
            "\n\n... and {} more",
            failures.len() - SHOWN_FAILURES
        );
    }
    message
}
