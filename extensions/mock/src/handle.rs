//! What the clones of a mock share, and what each has for itself.

use std::fmt::{self, Debug};
use std::mem;
use std::panic;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::thread::{self, ThreadId};

use crate::argument::Recorded;
use crate::held::{Held, lock};
use crate::method::Signature;
use crate::report;
use crate::stub::{StepId, Stub};

/// A type made by `#[mockable]` or `mock!`.
pub trait Mock {
    #[doc(hidden)]
    fn enjamb_handle(&self) -> &Handle;
}

/// Forgets the calls so far and drops their arguments. The stubs stay.
pub fn clear_calls(mock: &impl Mock) {
    // Dropped after the lock is released, since an argument's `Drop` may call the mock.
    let _calls = mem::take(&mut *lock(&mock.enjamb_handle().state.calls));
}

/// Forgets the calls and the stubs. Unexpected calls still fail the test.
pub fn reset(mock: &impl Mock) {
    clear_calls(mock);
    let _stubs = mem::take(&mut *lock(&mock.enjamb_handle().state.stubs));
}

/// Returns the messages of the calls that failed so far, which then no longer fail the test.
///
/// This is for a test that provokes an unexpected call on purpose and catches the panic.
pub fn take_failures(mock: &impl Mock) -> Vec<String> {
    mem::take(&mut *lock(&mock.enjamb_handle().state.failures))
}

/// The stubs or calls found by `has unused_stubs` or `has unchecked_calls`, each as text.
#[derive(Clone, PartialEq, Eq)]
pub struct Listing(Vec<String>);

impl Listing {
    fn of(entries: impl Iterator<Item = String>) -> Option<Self> {
        Some(Self(entries.collect())).filter(|listing| !listing.0.is_empty())
    }
}

impl Debug for Listing {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut list = formatter.debug_list();
        for entry in &self.0 {
            list.entry(&format_args!("{entry}"));
        }
        list.finish()
    }
}

impl<'a> IntoIterator for &'a Listing {
    type Item = &'a String;
    type IntoIter = std::slice::Iter<'a, String>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

/// One entry of a mock's log.
pub(crate) struct LoggedCall {
    pub(crate) signature: Signature,
    pub(crate) arguments: Vec<Recorded>,
    pub(crate) checked: AtomicBool,
}

/// No lock here is held while a user's code runs, so that code may call the mock.
pub(crate) struct State {
    pub(crate) name: &'static str,
    pub(crate) loose: bool,
    home: ThreadId,
    /// Replaced on each change, so that a call takes its snapshot in constant time.
    stubs: Mutex<Arc<Vec<Arc<Stub>>>>,
    calls: Mutex<Vec<Arc<LoggedCall>>>,
    failures: Mutex<Vec<String>>,
}

impl State {
    pub(crate) fn stubs(&self) -> Arc<Vec<Arc<Stub>>> {
        Arc::clone(&lock(&self.stubs))
    }

    pub(crate) fn add_stub(&self, stub: Stub) {
        Arc::make_mut(&mut lock(&self.stubs)).push(Arc::new(stub));
    }

    pub(crate) fn calls(&self) -> Vec<Arc<LoggedCall>> {
        lock(&self.calls).clone()
    }

    pub(crate) fn add_call(&self, call: Arc<LoggedCall>) {
        lock(&self.calls).push(call);
    }

    pub(crate) fn add_failure(&self, message: String) {
        lock(&self.failures).push(message);
    }
}

/// The one field of a mock.
pub struct Handle {
    pub(crate) state: Arc<State>,
    /// The values that methods returning `&mut T` have lent out, so that changes to them last.
    pub(crate) lent: Vec<(StepId, Held)>,
}

impl Handle {
    /// Starts a mock with no stubs and no calls.
    pub fn new(name: &'static str, loose: bool) -> Self {
        Self::sharing(Arc::new(State {
            name,
            loose,
            home: thread::current().id(),
            stubs: Mutex::default(),
            calls: Mutex::default(),
            failures: Mutex::default(),
        }))
    }

    fn sharing(state: Arc<State>) -> Self {
        Self {
            state,
            lent: Vec::new(),
        }
    }

    /// The stubs that no call has matched.
    pub fn unused_stubs(&self) -> Option<Listing> {
        let stubs = self.state.stubs();
        let unused = stubs.iter().filter(|stub| !stub.is_used());
        Listing::of(unused.map(|stub| stub.to_string()))
    }

    /// The calls that no passing `received` has matched.
    pub fn unchecked_calls(&self) -> Option<Listing> {
        let calls = self.state.calls();
        let unchecked = calls
            .iter()
            .filter(|call| !call.checked.load(Ordering::Relaxed));
        Listing::of(unchecked.map(|call| report::call(call, &[])))
    }
}

impl Clone for Handle {
    fn clone(&self) -> Self {
        Self::sharing(Arc::clone(&self.state))
    }
}

// A mock holds no invariant that a panic could break.
impl panic::UnwindSafe for Handle {}
impl panic::RefUnwindSafe for Handle {}

impl Drop for Handle {
    /// Raises the failures whose panic was lost. Any clone on the test's thread does so, because
    /// the last one may live on in a thread or a stub. They stay listed, because an executor may
    /// swallow this panic as it did the first.
    fn drop(&mut self) {
        let failures = lock(&self.state.failures);
        if failures.is_empty() || thread::panicking() {
            return;
        }
        if thread::current().id() == self.state.home || Arc::strong_count(&self.state) == 1 {
            let message = report::lost_failures(self.state.name, &failures);
            drop(failures);
            panic::panic_any(message);
        }
    }
}
