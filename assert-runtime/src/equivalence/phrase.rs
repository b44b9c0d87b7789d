//! What `is equivalent to` expands to.

use std::fmt::Debug;

use super::{Options, Verdict, compare};
use crate::dispatch::{Pick, Rung, Through, ladder, rung};
use crate::evaluate::{Answer, State};
use crate::explain::{Facts, Finding};
use crate::value::{Document, Value};

/// Picks a value's own tree if it is a [`Document`], and its `Debug` if not.
#[inline]
pub fn trees<T: ?Sized>(_: &T) -> Rung<'_, T, OwnTree> {
    rung()
}

pub struct OwnTree;

impl<'a, D: Document + ?Sized + 'a> Pick<'a, D> for OwnTree {
    type View = &'a D;

    fn pick(document: &'a D) -> &'a D {
        document
    }
}

pub struct DebugTree;

pub struct Printed<'a, T: ?Sized>(&'a T);

impl<'a, T: ?Sized + 'a> Pick<'a, T> for DebugTree {
    type View = Printed<'a, T>;

    fn pick(value: &'a T) -> Printed<'a, T> {
        Printed(value)
    }
}

impl<T: Debug + ?Sized> Document for Printed<'_, T> {
    fn to_value(&self) -> Value {
        Value::of(self.0)
    }
}

ladder!(OwnTree, Through<OwnTree>, DebugTree);

pub fn equivalent(actual: &dyn Document, expected: &dyn Document, options: &Options) -> Verdict {
    compare(&actual.to_value(), &expected.to_value(), options)
}

impl Answer for Verdict {
    fn state(&self) -> State {
        match self {
            Self::Equivalent => State::Holds,
            Self::Different(_) => State::False,
            Self::Unusable(_) => State::Unusable,
        }
    }

    fn finding(&self, _: &Facts<'_>) -> Option<Finding> {
        match self {
            Self::Equivalent => None,
            Self::Different(finding) | Self::Unusable(finding) => Some(finding.clone()),
        }
    }
}

/// What may follow `within`.
#[diagnostic::on_unimplemented(
    message = "the tolerance of an equivalence must be a number, not `{Self}`",
    label = "it applies to the floats inside the values"
)]
pub trait Leeway {
    fn size(&self) -> f64;
}

impl<T: Leeway + ?Sized> Leeway for &T {
    fn size(&self) -> f64 {
        T::size(self)
    }
}

impl Leeway for f32 {
    /// By its digits, as the floats that it is held against are read: `0.7`, not `0.699999988`.
    fn size(&self) -> f64 {
        self.to_string().parse().unwrap_or(f64::NAN)
    }
}

macro_rules! leeways {
    ($($number:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Leeway for $number {
            fn size(&self) -> f64 {
                *self as f64
            }
        }
    )*};
}

leeways!(f64 i32 i64 u32 u64 usize);
