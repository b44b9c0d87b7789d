//! Values with their types erased, ready to be formatted if that proves necessary.
#![allow(missing_docs)]

use std::any::type_name;
use std::fmt::Debug;
use std::marker::PhantomData;
use std::ops::Deref;

use super::Finding;
use crate::value::Value;

/// A value that a message may show.
#[derive(Clone, Copy)]
#[doc(hidden)]
pub enum Shown<'a> {
    /// A value with a `Debug`.
    Debug(&'a dyn Typed),
    /// The type's name, for a value without one.
    Name(&'static str),
    /// What a word found, in its own words.
    Finding(&'a Finding),
    /// A value that could not be kept until the check failed.
    Absent,
}

/// A `Debug` that knows its type, which is all that tells bytes from other numbers.
pub trait Typed: Debug {
    fn name(&self) -> &'static str;
}

impl<T: Debug> Typed for T {
    fn name(&self) -> &'static str {
        type_name::<T>()
    }
}

impl Shown<'_> {
    pub(crate) fn show(&self) -> Self {
        *self
    }

    pub(crate) fn is_present(&self) -> bool {
        !matches!(self, Self::Absent)
    }

    pub(crate) fn is_visible(&self) -> bool {
        matches!(self, Self::Debug(_))
    }

    pub(crate) fn value(&self) -> Value {
        match self {
            Self::Debug(value) => Value::from_debug(value).typed(Typed::name(*value)),
            Self::Finding(finding) => Value::from_debug(&format_args!("{finding}")),
            Self::Name(name) => Value::from_debug(&format_args!("<{}>", short_type_name(name))),
            Self::Absent => Value::from_debug(&format_args!("_")),
        }
    }
}

/// Picks `Debug` if the type has it. If not, method lookup goes on through `Deref`.
#[doc(hidden)]
pub struct Probe<'a, T: ?Sized>(pub &'a T);

impl<T: Debug + ?Sized> Probe<'_, T> {
    pub fn show(&self) -> Shown<'_> {
        Shown::Debug(&self.0)
    }
}

impl<T: ?Sized> Deref for Probe<'_, T> {
    type Target = WithoutDebug<T>;

    fn deref(&self) -> &WithoutDebug<T> {
        &WithoutDebug(PhantomData)
    }
}

/// A [`Probe`] for what a word may have found.
#[doc(hidden)]
pub struct FoundProbe<'a, T: ?Sized>(pub Option<&'a T>);

impl<T: Debug + ?Sized> FoundProbe<'_, T> {
    pub fn show(&self) -> Shown<'_> {
        match &self.0 {
            Some(found) => Shown::Debug(found),
            None => Shown::Absent,
        }
    }
}

impl<T: ?Sized> Deref for FoundProbe<'_, T> {
    type Target = WithoutDebug<T>;

    fn deref(&self) -> &WithoutDebug<T> {
        &WithoutDebug(PhantomData)
    }
}

/// Goes before a [`FoundProbe`]: a word that finds a [`Finding`] explains its own failed negation.
#[doc(hidden)]
pub struct FindingProbe<'a, T: ?Sized>(pub FoundProbe<'a, T>);

impl FindingProbe<'_, Finding> {
    pub fn show(&self) -> Shown<'_> {
        self.0.0.map_or(Shown::Absent, Shown::Finding)
    }
}

impl<'a, T: ?Sized> Deref for FindingProbe<'a, T> {
    type Target = FoundProbe<'a, T>;

    fn deref(&self) -> &FoundProbe<'a, T> {
        &self.0
    }
}

pub struct WithoutDebug<T: ?Sized>(PhantomData<fn(&T)>);

impl<T: ?Sized> WithoutDebug<T> {
    pub fn show(&self) -> Shown<'static> {
        Shown::Name(type_name::<T>())
    }
}

/// A type's name as its user writes it: no module paths, and none of our views around it.
fn short_type_name(name: &str) -> String {
    let mut name = name.replace("'_, ", "").replace("<'_>", "");
    if name.starts_with(concat!(env!("CARGO_CRATE_NAME"), "::dispatch::"))
        && let Some((view, arguments)) = name.split_once('<')
    {
        name = match view.ends_with("::Slice") {
            true => format!("[{}]", first_argument(arguments)),
            false => first_argument(arguments).to_owned(),
        };
    }
    let mut short = String::new();
    let mut segments = name.split("::").peekable();
    while let Some(segment) = segments.next() {
        let in_name = |c: char| c.is_alphanumeric() || matches!(c, '_' | '{' | '}');
        short.push_str(match segments.peek() {
            Some(_) => segment.trim_end_matches(in_name),
            None => segment,
        });
    }
    short
}

fn first_argument(arguments: &str) -> &str {
    let mut depth = 0_usize;
    for (at, character) in arguments.char_indices() {
        match character {
            '>' if arguments[..at].ends_with('-') => {}
            ',' | '>' if depth == 0 => return &arguments[..at],
            '<' | '(' | '[' => depth += 1,
            '>' | ')' | ']' => depth -= 1,
            _ => {}
        }
    }
    arguments
}
