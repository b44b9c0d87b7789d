//! A failed check, as a value.

use std::error::Error;
use std::fmt;

use crate::explain::{Detail, Explanation, Finding};
use crate::render;

/// Why a check failed. `try_check!` returns it, and so can a word of your own.
///
/// It prints the whole message for both `Display` and `Debug`, so that a test that returns
/// `Result<(), Failure>` reads like one that panics.
///
/// ```
/// use enjamb_runtime::Failure;
///
/// let failure = Failure::new("it has no address");
/// assert_eq!(failure.to_string(), "it has no address");
/// assert_eq!(format!("{failure:?}"), "it has no address");
/// ```
#[derive(Clone)]
pub struct Failure(Box<Cause>);

#[derive(Clone)]
enum Cause {
    Check {
        source: &'static str,
        reason: Option<String>,
        explanation: Explanation,
    },
    Stated {
        finding: Finding,
        unusable: bool,
    },
}

impl Failure {
    /// A failure in your own words. When a word returns it, the text follows `but`.
    pub fn new(text: impl Into<String>) -> Self {
        Finding::from_lines(&text.into()).into()
    }

    /// A failure that no `not`, `or` or quantifier turns into a pass, because the check could
    /// not be made at all.
    ///
    /// ```
    /// # use enjamb_runtime::Failure;
    /// assert!(Failure::unusable("the schema does not parse").is_unusable());
    /// assert!(!Failure::new("it is too long").is_unusable());
    /// ```
    pub fn unusable(text: impl Into<String>) -> Self {
        Self::new(text).into_unusable()
    }

    /// The same failure, marked as [unusable](Self::unusable).
    #[must_use]
    pub fn into_unusable(mut self) -> Self {
        match &mut *self.0 {
            Cause::Check { explanation, .. } => explanation.unusable = true,
            Cause::Stated { unusable, .. } => *unusable = true,
        }
        self
    }

    /// Whether the check could not be made, as opposed to being false.
    pub fn is_unusable(&self) -> bool {
        match &*self.0 {
            Cause::Check { explanation, .. } => explanation.unusable,
            Cause::Stated { unusable, .. } => *unusable,
        }
    }

    pub(crate) fn of_check(
        source: &'static str,
        reason: Option<String>,
        explanation: Explanation,
    ) -> Self {
        Self(Box::new(Cause::Check {
            source,
            reason,
            explanation,
        }))
    }

    /// This failure as the `but` of the word that returned it. `denial` is `is not` or `does not`.
    pub(crate) fn as_finding(&self, denial: &str) -> Finding {
        match &*self.0 {
            Cause::Stated { finding, .. } => finding.clone(),
            Cause::Check {
                reason,
                explanation,
                ..
            } => {
                let verb = match explanation.unusable {
                    true => "cannot be checked",
                    false => denial,
                };
                let reason = reason.as_ref().map(|reason| format!(" {reason}"));
                let lines = render::plain_lines(explanation);
                Finding::it(format!("{verb}:{}", reason.unwrap_or_default()))
                    .with_all(lines.into_iter().map(Detail::Line))
            }
        }
    }

    /// What was found, on one line.
    pub(crate) fn gist(&self) -> String {
        let mut parts = Vec::new();
        match &*self.0 {
            Cause::Stated { finding, .. } => parts.push(finding.to_string()),
            Cause::Check {
                source,
                explanation,
                ..
            } => {
                for block in &explanation.blocks {
                    for (subject, finding) in &block.findings {
                        let details = finding.to_string().split_off(finding.summary().len());
                        parts.push(finding.said_of(subject) + &details);
                    }
                    parts.extend_from_slice(&block.context);
                }
                if parts.is_empty() {
                    parts.push(format!("not so: {source}"));
                }
            }
        }
        let mut gist = parts.join("; ").replace(":\n", ": ").replace('\n', "; ");
        if let Some((end, _)) = gist.char_indices().nth(crate::settings::caps().value_width) {
            gist.replace_range(end.., "...");
        }
        Self::new(gist).to_string()
    }

    pub(crate) fn message(&self, colour: bool) -> String {
        match &*self.0 {
            Cause::Check {
                source,
                reason,
                explanation,
            } => render::check(source, reason.as_deref(), explanation, colour),
            Cause::Stated { finding, .. } => render::statement(finding, colour),
        }
    }
}

impl From<Finding> for Failure {
    fn from(finding: Finding) -> Self {
        Self(Box::new(Cause::Stated {
            finding,
            unusable: false,
        }))
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message(false))
    }
}

impl fmt::Debug for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl Error for Failure {}
