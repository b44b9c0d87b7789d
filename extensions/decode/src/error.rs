use std::error::Error;
use std::fmt;
use std::path::{Path, PathBuf};

use crate::position::Position;
use crate::{MAX_BYTES, MAX_DEPTH};

/// Why a document could not be read: the file, the line, the cause and what settles it.
///
/// `Debug` prints the same text as `Display`, so `?` and `unwrap` in a test show it plainly.
#[derive(Clone, PartialEq, Eq)]
pub struct ReadError(Box<Parts>);

#[derive(Clone, PartialEq, Eq)]
struct Parts {
    cause: String,
    path: Option<PathBuf>,
    position: Option<Position>,
    advice: Option<String>,
    is_past_limit: bool,
}

impl ReadError {
    /// The file, if the document came from one.
    pub fn path(&self) -> Option<&Path> {
        self.0.path.as_deref()
    }

    /// The line of the fault, counted from 1, if it has one.
    pub fn line(&self) -> Option<usize> {
        self.0.position.as_ref().map(|position| position.line)
    }

    /// The character in that line, counted from 1.
    pub fn column(&self) -> Option<usize> {
        self.0.position.as_ref().map(|position| position.column)
    }
}

#[doc(hidden)]
impl ReadError {
    pub fn new(cause: impl Into<String>) -> Self {
        Self(Box::new(Parts {
            cause: cause.into(),
            path: None,
            position: None,
            advice: None,
            is_past_limit: false,
        }))
    }

    pub fn too_large() -> Self {
        let limit = MAX_BYTES >> 20;
        Self::past_limit(format!(
            "the document is larger than the limit of {limit} MiB"
        ))
    }

    pub fn too_deep() -> Self {
        Self::past_limit(format!(
            "the document is nested past the limit of {MAX_DEPTH} levels"
        ))
    }

    fn past_limit(cause: String) -> Self {
        let mut error = Self::new(cause);
        error.0.is_past_limit = true;
        error
    }

    pub fn is_past_limit(&self) -> bool {
        self.0.is_past_limit
    }

    /// Places the fault at a byte of `text`.
    #[must_use]
    pub fn at(mut self, text: &str, offset: usize) -> Self {
        self.0.position = Some(Position::of(text, offset));
        self
    }

    #[must_use]
    pub fn in_file(mut self, path: &Path) -> Self {
        self.0.path = Some(path.to_owned());
        self
    }

    #[must_use]
    pub fn advise(mut self, advice: impl Into<String>) -> Self {
        self.0.advice = Some(advice.into());
        self
    }

    /// The place and the cause, on one line.
    pub fn headline(&self) -> String {
        let file = self.path().map(|path| path.display().to_string());
        let position = self.0.position.as_ref();
        let position = position.map(|at| format!("line {}, column {}", at.line, at.column));
        let place: Vec<String> = file.into_iter().chain(position).collect();
        if place.is_empty() {
            return self.0.cause.clone();
        }
        format!("{}: {}", place.join(", "), self.0.cause)
    }

    /// The lines that go below the headline: the excerpt and the advice.
    pub fn notes(&self) -> Vec<String> {
        let shown = self.0.position.iter().filter(|at| !at.excerpt.is_empty());
        let excerpt = shown.flat_map(|at| [at.excerpt.clone(), " ".repeat(at.indent) + "^"]);
        excerpt.chain(self.0.advice.clone()).collect()
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.headline())?;
        let notes = self.notes();
        notes
            .iter()
            .try_for_each(|note| write!(formatter, "\n    {note}"))
    }
}

impl fmt::Debug for ReadError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl Error for ReadError {}
