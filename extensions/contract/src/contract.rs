//! The contract that a test sets up and verifies.

use std::any::{TypeId, type_name};
use std::fmt;
use std::hash::{BuildHasher, RandomState};
use std::ops::{Deref, DerefMut};
use std::panic::Location;
use std::pin::pin;
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use enjamb_runtime::Failure;
use enjamb_runtime::explain::{Detail, Finding};
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::breach::{Breach, failure};
use crate::method::Selection;
use crate::trial::Trial;
use crate::{Accepts, Contracted};

const DEFAULT_CASES: u32 = 64;
const DEFAULT_TIMEOUT: Duration = Duration::from_secs(30);
/// As good as none, and still a time that the clock can reach.
const LONGEST_TIMEOUT: Duration = Duration::from_secs(365 * 24 * 3600);

/// The agreement of a client and a server on the trait whose mock is `M`.
///
/// Each method of the trait is a field, of type [`Method`](crate::Method).
///
/// ```
/// use enjamb::{contract::Contract, mockable};
///
/// #[mockable(contract)]
/// trait Stock {
///     fn reserve(&self, sku: &str, count: u32) -> Result<u64, String>;
/// }
///
/// // A real client would speak to a server that calls the mock.
/// struct Client(MockStock);
///
/// impl Stock for Client {
///     fn reserve(&self, sku: &str, count: u32) -> Result<u64, String> {
///         self.0.reserve(&sku.to_uppercase(), count.min(100))
///     }
/// }
///
/// let mut contract = Contract::<MockStock>::new();
/// assert!(contract.try_verify(Client).is_err());
///
/// contract.reserve.count.generate(0..=100u32);
/// contract.reserve.sku.transform(|sku| sku.to_uppercase());
/// contract.verify(Client);
/// ```
#[must_use = "a contract checks nothing until it is verified"]
pub struct Contract<M: Contracted> {
    methods: M::Methods,
    cases: u32,
    seed: Option<u64>,
    timeout: Duration,
}

impl<M: Contracted> Contract<M> {
    /// A contract on every method, with 64 cases for each and a fresh seed.
    pub fn new() -> Self {
        Self {
            methods: M::methods(),
            cases: DEFAULT_CASES,
            seed: None,
            timeout: DEFAULT_TIMEOUT,
        }
    }

    /// Sets how many calls of each method are generated.
    ///
    /// # Panics
    ///
    /// If `cases` is 0.
    #[track_caller]
    pub fn cases(&mut self, cases: u32) -> &mut Self {
        assert!(cases > 0, "a contract with 0 cases would verify nothing");
        self.cases = cases;
        self
    }

    /// Generates the same cases on every run. Skipping a method does not change those of another.
    pub fn seed(&mut self, seed: u64) -> &mut Self {
        self.seed = Some(seed);
        self
    }

    /// Sets how long one call of an async method may take. It is 30 seconds at first.
    pub fn timeout(&mut self, timeout: Duration) -> &mut Self {
        self.timeout = timeout.min(LONGEST_TIMEOUT);
        self
    }

    /// Verifies a blocking client. For each method, `serve` gets a fresh mock, starts a server
    /// that calls it, and returns a client of that server.
    ///
    /// # Panics
    ///
    /// If the contract does not hold.
    #[track_caller]
    pub fn verify<C: 'static>(&self, serve: impl FnMut(M) -> C)
    where
        M: Accepts<C>,
    {
        if let Err(failure) = self.try_verify(serve) {
            panic!("{failure}");
        }
    }

    /// Like [`verify`](Self::verify), but returns the failure.
    ///
    /// # Errors
    ///
    /// With the simplest failing case of each method that breaks the contract.
    pub fn try_verify<C: 'static>(&self, mut serve: impl FnMut(M) -> C) -> Result<(), Failure>
    where
        M: Accepts<C>,
    {
        let verdict = pin!(self.run(async |mock| serve(mock), false));
        match verdict.poll(&mut Context::from_waker(Waker::noop())) {
            Poll::Ready(verdict) => verdict,
            Poll::Pending => unreachable!("async methods are refused before any call"),
        }
    }

