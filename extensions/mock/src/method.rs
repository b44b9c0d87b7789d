//! One method of one mock, with the types that the compiler checks stubs against.

use std::any::{Any, TypeId};
use std::marker::PhantomData;
use std::panic::Location;
use std::sync::Arc;
use std::sync::atomic::AtomicUsize;

use crate::argument::{Matchable, Readable, SendCopy, Slot, keeper_of};
use crate::call::Call;
use crate::handle::{Handle, State};
use crate::held::{Held, Holds};
use crate::result::{Cloned, Referenced, Returned, Sent, Unit};
use crate::stub::{Entered, Exclusive, Step, Stub};

/// Selects a mock's methods as they are named without type arguments.
pub struct AnyTypes;

/// Selects a mock's generic methods as they are named with type arguments.
pub struct GivenTypes;

/// Selects a mock's async methods, to give an async closure its parameter types.
pub struct AsyncOnly<Types>(PhantomData<Types>);

/// The result of a generic method that was named without its type arguments.
pub enum NeedsTypeArguments {}

/// Takes the place of the async answer of a method that is not async.
pub enum NotAsync {}

/// The async answer of an async method: a closure of type `F` that returns a boxed future.
pub struct AsyncAnswer<F: ?Sized>(PhantomData<F>);

/// Tells [`AsyncAnswer`] from [`NotAsync`].
#[diagnostic::on_unimplemented(
    message = "this method is not async, so its stub cannot wait",
    label = "use `returns`, or `answers` with a plain closure"
)]
pub trait Waits {
    /// The type of the closure.
    type Answer: ?Sized;
    /// `T` itself. It is unknown for a method that is not async, which hides further errors.
    type Same<T>;

    /// Returns `value`.
    fn same<T>(value: T) -> Self::Same<T>;
}

impl<F: ?Sized> Waits for AsyncAnswer<F> {
    type Answer = F;
    type Same<T> = T;

    fn same<T>(value: T) -> T {
        value
    }
}

/// Which method a call, a stub or a check is about.
#[derive(Clone, PartialEq)]
pub(crate) struct Signature {
    pub(crate) name: &'static str,
    pub(crate) parameters: &'static [&'static str],
    /// A generic method's type arguments, and their text.
    pub(crate) types: Option<(TypeId, String)>,
}

impl Signature {
    /// Without type arguments, a method stands for its calls with any types.
    pub(crate) fn covers(&self, call: &Self) -> bool {
        self.name == call.name && (self.types.is_none() || self.types == call.types)
    }
}

/// A method whose `returns` takes an `R`, whose `answers` take an `A`, an `M` (`answers mut`) or
/// what `W` names, and whose mock holds closures as `H` says.
pub struct Method<R, A: ?Sized, M: ?Sized, W, H> {
    pub(crate) state: Arc<State>,
    pub(crate) signature: Signature,
    #[allow(clippy::type_complexity)]
    types: PhantomData<fn(R, &A, &M, W, H) -> R>,
}

/// Takes the test of one argument of a stub.
pub struct Tester<F: ?Sized, H>(usize, PhantomData<fn(&F, H)>);

impl<F: ?Sized, H: Holds<Box<F>>> Tester<F, H> {
    pub fn test(self, test: Box<F>) -> (usize, Held) {
        (self.0, H::hold(test))
    }
}

/// Takes an async answer.
pub struct Waiter<F: ?Sized, H>(PhantomData<fn(&F, H)>);

impl<F: ?Sized, H: Holds<Box<F>>> Waiter<F, H> {
    pub fn answers(self, answer: Box<F>) -> Step {
        Step::Answer(H::hold(answer))
    }

    pub fn stays_pending(self) -> Step {
        Step::StayPending
    }
}

impl<S: Matchable<Test: 'static>> Slot<S> {
    /// The test that a stub holds for this argument, if it was made for this type.
    pub fn test(self, test: &Held) -> Option<&S::Test> {
        test.get::<Box<S::Test>>().map(Box::as_ref)
    }
}

