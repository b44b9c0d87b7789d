//! Lists of the built-in words, for an editor to complete from and for the compiler to suggest
//! from. None of these methods is ever called.
#![allow(
    clippy::wrong_self_convention,
    reason = "a word's name is its spelling"
)]

use std::fmt::{Debug, Display};
use std::ops::Deref;
use std::time::{Instant, SystemTime};

use super::error::{AnError, Anything};
use super::number::Number;
use super::process::Ended;
use crate::dispatch::{Map, Other, Sequence, Text, Wrapper};

/// What may follow `is`, for the subject `T` with the view `V` and the dynamic view `D`.
pub struct Is<'a, V, D, T: ?Sized>(pub V, pub D, pub &'a T);

/// What may follow `has`.
pub struct Has<'a, V, D, T: ?Sized>(pub V, pub D, pub &'a T);

macro_rules! offer {
    ($([$($parameters:tt)*] $type:ty { $($word:ident $about:literal)* })*) => {$(
        impl<$($parameters)*> $type {$(
            #[doc = $about]
            pub fn $word(self) {}
        )*}
    )*};
}

offer! {
    [V, D, T: ?Sized] Is<'_, V, D, T> {
        like "`is like SHAPE`: the fields that the shape names match."
        same_as "`is same_as(&x)`: the very same value as `x`, at the same address."
    }
    [D, T: ?Sized] Is<'_, Text<'_>, D, T> {
        empty "`is empty`: the text has no characters."
        blank "`is blank`: the text has nothing but white space."
    }
    [D, T: ?Sized] Has<'_, Text<'_>, D, T> {
        len "`has len N`: the length in bytes."
    }
    [V: Sequence, D, T: ?Sized] Is<'_, V, D, T> {
        empty "`is empty`: the collection has no items."
        unique "`is unique`: no two items are equal."
        sorted_by_key "`is sorted_by_key(f)`: no item's key is greater than the next one's."
        subset_of "`is subset_of(xs)`: every item is also in `xs`."
        permutation_of "`is permutation_of(xs)`: the same items as `xs`, in any order."
    }
    [V: Sequence<Item: PartialOrd>, D, T: ?Sized] Is<'_, V, D, T> {
        sorted "`is sorted`: no item is greater than the next."
        sorted_descending "`is sorted_descending`: no item is less than the next."
    }
    [V: Sequence, D, T: ?Sized] Has<'_, V, D, T> {
        count "`has count N`: the number of items."
        item "`has item(i)`: there is an item at the index `i`."
        first_item "`has first_item ..`: the first item."
        last_item "`has last_item ..`: the last item."
        only_item "`has only_item ..`: the one item."
    }
    [C: ?Sized, D, T: ?Sized] Has<'_, Map<'_, C>, D, T> {
        key "`has key(k)`: the map has the key `k`."
        value "`has value(v)`: some key has the value `v`."
        entry "`has entry(k, v)`: the key `k` has the value `v`."
    }
    [X, D, T: ?Sized] Is<'_, Other<'_, Option<X>, Wrapper>, D, T> {
        some "`is some`: there is a value."
        none "`is none`: there is no value."
    }
    [X, E, D, T: ?Sized] Is<'_, Other<'_, Result<X, E>, Wrapper>, D, T> {
        ok "`is ok`: the result is `Ok`."
        err "`is err`: the result is `Err`."
    }
    [V, D, T: Number] Is<'_, V, D, T> {
        positive "`is positive`: greater than zero."
        negative "`is negative`: less than zero."
        zero "`is zero`: equal to zero."
    }
    [V, D] Is<'_, V, D, Instant> {
        before "`is before(t)`: earlier than `t`."
        after "`is after(t)`: later than `t`."
    }
    [V, D] Is<'_, V, D, SystemTime> {
        before "`is before(t)`: earlier than `t`."
        after "`is after(t)`: later than `t`."
    }
    [V, T: ?Sized] Is<'_, V, Anything<'_>, T> {
        of_type "`is of_type::<X>()`: the value behind the `dyn Any` is an `X`."
    }
    [V, T: ?Sized] Is<'_, V, AnError<'_>, T> {
        of_type "`is of_type::<E>()`: the error is an `E`."
    }
    [V, T: ?Sized] Has<'_, V, AnError<'_>, T> {
        message "`has message ..`: what the error prints for `{}`."
        cause "`has cause::<E>()`: the error or one of its sources is an `E`."
    }
        [V, D, T: Ended] Is<'_, V, D, T> {
        success "`is success`: the process exited with code 0."
    }
    [V, D, T: Ended] Has<'_, V, D, T> {
        exit_code "`has exit_code ..`: the code that the process exited with."
        stdout "`has stdout ..`: the standard output as text."
        stderr "`has stderr ..`: the standard error as text."
    }
    [V, D, T: Display + ?Sized] Has<'_, V, D, T> {
        display "`has display ..`: what the value prints for `{}`."
    }
    [V, D, T: Debug + ?Sized] Has<'_, V, D, T> {
        debug "`has debug ..`: what the value prints for `{:?}`."
    }
}

/// The subject of a word that is nearly a built-in one. If it has no such method of its own, the
/// compiler finds the word that was meant among these.
pub struct Subject<'a, T: ?Sized>(pub &'a T);

impl<T: ?Sized> Deref for Subject<'_, T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        self.0
    }
}

macro_rules! suggest {
    ($($method:ident)*) => {
        impl<T: ?Sized> Subject<'_, T> {$(
            pub fn $method(self) {}
        )*}
    };
}

suggest! {
    is_empty is_blank is_sorted is_sorted_descending is_sorted_by_key is_unique is_subset_of
    is_permutation_of is_some is_none is_ok is_err is_positive is_negative is_zero is_before
    is_after is_same_as is_of_type has_cause has_item has_key has_value has_entry count first_item
    last_item only_item display debug message is_success has_stdout has_stderr exit_code stdout
    stderr

}