    /// Like [`verify`](Self::verify), for a trait with async methods. It works on any runtime.
    ///
    /// # Panics
    ///
    /// If the contract does not hold.
    #[track_caller]
    pub fn verify_async<C: 'static>(
        &self,
        serve: impl AsyncFnMut(M) -> C,
    ) -> impl Future<Output = ()>
    where
        M: Accepts<C>,
    {
        // A panic in a future cannot have its caller's location, so the message names it.
        let caller = Location::caller();
        async move {
            if let Err(failure) = self.try_verify_async(serve).await {
                panic!("{failure}\n\nverified at {caller}");
            }
        }
    }

    /// Like [`verify_async`](Self::verify_async), but returns the failure.
    ///
    /// # Errors
    ///
    /// With the simplest failing case of each method that breaks the contract.
    pub async fn try_verify_async<C: 'static>(
        &self,
        serve: impl AsyncFnMut(M) -> C,
    ) -> Result<(), Failure>
    where
        M: Accepts<C>,
    {
        self.run(serve, true).await
    }

    async fn run<C: 'static>(
        &self,
        mut serve: impl AsyncFnMut(M) -> C,
        may_wait: bool,
    ) -> Result<(), Failure>
    where
        M: Accepts<C>,
    {
        let refuse = |why: &str, breaches: &[Breach]| {
            Err(failure(format!("{} {why}", M::TRAIT), None, breaches).into_unusable())
        };
        if TypeId::of::<C>() == TypeId::of::<M>() {
            return refuse(
                "needs a client of a server, but the function returned the mock itself",
                &[],
            );
        }
        let mut plans = M::plans(&self.methods);
        let has_selection = plans
            .iter()
            .any(|plan| plan.settings.selection == Selection::Selected);
        let wanted = if has_selection {
            Selection::Selected
        } else {
            Selection::Default
        };
        plans.retain(|plan| plan.settings.selection == wanted);
        if plans.is_empty() {
            return refuse("has no method left to verify", &[]);
        }

        let (mut trials, mut breaches) = (Vec::new(), Vec::new());
        for plan in &plans {
            match Trial::new(plan, self.timeout) {
                Ok(trial) if trial.is_async() && !may_wait => {
                    let remedy = Detail::Line("call `verify_async` and await it".to_owned());
                    breaches.push(Breach::unverifiable(
                        trial.name(),
                        Finding::it("is async").with(remedy),
                    ));
                }
                Ok(trial) => trials.push(trial),
                Err(breach) => breaches.push(breach),
            }
        }
        if !breaches.is_empty() {
            return refuse("cannot be verified as it is set up", &breaches);
        }

        // Short enough to read and to type.
        let seed = self
            .seed
            .unwrap_or_else(|| RandomState::new().hash_one(()) % 1_000_000_000);
        for trial in &mut trials {
            let mock = M::default();
            let mut client = serve(mock.clone()).await;
            breaches.extend(trial.run(&mock, &mut client, self.runner(seed)).await.err());
        }
        if breaches.is_empty() {
            return Ok(());
        }
        let (failed, all) = (breaches.len(), trials.len());
        let methods = if all == 1 { "method" } else { "methods" };
        let heading = format!("{failed} of {all} {methods} of {}", M::TRAIT);
        Err(failure(heading, Some(seed), &breaches))
    }

    fn runner(&self, seed: u64) -> TestRunner {
        TestRunner::new(Config {
            cases: self.cases,
            rng_seed: RngSeed::Fixed(seed),
            failure_persistence: None,
            ..Config::default()
        })
    }
}

impl<M: Contracted> Default for Contract<M> {
    fn default() -> Self {
        Self::new()
    }
}

impl<M: Contracted> Deref for Contract<M> {
    type Target = M::Methods;

    fn deref(&self) -> &M::Methods {
        &self.methods
    }
}

impl<M: Contracted> DerefMut for Contract<M> {
    fn deref_mut(&mut self) -> &mut M::Methods {
        &mut self.methods
    }
}

impl<M: Contracted> fmt::Debug for Contract<M> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Contract<{}>", type_name::<M>())
    }
}