#[allow(missing_docs)]
impl<R: 'static, A: ?Sized + 'static, M: ?Sized + 'static, W, H> Method<R, A, M, W, H> {
    pub fn new(handle: &Handle, name: &'static str, parameters: &'static [&'static str]) -> Self {
        Self {
            state: Arc::clone(&handle.state),
            signature: Signature {
                name,
                parameters,
                types: None,
            },
            types: PhantomData,
        }
    }

    /// Narrows a generic method to the type arguments in the tuple `T`.
    #[must_use]
    pub fn of_types<T: Any>(mut self, names: &[&str]) -> Self {
        self.signature.types = Some((TypeId::of::<T>(), names.join(", ")));
        self
    }

    pub fn copier(&self) -> Cloned<R> {
        Cloned::NEW
    }

    pub fn holder(&self) -> Sent<R> {
        Sent::NEW
    }

    pub fn fallback(&self) -> Unit<R> {
        Unit::NEW
    }

    pub fn converter(&self) -> Referenced<R> {
        Referenced::NEW
    }

    pub fn keeper<S: Matchable>(&self, slot: Slot<S>) -> SendCopy<S::Kept> {
        keeper_of(slot)
    }

    /// Turns an argument that was not kept into one compile error.
    pub fn readable<T: Readable>(&self, way: T) -> T::Way {
        way.way()
    }

    pub fn tester<S: Matchable>(&self, position: usize, _: Slot<S>) -> Tester<S::Test, H> {
        Tester(position, PhantomData)
    }

    pub fn returns(
        &self,
        value: R,
        copy: fn(&R) -> Option<R>,
        hold: fn(Returned<R>) -> Held,
    ) -> Step {
        Step::Return(Returned::held(value, copy, hold))
    }

    pub fn answers(&self, answer: Box<A>) -> Step
    where
        H: Holds<Box<A>>,
    {
        Step::Answer(H::hold(answer))
    }

    pub fn answers_mut(&self, answer: Box<M>) -> Step
    where
        H: Holds<Exclusive<M>>,
    {
        Step::Answer(H::hold(Exclusive::new(answer)))
    }

    pub fn timing(&self) -> PhantomData<W> {
        PhantomData
    }

    /// Takes [`Self::timing`], because an unmet bound on `W` itself would lose our wording.
    pub fn waiter<T: Waits>(&self, _: PhantomData<T>) -> Waiter<T::Answer, H> {
        Waiter(PhantomData)
    }

    pub fn waiter_with<T: Waits, Methods>(
        &self,
        timing: PhantomData<T>,
        methods: Methods,
    ) -> (Waiter<T::Answer, H>, T::Same<Methods>) {
        (self.waiter(timing), T::same(methods))
    }

    #[track_caller]
    pub fn stub<const TESTS: usize, const STEPS: usize>(
        &self,
        source: &'static str,
        tests: [(usize, Held); TESTS],
        steps: [Step; STEPS],
    ) {
        const { assert!(STEPS > 0) };
        self.state.add_stub(Stub {
            signature: self.signature.clone(),
            source,
            location: Location::caller(),
            tests: tests.into(),
            steps: steps.into(),
            uses: AtomicUsize::new(0),
        });
    }

    /// The closure that is to answer `call`, if it is a plain one.
    pub fn answer<'c>(&self, call: &'c mut Call) -> Option<&'c A> {
        call.answer::<Box<A>>().map(Box::as_ref)
    }

    /// The closure that is to answer `call`, if it is from `answers mut`.
    pub fn answer_mut<'c>(&self, call: &'c mut Call) -> Option<Entered<'c, M>> {
        call.answer::<Exclusive<M>>()?.enter()
    }

    /// The closure that is to answer `call`, if it is async.
    pub fn answer_later<'c>(&self, call: &'c mut Call) -> Option<&'c W::Answer>
    where
        W: Waits<Answer: 'static>,
    {
        call.answer::<Box<W::Answer>>().map(Box::as_ref)
    }
}
