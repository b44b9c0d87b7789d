//! How a test, or a part of one, ended.

use std::fmt::Debug;
use std::future::poll_fn;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::pin::pin;
use std::process::ExitCode;
use std::task::Poll;
use std::thread;

/// What a spec may return.
#[diagnostic::on_unimplemented(
    message = "a spec cannot return `{Self}`",
    label = "expected `()`, `Result<(), E>` or `ExitCode`"
)]
pub trait Outcome: Debug {
    /// The value of a test that reached its end.
    fn passed() -> Self;
    /// Whether the test harness takes this value for a failure.
    fn is_failure(&self) -> bool;
}

impl Outcome for () {
    fn passed() {}

    fn is_failure(&self) -> bool {
        false
    }
}

impl Outcome for ExitCode {
    fn passed() -> Self {
        Self::SUCCESS
    }

    fn is_failure(&self) -> bool {
        *self != Self::SUCCESS
    }
}

impl<T: Outcome, E: Debug> Outcome for Result<T, E> {
    fn passed() -> Self {
        Ok(T::passed())
    }

    fn is_failure(&self) -> bool {
        self.as_ref().map_or(true, T::is_failure)
    }
}

pub(super) fn has_failed<R: Outcome>(caught: &thread::Result<R>) -> bool {
    caught.as_ref().map_or(true, R::is_failure)
}

/// Runs `code` up to its end or its panic.
pub fn catch<R, F: FnOnce() -> R>(code: F) -> thread::Result<R> {
    catch_unwind(AssertUnwindSafe(code))
}

/// Runs `code` up to its end or its panic.
pub async fn catch_async<R, F: Future<Output = R>>(code: F) -> thread::Result<R> {
    let mut code = pin!(code);
    poll_fn(|context| match catch(|| code.as_mut().poll(context)) {
        Ok(poll) => poll.map(Ok),
        Err(panic) => Poll::Ready(Err(panic)),
    })
    .await
}
