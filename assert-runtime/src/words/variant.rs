//! Words for `Option` and `Result`.

use super::Words;
use crate::dispatch::{Other, Unwrapped, Wrapper};
use crate::evaluate::Lookup;

impl<'a, X, T: ?Sized> Words<'_, Other<'a, Option<X>, Wrapper>, T> {
    /// `is some`: there is a value. `which` continues on it.
    #[inline]
    pub fn is_some(self) -> Lookup<&'a X> {
        Lookup::plain(self.0.0.as_ref())
    }

    /// `is none`: there is no value.
    #[inline]
    pub fn is_none(self) -> bool {
        self.0.0.is_none()
    }
}

impl<'a, X, E, T: ?Sized> Words<'_, Other<'a, Result<X, E>, Wrapper>, T> {
    /// `is ok`: the result is `Ok`. `which` continues on its value.
    #[inline]
    pub fn is_ok(self) -> Lookup<&'a X> {
        Lookup::plain(self.0.0.as_ref().ok())
    }

    /// `is err`: the result is `Err`. `which` continues on the error.
    #[inline]
    pub fn is_err(self) -> Lookup<&'a E> {
        Lookup::plain(self.0.0.as_ref().err())
    }
}

/// Collection words never compile here. They exist so that the error can point to `which`.
/// Their result is never inferred, which keeps the compiler quiet about what follows.
macro_rules! refused {
    ($($word:ident($($operand:ident)?);)*) => {
        impl<W, T: ?Sized> Words<'_, Other<'_, W, Wrapper>, T> {$(
            #[doc(hidden)]
            pub fn $word<Unknown $(, $operand)?>(self $(, _: $operand)?) -> Unknown where W: Unwrapped {
                unreachable!("nothing implements it")
            }
        )*}
    };
}

refused! {
    is_empty();
    is_sorted();
    is_sorted_descending();
    is_sorted_by_key(F);
    has_item(I);
    first_item();
    last_item();
    only_item();
}
