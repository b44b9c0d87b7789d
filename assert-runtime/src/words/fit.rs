//! Chooses between a built-in word and the subject's own method, and words the error if there is
//! neither.

use std::fmt::{Debug, Display};
use std::marker::PhantomData;
use std::ops::Deref;

use super::Words;
use super::error::{AnError, Anything};
use super::number::Number;
use super::process::Ended;
use crate::dispatch::{Other, Sequence, Text, Wrapper};

/// Has a method for each family of words. It gives [`Words`] if the family fits, else [`Unfit`].
pub struct Fit<'a, V, T: ?Sized>(pub V, pub &'a T);

/// Views that `is empty` is about, or that it refuses.
pub trait Emptiable {}
impl<V: Sequence> Emptiable for V {}
impl Emptiable for Text<'_> {}
impl<W> Emptiable for Other<'_, W, Wrapper> {}

/// The same for the other collection words.
pub trait Listed {}
impl<V: Sequence> Listed for V {}
impl<W> Listed for Other<'_, W, Wrapper> {}

/// Views that can be downcast.
pub trait Dynamic {}
impl Dynamic for AnError<'_> {}
impl Dynamic for Anything<'_> {}

/// Where method lookup ends if a family does not fit.
pub struct NoFit;

impl<V, T: ?Sized> Deref for Fit<'_, V, T> {
    type Target = NoFit;

    #[inline]
    fn deref(&self) -> &NoFit {
        &NoFit
    }
}

macro_rules! families {
    ($($family:ident: [$($parameters:tt)*] $view:ty;)*) => {$(
        impl<'a, $($parameters)*> Fit<'a, $view, T> {
            #[inline]
            pub fn $family(self, subject: &'a T) -> Words<'a, $view, T> {
                Words(self.0, subject)
            }
        }

        impl NoFit {
            #[inline]
            pub fn $family<'a, T: ?Sized>(&self, subject: &'a T) -> Unfit<&'a T> {
                Unfit::new(subject)
            }
        }
    )*};
}

families! {
    text_words: ['v, T: ?Sized] Text<'v>;
    empty_words: [V: Emptiable, T: ?Sized] V;
    collection_words: [V: Listed, T: ?Sized] V;
    option_words: ['v, X, T: ?Sized] Other<'v, Option<X>, Wrapper>;
    result_words: ['v, X, E, T: ?Sized] Other<'v, Result<X, E>, Wrapper>;
    dynamic_words: [V: Dynamic, T: ?Sized] V;
    error_words: ['v, T: ?Sized] AnError<'v>;
    number_words: [V, T: Number] V;
    process_words: [V, T: Ended] V;
    display_words: [V, T: Display + ?Sized] V;
    debug_words: [V, T: Debug + ?Sized] V;
}

/// A subject that the built-in word does not fit, so that its own method is looked for.
///
/// `R` is a reference. The compiler uses the messages below only if the type in the unmet bound is
/// the receiver's to the last lifetime, and so it is invariant.
pub struct Unfit<R>(R, PhantomData<fn(R) -> R>);

impl<R> Unfit<R> {
    #[inline]
    pub(crate) fn new(subject: R) -> Self {
        Self(subject, PhantomData)
    }
}

/// The target is the reference, so that what a method returns can outlive this wrapper.
impl<R> Deref for Unfit<R> {
    type Target = R;

    #[inline]
    fn deref(&self) -> &R {
        &self.0
    }
}

/// Nothing implements these traits, so lookup passes over the methods. If it finds no other, the
/// compiler reports the unmet bound in the trait's words.
macro_rules! misfits {
    ($($needed:ident { $($word:ident)* } $message:literal $label:literal $note:literal)*) => {$(
        #[diagnostic::on_unimplemented(message = $message, label = $label, note = $note)]
        pub trait $needed<T: ?Sized> {}

        #[allow(clippy::wrong_self_convention, reason = "a word's name is its spelling")]
        impl<R: Deref> Unfit<R> where Self: $needed<R::Target> {$(
            pub fn $word(self) {}
        )*}
    )*};
}

misfits! {
    IsText { is_blank }
        "`{T}` is not text"
        "this needs text"
        "to check what it prints, write `has display which is blank`"
    IsTextOrCollection { is_empty }
        "`{T}` is neither text nor a collection"
        "this needs text or a collection"
        "collect an iterator that is not `Clone` first; for a number, write `is zero`"
    IsCollection {
        is_sorted is_sorted_descending is_sorted_by_key is_unique is_subset_of is_permutation_of
        has_item first_item last_item only_item
    }
        "`{T}` is not a collection"
        "this needs a collection"
        "check `.chars()` of text, collect an iterator, or write `is some which ..` or `is ok which ..`"
    IsMap { has_key has_value has_entry }
        "`{T}` is not a map"
        "this needs a map"
        "for a list or a set, write `contains X`"
    IsOption { is_some is_none }
        "`{T}` is not an `Option`"
        "this needs an `Option`"
        "for a `Result`, write `is ok` or `is err`; for a collection, `is empty`"
    IsResult { is_ok is_err }
        "`{T}` is not a `Result`"
        "this needs a `Result`"
        "for an `Option`, write `is some` or `is none`"
    IsDynamic { is_of_type }
        "`{T}` is neither a `dyn Any` nor an error"
        "its type is known already"
        "for an enum's variant, write `matches PATTERN`"
    IsError { has_cause }
        "`{T}` is not an error"
        "this needs a `std::error::Error`"
        "for a `Result`, write `is err which has cause::<E>()`"
    IsNumber { is_positive is_negative is_zero }
        "`{T}` is not a number"
        "this needs a primitive number or a `Duration`"
        "for another type, compare it: `> ZERO`"
    IsComparable { is_before is_after }
        "`{T}` has no order against this operand"
        "this needs `PartialOrd`"
        "compare two values of one type, such as two `Instant`s"
    IsProcessOutput { is_success has_stdout has_stderr exit_code stdout stderr }
        "`{T}` is not the `Output` of a process"
        "this needs a `std::process::Output`"
        "for a `Result`, write `is ok`, or `is ok which ..`"
    HasDisplay { display message }
        "`{T}` does not implement `Display`"
        "this needs `Display`"
        "write `has debug ..`; for a `Result`, `is err which has message ..`"
    HasDebug { debug }
        "`{T}` does not implement `Debug`"
        "this needs `Debug`"
        "add `#[derive(Debug)]` to the type"
}
