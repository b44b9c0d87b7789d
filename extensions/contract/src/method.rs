//! The settings of one method.

use std::fmt;
use std::ops::{Deref, DerefMut};

use crate::Part;

/// One method of a [`Contract`](crate::Contract). Each argument is a field, of type [`Part`].
pub struct Method<Arguments, Output> {
    pub(crate) settings: Settings,
    pub(crate) arguments: Arguments,
    pub(crate) output: Part<Output>,
}

pub(crate) struct Settings {
    pub(crate) name: &'static str,
    pub(crate) selection: Selection,
    pub(crate) retries: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Selection {
    Default,
    Skipped,
    Selected,
}

impl<Arguments, Output> Method<Arguments, Output> {
    /// Leaves this method out.
    pub fn skip(&mut self) {
        self.settings.selection = Selection::Skipped;
    }

    /// Verifies only this method, and any others on which `only` is called.
    pub fn only(&mut self) -> &mut Self {
        self.settings.selection = Selection::Selected;
        self
    }

    /// Lets one call of the client reach the mock up to `retries` more times. Each time it must
    /// have the same arguments, and gets the same answer.
    pub fn allow_retries(&mut self, retries: u8) -> &mut Self {
        self.settings.retries = retries.into();
        self
    }

    /// What the mock answers and the client must return.
    pub fn result(&mut self) -> &mut Part<Output> {
        &mut self.output
    }
}

impl<Arguments, Output> Deref for Method<Arguments, Output> {
    type Target = Arguments;

    fn deref(&self) -> &Arguments {
        &self.arguments
    }
}

impl<Arguments, Output> DerefMut for Method<Arguments, Output> {
    fn deref_mut(&mut self) -> &mut Arguments {
        &mut self.arguments
    }
}

impl<Arguments, Output> fmt::Debug for Method<Arguments, Output> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Method({})", self.settings.name)
    }
}
