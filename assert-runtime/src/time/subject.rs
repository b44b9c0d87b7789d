//! Refuses a subject of `panics` or `completes` that only describes work: it would never run.

use std::marker::PhantomData;

use crate::dispatch::{Pick, Rung, ladder, rung};

#[inline]
pub fn results<T: ?Sized>(_: &T) -> Rung<'_, T, Unit> {
    rung()
}

#[inline]
pub fn has_run<V: HasRun>(_: V) {}

/// Comes first to settle the type of a block that never ends, which would fit any rung.
pub struct Unit;
pub struct Lazy;
pub struct Callable;
pub struct Done;

pub struct Found<Kind, T: ?Sized>(PhantomData<fn(Kind, &T)>);

macro_rules! picks {
    ($($kind:ident [$($parameters:tt)*];)*) => {$(
        impl<$($parameters)*> Pick<'_, T> for $kind {
            type View = Found<$kind, T>;

            fn pick(_: &T) -> Self::View {
                Found(PhantomData)
            }
        }
    )*};
}

picks! {
    Lazy [T: IntoFuture];
    Callable [T: FnOnce() -> R, R];
    Done [T: ?Sized];
}

impl Pick<'_, ()> for Unit {
    type View = Found<Done, ()>;

    fn pick((): &()) -> Self::View {
        Found(PhantomData)
    }
}

ladder!(Unit, Lazy, Callable, Done);

/// The first two impls have bounds that nothing meets: they choose the compiler's message.
pub trait HasRun {}

impl<T: IsNotAwaited> HasRun for Found<Lazy, T> {}
impl<T: IsNotCalled> HasRun for Found<Callable, T> {}
impl<T: ?Sized> HasRun for Found<Done, T> {}

#[diagnostic::on_unimplemented(
    message = "this future is never awaited, so its code would not run",
    label = "add `.await`"
)]
pub trait IsNotAwaited {}

#[diagnostic::on_unimplemented(
    message = "this closure is never called, so its code would not run",
    label = "add `()` to call it",
    note = "to check only the code that makes it, write `drop(..)` around it"
)]
pub trait IsNotCalled {}
