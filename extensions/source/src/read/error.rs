//! Why a crate could not be read.

use std::error::Error;
use std::fmt;
use std::path::{Path, PathBuf};

/// A file of the crate is missing, unreadable or not valid Rust.
///
/// It prints the same for `Display` and `Debug`, so that `?` and `unwrap` in a test read well.
#[derive(Clone)]
pub struct ReadError {
    file: PathBuf,
    cause: String,
}

impl ReadError {
    pub(super) fn new(file: &Path, cause: impl fmt::Display) -> Self {
        Self {
            file: file.to_owned(),
            cause: cause.to_string(),
        }
    }

    /// The file that could not be read.
    pub fn file(&self) -> &Path {
        &self.file
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            formatter,
            "cannot read {}: {}",
            self.file.display(),
            self.cause
        )
    }
}

impl fmt::Debug for ReadError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl Error for ReadError {}
