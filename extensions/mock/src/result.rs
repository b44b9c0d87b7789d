//! What a stub can do with a result, by the result's type.

use std::borrow::Borrow;
use std::ffi::{CStr, CString, OsStr, OsString};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use crate::held::{Held, ladder, lock};

/// Makes every elided lifetime in `R` `'static`, even those that a macro cannot see:
/// `<fn(&'static ()) -> R as Returns>::Output`.
pub trait Returns {
    /// The result type.
    type Output;
}

impl<R> Returns for fn(&'static ()) -> R {
    type Output = R;
}

type Copier<R> = fn(&R) -> Option<R>;
type Holder<R> = fn(Returned<R>) -> Held;

/// The value of a `returns`.
pub struct Returned<R> {
    value: Mutex<Option<R>>,
    copy: Copier<R>,
    hold: Holder<R>,
}

impl<R> Returned<R> {
    pub(crate) fn held(value: R, copy: Copier<R>, hold: Holder<R>) -> Held {
        let value = Mutex::new(Some(value));
        hold(Self { value, copy, hold })
    }

    /// A copy if one can be made, and otherwise the value itself, once.
    pub(crate) fn next(&self) -> Option<R> {
        let mut value = lock(&self.value);
        (self.copy)(value.as_ref()?).or_else(|| value.take())
    }

    pub(crate) fn holder(&self) -> Holder<R> {
        self.hold
    }

    pub(crate) fn get_mut(&mut self) -> Option<&mut R> {
        self.value.get_mut().ok()?.as_mut()
    }
}

ladder!(Cloned -> OkCloned -> ErrCloned -> NoneCloned -> NotCloned);

impl<R: Clone> Cloned<R> {
    pub fn get(&self) -> Copier<R> {
        |value| Some(value.clone())
    }
}

impl<T: Clone, E> OkCloned<Result<T, E>> {
    pub fn get(&self) -> Copier<Result<T, E>> {
        |result| result.as_ref().ok().cloned().map(Ok)
    }
}

impl<T, E: Clone> ErrCloned<Result<T, E>> {
    pub fn get(&self) -> Copier<Result<T, E>> {
        |result| result.as_ref().err().cloned().map(Err)
    }
}

impl<T> NoneCloned<Option<T>> {
    pub fn get(&self) -> Copier<Option<T>> {
        |option| option.is_none().then_some(None)
    }
}

impl<R> NotCloned<R> {
    pub fn get(&self) -> Copier<R> {
        |_| None
    }
}

ladder!(Sent -> NotSent);

impl<R: Send + 'static> Sent<R> {
    pub fn get(&self) -> Holder<R> {
        Held::shared
    }
}

impl<R: 'static> NotSent<R> {
    pub fn get(&self) -> Holder<R> {
        Held::local
    }
}

/// What a method can return when no stub says.
pub enum Fallback<R> {
    /// `()`, which needs no stub.
    Always(fn() -> R),
    /// The type's default, for a loose mock.
    IfLoose(fn() -> R),
    /// A value that is only better than the abort that a second panic would cause.
    IfUnwinding(fn() -> R),
    /// Nothing.
    Never,
}

impl<R> Fallback<R> {
    pub(crate) fn when_unstubbed(&self, loose: bool) -> Option<fn() -> R> {
        match *self {
            Self::Always(make) => Some(make),
            Self::IfLoose(make) if loose => Some(make),
            _ => None,
        }
    }

    pub(crate) fn when_unwinding(&self) -> Option<fn() -> R> {
        match *self {
            Self::Always(make) | Self::IfLoose(make) | Self::IfUnwinding(make) => Some(make),
            Self::Never => None,
        }
    }
}

ladder!(Unit -> Defaulted -> OkDefaulted -> NoDefault);

impl Unit<()> {
    pub fn get(&self) -> Fallback<()> {
        Fallback::Always(|| ())
    }
}

impl<R: Default> Defaulted<R> {
    pub fn get(&self) -> Fallback<R> {
        Fallback::IfLoose(R::default)
    }
}

impl<T: Default, E> OkDefaulted<Result<T, E>> {
    pub fn get(&self) -> Fallback<Result<T, E>> {
        Fallback::IfUnwinding(|| Ok(T::default()))
    }
}

impl<R> NoDefault<R> {
    pub fn get(&self) -> Fallback<R> {
        Fallback::Never
    }
}

ladder!(Referenced -> Exact);

impl<T: ?Sized> Referenced<&'static T> {
    pub fn result(&self, value: impl LentAs<T>) -> &'static T {
        value.lend()
    }
}

impl<R> Exact<R> {
    pub fn result(&self, value: R) -> R {
        value
    }
}

/// A value that `returns` takes for a method that returns `&T`.
#[diagnostic::on_unimplemented(
    message = "the method returns `&{T}`, which cannot be borrowed from `{Self}`"
)]
pub trait LentAs<T: ?Sized> {
    /// Leaks the value, since the reference may be in use for as long as any clone of the mock.
    fn lend(self) -> &'static T;
}

impl<T: ?Sized> LentAs<T> for &'static T {
    fn lend(self) -> &'static T {
        self
    }
}

impl<T, const N: usize> LentAs<[T]> for &'static [T; N] {
    fn lend(self) -> &'static [T] {
        self
    }
}

macro_rules! lent_as {
    ($([$($generics:tt)*] $owned:ty => $borrowed:ty,)*) => {$(
        impl<$($generics)*> LentAs<$borrowed> for $owned {
            fn lend(self) -> &'static $borrowed {
                Borrow::borrow(&*Box::leak(Box::new(self)))
            }
        }
    )*};
}

lent_as! {
    [T: 'static] T => T,
    [T: ?Sized + 'static] Box<T> => T,
    [T: 'static] Vec<T> => [T],
    [T: 'static, const N: usize] [T; N] => [T],
    [] String => str,
    [] PathBuf => Path,
    [] OsString => OsStr,
    [] CString => CStr,
}
