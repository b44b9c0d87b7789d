//! `panics` and `completes within`: runs a subject, and answers for how it ended.

use std::any::Any;
use std::future::poll_fn;
use std::panic;
use std::pin::{Pin, pin};
use std::sync::Arc;
use std::task::Poll;
use std::thread;
use std::time::{Duration, Instant};

use futures_timer::Delay;

use super::log::{Log, Role, guarded};
use super::rounded;
use crate::evaluate::{Answer, Continues, Finds, State};
use crate::explain::{Facts, Finding, Shown};
use crate::raise;
use crate::value::Value;
use crate::wording::panic_text;

/// A value, a panic, or nothing for a future that was cancelled.
pub(super) type Ending<T> = Option<thread::Result<T>>;

/// Awaits `future` with `log` innermost, and cancels it after `limit`.
pub(super) async fn drive<F: Future>(
    future: F,
    log: Option<&Arc<Log>>,
    limit: Option<Duration>,
) -> Ending<F::Output> {
    let mut future = pin!(Some(future));
    let mut timer = limit.map(Delay::new);
    let ending = poll_fn(|context| {
        let running = future.as_mut().as_pin_mut();
        match guarded(log, || running.map_or(Poll::Pending, |it| it.poll(context))) {
            Ok(Poll::Ready(value)) => Poll::Ready(Some(Ok(value))),
            Err(payload) => Poll::Ready(Some(Err(payload))),
            Ok(Poll::Pending) => match &mut timer {
                Some(timer) => Pin::new(timer).poll(context).map(|()| None),
                None => Poll::Pending,
            },
        }
    })
    .await;
    // Cancelling runs destructors, and their checks belong to the same log.
    guarded(log, || future.set(None)).map_or_else(|payload| Some(Err(payload)), |()| ending)
}

/// What is kept of a subject's value: it may borrow from temporaries, so it cannot leave.
pub struct Returned(Option<String>);

impl Returned {
    pub const UNSEEN: Self = Self(None);

    #[cold]
    pub fn of(value: Shown<'_>) -> Self {
        Self(Some(value.value().brief()).filter(|value| value != "()"))
    }
}

pub struct Ran {
    ending: Ending<Returned>,
    took: Duration,
    limit: Option<Duration>,
}

/// `catches` says whether the check asks about panics. If it does not, they pass through.
pub fn run(catches: bool, limit: Option<Duration>, code: impl FnOnce() -> Returned) -> Ran {
    let (log, start) = (catches.then(|| Log::new(Role::Suspend)), Instant::now());
    Ran::new(Some(guarded(log.as_ref(), code)), log, start, limit)
}

pub async fn run_async(
    catches: bool,
    limit: Option<Duration>,
    code: impl Future<Output = Returned>,
) -> Ran {
    let (log, start) = (catches.then(|| Log::new(Role::Suspend)), Instant::now());
    Ran::new(drive(code, log.as_ref(), limit).await, log, start, limit)
}

impl Ran {
    fn new(
        ending: Ending<Returned>,
        log: Option<Arc<Log>>,
        start: Instant,
        limit: Option<Duration>,
    ) -> Self {
        let took = start.elapsed();
        let ending = match (ending, &log) {
            (Some(Err(payload)), None) => panic::resume_unwind(payload),
            (ending, _) => ending,
        };
        // These failed beside the panic, which must not hide them.
        for failed in log.map(|log| log.close()).unwrap_or_default() {
            raise::raise_failed(failed);
        }
        Self {
            ending,
            took,
            limit,
        }
    }

    fn payload(&self) -> Option<&(dyn Any + Send)> {
        self.ending.as_ref()?.as_ref().err().map(|boxed| &**boxed)
    }

    fn message(&self) -> Option<&str> {
        panic_text(self.payload()?)
    }

    /// Of code that was cancelled, nobody knows whether it would have panicked.
    fn about_panic<'a, T: ?Sized>(&'a self, found: Option<&'a T>) -> Told<'a, T> {
        let state = match self.ending {
            Some(_) => State::from(found.is_some()),
            None => State::Unusable,
        };
        Told(self, state, found, false)
    }

    pub fn panics(&self) -> Told<'_, dyn Any + Send> {
        self.about_panic(self.payload())
    }

    pub fn panics_with<P: AsRef<str> + ?Sized>(&self, part: &P) -> Told<'_, str> {
        self.about_panic(self.message().filter(|text| text.contains(part.as_ref())))
    }

    pub fn completes(&self) -> Told<'_, ()> {
        let in_time = self.limit.is_none_or(|limit| self.took <= limit);
        let completes = in_time && matches!(self.ending, Some(Ok(_)));
        Told(self, State::from(completes), None, true)
    }
}

/// A run, the answer to one question about it, what that found, and whether it was about time.
pub struct Told<'a, T: ?Sized>(&'a Ran, State, Option<&'a T>, bool);

impl<T: ?Sized> Answer for Told<'_, T> {
    fn state(&self) -> State {
        self.1
    }

    fn finding(&self, _: &Facts<'_>) -> Option<Finding> {
        Some(account(self.0, self.3))
    }

    fn finding_against(&self, facts: &Facts<'_>) -> Option<Finding> {
        self.finding(facts)
    }
}

impl<T: ?Sized> Finds for Told<'_, T> {
    type Found = T;

    fn found(&self) -> Option<&T> {
        self.2
    }
}

impl<T: ?Sized> Continues for Told<'_, T> {}

fn account(ran: &Ran, is_about_time: bool) -> Finding {
    let took = rounded(ran.took);
    Finding::it(match (&ran.ending, ran.message()) {
        (None, _) => format!("was still running after {took}, and was cancelled"),
        (Some(Ok(_)), _) if is_about_time => format!("took {took}"),
        (Some(Ok(Returned(Some(value)))), _) => format!("returned {value}"),
        (Some(Ok(_)), _) => "returned normally".to_owned(),
        (_, Some(message)) => format!("panicked with {}", Value::of(message).brief()),
        (_, None) => "panicked with a payload that is not text".to_owned(),
    })
}
