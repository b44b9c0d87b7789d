//! Builds a subject with a fresh mock for each of its dependencies.

use std::rc::Rc;
use std::sync::Arc;

/// Calls `constructor` with a fresh mock for each argument, and returns what it built together
/// with a tuple of the mocks.
///
/// It takes up to eight arguments, each a `Box`, `Arc` or `Rc` of a `#[mockable]` trait object,
/// or a mock itself.
///
/// ```
/// use std::sync::Arc;
///
/// #[enjamb::mockable]
/// trait Bell { fn ring(&self); }
/// #[enjamb::mockable]
/// trait Lamp { fn light(&self); }
///
/// struct Door(Box<dyn Bell>, Arc<dyn Lamp>);
///
/// let (door, (bell, lamp)) = enjamb::mock::wire(Door);
/// door.0.ring();
/// assert!(bell.has_unchecked_calls().is_some() && lamp.has_unchecked_calls().is_none());
/// ```
pub fn wire<Arguments, C: Constructor<Arguments>>(constructor: C) -> (C::Subject, C::Mocks) {
    constructor.construct()
}

/// A function that [`wire`] can call.
#[diagnostic::on_unimplemented(
    message = "`wire` cannot call this",
    note = "it takes a function of one to eight arguments, each a `Box`, `Arc` or `Rc` of a `#[mockable]` trait object"
)]
pub trait Constructor<Arguments> {
    /// What the function returns.
    type Subject;
    /// A tuple with the mock of each argument.
    type Mocks;

    #[doc(hidden)]
    fn construct(self) -> (Self::Subject, Self::Mocks);
}

/// An argument that [`wire`] can fill with a mock.
#[diagnostic::on_unimplemented(
    message = "`wire` has no mock for an argument of type `{Self}`",
    note = "pass the other arguments yourself: `wire(|mailer| Shop::new(mailer, 30))`"
)]
pub trait Dependency: Sized {
    /// The type of the mock.
    type Mock;

    #[doc(hidden)]
    fn mocked() -> (Self, Self::Mock);
}

/// A trait object that has a mock.
#[diagnostic::on_unimplemented(
    message = "`wire` has no mock for `{Self}`",
    note = "mark the trait `#[mockable]`, or `#[mockable(wire)]` if it has a supertrait of your own"
)]
pub trait Mocked {
    /// The type of the mock.
    type Mock: Clone + Default;

    /// Makes the trait object.
    fn boxed(mock: Self::Mock) -> Box<Self>;
}

macro_rules! pointers {
    ($($pointer:ident)*) => {$(
        impl<T: ?Sized + Mocked> Dependency for $pointer<T> {
            type Mock = T::Mock;

            fn mocked() -> (Self, T::Mock) {
                let mock = T::Mock::default();
                (T::boxed(mock.clone()).into(), mock)
            }
        }
    )*};
}

pointers!(Box Arc Rc);

macro_rules! constructors {
    () => {};
    ($first:ident $first_name:ident $($argument:ident $name:ident)*) => {
        constructors!(@one $first $first_name $($argument $name)*);
        constructors!($($argument $name)*);
    };
    (@one $($argument:ident $name:ident)*) => {
        impl<Function, Subject, $($argument: Dependency),*> Constructor<($($argument,)*)> for Function
        where
            Function: FnOnce($($argument),*) -> Subject,
        {
            type Subject = Subject;
            type Mocks = ($($argument::Mock,)*);

            fn construct(self) -> (Subject, Self::Mocks) {
                $(let $name = $argument::mocked();)*
                (self($($name.0),*), ($($name.1,)*))
            }
        }
    };
}

constructors!(A a B b C c D d E e F f G g H h);
