//! What the macro's JSON phrases expand to. Nothing here is stable.

use std::marker::PhantomData;
use std::ops::Deref;

use enjamb_runtime::Failure;
use enjamb_runtime::equivalence::Options;
use serde::Serialize;

pub use crate::derives::{Equality, Input, reads_back};
use crate::{AsJson, Json, Source, words, write};

/// `is json X` and `serializes to X`.
pub fn matches(actual: Source<'_>, expected: Source<'_>, options: &Options) -> Result<(), Failure> {
    words::outcome(words::compare_sources(&actual, &expected, options))
}

/// `is json allowing comments`.
pub fn parses(source: Source<'_>) -> Result<Json, Failure> {
    words::parses(&source)
}

/// JSON that is written in a check: its own text, with values serialized in between.
pub struct Inline(Result<String, enjamb_decode::ReadError>);

impl Inline {
    pub fn new(text: &str) -> Self {
        Self(Ok(text.to_owned()))
    }

    /// Adds a value, and the text that follows it.
    #[must_use]
    pub fn with<T: Serialize + ?Sized>(self, value: &T, after: &str) -> Self {
        Self(
            self.0
                .and_then(|text| Ok(text + &write::to_text(value)? + after)),
        )
    }

    /// The same for a key, which must be text.
    #[must_use]
    pub fn with_key<T: AsRef<str> + ?Sized>(self, key: &T, after: &str) -> Self {
        self.with(key.as_ref(), after)
    }

    pub fn source(self) -> Source<'static> {
        Source::written(self.0)
    }
}

/// Picks by type. Method lookup follows `Deref` from rung to rung until the bounds hold.
pub struct Rung<T: ?Sized, const N: u8>(PhantomData<fn(&T)>);

pub fn pick<T: ?Sized>(_: &T) -> Rung<T, 0> {
    Rung(PhantomData)
}

macro_rules! rungs {
    ($($from:literal to $to:literal),*) => {$(
        impl<T: ?Sized> Deref for Rung<T, $from> {
            type Target = Rung<T, $to>;

            fn deref(&self) -> &Self::Target {
                &Rung(PhantomData)
            }
        }
    )*};
}

rungs!(0 to 1, 1 to 2, 2 to 3);

impl<T: AsJson + ?Sized> Rung<T, 0> {
    pub fn source<'a>(&self, side: &'a T) -> Source<'a> {
        side.as_json()
    }
}

/// Such as `bytes::Bytes`, or a lock's guard.
impl<T: Deref<Target: AsJson> + ?Sized> Rung<T, 1> {
    pub fn source<'a>(&self, side: &'a T) -> Source<'a> {
        T::Target::as_json(side)
    }
}

impl<T: Deref<Target: Deref<Target: AsJson>> + ?Sized> Rung<T, 2> {
    pub fn source<'a>(&self, side: &'a T) -> Source<'a> {
        (***side).as_json()
    }
}

impl<T: PartialEq> Rung<T, 0> {
    pub fn equality(&self) -> Equality<T> {
        Some(T::eq)
    }
}

impl<T: ?Sized> Rung<T, 3> {
    /// Reached only to fail, with the message of [`AsJson`].
    pub fn source<'a, U: AsJson + ?Sized>(&self, side: &'a U) -> Source<'a> {
        side.as_json()
    }

    pub fn equality(&self) -> Equality<T> {
        None
    }
}
