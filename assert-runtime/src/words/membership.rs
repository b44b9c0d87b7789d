//! `is in`, for a range or a collection.

use std::cmp::Ordering;
use std::fmt::{self, Debug};
use std::ops::{Bound, Range, RangeBounds, RangeFrom, RangeInclusive, RangeTo, RangeToInclusive};

use super::search::ENDLESS_OPERAND;
use crate::dispatch::{
    Collection, Equal, Known, Op, Order, Pick, Relations, Rung, Through, View, is_endless, ladder,
    rung,
};
use crate::evaluate::Verdict;
use crate::explain::Finding;

pub fn memberships<T: ?Sized>(_: &T) -> Rung<'_, T, OfBounds> {
    rung()
}

/// A range is an iterator too, but `is in` must not walk it.
pub struct OfBounds;

ladder!(
    OfBounds,
    Through<OfBounds>,
    Through<Through<OfBounds>>,
    Known
);

pub struct Bounds<'a, R, T>(&'a R, Bound<&'a T>, Bound<&'a T>);

macro_rules! ranges {
    ($($range:ty),*) => {$(
        impl<'a, T: 'a> Pick<'a, $range> for OfBounds {
            type View = Bounds<'a, $range, T>;

            #[inline]
            fn pick(range: &'a $range) -> Self::View {
                Bounds(range, range.start_bound(), range.end_bound())
            }
        }
    )*};
}

ranges!(
    Range<T>,
    RangeInclusive<T>,
    RangeFrom<T>,
    RangeTo<T>,
    RangeToInclusive<T>,
    (Bound<T>, Bound<T>)
);

impl<R, T> Bounds<'_, R, T> {
    /// A range may stand wherever `is in` demands a collection.
    #[inline]
    pub fn collection(self) -> Self {
        self
    }
}

impl<R, T> Clone for Bounds<'_, R, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R, T> Copy for Bounds<'_, R, T> {}

impl<R: Debug, T> Debug for Bounds<'_, R, T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

type Relation<A, M> = fn(&A, &<M as Members>::Member) -> <<M as Members>::Op as Op>::Out;

pub trait Members: Copy {
    type Member: ?Sized;
    type Op: Op;
}

/// Apart from `Members`, so that an operand of the wrong kind gives one error and not two.
pub trait Includes: Members {
    fn include<A: ?Sized>(self, subject: &A, relation: Relation<A, Self>) -> Verdict;
}

#[inline]
pub fn member_of<A: ?Sized, M: Members>(_: &A, _: M) -> Relations<M::Op, A, M::Member> {
    Relations::NEW
}

impl<R, T> Members for Bounds<'_, R, T> {
    type Member = T;
    type Op = Order;
}

impl<R, T> Includes for Bounds<'_, R, T> {
    #[inline]
    fn include<A: ?Sized>(self, subject: &A, order: Relation<A, Self>) -> Verdict {
        let within = |bound: Bound<&T>, inward: Ordering| match bound {
            Bound::Included(bound) => Some(order(subject, bound)? != inward.reverse()),
            Bound::Excluded(bound) => Some(order(subject, bound)? == inward),
            Bound::Unbounded => Some(true),
        };
        match (
            within(self.1, Ordering::Greater),
            within(self.2, Ordering::Less),
        ) {
            (Some(start), Some(end)) => Verdict::plain(start && end),
            _ => Verdict::new(
                false,
                |facts, _| {
                    let subject = facts.subject().brief();
                    Finding::it(format!(
                        "is {subject}, which is not ordered against the bounds"
                    ))
                },
                [0; 3],
            ),
        }
    }
}

impl<V: View> Members for V {
    type Member = V::Item;
    type Op = Equal;
}

impl<V: Collection> Includes for V {
    fn include<A: ?Sized>(self, subject: &A, same: Relation<A, Self>) -> Verdict {
        let mut items = self.items();
        if is_endless(&items) {
            return ENDLESS_OPERAND;
        }
        Verdict::plain(items.any(|item| same(subject, &item)))
    }
}
