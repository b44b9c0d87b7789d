//! Getters for how a value prints.

use std::fmt::{Debug, Display};

use super::Words;

impl<V, T: Display + ?Sized> Words<'_, V, T> {
    /// `has display ..`: what the value prints for `{}`.
    pub fn display(self) -> String {
        self.1.to_string()
    }

    /// `has message ..`: what the error prints for `{}`.
    pub fn message(self) -> String {
        self.1.to_string()
    }
}

impl<V, T: Debug + ?Sized> Words<'_, V, T> {
    /// `has debug ..`: what the value prints for `{:?}`.
    pub fn debug(self) -> String {
        format!("{:?}", self.1)
    }
}
