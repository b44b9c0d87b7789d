//! Keeps an argument, as a copy where its type allows, and reads it back.
//!
//! An argument of type `T` is described by the type `fn(&T)`. If `T` borrows, even through a
//! lifetime that the signature leaves out, that type has a second lifetime and fits none of the
//! impls for `fn(&T)`. That is how borrowed data is told from what can be kept.

use std::any::type_name;
use std::borrow::Borrow;
use std::fmt::{self, Debug};
use std::marker::PhantomData;
use std::ops::Deref;
use std::sync::Mutex;

use enjamb_runtime::evaluate::Outcome;
use enjamb_runtime::value::Value;

use crate::held::{Held, ladder, lock};

/// Stands for an argument whose type is generic, where an answer cannot be given the value itself.
/// It prints as the value did.
pub struct Opaque(String);

impl Opaque {
    #[doc(hidden)]
    pub fn of<T: ?Sized>(value: &T, print: Print<T>) -> Self {
        Self(print(value))
    }
}

impl Debug for Opaque {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

type Print<T> = fn(&T) -> String;

/// Picks how a value prints: by `Debug`, or else as its type's name.
pub struct Printer<T: ?Sized>(TypeNamePrinter<T>);

/// The fallback of [`Printer`].
pub struct TypeNamePrinter<T: ?Sized>(PhantomData<fn(&T)>);

impl<T: ?Sized> Printer<T> {
    /// Takes the type of the value.
    pub fn of(_: &T) -> Self {
        Self(TypeNamePrinter(PhantomData))
    }
}

impl<T: ?Sized + Debug> Printer<T> {
    /// Prints by `Debug`.
    pub fn get(&self) -> Print<T> {
        |value| Value::from_debug(&value).brief()
    }
}

impl<T: ?Sized> Deref for Printer<T> {
    type Target = TypeNamePrinter<T>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<T: ?Sized> TypeNamePrinter<T> {
    /// Prints the type's name.
    pub fn get(&self) -> Print<T> {
        |_| format!("<{}>", crate::report::short_type(type_name::<T>()))
    }
}

/// What the log has of one argument.
pub enum Recorded {
    /// An owned copy, which is printed only if a message needs it.
    Copy(Held, fn(&Held) -> String),
    /// A box that could not be copied and that no answer took, with its text.
    Adopted(Held, String),
    /// Only its text.
    Text(String),
}

impl Recorded {
    /// Keeps the text alone.
    pub fn text<T: ?Sized>(value: &T, print: Print<T>) -> Self {
        Self::Text(print(value))
    }

    pub(crate) fn shown(&self) -> String {
        match self {
            Self::Copy(copy, show) => show(copy),
            Self::Adopted(_, text) | Self::Text(text) => text.clone(),
        }
    }

    fn copy<T: ?Sized + ToOwned + 'static>(&self) -> Result<&Copied<T>, Unkept> {
        match self {
            Self::Copy(copy, _) => copy.get().ok_or(Unkept::OtherThread),
            Self::Adopted(..) | Self::Text(_) => Err(Unkept::NotClone),
        }
    }
}

/// Why the log cannot give an argument back.
#[derive(Clone, Copy)]
pub enum Unkept {
    /// No copy could be made.
    NotClone,
    /// The copy is not `Send`.
    OtherThread,
    /// It was moved to an answer, or fetched already.
    Taken,
}

struct Copied<T: ?Sized + ToOwned> {
    /// The lock makes a value that is only `Send` shareable.
    value: Mutex<T::Owned>,
    print: Print<T>,
}

impl<T: ?Sized + ToOwned + 'static> Copied<T> {
    fn new(value: &T, print: Print<T>) -> Self {
        let value = Mutex::new(value.to_owned());
        Self { value, print }
    }

    fn show(held: &Held) -> String {
        match held.get::<Self>() {
            Some(copy) => (copy.print)((*lock(&copy.value)).borrow()),
            None => "<on another thread>".to_owned(),
        }
    }
}

/// Carries the description of one argument from a method's signature to the code that needs it.
pub struct Slot<S>(PhantomData<fn(S) -> S>);

impl<S> Slot<S> {
    /// A slot whose type is inferred when it is passed to the method.
    pub const NEW: Self = Self(PhantomData);
}

impl<S> Clone for Slot<S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S> Copy for Slot<S> {}

/// Describes an argument: the type of a stub's test of it, and `fn(&T)` for the `T` in the log.
pub struct Argument<Test: ?Sized, Kept>(PhantomData<fn(&Test, Kept)>);

/// The description of an argument whose type can be named.
#[diagnostic::on_unimplemented(
    message = "this argument has a generic type, so the mock cannot keep it or match on it",
    label = "write `_` here",
    note = "if its type parameter is `'static`, name the type: `method::<Type>(..)`"
)]
pub trait Matchable {
    /// The type of a stub's test.
    type Test: ?Sized;
    /// `fn(&T)` for the `T` in the log.
    type Kept;
}

