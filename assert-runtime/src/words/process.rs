//! Words for a process that has ended.

use std::process::{ExitStatus, Output};

use super::Words;
use crate::evaluate::{Answer, Finds, Lookup, Nothing, State, Verdict};
use crate::explain::{Detail, Facts, Finding};
use crate::settings::caps;
use crate::wording::counted;

pub trait Ended {
    fn output(&self) -> &Output;
}

impl Ended for Output {
    fn output(&self) -> &Output {
        self
    }
}

macro_rules! behind {
    ($($pointer:ty),*) => {$(
        impl<T: Ended> Ended for $pointer {
            fn output(&self) -> &Output {
                (**self).output()
            }
        }
    )*};
}

behind!(&T, &mut T, Box<T>);

impl<'a, V, T: Ended> Words<'a, V, T> {
    /// `is success`: the process exited with code 0.
    pub fn is_success(self) -> Report<'a> {
        let output = self.1.output();
        Report::new(output.status.success(), output)
    }

    /// `has exit_code ..`: the code that the process exited with. A signal leaves none.
    pub fn exit_code(self) -> Lookup<Box<i32>> {
        let missing = |facts: &Facts<'_>, _| {
            Finding::it(format!(
                "was ended by a signal: {}",
                facts.subject().brief()
            ))
        };
        let code = self.1.output().status.code();
        Lookup::new(code.map(Box::new), Verdict::unusable(missing))
    }

    /// `has stdout ..`: the standard output as text. Bytes that are not UTF-8 become `U+FFFD`.
    pub fn stdout(self) -> String {
        String::from_utf8_lossy(&self.1.output().stdout).into_owned()
    }

    /// `has stderr ..`: the standard error as text. Bytes that are not UTF-8 become `U+FFFD`.
    pub fn stderr(self) -> String {
        String::from_utf8_lossy(&self.1.output().stderr).into_owned()
    }

    /// `has stdout`, alone: the process wrote something to standard output.
    pub fn has_stdout(self) -> Report<'a> {
        let output = self.1.output();
        Report::new(!output.stdout.is_empty(), output)
    }

    /// `has stderr`, alone: the process wrote something to standard error.
    pub fn has_stderr(self) -> Report<'a> {
        let output = self.1.output();
        Report::new(!output.stderr.is_empty(), output)
    }
}

/// An answer that is explained by how the process ended and what it printed.
pub struct Report<'a> {
    holds: bool,
    output: &'a Output,
}

impl<'a> Report<'a> {
    fn new(holds: bool, output: &'a Output) -> Self {
        Self { holds, output }
    }
}

impl Answer for Report<'_> {
    fn state(&self) -> State {
        State::from(self.holds)
    }

    fn finding(&self, _: &Facts<'_>) -> Option<Finding> {
        let Output {
            status,
            stdout,
            stderr,
        } = self.output;
        let rows = [last_lines("stdout", stdout), last_lines("stderr", stderr)].concat();
        let printed = if rows.is_empty() { "nothing" } else { "this:" };
        Some(Finding::it(format!("{} and printed {printed}", ending(*status))).with_all(rows))
    }

    fn finding_against(&self, facts: &Facts<'_>) -> Option<Finding> {
        self.finding(facts)
    }
}

impl Finds for Report<'_> {
    type Found = Nothing;
}

fn ending(status: ExitStatus) -> String {
    match status.code() {
        Some(code) => format!("exited with code {code}"),
        None => format!("was ended by {}", status.to_string().replace(':', "")),
    }
}

/// A program says last why it fails.
fn last_lines(stream: &str, bytes: &[u8]) -> Vec<Detail> {
    let text = String::from_utf8_lossy(bytes);
    let caps = caps();
    let skipped = text.lines().count().saturating_sub(caps.differences / 2);
    let note = (skipped > 0).then(|| format!("... {} before", counted(skipped, "line")));
    let shown =
        text.lines()
            .skip(skipped)
            .map(|line| match line.char_indices().nth(caps.value_width) {
                Some((end, _)) => format!("{}...", &line[..end]),
                None if line.is_empty() => "(empty line)".to_owned(),
                None => line.to_owned(),
            });
    let lines = note.into_iter().chain(shown);
    lines.map(|line| Detail::row(stream, line)).collect()
}
