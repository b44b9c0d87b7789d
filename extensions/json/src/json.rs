//! A JSON value that keeps every digit.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::fmt;

use enjamb_runtime::equivalence::{self, Options, Verdict};
use enjamb_runtime::value::{Document, Value, order_numbers};

use crate::{AsJson, Source, pointer, read};

/// The JSON value that `has pointer` finds.
///
/// It compares with strings, `bool`s, numbers, `serde_json::Value`s and its own kind, by the
/// rules of `is json`. Its `is_` methods are words: `which is array which has count 2`.
///
/// ```
/// use enjamb_json::JsonWords;
///
/// let price = r#"{"price": 2.0}"#.has_pointer("/price")?;
/// assert!(price == 2 && price < 2.5 && price != "2");
/// # Ok::<(), enjamb_runtime::Failure>(())
/// ```
#[derive(Clone)]
pub struct Json(Box<str>);

impl Json {
    /// `text` has passed every check, and has no space around it.
    pub(crate) fn of_valid(text: &str) -> Self {
        Self(text.into())
    }

    pub(crate) fn tree(&self) -> Value {
        read::tree(&self.0).unwrap_or_else(|error| Value::unusable(error.to_string()))
    }

    /// Whether this is `null`.
    pub fn is_null(&self) -> bool {
        &*self.0 == "null"
    }

    /// The value, if this is `true` or `false`.
    pub fn is_boolean(&self) -> Option<bool> {
        self.0.parse().ok()
    }

    /// The nearest `f64`, if this is a number.
    pub fn is_number(&self) -> Option<f64> {
        self.0.parse().ok()
    }

    /// The text, if this is a string.
    pub fn is_string(&self) -> Option<String> {
        serde_json::from_str(&self.0).ok()
    }

    /// The items, if this is an array.
    pub fn is_array(&self) -> Option<Vec<Self>> {
        Some(self.members('[')?.map(|(_, item)| item).collect())
    }

    /// The keys and values, if this is an object.
    pub fn is_object(&self) -> Option<BTreeMap<String, Self>> {
        Some(self.members('{')?.collect())
    }

    fn members(&self, bracket: char) -> Option<impl Iterator<Item = (String, Self)>> {
        let members = self
            .0
            .starts_with(bracket)
            .then(|| pointer::members(&self.0))?;
        Some(
            members
                .into_iter()
                .map(|(key, value)| (key, Self::of_valid(value))),
        )
    }
}

impl AsJson for Json {
    fn as_json(&self) -> Source<'_> {
        Source::text(&*self.0)
    }
}

impl Document for Json {
    fn to_value(&self) -> Value {
        self.tree()
    }
}

impl fmt::Debug for Json {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.tree().fmt(formatter)
    }
}

/// The text as the document has it.
impl fmt::Display for Json {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl PartialEq for Json {
    fn eq(&self, other: &Self) -> bool {
        equivalence::compare(&self.tree(), &other.tree(), &Options::new()) == Verdict::Equivalent
    }
}

impl PartialEq<serde_json::Value> for Json {
    fn eq(&self, other: &serde_json::Value) -> bool {
        crate::compare(self, other, &Options::new()) == Verdict::Equivalent
    }
}

impl PartialEq<bool> for Json {
    fn eq(&self, other: &bool) -> bool {
        self.is_boolean() == Some(*other)
    }
}

macro_rules! strings {
    ($($type:ty),*) => {$(
        impl PartialEq<$type> for Json {
            fn eq(&self, other: &$type) -> bool {
                self.is_string().is_some_and(|text| text == *other)
            }
        }
    )*};
}

strings!(str, &str, String);

macro_rules! numbers {
    ($($type:ty),*) => {$(
        impl PartialEq<$type> for Json {
            fn eq(&self, other: &$type) -> bool {
                self.partial_cmp(other) == Some(Ordering::Equal)
            }
        }

        impl PartialOrd<$type> for Json {
            fn partial_cmp(&self, other: &$type) -> Option<Ordering> {
                self.order(&other.to_string())
            }
        }
    )*};
}

numbers!(
    i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, f32, f64
);

impl Json {
    /// A float counts as it is written, so `0.1_f32` equals `0.1`.
    fn order(&self, number: &str) -> Option<Ordering> {
        match number {
            "inf" => self.is_number().map(|_| Ordering::Less),
            "-inf" => self.is_number().map(|_| Ordering::Greater),
            _ => order_numbers(&self.0, number),
        }
    }
}
