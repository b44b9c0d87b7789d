//! What the code of `#[mockable(contract)]` implements and calls.

use std::any::Any;
use std::marker::PhantomData;
use std::ops::Deref;
use std::pin::Pin;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::vec;

use enjamb_runtime::value::Value;
use proptest::arbitrary::{Arbitrary, any};

use crate::method::{Selection, Settings};
use crate::part::{Rules, Sample, View};
use crate::{Method, Part};

/// The mock of a trait that is marked `#[mockable(contract)]`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not the mock of a contract",
    note = "mark its trait `#[mockable(contract)]`"
)]
pub trait Contracted: Clone + Default + 'static {
    /// A struct with a [`Method`] field for each method of the trait.
    type Methods;

    #[doc(hidden)]
    const TRAIT: &'static str;

    #[doc(hidden)]
    fn methods() -> Self::Methods;

    #[doc(hidden)]
    fn take_failures(mock: &Self) -> Vec<String>;
}

/// A mock whose trait the client `C` implements too.
#[diagnostic::on_unimplemented(
    message = "`{C}` does not implement the trait that `{Self}` mocks",
    note = "the function that serves the mock must return a client of that server"
)]
pub trait Accepts<C>: Contracted {
    #[doc(hidden)]
    fn plans(methods: &Self::Methods) -> Vec<Plan<'_, Self, C>>;
}

/// Makes a [`Part`] that has a strategy if `T` has one, and none through `Deref` if not.
pub struct Probe<T>(Bare<T>);
pub struct Bare<T>(PhantomData<T>);

pub fn probe<T>() -> Probe<T> {
    Probe(Bare(PhantomData))
}

impl<T: Arbitrary + Send + 'static> Probe<T> {
    pub fn part(&self, name: &'static str) -> Part<T> {
        let mut part = Part::new(name);
        part.generate(any::<T>());
        part
    }
}

impl<T: 'static> Bare<T> {
    pub fn part(&self, name: &'static str) -> Part<T> {
        Part::new(name)
    }
}

impl<T> Deref for Probe<T> {
    type Target = Bare<T>;

    fn deref(&self) -> &Bare<T> {
        &self.0
    }
}

pub fn method<A, R>(name: &'static str, arguments: A, output: Part<R>) -> Method<A, R> {
    let settings = Settings {
        name,
        selection: Selection::Default,
        retries: 0,
    };
    Method {
        settings,
        arguments,
        output,
    }
}

/// How to verify one method.
pub struct Plan<'a, M, C> {
    pub(crate) settings: &'a Settings,
    pub(crate) arguments: Vec<&'a Rules>,
    pub(crate) result: &'a Rules,
    /// The error says why the method's signature cannot be verified.
    pub(crate) ends: Result<Ends<M, C>, &'static str>,
}

pub type Call<'a> = Pin<Box<dyn Future<Output = Box<dyn Any>> + 'a>>;

pub fn call<'a, R: 'static>(returned: impl Future<Output = R> + 'a) -> Call<'a> {
    Box::pin(async { Box::new(returned.await) as Box<dyn Any> })
}

pub struct Ends<M, C> {
    pub is_async: bool,
    /// Makes the mock's method call [`Exchange::answer`].
    pub stub: fn(&M, Exchange),
    pub call: fn(&mut C, Arguments) -> Call<'_>,
}

pub fn plan<'a, A, R, M, C>(
    method: &'a Method<A, R>,
    arguments: &[&'a Rules],
    ends: Result<Ends<M, C>, &'static str>,
) -> Plan<'a, M, C> {
    Plan {
        settings: &method.settings,
        arguments: arguments.to_vec(),
        result: &method.output.rules,
        ends,
    }
}

/// The generated arguments of one call, in order.
pub struct Arguments(pub(crate) vec::IntoIter<Sample>);

impl Arguments {
    pub fn take<T: 'static>(&mut self) -> T {
        self.0
            .next()
            .expect("each argument has a sample")
            .into_value()
    }
}

/// What the test's thread shares with the mock, which runs wherever the server calls it.
#[derive(Clone)]
pub struct Exchange {
    views: Arc<[View]>,
    round: Arc<Mutex<Round>>,
}

/// One call of the client, as the mock sees it.
#[derive(Default)]
pub(crate) struct Round {
    pub(crate) answers: Vec<Sample>,
    pub(crate) calls: usize,
    /// The arguments of each call, unless a transform panicked on them.
    pub(crate) received: Vec<Vec<Value>>,
}

impl Exchange {
    pub(crate) fn new(views: Arc<[View]>) -> Self {
        Self {
            views,
            round: Arc::default(),
        }
    }

    pub(crate) fn round(&self) -> MutexGuard<'_, Round> {
        self.round.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn answer<R: 'static>(&self, arguments: &[&dyn Any]) -> R {
        self.round().calls += 1;
        let views = self.views.iter().zip(arguments);
        let received = views.map(|(view, argument)| view(*argument)).collect();
        self.round().received.push(received);
        let answer = self.round().answers.pop();
        answer
            .expect("the contract has no answer for another call")
            .into_value()
    }
}

/// An argument of type `Option<&T>`.
pub mod option {
    use std::borrow::Borrow;

    pub type Owned<T> = Option<<T as ToOwned>::Owned>;

    pub fn lend<T: ToOwned + ?Sized>(owned: &Owned<T>) -> Option<&T> {
        owned.as_ref().map(Borrow::borrow)
    }

    pub fn keep<T: ToOwned + ?Sized>(lent: &Option<&T>) -> Owned<T> {
        lent.map(T::to_owned)
    }
}

/// An argument of type `Vec<&T>` or `&[&T]`.
pub mod list {
    use std::borrow::Borrow;

    pub type Owned<T> = Vec<<T as ToOwned>::Owned>;

    pub fn lend<T: ToOwned + ?Sized>(owned: &[T::Owned]) -> Vec<&T> {
        owned.iter().map(Borrow::borrow).collect()
    }

    pub fn keep<T: ToOwned + ?Sized>(lent: &[&T]) -> Owned<T> {
        lent.iter().copied().map(T::to_owned).collect()
    }
}
