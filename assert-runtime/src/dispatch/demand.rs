//! Turns away a subject that is no collection, in one error that names its own type.
//!
//! `collection()` and `searchable()` give a view back as it is. On a view that does not fit they
//! have a bound that nothing meets, which chooses the message. Their result is then never
//! inferred, so the compiler says nothing of the code that follows.

use super::view::OnePass;
use super::{List, Map, NotACollection, Other, Slice, Stream, Text, Wrapper, Yielded};

macro_rules! accept {
    ($([$($parameters:tt)*] $view:ty => $($demand:ident)*;)*) => {$(
        impl<$($parameters)*> $view {$(
            #[inline(always)]
pub fn $demand(self) -> Self {
                self
            }
        )*}
    )*};
}

accept! {
    [T] Slice<'_, T> => collection searchable;
    [C: ?Sized] List<'_, C> => collection searchable;
    [C: ?Sized] Map<'_, C> => collection searchable;
    [C: ?Sized] Yielded<'_, C> => collection searchable;
    [C: ?Sized] Stream<'_, C> => collection searchable;
    [] Text<'_> => searchable;
}

macro_rules! refuse {
    ($($why:ident: $($demand:ident needs $bound:ident),*;)*) => {$(
        impl<T: ?Sized> Other<'_, T, $why> {$(
            pub fn $demand<Unknown>(self) -> Unknown where T: $bound {
                unreachable!("nothing meets the bound")
            }
        )*}
    )*};
}

refuse! {
    NotACollection: collection needs Iterable, searchable needs Searchable;
    Wrapper: collection needs Unwrapped, searchable needs Unwrapped;
    OnePass: collection needs Repeatable, searchable needs Repeatable;
}

impl<'a> Text<'a> {
    pub fn collection<Unknown>(self) -> Unknown
    where
        &'a str: HasItems,
    {
        unreachable!("nothing meets the bound")
    }
}

#[diagnostic::on_unimplemented(
    message = "text is not a collection",
    label = "this needs a collection",
    note = "use `has len` for its length in bytes, or check `.chars()` or `.lines()`"
)]
pub trait HasItems {}

#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a collection",
    label = "this needs a collection",
    note = "a collection is anything whose reference can be iterated, or an iterator that is `Clone`"
)]
pub trait Iterable {}

#[diagnostic::on_unimplemented(
    message = "`{Self}` is neither text nor a collection",
    label = "this needs text or a collection",
    note = "to search what it prints, write `has display which ..`"
)]
pub trait Searchable {}

#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a collection",
    label = "this needs a collection",
    note = "to check the value inside, write `is some which ..` or `is ok which ..`"
)]
pub trait Unwrapped {}

#[diagnostic::on_unimplemented(
    message = "`{Self}` is not `Clone`, so checking its items would use them up",
    label = "this needs a collection",
    note = "collect it first, as with `.collect::<Vec<_>>()`"
)]
pub trait Repeatable {}
