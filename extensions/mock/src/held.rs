//! Holds a value of any type in a mock that is always `Send` and `Sync`.

use std::any::Any;
use std::marker::PhantomData;
use std::mem;
use std::rc::Rc;
use std::sync::{Mutex, MutexGuard, PoisonError};

use send_wrapper::SendWrapper;

/// A value whose type is forgotten.
pub struct Held(Place);

enum Place {
    Shared(Box<dyn Any + Send + Sync>),
    /// `None` only while it is dropped.
    Local(Option<SendWrapper<Box<dyn Any>>>),
}

impl Held {
    pub(crate) fn shared<T: Any + Send + Sync>(value: T) -> Self {
        Self(Place::Shared(Box::new(value)))
    }

    /// Holds a value that only this thread can get back.
    pub(crate) fn local<T: Any>(value: T) -> Self {
        Self(Place::Local(Some(SendWrapper::new(Box::new(value)))))
    }

    /// `None` if the value belongs to another thread.
    pub(crate) fn reach(&self) -> Option<&dyn Any> {
        match &self.0 {
            Place::Shared(value) => Some(&**value),
            Place::Local(Some(value)) if value.valid() => Some(&***value),
            Place::Local(_) => None,
        }
    }

    pub(crate) fn get<T: Any>(&self) -> Option<&T> {
        self.reach()?.downcast_ref()
    }

    pub(crate) fn get_mut<T: Any>(&mut self) -> Option<&mut T> {
        match &mut self.0 {
            Place::Shared(value) => value.downcast_mut(),
            Place::Local(Some(value)) if value.valid() => value.downcast_mut(),
            Place::Local(_) => None,
        }
    }
}

impl Drop for Held {
    fn drop(&mut self) {
        if let Place::Local(value) = &mut self.0 {
            // On another thread, the only alternative to a leak is a panic.
            mem::forget(value.take_if(|value| !value.valid()));
        }
    }
}

/// Marks a mock whose closures must be `Send` and `Sync`.
pub struct AnyThread;

/// Marks a mock that stays on its thread, and so takes any closure.
pub struct OneThread(PhantomData<Rc<()>>);

/// How a kind of mock holds a closure.
pub trait Holds<T> {
    /// Forgets the type of `value`.
    fn hold(value: T) -> Held;
}

impl<T: Any + Send + Sync> Holds<T> for AnyThread {
    fn hold(value: T) -> Held {
        Held::shared(value)
    }
}

impl<T: Any> Holds<T> for OneThread {
    fn hold(value: T) -> Held {
        Held::local(value)
    }
}

/// Stubs and matchers may panic under a lock, and a mock must go on working after that.
pub(crate) fn lock<T: ?Sized>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Declares types that each `Deref` to the next. A method call on the first then reaches the first
/// of them whose bounds the type meets, which is how a macro picks by type on stable Rust.
macro_rules! ladder {
    ($last:ident) => {
        /// The last rung, which takes any type.
        pub struct $last<T>(std::marker::PhantomData<fn(T) -> T>);

        impl<T> $last<T> {
            pub(crate) const NEW: Self = Self(std::marker::PhantomData);
        }
    };
    ($rung:ident -> $next:ident $(-> $rest:ident)*) => {
        /// A rung, whose methods apply only to some types.
        pub struct $rung<T>($next<T>);

        impl<T> $rung<T> {
            pub(crate) const NEW: Self = Self($next::NEW);
        }

        impl<T> std::ops::Deref for $rung<T> {
            type Target = $next<T>;

            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }

        $crate::held::ladder!($next $(-> $rest)*);
    };
}

pub(crate) use ladder;
