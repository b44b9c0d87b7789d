//! How one method fails its contract, and how that is told.

use enjamb_runtime::Failure;
use enjamb_runtime::explain::{Detail, Finding};

/// The lines of one breach, so that one method cannot crowd out the others.
pub(crate) const LINES_SHOWN: usize = 20;

/// A case is simplified only to others that fail in the same way.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    NotReceived,
    Arguments,
    Result,
    /// A panic, a timeout or a fault in the contract itself. No further call is made.
    Fatal,
}

pub(crate) struct Breach {
    pub(crate) kind: Kind,
    pub(crate) expected: String,
    pub(crate) found: Finding,
}

impl Breach {
    /// The contract cannot say whether `method` is right.
    pub(crate) fn unverifiable(method: &str, found: Finding) -> Self {
        Self {
            kind: Kind::Fatal,
            expected: format!("to verify {method}"),
            found,
        }
    }

    fn lines(&self) -> Vec<String> {
        let found = Failure::from(self.found.clone()).to_string();
        let mut lines = vec![String::new(), format!("expected {}", self.expected)];
        for (index, line) in found.lines().take(LINES_SHOWN).enumerate() {
            lines.push(format!("{:>8} {line}", if index == 0 { "but" } else { "" }));
        }
        if let Some(more @ 1..) = found.lines().count().checked_sub(LINES_SHOWN) {
            lines.push(format!("{:8} ... and {more} more lines", ""));
        }
        lines
    }
}

/// The lines of a message that are not empty, to go below a finding.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = Detail> {
    let lines = text.lines().filter(|line| !line.is_empty());
    lines.map(|line| Detail::Line(line.to_owned()))
}

pub(crate) fn failure(heading: String, seed: Option<u64>, breaches: &[Breach]) -> Failure {
    let seed = seed.map(|seed| {
        format!(
            "{:>16} {seed}, which `contract.seed({seed})` repeats",
            "seed:"
        )
    });
    let lines = seed
        .into_iter()
        .chain(breaches.iter().flat_map(Breach::lines));
    Finding::that(format!("contract failed: {heading}"))
        .with_all(lines.map(Detail::Line))
        .into()
}
