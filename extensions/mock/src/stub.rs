//! One `stub!`: which calls it matches, and what it does for each in turn.

use std::fmt::{self, Display};
use std::ops::{Deref, DerefMut};
use std::panic::Location;
use std::rc::Rc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard};
use std::thread::{self, ThreadId};

use crate::held::{Held, ladder, lock};
use crate::method::Signature;

/// What a stub does for one call.
pub enum Step {
    /// `returns`
    Return(Held),
    /// `answers`
    Answer(Held),
    /// `panics with`
    Panic(String),
    /// `stays pending`
    StayPending,
}

pub(crate) struct Stub {
    pub(crate) signature: Signature,
    pub(crate) source: &'static str,
    pub(crate) location: &'static Location<'static>,
    /// The tests of the arguments that are not `_`, by position.
    pub(crate) tests: Vec<(usize, Held)>,
    /// Never empty. The last one repeats.
    pub(crate) steps: Vec<Step>,
    pub(crate) uses: AtomicUsize,
}

impl Stub {
    pub(crate) fn is_used(&self) -> bool {
        self.uses.load(Ordering::Relaxed) > 0
    }

    pub(crate) fn next_step(self: &Arc<Self>) -> Turn {
        let uses = self.uses.fetch_add(1, Ordering::Relaxed);
        Turn {
            stub: Arc::clone(self),
            index: uses.min(self.steps.len() - 1),
        }
    }
}

impl Display for Stub {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (file, line) = (self.location.file(), self.location.line());
        write!(formatter, "{} at {file}:{line}", self.source)
    }
}

/// One step of one stub.
#[derive(Clone)]
pub(crate) struct Turn {
    pub(crate) stub: Arc<Stub>,
    index: usize,
}

impl Turn {
    pub(crate) fn step(&self) -> &Step {
        &self.stub.steps[self.index]
    }
}

impl PartialEq for Turn {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.stub, &other.stub) && self.index == other.index
    }
}

/// Where a result came from: a method, and the step that gave it if there was one.
pub(crate) type StepId = (Signature, Option<Turn>);

/// Picks how a stub comes to own an operand: a copy of what a reference points to, or the value.
pub fn owner_of<T>(_: &T) -> Referent<T> {
    Referent::NEW
}

/// The same for an operand whose address matters, so that only a shared pointer can be copied.
pub fn sharer_of<T>(_: &T) -> SharedPointer<T> {
    SharedPointer::NEW
}

ladder!(SharedPointer -> Unshared);

impl<T: ?Sized> SharedPointer<&Arc<T>> {
    pub fn own(&self, operand: &Arc<T>) -> Arc<T> {
        Arc::clone(operand)
    }
}

impl<T: ?Sized> SharedPointer<&Rc<T>> {
    pub fn own(&self, operand: &Rc<T>) -> Rc<T> {
        Rc::clone(operand)
    }
}

impl<T> Unshared<T> {
    pub fn own(&self, operand: T) -> T {
        operand
    }
}

ladder!(Referent -> Itself);

impl<T: ?Sized + ToOwned> Referent<&T> {
    pub fn own(&self, operand: &T) -> T::Owned {
        operand.to_owned()
    }
}

impl<T> Itself<T> {
    pub fn own(&self, operand: T) -> T {
        operand
    }
}

/// The closure of an `answers mut`, which one call at a time may run.
pub struct Exclusive<F: ?Sized> {
    closure: Mutex<Box<F>>,
    running_on: Mutex<Option<ThreadId>>,
}

impl<F: ?Sized> Exclusive<F> {
    pub(crate) fn new(closure: Box<F>) -> Self {
        Self {
            closure: Mutex::new(closure),
            running_on: Mutex::new(None),
        }
    }

    /// Waits for other threads. `None` if this thread is inside the closure already.
    pub(crate) fn enter(&self) -> Option<Entered<'_, F>> {
        let this_thread = Some(thread::current().id());
        if *lock(&self.running_on) == this_thread {
            return None;
        }
        let closure = lock(&self.closure);
        *lock(&self.running_on) = this_thread;
        Some(Entered {
            closure,
            running_on: &self.running_on,
        })
    }
}

/// The right to run an [`Exclusive`] closure.
pub struct Entered<'a, F: ?Sized> {
    closure: MutexGuard<'a, Box<F>>,
    running_on: &'a Mutex<Option<ThreadId>>,
}

impl<F: ?Sized> Deref for Entered<'_, F> {
    type Target = F;

    fn deref(&self) -> &F {
        &self.closure
    }
}

impl<F: ?Sized> DerefMut for Entered<'_, F> {
    fn deref_mut(&mut self) -> &mut F {
        &mut self.closure
    }
}

impl<F: ?Sized> Drop for Entered<'_, F> {
    fn drop(&mut self) {
        *lock(self.running_on) = None;
    }
}
