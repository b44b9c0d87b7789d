//! The standard numbers and times, and lists of them, as things to measure.

use std::fmt::Debug;
use std::rc::Rc;
use std::sync::Arc;
use std::time::{Duration, Instant, SystemTime};

/// A single number or moment.
pub trait Unit: Copy + Debug {
    type Tolerance;
    type Gap: PartialOrd + Debug + Copy;

    /// `None` if either is NaN.
    fn gap(self, other: Self) -> Option<Self::Gap>;

    /// `None` if the tolerance is negative or NaN.
    fn allowed(tolerance: &Self::Tolerance) -> Option<Self::Gap>;
}

#[diagnostic::on_unimplemented(
    message = "a percentage of `{Self}` has no meaning",
    label = "give a duration, such as `50ms`"
)]
pub trait Scaled: Unit {
    fn size(self) -> f64;
    fn gap_size(gap: Self::Gap) -> f64;
}

#[diagnostic::on_unimplemented(
    message = "only floats have ulps, and this is `{Self}`",
    label = "give a plain tolerance"
)]
pub trait Float: Unit {
    /// Its place among all floats in order, with both zeros at 0. NaN and infinity have none.
    fn rank(self) -> Option<i128>;
}

macro_rules! integers {
    ($($type:ty)*) => {$(
        impl Unit for $type {
            type Tolerance = Self;
            type Gap = u128;

            fn gap(self, other: Self) -> Option<u128> {
                Some(self.abs_diff(other) as u128)
            }

            fn allowed(tolerance: &Self) -> Option<u128> {
                (*tolerance).try_into().ok()
            }
        }

        impl Scaled for $type {
            fn size(self) -> f64 {
                (self as f64).abs()
            }

            fn gap_size(gap: u128) -> f64 {
                gap as f64
            }
        }
    )*};
}

integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

macro_rules! floats {
    ($($type:ty)*) => {$(
        impl Unit for $type {
            type Tolerance = Self;
            type Gap = Self;

            fn gap(self, other: Self) -> Option<Self> {
                // Infinity minus itself is NaN, yet the two are the same.
                let gap = if self == other { 0.0 } else { (self - other).abs() };
                (!gap.is_nan()).then_some(gap)
            }

            fn allowed(tolerance: &Self) -> Option<Self> {
                (*tolerance >= 0.0).then_some(*tolerance)
            }
        }

        impl Scaled for $type {
            fn size(self) -> f64 {
                f64::from(self.abs())
            }

            fn gap_size(gap: Self) -> f64 {
                f64::from(gap)
            }
        }

        impl Float for $type {
            fn rank(self) -> Option<i128> {
                let rank = i128::from(self.abs().to_bits());
                self.is_finite().then_some(if self < 0.0 { -rank } else { rank })
            }
        }
    )*};
}

floats!(f32 f64);

macro_rules! times {
    ($($type:ty: $gap:expr;)*) => {$(
        impl Unit for $type {
            type Tolerance = Duration;
            type Gap = Duration;

            fn gap(self, other: Self) -> Option<Duration> {
                let gap: fn(Self, Self) -> Duration = $gap;
                Some(gap(self.max(other), self.min(other)))
            }

            fn allowed(tolerance: &Duration) -> Option<Duration> {
                Some(*tolerance)
            }
        }
    )*};
}

times! {
    Duration: |later, earlier| later - earlier;
    Instant: |later, earlier| later - earlier;
    SystemTime: |later, earlier| later.duration_since(earlier).unwrap_or_default();
}

impl Scaled for Duration {
    fn size(self) -> f64 {
        self.as_nanos() as f64
    }

    fn gap_size(gap: Self) -> f64 {
        gap.size()
    }
}

/// A [`Unit`], or a nest of lists and tuples of one, behind any references.
#[diagnostic::on_unimplemented(
    message = "cannot measure from `{U}` to `{Self}`",
    label = "both sides must hold the same kind of number"
)]
pub trait Quantity<U> {
    fn part(&self) -> Part<U>;

    fn child(&self, _index: usize) -> Option<&dyn Quantity<U>> {
        None
    }
}

pub enum Part<U> {
    One(U),
    Many(usize),
}

/// A [`Quantity`] of any unit. The ladder needs a bound without a parameter.
pub trait IsQuantity {}

macro_rules! units {
    ($($type:ty)*) => {$(
        impl IsQuantity for $type {}

        #[diagnostic::do_not_recommend]
        impl Quantity<$type> for $type {
            fn part(&self) -> Part<Self> {
                Part::One(*self)
            }
        }
    )*};
}

units!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64 Duration Instant SystemTime);

macro_rules! pointers {
    ($($type:ty),*) => {$(
        impl<T: IsQuantity + ?Sized> IsQuantity for $type {}

        #[diagnostic::do_not_recommend]
        impl<U, T: Quantity<U> + ?Sized> Quantity<U> for $type {
            fn part(&self) -> Part<U> {
                (**self).part()
            }

            fn child(&self, index: usize) -> Option<&dyn Quantity<U>> {
                (**self).child(index)
            }
        }
    )*};
}

pointers!(&T, &mut T, Box<T>, Rc<T>, Arc<T>);

macro_rules! lists {
    ($([$($parameters:tt)*] $type:ty;)*) => {$(
        impl<T: IsQuantity, $($parameters)*> IsQuantity for $type {}

        #[diagnostic::do_not_recommend]
        impl<U, T: Quantity<U>, $($parameters)*> Quantity<U> for $type {
            fn part(&self) -> Part<U> {
                Part::Many(self.len())
            }

            fn child(&self, index: usize) -> Option<&dyn Quantity<U>> {
                Some(self.get(index)?)
            }
        }
    )*};
}

lists! {
    [] [T];
    [] Vec<T>;
    [const N: usize] [T; N];
}

macro_rules! tuples {
    ($($count:literal: $($name:ident $index:tt)*;)*) => {$(
        impl<$($name: IsQuantity),*> IsQuantity for ($($name,)*) {}

        #[diagnostic::do_not_recommend]
        impl<U, $($name: Quantity<U>),*> Quantity<U> for ($($name,)*) {
            fn part(&self) -> Part<U> {
                Part::Many($count)
            }

            fn child(&self, index: usize) -> Option<&dyn Quantity<U>> {
                match index {
                    $($index => Some(&self.$index),)*
                    _ => None,
                }
            }
        }
    )*};
}

tuples! {
    1: A 0;
    2: A 0 B 1;
    3: A 0 B 1 C 2;
    4: A 0 B 1 C 2 D 3;
    5: A 0 B 1 C 2 D 3 E 4;
    6: A 0 B 1 C 2 D 3 E 4 F 5;
}
