//! Lets a built-in word borrow its operands, and still fall through to the subject's own method,
//! which may take them by value.
//!
//! The expansion holds both calls. The second goes through `open`, which for a built-in
//! word returns a type without values. The borrow checker then knows that the call is never
//! reached, and that nothing is moved.

use std::marker::PhantomData;

use super::capture::Unkept;
use super::settle::{AnyTypes, OneType};
use super::{Collection, Relations, View};
use crate::explain::Probe;
use crate::words::{BuiltInWords, Unfit};

pub trait Route: Copy {
    const NEW: Self;
}

/// The built-in word applies.
#[derive(Clone, Copy)]
pub struct BuiltIn;

/// The subject's own method is called.
#[derive(Clone, Copy)]
pub struct Own;

impl Route for BuiltIn {
    const NEW: Self = Self;
}

impl Route for Own {
    const NEW: Self = Self;
}

impl BuiltIn {
    #[inline]
    pub fn is_built_in(self) -> bool {
        true
    }

    pub fn open<T: ?Sized>(self, _subject: &T) -> BuiltInWords {
        unreachable!("the built-in word applies")
    }

    #[inline]
    pub fn choose<A, B>(self, answer: Result<A, B>) -> A {
        answer.unwrap_or_else(|_| unreachable!("the built-in word applies"))
    }

    /// Keeps an operand for the message.
    #[inline]
    pub fn keep<T: ?Sized>(self, operand: &T) -> Probe<'_, T> {
        Probe(operand)
    }

    /// Gives an operand that leaves its type open the type of what it is compared with.
    #[inline]
    pub fn settle<O, A: ?Sized, B: ?Sized>(
        self,
        relations: Relations<O, A, B>,
    ) -> OneType<A, B, Relations<O, A, B>> {
        OneType(AnyTypes(relations), PhantomData)
    }

    /// Refuses an operand that is not a collection.
    #[inline]
    pub fn collection<V: Collection>(self, operand: V) -> V {
        operand
    }
}

impl Own {
    pub fn is_built_in(self) -> bool {
        false
    }

    pub fn open<T: ?Sized>(self, subject: &T) -> Unfit<&T> {
        Unfit::new(subject)
    }

    pub fn choose<A, B>(self, answer: Result<A, B>) -> B {
        match answer {
            Ok(_) => unreachable!("the subject's own method applies"),
            Err(answer) => answer,
        }
    }

    pub fn keep<T: ?Sized>(self, _operand: &T) -> Unkept {
        Unkept
    }

    pub fn settle<O, A: ?Sized, B: ?Sized>(
        self,
        relations: Relations<O, A, B>,
    ) -> AnyTypes<Relations<O, A, B>> {
        AnyTypes(relations)
    }

    pub fn collection<V>(self, operand: V) -> V {
        operand
    }
}

#[inline]
pub fn collection_route<V: View>(_: V) -> V::IfCollection {
    Route::NEW
}

#[inline]
pub fn map_route<V: View>(_: V) -> V::IfMap {
    Route::NEW
}
