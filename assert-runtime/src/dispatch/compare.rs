//! Finds how two values compare, looking through references and owned forms of text and slices.
//!
//! Only the standard library's own wrappers are looked through. With any `Deref`, two unrelated
//! newtypes around a number would be equal.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::ffi::OsString;
use std::marker::PhantomData;
use std::ops::Deref;
use std::path::PathBuf;

use super::{BuiltIn, Own, Pointer, View};
use crate::evaluate::Nothing;
use crate::text::{self, TextLike};

/// A comparison operator.
pub trait Op {
    type Out;
}

/// A way to apply the operator `O` to an `A` and a `B`.
pub trait Relate<O: Op, A: ?Sized, B: ?Sized> {
    fn relate(left: &A, right: &B) -> O::Out;
}

/// The ladder of comparisons.
pub struct Relations<O, A: ?Sized, B: ?Sized, S = Direct>(PhantomData<fn(O, &A, &B, S)>);

/// The end of the ladder. Its methods have the plain bounds, which give the compiler's usual error.
pub struct Comparison<O, A: ?Sized, B: ?Sized>(PhantomData<fn(O, &A, &B)>);

impl<O, A: ?Sized, B: ?Sized> Relations<O, A, B> {
    pub(crate) const NEW: Self = Self(PhantomData);

    /// Equality of two texts in any letter case.
    pub fn caseless(&self) -> fn(&A, &B) -> bool
    where
        A: TextLike,
        B: TextLike,
    {
        text::equal_ignoring_case
    }
}

impl<O: Op, A: ?Sized, B: ?Sized, S: Relate<O, A, B>> Relations<O, A, B, S> {
    #[inline]
    pub fn apply(&self, left: &A, right: &B) -> O::Out {
        S::relate(left, right)
    }

    #[inline(always)]
    pub fn relation(&self) -> fn(&A, &B) -> O::Out {
        S::relate
    }

    /// For a word that falls through to the subject's own method if there is no relation.
    #[inline]
    pub fn route(&self) -> BuiltIn {
        BuiltIn
    }

    #[inline]
    pub fn apply_if_related(&self, left: &A, right: &B) -> O::Out {
        S::relate(left, right)
    }
}

impl<O, A: ?Sized, B: ?Sized> Comparison<O, A, B> {
    pub fn route(&self) -> Own {
        Own
    }

    pub fn apply_if_related(&self, _: &A, _: &B) -> bool {
        false
    }
}

pub struct Direct;

macro_rules! operators {
    ($($op:ident: $trait:ident::$method:ident -> $out:ty;)*) => {$(
        pub struct $op;

        impl Op for $op {
            type Out = $out;
        }

        impl<A: $trait<B> + ?Sized, B: ?Sized> Relate<$op, A, B> for Direct {
            #[inline]
            fn relate(left: &A, right: &B) -> $out {
                left.$method(right)
            }
        }

        impl<A: ?Sized, B: ?Sized> Comparison<$op, A, B> {
            pub fn apply(&self, left: &A, right: &B) -> $out
            where
                A: $trait<B>,
            {
                left.$method(right)
            }

            pub fn relation(&self) -> fn(&A, &B) -> $out
            where
                A: $trait<B>,
            {
                $trait::$method
            }
        }
    )*};
}

operators! {
    Equal: PartialEq::eq -> bool;
    Less: PartialOrd::lt -> bool;
    LessOrEqual: PartialOrd::le -> bool;
    Greater: PartialOrd::gt -> bool;
    GreaterOrEqual: PartialOrd::ge -> bool;
    Order: PartialOrd::partial_cmp -> Option<Ordering>;
}

/// A wrapper that a comparison sees through.
pub trait Layer: Deref {}

impl<P: Pointer> Layer for P {}
impl<T: ToOwned + ?Sized> Layer for Cow<'_, T> {}
impl<T> Layer for Vec<T> {}
impl Layer for String {}
impl Layer for OsString {}
impl Layer for PathBuf {}

/// `S`, with one layer taken off the left side.
pub struct Left<S>(S);

impl<O: Op, A: Layer, B: ?Sized, S: Relate<O, A::Target, B>> Relate<O, A, B> for Left<S> {
    #[inline]
    fn relate(left: &A, right: &B) -> O::Out {
        S::relate(left, right)
    }
}

