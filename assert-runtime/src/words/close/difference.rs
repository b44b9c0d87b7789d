//! Closeness for any other type whose difference is ordered, such as a date or an amount of money.

use std::ops::Sub;

use super::bad_tolerance;
use crate::dispatch::Pick;
use crate::evaluate::Verdict;

/// A way to subtract two borrowed values.
pub trait Subtract<T> {
    type Difference: PartialOrd;

    fn subtract(left: &T, right: &T) -> Self::Difference;
}

pub struct ByValue;

impl<T: Clone + Sub<Output: PartialOrd>> Subtract<T> for ByValue {
    type Difference = T::Output;

    fn subtract(left: &T, right: &T) -> T::Output {
        left.clone() - right.clone()
    }
}

pub struct ByReference;

impl<T, D: PartialOrd> Subtract<T> for ByReference
where
    for<'a> &'a T: Sub<&'a T, Output = D>,
{
    type Difference = D;

    fn subtract(left: &T, right: &T) -> D {
        left - right
    }
}

/// Takes the smaller from the larger, so that an unsigned type does not overflow.
pub struct Ordered<S>(S);

/// Subtracts both ways round.
pub struct Unordered<S>(S);

pub struct Subtracted<'a, T, D> {
    subject: &'a T,
    subtract: fn(&T, &T) -> D,
    is_less: Option<fn(&T, &T) -> bool>,
}

impl<'a, T: PartialOrd + 'a, S: Subtract<T>> Pick<'a, T> for Ordered<S> {
    type View = Subtracted<'a, T, S::Difference>;

    fn pick(subject: &'a T) -> Self::View {
        Subtracted {
            is_less: Some(T::lt),
            ..Unordered::<S>::pick(subject)
        }
    }
}

impl<'a, T: 'a, S: Subtract<T>> Pick<'a, T> for Unordered<S> {
    type View = Subtracted<'a, T, S::Difference>;

    fn pick(subject: &'a T) -> Self::View {
        Subtracted {
            subject,
            subtract: S::subtract,
            is_less: None,
        }
    }
}

impl<T, D: PartialOrd> Subtracted<'_, T, D> {
    pub fn within(self, other: &T, tolerance: &D) -> Verdict {
        let Self {
            subject, subtract, ..
        } = self;
        // A value minus itself is the only zero at hand. That of a NaN is no zero.
        let mut zeros = [subject, other].into_iter().map(|x| subtract(x, x));
        let zero = zeros.find(|zero| zero.partial_cmp(zero).is_some());
        let is_ordered = tolerance.partial_cmp(tolerance).is_some();
        if !is_ordered || zero.is_some_and(|zero| *tolerance < zero) {
            return Verdict::unusable(|_, _| bad_tolerance());
        }
        let is_within = |larger, smaller| subtract(larger, smaller) <= *tolerance;
        Verdict::plain(match self.is_less {
            Some(is_less) if is_less(subject, other) => is_within(other, subject),
            Some(_) => is_within(subject, other),
            None => is_within(subject, other) && is_within(other, subject),
        })
    }
}

/// The last rung. Its methods never compile.
pub struct Unmeasurable;

pub struct NoDistance<'a, T: ?Sized>(&'a T);

impl<'a, T: ?Sized + 'a> Pick<'a, T> for Unmeasurable {
    type View = NoDistance<'a, T>;

    fn pick(subject: &'a T) -> Self::View {
        NoDistance(subject)
    }
}

#[diagnostic::on_unimplemented(
    message = "there is no distance between two values of `{Self}`",
    label = "`is close to` needs a number, a time, or a list or tuple of them",
    note = "for a struct of floats, write `is equivalent to X within E`"
)]
pub trait HasDistance {}

macro_rules! refused {
    ($($method:ident)*) => {
        impl<T: ?Sized> NoDistance<'_, T> {$(
            pub fn $method<X: ?Sized, E>(self, _: &X, _: &E) -> bool
            where
                T: HasDistance,
            {
                false
            }
        )*}
    };
}

refused!(within within_percent within_ulps);
