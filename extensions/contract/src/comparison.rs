//! Holds one end of an argument or result against the other.

use std::any::Any;

use enjamb_runtime::equivalence::{Options, Verdict, compare};
use enjamb_runtime::explain::{Detail, Finding};
use enjamb_runtime::value::Value;

use crate::breach::LINES_SHOWN;
use crate::part::{Rules, Source, View};

/// How equivalence says that a path leads nowhere in these two values.
const DEAD_PATH: &str = "matches nothing";

/// A part that has a source of values, and what its cases have shown so far.
pub(crate) struct Comparison<'a> {
    pub(crate) rules: &'a Rules,
    pub(crate) source: &'a Source,
    paths: Vec<PathUse>,
}

/// A path such as `.id` leads nowhere in an `Err`, so it is dead only if it is so in every case.
#[derive(Clone)]
enum PathUse {
    Untried,
    Dead(String),
    Alive,
}

pub(crate) enum Mismatch {
    Different(Vec<Detail>),
    Unusable(Vec<Detail>),
}

impl<'a> Comparison<'a> {
    pub(crate) fn new(rules: &'a Rules) -> Option<Self> {
        Some(Self {
            rules,
            source: rules.source.as_ref()?,
            paths: vec![PathUse::Untried; rules.ignored_paths.len()],
        })
    }

    /// The value as it was generated.
    pub(crate) fn show(&self, value: &dyn Any) -> String {
        (self.source.plain_view)(value).brief()
    }

    /// What is compared.
    pub(crate) fn view(&self) -> &View {
        self.rules
            .transform
            .as_ref()
            .unwrap_or(&self.source.plain_view)
    }

    pub(crate) fn compare(&mut self, actual: &Value, expected: &Value) -> Result<(), Mismatch> {
        if self.rules.is_ignored {
            return Ok(());
        }
        let mut options = Options::new();
        for (path, usage) in self.rules.ignored_paths.iter().zip(&mut self.paths) {
            match compare(actual, expected, &Options::new().ignoring(path)) {
                Verdict::Unusable(finding) if finding.summary().contains(DEAD_PATH) => {
                    if !matches!(usage, PathUse::Alive) {
                        *usage = PathUse::Dead(finding.summary());
                    }
                }
                _ => (options, *usage) = (options.ignoring(path), PathUse::Alive),
            }
        }
        match compare(actual, expected, &options) {
            Verdict::Equivalent => Ok(()),
            Verdict::Different(finding) => {
                let mut details = self.by_path(&finding);
                details.extend(self.dead_paths());
                Err(Mismatch::Different(details))
            }
            Verdict::Unusable(finding) => Err(Mismatch::Unusable(vec![
                Detail::row(
                    self.label(),
                    finding.summary().replace("the subject", "the value"),
                ),
                Detail::Line("use `ignore`, `ignore_path` or `transform` on it".to_owned()),
            ])),
        }
    }

    pub(crate) fn dead_paths(&self) -> impl Iterator<Item = Detail> {
        self.paths.iter().filter_map(|usage| match usage {
            PathUse::Dead(reason) => Some(Detail::row(self.rules.name, reason)),
            PathUse::Untried | PathUse::Alive => None,
        })
    }

    fn label(&self) -> String {
        match self.rules.transform {
            Some(_) => format!("transform({})", self.rules.name),
            None => self.rules.name.to_owned(),
        }
    }

    /// The differences, with the part's name before each path.
    fn by_path(&self, finding: &Finding) -> Vec<Detail> {
        let mut details = Vec::new();
        // Where rows are left out, the summary has their true count.
        let is_long = finding.details().len() >= LINES_SHOWN;
        if is_long || !matches!(finding.details().first(), Some(Detail::Row { .. })) {
            let summary = finding.summary();
            details.push(Detail::row(
                self.label(),
                summary.strip_prefix("it ").unwrap_or(&summary),
            ));
        }
        details.extend(finding.details().iter().map(|detail| match detail {
            Detail::Row { label, text } => Detail::row(self.label() + label, text),
            other => other.clone(),
        }));
        details
    }
}
