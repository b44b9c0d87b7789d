//! Settles the type of an operand such as `"Ann".into()` or `vec![]`.
//!
//! A comparison would leave it open, since it takes any type that can be compared. Method lookup
//! makes the two sides one type if they can be, and otherwise goes on and leaves them as they are.

use std::marker::PhantomData;
use std::ops::Deref;

use super::Relations;

/// The relations `R` are kept apart from `A` and `B`, so that their lifetimes stay their own.
pub struct OneType<A: ?Sized, B: ?Sized, R>(
    pub(super) AnyTypes<R>,
    pub(super) PhantomData<fn(&A, &B)>,
);

pub struct AnyTypes<R>(pub(super) R);

impl<A: ?Sized, R> OneType<A, A, R> {
    #[inline]
    pub fn relations(self) -> R {
        self.0.0
    }
}

impl<A: ?Sized, B: ?Sized, R> Deref for OneType<A, B, R> {
    type Target = AnyTypes<R>;

    #[inline]
    fn deref(&self) -> &AnyTypes<R> {
        &self.0
    }
}

impl<O, A: ?Sized, B: ?Sized> AnyTypes<Relations<O, A, B>> {
    #[inline]
    pub fn relations(&self) -> Relations<O, A, B> {
        Relations::NEW
    }
}
