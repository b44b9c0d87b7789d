//! Keeps a value from the middle of a Rust expression, where that cannot change what compiles.
//!
//! A rung that keeps nothing returns a type without a lifetime, so its borrow ends at once.

use std::borrow::Cow;
use std::cell::{Ref, RefMut};
use std::ffi::{OsStr, OsString};
use std::fmt::Debug;
use std::ops::{Range, RangeFrom, RangeInclusive, RangeTo, RangeToInclusive};
use std::rc::Rc;
use std::sync::{Arc, MutexGuard, RwLockReadGuard, RwLockWriteGuard};
use std::time::Duration;

use super::{Behind, Pick, Rung, ladder, rung};
use crate::explain::Shown;

/// Copies a primitive. The copy borrows nothing, so any code may run while it is kept.
#[inline]
pub fn primitives<T: ?Sized>(_: &T) -> Rung<'_, T, Primitive> {
    rung()
}

/// Copies anything that is `Copy`.
#[inline]
pub fn copies<T: ?Sized>(_: &T) -> Rung<'_, T, Copied> {
    rung()
}

/// Borrows the receiver of `len`, `contains` and their kin, if its type takes `&self` for them.
#[inline]
pub fn receivers<T: ?Sized>(_: &T) -> Rung<'_, T, Standard> {
    rung()
}

/// Keeps a borrow that the user's own code takes anyway.
#[inline]
pub fn borrows<T: ?Sized>(_: &T) -> Rung<'_, T, Borrowed> {
    rung()
}

/// Stands where an expression is needed for its types alone.
pub fn unreached<T>(_: T) -> ! {
    unreachable!("this call is under `if false`")
}

#[derive(Clone, Copy)]
pub struct Kept<T>(T);

impl<T: Debug> Kept<T> {
    pub fn show(&self) -> Shown<'_> {
        Shown::Debug(&self.0)
    }
}

#[derive(Clone, Copy)]
pub struct Unkept;

impl Unkept {
    pub fn show(&self) -> Shown<'static> {
        Shown::Absent
    }
}

impl<'a, T: ?Sized> Pick<'a, T> for Unkept {
    type View = Self;

    #[inline]
    fn pick(_: &T) -> Self {
        Self
    }
}

pub struct Primitive;

pub trait IsPrimitive: Copy + Debug {}

macro_rules! primitives {
    ($($type:ty)*) => {$(impl IsPrimitive for $type {})*};
}

primitives!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64 bool char Duration);

impl<T: IsPrimitive> IsPrimitive for Option<T> {}

impl<'a, T: IsPrimitive> Pick<'a, T> for Primitive {
    type View = Kept<T>;

    #[inline]
    fn pick(subject: &T) -> Kept<T> {
        Kept(*subject)
    }
}

pub struct Copied;

impl<'a, T: Copy + Debug> Pick<'a, T> for Copied {
    type View = Kept<T>;

    #[inline]
    fn pick(subject: &T) -> Kept<T> {
        Kept(*subject)
    }
}

/// Types of the standard library whose queries all take `&self`.
pub struct Standard;

pub trait IsStandard {}

macro_rules! standard {
    ($([$($parameters:tt)*] $($type:ty),*;)*) => {$(standard!(@each [$($parameters)*] $($type),*);)*};
    (@each $parameters:tt $($type:ty),*) => {$(standard!(@one $parameters $type);)*};
    (@one [$($parameters:tt)*] $type:ty) => { impl<$($parameters)*> IsStandard for $type {} };
}

standard! {
    [] str, String, OsStr, OsString, std::path::Path, std::path::PathBuf;
    [T] [T], Vec<T>, Option<T>, Range<T>, RangeInclusive<T>, RangeFrom<T>, RangeTo<T>;
    [T] RangeToInclusive<T>, std::collections::VecDeque<T>, std::collections::BTreeSet<T>;
    [T, U] Result<T, U>, std::collections::BTreeMap<T, U>, std::collections::HashSet<T, U>;
    [K, V, S] std::collections::HashMap<K, V, S>;
    [T: IsStandard + ToOwned + ?Sized] Cow<'_, T>;
    [T: IsStandard + ?Sized] &T, &mut T, Box<T>, Rc<T>, Arc<T>, Ref<'_, T>, RefMut<'_, T>;
    [T: IsStandard + ?Sized] MutexGuard<'_, T>, RwLockReadGuard<'_, T>, RwLockWriteGuard<'_, T>;
}

impl<'a, T: IsStandard + Debug + ?Sized + 'a> Pick<'a, T> for Standard {
    type View = Kept<&'a T>;

    #[inline]
    fn pick(subject: &'a T) -> Kept<&'a T> {
        Kept(subject)
    }
}

/// Other crates' collections.
pub struct Iterable;

impl<'a, T: Debug + ?Sized + 'a> Pick<'a, T> for Iterable
where
    &'a T: IntoIterator,
{
    type View = Kept<&'a T>;

    #[inline]
    fn pick(subject: &'a T) -> Kept<&'a T> {
        Kept(subject)
    }
}

pub struct Borrowed;

impl<'a, T: Debug + ?Sized + 'a> Pick<'a, T> for Borrowed {
    type View = Kept<&'a T>;

    #[inline]
    fn pick(subject: &'a T) -> Kept<&'a T> {
        Kept(subject)
    }
}

ladder!(Borrowed, Unkept);
ladder!(Primitive, Behind<Primitive>, Unkept);
ladder!(Standard, Iterable, Copied, Unkept);
