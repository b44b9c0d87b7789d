//! A log of events that checks can read.

use std::fmt::{self, Debug};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::vec;

/// Records events from any thread, and is itself a collection of them.
///
/// Clones share one log, which only grows. A check looks at copies of the events, so it needs
/// `T: Clone`, and never keeps the code under test waiting.
///
/// ```
/// use enjamb_runtime::Recorder;
///
/// let events = Recorder::new();
/// let on_event = events.sink();
/// std::thread::spawn(move || on_event("opened")).join().unwrap();
/// events.record("closed");
/// assert_eq!(events.to_vec(), ["opened", "closed"]);
/// ```
pub struct Recorder<T>(Arc<Mutex<Vec<T>>>);

impl<T> Recorder<T> {
    /// An empty log.
    pub fn new() -> Self {
        Self(Arc::default())
    }

    /// Adds an event at the end.
    pub fn record(&self, event: T) {
        self.events().push(event);
    }

    /// A callback that records its argument. It is `Send` and `Sync` if `T` is `Send`.
    pub fn sink(&self) -> impl Fn(T) + Clone + use<T> {
        let recorder = self.clone();
        move |event| recorder.record(event)
    }

    /// The number of events so far.
    pub fn len(&self) -> usize {
        self.events().len()
    }

    /// Whether nothing has been recorded.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Copies of the events so far, oldest first.
    pub fn to_vec(&self) -> Vec<T>
    where
        T: Clone,
    {
        self.events().clone()
    }

    fn events(&self) -> MutexGuard<'_, Vec<T>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<T> Default for Recorder<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Clone for Recorder<T> {
    fn clone(&self) -> Self {
        Self(Arc::clone(&self.0))
    }
}

impl<T: Debug> Debug for Recorder<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.events().fmt(formatter)
    }
}

impl<T: Clone> IntoIterator for &Recorder<T> {
    type Item = T;
    type IntoIter = vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.to_vec().into_iter()
    }
}