/// `S`, with one layer taken off the right side.
pub struct Right<S>(S);

impl<O: Op, A: ?Sized, B: Layer, S: Relate<O, A, B::Target>> Relate<O, A, B> for Right<S> {
    #[inline]
    fn relate(left: &A, right: &B) -> O::Out {
        S::relate(left, right)
    }
}

/// Two pairs, half by half. A map's item is `(&K, &V)`, and users write `("pear", 2)`.
pub struct Halves<S, T>(S, T);

impl<A1, A2, B1, B2, S, T> Relate<Equal, (A1, A2), (B1, B2)> for Halves<S, T>
where
    S: Relate<Equal, A1, B1>,
    T: Relate<Equal, A2, B2>,
{
    fn relate(left: &(A1, A2), right: &(B1, B2)) -> bool {
        S::relate(&left.0, &right.0) && T::relate(&left.1, &right.1)
    }
}

/// For an operand that has no items. That is refused elsewhere, with a better message.
pub struct Vacuous;

impl<O: Op, A: ?Sized> Relate<O, A, Nothing> for Vacuous {
    fn relate(_: &A, right: &Nothing) -> O::Out {
        match *right {}
    }
}

impl<B: ?Sized> PartialEq<B> for Nothing {
    fn eq(&self, _: &B) -> bool {
        match *self {}
    }
}

macro_rules! relations {
    ($last:ty,) => {
        relations!(@link $last => Comparison<O, A, B>, Comparison);
    };
    ($first:ty, $second:ty, $($rest:ty,)*) => {
        relations!(@link $first => Relations<O, A, B, $second>, Relations);
        relations!($second, $($rest,)*);
    };
    (@link $strategy:ty => $next:ty, $make:ident) => {
        impl<O, A: ?Sized, B: ?Sized> Deref for Relations<O, A, B, $strategy> {
            type Target = $next;

            #[inline]
            fn deref(&self) -> &$next {
                &$make(PhantomData)
            }
        }
    };
}

type Both<S> = Left<Right<S>>;
type Inner = Left<Direct>;

relations! {
    Direct, Inner, Right<Direct>, Both<Direct>,
    Left<Inner>, Right<Right<Direct>>, Both<Inner>, Both<Right<Direct>>, Both<Both<Direct>>,
    Left<Left<Inner>>, Both<Left<Inner>>, Both<Both<Inner>>, Both<Both<Both<Direct>>>,
    Left<Left<Left<Inner>>>, Both<Left<Left<Inner>>>, Right<Right<Right<Direct>>>,
    Halves<Direct, Direct>, Halves<Inner, Inner>, Halves<Inner, Direct>, Halves<Direct, Inner>,
    Right<Halves<Inner, Inner>>, Halves<Both<Direct>, Both<Direct>>,
    Vacuous,
}

#[inline]
pub fn compare<O, A: ?Sized, B: ?Sized>(_: O, _: &A, _: &B) -> Relations<O, A, B> {
    Relations::NEW
}

#[inline(always)]
pub fn item_with<V: View, B: ?Sized>(_: V, _: &B) -> Relations<Equal, V::Item, B> {
    Relations::NEW
}

#[inline]
pub fn items_with<V: View, W: View>(_: V, _: W) -> Relations<Equal, V::Item, W::Item> {
    Relations::NEW
}

#[inline]
pub fn key_with<V: View, B: ?Sized>(_: V, _: &B) -> Relations<Equal, <V::Key as Deref>::Target, B> {
    Relations::NEW
}

#[inline]
pub fn value_with<V: View, B: ?Sized>(
    _: V,
    _: &B,
) -> Relations<Equal, <V::Value as Deref>::Target, B> {
    Relations::NEW
}

/// Tells the right side of `==` which type is wanted, so that it coerces as it does in place.
#[inline]
pub fn against<L: PartialEq<R> + ?Sized, R>(_: &L) -> Against<R> {
    Against(PhantomData)
}

pub struct Against<R>(PhantomData<fn(R)>);

impl<R> Against<R> {
    #[inline]
    pub fn take(self, right: R) -> R {
        right
    }
}
