//! The ladder over one subject, and the strategies that look behind references.

use std::marker::PhantomData;
use std::ops::Deref;
use std::rc::Rc;
use std::sync::Arc;

/// A way to look at a `T`.
pub trait Pick<'a, T: ?Sized> {
    type View;

    fn pick(subject: &'a T) -> Self::View;
}

/// A strategy that is not the last of its ladder.
pub trait Step {
    type Next: 'static;
}

pub struct Rung<'a, T: ?Sized, S>(pub(super) PhantomData<fn(&'a T, S)>);

#[inline(always)]
pub(crate) fn rung<'a, T: ?Sized, S>() -> Rung<'a, T, S> {
    Rung(PhantomData)
}

impl<'a, T: ?Sized, S: Pick<'a, T>> Rung<'a, T, S> {
    #[inline]
    pub fn view(&self, subject: &'a T) -> S::View {
        S::pick(subject)
    }
}

impl<'a, T: ?Sized, S: Step> Deref for Rung<'a, T, S> {
    type Target = Rung<'a, T, S::Next>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &Rung(PhantomData)
    }
}

/// Chains strategies, first choice first. The last must fit every type.
macro_rules! ladder {
    ($last:ty $(,)?) => {};
    ($first:ty, $second:ty $(, $rest:ty)* $(,)?) => {
        impl $crate::dispatch::Step for $first {
            type Next = $second;
        }
        $crate::dispatch::ladder!($second $(, $rest)*);
    };
}
pub(crate) use ladder;

/// `S`, after one `Deref` of any kind.
pub struct Through<S>(S);

impl<'a, T: Deref<Target: 'a> + ?Sized, S: Pick<'a, T::Target>> Pick<'a, T> for Through<S> {
    type View = S::View;

    #[inline]
    fn pick(subject: &'a T) -> S::View {
        S::pick(subject)
    }
}

/// A type that is nothing but the way to a value.
pub trait Pointer: Deref {}

impl<T: ?Sized> Pointer for &T {}
impl<T: ?Sized> Pointer for &mut T {}
impl<T: ?Sized> Pointer for Box<T> {}
impl<T: ?Sized> Pointer for Rc<T> {}
impl<T: ?Sized> Pointer for Arc<T> {}

/// `S`, behind one [`Pointer`].
pub struct Behind<S>(S);

impl<'a, T: Pointer<Target: 'a> + ?Sized, S: Pick<'a, T::Target>> Pick<'a, T> for Behind<S> {
    type View = S::View;

    #[inline]
    fn pick(subject: &'a T) -> S::View {
        S::pick(subject)
    }
}