impl<Test: ?Sized, Kept> Matchable for Argument<Test, Kept> {
    type Test = Test;
    type Kept = Kept;
}

/// The ways to keep and read the argument in `slot`.
pub fn keeper_of<S: Matchable>(_: Slot<S>) -> SendCopy<S::Kept> {
    SendCopy::NEW
}

ladder!(SendCopy -> LocalCopy -> SendBox -> LocalBox -> NoCopy -> Borrowed);

impl<T: ?Sized + ToOwned<Owned: Send> + 'static> SendCopy<fn(&T)> {
    pub fn keep(&self, value: &T, print: Print<T>) -> Recorded {
        Recorded::Copy(Held::shared(Copied::new(value, print)), Copied::<T>::show)
    }
}

impl<T: ?Sized + ToOwned + 'static> LocalCopy<fn(&T)> {
    pub fn keep(&self, value: &T, print: Print<T>) -> Recorded {
        Recorded::Copy(Held::local(Copied::new(value, print)), Copied::<T>::show)
    }

    pub fn adopt<X>(&self, _: X) -> Option<Held> {
        None
    }

    pub fn duplicate(&self, value: &T) -> Option<T::Owned> {
        Some(value.to_owned())
    }

    /// Copies what a reference inside an argument points to. Only a leak lets the log hold a
    /// value such as `Option<&str>` with its own type.
    pub fn leak(&self, value: &T) -> Option<&'static T> {
        let copy: &'static T::Owned = Box::leak(Box::new(value.to_owned()));
        Some(copy.borrow())
    }

    pub fn reader(&self) -> Reader<T> {
        Reader(|recorded, test| Ok(test((*lock(&recorded.copy::<T>()?.value)).borrow())))
    }

    pub fn fetcher(&self) -> Fetch<T::Owned> {
        |recorded| Ok(T::to_owned((*lock(&recorded.copy::<T>()?.value)).borrow()))
    }
}

impl<T: ?Sized + Send + 'static> SendBox<fn(&Box<T>)> {
    pub fn adopt(&self, value: Box<T>) -> Option<Held> {
        Some(Held::shared(Mutex::new(Some(value))))
    }
}

impl<T: ?Sized + 'static> LocalBox<fn(&Box<T>)> {
    pub fn adopt(&self, value: Box<T>) -> Option<Held> {
        Some(Held::local(Mutex::new(Some(value))))
    }

    pub fn fetcher(&self) -> Fetch<Box<T>> {
        |recorded| {
            let Recorded::Adopted(held, _) = recorded else {
                return Err(Unkept::Taken);
            };
            let place: &Mutex<Option<Box<T>>> = held.get().ok_or(Unkept::OtherThread)?;
            lock(place).take().ok_or(Unkept::Taken)
        }
    }
}

impl<T: ?Sized + 'static> NoCopy<fn(&T)> {
    pub fn leak(&self, _: &T) -> Option<&'static T> {
        None
    }

    pub fn reader(&self) -> Reader<T> {
        Reader(|_, _| Err(Unkept::NotClone))
    }
}

impl<K> Borrowed<K> {
    pub fn keep<T: ?Sized>(&self, value: &T, print: Print<T>) -> Recorded {
        Recorded::text(value, print)
    }

    pub fn adopt<X>(&self, _: X) -> Option<Held> {
        None
    }

    pub fn duplicate<T>(&self, _: &T) -> Option<T> {
        None
    }

    pub fn leak<'a, T: ?Sized>(&self, _: &'a T) -> Option<&'a T> {
        None
    }

    pub fn reader(&self) -> NotKept {
        NotKept
    }

    pub fn fetcher(&self) -> NotKept {
        NotKept
    }
}

/// Gives an owned argument back from the log.
pub type Fetch<T> = fn(&Recorded) -> Result<T, Unkept>;

type Lend<T> = fn(&Recorded, &dyn Fn(&T) -> Outcome) -> Result<Outcome, Unkept>;

/// Lends a logged argument to a test.
pub struct Reader<T: ?Sized>(pub(crate) Lend<T>);

/// Stands in for a [`Reader`] or a [`Fetch`] that the argument's type does not allow.
pub struct NotKept;

/// A way to read an argument that the log can hold.
#[diagnostic::on_unimplemented(
    message = "the mock could not keep a copy of this argument",
    label = "write `_` here",
    note = "it borrows from the caller or is not `Clone`; a stub can still match on it, and an answer can look at it"
)]
pub trait Readable {
    /// The type itself.
    type Way;
    /// Returns `self`.
    fn way(self) -> Self::Way;
}

impl<T: ?Sized> Readable for Reader<T> {
    type Way = Self;

    fn way(self) -> Self {
        self
    }
}

impl<T> Readable for Fetch<T> {
    type Way = Self;

    fn way(self) -> Self {
        self
    }
}
