use std::fmt;

/// What a check found instead of what it expected: the part of a message after `but`.
///
/// ```
/// use enjamb_runtime::explain::{Detail, Finding};
///
/// let finding = Finding::it("has 2 overdue lines:")
///     .with(Detail::row("[0]", "is 3 days late"))
///     .with(Detail::row("[12]", "is 9 days late"));
/// assert_eq!(finding.summary(), "it has 2 overdue lines:");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    /// Whether `text` lacks its subject, so that `it`, a name or an index can be put before it.
    pub(crate) about_subject: bool,
    pub(crate) text: String,
    pub(crate) details: Vec<Detail>,
    pub(crate) omitted: usize,
}

/// One line under a [`Finding`].
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Detail {
    /// A place and what is wrong there. The texts of neighbouring rows line up.
    Row {
        /// A path, an index or a call.
        label: String,
        /// What is wrong with it.
        text: String,
    },
    /// A line that is shown as it is.
    Line(String),
    /// A line of a diff that only the expected value has, with its `-` marker. Red on a terminal.
    Removed(String),
    /// A line of a diff that only the subject has, with its `+` marker. Green on a terminal.
    Added(String),
}

impl Detail {
    /// Makes a [`Detail::Row`].
    pub fn row(label: impl Into<String>, text: impl Into<String>) -> Self {
        Self::Row {
            label: label.into(),
            text: text.into(),
        }
    }

    /// The same line, one step further in.
    pub(crate) fn indented(&self) -> Self {
        match self {
            Self::Row { label, text } => Self::row(format!("    {label}"), text),
            Self::Line(line) => Self::Line(format!("    {line}")),
            Self::Removed(line) => Self::Removed(format!("    {line}")),
            Self::Added(line) => Self::Added(format!("    {line}")),
        }
    }
}

impl Finding {
    /// Something said of the subject: `Finding::it("is 3")` reads `but it is 3`.
    pub fn it(predicate: impl Into<String>) -> Self {
        Self {
            about_subject: true,
            ..Self::that(predicate)
        }
    }

    /// A whole clause: `Finding::that("no item is red")` reads `but no item is red`.
    pub fn that(clause: impl Into<String>) -> Self {
        Self {
            about_subject: false,
            text: clause.into(),
            details: Vec::new(),
            omitted: 0,
        }
    }

    /// Adds a line below.
    #[must_use]
    pub fn with(mut self, detail: Detail) -> Self {
        self.details.push(detail);
        self
    }

    /// Adds several lines below.
    #[must_use]
    pub fn with_all(mut self, details: impl IntoIterator<Item = Detail>) -> Self {
        self.details.extend(details);
        self
    }

    /// Records that `count` more rows exist than were added. The message says so.
    #[must_use]
    pub fn omitting(mut self, count: usize) -> Self {
        self.omitted += count;
        self
    }

    /// How many rows are worth adding before [`omitting`](Self::omitting) the rest. `ENJAMB_FULL=1`
    /// lifts the limit.
    pub fn most_rows() -> usize {
        crate::settings::caps().differences
    }

    /// Puts `words` before the first line, such as `after a round trip, `.
    #[must_use]
    pub fn after(mut self, words: &str) -> Self {
        self.text = format!("{words}{}", self.summary());
        self.about_subject = false;
        self
    }

    /// The first line, without `but`.
    pub fn summary(&self) -> String {
        let subject = if self.about_subject { "it " } else { "" };
        format!("{subject}{}", self.text)
    }

    /// The first line with `subject` named, for where `it` would be unclear.
    pub(crate) fn said_of(&self, subject: &str) -> String {
        match (self.about_subject, subject.is_empty()) {
            (_, true) => self.text.clone(),
            (true, false) => format!("{subject} {}", self.text),
            (false, false) => format!("{subject}: {}", self.text),
        }
    }

    /// The value, if this finding says no more than `it is VALUE`.
    pub(crate) fn plain_value(&self) -> Option<&str> {
        let plain = self.about_subject && self.details.is_empty();
        self.text.strip_prefix("is ").filter(|_| plain)
    }

    pub(crate) fn from_lines(text: &str) -> Self {
        let mut lines = text.split('\n');
        Self::that(lines.next().unwrap_or_default())
            .with_all(lines.map(|line| Detail::Line(line.to_owned())))
    }

    /// The lines below the summary.
    pub fn details(&self) -> &[Detail] {
        &self.details
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.summary())?;
        for detail in &self.details {
            match detail {
                Detail::Row { label, text } => write!(formatter, "\n{label}  {text}")?,
                Detail::Line(line) | Detail::Removed(line) | Detail::Added(line) => {
                    write!(formatter, "\n{line}")?;
                }
            }
        }
        Ok(())
    }
}
