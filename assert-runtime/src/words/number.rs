//! The sign of a number.

use std::cmp::Ordering;
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

use super::Words;

pub trait Number {
    /// How it compares with zero. NaN does not.
    fn sign(&self) -> Option<Ordering>;
}

macro_rules! numbers {
    ($($type:ty)*) => {$(
        impl Number for $type {
            fn sign(&self) -> Option<Ordering> {
                self.partial_cmp(&<$type>::default())
            }
        }
    )*};
}

numbers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64 Duration);

macro_rules! behind {
    ($($pointer:ty),*) => {$(
        impl<T: Number> Number for $pointer {
            fn sign(&self) -> Option<Ordering> {
                (**self).sign()
            }
        }
    )*};
}

behind!(&T, &mut T, Box<T>, Rc<T>, Arc<T>);

impl<V, T: Number> Words<'_, V, T> {
    /// `is positive`: greater than zero.
    pub fn is_positive(self) -> bool {
        self.1.sign() == Some(Ordering::Greater)
    }

    /// `is negative`: less than zero. `-0.0` is not.
    pub fn is_negative(self) -> bool {
        self.1.sign() == Some(Ordering::Less)
    }

    /// `is zero`: equal to zero.
    pub fn is_zero(self) -> bool {
        self.1.sign() == Some(Ordering::Equal)
    }
}
