//! What can stand on either side of `is json`.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use enjamb_decode::{ReadError, Unmarked, decode, read_file, without_mark};
use serde::Serialize;

use crate::write;

/// A type that holds a JSON document: text, bytes, a `serde_json::Value` or the path of a file.
///
/// Implement it to let a type of your own be a side of `is json` and take `has pointer`.
///
/// ```
/// use enjamb_json::{AsJson, Source};
///
/// struct Body(Vec<u8>);
///
/// impl AsJson for Body {
///     fn as_json(&self) -> Source<'_> {
///         Source::bytes(&self.0)
///     }
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not hold a JSON document",
    label = "expected text, bytes, a `serde_json::Value` or a `Path`",
    note = "to check how a value is serialized, write `value serializes to ..`"
)]
pub trait AsJson {
    /// Where the document is. It is read and parsed only when it is checked.
    fn as_json(&self) -> Source<'_>;
}

/// A JSON document that has not been read yet.
#[derive(Clone, Debug)]
pub struct Source<'a> {
    content: Content<'a>,
    pub(crate) allows_comments: bool,
}

#[derive(Clone, Debug)]
enum Content<'a> {
    Text(Cow<'a, str>),
    Bytes(&'a [u8]),
    File(&'a Path),
    Failed(ReadError),
}

/// Why a source gave no document.
pub(crate) enum Fault {
    /// It is there, and it is not JSON.
    Invalid(ReadError),
    /// Nothing is known of it, or it has no one meaning.
    Unreadable(ReadError),
    /// It is a value that did not serialize.
    Unwritable(ReadError),
}

impl<'a> Source<'a> {
    fn new(content: Content<'a>) -> Self {
        Self {
            content,
            allows_comments: false,
        }
    }

    /// JSON text.
    pub fn text(text: impl Into<Cow<'a, str>>) -> Self {
        Self::new(Content::Text(text.into()))
    }

    /// JSON in UTF-8 or UTF-16.
    pub fn bytes(bytes: &'a [u8]) -> Self {
        Self::new(Content::Bytes(bytes))
    }

    /// A file of JSON in UTF-8 or UTF-16.
    pub fn file(path: &'a Path) -> Self {
        Self::new(Content::File(path))
    }

    /// What `value` serializes to.
    pub fn serialized<T: Serialize + ?Sized>(value: &T) -> Self {
        Self::written(write::to_text(value))
    }

    pub(crate) fn written(text: Result<String, ReadError>) -> Self {
        text.map_or_else(|error| Self::new(Content::Failed(error)), Self::text)
    }

    /// Accepts `//` and `/* */` comments, and trailing commas.
    #[must_use]
    pub fn allowing_comments(mut self) -> Self {
        self.allows_comments = true;
        self
    }

    pub(crate) fn decoded(&self) -> Result<Cow<'_, str>, Fault> {
        let decoded = |bytes| {
            decode(
                bytes,
                Unmarked::Utf8,
                "JSON must be saved as UTF-8 or UTF-16",
            )
        };
        let text = match &self.content {
            Content::Text(text) => without_mark(text).map(Cow::Borrowed),
            Content::Bytes(bytes) => decoded(bytes),
            Content::File(path) => {
                let bytes = read_file(path).map_err(Fault::Unreadable)?;
                let text = Source::bytes(&bytes).decoded().map(Cow::into_owned);
                return text.map(Cow::Owned).map_err(|fault| self.placed(fault));
            }
            Content::Failed(error) => return Err(Fault::Unwritable(error.clone())),
        };
        text.map_err(Fault::from)
    }

    /// Adds the name of the file, if this is one.
    pub(crate) fn placed(&self, fault: Fault) -> Fault {
        match (&self.content, fault) {
            (Content::File(path), Fault::Invalid(error)) => Fault::Invalid(error.in_file(path)),
            (Content::File(path), Fault::Unreadable(error)) => {
                Fault::Unreadable(error.in_file(path))
            }
            (_, fault) => fault,
        }
    }

    pub(crate) fn is_file(&self) -> bool {
        matches!(self.content, Content::File(_))
    }
}

impl From<ReadError> for Fault {
    fn from(error: ReadError) -> Self {
        if error.is_past_limit() {
            Self::Unreadable(error)
        } else {
            Self::Invalid(error)
        }
    }
}

impl AsJson for Source<'_> {
    fn as_json(&self) -> Source<'_> {
        let content = match &self.content {
            Content::Text(text) => Content::Text(Cow::Borrowed(text)),
            other => other.clone(),
        };
        Source { content, ..*self }
    }
}

macro_rules! sources {
    ($($make:ident: $($type:ty),*;)*) => {$($(
        impl AsJson for $type {
            fn as_json(&self) -> Source<'_> {
                Source::$make(self)
            }
        }
    )*)*};
}

sources! {
    text: str, String;
    bytes: [u8], Vec<u8>;
    file: Path, PathBuf;
    serialized: serde_json::Value, serde_json::Map<String, serde_json::Value>;
}

impl<const N: usize> AsJson for [u8; N] {
    fn as_json(&self) -> Source<'_> {
        Source::bytes(self)
    }
}

impl<T: AsJson + ToOwned + ?Sized> AsJson for Cow<'_, T> {
    fn as_json(&self) -> Source<'_> {
        T::as_json(self)
    }
}

macro_rules! through {
    ($($pointer:ty),*) => {$(
        impl<T: AsJson + ?Sized> AsJson for $pointer {
            fn as_json(&self) -> Source<'_> {
                T::as_json(self)
            }
        }
    )*};
}

through!(&T, &mut T, Box<T>, Rc<T>, Arc<T>);
