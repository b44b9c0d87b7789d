//! Lays out what the server has to say. [`Failure`] then escapes it and keeps it within the caps.

use std::fmt::Debug;

use enjamb_runtime::Failure;
use enjamb_runtime::equivalence::Verdict;
use enjamb_runtime::explain::{Detail, Finding};
use enjamb_runtime::value::Value;

/// Headings, each with indented lines below it.
#[derive(Default)]
pub(crate) struct Report(Vec<String>);

impl Report {
    pub(crate) fn section(
        mut self,
        heading: impl Into<String>,
        details: impl IntoIterator<Item = Detail>,
    ) -> Self {
        let section = Failure::from(Finding::that(heading).with_all(details));
        self.0.push(section.to_string().replace('\n', "\n    "));
        self
    }

    pub(crate) fn finish(self) -> String {
        self.0.join("\n")
    }
}

pub(crate) fn failure(heading: &str, problems: &[String]) -> Failure {
    Failure::new(format!("{heading}\n\n{}", problems.join("\n\n")))
}

pub(crate) fn brief(value: &dyn Debug) -> String {
    Value::from_debug(value).brief()
}

/// The differences between a request's body and a route's.
pub(crate) fn body_rows(verdict: Verdict) -> Vec<Detail> {
    let (Verdict::Different(finding) | Verdict::Unusable(finding)) = verdict else {
        return Vec::new();
    };
    let is_by_path = matches!(finding.details().first(), Some(Detail::Row { .. }));
    let summary = finding.summary();
    let subjects = ["it ", "the subject "];
    let summary = subjects
        .iter()
        .find_map(|it| summary.strip_prefix(it))
        .unwrap_or(&summary);
    let first = (!is_by_path).then(|| Detail::row("body", summary));
    let rest = finding.details().iter().map(|detail| match detail {
        Detail::Row { label, text } => Detail::row(format!("body{label}"), text),
        other => other.clone(),
    });
    first.into_iter().chain(rest).collect()
}
