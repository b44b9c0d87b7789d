//! What can be said of a type: its traits and its layout.

use std::fmt::{self, Debug};
use std::marker::PhantomData;
use std::ops::Deref;

use crate::evaluate::{Answer, State};
use crate::explain::{Facts, Finding};

/// The subject of `type T ..`.
pub struct Type<T: ?Sized>(&'static str, PhantomData<fn(&T)>);

impl<T: ?Sized> Type<T> {
    pub fn named(source: &'static str) -> Self {
        Self(source, PhantomData)
    }

    /// `has size ..`: the type's size in bytes, as `size_of` gives it.
    pub fn size(&self) -> usize
    where
        T: Sized,
    {
        size_of::<T>()
    }

    /// `has align ..`: the type's alignment in bytes, as `align_of` gives it.
    pub fn align(&self) -> usize
    where
        T: Sized,
    {
        align_of::<T>()
    }
}

/// It prints as it was written, so that no message explains it.
impl<T: ?Sized> Debug for Type<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.0)
    }
}

impl<T: ?Sized> Deref for Type<T> {
    type Target = Unimplemented;

    fn deref(&self) -> &Unimplemented {
        &Unimplemented
    }
}

/// Where method lookup ends if the bound of the expansion's own `__implements` is not met.
pub struct Unimplemented;

impl Unimplemented {
    pub fn __implements(&self) -> Presence {
        Presence::Missing
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Presence {
    Present,
    Missing,
}

/// The answer of `implements`: each trait as it was written, and whether the type has it.
pub struct Traits<const N: usize>(pub [(&'static str, Presence); N]);

impl<const N: usize> Answer for Traits<N> {
    fn state(&self) -> State {
        State::from(self.0.iter().all(|probe| probe.1 == Presence::Present))
    }

    fn finding(&self, _: &Facts<'_>) -> Option<Finding> {
        let missing = self.0.iter().filter(|probe| probe.1 == Presence::Missing);
        let missing: Vec<&str> = missing.map(|probe| probe.0).collect();
        let names = match missing.split_last()? {
            (only, []) => (*only).to_owned(),
            (last, others) => format!("{} or {last}", others.join(", ")),
        };
        Some(Finding::it(format!("does not implement {names}")))
    }

    fn finding_against(&self, _: &Facts<'_>) -> Option<Finding> {
        Some(Finding::it("does"))
    }
}
