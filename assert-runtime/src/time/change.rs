//! `check_change!`: what is kept from before the action, and how it is held against what follows.

use std::ops::{Add, Deref};
use std::time::Duration;

use crate::Failure;
use crate::equivalence::{Options, Verdict, compare};
use crate::evaluate::Outcome;
use crate::explain::{Finding, Shown};
use crate::value::Value;

/// A tree, and not a clone: a clone of an `Rc<RefCell<_>>` would change along with it.
pub fn snapshot(value: Shown<'_>) -> Option<Value> {
    value.is_visible().then(|| value.value())
}

/// Adds the subject's values before and after the action to a failure.
pub fn with_history(
    outcome: Outcome,
    name: &str,
    before: Option<Value>,
    after: Shown<'_>,
) -> Outcome {
    let Some(mut explanation) = outcome.into_explanation() else {
        return Outcome::Pass;
    };
    if let (Some(before), Some(block)) = (before, explanation.blocks.last_mut()) {
        let (before, after) = (before.brief(), after.value().brief());
        block.context.push(match before == after {
            true => format!("{name} was {before} before, too"),
            false => format!("{name} went from {before} to {after}"),
        });
    }
    Outcome::explained(explanation)
}

fn difference(
    before: &Value,
    after: &Value,
    options: &Options,
) -> Result<Option<Finding>, Failure> {
    match compare(after, before, options) {
        Verdict::Equivalent => Ok(None),
        Verdict::Different(finding) => Ok(Some(finding)),
        Verdict::Unusable(finding) => Err(Failure::from(finding).into_unusable()),
    }
}

pub fn changes(before: &Value, after: &Value, options: &Options) -> Result<(), Failure> {
    match difference(before, after, options)? {
        Some(_) => Ok(()),
        None => Err(Finding::it(format!("is still {}", after.brief())).into()),
    }
}

pub fn stays(before: &Value, after: &Value, options: &Options) -> Result<(), Failure> {
    difference(before, after, options)?.map_or(Ok(()), |finding| Err(finding.into()))
}

/// The value before `changes by`. A type that is not `Exact` is reached through `Deref`.
pub struct Start<T>(AnyStart<T>);

pub struct AnyStart<T>(T);

/// A number whose steps cannot overflow or be lost to rounding.
pub trait Exact: Copy + PartialEq {
    fn step(self, by: Self, down: bool) -> Option<Self>;
}

macro_rules! exact {
    (checked: $($whole:ty)*; floats: $($float:ty)*) => {
        $(impl Exact for $whole {
            #[inline]
            fn step(self, by: Self, down: bool) -> Option<Self> {
                if down { self.checked_sub(by) } else { self.checked_add(by) }
            }
        })*
        $(impl Exact for $float {
            #[inline]
            fn step(self, by: Self, down: bool) -> Option<Self> {
                Some(if down { self - by } else { self + by }).filter(|&end| end != self || by == 0.0)
            }
        })*
    };
}

exact!(checked: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize Duration; floats: f32 f64);

impl<T> Start<T> {
    pub fn new(value: T) -> Self {
        Self(AnyStart(value))
    }
}

impl<T: Exact> Start<T> {
    pub fn leads_to(&self, end: T, by: T, down: bool) -> bool {
        self.0.0.step(by, down) == Some(end)
    }
}

impl<T> Deref for Start<T> {
    type Target = AnyStart<T>;

    fn deref(&self) -> &AnyStart<T> {
        &self.0
    }
}

impl<T: Clone + PartialEq> AnyStart<T> {
    pub fn leads_to<By>(&self, end: T, by: By, down: bool) -> bool
    where
        T: Add<By, Output = T>,
    {
        match down {
            true => end + by == self.0,
            false => self.0.clone() + by == end,
        }
    }
}
